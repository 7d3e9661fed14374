// Isolating cuts of ever thinner samples of the terminals, each with a source s added.
//
// Let S be the smallest side of a minimum cut between v and s. A sample at the rate of one in
// |S ∩ terminals| is likely to hold v alone in S, and then S is v's isolating cut. So over all
// rates the cuts cover a good share of any set of such terminals. This is the step of the cut
// threshold and of the cut-tree recursions (Abboud et al., "Breaking the Cubic Barrier for
// All-Pairs Max-Flow", Algorithm 3; Li et al., "Near-Linear Time Approximations for Cut Problems
// via Fair Cuts", Algorithm 3).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/random.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// Side i isolates centers[i] from the other centers and from the source.
template <WholeWeight W>
struct SampleCuts {
  std::vector<Vertex> centers;
  Sides<W> sides;
};

// Calls visit(SampleCuts) for all the terminals, for a random half, for half of that, and so on
// while any but the source is left. The terminals are distinct, and may hold the source.
template <WholeWeight W, CutRoutine<W> Routine, class Visit>
void isolate_samples(const Graph<W>& g, std::span<const Vertex> terminals, Vertex source,
                     Routine& routine, Random& random, Stats& stats, const Run& run,
                     const Visit& visit) {
  std::vector<Vertex> sample{source};
  for (const Vertex t : terminals) {
    if (t != source) sample.push_back(t);
  }
  while (sample.size() > 1) {
    const Sides<W> sides = isolate(g, Groups::singletons(sample), routine, stats, run.quiet());
    visit(SampleCuts<W>{{sample.begin() + 1, sample.end()},
                        sides.filtered([](Vertex side) { return side > 0; })});
    // A sample that lost nothing would give the same cuts again.
    for (const std::size_t size = sample.size(); sample.size() == size;) {
      std::erase_if(sample, [&](Vertex t) { return t != source && random.below(2) == 0; });
    }
  }
}

// Of several families of sides, the one that holds the most terminals.
template <WholeWeight W>
struct LargestFamily {
  Sides<W> sides{};
  std::int64_t covered = 0;

  void offer(Sides<W> family, std::span<const Vertex> terminals) {
    const auto held =
        std::ranges::count_if(terminals, [&](Vertex t) { return family.part[t] >= 0; });
    if (held > covered) sides = std::move(family), covered = held;
  }
};

// The cut threshold step: disjoint sides without the source, each with a cut of at most `threshold`
// and between 1 and `most_terminals` terminals. There may be none.
template <WholeWeight W, CutRoutine<W> Routine>
Sides<W> cut_threshold_step(const Graph<W>& g, std::span<const Vertex> terminals, Vertex source,
                            W threshold, Vertex most_terminals, Routine& routine, Random& random,
                            Stats& stats, const Run& run) {
  LargestFamily<W> largest;
  isolate_samples(g, terminals, source, routine, random, stats, run,
                  [&](const SampleCuts<W>& cuts) {
                    const std::vector<Vertex> sizes = cuts.sides.sizes(terminals);
                    const auto fits = [&](Vertex i) {
                      return cuts.sides.values[i] <= threshold && sizes[i] <= most_terminals;
                    };
                    largest.offer(cuts.sides.filtered(fits), terminals);
                  });
  stats.add("threshold_steps");
  return std::move(largest.sides);
}

}  // namespace faircut::detail
