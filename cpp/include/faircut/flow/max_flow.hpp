// Exact maximum flows and minimum cuts between two vertices, or two sets of them.
#pragma once

#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

template <WholeWeight W>
struct Flow {
  W value = 0;
  std::vector<W> flow{};  ///< One for each edge, positive from u to v.
  Cut<W> cut{};           ///< Of the same value, which proves both optimal.
  Stats stats{};
};

namespace detail {

template <WholeWeight W>
void check_source_and_sink(const Graph<W>& g, std::span<const Vertex> sources,
                           std::span<const Vertex> sinks) {
  if (sources.empty()) throw std::invalid_argument("the source holds no vertex");
  if (sinks.empty()) throw std::invalid_argument("the sink holds no vertex");
  check_vertices(g, sources, "source");
  check_vertices(g, sinks, "sink");
  const Mask is_source = make_mask(g.num_vertices(), sources);
  for (const Vertex t : sinks) {
    if (is_source[t] != 0) {
      throw std::invalid_argument("source and sink overlap: both hold " + name(t));
    }
  }
}

template <WholeWeight W>
Cut<W> solve_st_cut(FlowEngine<W>& engine, const Graph<W>& g, std::span<const Vertex> sources,
                    std::span<const Vertex> sinks, const Run& run) {
  check_source_and_sink(g, sources, sinks);
  Progress progress(run, 1);
  engine.load(g, run);
  const W value = engine.solve(sources, sinks, run);
  progress.finish();
  Stats stats{engine.pushed() ? "push-relabel" : "dinic", {{"max_flows", 1}}};
  // If every cut is infinite then all are least, and the sources alone are the smallest side.
  if (g.scale().is_infinite(value)) {
    return cut_of_mask(g, make_mask(g.num_vertices(), sources), std::move(stats));
  }
  return cut_of_mask(g, engine.source_side(run), std::move(stats));
}

}  // namespace detail

/// Effect: the minimum cut between the sets that has the smallest source side.
/// Throws: std::invalid_argument for sets that are empty, overlap or hold an unknown vertex.
/// Cost: O(n^3 + nm) at worst, and some tens of passes over the graph as a rule.
template <WholeWeight W>
Cut<W> min_st_cut(const Graph<W>& g, std::span<const Vertex> sources, std::span<const Vertex> sinks,
                  const Run& run = {}) {
  detail::FlowEngine<W> engine;
  return detail::solve_st_cut(engine, g, sources, sinks, run);
}

template <WholeWeight W>
Cut<W> min_st_cut(const Graph<W>& g, Vertex source, Vertex sink, const Run& run = {}) {
  return min_st_cut(g, {&source, 1}, {&sink, 1}, run);
}

/// Effect: a maximum flow between the sets, without cycles, and the cut of min_st_cut.
/// Throws: as min_st_cut, and std::invalid_argument if uncuttable edges join the sets.
/// Cost: one maximum flow.
template <WholeWeight W>
Flow<W> max_flow(const Graph<W>& g, std::span<const Vertex> sources, std::span<const Vertex> sinks,
                 const Run& run = {}) {
  detail::FlowEngine<W> engine;
  const Cut<W> cut = detail::solve_st_cut(engine, g, sources, sinks, run);
  if (g.scale().is_infinite(cut.value)) {
    throw std::invalid_argument("the flow is unbounded: infinite edges join source and sink");
  }
  return {cut.value, engine.edge_flows(run), cut, cut.stats};
}

template <WholeWeight W>
Flow<W> max_flow(const Graph<W>& g, Vertex source, Vertex sink, const Run& run = {}) {
  return max_flow(g, {&source, 1}, {&sink, 1}, run);
}

}  // namespace faircut
