// The threaded paths that the tests of the solvers do not reach, and callers that share a graph.
#include <doctest/doctest.h>

#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/fair/expander_decomposition.hpp>
#include <faircut/min_cut/cut_threshold.hpp>
#include <faircut/min_cut/deterministic.hpp>
#include <faircut/min_cut/isolating_cuts.hpp>
#include <faircut/verify/cores.hpp>
#include <faircut/verify/expanders.hpp>
#include <faircut/verify/isolating_cuts.hpp>
#include <faircut/verify/min_cut.hpp>
#include <future>

namespace threads_test {

using namespace faircut;

constexpr Vertex size = 6;
constexpr Vertex count = 8;

// A ring of cliques, each with one edge to the next.
Graph<> cliques() {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size * count; ++v) {
    for (Vertex u = v - v % size; u < v; ++u) edges.push_back({u, v});
    if (v % size == 0) edges.push_back({v, (v + size + 1) % (size * count)});
  }
  return {size * count, edges};
}

TEST_SUITE("threads") {
  TEST_CASE("the deterministic cut does not depend on the threads") {
    const Graph g = cliques();
    const method::Deterministic options{.repair = false};
    const Cut one = min_cut(g, options, {.threads = 1});
    const Cut three = min_cut(g, options, {.threads = 3});
    CHECK(three.value == 2);
    CHECK(one.side == three.side);
    CHECK(one.stats.counts == three.stats.counts);
    verify_min_cut(g, three, {}, {.threads = 3});
  }

  TEST_CASE("a decomposition by fair cuts does not depend on the threads") {
    const Graph g = cliques();
    const Partition one = expander_decomposition(g, 0.1, method::Fair{}, {.threads = 1});
    const Partition three = expander_decomposition(g, 0.1, method::Fair{}, {.threads = 3});
    CHECK(three.num_parts > 2);
    CHECK(one.membership == three.membership);
    verify_expander_decomposition(g, 0.1, {}, three, {}, {.threads = 3});
  }

  TEST_CASE("checkers share their flows between threads, and pass on a fault") {
    const Graph g = cliques();
    const Run run{.threads = 3};
    std::vector<std::vector<Vertex>> groups;
    std::vector<Vertex> clique_of;
    for (Vertex c = 0; c < count; ++c) {
      groups.push_back({c * size + 2});
      clique_of.resize(clique_of.size() + size, c);
    }
    const auto cuts = isolating_cuts(g, groups).cuts;
    verify_isolating_cuts(g, groups, cuts, {}, run);
    verify_cores(g, make_partition(g, clique_of), cuts[0], {}, run);
    const CutThreshold far = cut_threshold(g, 0, 2);
    verify_cut_threshold(g, 0, 2, far.vertices, {}, run);
    CHECK_THROWS_AS(verify_cut_threshold(g, 0, 1, far.vertices, {}, run), VerificationError);
  }

  TEST_CASE("callers race for what a graph and a tree build on first use") {
    const Graph g = cliques();
    const CutTree<std::int64_t> path({{0, 1}, {1, 2}}, {5, 3}, {0, 1, 2});
    const auto ask = [&] {
      return path.value(0, 2) + g.degrees()[0] + min_cut(g, method::Deterministic{}).value;
    };
    std::vector<std::future<std::int64_t>> callers(3);
    for (auto& caller : callers) caller = std::async(std::launch::async, ask);
    for (auto& caller : callers) CHECK(caller.get() == 3 + size + 2);
  }
}

}  // namespace threads_test
