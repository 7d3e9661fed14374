// The multigraph that the Kawarabayashi-Thorup framework contracts, directed or not, and the least
// cut that has been seen in it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// Edges that leave and enter a set. An undirected edge does both.
struct Traffic {
  std::int64_t out = 0;
  std::int64_t in = 0;
};

class ShrinkingGraph {
 public:
  ShrinkingGraph(Vertex n, std::vector<Edge> edges, bool directed, const Run& run = {})
      : graph_(n, std::move(edges)),
        directed_(directed),
        part_(n),
        members_(n, 1),
        marked_(n),
        run_(run.quiet()) {
    std::iota(part_.begin(), part_.end(), 0);
    offer_vertices();
  }

  [[nodiscard]] const Graph<>& graph() const { return graph_; }  // every weight is 1
  [[nodiscard]] bool directed() const { return directed_; }
  [[nodiscard]] bool is_supervertex(Vertex v) const { return members_[v] > 1; }
  // What each original vertex has become.
  [[nodiscard]] const std::vector<Vertex>& part() const { return part_; }
  [[nodiscard]] std::int64_t best() const { return best_; }
  // In original vertices: the side that best() edges leave.
  [[nodiscard]] const Mask& best_side() const { return best_side_; }

  // Of v's edges, those whose other end passes the test.
  template <class Test>
  [[nodiscard]] Traffic traffic(Vertex v, const Test& test) const {
    run_.check();
    Traffic sum;
    for (const auto [u, e] : graph_.adjacency(run_)[v]) {
      if (!test(u)) continue;
      if (!directed_ || graph_.edge(e).u == v) ++sum.out;
      if (!directed_ || graph_.edge(e).v == v) ++sum.in;
    }
    return sum;
  }

  // Whether the side's cut is the least so far.
  bool offer(std::span<const Vertex> side) {
    if (side.empty() || std::ssize(side) == graph_.num_vertices()) return false;
    for (const Vertex v : side) marked_[v] = 1;
    Traffic cut;
    for (const Vertex v : side) {
      const auto [out, in] = traffic(v, [&](Vertex u) { return marked_[u] == 0; });
      cut.out += out, cut.in += in;
    }
    const bool least = std::min(cut.out, cut.in) < best_;
    if (least) {
      best_ = std::min(cut.out, cut.in);
      best_side_.clear();
      for (const Vertex v : part_) best_side_.push_back(marked_[v] ^ (cut.out > cut.in ? 1U : 0U));
    }
    for (const Vertex v : side) marked_[v] = 0;
    return least;
  }

  void contract(UnionFind& sets) {
    const std::vector<Vertex> number = sets.membership();
    std::vector<Edge> edges;
    for (const auto [u, v] : graph_.edges()) {
      run_.check();
      if (number[u] != number[v]) edges.push_back({number[u], number[v]});
    }
    graph_ = Graph<>(sets.count(), std::move(edges));
    members_.assign(sets.count(), 0);
    for (Vertex& v : part_) v = number[v], ++members_[v];
    offer_vertices();
  }

 private:
  void offer_vertices() {
    for (Vertex v = 0; v < graph_.num_vertices(); ++v) offer({&v, 1});
  }

  Graph<> graph_;
  bool directed_;
  std::vector<Vertex> part_, members_;
  Mask marked_;
  Run run_;
  std::int64_t best_ = unbounded<std::int64_t>;
  Mask best_side_;
};

}  // namespace faircut::detail
