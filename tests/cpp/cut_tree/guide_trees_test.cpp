#include <doctest/doctest.h>

#include <bit>
#include <faircut/cut_tree/single_source.hpp>
#include <faircut/verify/guide.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;
using testing::Bits;
using testing::Weight;

namespace {

// A tree in which minimum cuts are seldom single vertices, with a few light edges across.
Graph<> nested_graph(Vertex n, detail::Random& random) {
  std::vector<Edge> edges;
  std::vector<Weight> weights;
  for (Vertex v = 1; v < n; ++v) {
    edges.push_back({v, std::max(0, v - 1 - random.below(3))}),
        weights.push_back(1 + random.below(40));
    edges.push_back({v, random.below(n)}), weights.push_back(random.below(3));
  }
  return {n, edges, weights};
}

// For each vertex, the lightest cut from vertex 0, and the fewest tree edges that such a cut
// crosses.
std::vector<std::pair<Weight, Weight>> brute_cuts(const Graph<>& g, const Graph<>& tree) {
  std::vector<std::pair<Weight, Weight>> best(g.num_vertices(), {unbounded<Weight>, 0});
  for (Bits side = 2; side < Bits{1} << g.num_vertices(); side += 2) {
    const std::pair cut(testing::cut_weight(g, side), testing::cut_weight(tree, side));
    for (Vertex t = 1; t < g.num_vertices(); ++t) {
      if (((side >> t) & 1U) != 0) best[t] = std::min(best[t], cut);
    }
  }
  return best;
}

// The largest connectivity of an induced subgraph that holds each edge.
std::vector<Weight> brute_strengths(const Graph<>& g) {
  std::vector<Weight> strength(g.num_edges());
  std::vector<Weight> inner(Bits{1} << g.num_vertices());
  const auto holds = [&](Bits set, EdgeId e) {
    return ((set >> g.edge(e).u) & (set >> g.edge(e).v) & 1U) != 0;
  };
  for (Bits set = 1; set < inner.size(); ++set) {
    for (EdgeId e = 0; e < g.num_edges(); ++e) inner[set] += holds(set, e) ? g.weight(e) : 0;
    if (std::has_single_bit(set)) continue;
    Weight least = unbounded<Weight>;
    for (Bits side = (set - 1) & set; side != 0; side = (side - 1) & set) {
      least = std::min(least, inner[set] - inner[side] - inner[set ^ side]);
    }
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      if (holds(set, e) && g.edge(e).u != g.edge(e).v) strength[e] = std::max(strength[e], least);
    }
  }
  return strength;
}

}  // namespace

TEST_CASE("the recursion finds every minimum cut that k-respects its tree") {
  Stats stats;
  int missed = 0;
  for (int seed = 0; seed < 100; ++seed) {
    detail::Random random(seed);
    const Vertex n = 11;
    const Graph g = nested_graph(n, random);
    std::vector<Vertex> order = detail::all_vertices(n);
    random.shuffle(order);
    std::vector<Edge> edges;
    for (Vertex i = 1; i < n; ++i)
      edges.push_back({order[i], order[seed % 2 == 0 ? i - 1 : random.below(i)]});
    std::erase_if(order, [&](Vertex v) { return v == 0 || (seed % 3 == 0 && v % 4 == 0); });
    const auto best = brute_cuts(g, Graph<>(n, edges));
    for (int k = 1; k <= 4; ++k) {
      detail::Estimates<Weight> known(n);
      detail::GuidedCuts<Weight>(true, random, stats, {}, 1)
          .solve(g, detail::guide_tree_of(n, edges, 0, order), k, known);
      for (const Vertex t : order) {
        REQUIRE(known.value[t] >= best[t].first);
        if (best[t].second <= k) REQUIRE(known.value[t] == best[t].first);
        missed += known.value[t] > best[t].first ? 1 : 0;
      }
    }
  }
  CHECK(missed > 0);  // so the tree does guide it
  CHECK(stats["source_moves"] > 0);
  CHECK(stats["subtree_samples"] > 0);
  CHECK(stats["cut_thresholds"] > 0);
}

TEST_CASE("a bucket that is too wide for its packing is narrowed") {
  Stats stats;
  for (int seed = 0; seed < 10; ++seed) {
    detail::Random random(seed);
    const Graph g = nested_graph(10, random);
    const auto best = brute_cuts(g, g);
    const auto cuts = guide::single_source_min_cuts(g, 0, detail::all_vertices(10),
                                                    {.bucket_width = 1000, .repair = false});
    for (Vertex t = 1; t < 10; ++t) REQUIRE(cuts.values[t - 1] == best[t].first);
    stats.add(cuts.stats);
  }
  CHECK(stats["buckets_narrowed"] > 0);
}

TEST_CASE("strength bounds are below the strengths, and not far") {
  for (int seed = 0; seed < 60; ++seed) {
    const Graph g = testing::random_graph(seed, 8, 20);
    const auto bounds = detail::strength_bounds<Weight>(g, 1, g.total_weight(), {});
    const auto strengths = brute_strengths(g);
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      REQUIRE(bounds[e] <= strengths[e]);
      if (g.weight(e) > 0) REQUIRE(4 * bounds[e] >= strengths[e]);
    }
  }
}

TEST_CASE("a sparsifier passes its check, but not under other edges' ids") {
  std::vector<Edge> edges(600, {0, 1});
  edges.push_back({1, 2});
  const Graph<> g(3, edges);
  guide::Sparsifier sparse = guide::sparsify(g, 0.5);
  CHECK(sparse.graph.num_edges() < 300);
  CHECK_NOTHROW(verify_sparsifier(g, sparse, 0.5));
  edges.assign(sparse.graph.num_edges(), {0, 2});
  sparse.graph = {3, edges, {sparse.graph.weights().begin(), sparse.graph.weights().end()}};
  CHECK_THROWS_AS(verify_sparsifier(g, sparse, 0.5), VerificationError);
}
