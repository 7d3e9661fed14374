// The flow routine of cut-matching and trimming (expander/detail/router.hpp), from any routine for
// source-sink cuts: a source feeds the supplies, and a sink drains the sinks.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <faircut/expander/detail/router.hpp>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// solve(g, source, sink, flow, stats, run) returns a source side, and sets a flow that fills its
// edges to 1 / solve.fairness(). Edges are widened by that factor, so that the side is still
// sparse.
template <class Solve>
class CutRouter {
 public:
  explicit CutRouter(Solve solve = {}) : solve_(std::move(solve)) {}

  void route(const Network& net, double capacity, std::span<const double> supply,
             std::span<const double> sink, Routing& routing, const Run& run) {
    std::vector<Edge> edges = net.edges;
    std::vector<double> amounts = net.weight;
    double lightest = std::numeric_limits<double>::infinity();
    double all_edges = 0;
    for (double& amount : amounts) {
      all_edges += amount *= capacity * solve_.fairness();
      if (amount > 0) lightest = std::min(lightest, amount);
    }
    double total = all_edges;
    for (Vertex v = 0; v < net.size(); ++v) {
      if (supply[v] == sink[v]) continue;
      edges.push_back({v, net.size() + (supply[v] > sink[v] ? 0 : 1)});
      // More than all edges carry is as good as any amount.
      amounts.push_back(std::min(std::abs(supply[v] - sink[v]), 2 * all_edges + 1));
      total += amounts.back();
    }
    const int magnitude = std::ilogb(total + 1);
    if (total < 0x1p36 * lightest) {
      route_in<std::int64_t>(net, std::move(edges), amounts, 46 - magnitude, routing, run);
    } else {
      route_in<Int128>(net, std::move(edges), amounts, 110 - magnitude, routing, run);
    }
  }

  void report(Stats& stats) const { stats.add(stats_); }

 private:
  template <WholeWeight W>
  void route_in(const Network& net, std::vector<Edge> edges, std::span<const double> amounts,
                int bits, Routing& routing, const Run& run) {
    const double scale = std::ldexp(1.0, bits);
    std::vector<W> weights(amounts.size());
    for (std::size_t e = 0; e < weights.size(); ++e)
      weights[e] = static_cast<W>(std::ceil(scale * amounts[e]));
    const Graph<W> g(net.size() + 2, std::move(edges), std::move(weights));
    const Mask side = solve_(g, net.size(), net.size() + 1, routing.flow, stats_, run);
    routing.flow.resize(net.num_edges());
    for (double& amount : routing.flow) amount /= scale;
    routing.stuck.clear();
    for (Vertex v = 0; v < net.size(); ++v) {
      if (side[v] != 0) routing.stuck.push_back(v);
    }
  }

  Solve solve_;
  Stats stats_;
};

}  // namespace faircut::detail
