// Distances and paths from the nearest of several sources, within 1+eps, while lengths rise
// (detail/rising_paths.hpp).
#pragma once

#include <algorithm>
#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/dynamic/detail/rising_paths.hpp>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace faircut::dynamic {

struct Path {
  std::vector<Vertex> vertices{};  ///< From a source.
  std::vector<EdgeId> edge_ids{};  ///< Between those.
};

/// Lengths are real numbers here, as g.scale().to_real gives them, and an infinite edge cannot be
/// used. A call that refuses its arguments changes nothing. One thread at a time may use it.
class ShortestPaths {
 public:
  /// Effect: starts from the weights of g as lengths. With an eps of 0, distances stay exact.
  /// Throws: std::invalid_argument for an unknown source or none, or an eps outside [0, 1].
  /// Cost: O(m log m).
  template <WholeWeight W>
  ShortestPaths(const Graph<W>& g, std::span<const Vertex> sources, double eps, const Run& run = {})
      : paths_(detail::Lengths(g, run), detail::distinct_vertices(g, sources, "source"),
               detail::checked_eps(eps), run) {
    if (sources.empty()) throw std::invalid_argument("shortest paths need at least one source");
  }

  /// Effect: gives the edge a new length, which may be infinite.
  /// Throws: std::invalid_argument for an unknown edge, or a length that falls or is NaN;
  ///   std::overflow_error for a finite length above 1e290.
  /// Cost: O(log n). The next query pays O(log n) for each edge at a vertex below it in the tree.
  void increase(EdgeId edge, double length) { paths_.raise(edge, length); }

  /// Effect: the edge's present length.
  /// Throws: std::invalid_argument for an unknown edge.
  /// Cost: O(1).
  [[nodiscard]] double length(EdgeId edge) const { return paths_.length(edge); }

  /// Effect: at least the length of path(v), and at most 1+eps times the distance. Infinite if no
  ///   path reaches v.
  /// Throws: std::invalid_argument for an unknown vertex.
  /// Cost: O(1), after the repair.
  double distance(Vertex v) {
    if (v < 0 || v >= paths_.rounded().num_vertices) {
      throw std::invalid_argument("vertex " + std::to_string(v) + " is not in the graph");
    }
    paths_.repair();
    return paths_.cells()[v].distance;
  }

  /// Effect: a path from a source to v, no longer than distance(v).
  /// Throws: std::invalid_argument for a vertex that is unknown, or that no path reaches.
  /// Cost: its number of edges, after the repair.
  Path path(Vertex v) {
    if (distance(v) == detail::infinity) {
      throw std::invalid_argument("no path joins " + detail::name(v) + " to a source");
    }
    Path found{{v}, {}};
    paths_.cells().walk(paths_.rounded(), v, [&](EdgeId e) {
      found.edge_ids.push_back(e);
      found.vertices.push_back(paths_.rounded().edges[e].other(found.vertices.back()));
      return true;
    });
    std::ranges::reverse(found.vertices);
    std::ranges::reverse(found.edge_ids);
    return found;
  }

  [[nodiscard]] Stats stats() const {
    Stats stats{"even-shiloach"};
    paths_.count(stats);
    return stats;
  }

 private:
  detail::RisingPaths paths_;
};

}  // namespace faircut::dynamic
