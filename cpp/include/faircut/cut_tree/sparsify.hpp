// A graph with fewer edges and nearly the same cuts (Benczúr and Karger, "Randomized Approximation
// Schemes for Cuts and Flows in Capacitated Graphs"). An edge of weight w and strength k is kept
// with probability p = ρw/k, if that is below 1, and then weighs w/p. The sum of w/k is below n, so
// about ρn edges are left.
//
// Their proof needs ρ = 16(d+2) ln n / eps². Here ρ starts at 3 ln n / eps², and rises until a
// sample keeps the components, and each vertex's degree within eps.
#pragma once

#include <algorithm>
#include <cmath>
#include <faircut/cut_tree/detail/strength.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {
namespace guide {

template <WholeWeight W>
struct Sparsifier {
  Graph<W> graph{};                ///< On the same vertices, and in the same units.
  std::vector<EdgeId> edge_ids{};  ///< What each of its edges is in the whole, rising.
  Stats stats{};
};

}  // namespace guide

namespace detail {

// Nothing, if the new weights are more than a graph holds.
template <WholeWeight W>
std::optional<guide::Sparsifier<W>> sample_edges(const Graph<W>& g, std::span<const W> strength,
                                                 double rate, Random& random, const Run& run) {
  std::vector<EdgeId> ids;
  std::vector<Edge> edges;
  std::vector<W> weights;
  W finite = 0;
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    W weight = g.weight(e);
    if (weight == 0 || g.edge(e).u == g.edge(e).v) continue;
    const double heavier = static_cast<double>(strength[e]) / rate;
    if (heavier > static_cast<double>(weight)) {
      if (random.real() * heavier >= static_cast<double>(weight)) continue;
      weight = static_cast<W>(heavier + random.real());  // whole, and right on average
    }
    const bool infinite = g.scale().is_infinite(weight);
    if (!infinite) finite += weight;
    if (finite > max_total_weight<W>) return std::nullopt;
    ids.push_back(e), edges.push_back(g.edge(e)), weights.push_back(weight);
  }
  // An infinite weight must stay above all the others together.
  const Scale<W> scale{g.scale().exponent, std::max(g.scale().infinite, finite + 1)};
  W total = finite;
  for (W& weight : weights) {
    if (!g.scale().is_infinite(weight)) continue;
    weight = scale.infinite;
    total += weight;
    if (total > max_total_weight<W>) return std::nullopt;
  }
  return guide::Sparsifier<W>{{g.num_vertices(), std::move(edges), std::move(weights), scale},
                              std::move(ids)};
}

template <WholeWeight W>
bool keeps_degrees(const Graph<W>& g, const Graph<W>& sample, double eps, const Run& run) {
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    const W degree = g.degrees()[v];
    const auto error = std::abs(static_cast<double>(sample.degrees()[v] - degree));
    if (!g.scale().is_infinite(degree) && error > eps * static_cast<double>(degree)) return false;
  }
  return components(sample, run).count() == components(g, run).count();
}

template <WholeWeight W>
guide::Sparsifier<W> sparsify(const Graph<W>& g, double eps, Random& random, const Run& run) {
  double rate = 3 * std::log(std::max(g.num_vertices(), 16)) / (eps * eps);
  const W most = std::min(g.total_weight(), g.scale().infinite - 1);
  W lightest = unbounded<W>;
  for (const W weight : g.weights()) lightest = weight > 0 ? std::min(lightest, weight) : lightest;
  const double least = rate * static_cast<double>(lightest);  // weaker edges are all kept
  const std::vector<W> strength = least < static_cast<double>(most)
                                      ? strength_bounds(g, static_cast<W>(least), most, run)
                                      : std::vector<W>(g.num_edges());
  for (int samples = 1;; ++samples, rate *= 1.25) {
    run.check();
    auto sample = sample_edges<W>(g, strength, rate, random, run);
    run.check();
    if (!sample || !keeps_degrees(g, sample->graph, eps, run)) continue;
    const EdgeId dropped = g.num_edges() - sample->graph.num_edges();
    sample->stats = {"benczur-karger", {{"samples", samples}, {"edges_dropped", dropped}}};
    return std::move(*sample);
  }
}

}  // namespace detail

namespace guide {

/// Effect: a reweighted subgraph with O(n log n / eps²) edges on average. Each degree is within
///   1 ± eps of what it was, and each other cut is likely to be. Infinite edges are kept, and loops
///   and edges of weight 0 are not.
/// Throws: std::invalid_argument for an eps outside (0, 1].
/// Cost: a few scans of O(m log m) for each factor of 1.25 in the range of the strengths.
template <WholeWeight W>
Sparsifier<W> sparsify(const Graph<W>& g, double eps, const Run& run = {}) {
  if (!(eps > 0 && eps <= 1)) throw std::invalid_argument("eps must be above 0 and at most 1");
  detail::Progress progress(run, 1);
  detail::Random random(run.seed);
  Sparsifier<W> result = detail::sparsify(g, eps, random, run);
  progress.finish();
  return result;
}

}  // namespace guide
}  // namespace faircut
