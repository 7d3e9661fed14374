// Unit-Flow: spreads a supply until each vertex holds at most its degree, or finds a cut of low
// conductance in the way (Henzinger, Rao and Wang, "Local Flow Partitioning for Faster Edge
// Connectivity", §3.1). An edge of weight c counts as c parallel edges.
#pragma once

#include <cmath>
#include <faircut/flow/detail/local_graph.hpp>
#include <faircut/flow/local_results.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

/// Effect: a preflow, with one of Theorem 3.1's outcomes. Each vertex on a cut's side holds between
///   1 and `ceiling` times its degree, and each other vertex at most its degree. With whole weights
///   that add up to m, the conductance is at most 20 ln(2m) / height + ceiling / capacity.
/// Throws: std::invalid_argument for an infinite weight, an option out of range, or a supply that
///   is negative or above `ceiling` times its vertex's degree.
/// Cost: O(ceiling · supply · height) with unit weights, once g has its adjacency and degrees.
template <WholeWeight W>
UnitFlow<W> unit_flow(const Graph<W>& g, std::span<const Supply> supply,
                      const UnitFlowOptions& options, const Run& run = {}) {
  detail::check_flow_limits(options.capacity, options.height);
  if (!(options.ceiling >= 2 && options.ceiling <= 0x1p200)) {
    throw std::invalid_argument("ceiling must be between 2 and 2^200");
  }
  detail::LocalView view = detail::view_of(g);
  const std::vector<double> amounts = detail::enter_supply(g, supply, view);
  for (Vertex v = 0; v < std::ssize(amounts); ++v) {
    if (amounts[v] <= options.ceiling * view.network().volume[v] * detail::rounding_room) continue;
    throw std::invalid_argument("the supply at " + detail::name(supply[v].vertex) +
                                " is above ceiling times its degree: see excess_scaling");
  }
  view.solve(amounts, {options.capacity, options.height, options.ceiling}, run);

  const detail::UnitFlowEngine& engine = view.engine();
  std::vector<double> held;
  held.reserve(view.network().size());
  for (Vertex v = 0; v < view.network().size(); ++v) held.push_back(view.mass(v));
  std::vector<double> flow;
  engine.edge_flows(flow);
  const bool saturated = engine.has_excess() && view.all_full();
  std::vector<Vertex> side;
  if (engine.has_excess() && !saturated) side = view.cut(engine.labels()).side;
  UnitFlow<W> result{
      detail::local_flow_of(g, view, std::move(held), flow, std::move(side), "unit-flow"),
      engine.labels()};
  if (saturated) result.outcome = FlowOutcome::saturated;
  return result;
}

}  // namespace faircut
