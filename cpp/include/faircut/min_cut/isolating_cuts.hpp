// For each terminal, or group of terminals, the minimum cut that parts it from all the others.
// detail/isolate.hpp has the lemma that finds them all with a logarithmic number of flows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <faircut/min_cut/detail/tied_vertices.hpp>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut {

template <WholeWeight W>
struct IsolatingCuts {
  std::vector<Cut<W>> cuts{};  ///< One for each terminal or group, in their order. Disjoint sides.
  Stats stats{};
};

namespace detail {

template <WholeWeight W>
Groups checked_groups(const Graph<W>& g, std::span<const std::vector<Vertex>> members) {
  if (members.size() < 2) throw std::invalid_argument("a cut needs at least two terminals");
  Groups groups;
  std::vector<Vertex> group_of(g.num_vertices(), -1);
  for (const std::vector<Vertex>& group : members) {
    if (group.empty()) {
      throw std::invalid_argument("group " + std::to_string(groups.count) + " holds no vertex");
    }
    check_vertices(g, group, "terminal");
    for (const Vertex t : group) {
      if (group_of[t] == groups.count) continue;
      if (group_of[t] >= 0) throw std::invalid_argument("terminal " + name(t) + " is given twice");
      group_of[t] = groups.count;
      groups.terminals.push_back(t), groups.group.push_back(groups.count);
    }
    ++groups.count;
  }
  return groups;
}

inline std::vector<std::vector<Vertex>> one_to_a_group(std::span<const Vertex> terminals) {
  std::vector<std::vector<Vertex>> groups;
  groups.reserve(terminals.size());
  for (const Vertex t : terminals) groups.push_back({t});
  return groups;
}

// All the cuts in O(n + m).
template <WholeWeight W>
IsolatingCuts<W> cuts_of_sides(const Graph<W>& g, const Sides<W>& sides, Stats stats) {
  std::vector<Cut<W>> cuts(sides.count());
  for (Vertex i = 0; i < sides.count(); ++i) cuts[i].value = sides.values[i];
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (sides.part[v] >= 0) cuts[sides.part[v]].side.push_back(v);
  }
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const Vertex a = sides.part[g.edge(e).u];
    const Vertex b = sides.part[g.edge(e).v];
    if (a == b) continue;
    if (a >= 0) cuts[a].edge_ids.push_back(e);
    if (b >= 0) cuts[b].edge_ids.push_back(e);
  }
  return {std::move(cuts), std::move(stats)};
}

}  // namespace detail

/// Effect: for each group, the minimum cut between it and all other groups that has the smallest
///   side.
/// Throws: std::invalid_argument for fewer than two groups, an empty one, an unknown vertex, or a
///   vertex in two groups.
/// Cost: ⌈lg k⌉ + 1 maximum flows, for k groups.
template <WholeWeight W>
IsolatingCuts<W> isolating_cuts(const Graph<W>& g, std::span<const std::vector<Vertex>> groups,
                                const Run& run = {}) {
  Stats stats{"exact"};
  const detail::Groups checked = detail::checked_groups(g, groups);
  auto sides = detail::isolate_exactly(g, checked, stats, run);
  if (g.scale().is_infinite(std::ranges::max(sides.values))) {
    // If every cut of a group is infinite then all are least, and the group is the smallest side.
    for (Vertex& side : sides.part) {
      if (side >= 0 && g.scale().is_infinite(sides.values[side])) side = -1;
    }
    for (std::size_t i = 0; i < checked.terminals.size(); ++i) {
      sides.part[checked.terminals[i]] = checked.group[i];
    }
    sides = detail::weigh_sides(g, std::move(sides.part), checked.count);
  }
  return detail::cuts_of_sides(g, sides, std::move(stats));
}

template <WholeWeight W>
IsolatingCuts<W> isolating_cuts(const Graph<W>& g, std::span<const Vertex> terminals,
                                const Run& run = {}) {
  return isolating_cuts(g, detail::one_to_a_group(terminals), run);
}

}  // namespace faircut
