// Smaller graphs from larger ones: contraction, components and induced parts.
#pragma once

#include <cstddef>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// Makes each part one vertex, and deletes the vertices of part -1. The result is simple: parallel
// edges are added up, and loops and edges of weight 0 are gone. O(n + m).
template <WholeWeight W>
Graph<W> contract(const Graph<W>& g, std::span<const Vertex> part, Vertex num_parts,
                  const Run& run) {
  const auto for_each_kept = [&](const auto& visit) {
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      run.check();
      const Vertex a = part[g.edge(e).u];
      const Vertex b = part[g.edge(e).v];
      if (a != b && a >= 0 && b >= 0 && g.weight(e) > 0) {
        visit(a < b ? Edge{a, b} : Edge{b, a}, g.weight(e));
      }
    }
  };
  std::vector<EdgeId> next(static_cast<std::size_t>(num_parts) + 1);
  for_each_kept([&](Edge e, W) { ++next[e.u + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Edge> edges(next.back());
  std::vector<W> weights(next.back());
  for_each_kept([&](Edge e, W w) { edges[next[e.u]] = e, weights[next[e.u]++] = w; });

  std::vector<EdgeId>& latest = next;  // the last kept edge into each vertex
  latest.assign(num_parts, -1);
  EdgeId kept = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    run.check();
    EdgeId& twin = latest[edges[i].v];
    if (twin >= 0 && edges[twin].u == edges[i].u) {
      weights[twin] += weights[i];
    } else {
      twin = kept++;
      edges[twin] = edges[i], weights[twin] = weights[i];
    }
  }
  edges.resize(kept), weights.resize(kept);
  return {num_parts, std::move(edges), std::move(weights), g.scale()};
}

// The components of the edges of positive weight.
template <WholeWeight W>
UnionFind components(const Graph<W>& g, const Run& run) {
  UnionFind sets(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    if (g.weight(e) > 0) sets.unite(g.edge(e).u, g.edge(e).v);
  }
  return sets;
}

template <WholeWeight W>
struct Subgraph {
  Graph<W> graph;
  std::vector<Vertex> vertices;  // what each of its vertices is in the whole, rising
};

// The subgraph that each part induces, all in O(n + m). Edges keep their order.
template <WholeWeight W>
std::vector<Subgraph<W>> split(const Graph<W>& g, std::span<const Vertex> part, Vertex num_parts,
                               const Run& run) {
  std::vector<std::vector<Vertex>> vertices(num_parts);
  std::vector<std::vector<Edge>> edges(num_parts);
  std::vector<std::vector<W>> weights(num_parts);
  std::vector<Vertex> local(g.num_vertices());
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (part[v] < 0) continue;
    local[v] = static_cast<Vertex>(vertices[part[v]].size());
    vertices[part[v]].push_back(v);
  }
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    const auto [u, v] = g.edge(e);
    if (part[u] != part[v] || part[u] < 0) continue;
    edges[part[u]].push_back({local[u], local[v]});
    weights[part[u]].push_back(g.weight(e));
  }
  std::vector<Subgraph<W>> pieces;
  pieces.reserve(num_parts);
  for (Vertex p = 0; p < num_parts; ++p) {
    const auto n = static_cast<Vertex>(vertices[p].size());
    pieces.push_back(
        {{n, std::move(edges[p]), std::move(weights[p]), g.scale()}, std::move(vertices[p])});
  }
  return pieces;
}

}  // namespace faircut::detail
