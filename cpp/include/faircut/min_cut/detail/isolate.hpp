// The isolating cuts lemma: for each of k groups of terminals, the minimum cut that parts it from
// all the others, by ⌈lg k⌉ + 1 cuts in all (Li and Panigrahi, "Deterministic Minimum Cut in
// Poly-logarithmic Maximum Flows", §2).
//
// Cut the groups whose code has bit i from those whose code has not, for each i. By
// submodularity a group's smallest isolating side stays on the group's own side of each such cut.
// So it lies in the region of the vertices that were always on that side. The regions are disjoint,
// and one last cut, with all that is outside each region made a sink, finds every side at once.
//
// With (1+γ)-fair cuts in place of minimum cuts, each of them loses a factor of 1+γ (Li, Nanongkai,
// Panigrahi and Saranurak, "Near-Linear Time Approximations for Cut Problems via Fair Cuts", §6.1).
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// load(g) prepares for any number of cuts in g, which may be disconnected. source_side gives a side
// that holds the sources and no sink, and counts its own work.
template <class Routine, class W>
concept CutRoutine = requires(Routine& routine, const Graph<W>& g, std::span<const Vertex> vertices,
                              Stats& stats, const Run& run) {
  routine.load(g, stats, run);
  { routine.source_side(vertices, vertices, stats, run) } -> std::convertible_to<Mask>;
};

// The smallest side of a minimum cut.
template <WholeWeight W>
class ExactCuts {
 public:
  void load(const Graph<W>& g, Stats& /*stats*/, const Run& run) { engine_.load(g, run); }

  const Mask& source_side(std::span<const Vertex> sources, std::span<const Vertex> sinks,
                          Stats& stats, const Run& run) {
    stats.add("max_flows");
    engine_.solve(sources, sinks, run);
    return engine_.source_side(run);
  }

 private:
  FlowEngine<W> engine_;
};

// Distinct terminals, each in a group. No group is empty.
struct Groups {
  std::vector<Vertex> terminals{};
  std::vector<Vertex> group{};  // of each terminal
  Vertex count = 0;

  static Groups singletons(std::span<const Vertex> terminals) {
    const auto k = static_cast<Vertex>(terminals.size());
    return {{terminals.begin(), terminals.end()}, all_vertices(k), k};
  }
};

// Disjoint sides of cuts.
template <WholeWeight W>
struct Sides {
  std::vector<Vertex> part{};  // each vertex's side, or -1
  std::vector<W> values{};     // each side's cut

  [[nodiscard]] Vertex count() const { return static_cast<Vertex>(values.size()); }

  [[nodiscard]] Mask mask(Vertex side) const {
    Mask inside(part.size());
    for (std::size_t v = 0; v < part.size(); ++v) inside[v] = part[v] == side ? 1 : 0;
    return inside;
  }

  // How many of `vertices` each side holds.
  [[nodiscard]] std::vector<Vertex> sizes(std::span<const Vertex> vertices) const {
    std::vector<Vertex> held(values.size());
    for (const Vertex v : vertices) {
      if (part[v] >= 0) ++held[part[v]];
    }
    return held;
  }

  // Those for which keep(side) holds, numbered anew in their order.
  template <class Keep>
  [[nodiscard]] Sides filtered(const Keep& keep) const {
    Sides kept{part, {}};
    std::vector<Vertex> number(values.size(), -1);
    for (Vertex side = 0; side < count(); ++side) {
      if (keep(side)) number[side] = kept.count(), kept.values.push_back(values[side]);
    }
    for (Vertex& side : kept.part) side = side < 0 ? -1 : number[side];
    return kept;
  }
};

template <WholeWeight W>
Sides<W> weigh_sides(const Graph<W>& g, std::vector<Vertex> part, Vertex count) {
  std::vector<W> values(count);
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const Vertex a = part[g.edge(e).u];
    const Vertex b = part[g.edge(e).v];
    if (a == b) continue;
    if (a >= 0) values[a] += g.weight(e);
    if (b >= 0) values[b] += g.weight(e);
  }
  return {std::move(part), std::move(values)};
}

// ⌈lg count⌉.
inline int ceil_log2(std::size_t count) {
  return count < 2 ? 0 : static_cast<int>(std::bit_width(count - 1));
}

// A distinct code of ⌈lg count⌉ bits for each group. Any would do, but the heavier a group, the
// fewer ones it gets. Then at each bit the sinks outweigh the sources, and flows end near their
// start.
template <WholeWeight W>
std::vector<std::uint32_t> group_codes(const Graph<W>& g, const Groups& groups) {
  const std::span<const W> degrees = g.degrees();
  std::vector<W> weights(groups.count);
  for (std::size_t i = 0; i < groups.terminals.size(); ++i) {
    weights[groups.group[i]] += degrees[groups.terminals[i]];
  }
  std::vector<Vertex> order = all_vertices(groups.count);
  std::ranges::stable_sort(order, {}, [&](Vertex i) { return -weights[i]; });
  std::vector<std::uint32_t> codes(groups.count);
  const std::uint32_t end = std::bit_ceil(static_cast<std::uint32_t>(groups.count));
  for (int ones = 0, next = 0; next < groups.count; ++ones) {
    for (std::uint32_t code = 0; code < end && next < groups.count; ++code) {
      if (std::popcount(code) == ones) codes[order[next++]] = code;
    }
  }
  return codes;
}

// Regions `first` to `last` - 1 side by side. An edge that leaves one goes to the last vertex.
// `local` receives the new number of each of their vertices, and -1 for the others.
template <WholeWeight W>
Graph<W> regions_graph(const Graph<W>& g, std::span<const Vertex> region, Vertex first, Vertex last,
                       std::vector<Vertex>& local) {
  Vertex sink = 0;
  local.resize(region.size());
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    local[v] = region[v] >= first && region[v] < last ? sink++ : -1;
  }
  std::vector<Edge> edges;
  std::vector<W> weights;
  edges.reserve(g.num_edges()), weights.reserve(g.num_edges());
  std::vector<W> leaving(sink);
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const auto [u, v] = g.edge(e);
    if (region[u] != region[v]) {
      if (local[u] >= 0) leaving[local[u]] += g.weight(e);
      if (local[v] >= 0) leaving[local[v]] += g.weight(e);
    } else if (local[u] >= 0) {
      edges.push_back({local[u], local[v]}), weights.push_back(g.weight(e));
    }
  }
  for (Vertex v = 0; v < sink; ++v) {
    if (leaving[v] > 0) edges.push_back({v, sink}), weights.push_back(leaving[v]);
  }
  return {sink + 1, std::move(edges), std::move(weights), g.scale()};
}

// Where each batch of regions ends. An edge between two regions counts twice, so all of them
// together may outweigh what a graph can hold. Otherwise there is one batch.
template <WholeWeight W>
std::vector<Vertex> region_batches(const Graph<W>& g, std::span<const Vertex> region,
                                   Vertex count) {
  if (2 * g.total_weight() <= max_total_weight<W>) return {count};
  std::vector<W> totals(count);
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const Vertex a = region[g.edge(e).u];
    const Vertex b = region[g.edge(e).v];
    if (a < count) totals[a] += g.weight(e);
    if (b < count && b != a) totals[b] += g.weight(e);
  }
  std::vector<Vertex> ends;
  W sum = 0;
  for (Vertex r = 0; r < count; ++r) {
    if (sum + totals[r] > max_total_weight<W>) ends.push_back(r), sum = 0;
    sum += totals[r];
  }
  ends.push_back(count);
  return ends;
}

// The first ⌈lg k⌉ cuts: each vertex's region, which is a group, or k for none.
template <WholeWeight W, CutRoutine<W> Routine>
std::vector<Vertex> find_regions(const Graph<W>& g, const Groups& groups, Routine& routine,
                                 Stats& stats, Progress& progress, const Run& run) {
  const int bits = ceil_log2(groups.count);
  const std::vector<std::uint32_t> codes = group_codes(g, groups);
  std::vector<Vertex> region(g.num_vertices());  // first as a code, and then as a group
  std::vector<Vertex> sources;
  std::vector<Vertex> sinks;
  routine.load(g, stats, run);
  for (int bit = 0; bit < bits; ++bit) {
    sources.clear(), sinks.clear();
    for (std::size_t i = 0; i < groups.terminals.size(); ++i) {
      const bool has_bit = ((codes[groups.group[i]] >> bit) & 1U) != 0;
      (has_bit ? sources : sinks).push_back(groups.terminals[i]);
    }
    const Mask& side = routine.source_side(sources, sinks, stats, run);
    for (std::size_t v = 0; v < region.size(); ++v) region[v] |= (side[v] != 0 ? 1 : 0) << bit;
    progress.advance();
  }
  std::vector<Vertex> owner(std::size_t{1} << bits, groups.count);
  for (Vertex i = 0; i < groups.count; ++i) owner[codes[i]] = i;
  for (Vertex& r : region) r = owner[r];
  return region;
}

// The last cut: each group's side within its region.
template <WholeWeight W, CutRoutine<W> Routine>
Sides<W> cut_regions(const Graph<W>& g, const Groups& groups, std::span<const Vertex> region,
                     Routine& routine, Stats& stats, const Run& run) {
  std::vector<Vertex> part(g.num_vertices(), -1);
  std::vector<Vertex> local;
  Vertex first = 0;
  for (const Vertex last : region_batches(g, region, groups.count)) {
    run.check();
    const Graph<W> regions = regions_graph(g, region, std::exchange(first, last), last, local);
    const Vertex sink = regions.num_vertices() - 1;
    std::vector<Vertex> sources;
    for (const Vertex t : groups.terminals) {
      if (local[t] >= 0) sources.push_back(local[t]);
    }
    routine.load(regions, stats, run);
    const Mask& side = routine.source_side(sources, std::span(&sink, 1), stats, run);
    for (std::size_t v = 0; v < part.size(); ++v) {
      if (local[v] >= 0 && side[local[v]] != 0) part[v] = region[v];
    }
  }
  stats.add("isolating_steps");
  return weigh_sides(g, std::move(part), groups.count);
}

// Side i holds group i and no other terminal. There are at least two groups.
template <WholeWeight W, CutRoutine<W> Routine>
Sides<W> isolate(const Graph<W>& g, const Groups& groups, Routine& routine, Stats& stats,
                 const Run& run) {
  Progress progress(run, ceil_log2(groups.count) + 1);
  const std::vector<Vertex> region = find_regions(g, groups, routine, stats, progress, run.quiet());
  Sides<W> sides = cut_regions(g, groups, region, routine, stats, run.quiet());
  progress.finish();
  return sides;
}

}  // namespace faircut::detail
