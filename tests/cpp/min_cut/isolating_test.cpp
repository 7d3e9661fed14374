#include <doctest/doctest.h>

#include <faircut/cut_tree/isolating.hpp>
#include <faircut/min_cut/cut_threshold.hpp>
#include <faircut/min_cut/isolating.hpp>
#include <faircut/min_cut/isolating_cuts.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;
using testing::Bits;
using testing::Weight;

namespace {

// Exact, but by the largest source side: the lemma may not lean on which side it is given.
struct LargestSides {
  detail::ExactCuts<Weight> exact;

  void load(const Graph<>& g, Stats& stats, const Run& run) { exact.load(g, stats, run); }

  detail::Mask source_side(std::span<const Vertex> from, std::span<const Vertex> to, Stats& stats,
                           const Run& run) {
    detail::Mask side = exact.source_side(to, from, stats, run);
    for (auto& flag : side) flag = flag == 0 ? 1 : 0;
    return side;
  }
};

}  // namespace

TEST_CASE("the isolating cuts lemma holds over any exact cut routine") {
  for (int seed = 0; seed < 100; ++seed) {
    const Graph g = testing::random_graph(seed, 8);
    const auto terminals = detail::all_vertices(2 + (seed % (g.num_vertices() - 1)));
    const IsolatingCuts result = isolating_cuts(g, terminals);
    REQUIRE(result.stats["max_flows"] == detail::ceil_log2(terminals.size()) + 1);
    LargestSides largest;
    Stats stats;
    const auto sides =
        detail::isolate(g, detail::Groups::singletons(terminals), largest, stats, {});
    for (const Vertex t : terminals) {
      const Weight least =
          testing::brute_min_cut(g, Bits{1} << t, testing::bits(terminals) ^ (Bits{1} << t));
      REQUIRE(testing::cut_weight(g, testing::bits(result.cuts[t].side)) == least);
      REQUIRE(sides.values[t] == least);
      REQUIRE(sides.part[t] == t);
    }
  }
}

TEST_CASE("isolating cuts work at the largest total weight") {
  constexpr Weight w = max_total_weight<Weight> / 4;
  const Graph<> g(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {w, w, w, w});
  const IsolatingCuts result = isolating_cuts(g, detail::all_vertices(4));
  for (const auto& cut : result.cuts) CHECK(cut.value == 2 * w);
}

TEST_CASE("the sampled cut and the cut threshold match brute force") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Graph g = testing::random_graph(seed, 8);
    const auto threshold = static_cast<Weight>(seed % 12);
    Weight least = unbounded<Weight>;
    std::vector<Vertex> below;
    for (Vertex v = 1; v < g.num_vertices(); ++v) {
      const Weight value = testing::brute_min_cut(g, 1, Bits{1} << v);
      least = std::min(least, value);
      if (value <= threshold) below.push_back(v);
    }
    REQUIRE(min_cut(g, method::Isolating{.repetitions = 1}, {.seed = seed}).value == least);
    REQUIRE(cut_threshold(g, 0, threshold, {.patience = 1}, {.seed = seed}).vertices == below);
  }
}

TEST_CASE("each edge of the isolating tree stands for a minimum cut") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Graph g = testing::random_graph(seed, 8);
    const auto terminals = detail::all_vertices(g.num_vertices() - static_cast<Vertex>(seed % 2));
    const CutTree tree = gomory_hu_tree(g, terminals, method::Isolating{}, {.seed = seed});
    REQUIRE(tree.edges().size() == terminals.size() - 1);
    for (const auto [u, v] : tree.edges()) {
      const Weight least = testing::brute_min_cut(g, Bits{1} << u, Bits{1} << v);
      REQUIRE(tree.value(u, v) == least);
      REQUIRE(tree.cut(g, u, v).value == least);
    }
  }
}

TEST_CASE("the recursion ends when step 2(b) answers too high") {
  const Graph g = testing::random_graph(7, 30);
  const auto too_high = [](const Graph<>&, Vertex, std::span<const Vertex> others, auto&&...) {
    return std::vector<Weight>(others.size(), unbounded<Weight>);
  };
  const auto all = detail::all_vertices(g.num_vertices());
  CHECK(detail::single_source_cut_tree<Weight>(g, all, too_high, {}, {}).edges().size() ==
        all.size() - 1);
}
