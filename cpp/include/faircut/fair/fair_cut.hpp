// Fair cuts. A source-sink cut is alpha-fair if one feasible flow fills each of its edges to
// 1/alpha. Such a cut is within alpha of the minimum, and so is every part of it, which is what
// lets it be uncrossed like an exact one (Li, Nanongkai, Panigrahi and Saranurak, "Near-Linear Time
// Approximations for Cut Problems via Fair Cuts").
//
// Both methods iterate with practical constants. An exact flow on each side then checks the cut and
// gives the witness. If it fails, the iteration goes on with half the slack.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <faircut/fair/cut.hpp>
#include <faircut/fair/detail/pruning_loop.hpp>
#include <faircut/fair/detail/reduction.hpp>
#include <faircut/fair/detail/residual_loop.hpp>
#include <faircut/fair/detail/witness.hpp>
#include <faircut/flow/max_flow.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

enum class FairMethod : std::uint8_t {
  residual,     ///< Li and Li's loop over flows in residual graphs. The faster by far.
  almost_fair,  ///< Li, Nanongkai, Panigrahi and Saranurak's loop over ALMOSTFAIR.
};

namespace method {

/// The options of fair_cut, and the tag of each algorithm that runs on fair cuts.
struct Fair {
  double eps = 0.1;  ///< Above 0, and at most 1.
  FairMethod fair_method = FairMethod::residual;
  int lanes = 0;  ///< Floats to an instruction: 1, 4, 8, or 0 for the most. The result is the same.
};

}  // namespace method

namespace detail {

inline const char* name(FairMethod method) {
  return method == FairMethod::residual ? "residual" : "almost-fair";
}

inline Stats fair_stats(const char* method) {
  return {method, {{"rounds", 0}, {"max_flows", 0}, {"failed_checks", 0}, {"repairs", 0}}};
}

inline void check_options(const method::Fair& options) {
  if (!(options.eps > 0 && options.eps <= 1))
    throw std::invalid_argument("eps must be above 0 and at most 1");
  if (options.lanes != 0 && options.lanes != 1 && options.lanes != 4 && options.lanes != 8) {
    throw std::invalid_argument("lanes must be 0, 1, 4 or 8");
  }
}

// Tightens the loop until `is_fair` accepts its side, from a slack of `eps` down to `least_slack`,
// where single precision and patience end.
template <class Loop, class IsFair>
bool tighten(Loop&& loop, double eps, double least_slack, const IsFair& is_fair, Stats& stats,
             const Run& run) {
  for (double slack = std::max(eps, 0.01); slack >= least_slack; slack /= 2) {
    if (is_fair(loop.improve(slack, stats, run))) return true;
    stats.add("failed_checks");
  }
  return false;
}

// The source side of a (1 + gamma)-fair cut of `g`, which `reduction` is of. The iteration first
// aims at options.eps, which may be looser. `flow`, unless null, receives the witness in whole
// units.
template <WholeWeight W>
Mask fair_side(const Graph<W>& g, std::span<const Vertex> sources, std::span<const Vertex> sinks,
               const Reduction& reduction, const method::Fair& options, double gamma,
               std::vector<double>* flow, Stats& stats, const Run& run) {
  stats.add("fair_cuts");
  run.check();
  const Graph<W> reduced = contract(g, reduction.part, reduction.inner + 2, run);
  run.check();
  const Vertex source = reduction.inner;
  const Vertex sink = source + 1;
  Mask side;
  const auto is_fair = [&](const Mask& candidate) {
    side = reduction.lift(candidate);
    const auto check = [&](const Graph<W>& graph, const Mask& near, std::span<const Vertex> from,
                           std::span<const Vertex> to) {
      return serves(graph, near, 1 / (1 + gamma), gamma / 32,
                    {{from, flagged(near, false)}, {flagged(near), to}}, flow, stats, run);
    };
    return flow != nullptr ? check(g, side, sources, sinks)
                           : check(reduced, candidate, {&source, 1}, {&sink, 1});
  };
  if (options.fair_method == FairMethod::residual
          ? tighten(ResidualLoop(reduced, options.lanes, run), options.eps, 2e-4, is_fair, stats,
                    run)
          : tighten(PruningLoop<W>(reduced, options.lanes, run), options.eps, 2e-3, is_fair, stats,
                    run)) {
    return side;
  }
  // A minimum cut is 1-fair.
  stats.add("repairs");
  stats.add("max_flows");
  FlowEngine<W> engine(reduced, run);
  engine.solve({&source, 1}, {&sink, 1}, run);
  if (!is_fair(engine.source_side(run))) throw std::logic_error("a minimum cut was not fair");
  return side;
}

}  // namespace detail

/// Effect: a (1 + eps)-fair cut between the sets, and the flow that proves it.
/// Throws: std::invalid_argument as max_flow does, and for options out of range.
/// Cost: O(m) for each round, and two exact flows for each check. The rounds grow as 1/eps for
///   FairMethod::residual, and as 1/eps^2 for each call of ALMOSTFAIR.
template <WholeWeight W>
FairCut<W> fair_cut(const Graph<W>& g, std::span<const Vertex> sources,
                    std::span<const Vertex> sinks, const method::Fair& options = {},
                    const Run& run = {}) {
  detail::check_options(options);
  detail::check_source_and_sink(g, sources, sinks);
  detail::Progress progress(run, 1);
  const detail::Reduction reduction = detail::reduce(g, sources, sinks, 1, run);
  if (reduction.unbounded)
    throw std::invalid_argument("no cut is fair: infinite edges join source and sink");
  Stats stats = detail::fair_stats(detail::name(options.fair_method));
  std::vector<double> flow;
  const detail::Mask side =
      detail::fair_side(g, sources, sinks, reduction, options, options.eps, &flow, stats, run);
  FairCut<W> cut{detail::cut_of_mask(g, side, std::move(stats)), std::move(flow)};
  for (const EdgeId e : cut.edge_ids) {
    if (g.weight(e) > 0)
      cut.fairness =
          std::max(cut.fairness, static_cast<double>(g.weight(e)) / std::abs(cut.flow[e]));
  }
  detail::to_real(g, 1, cut.flow);
  progress.finish();
  return cut;
}

template <WholeWeight W>
FairCut<W> fair_cut(const Graph<W>& g, Vertex source, Vertex sink, const method::Fair& options = {},
                    const Run& run = {}) {
  return fair_cut(g, {&source, 1}, {&sink, 1}, options, run);
}

}  // namespace faircut
