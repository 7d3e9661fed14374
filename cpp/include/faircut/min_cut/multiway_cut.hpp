// A light set of edges that parts k terminals from one another (Dahlhaus, Johnson, Papadimitriou,
// Seymour and Yannakakis, "The Complexity of Multiterminal Cuts").
//
// Each part of the best multiway cut isolates its terminal, and each of its edges borders two
// parts, so the minimum isolating cuts add up to at most twice the optimum. All but the heaviest of
// them already part all the terminals, and weigh at most 1 - 1/k of that sum.
#pragma once

#include <algorithm>
#include <faircut/graph/partition.hpp>
#include <faircut/min_cut/detail/tied_vertices.hpp>
#include <faircut/min_cut/isolating_cuts.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut {

/// Effect: a partition whose part i holds group i, and whose value is within 2 - 2/k of the least.
/// Throws: as isolating_cuts.
/// Cost: ⌈lg k⌉ + 1 maximum flows, for k groups.
template <WholeWeight W>
Partition<W> multiway_cut(const Graph<W>& g, std::span<const std::vector<Vertex>> groups,
                          const Run& run = {}) {
  Stats stats{"isolating"};
  auto [part, values] = detail::isolate_exactly(g, detail::checked_groups(g, groups), stats, run);
  const auto heaviest = static_cast<Vertex>(std::ranges::max_element(values) - values.begin());
  std::ranges::replace(part, -1, heaviest);
  return make_partition(g, std::move(part), std::move(stats));
}

template <WholeWeight W>
Partition<W> multiway_cut(const Graph<W>& g, std::span<const Vertex> terminals,
                          const Run& run = {}) {
  return multiway_cut(g, detail::one_to_a_group(terminals), run);
}

}  // namespace faircut
