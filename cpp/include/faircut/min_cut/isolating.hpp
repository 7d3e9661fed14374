// The randomized Steiner minimum cut of Li and Panigrahi ("Deterministic Minimum Cut in
// Poly-logarithmic Maximum Flows", §3).
//
// If a sample of the terminals has exactly one on some side of a minimum cut, that terminal's
// isolating cut is a minimum cut. Of the samples of 2, 4, 8, ... terminals, one has the right size
// for this to happen with constant probability. The paper repeats them O(log n) times; here they
// are repeated a few times, and bounded flows then prove the best cut least or find a smaller one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <faircut/min_cut/detail/terminals.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {
namespace method {

/// Isolating cuts of random samples, for min_cut and gomory_hu_tree. The tree has no options.
struct Isolating {
  int repetitions = 6;  ///< Samples of each size.
  bool repair = true;   ///< Without it the cut is only likely to be least.
};

}  // namespace method

namespace detail {

// The least isolating cut of all the samples. There are at least two terminals, all distinct.
template <WholeWeight W, CutRoutine<W> Routine>
Side<W> sampled_steiner_cut(const Graph<W>& g, std::span<const Vertex> terminals, int repetitions,
                            Routine& routine, Stats& stats, const Run& run) {
  if (repetitions < 1) throw std::invalid_argument("repetitions must be at least 1");
  const int scales = ceil_log2(terminals.size());
  Progress progress(run, (std::int64_t{repetitions} * (scales - 1)) + 1);
  Random random(run.seed);
  std::vector<Vertex> pool(terminals.begin(), terminals.end());
  Side<W> best;
  for (int scale = scales; scale > 0; --scale) {
    const std::size_t size = std::min(std::size_t{1} << scale, pool.size());
    // The sample of all the terminals is the same each time.
    for (int i = 0; i < (scale == scales ? 1 : repetitions) && best.value > 0; ++i) {
      for (std::size_t j = 0; j < size; ++j) {
        std::swap(pool[j], pool[j + random.below(pool.size() - j)]);
      }
      const Sides<W> sides =
          isolate(g, Groups::singletons({pool.data(), size}), routine, stats, run.quiet());
      progress.advance();
      const auto least = std::ranges::min_element(sides.values);
      if (*least >= best.value) continue;
      best = {*least, {}};
      for (Vertex v = 0; v < g.num_vertices(); ++v) {
        if (sides.part[v] == least - sides.values.begin()) best.vertices.push_back(v);
      }
    }
  }
  progress.finish();
  return best;
}

// Puts the minimum Steiner cut in the place of `best`, if that cut is below `limit`.
template <WholeWeight W>
void repair_steiner_cut(const Graph<W>& g, std::span<const Vertex> terminals, Side<W>& best,
                        W limit, Stats& stats, const Run& run) {
  auto smaller = steiner_cut_below(g, terminals, limit, stats, run.quiet());
  stats.add("repairs", smaller ? 1 : 0);
  if (smaller) best = std::move(*smaller);
}

}  // namespace detail

/// Effect: a minimum cut with a terminal on each side, given by its side with fewer vertices.
/// Throws: std::invalid_argument for an unknown vertex, or fewer than two terminals.
/// Cost: O(repetitions · log² k) maximum flows for k terminals, and k - 1 bounded ones to check.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, std::span<const Vertex> terminals, method::Isolating options,
               const Run& run = {}) {
  const std::vector<Vertex> distinct = detail::terminals_to_cut(g, terminals);
  Stats stats{"isolating", {{"repairs", 0}}};
  detail::ExactCuts<W> exact;
  auto best = detail::sampled_steiner_cut(g, distinct, options.repetitions, exact, stats, run);
  if (options.repair) detail::repair_steiner_cut(g, distinct, best, best.value, stats, run);
  return detail::cut_by_smaller_side(g, detail::make_mask(g.num_vertices(), best.vertices),
                                     std::move(stats));
}

template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, method::Isolating options, const Run& run = {}) {
  return min_cut(g, detail::all_vertices(g.num_vertices()), options, run);
}

}  // namespace faircut
