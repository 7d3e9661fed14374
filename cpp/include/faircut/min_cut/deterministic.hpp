// The deterministic Steiner minimum cut of Li and Panigrahi ("Deterministic Minimum Cut in
// Poly-logarithmic Maximum Flows", §4).
//
// If a minimum cut has at most k terminals on one side, some set of a splitter family has exactly
// one there, and its isolating cuts hold the answer. If it has many on both sides, it is sparse
// when each terminal has a demand of λ, so it nearly follows an expander decomposition, and a few
// terminals from each part still lie on both sides. Do both, until few terminals are left.
//
// The proof needs k = (1 + 1/phi)³ and a phi of 1 / polylog(n). Here both are options, and bounded
// flows from the terminals then prove the best cut least or find a smaller one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/expander/detail/decompose.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <faircut/min_cut/detail/matula.hpp>
#include <faircut/min_cut/detail/splitters.hpp>
#include <faircut/min_cut/detail/terminals.hpp>
#include <faircut/min_cut/isolating.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {
namespace method {

/// Splitters and expander decompositions, for min_cut. The seed changes nothing.
struct Deterministic {
  double phi = 0.1;    ///< Of the decompositions, in (0, 1].
  int k = 2;           ///< The unbalanced case covers sides with this many terminals: 1 to 32.
  bool repair = true;  ///< Without it the cut is only likely to be least.
};

}  // namespace method

namespace detail {

// The least isolating cut of any of these sets of places in `terminals`. For the splitter family,
// that is Theorem 4.2.
template <WholeWeight W>
Side<W> least_isolating_cut(const Graph<W>& g, std::span<const Vertex> terminals,
                            const std::vector<std::vector<Vertex>>& family, Stats& stats,
                            const Run& run) {
  std::vector<Side<W>> least(family.size());
  std::vector<Stats> counts(thread_count(run));
  std::vector<ExactCuts<W>> routines(counts.size());
  parallel_for(run, std::ssize(family), [&](std::int64_t i, int worker) {
    std::vector<Vertex> chosen = family[i];
    for (Vertex& v : chosen) v = terminals[v];
    const Sides<W> sides =
        isolate(g, Groups::singletons(chosen), routines[worker], counts[worker], run.serial());
    const auto side = std::ranges::min_element(sides.values) - sides.values.begin();
    least[i].value = sides.values[side];
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      if (sides.part[v] == side) least[i].vertices.push_back(v);
    }
  });
  for (const Stats& some : counts) stats.add(some);
  return std::move(*std::ranges::min_element(least, {}, &Side<W>::value));
}

// §4.2.2: one terminal of each small part of a (phi, d)-expander decomposition, and 1 + 1/phi of
// each large one. A terminal's demand is `lambda`, and every vertex adds its weight to other parts.
inline std::vector<Vertex> sparsify_terminals(Network net, std::span<const Vertex> terminals,
                                              double lambda, double phi, Stats& stats,
                                              const Run& run) {
  std::ranges::fill(net.volume, 0);
  for (const Vertex t : terminals) net.volume[t] = lambda;
  Run fixed = run.quiet();
  fixed.seed = 0;
  Stats counts;
  const std::vector<Vertex> part =
      decompose(std::move(net), {.game = {phi}, .boundary = 1}, UnitFlowRouter{}, counts, fixed);
  stats.add("decompositions");
  stats.add("unit_flows", counts["unit_flows"]);
  std::vector<double> quota(part.size());
  for (const Vertex t : terminals) ++quota[part[t]];
  for (double& count : quota) count = count * phi * phi > 1 ? 1 + 1 / phi : 1;
  std::vector<Vertex> kept;
  for (const Vertex t : terminals) {
    if (quota[part[t]]-- > 0) kept.push_back(t);
  }
  return kept;
}

// Algorithm 1. There are at least two terminals, all distinct.
template <WholeWeight W>
Side<W> deterministic_cut(const Graph<W>& g, std::vector<Vertex> terminals,
                          const method::Deterministic& options, Stats& stats, const Run& run) {
  Progress progress(run, std::ssize(terminals));
  UnionFind connected = components(g, run);
  for (const Vertex t : terminals) {
    if (connected.find(t) == connected.find(terminals[0])) continue;
    Side<W> component{0, all_vertices(g.num_vertices())};
    std::erase_if(component.vertices,
                  [&](Vertex v) { return connected.find(v) != connected.find(t); });
    progress.finish();
    return component;
  }
  const bool global = std::ssize(terminals) == g.num_vertices();
  const W estimate = global ? matula_estimate(g, run) : unbounded<W>;
  const Network net = make_network(g, run);
  Side<W> best;
  const auto try_family = [&](const std::vector<std::vector<Vertex>>& family) {
    Side<W> found = least_isolating_cut(g, terminals, family, stats, run);
    if (found.value < best.value) best = std::move(found);
  };
  while (std::ssize(terminals) > std::max(options.k, 2)) {
    try_family(splitter_family(static_cast<Vertex>(terminals.size()), options.k));
    // Too large a phi, or too high an estimate of λ, shows as too many parts. A terminal's demand
    // counts as phi times λ, so halving phi also tries the powers of two below the estimate.
    const auto lambda = static_cast<double>(std::min(estimate, best.value));
    std::vector<Vertex> kept = terminals;
    for (double phi = options.phi; 2 * kept.size() > terminals.size(); phi /= 2) {
      kept = sparsify_terminals(net, terminals, lambda, phi, stats, run);
    }
    stats.add("sparsifications");
    progress.advance(std::ssize(terminals) - std::ssize(kept));
    terminals = std::move(kept);
  }
  std::vector<std::vector<Vertex>> pairs;
  for (Vertex i = 1; i < std::ssize(terminals); ++i) pairs.push_back({0, i});
  if (!pairs.empty()) try_family(pairs);
  progress.finish();
  return best;
}

}  // namespace detail

/// Effect: a minimum cut with a terminal on each side, given by its side with fewer vertices.
/// Throws: std::invalid_argument for an unknown vertex, fewer than two terminals, or an option out
///   of range.
/// Cost: for t terminals, O(log t) rounds of an expander decomposition and O(k² log³ t) maximum
///   flows; and t - 1 bounded flows to check.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, std::span<const Vertex> terminals, method::Deterministic options,
               const Run& run = {}) {
  detail::check_phi(options.phi);
  if (options.k < 1 || options.k > 32) throw std::invalid_argument("k must be between 1 and 32");
  const std::vector<Vertex> distinct = detail::terminals_to_cut(g, terminals);
  Stats stats{"deterministic", {{"sparsifications", 0}, {"max_flows", 0}, {"repairs", 0}}};
  auto best = detail::deterministic_cut(g, distinct, options, stats, run);
  if (options.repair) detail::repair_steiner_cut(g, distinct, best, best.value, stats, run);
  return detail::cut_by_smaller_side(g, detail::make_mask(g.num_vertices(), best.vertices),
                                     std::move(stats));
}

template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, method::Deterministic options, const Run& run = {}) {
  return min_cut(g, detail::all_vertices(g.num_vertices()), options, run);
}

}  // namespace faircut
