// What the methods of the minimum cut share: their checks of the input, and the side they report.
#pragma once

#include <algorithm>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
void check_two_vertices(const Graph<W>& g) {
  if (g.num_vertices() < 2) throw std::invalid_argument("a cut needs at least two vertices");
}

// Rising and without repeats, for a cut that must part them.
template <WholeWeight W>
std::vector<Vertex> terminals_to_cut(const Graph<W>& g, std::span<const Vertex> terminals) {
  check_two_vertices(g);
  std::vector<Vertex> distinct = distinct_vertices(g, terminals, "terminal");
  if (distinct.size() < 2) throw std::invalid_argument("a cut needs at least two terminals");
  return distinct;
}

// The cut as min_cut reports it: by its side with fewer vertices, or on a tie that of vertex 0.
template <WholeWeight W>
Cut<W> cut_by_smaller_side(const Graph<W>& g, Mask inside, Stats stats) {
  const auto outside = std::ranges::count(inside, 0);
  if (2 * outside < g.num_vertices() || (2 * outside == g.num_vertices() && inside[0] == 0)) {
    for (auto& flag : inside) flag = flag == 0 ? 1 : 0;
  }
  return cut_of_mask(g, inside, std::move(stats));
}

}  // namespace faircut::detail
