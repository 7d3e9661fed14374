// Checks maximum flows and minimum cuts between two sets, by duality.
//
// A feasible flow that fills every edge out of a side proves both optimal, and the vertices that
// its spare capacity reaches from the sources are the smallest such side. A cut comes without a
// flow, so the engine is asked for one. That flow is checked like any other: the engine is not
// trusted.
#pragma once

#include <cmath>
#include <cstddef>
#include <faircut/flow/max_flow.hpp>
#include <faircut/verify/cut.hpp>
#include <faircut/verify/detail/claims.hpp>
#include <faircut/verify/error.hpp>
#include <span>
#include <string>
#include <vector>

namespace faircut {
namespace detail {

// Checks capacities and conservation, and returns what leaves the sources.
template <WholeWeight W>
W checked_flow_value(const Graph<W>& g, std::span<const Vertex> sources,
                     std::span<const Vertex> sinks, std::span<const W> flow, double tolerance) {
  if (std::ssize(flow) != g.num_edges()) throw VerificationError("each edge needs one flow");
  std::vector<W> outflow(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const W most = g.weight(e) + static_cast<W>(tolerance * static_cast<double>(g.weight(e)));
    if (flow[e] > most || flow[e] < -most) {
      throw VerificationError(name(e, g.edge(e)) + " carries more than its weight");
    }
    outflow[g.edge(e).u] += flow[e];
    outflow[g.edge(e).v] -= flow[e];
  }
  W value = 0;
  for (const Vertex s : sources) value += outflow[s], outflow[s] = 0;
  for (const Vertex t : sinks) outflow[t] = 0;
  const double slack = tolerance * std::abs(static_cast<double>(value));
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (std::abs(static_cast<double>(outflow[v])) > slack) {
      throw VerificationError("the flow is not conserved at " + name(v));
    }
  }
  return value;
}

// Checks all but that the cut is least, and returns its exact value.
template <WholeWeight W>
W checked_st_cut(const Graph<W>& g, std::span<const Vertex> sources, std::span<const Vertex> sinks,
                 const Cut<W>& cut, double tolerance) {
  check_source_and_sink(g, sources, sinks);
  const W value = verify_cut(g, cut, tolerance);
  const Mask inside = make_mask(g.num_vertices(), cut.side);
  for (const Vertex s : sources) {
    if (inside[s] == 0) throw VerificationError("the side lacks the source " + name(s));
  }
  for (const Vertex t : sinks) {
    if (inside[t] != 0) throw VerificationError("the side holds the sink " + name(t));
  }
  return value;
}

// `flow` is an exact maximum flow, or empty if every cut is infinite.
template <WholeWeight W>
void expect_smallest_side(const Graph<W>& g, std::span<const Vertex> sources,
                          std::span<const Vertex> side, std::span<const W> flow, const Run& run) {
  Mask reached = make_mask(g.num_vertices(), sources);
  std::vector<Vertex> stack(sources.begin(), sources.end());
  while (!flow.empty() && !stack.empty()) {
    run.check();
    const Vertex u = stack.back();
    stack.pop_back();
    for (const auto [x, e] : g.adjacency()[u]) {
      const W leaving = g.edge(e).u == u ? flow[e] : -flow[e];
      if (reached[x] == 0 && leaving < g.weight(e)) reached[x] = 1, stack.push_back(x);
    }
  }
  for (const Vertex v : side) {
    if (reached[v] == 0) {
      throw VerificationError("the side is not the smallest: a minimum cut leaves out " + name(v));
    }
  }
}

}  // namespace detail

/// Effect: proves that `cut` is the minimum cut between the sets with the smallest source side.
/// Only
///   its stated value may be off, by a relative `tolerance`.
/// Throws: VerificationError; std::invalid_argument as min_st_cut.
/// Cost: one maximum flow.
template <WholeWeight W>
void verify_min_st_cut(const Graph<W>& g, std::span<const Vertex> sources,
                       std::span<const Vertex> sinks, const Cut<W>& cut, double tolerance = 0,
                       const Run& run = {}) {
  const W value = detail::checked_st_cut(g, sources, sinks, cut, tolerance);
  detail::FlowEngine<W> engine(g, run);
  engine.solve(sources, sinks, run);
  std::vector<W> flow = engine.edge_flows(run);
  const W least = detail::checked_flow_value<W>(g, sources, sinks, flow, 0);
  if (!detail::at_most(g, value, least)) {
    throw VerificationError("the cut weighs " + detail::show(g, value) + ", but the minimum is " +
                            detail::show(g, least));
  }
  if (g.scale().is_infinite(least)) flow.clear();
  detail::expect_smallest_side<W>(g, sources, cut.side, flow, run);
}

/// Effect: proves that `flow` is feasible and as large as its cut, and that the cut is
/// min_st_cut's.
///   Capacities, conservation and values hold to a relative `tolerance`.
/// Throws: VerificationError; std::invalid_argument as min_st_cut.
/// Cost: O(n + m), and one maximum flow if `tolerance` is above 0.
template <WholeWeight W>
void verify_max_flow(const Graph<W>& g, std::span<const Vertex> sources,
                     std::span<const Vertex> sinks, const Flow<W>& flow, double tolerance = 0,
                     const Run& run = {}) {
  const W cut = detail::checked_st_cut(g, sources, sinks, flow.cut, tolerance);
  if (g.scale().is_infinite(cut)) throw VerificationError("the flow's cut is infinite");
  const W value = detail::checked_flow_value<W>(g, sources, sinks, flow.flow, tolerance);
  detail::expect_equal(g, flow.value, value, tolerance, "the flow's value");
  if (!detail::at_most(g, cut, value, tolerance)) {
    throw VerificationError("the flow of " + detail::show(g, value) + " does not fill its cut of " +
                            detail::show(g, cut));
  }
  if (tolerance > 0) {
    verify_min_st_cut(g, sources, sinks, flow.cut, tolerance, run);
  } else {
    detail::expect_smallest_side<W>(g, sources, flow.cut.side, flow.flow, run);
  }
}

}  // namespace faircut
