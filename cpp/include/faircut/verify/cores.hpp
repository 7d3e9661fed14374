// Checks contracted cores, and the minimum cut of a directed graph, by flows between pairs.
#pragma once

#include <cstdint>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/verify/cut.hpp>
#include <faircut/verify/min_cut.hpp>
#include <utility>
#include <vector>

namespace faircut {

/// Effect: proves that each vertex is better connected to the first of its part than `cut` weighs,
///   so that no minimum cut splits a part.
/// Throws: VerificationError.
/// Cost: a bounded flow for each vertex that is not the first of its part, or check.max_flows.
template <WholeWeight W>
void verify_cores(const Graph<W>& g, const Partition<W>& cores, const Cut<W>& cut,
                  const MinCutCheck& check = {}, const Run& run = {}) {
  verify_partition(g, cores, check.tolerance);
  const W known = verify_cut(g, cut, check.tolerance);
  std::vector<Vertex> first(cores.num_parts, -1);
  std::vector<Vertex> others;
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    const Vertex part = cores.membership[v];
    if (part < 0) throw VerificationError(detail::name(v) + " is in no part");
    if (first[part] >= 0) others.push_back(v);
    if (first[part] < 0) first[part] = v;
  }
  detail::sample_flows<W>(g, others, check, run, [&](Vertex v, detail::FlowEngine<W>& engine) {
    const Vertex u = first[cores.membership[v]];
    const W value = engine.solve({&u, 1}, {&v, 1}, run, known + 1);
    if (value > known) return;
    throw VerificationError(detail::name(u) + " and " + detail::name(v) +
                            " are contracted, but a cut of " + detail::show(g, value) +
                            " parts them");
  });
}

/// Effect: proves that the cut lists the arcs that leave its side, and that no fewer leave any.
///   Each edge is one arc, from u to v, whatever its weight.
/// Throws: VerificationError.
/// Cost: n bounded flows, or check.max_flows.
template <WholeWeight W>
void verify_directed_min_cut(const Graph<W>& g, const Cut<W>& cut, const MinCutCheck& check = {},
                             const Run& run = {}) {
  const detail::Mask inside = detail::checked_side(g, cut.side);
  const W weight = detail::weigh_listed_edges(
      g, cut.edge_ids, [&](Edge e) { return inside[e.u] != 0 && inside[e.v] == 0; });
  detail::expect_equal(g, cut.value, weight, check.tolerance, "the cut's value");

  // Join each vertex to a new sink by its surplus of leaving arcs, or to a new source by its
  // shortfall. An undirected cut is then twice the arcs that leave, plus the total surplus.
  const Vertex n = g.num_vertices();
  std::vector<Edge> edges(g.edges().begin(), g.edges().end());
  std::vector<std::int64_t> weights(edges.size(), 1);
  std::vector<std::int64_t> surplus(n);
  for (const auto [u, v] : edges) ++surplus[u], --surplus[v];
  std::int64_t least = 2 * std::ssize(cut.edge_ids);
  for (Vertex v = 0; v < n; ++v) {
    edges.push_back({v, surplus[v] > 0 ? n + 1 : n});
    weights.push_back(std::abs(surplus[v]));
    least += std::max<std::int64_t>(surplus[v], 0);
  }
  const auto flow_to_next = [&](Vertex v, detail::FlowEngine<std::int64_t>& engine) {
    const std::vector<Vertex> sources{v, n};
    const std::vector<Vertex> sinks{(v + 1) % n, n + 1};
    if (engine.solve(sources, sinks, run, least) == least) return;
    throw VerificationError("fewer arcs part " + detail::name(v) + " from " +
                            detail::name(sinks[0]));
  };
  detail::sample_flows<std::int64_t>(Graph<>(n + 2, std::move(edges), std::move(weights)),
                                     detail::numbers_below(n), check, run, flow_to_next);
}

}  // namespace faircut
