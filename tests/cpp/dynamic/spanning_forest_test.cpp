#include <doctest/doctest.h>

#include <algorithm>
#include <faircut/dynamic/spanning_forest.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <map>
#include <numeric>

using namespace faircut;

namespace {

// The ids of the edges that Kruskal's algorithm keeps, given (key, ends) in any sorted map.
template <class Edges, class IdOf>
auto kruskal(Vertex n, const Edges& edges, const IdOf& id_of) {
  detail::UnionFind joined(n);
  std::vector<std::int64_t> ids;
  for (const auto& [key, ends] : edges) {
    if (joined.unite(ends.u, ends.v)) ids.push_back(id_of(key));
  }
  std::ranges::sort(ids);
  return ids;
}

// Mostly inside blocks of 12, so that searches for a replacement are long.
Edge clustered_edge(Vertex n, detail::Random& random) {
  const Vertex u = random.below(n);
  return {
      u, random.below(12) == 0 ? random.below(n) : std::min(n - 1, u / 12 * 12 + random.below(12))};
}

}  // namespace

TEST_CASE("the spanning forest is Kruskal's after every update") {
  Stats total;
  for (int seed = 0; seed < 12; ++seed) {
    detail::Random random(seed);
    const Vertex n = 2 + random.below(60);
    const int heaviest = seed % 2 == 0 ? 4 : 1000;
    dynamic::SpanningForest forest(n);
    std::map<std::pair<int, std::int64_t>, Edge> edges;
    std::vector<int> weights;
    for (int step = 0; step < 900; ++step) {
      // The graph grows, holds its size, and shrinks.
      if (edges.empty() || random.below(900) > 2 * step - 450) {
        const Edge ends = clustered_edge(n, random);
        weights.push_back(random.below(heaviest) + (ends.u / 12 == ends.v / 12 ? 0 : heaviest / 2));
        edges[{weights.back(), forest.insert(ends.u, ends.v, weights.back())}] = ends;
      } else {
        const auto tree = forest.edge_ids();
        const auto id =
            !tree.empty() && random.below(4) > 0
                ? tree[random.below(tree.size())]
                : std::next(edges.begin(), random.below(std::ssize(edges)))->first.second;
        forest.remove(id);
        edges.erase({weights[id], id});
      }
      const auto expected = kruskal(n, edges, [](const auto& key) { return key.second; });
      REQUIRE(forest.edge_ids() == expected);
    }
    total.add(forest.stats());
  }
  CHECK(total["layers_built"] > 100);
  CHECK(total["promotions"] > 100);
}

TEST_CASE("the decremental forest gives the lightest replacement, at a bounded number of rises") {
  for (int seed = 0; seed < 10; ++seed) {
    detail::Random random(seed);
    const Vertex n = 64;
    // Lightest first, and the wider a pair's common block, the heavier its edge.
    std::vector<Edge> all(500);
    for (int i = 0; i < 500; ++i) {
      const Vertex u = random.below(n);
      all[i] = {u, u ^ (1 + random.below((2 << (i / 90)) - 1))};
    }
    std::vector<Edge> spare;
    std::vector<Edge> tree;
    std::vector<EdgeId> number(all.size());
    detail::UnionFind joined(n);
    std::map<EdgeId, Edge> present;
    for (EdgeId e = 0; e < std::ssize(all); ++e) {
      const bool kept = joined.unite(all[e].u, all[e].v);
      number[e] = static_cast<EdgeId>(kept ? ~tree.size() : spare.size());
      (kept ? tree : spare).push_back(present[e] = all[e]);
    }
    for (EdgeId& i : number) i = i < 0 ? static_cast<EdgeId>(spare.size()) + ~i : i;
    detail::DecrementalForest forest(n, spare, tree);
    const auto same = [](EdgeId e) { return e; };
    for (auto before = kruskal(n, present, same); !before.empty();) {
      const auto e = random.below(3) > 0
                         ? static_cast<EdgeId>(before[random.below(before.size())])
                         : std::next(present.begin(), random.below(std::ssize(present)))->first;
      present.erase(e);
      const auto after = kruskal(n, present, same);
      std::vector<std::int64_t> entered;
      std::ranges::set_difference(after, before, std::back_inserter(entered));
      REQUIRE(forest.remove(number[e]) == (entered.empty() ? -1 : number[entered[0]]));
      before = after;
    }
    CHECK(forest.promotions() > 100);
    CHECK(forest.promotions() <= 500 * 6);
  }
}
