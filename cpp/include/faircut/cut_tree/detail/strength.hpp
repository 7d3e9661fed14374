// Lower bounds on the strength of edges: the largest k for which an edge lies in a k-connected
// induced subgraph (Benczúr and Karger, "Randomized Approximation Schemes for Cuts and Flows in
// Capacitated Graphs").
//
// For rising k, delete light cuts until each component is k-connected. A component is shown to be
// so when scans in maximum-adjacency order contract it to one vertex. A vertex of degree below k,
// first or contracted, is a light cut. While scans achieve little, cuts of up to 3k count as light,
// which assures progress and loses at most that factor.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/min_cut/detail/adjacency_order.hpp>
#include <utility>
#include <vector>

namespace faircut::detail {

// Flags the vertices that go when those of degree below `least` are deleted, again and again.
template <WholeWeight W>
Mask peel_light_vertices(const Graph<W>& g, W least, const Run& run) {
  std::vector<W> degree(g.degrees().begin(), g.degrees().end());
  Mask gone(g.num_vertices());
  for (std::vector<Vertex> stack = all_vertices(g.num_vertices()); !stack.empty();) {
    run.check();
    const Vertex v = stack.back();
    stack.pop_back();
    if (gone[v] != 0 || degree[v] >= least) continue;
    gone[v] = 1;
    for (const auto [x, e] : g.adjacency()[v]) {
      degree[x] -= g.weight(e);
      if (degree[x] < least && gone[x] == 0) stack.push_back(x);
    }
  }
  return gone;
}

// Unites pairs that are k-connected without the vertices that are `done`.
template <WholeWeight W>
UnionFind unite_k_connected(const Graph<W>& g, W k, Mask done, const Run& run) {
  UnionFind sets(g.num_vertices());
  BoundedQueue<W> queue(k);
  std::vector<W> attachment(g.num_vertices());
  for (Vertex start = 0; start < g.num_vertices(); ++start) {
    for (Vertex u = start; u >= 0; u = queue.pop()) {
      if (std::exchange(done[u], 1) != 0) continue;
      run.check();
      for (const auto [x, e] : g.adjacency()[u]) {
        if (done[x] != 0) continue;
        if (attachment[x] < k) queue.push(x, attachment[x] += g.weight(e));
        if (attachment[x] >= k) sets.unite(u, x);
      }
    }
  }
  return sets;
}

// Pieces that only light cuts part. A component that stays whole is k-connected.
template <WholeWeight W>
UnionFind pieces_between_light_cuts(Graph<W> g, W k, const Run& run) {
  UnionFind pieces(g.num_vertices());
  std::vector<Vertex> member = all_vertices(g.num_vertices());  // of each contracted vertex
  for (W light = k; g.num_edges() > 0;) {
    const Mask gone = peel_light_vertices(g, light, run);
    UnionFind sets = unite_k_connected(g, k, gone, run);
    std::vector<Vertex> part(g.num_vertices(), -1);
    std::vector<Vertex> next;
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      if (gone[v] != 0) continue;
      Vertex& number = part[sets.find(v)];
      if (number < 0) number = static_cast<Vertex>(next.size()), next.push_back(member[v]);
      part[v] = number;
      pieces.unite(next[part[v]], member[v]);
    }
    const W before = g.total_weight();
    g = contract(g, part, static_cast<Vertex>(next.size()), run);
    member = std::move(next);
    if (g.total_weight() > before - (before / 16)) light = std::min(3 * k, light + (k / 8) + 1);
  }
  return pieces;
}

// For each edge a lower bound on its strength, or 0. Only bounds in [least, most] are sought.
template <WholeWeight W>
std::vector<W> strength_bounds(const Graph<W>& g, W least, W most, const Run& run) {
  std::vector<W> strength(g.num_edges());
  std::vector<EdgeId> strong;
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    if (g.weight(e) > 0 && g.edge(e).u != g.edge(e).v) strong.push_back(e);
  }
  for (W k = least; k <= most && !strong.empty();) {
    std::vector<Edge> edges;
    std::vector<W> weights;
    for (const EdgeId e : strong) {
      run.check();
      edges.push_back(g.edge(e)), weights.push_back(g.weight(e));
    }
    k = std::clamp(std::ranges::min(weights), k, most);
    UnionFind pieces = pieces_between_light_cuts(
        Graph<W>(g.num_vertices(), std::move(edges), std::move(weights)), k, run);
    const auto is_cut = [&](EdgeId e) {
      return pieces.find(g.edge(e).u) != pieces.find(g.edge(e).v);
    };
    if (std::erase_if(strong, is_cut) > 0) continue;
    for (const EdgeId e : strong) strength[e] = k;
    k += (k / 4) + 1;
  }
  return strength;
}

}  // namespace faircut::detail
