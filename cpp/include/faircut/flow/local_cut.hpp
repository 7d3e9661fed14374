// A cluster around given seeds, at a cost that depends on the cluster and not on the graph.
//
// This is excess scaling with no fixed total. The seeds start with twice their degree; a Unit-Flow
// spreads that over edges that carry 1 / phi times their weight; and what was absorbed is doubled.
// Once a set of conductance below phi is full, its edges cannot carry off the next doubling, the
// seeds rise to the top label, and the set is among the level sets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/flow/detail/local_graph.hpp>
#include <faircut/flow/local_results.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <limits>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

struct LocalCutOptions {
  double phi = 0.1;
  /// The most volume that the cluster may have, in the units of the real weights.
  double max_volume = std::numeric_limits<double>::infinity();
};

namespace detail {

// A larger set would have a low conductance for leaving out a cluster, not for being one.
inline constexpr double largest_cluster_share = 2.0 / 3;

// The view holds the seeds, and nothing else yet.
inline LevelCut grow_cluster(LocalView& view, double phi, double max_volume, const Run& run) {
  constexpr double least_growth = 1.25;  // of a doubling that nothing holds back
  const Network& net = view.network();
  const Vertex seeds = net.size();
  const double capacity = std::min(1 / phi, 0x1p200);
  std::vector<double> supply = net.volume;
  double filled = net.total_volume();
  double patience = 1;
  LevelCut best;
  while (true) {
    for (double& amount : supply) amount *= 2;
    const std::int32_t height = height_for(patience * capacity, net.num_edges());
    view.solve(supply, {capacity, height, 2}, run);

    // Sweeps only sets that hold the seeds: a trap that the flow met on its way is not theirs.
    std::vector<std::int32_t> level = view.engine().labels();
    std::int32_t top = 1;
    for (Vertex v = 0; v < seeds; ++v) top = std::max(top, net.volume[v] > 0 ? level[v] : 0);
    for (Vertex v = 0; v < net.size(); ++v) level[v] = v < seeds ? top : std::min(level[v], top);
    LevelCut cut = view.cut(level, max_volume);
    if (cut.conductance < best.conductance) best = std::move(cut);
    if (best.side.empty()) {  // the first flow filled too much
      for (Vertex v = 0; v < net.size(); ++v) level[v] = v < seeds ? 1 : 0;
      best = view.cut(level);
    }
    if ((top == height && best.conductance <= phi) || view.all_full()) return best;

    supply.resize(net.size());
    for (Vertex v = 0; v < net.size(); ++v) supply[v] = view.absorbed(v);
    const double before = std::exchange(filled, std::reduce(supply.begin(), supply.end()));
    if (filled > 2 * max_volume) return best;
    if (filled < least_growth * before) {  // held back by the height, or else by a true bottleneck
      if (height > net.size()) return best;
      patience *= 2;
    }
  }
}

}  // namespace detail

/// Effect: a set that holds the seeds: the first that traps their flow with a conductance of at
///   most phi, or if there is none, the one of least conductance that the search met. Unless it is
///   the seeds alone, it has at most max_volume, and at most 2/3 of the graph's volume.
/// Throws: std::invalid_argument for an infinite weight, an unknown seed, phi outside (0, 1], or
///   seeds that hold none or all of the volume.
/// Cost: O(v log(v) / phi) with unit weights, where v is the volume that the search fills.
template <WholeWeight W>
LocalCut<W> local_cut(const Graph<W>& g, std::span<const Vertex> seeds,
                      const LocalCutOptions& options, const Run& run = {}) {
  detail::check_phi(options.phi);
  if (!(options.max_volume > 0)) throw std::invalid_argument("max_volume must be above 0");
  detail::check_vertices(g, seeds, "seed");
  detail::LocalView view = detail::view_of(g);
  for (const Vertex v : seeds) view.enter(v);
  W volume = 0;
  for (const Vertex v : view.vertices()) volume += g.degrees()[v];
  if (volume == 0) throw std::invalid_argument("no seed has an edge");
  if (volume == g.volume()) throw std::invalid_argument("the seeds leave no edge's end outside");
  const double most = std::min(std::ldexp(options.max_volume, -g.scale().exponent),
                               detail::largest_cluster_share * static_cast<double>(g.volume()));
  detail::LevelCut found = detail::grow_cluster(view, options.phi, most, run);
  Stats stats{"unit-flow"};
  view.report(stats);
  return detail::local_cut_of(g, std::move(found.side), std::move(stats));
}

template <WholeWeight W>
LocalCut<W> local_cut(const Graph<W>& g, std::span<const Vertex> seeds, double phi,
                      const Run& run = {}) {
  return local_cut(g, seeds, LocalCutOptions{phi}, run);
}

}  // namespace faircut
