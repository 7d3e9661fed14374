// Expander decomposition: parts that have no sparse cut, with little weight between them (Saranurak
// and Wang, "Expander Decomposition and Pruning: Faster, Stronger, and Simpler").
//
// A cut's conductance is its weight over the volume of its smaller side, and a vertex keeps in its
// part the volume that it has in the graph. Each cut that is taken was measured, and is below 3
// phi. It so costs at most 1.5 phi times the entropy that it adds to the partition, which bounds
// the weight between parts by 1.5 phi log2(n) of the volume. That a part has no cut below phi is
// proved for small and for light parts. For the others it is likely: cut-matching found none below
// 2 phi.
#pragma once

#include <algorithm>
#include <cmath>
#include <faircut/expander/detail/decompose.hpp>
#include <faircut/expander/detail/router.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/partition.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut {
namespace detail {

inline void check_demands(Vertex n, double phi, std::span<const double> demands) {
  if (demands.empty()) return check_phi(phi);
  if (!(phi > 0) || std::isinf(phi)) throw std::invalid_argument("phi must be above 0 and finite");
  if (std::ssize(demands) != n) throw std::invalid_argument("each vertex needs one demand");
  for (Vertex v = 0; v < n; ++v) {
    if (demands[v] >= 0 && std::isfinite(demands[v])) continue;
    throw std::invalid_argument("the demand of " + name(v) + " must be finite and at least 0");
  }
}

template <WholeWeight W, Router R>
Partition<W> decompose_graph(const Graph<W>& g, double phi, std::span<const double> demands,
                             const R& router, std::string method, const Run& run) {
  check_demands(g.num_vertices(), phi, demands);
  UnionFind uncuttable(g.num_vertices());
  std::vector<double> volume(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    const auto [u, v] = g.edge(e);
    if (g.scale().is_infinite(g.weight(e))) {
      uncuttable.unite(u, v);
    } else if (u != v) {
      volume[u] += static_cast<double>(g.weight(e)), volume[v] += static_cast<double>(g.weight(e));
    }
  }
  if (!demands.empty()) {
    // Only phi times a demand matters. With a weight's unit it may be out of any double's range,
    // but past these limits it is below every edge, or above them all, by far.
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      const double units = std::ldexp(2 * phi * demands[v], -g.scale().exponent);
      volume[v] = demands[v] > 0 ? std::clamp(units, 0x1p-40, 0x1p160) : 0;
    }
    phi = 0.5;
  }
  std::vector<Vertex> part = uncuttable.membership();
  Network net = make_network(contract(g, part, uncuttable.count(), run), run);
  std::ranges::fill(net.volume, 0);
  for (Vertex v = 0; v < g.num_vertices(); ++v) net.volume[part[v]] += volume[v];
  Stats stats{std::move(method)};
  const std::vector<Vertex> found = decompose(std::move(net), {{phi}}, router, stats, run);
  for (Vertex& p : part) p = found[p];
  return make_partition(g, std::move(part), std::move(stats));
}

}  // namespace detail

/// Effect: connected parts that are likely to have no cut of conductance below phi, with at most
///   1.5 phi log2(n) of the volume between them. Volumes are `demands`, in the units of the real
///   weights, or else degrees. An uncuttable edge stays inside a part, and adds to no degree.
/// Throws: std::invalid_argument unless 0 < phi <= 1; with demands, any finite phi above 0 will do,
///   and each vertex needs a finite demand of at least 0.
/// Cost: O(log n) Unit-Flows in each game, and one game for each piece of the recursion.
template <WholeWeight W>
Partition<W> expander_decomposition(const Graph<W>& g, double phi, std::span<const double> demands,
                                    const Run& run = {}) {
  return detail::decompose_graph(g, phi, demands, detail::UnitFlowRouter{}, "unit-flow", run);
}

template <WholeWeight W>
Partition<W> expander_decomposition(const Graph<W>& g, double phi, const Run& run = {}) {
  return expander_decomposition(g, phi, std::span<const double>{}, run);
}

}  // namespace faircut
