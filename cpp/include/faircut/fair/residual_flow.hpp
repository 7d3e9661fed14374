// An approximate flow in a residual graph: Theorem 4 of Li and Li, "A Simple and Fast Algorithm for
// Fair Cuts".
//
// A residual graph is directed, and no fast approximation is known for those. But what the flow
// leaves unrouted need only be small in the undirected graph, which a congestion approximator
// measures. detail/residual_solver.hpp has the iteration, and an exact flow checks what is left.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/fair/detail/float_graph.hpp>
#include <faircut/fair/detail/reduction.hpp>
#include <faircut/fair/detail/residual_solver.hpp>
#include <faircut/fair/detail/witness.hpp>
#include <faircut/flow/max_flow.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

/// Either a cut, or a flow. Numbers are in real units.
struct ResidualFlow {
  std::vector<Vertex> side{};  ///< The source side of the cut, rising; empty with a flow.
  std::vector<double> flow{};  ///< To be added to the given one; empty with a cut.
  double value = 0;            ///< The cut's residual capacity, or else tau.
  Stats stats{};
};

namespace detail {

// A residual graph in whole units. Edges keep their ids. The last three vertices are the source, a
// feeder and the sink, and the last edge, of weight 0, is where the feeder gives the source tau.
template <WholeWeight W>
struct ResidualGraph {
  Graph<W> graph;
  std::vector<double> base;

  ResidualGraph(const Graph<W>& g, const Reduction& reduction, std::span<const double> flow)
      : base(g.num_edges()) {
    if (!flow.empty() && flow.size() != base.size())
      throw std::invalid_argument("each edge needs one flow");
    const auto place = [&](Vertex v) {
      return reduction.part[v] + (reduction.part[v] > reduction.inner ? 1 : 0);
    };
    std::vector<Edge> ends(g.num_edges());
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      ends[e] = {place(g.edge(e).u), place(g.edge(e).v)};
      if (flow.empty()) continue;
      if (!std::isfinite(flow[e]) ||
          std::abs(flow[e]) > (1 + 1e-9) * g.scale().to_real(g.weight(e))) {
        throw std::invalid_argument("the flow on " + name(e, g.edge(e)) +
                                    " is not within its capacity");
      }
      const auto capacity = static_cast<double>(g.weight(e));
      base[e] = std::clamp(std::ldexp(flow[e], -g.scale().exponent), -capacity, capacity);
    }
    std::vector<W> weights(g.weights().begin(), g.weights().end());
    ends.push_back({reduction.inner + 1, reduction.inner}), weights.push_back(0), base.push_back(0);
    graph = {reduction.inner + 3, std::move(ends), std::move(weights)};
  }

  // Of edge e: `way` is 1 from u to v, and -1 back.
  [[nodiscard]] double spare(EdgeId e, int way) const {
    return static_cast<double>(graph.weight(e)) - way * base[e];
  }

  [[nodiscard]] double spare(const Mask& side) const {
    double total = 0;
    for (EdgeId e = 0; e < graph.num_edges(); ++e) {
      const int way = side[graph.edge(e).u] - side[graph.edge(e).v];
      if (way != 0) total += spare(e, way);
    }
    return total;
  }

  // The problem for the iteration, in which the feeder gives tau. `start` receives its base flow.
  // Arcs are narrowed to 2 tau, which changes neither the cuts below tau nor the flows of tau:
  // beside a far larger base flow, single precision would lose what is added.
  [[nodiscard]] FloatGraph in_floats(double tau, std::vector<float>& start, const Run& run) const {
    run.check();
    const double widest = 2 * tau;
    std::vector<W> weights(graph.weights().begin(), graph.weights().end());
    for (W& weight : weights) {
      if (static_cast<double>(weight) > widest) weight = static_cast<W>(std::ceil(widest));
    }
    FloatGraph floats =
        make_float_graph(Graph<W>(graph.num_vertices(),
                                  {graph.edges().begin(), graph.edges().end()}, std::move(weights)),
                         run);
    run.check();
    start.assign(base.size(), 0);
    for (EdgeId e = 0; e < graph.num_edges(); ++e) {
      if (floats.capacity[e] == 0) continue;
      const double ahead = std::min(spare(e, 1), widest);
      const double back = std::min(spare(e, -1), widest);
      floats.capacity[e] = floats.unit * (back + ahead) / 2;
      start[e] = static_cast<float>(floats.unit * (back - ahead) / 2);
    }
    floats.capacity.back() = floats.unit * tau;
    return floats;
  }

  // Whether what `flow` leaves of a demand of tau can be routed with congestion eps.
  [[nodiscard]] bool routes_the_rest(std::span<const double> flow, double tau, double eps,
                                     const Run& run) const {
    if (tau > 3 * static_cast<double>(graph.total_weight())) return false;
    const int bits = spare_bits<Int128>(graph.total_weight()) - 4;
    const auto fine = [&](double units) { return static_cast<Int128>(std::ldexp(units, bits)); };
    const Vertex n = graph.num_vertices();
    std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
    std::vector<Int128> weights;
    std::vector<Int128> rest(n);
    rest[n - 3] = fine(tau), rest[n - 1] = -fine(tau);
    for (const W weight : graph.weights())
      weights.push_back(fine(eps * static_cast<double>(weight)));
    for (std::size_t e = 0; e < flow.size(); ++e) {
      rest[edges[e].u] -= fine(flow[e]), rest[edges[e].v] += fine(flow[e]);
    }
    run.check();
    Int128 needed = 0;
    for (Vertex v = 0; v < n; ++v) {
      edges.push_back({v, rest[v] > 0 ? n : n + 1});
      weights.push_back(rest[v] > 0 ? rest[v] : -rest[v]);
      needed += std::max<Int128>(rest[v], 0);
    }
    run.check();
    const Graph<Int128> problem(n + 2, std::move(edges), std::move(weights));
    return min_st_cut(problem, n, n + 1, run.quiet()).value == needed;
  }
};

}  // namespace detail

/// Effect: in the residual graph of `flow`, either a source-sink cut of capacity below tau, or a
///   feasible flow that sends tau but for a rest that `g` routes with congestion eps. `flow` is
///   empty, or has a real number for each edge; it need not be conserved.
/// Throws: std::invalid_argument as max_flow does, and for a flow above a capacity, a tau that is
///   not positive and finite, or eps outside [0.001, 1].
/// Cost: about 30 / eps rounds of O(m), and an exact flow to check a flow.
template <WholeWeight W>
ResidualFlow residual_flow(const Graph<W>& g, std::span<const Vertex> sources,
                           std::span<const Vertex> sinks, double tau, std::span<const double> flow,
                           double eps, const Run& run = {}) {
  using Found = detail::ResidualSolver::Found;
  detail::check_source_and_sink(g, sources, sinks);
  if (!(tau > 0) || std::isinf(tau)) throw std::invalid_argument("tau must be above 0 and finite");
  detail::Progress progress(run, 1);
  const detail::Reduction reduction =
      detail::reduce(g, sources, sinks, 8 / std::max(eps, 0.001), run);
  if (reduction.unbounded) throw std::invalid_argument("infinite edges join source and sink");
  run.check();
  const detail::ResidualGraph<W> residual(g, reduction, flow);
  const double units = std::clamp(std::ldexp(tau, -g.scale().exponent), 0x1p-900, 0x1p900);
  // Less than the first is as good as nothing, and no residual cut reaches the second.
  const double demand = std::clamp(units, 0x1p-40, 3 * static_cast<double>(g.total_weight()) + 1);
  std::vector<float> start;
  const detail::FloatGraph graph = residual.in_floats(demand, start, run);
  const double fed = graph.capacity.back();
  detail::ResidualSolver solver(graph, 0, run);
  solver.rebase(start);

  ResidualFlow result{.stats = {"primal-dual", {{"max_flows", 0}}}};
  double cut_below = std::min(fed, graph.unit * units);
  detail::until_checked(eps, result.stats, [&](double slack) {
    const auto last_round = solver.rounds() + static_cast<std::int64_t>(1000 / slack);
    if (solver.solve({cut_below, fed * (1 - slack / 8), slack / 5, 1, last_round}, run) ==
        Found::cut) {
      detail::Mask side = solver.side();
      if (const double spare = residual.spare(side); spare < units) {
        side[reduction.inner + 1] = 0;  // the sink's place in the reduction
        result = {detail::flagged(reduction.lift(side)),
                  {},
                  std::ldexp(spare, g.scale().exponent),
                  result.stats};
        return true;
      }
      cut_below *= 0.999;  // it was below tau only in single precision
    }
    result.value = tau;
    result.flow.resize(g.num_edges());
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      const double moved = (double{solver.trial()[e]} - start[e]) / graph.unit;
      result.flow[e] = std::clamp(moved, -residual.spare(e, -1), residual.spare(e, 1));
    }
    result.stats.add("max_flows");
    return residual.routes_the_rest(result.flow, units, eps, run);
  });
  result.stats.add("rounds", solver.rounds());
  detail::to_real(g, 1, result.flow);
  progress.finish();
  return result;
}

}  // namespace faircut
