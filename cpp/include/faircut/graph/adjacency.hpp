// Each vertex's incident edges, in one flat array.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <vector>

namespace faircut {

struct Neighbor {
  Vertex vertex;
  EdgeId edge;
};

class Adjacency {
 public:
  Adjacency() = default;

  /// Effect: lists each edge at both ends, by rising id. Self-loops are left out.
  /// Requires: every end is in [0, num_vertices).
  /// Cost: O(n + m).
  Adjacency(Vertex num_vertices, std::span<const Edge> edges, const Run& run = {})
      : first_(static_cast<std::size_t>(num_vertices) + 1) {
    for (const auto [u, v] : edges) {
      run.check();
      if (u != v) ++first_[u], ++first_[v];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    neighbors_.resize(first_.back());
    for (auto e = static_cast<EdgeId>(edges.size()); e-- > 0;) {
      run.check();
      const auto [u, v] = edges[e];
      if (u == v) continue;
      neighbors_[--first_[u]] = {v, e};
      neighbors_[--first_[v]] = {u, e};
    }
  }

  [[nodiscard]] std::span<const Neighbor> operator[](Vertex v) const {
    return {neighbors_.data() + first_[v], neighbors_.data() + first_[v + 1]};
  }

 private:
  std::vector<std::int32_t> first_;
  std::vector<Neighbor> neighbors_;
};

}  // namespace faircut
