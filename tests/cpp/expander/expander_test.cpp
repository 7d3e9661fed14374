#include <doctest/doctest.h>

#include <faircut/expander/expander_decomposition.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;
using namespace faircut::detail;
using testing::Bits;

namespace {

Mask mask_of(Bits set, Vertex n) {
  Mask mask(n);
  for (Vertex v = 0; v < n; ++v) mask[v] = (set >> v) & 1U;
  return mask;
}

bool has_cut_below(const Network& net, double phi) {
  for (Bits side = 1; side < Bits{1} << (net.size() - 1); ++side) {
    const CutMeasure cut = measure(net, mask_of(side, net.size()));
    if (cut.weight < phi * cut.smaller_side() * (1 - 1e-9)) return true;
  }
  return false;
}

std::vector<Piece> connected_pieces(const Network& net) {
  UnionFind sets = components(net, Mask(net.size()));
  return split(net, sets.membership(), sets.count());
}

}  // namespace

TEST_CASE("the game alone misses no cut below phi, and takes only sparse ones") {
  int expanders = 0;
  int cuts = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const Network net = connected_pieces(make_network(testing::random_graph(seed, 9)))[0].network;
    const double phi = 0.05 * (1 + seed % 5);
    UnitFlowRouter router;
    Random random(seed);
    Stats stats;
    const Mask removed = sparse_cut(net, {phi}, router, random, stats, {}).removed;
    if (std::ranges::count(removed, 1) == 0) {
      ++expanders;
      REQUIRE(!has_cut_below(net, phi));
    } else {
      ++cuts;
      REQUIRE(measure(net, removed).is_sparse(3 * phi));
    }
  }
  CHECK(std::min(expanders, cuts) > 30);
}

TEST_CASE("after trimming, no set leans on its edges to what was removed") {
  constexpr double bound = 0.6;
  int trimmed = 0;
  for (int seed = 0; seed < 600; ++seed) {
    const Network net = make_network(testing::random_graph(seed, 10, 20));
    const Vertex n = net.size();
    Remainder rest(net);
    rest.remove(mask_of(3, n));
    UnitFlowRouter router;
    const Trimmed outcome = trim(rest, bound, router, {});
    if (outcome == Trimmed::too_much) continue;
    if (outcome == Trimmed::some) {
      ++trimmed;
      REQUIRE(measure(net, rest.removed).is_sparse(bound));
    }
    for (Bits set = 4; set < Bits{1} << n; set += 4) {
      const Mask side = mask_of(set, n);
      double lost = 0;
      for (Vertex v = 0; v < n; ++v) lost += side[v] > rest.removed[v] ? rest.lost[v] : 0;
      const CutMeasure cut = measure(rest.network, side);
      REQUIRE(cut.weight >= lost - cut.inside * bound / 3 - 1e-9);
    }
  }
  CHECK(trimmed > 10);
}

TEST_CASE("parts expand for demands that include their boundary (Li and Panigrahi, Theorem 4.8)") {
  int divided = 0;
  for (int seed = 0; seed < 60; ++seed) {
    constexpr double phi = 0.2;
    Network net = make_network(testing::random_graph(seed, 12));
    Random random(seed);
    for (double& demand : net.volume) demand = 25 * random.below(2);
    Stats stats;
    const std::vector<Vertex> part = decompose(net, {{phi}, 1}, UnitFlowRouter{}, stats, {});
    const double demand = net.total_volume();
    double between = 0;
    for (EdgeId e = 0; e < net.num_edges(); ++e) {
      const auto [u, v] = net.edges[e];
      if (part[u] == part[v]) continue;
      between += net.weight[e], net.volume[u] += net.weight[e], net.volume[v] += net.weight[e];
    }
    divided += between > 0 ? 1 : 0;
    REQUIRE(between <= 2 * phi * std::log2(net.size()) * demand);
    for (const Piece& piece : split(net, part, std::ranges::max(part) + 1)) {
      REQUIRE(!has_cut_below(piece.network, phi));
    }
  }
  CHECK(divided > 10);
}

TEST_CASE("threads change no decomposition" * doctest::test_suite("threads")) {
  std::vector<Edge> ring;
  for (Vertex v = 0; v < 300; ++v) ring.push_back({v, (v + 1) % 300});
  const Graph<> g(300, ring);
  const Partition one = expander_decomposition(g, 0.03, Run{.threads = 1});
  const Partition three = expander_decomposition(g, 0.03, Run{.threads = 3});
  CHECK(one.num_parts > 4);
  CHECK(one.membership == three.membership);
  CHECK(one.stats.counts == three.stats.counts);
}
