// Mehlhorn, "A Faster Approximation Algorithm for the Steiner Problem in Graphs". Give each vertex
// to its nearest terminal. An edge between two cells stands for a path between their terminals, and
// a minimum spanning tree of those paths is one of the terminals' whole distance graph. It is
// at most twice as long as the best Steiner tree, since a walk around that tree visits them all.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/dynamic/detail/voronoi.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <stdexcept>
#include <vector>

namespace faircut::detail {

// A Steiner tree, and a length that no Steiner tree is below.
struct BoundedTree {
  std::vector<EdgeId> edge_ids;  // rising
  double lower_bound = 0;
};

// `joined(i)` says whether terminal i has a path to the first.
template <class Joined>
void check_joined(std::span<const Vertex> terminals, const Joined& joined) {
  for (Vertex i = 1; i < std::ssize(terminals); ++i) {
    if (joined(i)) continue;
    throw std::invalid_argument("no path joins the terminals " + name(terminals[0]) + " and " +
                                name(terminals[i]));
  }
}

// From the spans of a minimum spanning tree of the cells. A tour of the terminals crosses the
// longest span's cut twice, so it is longer than that tree by this span.
inline double steiner_lower_bound(const Lengths& g, std::span<const double> spans) {
  double total = 0;
  double longest = 0;
  for (const double span : spans) total += span, longest = std::max(longest, span);
  return std::ssize(spans) + 1 == g.num_vertices ? total : total / 2 + longest / 2;
}

// The bridges with their paths to the terminals, in time that depends on the answer alone.
// `taken` has a flag for each edge, all 0 before and after.
inline std::vector<EdgeId> expand_bridges(const Lengths& g, const Voronoi& cells,
                                          std::span<const EdgeId> bridges, Mask& taken) {
  std::vector<EdgeId> tree(bridges.begin(), bridges.end());
  const auto take = [&](EdgeId e) {
    if (taken[e] != 0) return false;
    taken[e] = 1;
    tree.push_back(e);
    return true;
  };
  for (const EdgeId e : bridges) {
    cells.walk(g, g.edges[e].u, take);
    cells.walk(g, g.edges[e].v, take);
  }
  for (const EdgeId e : tree) taken[e] = 0;
  std::ranges::sort(tree);
  return tree;
}

// The terminals are distinct. O(m log m).
inline BoundedTree mehlhorn(const Lengths& g, std::span<const Vertex> terminals, const Run& run) {
  Voronoi cells;
  cells.grow(g, terminals, run);
  UnionFind joined(static_cast<Vertex>(terminals.size()));
  std::vector<EdgeId> bridges;
  std::vector<double> spans;
  for (const auto& [span, e] : cells.bridges(g, run)) {
    run.check();
    if (!joined.unite(cells[g.edges[e].u].cell, cells[g.edges[e].v].cell)) continue;
    bridges.push_back(e);
    spans.push_back(span);
    if (joined.count() == 1) break;
  }
  check_joined(terminals, [&](Vertex i) { return joined.find(i) == joined.find(0); });
  Mask taken(g.num_edges());
  return {expand_bridges(g, cells, bridges, taken), steiner_lower_bound(g, spans)};
}

}  // namespace faircut::detail
