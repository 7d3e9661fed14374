// The global minimum cut by rounds of contraction, and then by flows if contraction stalls.
//
// Each round contracts pairs that some cut below the best one known, if there is any, does not
// part. The degrees of the contracted graph are cuts of the first, and lower that bound. A round
// tries the cheap tests on heavy edges, and scans in maximum-adjacency order if they find little.
//
// Where nearly every degree is a minimum cut, as in a regular graph, a scan contracts only a few
// pairs and the rounds take quadratic time. There, flows into a growing set of sinks are fastest:
// each stops at the best cut so far, after a few steps.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/min_cut/detail/adjacency_order.hpp>
#include <faircut/min_cut/detail/local_tests.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

enum class WhenStalled : std::uint8_t { go_on, use_flows };

// The minimum cut of a graph of at least two vertices, if it is below a limit.
template <WholeWeight W>
class ContractionSearch {
 public:
  ContractionSearch(const Graph<W>& g, W limit, WhenStalled policy, Stats& stats, const Run& run)
      : g_(g), best_(limit) {
    const Vertex n = g.num_vertices();
    Progress progress(run, n);
    bool stalled = false;
    std::int64_t rounds = 0;
    for (offer_degrees(); best_ > 0 && g_.num_vertices() > 2; offer_degrees()) {
      const Vertex before = g_.num_vertices();
      UnionFind sets = round(stalled, policy, run);
      ++rounds;
      if (sets.count() == 1 || best_ == 0) break;
      stalled = sets.count() > before - (before / 4) && before > small_graph;
      const bool last = stalled && policy == WhenStalled::use_flows;
      if (!last || sets.count() < before - (before / 8)) shrink(sets, run);
      progress.advance(before - g_.num_vertices());
      if (last) {
        finish_by_flows(n, stats, run);
        break;
      }
    }
    stats.add("rounds", rounds);
    progress.finish();
  }

  [[nodiscard]] bool found() const { return !side_.empty(); }
  [[nodiscard]] W value() const { return best_; }
  [[nodiscard]] const Mask& side() const { return side_; }

 private:
  // Up to this size, a few slow rounds cost less than setting up the flows.
  static constexpr Vertex small_graph = 16;

  UnionFind round(bool try_triangles, WhenStalled policy, const Run& run) {
    const Vertex n = g_.num_vertices();
    UnionFind sets(n);
    run.check();
    if (try_triangles) {
      unite_triangles(g_, best_, sets, run);
    } else {
      unite_heavy_edges(g_, best_, sets, run);
    }
    run.check();
    if (sets.count() <= n / 2) return sets;
    // If the mean degree is within an eighth of the best cut, a scan will stall.
    const bool tight = n > small_graph && g_.volume() - (g_.volume() / 8) <= best_ * n;
    if (tight && policy == WhenStalled::use_flows) return sets;
    if (const auto prefix = unite_by_adjacency_order(g_, best_, sets, run)) {
      record(prefix->value, prefix->vertices);
    }
    return sets;
  }

  void finish_by_flows(Vertex first_size, Stats& stats, const Run& run) {
    offer_degrees();
    Run rest = run.quiet();
    if (run.progress) {
      rest.progress = [&](std::int64_t done, std::int64_t total) {
        run.progress(first_size - total + done, first_size);
      };
    }
    const auto cut = steiner_cut_below(g_, all_vertices(g_.num_vertices()), best_, stats, rest);
    if (cut) record(cut->value, cut->vertices);
  }

  void offer_degrees() {
    const std::span<const W> degrees = g_.degrees();
    const auto v = static_cast<Vertex>(std::ranges::min_element(degrees) - degrees.begin());
    if (degrees[v] < best_) record(degrees[v], {&v, 1});
  }

  void shrink(UnionFind& sets, const Run& run) {
    maps_.push_back(sets.membership());
    g_ = contract(g_, maps_.back(), sets.count(), run);
    while (maps_.size() > 1 && 2 * maps_.back().size() > maps_[maps_.size() - 2].size()) {
      for (Vertex& v : maps_[maps_.size() - 2]) v = maps_.back()[v];
      maps_.pop_back();
    }
  }

  void record(W value, std::span<const Vertex> side) {
    best_ = value;
    side_ = make_mask(g_.num_vertices(), side);
    for (std::size_t i = maps_.size(); i-- > 0;) {
      Mask earlier(maps_[i].size());
      for (std::size_t v = 0; v < earlier.size(); ++v) earlier[v] = side_[maps_[i][v]];
      side_ = std::move(earlier);
    }
  }

  Graph<W> g_;
  W best_;
  Mask side_;  // in the first graph
  // From the first graph to g_, step by step. Each is at most half as long as the one before.
  std::vector<std::vector<Vertex>> maps_;
};

}  // namespace faircut::detail
