// A user's list of vertices as a set.
#pragma once

#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

// Checked, rising, and each once. `role` is as in check_vertices.
template <WholeWeight W>
std::vector<Vertex> distinct_vertices(const Graph<W>& g, std::span<const Vertex> vertices,
                                      const char* role) {
  check_vertices(g, vertices, role);
  const Mask listed = make_mask(g.num_vertices(), vertices);
  std::vector<Vertex> distinct;
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (listed[v] != 0) distinct.push_back(v);
  }
  return distinct;
}

}  // namespace faircut::detail
