// Finds the lightest edge on a tree path in O(log n), with three numbers for each vertex.
//
// Add the edges from heaviest to lightest to a union-find by size, without path compression. The
// lightest edge between u and v is the one that first joined them, which is the latest link on
// their way to each other in the union-find's forest, and that forest is O(log n) deep.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/edge.hpp>
#include <limits>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut::detail {

class TreeIndex {
 public:
  // `heaviest_first` orders the edges. The terminals are the vertices assigned to themselves.
  TreeIndex(std::vector<Edge> edges, std::vector<EdgeId> heaviest_first,
            std::vector<Vertex> assignment)
      : edges_(std::move(edges)),
        order_(std::move(heaviest_first)),
        assignment_(std::move(assignment)),
        links_(assignment_.size()) {
    std::size_t terminals = 0;
    for (Vertex v = 0; v < size(); ++v) {
      if (!is_terminal(assignment_[v])) refuse();
      if (assignment_[v] == v) ++terminals;
    }
    if (order_.size() != edges_.size() || (terminals > 0 && edges_.size() + 1 != terminals))
      refuse();
    for (EdgeId rank = 0; rank < std::ssize(order_); ++rank) {
      const auto [u, v] = edges_.at(order_[rank]);
      if (!is_terminal(u) || !is_terminal(v)) refuse();
      Vertex a = root(u);
      Vertex b = root(v);
      if (a == b) refuse();
      if (links_[a].parent > links_[b].parent) std::swap(a, b);
      links_[a].parent += links_[b].parent;
      links_[b] = {a, rank};
    }
  }

  [[nodiscard]] EdgeId lightest_edge(Vertex u, Vertex v) const {
    for (const Vertex x : {u, v}) {
      if (!is_terminal(x)) throw std::invalid_argument(name(x) + " is not a terminal of the tree");
    }
    if (u == v) throw std::invalid_argument("no cut parts " + name(u) + " from itself");
    EdgeId rank = 0;
    while (u != v) {
      if (links_[u].rank > links_[v].rank) std::swap(u, v);
      rank = links_[u].rank;
      u = links_[u].parent;
    }
    return order_[rank];
  }

  // The vertices of the graph that stay with u when the edge is removed.
  [[nodiscard]] Mask side(EdgeId removed, Vertex u) const {
    UnionFind sets(size());
    for (EdgeId e = 0; e < std::ssize(edges_); ++e) {
      if (e != removed) sets.unite(edges_[e].u, edges_[e].v);
    }
    Mask inside(size());
    for (Vertex v = 0; v < size(); ++v)
      inside[v] = sets.find(assignment_[v]) == sets.find(u) ? 1 : 0;
    return inside;
  }

  // The lightest edge's side with fewer vertices, or on a tie the one with vertex 0.
  [[nodiscard]] Mask lightest_side() const {
    if (order_.empty()) throw std::invalid_argument("a cut needs at least two terminals");
    Mask inside = side(order_.back(), assignment_[0]);
    if (2 * std::ranges::count(inside, 1) > size()) {
      for (auto& flag : inside) flag ^= 1U;
    }
    return inside;
  }

  // The parts that the `count` heaviest edges hold together, by first vertex. Others get -1.
  [[nodiscard]] std::vector<Vertex> parts(EdgeId count) const {
    std::vector<Vertex> part(size(), -1);
    Vertex next = 0;
    for (Vertex v = 0; v < size(); ++v) {
      if (assignment_[v] != v) continue;
      Vertex& number = part[root(v, count)];
      if (number < 0) number = next++;
      part[v] = number;
    }
    return part;
  }

 private:
  static constexpr EdgeId never = std::numeric_limits<EdgeId>::max();

  struct Link {
    Vertex parent = -1;  // minus the size, at a root
    EdgeId rank = never;
  };

  [[noreturn]] static void refuse() {
    throw std::invalid_argument("the edges do not form a tree on the terminals");
  }

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(assignment_.size()); }
  [[nodiscard]] bool is_terminal(Vertex v) const {
    return v >= 0 && v < size() && assignment_[v] == v;
  }

  [[nodiscard]] Vertex root(Vertex v, EdgeId before = never) const {
    while (links_[v].rank < before) v = links_[v].parent;
    return v;
  }

  std::vector<Edge> edges_;
  std::vector<EdgeId> order_;
  std::vector<Vertex> assignment_;
  std::vector<Link> links_;
};

}  // namespace faircut::detail
