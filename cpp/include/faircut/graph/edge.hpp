// Vertices and edges are numbers from 0.
#pragma once

#include <cstdint>
#include <string>

namespace faircut {

using Vertex = std::int32_t;
using EdgeId = std::int32_t;

/// Both directions of every edge can be numbered in 32 bits, with room for helper vertices.
inline constexpr std::int64_t max_vertices = 1'000'000'000;
inline constexpr std::int64_t max_edges = 1'000'000'000;

struct Edge {
  Vertex u;
  Vertex v;

  /// The end that is not `end`.
  [[nodiscard]] Vertex other(Vertex end) const { return u ^ v ^ end; }
  friend bool operator==(const Edge&, const Edge&) = default;
};

namespace detail {

// A vertex in an error message. The Python package puts the label in place of "#12".
inline std::string name(Vertex v) { return '#' + std::to_string(v); }

inline std::string name(EdgeId id, Edge e) {
  return "edge " + std::to_string(id) + " (" + name(e.u) + ", " + name(e.v) + ")";
}

}  // namespace detail
}  // namespace faircut
