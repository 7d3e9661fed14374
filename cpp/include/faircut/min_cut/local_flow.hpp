// The minimum cut of a simple unweighted graph, undirected or directed, without random numbers
// (Henzinger, Rao and Wang, "Local Flow Partitioning for Faster Edge Connectivity"): contract the
// well-connected cores that local flows find, and run Gabow's algorithm on what is left.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/partition.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/min_cut/detail/gabow.hpp>
#include <faircut/min_cut/detail/kt_framework.hpp>
#include <faircut/min_cut/detail/terminals.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut {
namespace method {

/// The Kawarabayashi-Thorup contraction over Unit-Flow, for min_cut.
struct LocalFlow {
  bool repair =
      true;  ///< Without it cores are contracted unconfirmed, and the cut is likely least.
};

}  // namespace method

template <WholeWeight W>
struct Cores : Partition<W> {
  Cut<W> cut{};  ///< Any two vertices of one part are better connected than this cut's value.
};

namespace detail {

template <WholeWeight W>
ShrinkingGraph checked_simple_graph(const Graph<W>& g, bool directed, const std::string& caller,
                                    const Run& run) {
  check_two_vertices(g);
  const auto refuse = [&](EdgeId e, const char* fault) {
    throw std::invalid_argument(caller + " takes simple unweighted graphs, but " +
                                name(e, g.edge(e)) + fault);
  };
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    if (g.scale().to_real(g.weight(e)) != 1) refuse(e, " has a weight other than 1");
    if (g.edge(e).u == g.edge(e).v) refuse(e, " is a self-loop");
  }
  std::vector<Vertex> seen_from(g.num_vertices(), -1);
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    run.check();
    for (const auto [u, e] : g.adjacency(run)[v]) {
      if (directed && g.edge(e).u != v) continue;
      if (std::exchange(seen_from[u], v) == v) refuse(e, " is parallel to another");
    }
  }
  return {g.num_vertices(), {g.edges().begin(), g.edges().end()}, directed, run};
}

// The side that the fewest edges leave, in the original vertices.
inline Mask local_flow_cut(ShrinkingGraph g, bool repair, Stats& stats, const Run& run) {
  CoreContraction(g, repair, stats, run).contract_all();
  const Vertex n = g.graph().num_vertices();
  stats.add("vertices_left", n);
  stats.add("spanning_trees", 0);
  std::vector<std::vector<Edge>> passes{{g.graph().edges().begin(), g.graph().edges().end()},
                                        reversed(g.graph().edges())};
  if (!g.directed()) {
    passes[0].insert(passes[0].end(), passes[1].begin(), passes[1].end());
    passes.pop_back();
  }
  for (std::vector<Edge>& arcs : passes) {
    if (n < 2) break;
    const auto side = TreePacking(n, std::move(arcs)).least_cut_below(g.best(), stats, run);
    if (side) g.offer(side->vertices);
  }
  return g.best_side();
}

}  // namespace detail

/// Effect: parts that can each be contracted without losing any minimum cut.
/// Throws: std::invalid_argument for fewer than two vertices, a weight other than 1, a self-loop
///   or parallel edges.
/// Cost: O(log m) inner procedures for each edge, and a bounded flow for each vertex of a core.
template <WholeWeight W>
Cores<W> contract_cores(const Graph<W>& g, const Run& run = {}) {
  detail::ShrinkingGraph shrinking = detail::checked_simple_graph(g, false, "contract_cores", run);
  Stats stats{"local-flow"};
  detail::CoreContraction(shrinking, true, stats, run).contract_all();
  return {make_partition(g, shrinking.part(), stats),
          detail::cut_by_smaller_side(g, shrinking.best_side(), stats)};
}

/// Effect: a minimum cut, given by its side with fewer vertices.
/// Throws: as contract_cores.
/// Cost: contract_cores, and O(λ m log n) on the graph that it leaves.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, method::LocalFlow options, const Run& run = {}) {
  Stats stats{"local-flow"};
  detail::Mask side =
      detail::local_flow_cut(detail::checked_simple_graph(g, false, "method 'local-flow'", run),
                             options.repair, stats, run);
  return detail::cut_by_smaller_side(g, std::move(side), std::move(stats));
}

/// Effect: reads each edge as an arc from u to v, and gives a side that the fewest arcs leave, with
///   those arcs. It is exact on any such graph; the better balanced, the more is contracted.
/// Throws: as contract_cores. Two opposite arcs are not parallel.
/// Cost: as min_cut.
template <WholeWeight W>
Cut<W> directed_min_cut(const Graph<W>& g, const Run& run = {}) {
  Stats stats{"local-flow"};
  const detail::Mask side = detail::local_flow_cut(
      detail::checked_simple_graph(g, true, "directed_min_cut", run), true, stats, run);
  Cut<W> cut = detail::cut_of_mask(g, side, std::move(stats));
  std::erase_if(cut.edge_ids, [&](EdgeId e) { return side[g.edge(e).u] == 0; });
  cut.value = 0;
  for (const EdgeId e : cut.edge_ids) cut.value += g.weight(e);
  return cut;
}

}  // namespace faircut
