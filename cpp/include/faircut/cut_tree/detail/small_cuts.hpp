// The tree edges that one depth-first search finds: between components, at bridges and, where all
// weights are equal, at cuts of two edges.
//
// A search-tree edge is *covered* by the other edges that leave the subtree below it. With none it
// is a bridge. Two edges on one root path are a cut exactly when they have the same cover, and a
// cover's size and the sum of its upper ends tell that: an edge that covers only the lower one ends
// deeper than any that covers only the upper one. Edges that pair up so, with their cover if that
// is one edge, form a ring. Removing a ring leaves parts that each see the rest as a single edge
// between their two ring ends; all its edges but one become tree edges of weight 2.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A depth-first forest. Nodes are numbered in the order of the search.
class SearchForest {
 public:
  struct Node {
    Vertex vertex;
    Vertex parent;
    Vertex end;  // of its subtree
    EdgeId degree;
    EdgeId cover_size;
    Vertex cover_bottoms;     // their exclusive or
    std::int64_t cover_tops;  // their sum
  };
  BigVector<Node> nodes;

  // Loops do not count, nor do the edges that `skipped` marks. It may be empty.
  SearchForest(Vertex n, std::span<const Edge> edges, const std::vector<bool>& skipped,
               const Run& run) {
    const auto for_each_edge = [&](const auto& visit) {
      for (EdgeId e = 0; e < std::ssize(edges); ++e) {
        run.check();
        if (edges[e].u != edges[e].v && (skipped.empty() || !skipped[e])) visit(edges[e]);
      }
    };
    BigVector<EdgeId> first(static_cast<std::size_t>(n) + 1, 0);
    for_each_edge([&](Edge e) { ++first[e.u], ++first[e.v]; });
    std::partial_sum(first.begin(), first.end(), first.begin());
    BigVector<Vertex> heads(first.back());
    for_each_edge([&](Edge e) { heads[--first[e.u]] = e.v, heads[--first[e.v]] = e.u; });
    search(first, heads, run);
  }

  // For each node, the nearest ancestor whose edge has the same cover, or -1. Covers in between
  // are supersets, so it is the nearest with a cover of that size.
  [[nodiscard]] BigVector<Vertex> twins() const {
    BigVector<Vertex> twin(nodes.size(), -1);
    std::vector<Vertex> latest;  // by size
    for (Vertex v = 0; v < std::ssize(nodes); ++v) {
      const EdgeId size = nodes[v].cover_size;
      if (size == 0) continue;
      if (size >= std::ssize(latest)) latest.resize(2 * static_cast<std::size_t>(size), -1);
      Vertex above = std::exchange(latest[size], v);
      while (above >= 0 && nodes[above].end <= v) above = twin[above];
      twin[v] = above;
    }
    for (Vertex v = 0; v < std::ssize(nodes); ++v) {
      if (twin[v] >= 0 && nodes[twin[v]].cover_tops != nodes[v].cover_tops) twin[v] = -1;
    }
    return twin;
  }

 private:
  void search(std::span<const EdgeId> first, std::span<const Vertex> heads, const Run& run) {
    const auto n = static_cast<Vertex>(first.size() - 1);
    BigVector<Vertex> node_of(n, -1);
    nodes.resize(n);
    Vertex count = 0;
    // Until a subtree is done, `end` is its next arc. The arc up to the parent will be counted as
    // a cover, so it is taken off in advance.
    const auto enter = [&](Vertex v, Vertex parent) {
      nodes[count] = {v, parent, first[v], first[v + 1] - first[v], -1, count, -parent};
      // The search goes on at one of the first neighbours.
      for (EdgeId a = first[v]; a < std::min(first[v] + 4, first[v + 1]); ++a)
        __builtin_prefetch(&first[heads[a]]);
      return node_of[v] = count++;
    };
    for (Vertex root = 0; root < n; ++root) {
      if (node_of[root] >= 0) continue;
      for (Vertex at = enter(root, -1); at >= 0;) {
        run.check();
        Node node = nodes[at];
        const EdgeId last = first[node.vertex + 1];
        for (; node.end < last; ++node.end) {
          const Vertex other = node_of[heads[node.end]];
          if (other < 0) break;
          const int sign = other < at ? 1 : -1;
          node.cover_size += sign;
          node.cover_bottoms ^= std::max(at, other);
          node.cover_tops += sign * std::int64_t{std::min(at, other)};
        }
        if (node.end < last) {
          const Vertex next = heads[node.end++];
          nodes[at] = node;
          at = enter(next, at);
          continue;
        }
        node.end = count;
        if (node.parent < 0) {
          node.cover_size = 0;
        } else {
          Node& parent = nodes[node.parent];
          parent.cover_size += node.cover_size;
          parent.cover_bottoms ^= node.cover_bottoms;
          parent.cover_tops += node.cover_tops;
        }
        nodes[at] = node;
        at = node.parent;
      }
    }
  }
};

// What is left of the graph without its small cuts. Part p > 0 hangs from tree edge p - 1.
struct SmallCuts {
  struct Place {
    Vertex part;
    Vertex index;  // within it, in the order of the search, which keeps neighbours close in memory
  };
  struct Part {
    Vertex size;
    EdgeId arcs;
  };
  BigVector<Place> places;  // of the vertices
  BigVector<Part> parts;
  BigVector<Edge> shortcuts;  // the edges that stand for the rest of a ring
};

// Calls add_tree_edge(ends, edges in the cut) in the order of the parts.
template <class AddTreeEdge>
SmallCuts find_small_cuts(const SearchForest& forest, bool equal_weights,
                          const AddTreeEdge& add_tree_edge, const Run& run) {
  const auto& nodes = forest.nodes;
  const auto n = static_cast<Vertex>(nodes.size());
  BigVector<Vertex> twin = equal_weights ? forest.twins() : BigVector<Vertex>(n, -1);
  std::vector<bool> has_twin_below(n);
  for (const Vertex above : twin) {
    if (above >= 0) has_twin_below[above] = true;
  }

  SmallCuts cuts;
  cuts.places.resize(n), cuts.parts.reserve(n);
  const auto shortcut = [&](Vertex a, Vertex b) {
    if (a != b) cuts.shortcuts.push_back({nodes[a].vertex, nodes[b].vertex});
  };
  BigVector<Vertex>& ring_top = twin;  // takes a twin's place: the node above the ring
  for (Vertex at = 0; at < n; ++at) {
    run.check();
    const SearchForest::Node& node = nodes[at];
    const auto join = [&](Vertex part) {
      cuts.places[node.vertex] = {part, cuts.parts[part].size++};
      cuts.parts[part].arcs += node.degree;
    };
    const auto stay_with = [&](Vertex other) { join(cuts.places[nodes[other].vertex].part); };
    const auto cut_off = [&](int edges) {
      if (at > 0) add_tree_edge(Edge{node.vertex, nodes[std::max(node.parent, 0)].vertex}, edges);
      cuts.parts.push_back({0, 0});
      join(static_cast<Vertex>(cuts.parts.size()) - 1);
    };
    const Vertex above = twin[at];
    if (node.cover_size == 0) {
      cut_off(node.parent < 0 ? 0 : 1);
    } else if (above < 0 && !has_twin_below[at] && (node.cover_size > 1 || !equal_weights)) {
      stay_with(node.parent);
    } else {
      if (above >= 0) shortcut(above, node.parent);
      const Vertex top = ring_top[at] = above >= 0 ? ring_top[above] : node.parent;
      if (has_twin_below[at]) {
        cut_off(2);
      } else if (node.cover_size > 1) {
        stay_with(top), shortcut(top, at);
      } else {
        cut_off(2);
        shortcut(at, node.cover_bottoms), shortcut(static_cast<Vertex>(node.cover_tops), top);
      }
    }
  }
  return cuts;
}

}  // namespace faircut::detail
