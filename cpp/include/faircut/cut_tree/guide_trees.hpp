// Guide trees (Abboud et al., "Breaking the Cubic Barrier for All-Pairs Max-Flow", Algorithm 1):
// Steiner trees drawn from a packing, by their values. A packing worth more than a fifth of a cut
// crosses it fewer than five times on average, so a good share of its trees cross it at most four
// times. One worth λ(U)/(4+eps) does so for every cut of up to 1.1 λ(U).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <faircut/cut_tree/sparsify.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/steiner/packing.hpp>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut {
namespace detail {

// 1.1 (4 + eps) is below 5.
inline constexpr double guide_packing_eps = 0.2;

inline void check_tree_count(int count) {
  if (count < 1) throw std::invalid_argument("the number of guide trees must be at least 1");
}

// Lines 1 to 4: the graph to pack in.
template <WholeWeight W>
guide::Sparsifier<W> graph_to_pack(const Graph<W>& g, bool unweighted, Random& random, Stats& stats,
                                   const Run& run) {
  if (unweighted) return {g, all_vertices(g.num_edges())};
  guide::Sparsifier<W> sparse = sparsify(g, 0.25, random, run);
  stats.add("sparsifiers");
  stats.add("edges_dropped", sparse.stats["edges_dropped"]);
  return sparse;
}

// Line 6, without replacement: each tree waits a random time that its value shortens, and the first
// are taken. They come as edges of the whole graph.
inline std::vector<std::vector<EdgeId>> draw_trees(const Packing& packing,
                                                   std::span<const EdgeId> edge_ids, int count,
                                                   Random& random, Stats& stats) {
  std::vector<std::pair<double, const std::vector<EdgeId>*>> arrivals;
  arrivals.reserve(packing.trees.size());
  for (const auto& [tree, value] : packing.trees) {
    arrivals.emplace_back(-std::log1p(-random.real()) / value, &tree);
  }
  std::ranges::stable_sort(arrivals, {}, [](const auto& arrival) { return arrival.first; });
  std::vector<std::vector<EdgeId>> trees(std::min<std::size_t>(count, arrivals.size()));
  for (std::size_t i = 0; i < trees.size(); ++i) {
    for (const EdgeId e : *arrivals[i].second) trees[i].push_back(edge_ids[e]);
  }
  stats.add("guide_trees", std::ssize(trees));
  return trees;
}

}  // namespace detail

namespace guide {

struct GuideTrees {
  std::vector<std::vector<EdgeId>> trees{};  ///< Distinct. The edges of each are rising.
  Stats stats{};
};

/// Effect: up to `count` Steiner trees. For each cut of at most 1.1 λ(terminals) that parts the
///   terminals, it is likely that one of them crosses it at most four times.
/// Throws: std::invalid_argument for a count below 1; for terminals that are unknown or fewer than
///   two, or two that no path of positive weights joins.
/// Cost: one packing, in a sparsifier unless all weights are equal.
template <WholeWeight W>
GuideTrees guide_trees(const Graph<W>& g, std::span<const Vertex> terminals, int count = 16,
                       const Run& run = {}) {
  detail::check_tree_count(count);
  const detail::PackingGoal goal{.eps = detail::guide_packing_eps,
                                 .dynamic = detail::is_unweighted(g)};
  const std::vector<Vertex> distinct = detail::terminals_to_pack(g, terminals, goal.eps);
  detail::Random random(run.seed);
  GuideTrees result{.stats = {"guide-trees"}};
  const Sparsifier<W> host = detail::graph_to_pack(g, goal.dynamic, random, result.stats, run);
  const detail::Packing packing =
      detail::TreePacker(host.graph, distinct, goal, run).pack(result.stats, run);
  result.trees = detail::draw_trees(packing, host.edge_ids, count, random, result.stats);
  return result;
}

}  // namespace guide
}  // namespace faircut
