// The cut tree by isolating cuts (Abboud et al., "Breaking the Cubic Barrier for All-Pairs
// Max-Flow", Appendix A).
//
// A step (Algorithm 3) picks a random source s and isolates ever thinner samples of the terminals.
// An isolating cut of v that weighs λ(s, v) is a minimum s-v cut, and so may be split off. The step
// keeps those with at most half of the terminals, from the sample where they hold the most, and
// detail/recursion.hpp does the rest. How λ(s, v) is found, step 2(b), is a parameter.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/cut_tree/detail/recursion.hpp>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/min_cut/detail/source_samples.hpp>
#include <faircut/min_cut/isolating.hpp>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace faircut {
namespace detail {

// Step 2(b): λ(source, t) for each of `terminals`, which leave out the source. bounds[i] is the
// weight of some cut between the two. A value that is too high gives a wrong tree, and no hang.
template <WholeWeight W>
using SingleSource =
    std::function<std::vector<W>(const Graph<W>&, Vertex source, std::span<const Vertex> terminals,
                                 std::span<const W> bounds, Random&, Stats&, const Run&)>;

template <WholeWeight W>
Sides<W> isolating_tree_step(const TreeProblem<W>& problem, const SingleSource<W>& single_source,
                             Random& random, Stats& stats, const Run& run) {
  const Graph<W>& g = problem.graph;
  const std::vector<Vertex>& terminals = problem.terminals;
  const Vertex source = terminals[random.below(terminals.size())];
  ExactCuts<W> exact;
  std::vector<SampleCuts<W>> samples;
  isolate_samples(g, terminals, source, exact, random, stats, run,
                  [&](SampleCuts<W> cuts) { samples.push_back(std::move(cuts)); });

  const std::vector<Vertex>& others = samples.front().centers;
  std::vector<W> bounds(others.size(), unbounded<W>);
  for (const auto& [centers, sides] : samples) {
    for (std::size_t i = 0; i < others.size(); ++i) {
      const Vertex side = sides.part[others[i]];
      if (side >= 0) bounds[i] = std::min(bounds[i], sides.values[side]);
    }
  }
  // With one other terminal, its isolating cut is the minimum cut.
  const std::vector<W> values =
      others.size() == 1 ? bounds : single_source(g, source, others, bounds, random, stats, run);
  std::vector<W> connectivity(g.num_vertices());
  for (std::size_t i = 0; i < others.size(); ++i) {
    connectivity[others[i]] = std::min(values[i], bounds[i]);
  }

  LargestFamily<W> largest;
  for (const SampleCuts<W>& cuts : samples) {
    const std::vector<Vertex> sizes = cuts.sides.sizes(terminals);
    const auto splits_off = [&](Vertex i) {
      return cuts.sides.values[i] == connectivity[cuts.centers[i]] &&
             sizes[i] <= std::ssize(terminals) / 2;
    };
    largest.offer(cuts.sides.filtered(splits_off), terminals);
  }
  return std::move(largest.sides);
}

template <WholeWeight W>
CutTree<W> single_source_cut_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                                  const SingleSource<W>& single_source, Stats stats,
                                  const Run& run) {
  const auto step = [&](const TreeProblem<W>& problem, Random& random, Stats& counts,
                        const Run& quiet) {
    return isolating_tree_step(problem, single_source, random, counts, quiet);
  };
  return recursive_cut_tree<W>(g, terminals, step, std::move(stats), run);
}

}  // namespace detail

/// Effect: a Gomory-Hu tree of the terminals. It is exact whatever the seed: step 2(b) is decided
///   by bounded flows, which stats["bounded_flows"] counts.
/// Throws: std::invalid_argument for an unknown terminal, or none.
/// Cost: O(log² k) maximum flows and k bounded ones a step; the steps are O(log³ n) deep.
template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                          method::Isolating /*method*/, const Run& run = {}) {
  const auto by_flows = [](const Graph<W>& h, Vertex source, std::span<const Vertex> others,
                           std::span<const W> bounds, detail::Random&, Stats& stats,
                           const Run& quiet) {
    stats.add("bounded_flows", std::ssize(others));
    return detail::bounded_connectivities(h, source, others, bounds, stats, quiet);
  };
  return detail::single_source_cut_tree<W>(g, terminals, by_flows, {"isolating"}, run);
}

template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, method::Isolating method, const Run& run = {}) {
  return gomory_hu_tree(g, detail::all_vertices(g.num_vertices()), method, run);
}

}  // namespace faircut
