// Gabow's algorithm ("A Matroid Approach to Finding Edge Connectivity and Packing Arborescences").
//
// By Edmonds' theorem, k arcs enter every set without the root if and only if there are k disjoint
// spanning trees, directions ignored, that together enter each other vertex k times. Given k - 1
// such trees, the k-th grows as a forest whose components each have one vertex that is an arc
// short. From that vertex, a search finds a chain of exchanges between the trees that frees an arc
// to join two components. It never leaves its component, so a round of searches costs O(m), and at
// least halves their number. A search that fails has reached a set that only k - 1 arcs enter.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/adjacency.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <optional>
#include <ranges>
#include <utility>
#include <vector>

namespace faircut::detail {

class TreePacking {
 public:
  // Arcs run from u to v, and may be parallel. Vertex 0 is the root.
  TreePacking(Vertex n, std::vector<Edge> arcs)
      : n_(n), arcs_(std::move(arcs)), entering_(n), state_(arcs_.size()), listed_(n) {
    for (EdgeId e = 0; e < std::ssize(arcs_); ++e) entering_[arcs_[e].v].push_back(e);
  }

  // A set without the root that the fewest arcs enter, if they are fewer than `limit`.
  std::optional<Side<std::int64_t>> least_cut_below(std::int64_t limit, Stats& stats,
                                                    const Run& run) {
    for (std::int64_t k = 0; k < limit; ++k) {
      if (!add_tree(stats, run)) {
        Side<std::int64_t> side{k};
        for (Vertex v = 0; v < n_; ++v) {
          if (v == start_ || trees_[0].nodes[v].reached == search_) side.vertices.push_back(v);
        }
        return side;
      }
      stats.add("spanning_trees");
    }
    return std::nullopt;
  }

 private:
  static constexpr EdgeId none = -1;

  struct Node {
    EdgeId up = none;
    Vertex depth = 0;
    std::int64_t reached = 0;  // by which search
  };
  struct Tree {
    std::vector<EdgeId> arcs;
    std::vector<Node> nodes;
    Vertex top = 0;  // the highest vertex that the search has reached: they form a subtree
    bool stale = true;
  };
  struct ArcState {
    std::int32_t tree = -1;
    std::int32_t place = 0;  // in its tree's arcs
    // The arc before it in the chain. For an arc of a tree, that one takes its place. For an unused
    // arc, that one has the same head and falls out of use.
    EdgeId before = none;
  };

  bool add_tree(Stats& stats, const Run& run) {
    trees_.push_back({{}, std::vector<Node>(n_)});
    UnionFind forest(n_);
    std::vector<Vertex> short_of_one = all_vertices(n_);
    std::erase(short_of_one, 0);
    std::vector<EdgeId> joining;
    while (!short_of_one.empty()) {
      stats.add("gabow_rounds");
      for (Tree& tree : trees_) {
        if (std::exchange(tree.stale, false)) run.check(), hang(tree);
      }
      component_ = forest.membership();
      Mask joined(forest.count());  // these wait, so that the new arcs close no cycle
      std::vector<Vertex> waiting;
      joining.clear();
      for (const Vertex z : short_of_one) {
        if (joined[component_[z]] != 0) {
          waiting.push_back(z);
          continue;
        }
        const EdgeId e = search(z, run);
        if (e == none) return false;
        joined[component_[arcs_[e].u]] = joined[component_[arcs_[e].v]] = 1;
        joining.push_back(e);
      }
      for (const EdgeId e : joining) exchange(e), forest.unite(arcs_[e].u, arcs_[e].v);
      short_of_one = std::move(waiting);
    }
    return true;
  }

  // Roots each component of a tree.
  void hang(Tree& tree) const {
    std::vector<Edge> ends;
    ends.reserve(tree.arcs.size());
    for (const EdgeId e : tree.arcs) ends.push_back(arcs_[e]);
    const Adjacency adjacency(n_, ends);
    for (Node& node : tree.nodes) node = {none, -1, 0};
    std::vector<Vertex> order;
    for (Vertex root = 0; root < n_; ++root) {
      if (tree.nodes[root].depth >= 0) continue;
      tree.nodes[root].depth = 0;
      order.assign(1, root);
      for (std::size_t i = 0; i < order.size(); ++i) {
        for (const auto [v, place] : adjacency[order[i]]) {
          if (tree.nodes[v].depth >= 0) continue;
          tree.nodes[v] = {tree.arcs[place], tree.nodes[order[i]].depth + 1, 0};
          order.push_back(v);
        }
      }
    }
  }

  [[nodiscard]] bool joins(EdgeId e) const {
    return component_[arcs_[e].u] != component_[arcs_[e].v];
  }

  // The last arc of a chain from z. The arcs met in one tree are tried only in the next, in turn:
  // each tree so reaches all that the one before it has.
  EdgeId search(Vertex z, const Run& run) {
    ++search_, start_ = z;
    met_.clear();
    EdgeId found = meet_unused(z, none);
    for (std::size_t i = 0; found == none && !met_.empty(); i = (i + 1) % trees_.size()) {
      Tree& tree = trees_[i];
      if (std::exchange(tree.nodes[z].reached, search_) != search_) tree.top = z;
      std::swap(met_, trying_);
      met_.clear();
      for (std::size_t j = 0; j < trying_.size() && found == none; ++j) {
        run.check();
        found = meet_cycle(tree, trying_[j]);
      }
    }
    return found;
  }

  EdgeId meet_unused(Vertex head, EdgeId before) {
    if (std::exchange(listed_[head], search_) == search_) return none;
    for (const EdgeId e : entering_[head]) {
      if (state_[e].tree >= 0) continue;
      state_[e].before = before;
      if (joins(e)) return e;
      met_.push_back(e);
    }
    return none;
  }

  // Meets the rest of the cycle that e closes in the tree; one end of e has been reached. Of the
  // joining arcs on it, this takes the deepest, which is why one round's chains can all be used.
  EdgeId meet_cycle(Tree& tree, EdgeId e) {
    const auto reached = [&](Vertex v) { return tree.nodes[v].reached == search_; };
    Vertex far = reached(arcs_[e].u) ? arcs_[e].v : arcs_[e].u;
    from_top_.clear(), from_far_.clear();
    while (!reached(far) && far != tree.top) {
      const bool far_is_deeper = tree.nodes[far].depth >= tree.nodes[tree.top].depth;
      Vertex& v = far_is_deeper ? far : tree.top;
      const EdgeId up = tree.nodes[v].up;
      state_[up].before = e;
      if (joins(up)) return up;
      (far_is_deeper ? from_far_ : from_top_).push_back(up);
      v = arcs_[up].other(v);
    }
    from_top_.insert(from_top_.end(), from_far_.rbegin(), from_far_.rend());
    for (const EdgeId f : from_top_) {
      tree.nodes[arcs_[f].u].reached = tree.nodes[arcs_[f].v].reached = search_;
      met_.push_back(f);
      if (const EdgeId found = meet_unused(arcs_[f].v, f); found != none) return found;
    }
    return none;
  }

  // The joining arc enters the newest tree, and each arc before it takes the place of the next.
  void exchange(EdgeId joining) {
    auto tree = static_cast<std::int32_t>(trees_.size()) - 1;
    auto place = static_cast<std::int32_t>(trees_.back().arcs.size());
    trees_.back().arcs.push_back(none);
    for (EdgeId e = joining; e != none; e = state_[e].before) {
      if (tree >= 0) trees_[tree].arcs[place] = e, trees_[tree].stale = true;
      std::swap(tree, state_[e].tree), std::swap(place, state_[e].place);
    }
  }

  Vertex n_;
  std::vector<Edge> arcs_;
  std::vector<std::vector<EdgeId>> entering_;
  std::vector<ArcState> state_;
  std::vector<Tree> trees_;
  std::vector<Vertex> component_;     // in the newest tree, at the start of the round
  std::vector<std::int64_t> listed_;  // the last search to meet each vertex's unused arcs
  std::vector<EdgeId> met_, trying_, from_top_, from_far_;
  std::int64_t search_ = 0;
  Vertex start_ = 0;
};

}  // namespace faircut::detail
