// Checks a fair cut by its witness alone. A feasible flow that fills every cut edge to 1/alpha has
// a value of 1/alpha of the cut, so this also proves the cut within alpha of the minimum.
#pragma once

#include <algorithm>
#include <cmath>
#include <faircut/fair/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/verify/cut.hpp>
#include <faircut/verify/error.hpp>
#include <span>
#include <string>
#include <vector>

namespace faircut {
namespace detail {

inline constexpr double witness_precision = 1e-9;

template <WholeWeight W>
void check_witness_is_a_flow(const Graph<W>& g, const Mask& is_terminal,
                             std::span<const double> flow) {
  if (std::ssize(flow) != g.num_edges())
    throw VerificationError("the witness does not give each edge a flow");
  std::vector<double> net(g.num_vertices());
  std::vector<double> gross(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const auto [u, v] = g.edge(e);
    const double amount = std::abs(flow[e]);
    if (!std::isfinite(amount) ||
        amount > (1 + witness_precision) * g.scale().to_real(g.weight(e))) {
      throw VerificationError("the witness exceeds the capacity of " + name(e, g.edge(e)));
    }
    if (u != v) net[u] += flow[e], net[v] -= flow[e], gross[u] += amount, gross[v] += amount;
  }
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (is_terminal[v] == 0 && !(std::abs(net[v]) <= witness_precision * gross[v])) {
      throw VerificationError("the witness is not conserved at " + name(v));
    }
  }
}

}  // namespace detail

/// Effect: checks the cut as verify_cut does, that it parts the sources from the sinks, and that
///   the witness is a feasible flow with the stated fairness, at most 1 + eps. The witness must
///   hold to a relative 1e-9: of each edge's capacity, and of the flow through each vertex.
/// Throws: VerificationError; std::invalid_argument for an unknown source or sink.
/// Cost: O(n + m).
template <WholeWeight W>
void verify_fair_cut(const Graph<W>& g, std::span<const Vertex> sources,
                     std::span<const Vertex> sinks, double eps, const FairCut<W>& cut,
                     double tolerance = 0) {
  detail::check_vertices(g, sources, "source");
  detail::check_vertices(g, sinks, "sink");
  verify_cut(g, cut, tolerance);
  const detail::Mask inside = detail::make_mask(g.num_vertices(), cut.side);
  detail::Mask is_terminal(g.num_vertices());
  for (const Vertex s : sources) {
    if (inside[s] == 0) throw VerificationError("the side lacks the source " + detail::name(s));
    is_terminal[s] = 1;
  }
  for (const Vertex t : sinks) {
    if (inside[t] != 0) throw VerificationError("the side holds the sink " + detail::name(t));
    is_terminal[t] = 1;
  }
  detail::check_witness_is_a_flow(g, is_terminal, cut.flow);
  double fairness = 1;
  for (const EdgeId e : cut.edge_ids) {
    if (g.weight(e) == 0) continue;
    const double outward = inside[g.edge(e).u] != 0 ? cut.flow[e] : -cut.flow[e];
    const double ratio = g.scale().to_real(g.weight(e)) / outward;
    if (!(outward > 0 && ratio <= (1 + eps) * (1 + detail::witness_precision))) {
      throw VerificationError("the cut is not shown to be fair: the witness does not fill " +
                              detail::name(e, g.edge(e)) + " to 1/(1+eps)");
    }
    fairness = std::max(fairness, ratio);
  }
  if (!(std::abs(cut.fairness - fairness) <= detail::witness_precision * fairness)) {
    throw VerificationError("the fairness is given as " + std::to_string(cut.fairness) +
                            ", but is " + std::to_string(fairness));
  }
}

}  // namespace faircut
