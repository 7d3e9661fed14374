#include <doctest/doctest.h>

#include <faircut/flow/max_flow.hpp>

#include "support/small_graphs.hpp"

using namespace faircut;

TEST_CASE("min_st_cut matches brute force") {
  for (int seed = 0; seed < 300; ++seed) {
    const Graph g = testing::random_graph(seed);
    const Cut cut = min_st_cut(g, 0, 1);
    REQUIRE(cut.value == testing::brute_min_cut(g, 1, 2));
    REQUIRE(cut.value == testing::cut_weight(g, testing::bits(cut.side)));
  }
}
