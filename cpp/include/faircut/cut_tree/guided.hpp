// The cut tree by guide trees (Abboud et al., "Breaking the Cubic Barrier for All-Pairs Max-Flow",
// Theorems 1.3 and 1.4): the recursion of isolating.hpp, with single_source.hpp as its step 2(b).
#pragma once

#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/cut_tree/isolating.hpp>
#include <faircut/cut_tree/single_source.hpp>
#include <span>

namespace faircut {

/// Effect: a Gomory-Hu tree of the terminals. With `repair` it is exact whatever the seed.
/// Throws: std::invalid_argument for an unknown terminal or none, or an option out of range.
/// Cost: one single_source_min_cuts for each step of method::Isolating.
template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                          method::GuideTrees options, const Run& run = {}) {
  detail::check_options(options);
  // A contraction of an unweighted graph is one too, with its parallel edges added up.
  const bool unweighted = detail::is_unweighted(g);
  const auto by_guide_trees = [&](const Graph<W>& h, Vertex source, std::span<const Vertex> others,
                                  std::span<const W> bounds, detail::Random& random, Stats& stats,
                                  const Run& quiet) {
    return detail::ValueBuckets<W>(h, source, options, unweighted, random, stats, quiet)
        .solve(others, bounds);
  };
  return detail::single_source_cut_tree<W>(
      g, terminals, by_guide_trees, {"guide-trees", {{"guide_trees", 0}, {"repairs", 0}}}, run);
}

template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, method::GuideTrees options, const Run& run = {}) {
  return gomory_hu_tree(g, detail::all_vertices(g.num_vertices()), options, run);
}

}  // namespace faircut
