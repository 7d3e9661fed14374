// A short tree that joins given terminals, where weights are lengths. Mehlhorn's algorithm gives
// one within twice the optimum, and local search then shortens it.
#pragma once

#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/steiner/detail/local_search.hpp>
#include <faircut/steiner/detail/mehlhorn.hpp>
#include <span>
#include <vector>

namespace faircut {

/// T is a graph's whole weight, or double for lengths that have changed since.
template <class T>
struct SteinerTree {
  T value = 0;
  std::vector<EdgeId> edge_ids{};  ///< Rising.
  Stats stats{};
};

struct SteinerOptions {
  bool local_search = true;
};

namespace detail {

inline std::vector<EdgeId> short_steiner_tree(const Lengths& g, std::span<const Vertex> terminals,
                                              SteinerOptions options, Stats& stats,
                                              const Run& run) {
  constexpr int most_passes = 32;
  Progress progress(run, options.local_search ? 1 + most_passes : 1);
  stats.method = options.local_search ? "local-search" : "mehlhorn";
  std::vector<EdgeId> tree = mehlhorn(g, terminals, run).edge_ids;
  if (options.local_search && !tree.empty()) {
    SteinerSearch search(g, terminals, tree, run);
    for (int pass = 0; pass < most_passes && search.improve(stats, run); ++pass) progress.advance();
    tree = search.edge_ids();
  }
  progress.finish();
  return tree;
}

}  // namespace detail

/// Effect: a tree that joins the terminals, at most twice as long as the shortest. Its leaves are
///   terminals, and it has no infinite edge. Fewer than two terminals need no edge.
/// Throws: std::invalid_argument for an unknown terminal, or two that no path joins.
/// Cost: O(m log m), and about as much for each of at most 32 passes of local search.
template <WholeWeight W>
SteinerTree<W> steiner_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                            SteinerOptions options = {}, const Run& run = {}) {
  SteinerTree<W> tree;
  tree.edge_ids = detail::short_steiner_tree(detail::Lengths(g, run),
                                             detail::distinct_vertices(g, terminals, "terminal"),
                                             options, tree.stats, run);
  for (const EdgeId e : tree.edge_ids) tree.value += g.weight(e);
  return tree;
}

}  // namespace faircut
