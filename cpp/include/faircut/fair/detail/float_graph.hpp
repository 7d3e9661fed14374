// A reduced graph (reduction.hpp) in floating point, with the congestion approximator that the
// iterations use. The source and the sink are in none of its sets, so they take any excess.
#pragma once

#include <algorithm>
#include <cmath>
#include <faircut/fair/detail/laminar_family.hpp>
#include <faircut/fair/detail/matching_family.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <vector>

namespace faircut::detail {

struct FloatGraph {
  Vertex inner = 0;
  std::vector<Edge> edges{};
  std::vector<double> capacity{};  // 0 for an edge with no inner end, and for a loop
  double unit = 1;                 // a weight of 1, chosen to centre the capacities in a float
  LaminarFamily family{};

  [[nodiscard]] Vertex source() const { return inner; }
  [[nodiscard]] Vertex sink() const { return inner + 1; }
};

template <WholeWeight W>
FloatGraph make_float_graph(const Graph<W>& reduced, const Run& run) {
  // Each set that an edge crosses shortens its step, so a set must earn its place.
  constexpr double shrink = 0.5;
  run.check();
  const Vertex inner = reduced.num_vertices() - 2;
  FloatGraph graph{
      .inner = inner,
      .edges = {reduced.edges().begin(), reduced.edges().end()},
      .capacity = std::vector<double>(reduced.num_edges()),
      .unit = std::ldexp(1.0, -std::ilogb(static_cast<double>(reduced.total_weight() + 1)) / 2),
      .family = matching_family(reduced, inner, shrink, run)};
  for (EdgeId e = 0; e < reduced.num_edges(); ++e) {
    check_now_and_then(run, e);
    const auto [u, v] = reduced.edge(e);
    if (u == v || std::min(u, v) >= inner) continue;
    graph.capacity[e] = graph.unit * static_cast<double>(reduced.weight(e));
  }
  return graph;
}

}  // namespace faircut::detail
