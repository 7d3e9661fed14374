// The outer loop of Li, Nanongkai, Panigrahi and Saranurak, "Near-Linear Time Approximations for
// Cut Problems via Fair Cuts", Section 5.1.
//
// ALMOSTFAIR prunes each side of the cut. A pruned set that holds much of the cut changes sides,
// which makes the cut smaller. When both hold little, the bound on the deficit halves and beta
// rises a step. The loop ends when neither side prunes: each then serves its whole boundary.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <faircut/fair/detail/pruner.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
class PruningLoop {
 public:
  PruningLoop(const Graph<W>& reduced, int lanes, const Run& /*run*/)
      : g_(reduced),
        inner_(reduced.num_vertices() - 2),
        lanes_(lanes),
        side_(reduced.num_vertices()) {
    side_[inner_] = 1;
  }

  // A side that is likely to be (1 + slack)-fair. A later call goes on from the last one's cut.
  // Coarser slacks run first: their calls are cheap, and leave the fine ones little to move.
  const Mask& improve(double slack, Stats& stats, const Run& run) {
    for (; coarse_slack_ > slack; coarse_slack_ /= 4) settle(coarse_slack_, stats, run);
    coarse_slack_ = 0;
    settle(slack, stats, run);
    return side_;
  }

 private:
  static constexpr int most_calls = 200;

  void settle(double slack, Stats& stats, const Run& run) {
    auto deficit = static_cast<double>(cut_of_mask(g_, side_).value);
    int halvings = 0;
    std::uint8_t turn = 0;
    for (int settled = 0, calls = 0; settled < 2 && calls < most_calls; ++calls, turn ^= 1U) {
      const double beta = slack / 2 * (1 - 0.5 / (1 + halvings));
      const double moved = move_pruned_set(turn, beta, slack, stats, run);
      settled = moved > 0 ? 0 : settled + 1;
      if (moved == 0) continue;
      if (moved > deficit / 40) {
        deficit *= 1 - beta / 80;
      } else {
        ++halvings, deficit /= 2;
      }
    }
  }

  // Prunes the side whose flag is `which`. Returns the pruned set's weight in the old cut.
  double move_pruned_set(std::uint8_t which, double beta, double slack, Stats& stats,
                         const Run& run) {
    std::vector<Vertex> part(g_.num_vertices());
    Vertex size = 0;
    for (Vertex v = 0; v < inner_; ++v) {
      if (side_[v] == which) part[v] = size++;
    }
    if (size == 0) return 0;
    for (Vertex v = 0; v < g_.num_vertices(); ++v) {
      if (side_[v] != which)
        part[v] = size;
      else if (v >= inner_)
        part[v] = size + 1;
    }
    run.check();
    const Graph<W> own = contract(g_, part, size + 2, run);
    Pruner pruner(own, beta, lanes_, run);
    const Mask& pruned = pruner.prune(slack, stats, run);
    stats.add("almost_fair_calls");
    for (Vertex v = 0; v < inner_; ++v) side_[v] ^= pruned[part[v]];
    W moved = 0;
    for (EdgeId e = 0; e < own.num_edges(); ++e) {
      if (own.edge(e).v == size && pruned[own.edge(e).u] != 0) moved += own.weight(e);
    }
    return static_cast<double>(moved);
  }

  Graph<W> g_;
  Vertex inner_;
  int lanes_;
  Mask side_;
  double coarse_slack_ = 0.4;  // the next to run, or 0
};

}  // namespace faircut::detail
