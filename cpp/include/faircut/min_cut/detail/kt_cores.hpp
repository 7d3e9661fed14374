// From clusters to the cores that may be contracted (Henzinger, Rao and Wang, "Local Flow
// Partitioning for Faster Edge Connectivity", §4.1).
//
// A minimum cut leaves nearly all of a cluster on one side. A vertex on the other side would
// rather cross over, unless it is loose; so shaving the loose vertices leaves a core that no
// non-trivial minimum cut splits (Lemma 4.6). With practical constants that is only likely, and
// bounded flows confirm it for each vertex.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/flow/detail/sink_flow.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/min_cut/detail/kt_graph.hpp>
#include <utility>
#include <vector>

namespace faircut::detail {

// Shaves and scrapes. `part` is each vertex's cluster; the core is in the cluster's own numbers.
inline std::vector<Vertex> shave(const ShrinkingGraph& g, const Subgraph<std::int64_t>& cluster,
                                 const std::vector<Vertex>& part, Stats& stats) {
  constexpr std::int64_t margin = 2;  // for the paper's 6 alpha
  std::vector<Vertex> core;
  std::int64_t volume = 0;
  for (Vertex i = 0; i < cluster.graph.num_vertices(); ++i) {
    const Vertex v = cluster.vertices[i];
    const Traffic inside = g.traffic(v, [&](Vertex u) { return part[u] == part[v]; });
    const Traffic outside = g.traffic(v, [&](Vertex u) { return part[u] != part[v]; });
    const bool loose = inside.out <= outside.in + margin || inside.in <= outside.out + margin;
    if (g.is_supervertex(v) || !loose) core.push_back(i);
    volume += g.graph().degrees()[v];
  }
  stats.add("shaved", cluster.graph.num_vertices() - std::ssize(core));
  const Mask in_core = make_mask(cluster.graph.num_vertices(), core);
  const auto internal = std::ranges::count_if(
      cluster.graph.edges(), [&](Edge e) { return in_core[e.u] != 0 && in_core[e.v] != 0; });
  if (4 * internal < volume - cluster.graph.num_edges()) core.clear();
  return core;
}

inline std::vector<Edge> reversed(std::span<const Edge> arcs) {
  std::vector<Edge> turned;
  for (const auto [u, v] : arcs) turned.push_back({v, u});
  return turned;
}

// Marks the vertices whose connectivity to the core's hub, inside the cluster and either way, is at
// most the best known cut. The cuts that show it are offered.
inline Mask weakly_connected(ShrinkingGraph& g, const Subgraph<std::int64_t>& cluster,
                             const std::vector<Vertex>& core, Stats& stats, const Run& run) {
  const Vertex n = cluster.graph.num_vertices();
  const Vertex hub =
      std::ranges::max(core, {}, [&](Vertex v) { return cluster.graph.degrees()[v]; });
  Mask parted(n);
  SinkFlow<std::int64_t> flow;
  for (int pass = 0; pass < (g.directed() ? 2 : 1); ++pass) {
    flow.load(pass == 0 ? cluster.graph : Graph<>(n, reversed(cluster.graph.edges())),
              g.directed());
    flow.add_sink(hub);
    for (const Vertex v : sink_order(flow, core)) {
      if (v == hub || parted[v] != 0) continue;
      run.check();
      stats.add("max_flows");
      if (flow.send(v, g.best() + 1, run) > g.best()) {
        flow.add_sink(v);
        continue;
      }
      std::vector<Vertex> side = flow.side();
      for (Vertex& u : side) parted[u] = 1, u = cluster.vertices[u];
      if (g.offer(side)) stats.add("repairs");
    }
  }
  return parted;
}

// Keeps the vertices of the core that no minimum cut parts.
inline void confirm(ShrinkingGraph& g, const Subgraph<std::int64_t>& cluster,
                    std::vector<Vertex>& core, Stats& stats, const Run& run) {
  const std::int64_t known = g.best();
  Mask parted = weakly_connected(g, cluster, core, stats, run);
  // What fell short of the old cut may exceed the new one.
  if (g.best() < known) parted = weakly_connected(g, cluster, core, stats, run);
  const auto dropped = std::erase_if(core, [&](Vertex v) { return parted[v] != 0; });
  stats.add("unconfirmed", static_cast<std::int64_t>(dropped));
}

}  // namespace faircut::detail
