// Seeded small graphs, and their cuts by trying every side.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/graph.hpp>
#include <span>
#include <vector>

namespace faircut::testing {

using Weight = std::int64_t;
using Bits = std::uint32_t;  // a set of vertices

// Loops, parallel edges, weights of 0 and several components all occur.
inline Graph<> random_graph(std::uint64_t seed, Vertex most_vertices = 9, Weight heaviest = 5) {
  detail::Random random(seed);
  const Vertex n = 2 + random.below(most_vertices - 1);
  std::vector<Edge> edges(n / 2 + random.below(4 * n));
  std::vector<Weight> weights;
  for (Edge& e : edges) {
    e = {random.below(n), random.below(n)};
    weights.push_back(random.below(heaviest + 1));
  }
  return {n, edges, weights};
}

inline Bits bits(std::span<const Vertex> vertices) {
  Bits set = 0;
  for (const Vertex v : vertices) set |= Bits{1} << v;
  return set;
}

inline Weight cut_weight(const Graph<>& g, Bits side) {
  Weight weight = 0;
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if ((((side >> g.edge(e).u) ^ (side >> g.edge(e).v)) & 1U) != 0) weight += g.weight(e);
  }
  return weight;
}

inline Weight brute_min_cut(const Graph<>& g, Bits sources, Bits sinks) {
  Weight best = unbounded<Weight>;
  for (Bits side = 0; side < Bits{1} << g.num_vertices(); ++side) {
    if ((side & sources) == sources && (side & sinks) == 0) {
      best = std::min(best, cut_weight(g, side));
    }
  }
  return best;
}

}  // namespace faircut::testing
