// The outer loop of Li and Li, "A Simple and Fast Algorithm for Fair Cuts", Section 2.
//
// It keeps a cut and a flow. The deficit is the residual capacity of the cut's unsaturated arcs.
// With the saturated ones removed, the residual graph has either a flow of half the deficit, which
// is added, or a cut below that, which is uncrossed with the one in hand. The deficit falls either
// way, and the cut is fair when none is left.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/fair/detail/float_graph.hpp>
#include <faircut/fair/detail/residual_solver.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <utility>

namespace faircut::detail {

class ResidualLoop {
 public:
  template <WholeWeight W>
  ResidualLoop(const Graph<W>& reduced, int lanes, const Run& run)
      : graph_(make_float_graph(reduced, run)),
        solver_(graph_, lanes, run),
        side_(reduced.num_vertices()) {
    side_[graph_.source()] = 1;
  }

  // A side that is likely to be (1 + slack)-fair. A later call goes on from the last one's iterate.
  const Mask& improve(double slack, Stats& stats, const Run& run) {
    const std::int64_t began = solver_.rounds();
    if (full_ < 1) solver_.forget_base();
    const auto last_round = began + static_cast<std::int64_t>(rounds_times_slack / slack);
    full_ = 1 - 0.4 * slack;
    for (double left = deficit(side_); left > 0; left = deficit(side_)) {
      run.check();
      remove_saturated_arcs();
      const auto found = solver_.solve({left / 2, left / 4, 0.15 * slack, full_, last_round}, run);
      if (found == ResidualSolver::Found::nothing) break;
      if (found == ResidualSolver::Found::flow) {
        solver_.rebase(solver_.trial());
        stats.add("flow_steps");
      } else {
        uncross(solver_.side());
        stats.add("cut_steps");
      }
    }
    stats.add("rounds", solver_.rounds() - began);
    return side_;
  }

 private:
  static constexpr double rounds_times_slack = 1000;

  // Of edge e, which the side cuts.
  [[nodiscard]] double spare(std::size_t e, const Mask& side) const {
    const float flow = solver_.base()[e];
    return ResidualSolver::spare(graph_.capacity[e], side[graph_.edges[e].u] != 0 ? flow : -flow,
                                 full_);
  }

  [[nodiscard]] bool cuts(std::size_t e, const Mask& side) const {
    return side[graph_.edges[e].u] != side[graph_.edges[e].v];
  }

  [[nodiscard]] double deficit(const Mask& side) const {
    double total = 0;
    for (std::size_t e = 0; e < graph_.edges.size(); ++e) {
      if (cuts(e, side)) total += spare(e, side);
    }
    return total;
  }

  void remove_saturated_arcs() {
    for (std::size_t e = 0; e < graph_.edges.size(); ++e) {
      solver_.set_present(e, !cuts(e, side_) || spare(e, side_) > 0);
    }
  }

  void uncross(Mask either) {
    Mask both = either;
    for (std::size_t v = 0; v < both.size(); ++v) both[v] &= side_[v], either[v] |= side_[v];
    side_ = std::move(deficit(both) <= deficit(either) ? both : either);
  }

  FloatGraph graph_;
  ResidualSolver solver_;
  Mask side_;
  double full_ = 1;
};

}  // namespace faircut::detail
