#include <doctest/doctest.h>

#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/flow/detail/sink_flow.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;
using testing::Bits;
using testing::Weight;

TEST_CASE("a send gives the cut to the sinks, whatever was sent before") {
  detail::SinkFlow<Weight> flow;
  for (int seed = 0; seed < 150; ++seed) {
    const Graph g = testing::random_graph(seed, 8, seed % 2 == 0 ? 2 : 40);
    detail::Random random(seed, 1);
    flow.load(g);
    flow.add_sink(0);
    Bits sinks = 1;
    for (int i = 0; i < 10; ++i) {
      const Vertex v = random.below(g.num_vertices());
      const Weight limit = 1 + random.below(g.degrees()[v] + 2);
      const Weight least = testing::brute_min_cut(g, Bits{1} << v, sinks);
      REQUIRE(flow.send(v, limit, {}) == std::min(limit, least));
      if (least < limit) {
        const Bits side = testing::bits(flow.side());
        REQUIRE(testing::cut_weight(g, side) == least);
        for (const Vertex x : flow.side()) {
          if (x != v)
            REQUIRE(testing::brute_min_cut(g, Bits{1} << v, sinks | Bits{1} << x) > least);
        }
      }
      if (random.below(3) == 0) flow.add_sink(v), sinks |= Bits{1} << v;
    }
  }
}

TEST_CASE("bounded connectivities match brute force") {
  for (int seed = 0; seed < 100; ++seed) {
    const Graph g = testing::random_graph(seed, 8);
    detail::Random random(seed, 1);
    std::vector<Vertex> others;
    std::vector<Weight> bounds;
    for (Vertex v = 1; v < g.num_vertices(); ++v) {
      others.push_back(v), bounds.push_back(random.below(20));
    }
    Stats stats;
    const auto values = detail::bounded_connectivities<Weight>(g, 0, others, bounds, stats, {});
    for (std::size_t i = 0; i < others.size(); ++i) {
      REQUIRE(values[i] == std::min(bounds[i], testing::brute_min_cut(g, 1, Bits{1} << others[i])));
    }
  }
}

TEST_CASE("flows round a ring stay short") {
  constexpr Vertex n = 4000;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v)
    edges.push_back({v, (v + 1) % n}), edges.push_back({v, (v + 2) % n});
  detail::SinkFlow<Weight> flow(Graph<>(n, edges));
  const std::vector<Vertex> order = detail::sink_order(flow, detail::all_vertices(n));
  flow.add_sink(order[0]);
  for (const Vertex v : order) {
    REQUIRE(flow.send(v, 4, {}) == 4);
    flow.add_sink(v);
  }
  CHECK(flow.visited() < 100 * n);
}

TEST_CASE("near-equal weights round a ring take few waves, and every crumb still arrives") {
  constexpr Vertex n = 2000;
  std::vector<Edge> edges;
  std::vector<Weight> weights;
  for (Vertex v = 0; v < n; ++v) {
    for (const Vertex step : {1, 2}) {
      edges.push_back({v, (v + step) % n}), weights.push_back((10 * n) + std::min(v, n - v));
    }
  }
  const Graph<> g(n, edges, weights);
  detail::SinkFlow<Weight> flow(g);
  detail::FlowEngine<Weight> engine(g);
  std::vector<Vertex> sinks;
  for (const Vertex v : {1000, 300, 1700, 650, 20}) {
    if (!sinks.empty()) {
      REQUIRE(flow.send(v, unbounded<Weight>, {}) == engine.solve({&v, 1}, sinks, {}));
    }
    flow.add_sink(v), sinks.push_back(v);
  }
  detail::SinkFlow<Weight> bounded(g);
  bounded.add_sink(100);
  for (Vertex v = 300; v < n; v += 200) {
    REQUIRE(bounded.send(v, 40 * n, {}) == 40 * n);
    bounded.add_sink(v);
  }
  CHECK(bounded.visited() < 100 * n);
}
