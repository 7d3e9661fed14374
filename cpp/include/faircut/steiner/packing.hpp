// A fractional packing of Steiner trees, where weights are capacities. The best one is worth
// between half of the terminals' minimum cut and all of it (Abboud et al., "Breaking the Cubic
// Barrier for All-Pairs Max-Flow", Lemma 3.3), and detail/multiplicative_weights.hpp comes within
// about 2 of it.
#pragma once

#include <algorithm>
#include <cmath>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/steiner/detail/multiplicative_weights.hpp>
#include <span>
#include <stdexcept>
#include <vector>

namespace faircut {
namespace detail {

// Whether the edges that some cut can feel all weigh the same.
template <WholeWeight W>
bool is_unweighted(const Graph<W>& g) {
  W common = 0;
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if (g.weight(e) == 0 || g.edge(e).u == g.edge(e).v) continue;
    if (common != 0 && g.weight(e) != common) return false;
    common = g.weight(e);
  }
  return true;
}

template <WholeWeight W>
std::vector<Vertex> terminals_to_pack(const Graph<W>& g, std::span<const Vertex> terminals,
                                      double eps) {
  if (!(eps >= 0.01 && eps <= 1)) {
    throw std::invalid_argument("the eps of a packing must be at least 0.01 and at most 1");
  }
  std::vector<Vertex> distinct = distinct_vertices(g, terminals, "terminal");
  if (distinct.size() < 2) throw std::invalid_argument("a packing needs at least two terminals");
  return distinct;
}

}  // namespace detail

namespace guide {

/// Values are real numbers, as g.scale().to_real gives them.
struct SteinerPacking {
  double value = 0;                          ///< The sum of `values`.
  double upper_bound = 0;                    ///< No packing is worth more.
  std::vector<std::vector<EdgeId>> trees{};  ///< Distinct. The edges of each are rising.
  std::vector<double> values{};              ///< Of each tree.
  Stats stats{};
};

/// Effect: Steiner trees with values, such that those through an edge add up to at most its weight.
///   Their sum is at least upper_bound / (2 + eps/2), and so at least λ(terminals) / (4 + eps).
/// Throws: std::invalid_argument for an eps outside [0.01, 1]; for terminals that are unknown or
///   fewer than two; if no path of positive weights joins two, or infinite edges join them all.
/// Cost: O(m log m / eps²) Steiner trees at worst, which SteinerSubgraph gives if all weights are
///   equal.
template <WholeWeight W>
SteinerPacking pack_steiner_trees(const Graph<W>& g, std::span<const Vertex> terminals, double eps,
                                  const Run& run = {}) {
  const std::vector<Vertex> distinct = detail::terminals_to_pack(g, terminals, eps);
  detail::UnionFind rigid(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if (g.scale().is_infinite(g.weight(e))) rigid.unite(g.edge(e).u, g.edge(e).v);
  }
  if (std::ranges::all_of(distinct,
                          [&](Vertex t) { return rigid.find(t) == rigid.find(distinct[0]); })) {
    throw std::invalid_argument("the packing is unbounded: infinite edges join all the terminals");
  }
  SteinerPacking result{.stats = {"multiplicative-weights"}};
  const detail::Packing packing =
      detail::TreePacker(g, distinct, {.eps = eps, .dynamic = detail::is_unweighted(g)}, run)
          .pack(result.stats, run);
  result.value = std::ldexp(packing.value, g.scale().exponent);
  result.upper_bound = std::ldexp(packing.upper_bound, g.scale().exponent);
  for (const auto& [tree, value] : packing.trees) {
    result.trees.push_back(tree);
    result.values.push_back(std::ldexp(value, g.scale().exponent));
  }
  return result;
}

}  // namespace guide
}  // namespace faircut
