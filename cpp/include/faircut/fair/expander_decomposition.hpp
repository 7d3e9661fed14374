// Expander decomposition over fair cuts (Li, Nanongkai, Panigrahi and Saranurak, "Near-Linear Time
// Approximations for Cut Problems via Fair Cuts", Section 8).
//
// Cut-matching and trimming ask for a flow or a bottleneck. A fair cut is both at once: the supply
// beyond it is nearly all routed, and the side before it supplies more than can leave. So it stands
// in for Unit-Flow, whose cost grows with 1 / phi.
#pragma once

#include <faircut/expander/expander_decomposition.hpp>
#include <faircut/fair/detail/cut_router.hpp>
#include <faircut/fair/fair_cut.hpp>
#include <faircut/graph/partition.hpp>
#include <span>
#include <vector>

namespace faircut {
namespace detail {

struct FairSolve {
  method::Fair options;

  [[nodiscard]] double fairness() const { return 1 + options.eps; }

  template <WholeWeight W>
  Mask operator()(const Graph<W>& g, Vertex source, Vertex sink, std::vector<double>& flow,
                  Stats& stats, const Run& run) const {
    Stats own;
    const Reduction reduction = reduce<W>(g, {&source, 1}, {&sink, 1}, 1, run);
    Mask side =
        fair_side<W>(g, {&source, 1}, {&sink, 1}, reduction, options, options.eps, &flow, own, run);
    // The game has rounds of its own.
    for (const auto& [name, count] : own.counts)
      stats.add(name == "rounds" ? "fair_rounds" : name, count);
    return side;
  }
};

}  // namespace detail

/// Effect: as expander_decomposition, with a (1 + eps)-fair cut for each flow.
/// Throws: as expander_decomposition, and std::invalid_argument for eps outside (0, 0.25].
/// Cost: O(log n) fair cuts in each game, and one game for each piece of the recursion.
template <WholeWeight W>
Partition<W> expander_decomposition(const Graph<W>& g, double phi, std::span<const double> demands,
                                    const method::Fair& options, const Run& run = {}) {
  detail::check_options(options);
  // The game leaves a factor of 2 to its flows, and these lose (1 + eps)².
  if (options.eps > 0.25) throw std::invalid_argument("eps must be at most 0.25 for expanders");
  return detail::decompose_graph(g, phi, demands, detail::CutRouter(detail::FairSolve{options}),
                                 "fair", run);
}

template <WholeWeight W>
Partition<W> expander_decomposition(const Graph<W>& g, double phi, const method::Fair& options,
                                    const Run& run = {}) {
  return expander_decomposition(g, phi, {}, options, run);
}

}  // namespace faircut
