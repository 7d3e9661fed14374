// Exact isolating cuts, with all but the last flow on a smaller graph.
//
// Suppose that one edge holds half the degree of a vertex that is no terminal. Then the vertex can
// follow that edge's other end across any cut, at no cost. With one such edge contracted for each
// vertex, no two terminals meet, and some minimum cut between any sets of them survives. Any will
// do for the lemma's regions; only the last flow must see the whole graph, to give the smallest
// sides. This removes trees and chains, and much of a graph that is sparse and has uneven weights.
#pragma once

#include <cstdint>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
UnionFind tied_vertices(const Graph<W>& g, std::span<const Vertex> terminals, const Run& run) {
  const std::span<const W> degrees = g.degrees();
  Mask placed = make_mask(g.num_vertices(), terminals);
  UnionFind sets(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    const auto follows = [&](Vertex x) {
      return 2 * g.weight(e) >= degrees[x] && std::exchange(placed[x], 1) == 0;
    };
    const auto [u, v] = g.edge(e);
    if (u != v && (follows(u) || follows(v))) sets.unite(u, v);
  }
  return sets;
}

// The smallest side of each group's minimum isolating cut.
template <WholeWeight W>
Sides<W> isolate_exactly(const Graph<W>& g, const Groups& groups, Stats& stats, const Run& run) {
  constexpr std::int64_t rounds_in_a_flow = 3;
  const int bits = ceil_log2(groups.count);
  Progress progress(run, bits + 1);
  Graph<W> small = g;
  Groups moved = groups;
  std::vector<Vertex> image = all_vertices(g.num_vertices());
  while (true) {
    UnionFind sets = tied_vertices(small, moved.terminals, run);
    // Contract while the share that it saves of all the flows is worth one more round.
    const std::int64_t removed = small.num_vertices() - sets.count();
    if (rounds_in_a_flow * bits * removed <= small.num_edges() + small.num_vertices() / 2) break;
    const std::vector<Vertex> part = sets.membership();
    small = contract(small, part, sets.count(), run);
    for (Vertex& t : moved.terminals) t = part[t];
    for (Vertex& v : image) v = part[v];
  }
  ExactCuts<W> exact;
  const std::vector<Vertex> region =
      find_regions(small, moved, exact, stats, progress, run.quiet());
  for (Vertex& v : image) v = region[v];
  Sides<W> sides = cut_regions(g, groups, image, exact, stats, run.quiet());
  progress.finish();
  return sides;
}

}  // namespace faircut::detail
