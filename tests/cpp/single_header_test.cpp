#include <doctest/doctest.h>

#include <faircut/faircut.hpp>

// All headers in one unit, so that two of one name cannot go unseen.
TEST_CASE("the single header serves a program") {
  const faircut::Graph<> g(3, {{0, 1}, {1, 2}, {0, 2}}, {3, 1, 1});
  CHECK(faircut::min_cut(g, {0, 1}).value == 4);
}
