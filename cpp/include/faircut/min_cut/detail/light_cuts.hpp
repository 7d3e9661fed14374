// Divides one part of a cluster along cuts of at most the threshold.
//
// The plain step takes one minimum cut. That is quadratic on a large part with many small fringes,
// so such a part sheds many sides in one step: first its vertices of low degree, and then all the
// light cuts that one pass of flows finds. If the threshold does not depend on the size, every
// order of splits ends in the same parts, and small parts shed their vertices too.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/min_cut/detail/contraction.hpp>
#include <functional>
#include <span>
#include <vector>

namespace faircut::detail {

// With a threshold that depends on the size, parts up to this size split along minimum cuts only.
inline constexpr Vertex small_part = 256;

template <WholeWeight W>
class LightCuts {
 public:
  using Threshold = std::function<W(Vertex)>;

  // The graph has at least two vertices. `threshold` outlives this.
  LightCuts(const Graph<W>& g, const Threshold& threshold, bool constant, Stats& stats,
            const Run& run)
      : g_(g), threshold_(&threshold), part_(g.num_vertices()), remaining_(g.num_vertices()) {
    const Vertex n = g.num_vertices();
    const W most = threshold(n);
    if (most < 0) return;
    if (constant || n > small_part) peel(most, run);
    if (splits_ > 0) return;
    const ContractionSearch<W> search(g, most + 1, WhenStalled::use_flows, stats, run);
    stats.add("min_cuts");
    if (!search.found()) return;
    if (search.value() == 0) {
      split_components(run);
      return;
    }

    const Mask& inside = search.side();
    const bool smaller = 2 * std::ranges::count(inside, 1) <= n;
    std::vector<Vertex> side;
    for (Vertex v = 0; v < n; ++v) {
      if ((inside[v] != 0) == smaller) side.push_back(v);
    }
    split_off(search.value(), side);
    if (n > small_part && std::ssize(side) <= n / 4) shed(most, stats, run);
  }

  // 0 if the graph's minimum cut exceeds the threshold.
  [[nodiscard]] Vertex splits() const { return splits_; }

  // Each vertex's piece, below num_pieces(), or -1 for a vertex that is a piece by itself.
  [[nodiscard]] const std::vector<Vertex>& pieces() const { return part_; }
  [[nodiscard]] Vertex num_pieces() const { return num_pieces_; }

 private:
  // Takes from piece 0 what it still has of `side`, if the threshold allows a cut of `value` now.
  bool split_off(W value, std::span<const Vertex> side) {
    const auto size =
        static_cast<Vertex>(std::ranges::count_if(side, [&](Vertex v) { return part_[v] == 0; }));
    if (size == 0 || size == remaining_ || value > (*threshold_)(remaining_)) return false;
    const Vertex piece = size == 1 ? -1 : num_pieces_++;
    for (const Vertex v : side) {
      if (part_[v] == 0) part_[v] = piece;
    }
    remaining_ -= size, ++splits_;
    return true;
  }

  void peel(W most, const Run& run) {
    std::vector<W> degrees(g_.degrees().begin(), g_.degrees().end());
    std::vector<Vertex> light;
    for (Vertex v = 0; v < g_.num_vertices(); ++v) {
      if (degrees[v] <= most) light.push_back(v);
    }
    std::ranges::stable_sort(light, {}, [&](Vertex v) { return degrees[v]; });
    for (std::size_t i = 0; i < light.size(); ++i) {
      run.check();
      const Vertex v = light[i];
      if (!split_off(degrees[v], {&v, 1})) continue;
      for (const auto [x, e] : g_.adjacency(run)[v]) {
        if (degrees[x] > most && degrees[x] - g_.weight(e) <= most) light.push_back(x);
        degrees[x] -= g_.weight(e);
      }
    }
  }

  // One flow from each vertex into those before it. A side that is found becomes sinks too. That
  // may hide other light cuts until the next step, but the flows stay short where most cuts are
  // light.
  void shed(W most, Stats& stats, const Run& run) {
    const Vertex n = g_.num_vertices();
    SinkFlow<W> flow(g_);
    // From a first sink in a fringe, all the rest would be one side. A random edge is seldom there.
    flow.add_sink(g_.edge(Random(n).below(g_.num_edges())).u);
    std::int64_t flows = 0;
    for (const Vertex v : sink_order(flow, all_vertices(n))) {
      if (flow.is_sink(v)) continue;
      run.check();
      ++flows;
      if (const W value = flow.send(v, most + 1, run); value <= most) {
        const std::vector<Vertex> side = flow.side();
        split_off(value, side);
        for (const Vertex x : side) flow.add_sink(x);
      }
      flow.add_sink(v);
    }
    stats.add("max_flows", flows);
  }

  void split_components(const Run& run) {
    UnionFind sets = components(g_, run);
    std::vector<std::vector<Vertex>> members(sets.count());
    const std::vector<Vertex> component = sets.membership();
    for (Vertex v = 0; v < g_.num_vertices(); ++v) members[component[v]].push_back(v);
    for (const std::vector<Vertex>& side : members) split_off(0, side);
  }

  Graph<W> g_;
  const Threshold* threshold_;
  std::vector<Vertex> part_;
  Vertex remaining_;  // the size of piece 0
  Vertex num_pieces_ = 1;
  Vertex splits_ = 0;
};

}  // namespace faircut::detail
