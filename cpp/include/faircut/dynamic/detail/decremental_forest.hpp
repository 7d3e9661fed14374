// A minimum spanning forest under deletions, in O(log² n) amortized time for each edge (Holm, de
// Lichtenberg and Thorup, "Poly-logarithmic Deterministic Fully-Dynamic Algorithms for
// Connectivity, Minimum Spanning Tree, 2-Edge, and Biconnectivity").
//
// Each edge has a level, which only rises. The tree edges of level i and up form trees of at most
// n / 2^i vertices, which join the ends of every spare edge of level i. The heaviest edge of a
// cycle has its lowest level. So the lightest replacement for a tree edge is the first that is
// found from that edge's level down, among the spare edges of the smaller half, lightest first.
// Those that are tried in vain rise by a level, with that half's tree edges, and so pay for the
// search.
//
// Only a vertex's lightest spare edge of a level ever rises. So in its list of spare edges, sorted
// once, the levels never increase, and a place in that list does for a priority queue.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <faircut/dynamic/detail/euler_tours.hpp>
#include <faircut/graph/adjacency.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

class DecrementalForest {
 public:
  DecrementalForest() = default;

  // The spare edges, lightest first, are numbered from 0, and those of the forest follow.
  DecrementalForest(Vertex n, std::span<const Edge> spare, std::span<const Edge> forest)
      : spare_at_(n, spare),
        tours_(n + (2 * forest.size())),
        num_spare_(static_cast<EdgeId>(spare.size())) {
    edges_.reserve(spare.size() + forest.size());
    for (const Edge ends : spare) edges_.push_back({ends});
    for (Vertex v = 0; v < n; ++v) {
      tours_.add({v}, spare_at_[v].empty() ? Tours::no_key : spare_at_[v][0].edge);
    }
    for (const Edge ends : forest) {
      edges_.push_back({ends, add_arcs(static_cast<EdgeId>(edges_.size())), 0, State::tree});
    }
    build_tours(n, forest);
  }

  [[nodiscard]] EdgeId num_spare() const { return num_spare_; }
  [[nodiscard]] bool is_spare(EdgeId e) const { return edges_[e].state == State::spare; }
  [[nodiscard]] std::int64_t promotions() const { return promotions_; }

  // Returns the spare edge that took its place, or -1. An edge may be removed again.
  EdgeId remove(EdgeId e, const Run& run = {}) {
    const Record old = edges_[e];
    edges_[e].state = State::gone;
    if (old.state == State::spare) --num_spare_;
    if (old.state != State::tree) return -1;
    for (Index arc = old.arc; arc != 0; arc = tours_[arc].up) {
      tours_.cut(arc);
      tours_.set_flag(arc, false);
    }
    for (int level = old.level; level >= 0; --level) {
      const Index u = node(old.ends.u, level);
      const Index v = node(old.ends.v, level);
      const EdgeId found = search(tours_.size(u) <= tours_.size(v) ? u : v, level, run);
      if (found < 0) continue;
      make_tree_edge(found, old.arc);
      return found;
    }
    return -1;
  }

 private:
  using Index = std::int32_t;
  enum class State : std::uint8_t { spare, tree, gone };

  // A search this short pays for itself, and nothing rises.
  static constexpr int free_steps = 32;

  // A vertex's key is its lightest spare edge of the level, or an earlier one that is no longer
  // spare. A tree edge is flagged in the tour of its own level.
  struct Item {
    std::int32_t id = 0;    // the vertex or the edge
    Index up = 0;           // the same one level up
    std::int32_t head = 0;  // the key's place in the vertex's list
  };
  using Tours = EulerTours<Item>;

  struct Record {
    Edge ends;
    Index arc = 0;  // of a tree edge, at level 0
    std::uint8_t level = 0;
    State state = State::spare;
  };

  // An end of an edge that was tried in vain.
  struct Passed {
    EdgeId edge;
    Index node;
    std::int32_t head;
  };

  Index add_arcs(EdgeId e) {
    const Index arc = tours_.add({e}, Tours::no_key, true);
    tours_.add({e});
    return arc;
  }

  void build_tours(Vertex n, std::span<const Edge> forest) {
    const Adjacency adjacency(n, forest);
    std::vector<bool> seen(n);
    std::vector<Index> tour;
    std::vector<std::array<Index, 2>> stack;  // an arc, and the vertex that it enters or -1
    for (Vertex root = 0; root < n; ++root) {
      if (seen[root]) continue;
      tour.clear();
      for (stack.push_back({0, root}); !stack.empty();) {
        const auto [arc, v] = stack.back();
        stack.pop_back();
        if (arc != 0) tour.push_back(arc);
        if (v < 0) continue;
        seen[v] = true;
        tour.push_back(v + 1);
        for (const auto [x, e] : adjacency[v]) {
          const Index down = edges_[num_spare_ + e].arc;
          if (!seen[x]) stack.push_back({down + 1, -1}), stack.push_back({down, x});
        }
      }
      tours_.build(tour);
    }
  }

  // Made when it is first asked for.
  Index node(Vertex v, int level) {
    Index x = v + 1;
    for (; level > 0; --level, x = tours_[x].up) {
      if (tours_[x].up != 0) continue;
      const Index made = tours_.add({v});
      tours_[x].up = made;
    }
    return x;
  }

  void link(EdgeId e, int level, Index arc) {
    const Index u = node(edges_[e].ends.u, level);
    tours_.link(u, node(edges_[e].ends.v, level), arc);
  }

  // It takes over the removed edge's nodes, of which there are enough.
  void make_tree_edge(EdgeId e, Index arc) {
    edges_[e].state = State::tree, edges_[e].arc = arc;
    --num_spare_;
    for (int level = 0;; ++level, arc = tours_[arc].up) {
      tours_[arc].id = e;
      link(e, level, arc);
      if (level == edges_[e].level) break;
    }
    tours_[arc].up = 0;
    tours_.set_flag(arc, true);
  }

  // Moves a vertex's key on to its next spare edge of the level. Returns how far that was.
  std::int32_t advance(Index x, int level) {
    const std::span<const Neighbor> list = spare_at_[tours_[x].id];
    const std::int32_t from = tours_[x].head;
    std::int32_t head = from + 1;
    while (head < std::ssize(list) && !is_spare(list[head].edge)) ++head;
    const bool found = head < std::ssize(list) && edges_[list[head].edge].level == level;
    tours_[x].head = head;
    tours_.set_key(x, found ? list[head].edge : Tours::no_key);
    return head - from;
  }

  void restart(Index x, const Passed& at) {
    tours_[x].head = at.head;
    tours_.set_key(x, at.edge);
  }

  // The lightest spare edge of the level that leaves the tree of `half`, or -1.
  EdgeId search(Index half, int level, const Run& run) {
    passed_.clear();
    std::int64_t steps = 0;
    EdgeId found = -1;
    for (Index x = tours_.least(half); x != 0; x = tours_.least(x)) {
      run.check();
      const EdgeId e = tours_.key(x);
      if (!is_spare(e)) {
        steps += advance(x, level);
        continue;
      }
      const Index y = node(edges_[e].ends.other(tours_[x].id), level);
      if (!tours_.same_tour(x, y)) {
        found = e;
        break;
      }
      for (const Index end : {y, x}) {
        passed_.push_back({e, end, tours_[end].head});
        steps += advance(end, level);
      }
    }
    if (steps <= free_steps) {
      for (auto i = passed_.size(); i-- > 0;) restart(passed_[i].node, passed_[i]);
    } else if (!passed_.empty()) {
      promote(half, level, run);
    }
    return found;
  }

  void promote(Index half, int level, const Run& run) {
    for (Index arc = tours_.flagged(half); arc != 0; arc = tours_.flagged(arc)) {
      run.check();
      tours_.set_flag(arc, false);
      const EdgeId e = tours_[arc].id;
      const Index above = add_arcs(e);
      tours_[arc].up = above;
      link(e, ++edges_[e].level, above);
      ++promotions_;
    }
    for (const Passed& end : passed_) {
      edges_[end.edge].level = static_cast<std::uint8_t>(level + 1);
      const Index above = tours_[end.node].up;  // the half has a tree edge at each vertex
      if (tours_.key(above) == Tours::no_key) restart(above, end);
    }
    promotions_ += std::ssize(passed_) / 2;
  }

  Adjacency spare_at_;
  Tours tours_;  // vertex v is node v + 1 at level 0
  std::vector<Record> edges_;
  std::vector<Passed> passed_;
  EdgeId num_spare_ = 0;
  std::int64_t promotions_ = 0;
};

}  // namespace faircut::detail
