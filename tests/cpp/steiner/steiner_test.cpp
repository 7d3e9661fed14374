#include <doctest/doctest.h>

#include <atomic>
#include <faircut/dynamic/shortest_paths.hpp>
#include <faircut/steiner/packing.hpp>
#include <faircut/steiner/steiner_subgraph.hpp>
#include <faircut/verify/steiner_tree.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;
using testing::Weight;

namespace {

constexpr Vertex n = 60;

// Connected, with loops and parallel edges.
Graph<> sparse_graph(Weight lightest, Weight heaviest, detail::Random& random) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) {
    edges.push_back({v, random.below(v)});
    edges.push_back({v, random.below(n)});
  }
  std::vector<Weight> weights(edges.size());
  for (Weight& weight : weights) weight = lightest + random.below(heaviest - lightest + 1);
  return {n, edges, weights};
}

std::vector<Vertex> every(Vertex stride) {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < n; v += stride) vertices.push_back(v);
  return vertices;
}

std::vector<Weight> bellman_ford(const Graph<>& g, std::span<const Vertex> sources) {
  std::vector<Weight> distance(n, unbounded<Weight>);
  for (const Vertex s : sources) distance[s] = 0;
  for (std::vector<Weight> before; before != distance;) {
    before = distance;
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      const auto [u, v] = g.edge(e);
      distance[u] = std::min(distance[u], distance[v] + g.weight(e));
      distance[v] = std::min(distance[v], distance[u] + g.weight(e));
    }
  }
  return distance;
}

}  // namespace

TEST_CASE("local search shortens Mehlhorn's tree, and leaves a Steiner tree") {
  Weight gained = 0;
  for (int seed = 0; seed < 30; ++seed) {
    detail::Random random(seed);
    const Graph g = sparse_graph(seed % 3, 9, random);
    const std::vector terminals = every(3 + (seed % 7));
    const SteinerTree plain = steiner_tree(g, terminals, {.local_search = false});
    const SteinerTree searched = steiner_tree(g, terminals);
    REQUIRE_NOTHROW(verify_steiner_tree(g, terminals, plain));
    REQUIRE_NOTHROW(verify_steiner_tree(g, terminals, searched));
    REQUIRE(searched.value <= plain.value);
    gained += plain.value - searched.value;
  }
  CHECK(gained > 0);
}

TEST_CASE("distances and Steiner trees follow rising lengths") {
  for (int seed = 0; seed < 6; ++seed) {
    detail::Random random(seed);
    const Graph g = sparse_graph(0, 9, random);
    const std::vector terminals = every(4 + seed);
    const double eps = seed % 2 == 0 ? 0 : 0.1;
    dynamic::ShortestPaths paths(g, terminals, eps);
    dynamic::SteinerSubgraph subgraph(g, terminals, eps);
    std::vector<Weight> lengths(g.weights().begin(), g.weights().end());
    for (int step = 0; step < 80; ++step) {
      const Graph<> now(n, {g.edges().begin(), g.edges().end()}, lengths);
      const std::vector exact = bellman_ford(now, terminals);
      for (Vertex v = 0; v < n; ++v) {
        const auto least = static_cast<double>(exact[v]);
        REQUIRE(std::clamp(paths.distance(v), least, (1 + eps) * least) == paths.distance(v));
      }
      const SteinerTree tree = subgraph.tree();
      REQUIRE_NOTHROW(verify_steiner_tree<Weight>(
          now, terminals, {static_cast<Weight>(tree.value), tree.edge_ids}, eps));
      const EdgeId e = tree.edge_ids[random.below(tree.edge_ids.size())];
      const auto length = static_cast<double>(lengths[e] = (2 * lengths[e]) + 1);
      paths.increase(e, length), subgraph.increase(e, length);
      REQUIRE_THROWS_AS(subgraph.increase(e, length - 1), std::invalid_argument);
      REQUIRE(subgraph.length(e) == length);
    }
    CHECK_THROWS_AS(paths.increase(g.num_edges(), 1), std::invalid_argument);
  }
}

TEST_CASE("a packing reports its progress, and stops when asked") {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) edges.push_back({u, v});
  }
  std::atomic<bool> stop = false;
  const auto stop_halfway = [&](std::int64_t done, std::int64_t total) {
    stop = 2 * done >= total && done < total;
  };
  CHECK_THROWS_AS(guide::pack_steiner_trees(Graph<>(n, edges), every(1), 0.1,
                                            {.progress = stop_halfway, .stop = &stop}),
                  Stopped);
}
