#include <doctest/doctest.h>

#include <faircut/flow/excess_scaling.hpp>
#include <faircut/flow/unit_flow.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;
using detail::Random;

TEST_CASE("Unit-Flow saturates each edge that falls by two levels (Observation 3.6)") {
  int falls = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const Graph g = testing::random_graph(seed, 14);
    Random random(seed);
    std::vector<Supply> supply;
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      supply.push_back({v, static_cast<double>(random.below(2) * 3 * g.degrees()[v])});
    }
    const UnitFlow found = unit_flow(g, supply, {.capacity = 1, .height = 6, .ceiling = 3});
    std::vector<double> flow(g.num_edges());
    for (std::size_t i = 0; i < found.flow.size(); ++i) flow[found.edge_ids[i]] = found.flow[i];
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      const int fall = found.levels[g.edge(e).u] - found.levels[g.edge(e).v];
      if (std::abs(fall) < 2) continue;
      falls += g.weight(e) > 0 ? 1 : 0;
      REQUIRE(flow[e] == static_cast<double>(fall > 0 ? g.weight(e) : -g.weight(e)));
    }
  }
  CHECK(falls > 100);
}

TEST_CASE("without a ceiling, supply crosses a path in linear work") {
  constexpr Vertex n = 1000;
  std::vector<Edge> path;
  for (Vertex v = 1; v < n; ++v) path.push_back({v - 1, v});
  const detail::Network net = detail::make_network(Graph<>(n, path));
  std::vector<double> supply(n, 1);
  std::vector<double> sink(n);
  sink.back() = n + 1;
  detail::UnitFlowEngine engine;
  engine.solve(net, supply, sink, {.capacity = n, .height = n + 2}, {});
  CHECK(!engine.has_excess());
  CHECK(engine.work() < 50 * n);
}

TEST_CASE("FlowPaths keeps every balance, and leaves the links in order") {
  for (int seed = 0; seed < 300; ++seed) {
    const detail::Network net = detail::make_network(testing::random_graph(seed, 12));
    Random random(seed);
    std::vector<double> flow;
    std::vector<double> balance(net.size());
    for (const auto [u, v] : net.edges) {
      flow.push_back(random.below(9) - 4);
      balance[u] -= flow.back(), balance[v] += flow.back();
    }
    detail::FlowPaths paths;
    paths.load(net, flow, {});
    std::vector<bool> entered(net.size());
    for (const auto& [from, to, amount] : paths.upstream()) {
      REQUIRE((amount > 0 && !entered[from]));
      entered[to] = true;
      balance[from] += amount, balance[to] -= amount;
    }
    REQUIRE(std::ranges::count(balance, 0) == net.size());
  }
}

TEST_CASE("excess scaling traces the same supply forwards and backwards") {
  int dropped = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Graph g = testing::random_graph(seed, 20);
    if (g.degrees()[0] == 0 || g.degrees()[1] == 0) continue;
    const double each = static_cast<double>(g.volume()) / 2;
    detail::LocalView view = detail::view_of(g);
    std::vector<double> supply;
    view.add(supply, 0, each), view.add(supply, 1, each);
    detail::ScalingPhases phases(view, supply, {.capacity = 1, .height = 5}, 0.5);
    while (!phases.finished()) phases.step({});
    const std::vector<double> from_first = phases.held_of({1, 0});
    const double survived = phases.survival()[0];
    dropped += survived < 0.99 ? 1 : 0;
    REQUIRE(std::reduce(from_first.begin(), from_first.end()) == doctest::Approx(survived * each));
  }
  CHECK(dropped > 20);
}

TEST_CASE("a supply that names a vertex twice is refused") {
  const std::vector<Supply> twice{{0, 1}, {0, 1}};
  CHECK_THROWS_WITH(unit_flow(Graph<>(2, {{0, 1}}), twice, {}), "the supply names #0 twice");
}
