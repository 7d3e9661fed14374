// Shorter replacements for the key paths of a Steiner tree, all in O(m log m) (Uchoa and Werneck,
// "Fast Local Search for Steiner Trees in Graphs"). A key vertex is a terminal or a branching, and
// a key path runs between two of them. Taking one out leaves two halves.
//
// Give each vertex to its nearest tree vertex. The shortest path between the halves runs through a
// bridge between two cells: either one that is there already, or one that appears when the cells of
// the key path's inner vertices are shared out among their neighbours.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/dynamic/detail/voronoi.hpp>
#include <faircut/graph/adjacency.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A move must gain this share of what it removes, which rounding errors cannot.
inline constexpr double least_gain = 1e-9;

struct Exchange {
  double gain = 0;
  Edge ends{};                  // of the key path
  std::vector<Vertex> inner;    // likewise
  std::vector<EdgeId> removed;  // likewise
  std::vector<EdgeId> added;
};

class KeyPaths {
 public:
  // The tree has an edge, and its leaves are terminals. `root` is a terminal.
  KeyPaths(const Lengths& g, std::span<const EdgeId> tree, const Mask& is_terminal, Vertex root)
      : g_(&g) {
    std::vector<Edge> ends;
    for (const EdgeId e : tree) ends.push_back(g.edges[e]);
    const Adjacency adjacency(g.num_vertices, ends);
    struct Visit {
      Vertex vertex;
      EdgeId edge;
      Vertex top;
      double length;
    };
    for (std::vector<Visit> stack{{root, -1, 0, 0}}; !stack.empty();) {
      const Visit at = stack.back();
      stack.pop_back();
      const auto i = static_cast<Vertex>(order_.size());
      const bool key = is_terminal[at.vertex] != 0 || adjacency[at.vertex].size() != 2;
      order_.push_back(at.vertex);
      nodes_.push_back({at.edge, at.top, i, i, i + 1, at.length});
      for (const auto [x, local] : adjacency[at.vertex]) {
        const EdgeId e = tree[local];
        if (e == at.edge) continue;
        stack.push_back({x, e, key ? i : at.top, (key ? 0 : at.length) + g.length[e]});
      }
      if (!key) nodes_.back().bottom = -1;
    }
    for (Vertex i = size() - 1; i > 0; --i) {
      Node& node = nodes_[i];
      if (node.bottom < 0) node.bottom = nodes_[i + 1].bottom, nodes_[node.bottom].first = i;
      nodes_[node.top].end = std::max(nodes_[node.top].end, node.end);
    }
  }

  // For each key path that has one, the shortest replacement. Each is valid for the tree as it is.
  std::vector<Exchange> exchanges(const Run& run) {
    double longest = 0;
    for (const Node& node : nodes_) longest = std::max(longest, node.length);
    // No vertex of a shorter replacement is farther than this from both halves.
    cells_.grow(*g_, order_, run, longest / 2);
    const std::vector<EdgeId> standing = standing_bridges(run);
    std::vector<std::vector<Vertex>> regions(size());
    for (Vertex v = 0; v < g_->num_vertices; ++v) {
      const Vertex cell = cells_[v].cell;
      if (cell >= 0 && !is_key(cell)) regions[nodes_[cell].bottom].push_back(v);
    }
    std::vector<Exchange> found;
    for (Vertex key = 1; key < size(); ++key) {
      if (is_key(key)) replace(key, standing[key], regions[key], found, run);
    }
    return found;
  }

 private:
  // Tree vertices are numbered in preorder, so those of a key path are consecutive but for its top.
  struct Node {
    EdgeId edge;    // to the parent
    Vertex top;     // the nearest key vertex above
    Vertex bottom;  // the nearest key vertex at or below
    Vertex first;   // at a key vertex: where the inner vertices of the path above it begin
    Vertex end;     // at a key vertex: one past its last descendant
    double length;  // up to `top`
  };

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(order_.size()); }
  [[nodiscard]] bool is_key(Vertex i) const { return nodes_[i].bottom == i; }
  [[nodiscard]] bool under(Vertex key, Vertex i) const { return key <= i && i < nodes_[key].end; }

  // The first key vertex on the way from i to j.
  [[nodiscard]] Vertex key_towards(Vertex i, Vertex j) const {
    return is_key(i) || under(nodes_[i].bottom, j) ? nodes_[i].bottom : nodes_[i].top;
  }

  // For the path above each key vertex: the shortest bridge whose cycle holds all of it, or -1.
  [[nodiscard]] std::vector<EdgeId> standing_bridges(const Run& run) const {
    std::vector<EdgeId> best(size(), -1);
    std::vector<Vertex> skip(size());  // leads up past the paths that have their bridge
    std::iota(skip.begin(), skip.end(), 0);
    const auto cover = [&](Vertex key, Vertex other, EdgeId e) {
      while (true) {
        while (skip[key] != key) key = skip[key] = skip[skip[key]];
        if (under(key, other)) return;
        best[key] = e;
        skip[key] = nodes_[key].top;
      }
    };
    for (const auto& [span, e] : cells_.bridges(*g_, run)) {
      run.check();
      const Vertex i = cells_[g_->edges[e].u].cell;
      const Vertex j = cells_[g_->edges[e].v].cell;
      if (!is_key(i) && !is_key(j) && nodes_[i].bottom == nodes_[j].bottom) continue;
      cover(key_towards(i, j), key_towards(j, i), e);
      cover(key_towards(j, i), key_towards(i, j), e);
    }
    return best;
  }

  void replace(Vertex key, EdgeId best, std::span<const Vertex> region,
               std::vector<Exchange>& found, const Run& run) {
    const Node& node = nodes_[key];
    saved_.clear();
    for (const Vertex v : region) saved_.push_back(cells_[v]);
    cells_.regrow(*g_, region, run, node.length / 2);
    double shortest = best < 0 ? infinity : cells_.span(*g_, best);
    for (const Vertex v : region) {
      for (const auto [x, e] : g_->neighbors(v)) {
        if (under(key, cells_[v].cell) == under(key, cells_[x].cell)) continue;
        if (const double span = cells_.span(*g_, e); span < shortest) shortest = span, best = e;
      }
    }
    if (shortest < node.length * (1 - least_gain)) {
      Exchange& move = found.emplace_back();
      move.gain = node.length - shortest;
      move.ends = {order_[node.top], order_[key]};
      move.inner.assign(order_.begin() + node.first, order_.begin() + key);
      for (Vertex i = node.first; i <= key; ++i) move.removed.push_back(nodes_[i].edge);
      move.added.push_back(best);
      const auto take = [&](EdgeId e) { return move.added.push_back(e), true; };
      cells_.walk(*g_, g_->edges[best].u, take);
      cells_.walk(*g_, g_->edges[best].v, take);
    }
    for (std::size_t i = 0; i < region.size(); ++i) cells_[region[i]] = saved_[i];
  }

  const Lengths* g_;
  std::vector<Vertex> order_;
  std::vector<Node> nodes_;
  Voronoi cells_;
  std::vector<Voronoi::Place> saved_;
};

}  // namespace faircut::detail
