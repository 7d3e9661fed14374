// A laminar family built bottom up, by matching along heavy edges and contracting.
//
// Two clusters are matched along an edge that is nearly the heaviest at both. A cluster that is
// left over joins its heaviest neighbour, so each pass at least halves the clusters and the depth
// is at most lg n. Nothing bounds the quality, but it costs a few passes over the edges.
#pragma once

#include <algorithm>
#include <faircut/fair/detail/laminar_family.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <utility>
#include <vector>

namespace faircut::detail {

// One pass over a simple graph. The vertices from `inner` on stay alone.
template <WholeWeight W>
UnionFind match_heavy_edges(const Graph<W>& g, Vertex inner, const Run& run) {
  std::vector<W> heaviest(inner);
  std::vector<Vertex> partner(inner, -1);
  const auto is_inner = [&](Edge e) { return e.u < inner && e.v < inner && e.u != e.v; };
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    check_now_and_then(run, e);
    if (!is_inner(g.edge(e))) continue;
    const auto [u, v] = g.edge(e);
    if (g.weight(e) > heaviest[u]) heaviest[u] = g.weight(e), partner[u] = v;
    if (g.weight(e) > heaviest[v]) heaviest[v] = g.weight(e), partner[v] = u;
  }
  UnionFind clusters(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    check_now_and_then(run, e);
    const auto [u, v] = g.edge(e);
    if (!is_inner({u, v}) || partner[u] < 0 || partner[v] < 0) continue;
    if (3 * g.weight(e) < 2 * std::max(heaviest[u], heaviest[v])) continue;
    clusters.unite(u, v);
    partner[u] = partner[v] = -1;
  }
  for (Vertex v = 0; v < inner; ++v) {
    if (partner[v] >= 0) clusters.unite(v, partner[v]);
  }
  return clusters;
}

// The family on the vertices below `inner`. A cluster becomes a set only if its boundary is at most
// `shrink` times that of its largest subsets together: else they already bound its excess as well.
template <WholeWeight W>
LaminarFamily matching_family(Graph<W> g, Vertex inner, double shrink, const Run& run) {
  LaminarFamily family{inner, std::vector<SetId>(inner, -1)};
  struct Root {
    SetId set;
    Vertex cluster;
    double boundary;
  };
  std::vector<Root> roots(inner);
  for (Vertex v = 0; v < inner; ++v) roots[v] = {v, v, static_cast<double>(g.degrees()[v])};
  while (true) {
    UnionFind clusters = match_heavy_edges(g, inner, run);
    if (clusters.count() == g.num_vertices()) return family;
    const std::vector<Vertex> part = clusters.membership();
    inner -= g.num_vertices() - clusters.count();
    run.check();
    g = contract(g, part, clusters.count(), run);
    run.check();

    std::vector<double> below(inner);
    std::vector<Vertex> subsets(inner);
    for (Root& root : roots) {
      root.cluster = part[root.cluster];
      below[root.cluster] += root.boundary;
      ++subsets[root.cluster];
    }
    std::vector<SetId> made(inner, -1);
    std::vector<Root> next;
    const std::span<const W> degrees = g.degrees();
    for (Vertex c = 0; c < inner; ++c) {
      const auto boundary = static_cast<double>(degrees[c]);
      if (subsets[c] < 2 || boundary > shrink * below[c]) continue;
      made[c] = family.size();
      family.parent.push_back(-1);
      next.push_back({made[c], c, boundary});
    }
    for (const Root& root : roots) {
      family.parent[root.set] = made[root.cluster];
      if (made[root.cluster] < 0) next.push_back(root);
    }
    roots = std::move(next);
  }
}

}  // namespace faircut::detail
