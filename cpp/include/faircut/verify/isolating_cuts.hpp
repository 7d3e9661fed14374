// Checks isolating cuts and multiway cuts, by one plain flow from each group to all the others.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/verify/cut.hpp>
#include <faircut/verify/min_cut.hpp>
#include <numeric>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace faircut {
namespace detail {

template <WholeWeight W>
void expect_groups_in_parts(const Graph<W>& g, std::span<const std::vector<Vertex>> groups,
                            std::span<const Vertex> part) {
  if (groups.size() < 2) throw std::invalid_argument("a cut needs at least two terminals");
  for (Vertex i = 0; i < std::ssize(groups); ++i) {
    if (groups[i].empty()) throw std::invalid_argument("a group holds no vertex");
    check_vertices(g, groups[i], "terminal");
    for (const Vertex t : groups[i]) {
      if (part[t] != i) throw VerificationError("terminal " + name(t) + " is not on its own side");
    }
  }
}

template <WholeWeight W>
W isolating_flow(FlowEngine<W>& engine, std::span<const std::vector<Vertex>> groups, Vertex group,
                 const Run& run) {
  std::vector<Vertex> sinks;
  for (Vertex i = 0; i < std::ssize(groups); ++i) {
    if (i != group) sinks.insert(sinks.end(), groups[i].begin(), groups[i].end());
  }
  return engine.solve(groups[group], sinks, run.serial());
}

// Each vertex's side, or -1.
template <WholeWeight W>
std::vector<Vertex> disjoint_sides(const Graph<W>& g, std::span<const Cut<W>> cuts) {
  std::vector<Vertex> part(g.num_vertices(), -1);
  for (Vertex i = 0; i < std::ssize(cuts); ++i) {
    for (const Vertex v : cuts[i].side) {
      if (!g.has_vertex(v)) throw VerificationError("a side holds an unknown vertex");
      if (part[v] >= 0) throw VerificationError("the sides hold " + name(v) + " twice");
      part[v] = i;
    }
  }
  return part;
}

}  // namespace detail

/// Effect: checks that the sides are disjoint, that each holds its group, that edges and values are
///   theirs, and that each cut is least (within 1 + eps). With eps = 0, also that no side could be
///   smaller.
/// Throws: VerificationError; std::invalid_argument for groups that isolating_cuts refuses.
/// Cost: O(n + m), and a maximum flow for each cut that is checked.
template <WholeWeight W>
void verify_isolating_cuts(const Graph<W>& g, std::span<const std::vector<Vertex>> groups,
                           const std::vector<Cut<W>>& cuts, const MinCutCheck& check = {},
                           const Run& run = {}) {
  if (cuts.size() != groups.size()) throw VerificationError("each terminal needs one cut");
  const std::vector<Vertex> part = detail::disjoint_sides<W>(g, cuts);
  detail::expect_groups_in_parts(g, groups, part);
  std::vector<std::vector<EdgeId>> crossing(cuts.size());
  std::vector<W> weights(cuts.size());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const auto [u, v] = g.edge(e);
    if (part[u] == part[v]) continue;
    for (const Vertex side : {part[u], part[v]}) {
      if (side >= 0) crossing[side].push_back(e), weights[side] += g.weight(e);
    }
  }
  const auto describe = [&](std::size_t i) { return "the cut of " + detail::name(groups[i][0]); };
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    if (cuts[i].edge_ids != crossing[i]) {
      throw VerificationError(describe(i) + " does not list the edges that leave its side");
    }
    detail::expect_equal(g, cuts[i].value, weights[i], check.tolerance, describe(i));
  }
  const auto check_one = [&](Vertex i, detail::FlowEngine<W>& engine) {
    const W least = detail::isolating_flow(engine, groups, i, run);
    detail::expect_least(g, weights[i], least, check.eps, describe(i));
    if (check.eps > 0) return;
    const detail::Mask smallest = g.scale().is_infinite(least)
                                      ? detail::make_mask(g.num_vertices(), groups[i])
                                      : engine.source_side(run);
    if (std::ranges::any_of(cuts[i].side, [&](Vertex v) { return smallest[v] == 0; })) {
      throw VerificationError(describe(i) + " is least, but its side is not the smallest");
    }
  };
  detail::sample_flows<W>(g, detail::numbers_below(cuts.size()), check, run, check_one);
}

/// Effect: checks the partition, and that part i holds group i. If a flow for each group is
/// allowed,
///   also that the value is within 2 - 2/k of half the sum of those flows, a lower bound.
/// Throws: VerificationError; std::invalid_argument for groups that multiway_cut refuses.
/// Cost: O(n + m), and k maximum flows or none.
template <WholeWeight W>
void verify_multiway_cut(const Graph<W>& g, std::span<const std::vector<Vertex>> groups,
                         const Partition<W>& partition, const MinCutCheck& check = {},
                         const Run& run = {}) {
  const W weight = verify_partition(g, partition, check.tolerance);
  const auto k = std::ssize(groups);
  if (partition.num_parts != k || std::ranges::count(partition.membership, -1) > 0) {
    throw VerificationError("each vertex must be in the part of one of the terminals");
  }
  detail::expect_groups_in_parts(g, groups, partition.membership);
  if (check.max_flows && *check.max_flows < k) return;
  std::vector<W> flows(k);
  detail::sample_flows<W>(g, detail::numbers_below(k), check, run, [&](Vertex i, auto& engine) {
    flows[i] = detail::isolating_flow(engine, groups, i, run);
  });
  const W sum = std::accumulate(flows.begin(), flows.end(), W{0});
  const W allowed = sum - ((sum + k - 1) / k);
  if (weight > allowed && !g.scale().is_infinite(std::ranges::max(flows))) {
    throw VerificationError("the cut weighs " + detail::show(g, weight) +
                            ", more than the isolating cuts allow");
  }
}

}  // namespace faircut
