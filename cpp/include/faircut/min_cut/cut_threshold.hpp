// The vertices that a cut of at most a threshold parts from a source (Li and Panigrahi; Lemma 2.2
// of Abboud et al., "Breaking the Cubic Barrier for All-Pairs Max-Flow").
//
// Each step isolates samples of the vertices still in doubt (detail/source_samples.hpp), and
// settles all those in a side whose cut is small enough. The lemma takes polylog(n) steps; here
// they end when a few in a row settle nothing, and bounded flows then decide what is left.
#pragma once

#include <algorithm>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/min_cut/detail/source_samples.hpp>
#include <faircut/min_cut/detail/terminals.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

struct CutThresholdOptions {
  int patience = 4;    ///< Stop after this many steps in a row that find nothing.
  bool repair = true;  ///< Without it a vertex may be missed. None is ever listed wrongly.
};

struct CutThreshold {
  std::vector<Vertex> vertices{};  ///< Rising.
  Stats stats{};
};

namespace detail {

// Flags each of the distinct `terminals` with λ(source, t) <= threshold, and perhaps other vertices
// of which that is true.
template <WholeWeight W, CutRoutine<W> Routine>
Mask below_threshold(const Graph<W>& g, Vertex source, std::span<const Vertex> terminals,
                     W threshold, CutThresholdOptions options, Routine& routine, Random& random,
                     Stats& stats, const Run& run) {
  Mask below(g.num_vertices());
  std::vector<Vertex> open(terminals.begin(), terminals.end());
  Progress progress(run, std::ssize(open));
  const auto settle = [&](const SampleCuts<W>& cuts) {
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      const Vertex side = cuts.sides.part[v];
      if (side >= 0 && cuts.sides.values[side] <= threshold) below[v] = 1;
    }
  };
  std::erase(open, source);
  for (int idle = 0; idle < options.patience && !open.empty();) {
    isolate_samples(g, open, source, routine, random, stats, run, settle);
    stats.add("threshold_steps");
    const auto settled = std::erase_if(open, [&](Vertex v) { return below[v] != 0; });
    progress.advance(static_cast<std::int64_t>(settled));
    idle = settled > 0 ? 0 : idle + 1;
  }
  if (options.repair) {
    for_each_cut_at_most(g, source, open, threshold, stats, run, [&](W, const auto& side) {
      for (const Vertex v : side) below[v] = 1;
      stats.add("repairs");
    });
  }
  progress.finish();
  return below;
}

}  // namespace detail

/// Effect: the vertices v other than `source` with λ(source, v) <= threshold.
/// Throws: std::invalid_argument for an unknown source, or a patience below 1.
/// Cost: O(log² n) maximum flows a step and O(log² n) steps expected, then up to n bounded flows.
template <WholeWeight W>
CutThreshold cut_threshold(const Graph<W>& g, Vertex source, typename Graph<W>::Weight threshold,
                           CutThresholdOptions options = {}, const Run& run = {}) {
  detail::check_vertices(g, {&source, 1}, "source");
  if (options.patience < 1) throw std::invalid_argument("patience must be at least 1");
  CutThreshold result{.stats = {"isolating", {{"repairs", 0}}}};
  detail::ExactCuts<W> exact;
  detail::Random random(run.seed);
  const detail::Mask below = detail::below_threshold(
      g, source, detail::all_vertices(g.num_vertices()),
      std::clamp<W>(threshold, -1, g.total_weight()), options, exact, random, result.stats, run);
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (below[v] != 0) result.vertices.push_back(v);
  }
  return result;
}

}  // namespace faircut
