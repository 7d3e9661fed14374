// Padberg and Rinaldi's tests ("An Efficient Algorithm for the Minimum Capacity Cut Problem"):
// edges that may be contracted, once a cut of weight `best` is known that is at most every degree.
//
// Tests 1 and 4 find edges that no lighter cut crosses. Tests 2 and 3 find edges that a lighter cut
// can be made to avoid, by moving one end across at no cost. Many such moves can be made together
// if no vertex has to make two, so the two functions must not share one round of contraction.
#pragma once

#include <algorithm>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

// Test 1: the edge weighs at least `best`. Test 2: it holds half of one end's degree. O(n + m).
template <WholeWeight W>
void unite_heavy_edges(const Graph<W>& g, W best, UnionFind& sets, const Run& run) {
  const std::span<const W> degrees = g.degrees();
  Mask moved(g.num_vertices());
  const auto may_move = [&](Vertex v, W w) {
    if (2 * w < degrees[v] || moved[v] != 0) return false;
    moved[v] = 1;
    return true;
  };
  for (EdgeId e = 0; e < g.num_edges() && sets.count() > 1; ++e) {
    const auto [u, v] = g.edge(e);
    const W w = g.weight(e);
    if (2 * w < best || u == v) continue;
    run.check();
    if (w >= best || may_move(u, w) || may_move(v, w)) sets.unite(u, v);
  }
}

// Test 3: with a common neighbor, the edge holds half of each end's degree. Test 4: with the paths
// through all common neighbors, it carries `best`. Each vertex is tried as the far end once, which
// keeps it O(n + m). The graph has no parallel edges.
template <WholeWeight W>
void unite_triangles(const Graph<W>& g, W best, UnionFind& sets, const Run& run) {
  const Adjacency& adjacency = g.adjacency(run);
  const std::span<const W> degrees = g.degrees();
  std::vector<W> from_u(g.num_vertices());
  Mask tried(g.num_vertices());
  Mask paired(g.num_vertices());
  for (Vertex u = 0; u < g.num_vertices(); ++u) {
    run.check();
    for (const auto [x, e] : adjacency[u]) from_u[x] = g.weight(e);
    for (const auto [v, uv] : adjacency[u]) {
      if (tried[v] != 0) continue;
      tried[v] = 1;
      const W w = g.weight(uv);
      W carried = w;
      bool movable = false;
      for (const auto [x, vx] : adjacency[v]) {
        if (from_u[x] == 0) continue;
        carried += std::min(from_u[x], g.weight(vx));
        movable |= 2 * (w + from_u[x]) >= degrees[u] && 2 * (w + g.weight(vx)) >= degrees[v];
      }
      if (carried >= best) {
        sets.unite(u, v);
      } else if (movable && paired[u] == 0 && paired[v] == 0) {
        paired[u] = paired[v] = 1;
        sets.unite(u, v);
      }
    }
    for (const auto [x, e] : adjacency[u]) from_u[x] = 0;
  }
}

}  // namespace faircut::detail
