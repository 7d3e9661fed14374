// A graph whose weights are lengths. They are doubles, since every use of them is approximate and
// some let them grow without bound. An edge of infinite length cannot be used.
#pragma once

#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace faircut::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

// Copies share the edges, and have lengths of their own.
struct Lengths {
  template <WholeWeight W>
  Lengths(const Graph<W>& g, const Run& run)
      : num_vertices(g.num_vertices()),
        edges(g.edges()),
        adjacency(&g.adjacency(run)),
        owner(std::make_shared<Graph<W>>(g)) {
    length.reserve(edges.size());
    for (const W w : g.weights()) run.check(), length.push_back(g.scale().to_real(w));
  }

  [[nodiscard]] EdgeId num_edges() const { return static_cast<EdgeId>(edges.size()); }
  [[nodiscard]] std::span<const Neighbor> neighbors(Vertex v) const { return (*adjacency)[v]; }

  [[nodiscard]] double total(std::span<const EdgeId> ids) const {
    double sum = 0;
    for (const EdgeId e : ids) sum += length[e];
    return sum;
  }

  Vertex num_vertices;
  std::span<const Edge> edges;
  const Adjacency* adjacency;
  std::shared_ptr<const void> owner;  // of the two above
  std::vector<double> length;
};

}  // namespace faircut::detail
