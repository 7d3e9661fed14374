#include <doctest/doctest.h>

#include <atomic>
#include <faircut/flow/max_flow.hpp>
#include <faircut/verify/flow.hpp>
#include <numeric>

#include "support/small_graphs.hpp"

using namespace faircut;
using testing::Weight;

namespace {

struct Ends {
  std::vector<Vertex> sources, sinks;
};

Ends random_ends(Vertex n, std::uint64_t seed) {
  detail::Random random(seed, 1);
  std::vector<Vertex> order(n);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  const Vertex most = random.below(2) == 0 ? 1 : n / 2;
  return {{order.begin(), order.begin() + 1 + random.below(most)},
          {order.end() - 1 - random.below(most), order.end()}};
}

// A ring with short chords: flows are long, and meet bottlenecks on the way.
Graph<> band(std::uint64_t seed) {
  detail::Random random(seed);
  const Vertex n = 40 + random.below(160);
  std::vector<Edge> edges(static_cast<std::size_t>(n) * (2 + random.below(4)));
  std::vector<Weight> weights;
  for (Edge& e : edges) {
    e.u = random.below(n);
    e.v = (e.u + random.below(8)) % n;
    weights.push_back(random.below(seed % 2 == 0 ? 3 : 1000));
  }
  return {n, edges, weights};
}

bool is_acyclic(const Graph<>& g, const std::vector<Weight>& flow) {
  std::vector<int> entering(g.num_vertices());
  const auto head = [&](EdgeId e) { return flow[e] > 0 ? g.edge(e).v : g.edge(e).u; };
  for (EdgeId e = 0; e < g.num_edges(); ++e) entering[head(e)] += flow[e] != 0 ? 1 : 0;
  std::vector<Vertex> order;
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (entering[v] == 0) order.push_back(v);
  }
  for (std::size_t next = 0; next < order.size();) {
    for (const auto [x, e] : g.adjacency()[order[next++]]) {
      if (flow[e] != 0 && head(e) == x && --entering[x] == 0) order.push_back(x);
    }
  }
  return std::ssize(order) == g.num_vertices();
}

}  // namespace

TEST_CASE("min_st_cut matches brute force, and its side is in every minimum cut's") {
  for (int seed = 0; seed < 300; ++seed) {
    const Graph g = testing::random_graph(seed);
    const auto [sources, sinks] = random_ends(g.num_vertices(), seed);
    const testing::Bits in = testing::bits(sources);
    const testing::Bits out = testing::bits(sinks);
    const Cut cut = min_st_cut(g, sources, sinks);
    REQUIRE(cut.value == testing::brute_min_cut(g, in, out));
    REQUIRE(cut.value == testing::cut_weight(g, testing::bits(cut.side)));
    for (const Vertex v : cut.side) {
      REQUIRE(testing::brute_min_cut(g, in, out | testing::Bits{1} << v) > cut.value);
    }
  }
}

TEST_CASE("push-relabel alone matches brute force, from either end") {
  detail::ResidualNetwork<Weight> net;
  detail::PushRelabel<Weight> solver;
  const Run run;
  int backwards = 0;
  for (int seed = 0; seed < 600; ++seed) {
    const Graph g = testing::random_graph(seed);
    const auto [sources, sinks] = random_ends(g.num_vertices(), seed);
    detail::FlowWork work(run);
    net.load(g);
    net.clear();
    REQUIRE(solver.send(net, sources, sinks, unbounded<Weight>, work) ==
            testing::brute_min_cut(g, testing::bits(sources), testing::bits(sinks)));
    backwards += static_cast<int>(solver.backwards());
  }
  CHECK(backwards > 100);
  CHECK(backwards < 500);
}

TEST_CASE("a reused engine gives acyclic flows that prove their cuts, and obeys its limit") {
  detail::FlowEngine<Weight> engine;
  int pushed = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const Graph g = band(seed / 4);
    if (seed % 4 == 0) engine.load(g);
    auto [sources, sinks] = random_ends(g.num_vertices(), seed);
    sources.push_back(sources.front());
    Flow<Weight> flow{.value = engine.solve(sources, sinks, {})};
    pushed += engine.pushed() ? 1 : 0;
    if (seed % 3 == 0) flow.flow = engine.edge_flows({});  // either order gives the same sides
    const Cut from_sinks = detail::cut_of_mask(g, engine.sink_side());
    REQUIRE_NOTHROW(verify_min_st_cut(g, sinks, sources, from_sinks));
    flow.cut = detail::cut_of_mask(g, engine.source_side());
    flow.flow = engine.edge_flows({});
    REQUIRE_NOTHROW(verify_max_flow(g, sources, sinks, flow));
    REQUIRE(is_acyclic(g, flow.flow));
    for (const Weight limit : {flow.value + 1, flow.value / 2, flow.value, Weight{1}}) {
      REQUIRE(engine.solve(sources, sinks, {}, limit) == std::min(limit, flow.value));
    }
  }
  CHECK(pushed > 50);
  CHECK(pushed < 350);
}

TEST_CASE("a flow between neighbours does not look at the rest of a large graph") {
  const Vertex n = 20'000;
  std::vector<Edge> edges;
  for (Vertex v = 3; v < n; ++v) edges.insert(edges.end(), {{v, v - 1}, {v, v - 2}, {v, v - 3}});
  detail::ResidualNetwork<Weight> net;
  net.load({n, edges});
  net.clear();
  detail::TwoWayDinic<Weight> dinic;
  dinic.choose_ends(net, std::vector{n / 2}, std::vector{n / 2 + 1});
  const Run run;
  detail::FlowWork work(run);
  Weight value = 0;
  CHECK(dinic.send(net, value, unbounded<Weight>, 1000, work));
  CHECK(value == 6);
}

TEST_CASE("weights beyond 64 bits are exact") {
  const Int128 huge = Int128{1} << 100U;
  const Graph<Int128> g(3, {{0, 1}, {1, 2}, {2, 0}}, {huge + 2, huge + 1, 5});
  const Flow flow = max_flow(g, 0, 2);
  CHECK((flow.value == huge + 6));
  CHECK((flow.flow == std::vector<Int128>{huge + 1, huge + 1, -5}));
}

TEST_CASE("a flow stops when asked") {
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(max_flow(band(1), 0, 1, {.stop = &stop}), Stopped);
}
