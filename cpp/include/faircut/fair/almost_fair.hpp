// ALMOSTFAIR: Theorem 4.1 of Li, Nanongkai, Panigrahi and Saranurak, "Near-Linear Time
// Approximations for Cut Problems via Fair Cuts".
//
// Given one side of a cut and a sink in it, prune the side until the sink can take nearly all that
// the cut's edges can bring. What is pruned is joined to the outside more strongly than to the
// rest, so moving it across makes the cut smaller. detail/pruner.hpp has the rounds. The paper only
// shows that the flow exists; here an exact flow finds it, and so checks the pruning.
#pragma once

#include <faircut/fair/detail/pruner.hpp>
#include <faircut/fair/detail/reduction.hpp>
#include <faircut/fair/detail/witness.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

struct AlmostFair {
  std::vector<Vertex> pruned{};  ///< Rising.
  std::vector<double> flow{};    ///< One for each edge, positive from u to v, in real units.
  Stats stats{};
};

namespace detail {

// The graph without the edges that have no end in what is kept.
template <WholeWeight W>
Graph<W> edges_at(const Graph<W>& g, const Mask& kept) {
  std::vector<W> weights(g.num_edges());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if (kept[g.edge(e).u] != 0 || kept[g.edge(e).v] != 0) weights[e] = g.weight(e);
  }
  return {g.num_vertices(), {g.edges().begin(), g.edges().end()}, std::move(weights), g.scale()};
}

}  // namespace detail

/// Effect: a pruned set P of `side`, without a sink, whose weight to the rest of the side is at
///   most 1 - beta of its weight to the outside. And a flow of congestion 1 + eps, in which each
///   edge from the outside to that rest brings 1 - beta of its capacity, which ends at the sinks or
///   in P.
/// Throws: std::invalid_argument for an unknown vertex, no sink or one outside `side`, eps outside
///   [0.001, 1], beta outside [0, 1), or infinite edges that join a sink to the outside.
/// Cost: O(1 / eps²) rounds of O(m), O(m + n log n) for each deletion, and an exact flow.
template <WholeWeight W>
AlmostFair almost_fair(const Graph<W>& g, std::span<const Vertex> side,
                       std::span<const Vertex> sinks, double eps, double beta,
                       const Run& run = {}) {
  if (!(beta >= 0 && beta < 1)) throw std::invalid_argument("beta must be at least 0 and below 1");
  if (sinks.empty()) throw std::invalid_argument("the sink holds no vertex");
  detail::check_vertices(g, side, "vertex");
  detail::check_vertices(g, sinks, "sink");
  const detail::Mask inside = detail::make_mask(g.num_vertices(), side);
  for (const Vertex t : sinks) {
    if (inside[t] == 0)
      throw std::invalid_argument("sink " + detail::name(t) + " is not in the side");
  }
  detail::Progress progress(run, 1);
  const std::vector<Vertex> outside = detail::flagged(inside, false);
  const detail::Reduction reduction = detail::reduce(g, outside, sinks, 1, run);
  if (reduction.unbounded)
    throw std::invalid_argument("infinite edges join the sink to the outside");
  run.check();
  const Graph<W> reduced = detail::contract(g, reduction.part, reduction.inner + 2, run);

  AlmostFair result{.stats = {"almost-fair", {{"max_flows", 0}}}};
  detail::until_checked(eps, result.stats, [&](double slack) {
    detail::Mask gone = detail::Pruner(reduced, beta, 0, run).prune(slack, result.stats, run);
    gone[reduction.inner] = 1;
    detail::Mask kept = inside;
    result.pruned.clear();
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      if (inside[v] != 0 && gone[reduction.part[v]] != 0) kept[v] = 0, result.pruned.push_back(v);
    }
    std::vector<Vertex> ends = result.pruned;
    ends.insert(ends.end(), sinks.begin(), sinks.end());
    return detail::serves(detail::edges_at(g, kept), inside, (1 - beta) / (1 + eps), 0,
                          {{outside, ends}}, &result.flow, result.stats, run);
  });
  detail::to_real(g, 1 + eps, result.flow);
  progress.finish();
  return result;
}

}  // namespace faircut
