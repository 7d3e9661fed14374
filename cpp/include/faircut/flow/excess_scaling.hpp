// Excess scaling: Unit-Flow for a supply that is heaped on few vertices (Henzinger, Rao and Wang,
// "Local Flow Partitioning for Faster Edge Connectivity", §3.2).
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/flow/detail/local_graph.hpp>
#include <faircut/flow/detail/scaling_phases.hpp>
#include <faircut/flow/local_results.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

/// Effect: spreads all but a share tau of the supply so that no vertex holds more than its degree,
///   or finds a cut as unit_flow does with a ceiling of 2, and gives its side of less volume. An
///   edge carries at most capacity · max(1, supply / degree over all vertices) times its weight.
/// Throws: as unit_flow, and for a supply that adds up to more than the graph's volume.
/// Cost: O(supply · height) with unit weights; with a cut, about its volume times the height.
template <WholeWeight W>
ScaledFlow<W> excess_scaling(const Graph<W>& g, std::span<const Supply> supply,
                             const ScalingOptions& options, const Run& run = {}) {
  detail::check_flow_limits(options.capacity, options.height);
  if (!(options.tau > 0 && options.tau < 1)) {
    throw std::invalid_argument("tau must be above 0 and below 1");
  }
  detail::LocalView view = detail::view_of(g);
  const std::vector<double> amounts = detail::enter_supply(g, supply, view);
  const auto volume = static_cast<double>(g.volume());
  if (std::reduce(amounts.begin(), amounts.end()) > volume * detail::rounding_room) {
    throw std::invalid_argument("the supply adds up to more than the graph's volume");
  }
  detail::ScalingPhases phases(std::move(view), amounts, {options.capacity, options.height},
                               options.tau);
  while (!phases.finished()) phases.step(run);

  std::vector<Vertex> side = phases.cut().side;
  if (phases.cut().volume > volume / 2) {
    const detail::Mask larger = detail::make_mask(g.num_vertices(), side);
    side.clear();
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      if (larger[v] == 0) side.push_back(v);
    }
  }
  ScaledFlow<W> result{detail::local_flow_of(g, phases.view(), phases.held(), phases.flow(),
                                             std::move(side), "excess-scaling")};
  const std::vector<double> survival = phases.survival();
  for (std::size_t i = 0; i < supply.size(); ++i) {
    result.routed.push_back(std::min(survival[i], 1.0) * supply[i].amount);
  }
  return result;
}

}  // namespace faircut
