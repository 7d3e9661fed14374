// A cut: one side, the edges that leave it, and their weight.
#pragma once

#include <cstdint>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut {

template <WholeWeight W>
struct Cut {
  W value = 0;
  std::vector<Vertex> side{};      ///< Rising.
  std::vector<EdgeId> edge_ids{};  ///< Rising, with the edges of weight 0.
  Stats stats{};
};

namespace detail {

// One flag for each vertex.
using Mask = std::vector<std::uint8_t>;

inline Mask make_mask(Vertex n, std::span<const Vertex> vertices) {
  Mask mask(n);
  for (const Vertex v : vertices) mask[v] = 1;
  return mask;
}

template <WholeWeight W>
Cut<W> cut_of_mask(const Graph<W>& g, const Mask& inside, Stats stats = {}) {
  Cut<W> cut{.stats = std::move(stats)};
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (inside[v] != 0) cut.side.push_back(v);
  }
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if (inside[g.edge(e).u] == inside[g.edge(e).v]) continue;
    cut.edge_ids.push_back(e);
    cut.value += g.weight(e);
  }
  return cut;
}

}  // namespace detail

/// Effect: the cut between `side` and the other vertices.
/// Throws: std::invalid_argument for an unknown vertex.
/// Cost: O(n + m).
template <WholeWeight W>
Cut<W> make_cut(const Graph<W>& g, std::span<const Vertex> side) {
  detail::check_vertices(g, side, "vertex");
  return detail::cut_of_mask(g, detail::make_mask(g.num_vertices(), side));
}

}  // namespace faircut
