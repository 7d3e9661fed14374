#include <doctest/doctest.h>

#include <atomic>
#include <faircut/cut_tree/gomory_hu_tree.hpp>
#include <faircut/verify/cut_tree.hpp>

#include "support/small_graphs.hpp"

namespace sink_set_test {

using namespace faircut;
using testing::Weight;

// Edges join vertices up to `reach` apart, around a ring. A small reach gives deep trees, rings of
// two-edge cuts and long flows. Weights are 1 to 2^bits, each width as likely as the others.
Graph<> band(std::uint64_t seed, Vertex n, EdgeId m, Vertex reach, int bits) {
  detail::Random random(seed);
  std::vector<Edge> edges;
  std::vector<Weight> weights;
  for (EdgeId e = 0; e < m; ++e) {
    const Vertex u = e < n ? e : random.below(n);
    edges.push_back({u, (u + 1 + (e < n && e % 97 != 0 ? 0 : random.below(reach))) % n});
    weights.push_back(1 + static_cast<Weight>(random.bits() % (1ULL << random.below(bits + 1))));
  }
  return {n, edges, weights};
}

// A heavy double cycle, and four hubs with light edges to all of it.
Graph<> ring_with_hubs(std::uint64_t seed, Vertex n) {
  detail::Random random(seed);
  std::vector<Edge> edges;
  std::vector<Weight> weights;
  for (Vertex v = 0; v < 2 * n; ++v) {
    edges.push_back({v % n, (v + 1 + v / n) % n}), weights.push_back(500 + random.below(4500));
  }
  for (Vertex i = 0; i < 2 * n; ++i) {
    edges.push_back({random.below(4), 4 + random.below(n - 4)}), weights.push_back(1);
  }
  return {n, edges, weights};
}

TEST_CASE("a preflow ends where narrow arcs and wide ones point different ways") {
  for (const auto& [seed, source] : {std::pair{52, 985}, {67, 770}, {134, 855}, {153, 677}}) {
    const Graph g = ring_with_hubs(seed, 1000);
    const Vertex sink = 500;
    detail::SinkPreflow<Weight> net;
    net.load(g.num_vertices(), detail::links_of_graph<Weight>(g), {});
    net.add_sink(sink), net.aim({});
    const std::int64_t ample = 2000 * net.num_arcs();
    REQUIRE(net.grow({&source, 1}, g.degrees()[source], {.work = ample, .grace = ample}, {}));
    CHECK(net.value() == detail::FlowEngine<Weight>(g).solve({&source, 1}, {&sink, 1}, {}));
  }
}

TEST_CASE("the sides that a preflow grows are extreme, and minimum when it says so") {
  int given_up = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Graph g = testing::random_graph(seed, 9, seed % 2 == 0 ? 3 : 5000);
    const auto piece = detail::whole_piece<Weight>(g, detail::WeightRange(g));
    if (detail::WeightRange(g).all_equal()) continue;
    detail::SinkPreflow<Weight> net;
    net.load(g.num_vertices(), piece.links, {});
    net.add_sink(0);
    for (Vertex v = 1; v < g.num_vertices(); ++v) {
      const bool minimum = net.grow({&v, 1}, g.degrees()[v], {.work = seed % 40}, {});
      const testing::Bits side = testing::bits(net.side());
      REQUIRE(net.value() == testing::cut_weight(g, side));
      for (testing::Bits part = (side - 1) & side; part != 0; part = (part - 1) & side) {
        if (((part >> v) & 1U) != 0) REQUIRE(testing::cut_weight(g, part) > net.value());
      }
      if (minimum) REQUIRE(net.value() == testing::brute_min_cut(g, 1U << v, 1));
      given_up += minimum ? 0 : 1;
    }
  }
  CHECK(given_up > 50);
}

TEST_CASE("two neighbours can send exactly their minimum cut") {
  int pairs = 0;
  for (int seed = 0; seed < 100; ++seed) {
    const Graph g = testing::random_graph(seed, 9, 5000);
    const detail::WeightRange range(g);
    if (range.all_equal() || g.num_vertices() < 3) continue;
    detail::SinkPreflow<Weight> net;
    net.load(g.num_vertices(), detail::whole_piece<Weight>(g, range).links, {});
    net.add_sink(0);
    for (const auto& arc : net.arcs_of(1)) {
      if (arc.head == 0) continue;
      const Weight least = testing::brute_min_cut(g, 2U | (1U << arc.head), 1);
      REQUIRE_FALSE(net.can_send(arc, least + 1, {}));
      REQUIRE((least == 0 || net.can_send(arc, least, {})));
      ++pairs;
    }
  }
  CHECK(pairs > 50);
}

TEST_CASE("sparse graphs of equal weights need no flow") {
  std::int64_t small_cuts = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Vertex n = 4 + seed % 30;
    const Graph g = band(seed, n, n - 2 + seed % 11, 2 + seed % 13, 0);
    const CutTree tree = gomory_hu_tree(g);
    verify_cut_tree(g, tree, {}, {.threads = 1});
    const auto light = std::ranges::count_if(tree.weights(), [](Weight w) { return w <= 2; });
    REQUIRE(tree.stats()["small_cuts"] == light);
    small_cuts += light;
  }
  CHECK(small_cuts > 2000);
}

TEST_CASE("deep trees are halved, at every width of capacity") {
  Stats total;
  for (int seed = 0; seed < 18; ++seed) {
    const Graph g = band(seed, 250, 300 + 60 * seed, 2 + seed % 5, seed % 3 * 20);
    const std::vector<Vertex> some{3, 200, 77, 41, 150, 151, 9};
    const CutTree tree = seed % 6 == 5 ? gomory_hu_tree(g, some) : gomory_hu_tree(g);
    verify_cut_tree(g, tree, {.max_flows = 40}, {.threads = 1});
    total.add(tree.stats());
    total.add("wide", tree.stats()["capacity_bits"] / 64);
  }
  CHECK(total["halvings"] > 20);
  CHECK(total["wide"] == 6);
}

TEST_CASE("the tree answers queries") {
  const Graph g(5, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}}, {4, 4, 2, 1, 3});
  const CutTree tree = gomory_hu_tree(g);
  CHECK(tree.values(std::vector<Edge>{{0, 1}, {0, 4}, {4, 3}}) == std::vector<Weight>{6, 1, 3});
  CHECK(tree.cut(g, 1, 4).side == std::vector<Vertex>{0, 1, 2});
  CHECK(tree.min_cut(g).side == std::vector<Vertex>{3, 4});
  CHECK(tree.components(g, 4).membership == std::vector<Vertex>{0, 0, 0, 1, 2});
  CHECK(gomory_hu_tree(g, {0, 2}).edges().size() == 1);
  CHECK_THROWS_AS((void)tree.value(2, 2), std::invalid_argument);
  CHECK_THROWS_AS((void)tree.value(2, 5), std::invalid_argument);
}

TEST_SUITE("threads") {
  TEST_CASE("the tree does not depend on the threads") {
    for (const auto& [reach, bits] : {std::pair{12, 4}, {2000, 0}, {2000, 2}}) {
      const Graph g = band(reach, 2000, 6000, reach, bits);
      const CutTree one = gomory_hu_tree(g, Run{.threads = 1});
      const CutTree three = gomory_hu_tree(g, Run{.threads = 3});
      CHECK(one.edges() == three.edges());
      CHECK(one.weights() == three.weights());
      CHECK(one.stats().counts == three.stats().counts);
      verify_cut_tree(g, three, {.max_flows = 10}, {.threads = 2});
    }
  }

  TEST_CASE("a tree can be stopped from its own progress") {
    std::atomic<bool> stop = false;
    const Run run{
        .threads = 2,
        .progress = [&](std::int64_t done, std::int64_t total) { stop = 4 * done > total; },
        .stop = &stop};
    CHECK_THROWS_AS(gomory_hu_tree(band(1, 2000, 8000, 500, 4), run), Stopped);
  }
}

}  // namespace sink_set_test
