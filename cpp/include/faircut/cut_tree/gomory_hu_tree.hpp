// The exact Gomory-Hu tree, by flows into a growing set of sinks.
//
// Gomory and Hu split the graph along one minimum cut at a time, and each of their n - 1 flows
// crosses the whole graph. Here one *pass* cuts every terminal from a pivot, and nearly all its
// flows end at a neighbour that is already known to be well connected to the pivot. The side of
// each cut is then a piece of its own. In detail/:
//
//   first_pieces.hpp    bridges and cuts of two edges, before any flow
//   star.hpp            one pass (sink_pass.hpp, turns.hpp), and the choice of its pivot
//   piece_splitter.hpp  one piece: a pass, or a coarse graph's cuts (followers, balanced_cut)
//   sink_set.hpp        all pieces, on threads
#pragma once

#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/cut_tree/detail/sink_set.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <initializer_list>
#include <span>
#include <stdexcept>

namespace faircut {

/// Effect: a Gomory-Hu tree of the terminals. Its cuts are minimum cuts of all of g.
/// Throws: std::invalid_argument for an unknown terminal, or none in a graph with vertices.
/// Cost: close to linear on most graphs. All that is proved is a polynomial bound: there
///   are fewer than n passes, and each claim of a pass grows fewer than n times.
template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                          const Run& run = {}) {
  detail::check_vertices(g, terminals, "terminal");
  if (terminals.empty() && g.num_vertices() > 0) {
    throw std::invalid_argument("a cut tree needs at least one terminal");
  }
  return detail::sink_set_tree(g, detail::make_mask(g.num_vertices(), terminals), run);
}

// Or else `{0, 2}` could be taken for a Run.
template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, std::initializer_list<Vertex> terminals,
                          const Run& run = {}) {
  return gomory_hu_tree(g, std::span(terminals.begin(), terminals.size()), run);
}

/// Effect: a Gomory-Hu tree of all the vertices.
template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, const Run& run = {}) {
  return detail::sink_set_tree(g, detail::Mask(g.num_vertices(), 1), run);
}

}  // namespace faircut
