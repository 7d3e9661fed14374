// The approximate cut tree of Li, Nanongkai, Panigrahi and Saranurak ("Near-Linear Time
// Approximations for Cut Problems via Fair Cuts", Section 7).
//
// A step isolates ever thinner samples of the terminals by fair cuts, and splits off the sides that
// are within a threshold of the Steiner minimum cut. Contracting what is outside such a side
// changes no connectivity by more than the threshold's slack (Lemma 7.10), and contracting the side
// itself by more than its fairness (Lemma 7.9). The paper makes both so small that no depth of
// recursion adds them up to eps. Here they are fixed shares of eps, a bounded flow checks each edge
// of the tree, and a tree that fails is built again with smaller shares.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/cut_tree/detail/recursion.hpp>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/min_cut/detail/source_samples.hpp>
#include <faircut/min_cut/fair.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut {
namespace detail {

// Adds to `chosen` the sides that meet none of its own.
template <WholeWeight W>
void add_disjoint(Sides<W>& chosen, const Sides<W>& sides) {
  Mask meets(sides.count());
  for (std::size_t v = 0; v < sides.part.size(); ++v) {
    if (sides.part[v] >= 0 && chosen.part[v] >= 0) meets[sides.part[v]] = 1;
  }
  const Sides<W> fresh = sides.filtered([&](Vertex side) { return meets[side] == 0; });
  for (std::size_t v = 0; v < fresh.part.size(); ++v) {
    if (fresh.part[v] >= 0) chosen.part[v] = chosen.count() + fresh.part[v];
  }
  chosen.values.insert(chosen.values.end(), fresh.values.begin(), fresh.values.end());
}

// Algorithm 5, lines 3 to 6. The samples of Algorithm 3 also estimate the Steiner minimum cut.
template <WholeWeight W>
Sides<W> fair_tree_step(const TreeProblem<W>& problem, const method::Fair& options, double slack,
                        Random& random, Stats& stats, const Run& run) {
  constexpr int most_failures = 30;
  const Graph<W>& g = problem.graph;
  const std::vector<Vertex>& terminals = problem.terminals;
  FairCuts<W> fair(options, slack, terminals.size());
  std::vector<Sides<W>> samples;
  W estimate = unbounded<W>;
  isolate_samples(g, terminals, terminals[random.below(terminals.size())], fair, random, stats, run,
                  [&](SampleCuts<W> cuts) {
                    estimate = std::min(estimate, std::ranges::min(cuts.sides.values));
                    samples.push_back(std::move(cuts.sides));
                  });
  Sides<W> chosen{std::vector<Vertex>(g.num_vertices(), -1)};
  if (const auto missed =
          steiner_cut_below(g, terminals, least_allowed(g, estimate, slack), stats, run)) {
    if (problem.failures < most_failures) return chosen;
    stats.add("repairs");
    for (const Vertex v : missed->vertices) chosen.part[v] = 0;
    chosen.values = {missed->value};
    return chosen;
  }
  // The limit on a side's size keeps the recursion shallow, and gives way if it finds none.
  const auto most = problem.failures < 2 ? 2 * std::ssize(terminals) / 3 : std::ssize(terminals);
  for (auto sides = samples.rbegin(); sides != samples.rend(); ++sides) {
    const std::vector<Vertex> sizes = sides->sizes(terminals);
    add_disjoint(chosen, sides->filtered([&](Vertex i) {
      return sizes[i] <= most && least_allowed(g, sides->values[i], slack) <= estimate;
    }));
  }
  return chosen;
}

// Then every pair is right: its connectivity is at least the least along its path in the tree.
template <WholeWeight W>
bool edges_are_within(const Graph<W>& g, const CutTree<W>& tree, double eps, Stats& stats,
                      const Run& run) {
  FlowEngine<W> engine(g, run);
  for (std::size_t i = 0; i < tree.edges().size(); ++i) {
    run.check();
    const Edge ends = tree.edges()[i];
    const W limit = least_allowed(g, tree.weights()[i], eps);
    stats.add("max_flows");
    if (limit > 0 && engine.solve({&ends.u, 1}, {&ends.v, 1}, run, limit) < limit) return false;
  }
  return true;
}

}  // namespace detail

/// Effect: a tree of the terminals in which each edge's cut is within 1 + eps of the minimum cut
///   between its ends, whatever the seed.
/// Throws: std::invalid_argument for an unknown terminal, none, or options out of range.
/// Cost: O(log² k) fair cuts and k bounded flows a step, and a few steps for each factor of
///   1 + eps / 4 between the least and the greatest connectivity.
template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                          const method::Fair& options, const Run& run = {}) {
  detail::check_options(options);
  Stats stats = detail::fair_stats("fair");
  for (double slack = options.eps / 4;; slack /= 4) {
    const auto step = [&](const detail::TreeProblem<W>& problem, detail::Random& random,
                          Stats& counts, const Run& quiet) {
      return detail::fair_tree_step(problem, options, slack, random, counts, quiet);
    };
    const CutTree<W> tree = detail::recursive_cut_tree<W>(g, terminals, step, stats, run);
    stats = tree.stats();
    const bool right = detail::edges_are_within(g, tree, options.eps, stats, run);
    stats.add("trees");
    if (right) return CutTree<W>(tree.edges(), tree.weights(), tree.assignment(), std::move(stats));
  }
}

template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, const method::Fair& options, const Run& run = {}) {
  return gomory_hu_tree(g, detail::all_vertices(g.num_vertices()), options, run);
}

}  // namespace faircut
