// Checks the results of the local flows against the statements of Henzinger, Rao and Wang ("Local
// Flow Partitioning for Faster Edge Connectivity"). Flows are doubles, and hold to a relative 1e-9.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <faircut/flow/local_results.hpp>
#include <faircut/verify/cut.hpp>
#include <limits>
#include <numeric>
#include <span>
#include <string>
#include <vector>

namespace faircut {
namespace detail {

inline constexpr double flow_rounding = 1e-9;

inline void demand_at(bool holds, Vertex v, const char* fault) {
  if (!holds) throw VerificationError(name(v) + " " + fault);
}

// A local flow spread out over all the vertices, in real units.
struct Ledger {
  std::vector<double> degree, held;
  std::vector<double> arrived;  // supply and inflow, less outflow
  std::vector<double> error;    // what rounding may add to either
};

template <WholeWeight W>
Ledger checked_ledger(const Graph<W>& g, std::span<const Supply> supply, const LocalFlow<W>& flow,
                      double capacity) {
  const auto known = [&](Vertex v) { return g.has_vertex(v); };
  if (flow.held.size() != flow.vertices.size() || flow.flow.size() != flow.edge_ids.size() ||
      !std::ranges::all_of(flow.vertices, known) ||
      !std::ranges::all_of(supply, known, &Supply::vertex)) {
    throw VerificationError("the flow's lists do not fit each other, or the graph");
  }
  if (flow.cut.has_value() != (flow.outcome == FlowOutcome::cut)) {
    throw VerificationError("the outcome does not say whether there is a cut");
  }
  const std::vector<double> zeros(g.num_vertices());
  Ledger ledger{{}, zeros, zeros, {}};
  for (const W degree : g.degrees()) ledger.degree.push_back(g.scale().to_real(degree));
  ledger.error = ledger.degree;
  for (const auto& [v, amount] : supply) ledger.arrived[v] += amount, ledger.error[v] += amount;
  for (std::size_t i = 0; i < flow.held.size(); ++i) ledger.held[flow.vertices[i]] += flow.held[i];
  Mask listed(g.num_edges());
  for (std::size_t i = 0; i < flow.flow.size(); ++i) {
    const EdgeId e = flow.edge_ids[i];
    if (e < 0 || e >= g.num_edges() || listed[e]++ != 0) {
      throw VerificationError("edge " + std::to_string(e) + " is unknown, or listed twice");
    }
    const auto [u, v] = g.edge(e);
    const double size = std::abs(flow.flow[i]);
    if (!(size <= capacity * g.scale().to_real(g.weight(e)) * (1 + flow_rounding))) {
      throw VerificationError(name(e, g.edge(e)) + " carries more than it may");
    }
    ledger.arrived[u] -= flow.flow[i], ledger.arrived[v] += flow.flow[i];
    ledger.error[u] += size, ledger.error[v] += size;
  }
  for (double& error : ledger.error) error *= flow_rounding;
  return ledger;
}

// Theorem 3.1 (3a), with the lightest edge as the unit of weight.
template <WholeWeight W>
void check_level_cut(const Graph<W>& g, const LocalCut<W>& cut, double height, double share) {
  W lightest = g.volume();
  for (const W w : g.weights()) lightest = w > 0 ? std::min(lightest, w) : lightest;
  const double size = static_cast<double>(g.volume()) / static_cast<double>(lightest);
  if (cut.conductance > 20 * std::log(size) / height + share) {
    throw VerificationError("the cut's conductance is above the bound of Theorem 3.1");
  }
}

}  // namespace detail

/// Effect: proves that the cut and its conductance are as stated, and that its side holds the
///   seeds. Returns the side's volume.
/// Throws: VerificationError.
/// Cost: O(n + m).
template <WholeWeight W>
W verify_local_cut(const Graph<W>& g, std::span<const Vertex> seeds, const LocalCut<W>& cut,
                   double tolerance = 0) {
  const auto weight = static_cast<double>(verify_cut(g, cut, tolerance));
  const detail::Mask inside = detail::make_mask(g.num_vertices(), cut.side);
  for (const Vertex v : seeds) {
    detail::demand_at(g.has_vertex(v) && inside[v] != 0, v, "is a seed, but is not on the side");
  }
  W volume = 0;
  for (const Vertex v : cut.side) volume += g.degrees()[v];
  const double conductance = weight / static_cast<double>(std::min(volume, g.volume() - volume));
  if (!(std::abs(cut.conductance - conductance) <= detail::flow_rounding * conductance)) {
    throw VerificationError("the conductance is given as " + std::to_string(cut.conductance) +
                            ", but is " + std::to_string(conductance));
  }
  return volume;
}

/// Effect: proves that the preflow is within its limits, that it agrees with its levels as in
///   Lemma 3.7, and that its outcome is as in Theorem 3.1.
/// Throws: VerificationError.
/// Cost: O(n + m).
template <WholeWeight W>
void verify_unit_flow(const Graph<W>& g, std::span<const Supply> supply,
                      const UnitFlowOptions& options, const UnitFlow<W>& flow,
                      double tolerance = 0) {
  const auto [degree, held, arrived, error] =
      detail::checked_ledger(g, supply, flow, options.capacity);
  if (flow.levels.size() != flow.vertices.size()) throw VerificationError("a level is missing");
  std::vector<std::int32_t> level(g.num_vertices());
  for (std::size_t i = 0; i < flow.levels.size(); ++i) level[flow.vertices[i]] = flow.levels[i];
  detail::Mask inside(g.num_vertices());
  if (flow.cut) {
    verify_local_cut(g, {}, *flow.cut, tolerance);
    detail::check_level_cut(g, *flow.cut, options.height, options.ceiling / options.capacity);
    inside = detail::make_mask(g.num_vertices(), flow.cut->side);
  }
  const bool saturated = flow.outcome == FlowOutcome::saturated;
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    detail::demand_at(std::abs(held[v] - arrived[v]) <= error[v] && held[v] >= -error[v], v,
                      "does not hold what the flow leaves there");
    const bool may_exceed = level[v] == options.height && (saturated || inside[v] != 0);
    detail::demand_at(held[v] <= (may_exceed ? options.ceiling : 1) * degree[v] + error[v], v,
                      "holds more than it may");
    const bool must_be_full = level[v] > 0 || saturated || inside[v] != 0;
    detail::demand_at(!must_be_full || held[v] >= degree[v] - error[v], v, "is not full");
  }
}

/// Effect: proves that the preflow is within its limits, and its outcome as in Lemma 3.5. Of
///   `routed`, it proves that each amount is within its supply and that they add up to what is
///   held.
/// Throws: VerificationError.
/// Cost: O(n + m).
template <WholeWeight W>
void verify_excess_scaling(const Graph<W>& g, std::span<const Supply> supply,
                           const ScalingOptions& options, const ScaledFlow<W>& flow,
                           double tolerance = 0) {
  if (flow.routed.size() != supply.size() || flow.outcome == FlowOutcome::saturated) {
    throw VerificationError("this is no result of excess scaling");
  }
  double total = 0;
  double heap = 1;
  for (std::size_t i = 0; i < supply.size(); ++i) {
    const auto [v, amount] = supply[i];
    detail::demand_at(g.has_vertex(v) && flow.routed[i] >= 0 && flow.routed[i] <= amount, v,
                      "has more routed than it supplies");
    total += amount;
    if (amount > 0) heap = std::max(heap, amount / g.scale().to_real(g.degrees()[v]));
  }
  const auto [degree, held, arrived, error] =
      detail::checked_ledger(g, supply, flow, options.capacity * heap);
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    // Phases may cancel each other's flow, so the error goes by the largest that one could carry.
    detail::demand_at(held[v] >= -error[v] && held[v] <= arrived[v] + error[v] * heap, v,
                      "holds more than the flow leaves there");
    detail::demand_at(flow.cut || held[v] <= degree[v] + error[v], v, "holds more than it may");
  }
  const double kept = std::reduce(held.begin(), held.end());
  const double slack = detail::flow_rounding * total + std::reduce(error.begin(), error.end());
  if (!(std::abs(std::reduce(flow.routed.begin(), flow.routed.end()) - kept) <= slack)) {
    throw VerificationError("what is routed does not add up to what is held");
  }
  if (!flow.cut) {
    if (kept < (1 - options.tau) * total - slack) throw VerificationError("too much was dropped");
    return;
  }
  const auto volume = static_cast<double>(verify_local_cut(g, {}, *flow.cut, tolerance));
  if (2 * volume > static_cast<double>(g.volume()) * (1 + detail::flow_rounding)) {
    throw VerificationError("the cut is given by its side of more volume");
  }
  detail::check_level_cut(g, *flow.cut, options.height, 2 / options.capacity);
}

}  // namespace faircut
