#include <doctest/doctest.h>

#include <array>
#include <faircut/min_cut/min_cut.hpp>
#include <faircut/min_cut/multiway_cut.hpp>
#include <faircut/min_cut/well_connected.hpp>
#include <faircut/verify/isolating_cuts.hpp>
#include <faircut/verify/well_connected.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;
using testing::Bits;
using testing::Weight;

namespace {

Weight brute_global_cut(const Graph<>& g) {
  Weight least = unbounded<Weight>;
  for (Bits side = 1; 2 * side < Bits{1} << g.num_vertices(); ++side) {
    least = std::min(least, testing::cut_weight(g, side));
  }
  return least;
}

// Rings that each pass through a block, or through the whole, so that degrees are poor bounds.
Graph<> rings(std::uint64_t seed, Vertex block, Vertex blocks, Weight heaviest) {
  detail::Random random(seed);
  std::vector<Edge> edges;
  for (Vertex b = 0; b < blocks; ++b) {
    std::vector<Vertex> order = detail::all_vertices(block);
    for (int ring = 0; ring < 2; ++ring) {
      random.shuffle(order);
      for (Vertex i = 0; i < block; ++i) {
        edges.push_back({(b * block) + order[i], (b * block) + order[(i + 1) % block]});
      }
    }
    for (int link = 1 + random.below(2); link > 0; --link) {
      edges.push_back(
          {(b * block) + random.below(block), ((b + 1) % blocks * block) + random.below(block)});
    }
  }
  std::vector<Weight> weights(edges.size());
  for (Weight& w : weights) w = heaviest - random.below((heaviest + 1) / 2);
  return {block * blocks, edges, weights};
}

}  // namespace

TEST_CASE("each kind of contraction keeps a cut below the bound") {
  std::array<int, 3> tested{};
  for (int seed = 0; seed < 600; ++seed) {
    const int kind = seed % 3;
    const Graph raw = seed % 2 == 0 ? testing::random_graph(seed, 8)
                                    : rings(seed, 4, 2, seed % 4 == 1 ? 1 : 100'000);
    const Graph g =
        detail::contract(raw, detail::all_vertices(raw.num_vertices()), raw.num_vertices(), {});
    Weight best = std::ranges::min(g.degrees());
    if (best == 0) continue;
    detail::UnionFind sets(g.num_vertices());
    if (kind == 0) detail::unite_heavy_edges(g, best, sets, {});
    if (kind == 1) detail::unite_triangles(g, best, sets, {});
    if (kind == 2) {
      if (const auto prefix = detail::unite_by_adjacency_order(g, best, sets, {})) {
        REQUIRE(prefix->value == testing::cut_weight(g, testing::bits(prefix->vertices)));
        best = prefix->value;
      }
      REQUIRE((best == 0 || sets.count() < g.num_vertices()));
    }
    const Weight least = brute_global_cut(g);
    const Graph contracted = detail::contract(g, sets.membership(), sets.count(), {});
    REQUIRE(std::min(best, brute_global_cut(contracted)) == least);
    if (least < std::ranges::min(g.degrees()) && sets.count() < g.num_vertices()) ++tested[kind];
  }
  CHECK(std::ranges::min(tested) > 20);
}

TEST_CASE("contraction and flows agree where contraction stalls") {
  int by_flows = 0;
  for (int seed = 0; seed < 30; ++seed) {
    const Graph g = rings(seed, 30 + seed, 3, seed % 3 == 0 ? 9000 : 1);
    const Cut cut = min_cut(g);
    REQUIRE(cut.value == min_cut(g, method::Contraction{}).value);
    verify_min_cut(g, cut, {}, {.threads = 1});
    by_flows += cut.stats["max_flows"] > 0 ? 1 : 0;
  }
  CHECK(by_flows > 0);
}

TEST_CASE("a multiway cut passes its checker") {
  const Graph g = rings(0, 10, 3, 9);
  const std::vector<std::vector<Vertex>> groups{{0, 1}, {10}, {20}};
  const Partition cut = multiway_cut(g, groups);
  CHECK(cut.num_parts == 3);
  verify_multiway_cut(g, groups, cut);
}

TEST_CASE("a call that is asked to stop throws") {
  const std::atomic<bool> stop = true;
  const Graph g = rings(0, 20, 2, 1);
  CHECK_THROWS_AS(min_cut(g, {.stop = &stop}), Stopped);
  CHECK_THROWS_AS(well_connected(g, std::vector<Vertex>(40), 1, {.stop = &stop}), Stopped);
}

TEST_SUITE("threads") {
  TEST_CASE("clusters split in the same way on any number of threads") {
    const Graph g = rings(1, 10, 64, 3);
    std::vector<Vertex> clusters(640);
    for (Vertex v = 0; v < 640; ++v) clusters[v] = v < 320 ? 0 : v / 40;
    const auto threshold = [](Vertex size) -> Weight { return size > 10 ? 12 : 2; };
    const Partition one = well_connected(g, clusters, threshold, {.threads = 1});
    const Partition four = well_connected(g, clusters, threshold, {.threads = 4});
    CHECK(one.membership == four.membership);
    CHECK(one.stats.counts == four.stats.counts);
    CHECK(one.num_parts >= 64);
    verify_well_connected(g, clusters, threshold, four, {}, {.threads = 4});
  }
}
