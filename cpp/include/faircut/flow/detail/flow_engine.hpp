// Exact maximum flow between two sets of vertices.
//
// A flow that is settled near its ends, as most flows between single vertices are, is found by
// Dinic's method from both ends, which never looks at the rest of the graph. That gets the work of
// one pass over the graph. Push-relabel takes over from whatever flow it has by then, and gives
// the bound: O(n^3 + nm).
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/acyclic_flow.hpp>
#include <faircut/flow/detail/push_relabel.hpp>
#include <faircut/flow/detail/residual_network.hpp>
#include <faircut/flow/detail/two_way_dinic.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

// Owns its scratch space, which later graphs and later flows reuse.
template <WholeWeight W>
class FlowEngine {
 public:
  FlowEngine() = default;
  explicit FlowEngine(const Graph<W>& g, const Run& run = {}) { load(g, run); }

  // Shares the graph's storage.
  void load(const Graph<W>& g, const Run& run = {}) { net_.load(g, run); }

  // The smaller of `limit` and the maximum flow, starting from no flow. The sets are disjoint.
  W solve(std::span<const Vertex> sources, std::span<const Vertex> sinks, const Run& run,
          W limit = unbounded<W>) {
    FlowWork work(run);
    return solve_within(sources, sinks, work, limit);
  }

  // If `work` throws, the engine must be made anew.
  W solve_within(std::span<const Vertex> sources, std::span<const Vertex> sinks, FlowWork& work,
                 W limit = unbounded<W>) {
    net_.clear();
    pushed_ = false;
    has_side_ = {};
    dinic_.choose_ends(net_, sources, sinks);
    // Large sets have long boundaries, and a flow between those is not local.
    const std::int64_t m = net_.graph().num_edges();
    const std::int64_t budget = dinic_.smaller_volume() > 64 + m / 64 ? 0 : 256 + 2 * m;
    W value = 0;
    if (dinic_.send(net_, value, limit, budget, work)) return std::min(value, limit);
    pushed_ = true;
    value += push_relabel_.send(net_, dinic_.ends(0), dinic_.ends(1), limit - value, work);
    return std::min(value, limit);
  }

  // Whether the last solve needed push-relabel.
  [[nodiscard]] bool pushed() const { return pushed_; }

  // After a solve that stayed below its limit: the smallest source side of a minimum cut.
  const Mask& source_side(const Run& run = {}) { return side(0, run); }

  // Likewise the smallest sink side, in a mask of its own.
  const Mask& sink_side(const Run& run = {}) { return side(1, run); }

  // After a solve that stayed below its limit: each edge's flow, positive from u to v. The flow has
  // no cycle, and does not enter a source or leave a sink.
  std::vector<W> edge_flows(const Run& run) {
    FlowWork work(run);
    acyclic_.settle(net_, pushed_ ? push_relabel_.backwards() : 0,
                    pushed_ ? push_relabel_.excess() : std::span<W>(), work);
    std::vector<W> flows(net_.graph().num_edges());
    for (EdgeId e = 0; e < std::ssize(flows); ++e) {
      const auto [u, v] = net_.graph().edge(e);
      flows[e] = net_.flow(net_.arc(u, {v, e}));
    }
    return flows;
  }

 private:
  // What spare capacity joins to the sources (end 0) or the sinks, or to their stuck excess.
  const Mask& side(unsigned end, const Run& run) {
    Mask& inside = sides_[end];
    if (has_side_[end]) return inside;
    FlowWork work(run);
    inside.assign(net_.graph().num_vertices(), 0);
    queue_.clear();
    const auto enter = [&](Vertex v) { inside[v] = 1, queue_.push_back(v); };
    for (const Vertex v : dinic_.ends(end)) enter(v);
    if (pushed_ && push_relabel_.backwards() == end) {
      for (Vertex v = 0; v < std::ssize(inside); ++v) {
        if (push_relabel_.excess()[v] > 0 && inside[v] == 0) enter(v);
      }
    }
    net_.spread(queue_, inside.data(), std::uint8_t{0}, end, [] { return std::uint8_t{1}; }, work);
    has_side_[end] = true;
    return inside;
  }

  ResidualNetwork<W> net_;
  TwoWayDinic<W> dinic_;
  PushRelabel<W> push_relabel_;
  AcyclicFlow<W> acyclic_;
  bool pushed_ = false;  // net_ holds push_relabel_'s preflow
  std::array<bool, 2> has_side_{};
  std::array<Mask, 2> sides_;
  BigVector<Vertex> queue_;
};

}  // namespace faircut::detail
