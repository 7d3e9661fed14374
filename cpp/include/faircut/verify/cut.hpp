// Checks that a cut or a partition is what it says, whatever problem it answers.
#pragma once

#include <algorithm>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/partition.hpp>
#include <faircut/verify/detail/claims.hpp>
#include <faircut/verify/error.hpp>
#include <span>
#include <string>
#include <vector>

namespace faircut {
namespace detail {

// Returns the weight of the edges for which `crosses` holds, if `listed` is exactly those.
template <WholeWeight W, class Crosses>
W weigh_listed_edges(const Graph<W>& g, std::span<const EdgeId> listed, const Crosses& crosses) {
  std::vector<bool> is_listed(g.num_edges());
  for (const EdgeId e : listed) {
    if (e < 0 || e >= g.num_edges() || is_listed[e]) {
      throw VerificationError("edge " + std::to_string(e) + " is unknown, or listed twice");
    }
    is_listed[e] = true;
  }
  W weight = 0;
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if (crosses(g.edge(e)) != is_listed[e]) {
      throw VerificationError(name(e, g.edge(e)) + (is_listed[e] ? " is listed, but is not cut"
                                                                 : " is cut, but is not listed"));
    }
    if (is_listed[e]) weight += g.weight(e);
  }
  return weight;
}

template <WholeWeight W>
Mask checked_side(const Graph<W>& g, std::span<const Vertex> side) {
  Mask inside(g.num_vertices());
  for (const Vertex v : side) {
    if (!g.has_vertex(v)) throw VerificationError("the side holds an unknown vertex");
    if (inside[v] != 0) throw VerificationError("the side holds " + name(v) + " twice");
    inside[v] = 1;
  }
  if (side.empty() || std::ssize(side) == g.num_vertices()) {
    throw VerificationError("one side of the cut is empty");
  }
  return inside;
}

}  // namespace detail

/// Effect: checks that both sides hold a vertex, and that the edges and the value (to a relative
///   `tolerance`) are the side's. Returns the exact value. It does not check that the cut is least.
/// Throws: VerificationError.
/// Cost: O(n + m).
template <WholeWeight W>
W verify_cut(const Graph<W>& g, const Cut<W>& cut, double tolerance = 0) {
  const detail::Mask inside = detail::checked_side(g, cut.side);
  const W weight = detail::weigh_listed_edges(g, cut.edge_ids,
                                              [&](Edge e) { return inside[e.u] != inside[e.v]; });
  detail::expect_equal(g, cut.value, weight, tolerance, "the cut's value");
  return weight;
}

/// Effect: checks that the edges and the value are those between the parts. Returns the exact
/// value. Throws: VerificationError. Cost: O(n + m).
template <WholeWeight W>
W verify_partition(const Graph<W>& g, const Partition<W>& partition, double tolerance = 0) {
  const std::vector<Vertex>& part = partition.membership;
  if (std::ssize(part) != g.num_vertices() ||
      std::ranges::any_of(part, [&](Vertex p) { return p < -1 || p >= partition.num_parts; })) {
    throw VerificationError("the membership does not give each vertex a part");
  }
  const W weight = detail::weigh_listed_edges(g, partition.edge_ids, [&](Edge e) {
    return part[e.u] != part[e.v] && part[e.u] >= 0 && part[e.v] >= 0;
  });
  detail::expect_equal(g, partition.value, weight, tolerance, "the weight between parts");
  return weight;
}

}  // namespace faircut
