// Trees as their Euler tours, in splay trees (Henzinger and King; Tarjan, "Dynamic Trees as Search
// Trees via Euler Tours"). A tour holds one node for each vertex and two for each edge. It knows
// its size, its least key and whether a node is flagged. Each call takes O(log n) amortized time.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

template <class Payload>
class EulerTours {
 public:
  using Index = std::int32_t;  // 0 is no node
  static constexpr std::int32_t no_key = std::numeric_limits<std::int32_t>::max();

  explicit EulerTours(std::size_t expected = 0) {
    nodes_.reserve(expected + 1);
    nodes_.push_back({.size = 0});
  }

  // A tour of one node. Successive calls give successive indices.
  Index add(Payload payload, std::int32_t key = no_key, bool flagged = false) {
    if (std::ssize(nodes_) == std::numeric_limits<Index>::max()) throw std::bad_alloc();
    nodes_.push_back(
        {.key = key, .least = key, .flagged = flagged, .any_flagged = flagged, .payload = payload});
    return static_cast<Index>(nodes_.size() - 1);
  }

  // Makes one tour of single nodes, in linear time and logarithmic depth. Returns its root.
  Index build(std::span<const Index> tour) {
    if (tour.empty()) return 0;
    const std::size_t half = tour.size() / 2;
    return join(build(tour.first(half)), tour[half], build(tour.subspan(half + 1)));
  }

  Payload& operator[](Index x) { return nodes_[x].payload; }
  [[nodiscard]] std::int32_t key(Index x) const { return nodes_[x].key; }

  void set_key(Index x, std::int32_t key) {
    nodes_[x].key = key;
    splay(x);
  }

  void set_flag(Index x, bool flagged) {
    nodes_[x].flagged = flagged;
    splay(x);
  }

  std::int32_t size(Index x) {
    splay(x);
    return nodes_[x].size;
  }

  bool same_tour(Index x, Index y) {
    splay(x);
    splay(y);
    return x == y || nodes_[x].parent != 0;
  }

  // The node of x's tour that has the least key, or 0 if none has a key.
  Index least(Index x) {
    splay(x);
    const std::int32_t key = nodes_[x].least;
    if (key == no_key) return 0;
    while (nodes_[x].key != key) x = nodes_[x].child[nodes_[nodes_[x].child[0]].least != key];
    splay(x);
    return x;
  }

  // A flagged node of x's tour, or 0.
  Index flagged(Index x) {
    splay(x);
    if (!nodes_[x].any_flagged) return 0;
    while (!nodes_[x].flagged) x = nodes_[x].child[!nodes_[nodes_[x].child[0]].any_flagged];
    splay(x);
    return x;
  }

  // Joins the tours of two vertices by the edge whose nodes are `arc` and the next.
  void link(Index u, Index v, Index arc) {
    const auto [before_v, after_v] = take_out(v);
    const Index from_v = join(0, v, concatenate(after_v, before_v));  // a tour is a cycle
    const auto [before_u, after_u] = take_out(u);
    join(join(before_u, u, 0), arc, join(from_v, arc + 1, after_u));
  }

  void cut(Index arc) {
    const auto [before, after] = take_out(arc);
    const bool twin_follows = after != 0 && same_tour(after, arc + 1);
    const auto [left, right] = take_out(arc + 1);
    if (twin_follows) {
      concatenate(before, right);
    } else {
      concatenate(left, after);
    }
  }

 private:
  struct Node {
    std::array<Index, 2> child{};
    Index parent = 0;
    std::int32_t size = 1;
    std::int32_t key = no_key;
    std::int32_t least = no_key;
    bool flagged = false;
    bool any_flagged = false;
    Payload payload{};
  };

  void pull(Index x) {
    Node& node = nodes_[x];
    const Node& left = nodes_[node.child[0]];
    const Node& right = nodes_[node.child[1]];
    node.size = left.size + 1 + right.size;
    node.least = std::min({left.least, node.key, right.least});
    node.any_flagged = left.any_flagged || node.flagged || right.any_flagged;
  }

  void attach(Index parent, bool side, Index child) {
    nodes_[parent].child[side] = child;
    if (child != 0) nodes_[child].parent = parent;
  }

  void rotate(Index x) {
    const Index p = nodes_[x].parent;
    const Index g = nodes_[p].parent;
    const bool side = nodes_[p].child[1] == x;
    nodes_[x].parent = g;
    if (g != 0) nodes_[g].child[nodes_[g].child[1] == p] = x;
    attach(p, side, nodes_[x].child[!side]);
    attach(x, !side, p);
    pull(p);
  }

  // Also brings the sums of x and its ancestors up to date.
  void splay(Index x) {
    for (Index p = nodes_[x].parent; p != 0; p = nodes_[x].parent) {
      if (const Index g = nodes_[p].parent; g != 0) {
        rotate((nodes_[p].child[1] == x) == (nodes_[g].child[1] == p) ? p : x);
      }
      rotate(x);
    }
    pull(x);
  }

  // Leaves x alone, and returns the roots of what came before and after it.
  std::array<Index, 2> take_out(Index x) {
    splay(x);
    const std::array<Index, 2> parts = std::exchange(nodes_[x].child, {});
    for (const Index part : parts) nodes_[part].parent = 0;
    pull(x);
    return parts;
  }

  // `middle` is alone.
  Index join(Index left, Index middle, Index right) {
    attach(middle, false, left);
    attach(middle, true, right);
    pull(middle);
    return middle;
  }

  Index concatenate(Index left, Index right) {
    if (left == 0) return right;
    while (nodes_[left].child[1] != 0) left = nodes_[left].child[1];
    splay(left);
    attach(left, true, right);
    pull(left);
    return left;
  }

  std::vector<Node> nodes_;
};

}  // namespace faircut::detail
