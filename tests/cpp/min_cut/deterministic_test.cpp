// The lemmas of the two minimum-cut methods that use no random numbers.
#include <doctest/doctest.h>

#include <bit>
#include <faircut/min_cut/deterministic.hpp>
#include <faircut/min_cut/local_flow.hpp>
#include <map>

#include "support/small_graphs.hpp"

using namespace faircut;
using namespace faircut::detail;
using testing::Bits;

namespace {

// Cliques of `size` vertices in a row, each joined to the next by a matching of `links` edges.
std::vector<Edge> cliques(Vertex count, Vertex size, Vertex links) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < count * size; ++u) {
    for (Vertex v = u - u % size; v < u; ++v) edges.push_back({u, v});
    if (u >= size && u % size < links) edges.push_back({u, u - size});
  }
  return edges;
}

// Two random blocks of `size` vertices, and a few edges between them. It is simple.
std::vector<Edge> two_blocks(Vertex size, bool directed, Random& random) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < 2 * size; ++u) {
    for (Vertex v = 0; v < (directed ? 2 * size : u); ++v) {
      const double chance = u / size == v / size ? 0.9 : 2.0 / (size * size);
      if (u != v && random.real() < chance) edges.push_back({u, v});
    }
  }
  return edges;
}

// Every side that the fewest edges leave.
std::vector<Bits> minimum_cuts(const Graph<>& g, bool directed) {
  std::map<std::int64_t, std::vector<Bits>> by_weight;
  for (Bits side = 1; side + 1 < Bits{1} << g.num_vertices(); ++side) {
    const auto leaves = [&](Edge e) { return (side >> e.u & ~side >> e.v & 1U) != 0; };
    by_weight[directed ? std::ranges::count_if(g.edges(), leaves) : testing::cut_weight(g, side)]
        .push_back(side);
  }
  return by_weight.begin()->second;
}

Component component_of(const Graph<>& g) {
  return {{make_network(g), all_vertices(g.num_vertices())}, 1e9};
}

}  // namespace

TEST_CASE("a splitter meets every small set in one element (Theorem 4.3)") {
  for (Vertex n = 2; n <= 12; ++n) {
    for (int k = 1; k < std::min(n, 6); ++k) {
      std::vector<Bits> family;
      for (const auto& set : splitter_family(n, k)) family.push_back(testing::bits(set));
      REQUIRE(std::ranges::none_of(family, [](Bits set) { return std::popcount(set) < 2; }));
      for (Bits small = 1; small < Bits{1} << n; ++small) {
        if (std::popcount(small) > k) continue;
        REQUIRE(std::ranges::any_of(family,
                                    [&](Bits set) { return std::has_single_bit(set & small); }));
      }
    }
  }
  CHECK(splitter_family(1'000'000, 2).size() < 100);
}

TEST_CASE("the unbalanced case (Theorem 4.2), and Matula's estimate") {
  for (int seed = 0; seed < 150; ++seed) {
    const Graph g = testing::random_graph(seed, 8);
    const Vertex n = g.num_vertices();
    const int k = std::min(1 + seed % 3, n - 1);
    std::int64_t least = unbounded<std::int64_t>;
    std::int64_t least_unbalanced = least;
    for (Bits side = 1; side + 1 < Bits{1} << n; ++side) {
      const std::int64_t weight = testing::cut_weight(g, side);
      least = std::min(least, weight);
      if (std::popcount(side) <= k) least_unbalanced = std::min(least_unbalanced, weight);
    }
    Stats stats;
    const Side found =
        least_isolating_cut(g, all_vertices(n), splitter_family(n, k), stats, {.threads = 1});
    REQUIRE(found.value <= least_unbalanced);
    REQUIRE(found.value == testing::cut_weight(g, testing::bits(found.vertices)));
    const std::int64_t estimate = matula_estimate(g, {});
    REQUIRE((least <= estimate && estimate <= 3 * least));
  }
}

TEST_CASE("sparsifying halves the terminals and keeps both sides of a balanced cut (Theorem 4.6)") {
  for (const Vertex size : {16, 20, 28}) {  // from (1 + 1/phi)³ terminals on each side
    const Graph<> g(2 * size, cliques(2, size, 2));
    Stats stats;
    const auto kept =
        sparsify_terminals(make_network(g), all_vertices(2 * size), 2, 0.7, stats, {});
    CHECK(std::ssize(kept) <= size);
    CHECK((kept.front() < size && kept.back() >= size));
  }
}

TEST_CASE("a minimum cut splits few parts, and none deeply (Claims 4.11 and 4.12)") {
  int splits = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const Graph g = testing::random_graph(seed, 8);
    const std::vector<Bits> cuts = minimum_cuts(g, false);
    const double phi = seed % 2 == 0 ? 0.4 : 0.9;
    Network net = make_network(g);
    std::ranges::fill(net.volume, static_cast<double>(testing::cut_weight(g, cuts[0])));
    Stats stats;
    const std::vector<Vertex> part =
        decompose(net, {{phi}, 1}, UnitFlowRouter{}, stats, {.threads = 1});
    std::vector<Bits> parts(part.size());
    for (Vertex v = 0; v < net.size(); ++v) parts[part[v]] |= Bits{1} << v;
    for (const Bits side : cuts) {
      int depth = 0;  // at least the number of parts that are split
      for (const Bits p : parts)
        depth += std::min(std::popcount(p & side), std::popcount(p & ~side));
      REQUIRE(depth <= 1 / phi);
      splits += depth;
    }
  }
  CHECK(splits > 50);
}

TEST_CASE("sparsifying keeps both sides of a planted cut (Lemma 4.13)") {
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Vertex size = 15 + seed;
    std::vector<Edge> edges = two_blocks(size, false, random);
    edges.push_back({0, size});
    const Graph<> g(2 * size, edges);
    const auto estimate = static_cast<double>(matula_estimate(g, {}));
    Stats stats;
    const auto kept =
        sparsify_terminals(make_network(g), all_vertices(2 * size), estimate, 0.7, stats, {});
    CHECK((kept.front() < size && kept.back() >= size));
  }
}

TEST_CASE("Gabow's algorithm matches brute force on directed multigraphs") {
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Vertex n = 2 + random.below(7);
    std::vector<Edge> arcs(random.below(8 * n));
    for (Edge& arc : arcs) arc.u = random.below(n), arc.v = (arc.u + 1 + random.below(n - 1)) % n;
    const auto entering = [&](Bits set) {
      return std::ranges::count_if(arcs,
                                   [&](Edge e) { return (set >> e.v & ~set >> e.u & 1U) != 0; });
    };
    std::int64_t least = 1000;
    for (Bits set = 2; set < Bits{1} << n; set += 2) least = std::min(least, entering(set));
    Stats stats;
    const Side side =
        TreePacking(n, arcs).least_cut_below(1000, stats, {}).value_or(Side<std::int64_t>{});
    REQUIRE(side.value == least);
    REQUIRE(entering(testing::bits(side.vertices)) == least);
    REQUIRE(!TreePacking(n, arcs).least_cut_below(least, stats, {}));
  }
}

TEST_CASE("edge bundles are disjoint and sparse (Lemma 5.7)") {
  const Component c = component_of({24, cliques(2, 12, 3)});
  Vertex cursor = 0;
  const std::vector<Bundle> bundles = edge_bundles(c, 20, 4, cursor, {});
  CHECK(bundles.size() == 20);
  std::map<std::pair<Vertex, Vertex>, int> uses;
  std::vector<int> received(24);
  for (const auto& [centre, heads] : bundles) {
    CHECK(heads.size() == 4);
    for (const Vertex v : heads) {
      CHECK(++uses[std::minmax(centre, v)] == 1);
      CHECK(2 * ++received[v] <= c.degree(v) + 1);
    }
  }
}

TEST_CASE("the inner procedure finds a small cut if there is one (Theorem 5.1)") {
  Stats stats;
  for (Vertex start = 0; start < 24; start += 5) {
    Vertex cursor = start;
    const InnerResult found =
        inner_procedure(component_of({24, cliques(2, 12, 3)}), {8, 3}, cursor, stats, {});
    CHECK(testing::cut_weight({24, cliques(2, 12, 3)}, testing::bits(found.side)) == 3);
    cursor = start;
    CHECK(inner_procedure(component_of({24, cliques(1, 24, 0)}), {8, 3}, cursor, stats, {})
              .side.empty());
  }
}

TEST_CASE("what trimming leaves has 2/5 of its degree") {
  int trimmed = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const Graph g = testing::random_graph(seed, 14);
    Component c = component_of(g);
    c.cut_off(std::vector<Vertex>{0, 1});
    for (Vertex v = 2; v < g.num_vertices(); ++v) trimmed += c.is_aside(v) ? 1 : 0;
    for (const Component& left : c.components({})) {
      for (Vertex v = 0; v < left.piece().network.size(); ++v) {
        REQUIRE(5 * left.degree(v) >=
                2.0 * static_cast<double>(g.degrees()[left.piece().vertices[v]]));
      }
    }
  }
  CHECK(trimmed > 20);
}

TEST_CASE("shaving removes a vertex that a minimum cut parts from its cluster (Lemma 4.6)") {
  std::vector<Edge> edges = cliques(2, 10, 0);
  for (Vertex v = 7; v < 13; ++v) edges.push_back({20, v});  // three edges into each clique
  ShrinkingGraph g(21, edges, false);
  std::vector<Vertex> part(21);
  std::fill_n(part.begin() + 10, 10, 1);
  const auto cluster = split(g.graph(), part, 2, {})[0];
  Stats stats;
  CHECK(shave(g, cluster, part, stats) == all_vertices(10));
}

TEST_CASE("no core keeps one of two vertices that a non-trivial minimum cut parts from it") {
  int cores = 0;
  for (int seed = 0; seed < 40; ++seed) {
    constexpr Vertex size = 5;
    Random random(seed);
    const bool directed = seed % 2 == 0;
    const ShrinkingGraph g(2 * size, two_blocks(size, directed, random), directed);
    for (const Bits cut : minimum_cuts(g.graph(), directed)) {
      if (std::popcount(cut) != size) continue;
      const Bits side = seed % 4 < 2 ? cut : ~cut;
      std::vector<Vertex> part(2 * size);
      int strays = 2;
      for (Vertex v = 0; v < 2 * size; ++v) part[v] = (side >> v & 1U) != 0 || strays-- > 0 ? 0 : 1;
      const auto cluster = split(g.graph(), part, 2, {})[0];
      Stats stats;
      const std::vector<Vertex> core = shave(g, cluster, part, stats);
      cores += core.empty() ? 0 : 1;
      for (const Vertex v : core) REQUIRE((side >> cluster.vertices[v] & 1U) != 0);
    }
  }
  CHECK(cores > 10);
}

TEST_CASE("confirming a core finds the cut that it would lose") {
  ShrinkingGraph g(20, cliques(2, 10, 2), false);
  std::vector<Vertex> core = all_vertices(20);
  Stats stats;
  confirm(g, {g.graph(), core}, core, stats, {});
  CHECK(core.size() == 10);
  CHECK((g.best() == 2 && stats["repairs"] == 1));
}
