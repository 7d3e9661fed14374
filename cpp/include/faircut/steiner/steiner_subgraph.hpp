// A Steiner tree within 2 + eps of the shortest while lengths rise (detail/helper_graph.hpp).
#pragma once

#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/steiner/detail/helper_graph.hpp>
#include <faircut/steiner/steiner_tree.hpp>
#include <span>

namespace faircut::dynamic {

/// Lengths are real numbers here, as g.scale().to_real gives them, and an infinite edge cannot be
/// used. A call that refuses its arguments changes nothing. One thread at a time may use it.
class SteinerSubgraph {
 public:
  /// Effect: starts from the weights of g as lengths.
  /// Throws: std::invalid_argument for an unknown terminal, two that no path joins, or an eps
  ///   outside [0, 1].
  /// Cost: O(m log m).
  template <WholeWeight W>
  SteinerSubgraph(const Graph<W>& g, std::span<const Vertex> terminals, double eps,
                  const Run& run = {})
      : helper_(detail::Lengths(g, run), detail::distinct_vertices(g, terminals, "terminal"),
                detail::checked_eps(eps), run) {
    helper_.tree(run);  // refuses terminals that no path joins
  }

  /// Effect: gives the edge a new length, which may be infinite.
  /// Throws: as ShortestPaths::increase.
  /// Cost: as ShortestPaths::increase, and an update of the spanning forest for each edge at a
  ///   vertex that changes its nearest terminal.
  void increase(EdgeId edge, double length) { helper_.raise(edge, length); }

  /// Effect: the edge's present length.
  /// Throws: std::invalid_argument for an unknown edge.
  /// Cost: O(1).
  [[nodiscard]] double length(EdgeId edge) const { return helper_.length(edge); }

  /// Effect: a tree within 2 + eps of the shortest, whose leaves are terminals. Its stats count the
  ///   work of all updates so far.
  /// Throws: std::invalid_argument if infinite edges have parted the terminals.
  /// Cost: O(t log t) for t edges, after the repair.
  SteinerTree<double> tree() {
    SteinerTree<double> found{.edge_ids = helper_.tree().edge_ids, .stats = {"helper-graph"}};
    for (const EdgeId e : found.edge_ids) found.value += helper_.length(e);
    helper_.count(found.stats);
    return found;
  }

 private:
  detail::HelperGraph helper_;
};

}  // namespace faircut::dynamic
