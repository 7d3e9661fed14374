// The contractions that let an iteration in floating point solve a problem in whole weights.
//
// A set's excess is a sum over its vertices, in which the flows inside it cancel. That fails when
// an edge inside outweighs the set's boundary by more than the precision. Such edges never matter.
// If the widest path from v to a terminal has width b, then at most m b flows through v, so an edge
// at v that is heavier is in no fair cut and can be contracted. What is left has no edge above m
// times the boundary of a set around it, however many orders of magnitude the weights span.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// The inner vertices become 0 to inner - 1, all sources `inner`, and all sinks `inner + 1`.
struct Reduction {
  std::vector<Vertex> part{};
  Vertex inner = 0;
  bool unbounded = false;  // infinite edges join a source to a sink

  [[nodiscard]] Mask lift(const Mask& reduced) const {
    Mask mask(part.size());
    for (std::size_t v = 0; v < part.size(); ++v) mask[v] = reduced[part[v]];
    return mask;
  }
};

template <WholeWeight W>
std::vector<W> widest_paths(const Graph<W>& g, std::span<const Vertex> sources,
                            std::span<const Vertex> sinks, const Run& run) {
  std::vector<W> width(g.num_vertices());
  std::priority_queue<std::pair<W, Vertex>> queue;
  for (const auto terminals : {sources, sinks}) {
    for (const Vertex v : terminals) queue.emplace(width[v] = unbounded<W>, v);
  }
  const Adjacency& adjacency = g.adjacency(run);
  while (!queue.empty()) {
    run.check();
    const auto [reach, u] = queue.top();
    queue.pop();
    if (reach < width[u]) continue;
    for (const auto [v, e] : adjacency[u]) {
      const W through = std::min(reach, g.weight(e));
      if (through > width[v]) queue.emplace(width[v] = through, v);
    }
  }
  return width;
}

// Contracts the terminals, the infinite edges, and those that no flow fills to 1/`margin`. Where
// infinite edges join a source to a sink, the vertices between them count as terminals.
template <WholeWeight W>
Reduction reduce(const Graph<W>& g, std::span<const Vertex> sources, std::span<const Vertex> sinks,
                 double margin, const Run& run) {
  W lightest = unbounded<W>;
  W heaviest = 0;
  UnionFind groups(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if (g.scale().is_infinite(g.weight(e))) {
      groups.unite(g.edge(e).u, g.edge(e).v);
    } else if (g.weight(e) > 0) {
      lightest = std::min(lightest, g.weight(e)), heaviest = std::max(heaviest, g.weight(e));
    }
  }
  const auto dwarfs = [most = margin * g.num_edges()](W weight, W width) {
    return static_cast<double>(weight) > most * static_cast<double>(width);
  };
  if (dwarfs(heaviest, lightest)) {
    const std::vector<W> width = widest_paths(g, sources, sinks, run);
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      if (dwarfs(g.weight(e), width[g.edge(e).u])) groups.unite(g.edge(e).u, g.edge(e).v);
    }
  }

  run.check();
  constexpr Vertex unseen = -1;
  constexpr Vertex source = -2;
  constexpr Vertex sink = -3;
  Reduction reduction{std::vector<Vertex>(g.num_vertices())};
  std::vector<Vertex> number(g.num_vertices(), unseen);
  for (const Vertex s : sources) number[groups.find(s)] = source;
  for (const Vertex t : sinks) {
    Vertex& group = number[groups.find(t)];
    reduction.unbounded = reduction.unbounded || group == source;
    group = sink;
  }
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    Vertex& group = number[groups.find(v)];
    if (group == unseen) group = reduction.inner++;
    reduction.part[v] = group;
  }
  for (const Vertex s : sources) reduction.part[s] = source;
  for (Vertex& p : reduction.part) {
    if (p < 0) p = reduction.inner + (p == sink ? 1 : 0);
  }
  return reduction;
}

}  // namespace faircut::detail
