// The weakest cut of a graph, or of a set of terminals. detail/contraction.hpp has the method for
// the first, and flow/detail/connectivity.hpp for the second.
#pragma once

#include <algorithm>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/min_cut/detail/contraction.hpp>
#include <faircut/min_cut/detail/terminals.hpp>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

namespace faircut {
namespace method {

/// Nagamochi, Ono and Ibaraki's contraction to the end, with no flow.
struct Contraction {};

}  // namespace method

namespace detail {

template <WholeWeight W>
Cut<W> global_min_cut(const Graph<W>& g, WhenStalled policy, const Run& run) {
  check_two_vertices(g);
  Stats stats;
  const ContractionSearch<W> search(g, unbounded<W>, policy, stats, run);
  stats.method = stats["max_flows"] > 0 ? "sink-set" : "contraction";
  return cut_by_smaller_side(g, search.side(), std::move(stats));
}

}  // namespace detail

/// Effect: a minimum cut, given by its side with fewer vertices, or on a tie that of vertex 0.
/// Throws: std::invalid_argument for fewer than two vertices.
/// Cost: a few passes over the graph, and at worst n bounded flows.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, const Run& run = {}) {
  return detail::global_min_cut(g, detail::WhenStalled::use_flows, run);
}

/// Effect, throws: the same.
/// Cost: O(m log n) a round. Most graphs take a few rounds, and regular ones up to n.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, method::Contraction /*method*/, const Run& run = {}) {
  return detail::global_min_cut(g, detail::WhenStalled::go_on, run);
}

/// Effect: a minimum cut with a terminal on each side, given by its side with fewer vertices.
/// Throws: std::invalid_argument for an unknown vertex, or fewer than two terminals.
/// Cost: k - 1 bounded flows for k terminals, of which the i-th searches about 1/i of the graph.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, std::span<const Vertex> terminals, const Run& run = {}) {
  const std::vector<Vertex> distinct = detail::terminals_to_cut(g, terminals);
  if (std::ssize(distinct) == g.num_vertices()) return min_cut(g, run);
  const std::span<const W> degrees = g.degrees();
  const Vertex lightest = std::ranges::min(distinct, {}, [&](Vertex t) { return degrees[t]; });
  Stats stats{"sink-set"};
  const auto best = detail::steiner_cut_below(g, distinct, degrees[lightest], stats, run)
                        .value_or(detail::Side<W>{degrees[lightest], {lightest}});
  return detail::cut_by_smaller_side(g, detail::make_mask(g.num_vertices(), best.vertices),
                                     std::move(stats));
}

// Or else `{0, 2}` could be taken for a Run.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, std::initializer_list<Vertex> terminals, const Run& run = {}) {
  return min_cut(g, std::span(terminals.begin(), terminals.size()), run);
}

}  // namespace faircut
