#include <doctest/doctest.h>

#include <faircut/fair/fair_cut.hpp>
#include <faircut/verify/fair_cut.hpp>
#include <vector>

#include "support/small_graphs.hpp"

using namespace faircut;
using namespace faircut::testing;

namespace {

Graph<> weighted_grid(Vertex side) {
  detail::Random random(1);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if ((v + 1) % side != 0) edges.push_back({v, v + 1});
    if (v + side < side * side) edges.push_back({v, v + side});
  }
  std::vector<Weight> weights(edges.size());
  for (Weight& weight : weights) weight = 1 + random.below(100);
  return {side * side, edges, weights};
}

// Flows down every drop, and prices a set by its excess.
struct PlainRule {
  const float* capacities;

  template <int N>
  [[gnu::always_inline]] [[nodiscard]] detail::Lanes<N> flow(std::size_t slot,
                                                             const detail::Lanes<N>& drop) const {
    return drop.clamped(detail::Lanes<N>::load(capacities + slot));
  }

  template <int N>
  [[gnu::always_inline]] [[nodiscard]] detail::Lanes<N> price(
      std::size_t /*row*/, const detail::Lanes<N>& excess, const detail::Lanes<N>& inverse) const {
    return excess * inverse;
  }
};

std::vector<float> potentials_after_three_rounds(const detail::FloatGraph& graph, int lanes,
                                                 int threads) {
  detail::Round round(graph, lanes, {.threads = threads});
  round.potential[round.layout.source()] = 1;
  for (std::size_t row = 0; row < round.supply.size(); ++row)
    round.supply[row] = static_cast<float>(row % 7);
  const PlainRule rule{round.layout.capacity.data()};
  for (int i = 0; i < 3; ++i) round.send_flow(rule), round.set_prices(rule);
  return round.potential;
}

}  // namespace

TEST_CASE("any side can be uncrossed with a fair cut, at a cost of 1 + eps") {
  constexpr double eps = 0.5;
  const Vertex source = 0;
  const Vertex sink = 1;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Graph<> g = random_graph(seed, 7, 9);
    const auto method = seed % 2 == 0 ? FairMethod::residual : FairMethod::almost_fair;
    const FairCut<Weight> cut = fair_cut(g, source, sink, {eps, method});
    verify_fair_cut(g, {&source, 1}, {&sink, 1}, eps, cut);
    for (Bits side = 0; side < Bits{1} << g.num_vertices(); ++side) {
      if ((side >> sink & 1U) != 0) continue;
      REQUIRE(cut_weight(g, side & bits(cut.side)) <= (1 + eps) * cut_weight(g, side));
    }
  }
}

TEST_CASE("the check accepts just the cuts that no part of a side undercuts") {
  int fair = 0;
  int unfair = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Graph<> g = random_graph(seed, 6, 9);
    const Bits all = (Bits{1} << g.num_vertices()) - 1;
    const Bits side = (static_cast<Bits>(detail::Random(seed, 1).bits()) | 1U) & all & ~2U;
    bool expected = true;
    for (Bits part = 4; part <= all; part += 4) {
      if ((part & side) != part && (part & side) != 0) continue;
      // Twice the part's weight across the cut, and twice that to the rest of its own side.
      const Weight across = cut_weight(g, part) + cut_weight(g, side) - cut_weight(g, side ^ part);
      expected = expected && across <= 2 * (2 * cut_weight(g, part) - across);
    }
    detail::Mask mask(g.num_vertices());
    for (Vertex v = 0; v < g.num_vertices(); ++v) mask[v] = side >> v & 1U;
    const std::vector<Vertex> source{0};
    const std::vector<Vertex> sink{1};
    Stats stats;
    CHECK(detail::serves(g, mask, 0.499, 1e-6,
                         {{source, detail::flagged(mask, false)}, {detail::flagged(mask), sink}},
                         nullptr, stats, {}) == expected);
    ++(expected ? fair : unfair);
  }
  CHECK(std::min(fair, unfair) > 20);
}

TEST_CASE("the reduction keeps every minimum cut's value") {
  int contracted = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Graph<> plain = random_graph(seed, 8, 4);
    std::vector<Weight> weights;
    for (const Weight weight : plain.weights()) weights.push_back(Weight{1} << (5 * weight));
    const Graph<> g(plain.num_vertices(), {plain.edges().begin(), plain.edges().end()}, weights);
    const detail::Reduction reduction =
        detail::reduce<Weight>(g, std::vector{0}, std::vector{1}, 1, {});
    const Graph<> reduced = detail::contract(g, reduction.part, reduction.inner + 2, {});
    CHECK(brute_min_cut(reduced, 1U << reduction.inner, 2U << reduction.inner) ==
          brute_min_cut(g, 1, 2));
    contracted += reduced.num_vertices() < g.num_vertices() ? 1 : 0;
  }
  CHECK(contracted > 10);
}

TEST_CASE("the matching family has at most 2n sets, and logarithmic depth") {
  const Graph<> g = weighted_grid(32);
  const detail::LaminarFamily family = detail::matching_family(g, g.num_vertices(), 1, {});
  CHECK(family.size() < 2 * g.num_vertices());
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    int depth = 0;
    for (detail::SetId set = family.parent[v]; set >= 0; set = family.parent[set]) ++depth;
    REQUIRE(depth <= 10);
  }
}

TEST_CASE("every vector width gives the same cut in the same rounds") {
  const Graph<> g = weighted_grid(8);
  for (const FairMethod method : {FairMethod::residual, FairMethod::almost_fair}) {
    const auto widest = fair_cut(g, 9, 54, {0.3, method});
    for (const int lanes : {1, 4}) {
      const auto narrow = fair_cut(g, 9, 54, {0.3, method, lanes});
      CHECK(narrow.side == widest.side);
      CHECK(narrow.stats.counts == widest.stats.counts);
    }
  }
}

TEST_SUITE("threads") {
  TEST_CASE("a round gives the same bits on any lanes and threads") {
    const detail::FloatGraph graph = detail::make_float_graph(weighted_grid(150), {});
    CHECK(potentials_after_three_rounds(graph, 1, 1) == potentials_after_three_rounds(graph, 0, 2));
  }
}
