// A division of the vertices into parts, and the edges between parts.
#pragma once

#include <algorithm>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/stats.hpp>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

template <WholeWeight W>
struct Partition {
  Vertex num_parts = 0;
  std::vector<Vertex> membership{};  ///< Each vertex's part, or -1 for a vertex in none.
  W value = 0;
  std::vector<EdgeId> edge_ids{};  ///< Rising: the edges whose ends are in two different parts.
  Stats stats{};
};

/// Effect: the partition with these part numbers.
/// Throws: std::invalid_argument unless there is one number for each vertex.
/// Cost: O(n + m).
template <WholeWeight W>
Partition<W> make_partition(const Graph<W>& g, std::vector<Vertex> membership, Stats stats = {}) {
  if (std::ssize(membership) != g.num_vertices()) {
    throw std::invalid_argument("each vertex needs one part number");
  }
  Partition<W> partition{.membership = std::move(membership), .stats = std::move(stats)};
  const std::vector<Vertex>& part = partition.membership;
  for (const Vertex p : part) partition.num_parts = std::max(partition.num_parts, p + 1);
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const auto [u, v] = g.edge(e);
    if (part[u] == part[v] || part[u] < 0 || part[v] < 0) continue;
    partition.edge_ids.push_back(e);
    partition.value += g.weight(e);
  }
  return partition;
}

}  // namespace faircut
