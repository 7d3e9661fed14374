// Matula's estimate of the minimum cut ("A Linear Time 2+ε Approximation Algorithm for Edge
// Connectivity"), with ε = 1.
//
// Contract the pairs that a scan in maximum-adjacency order shows to be connected by a third of the
// least cut seen. That removes a constant share of the weight. Either a minimum cut survives, or it
// was at least that third.
#pragma once

#include <algorithm>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/min_cut/detail/adjacency_order.hpp>

namespace faircut::detail {

// Between λ and 3λ. The graph has at least two vertices.
template <WholeWeight W>
W matula_estimate(Graph<W> g, const Run& run) {
  W least = unbounded<W>;
  while (g.num_vertices() > 1) {
    least = std::min(least, std::ranges::min(g.degrees()));
    if (least == 0) break;
    UnionFind sets(g.num_vertices());
    if (const auto prefix = unite_by_adjacency_order(g, (least + 2) / 3, sets, run)) {
      least = prefix->value;
    }
    g = contract(g, sets.membership(), sets.count(), run);
  }
  return least;
}

}  // namespace faircut::detail
