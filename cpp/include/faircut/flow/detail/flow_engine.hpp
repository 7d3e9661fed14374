// Exact maximum flow between two sets of vertices.
//
// A flow that is settled near its ends, as most flows between single vertices are, is found by
// Dinic's method from both ends, which never looks at the rest of the graph. That gets the work of
// one pass over the graph. Push-relabel takes over from whatever flow it has by then, and gives
// the bound: O(n^3 + nm).
#pragma once

#include <algorithm>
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
  explicit FlowEngine(const Graph<W>& g) { load(g); }

  // Shares the graph's storage.
  void load(const Graph<W>& g) { net_.load(g); }

  // The smaller of `limit` and the maximum flow, starting from no flow. The sets are disjoint.
  W solve(std::span<const Vertex> sources, std::span<const Vertex> sinks, const Run& run,
          W limit = unbounded<W>) {
    FlowWork work(run);
    net_.clear();
    has_side_ = pushed_ = false;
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

  // After a solve that stayed below its limit: the smallest source side of a minimum cut. It is
  // what spare capacity reaches from the sources, and from their excess that is stuck on the way.
  const Mask& source_side(const Run& run = {}) {
    if (has_side_) return side_;
    FlowWork work(run);
    side_.assign(net_.graph().num_vertices(), 0);
    queue_.clear();
    const auto enter = [&](Vertex v) { side_[v] = 1, queue_.push_back(v); };
    for (const Vertex s : dinic_.ends(0)) enter(s);
    if (pushed_ && push_relabel_.backwards() == 0) {
      for (Vertex v = 0; v < std::ssize(side_); ++v) {
        if (push_relabel_.excess()[v] > 0) enter(v);
      }
    }
    for (std::size_t next = 0; next < queue_.size();) {
      const Vertex u = queue_[next++];
      work.add(net_[u].size() + 1);
      for (const Neighbor x : net_[u]) {
        if (side_[x.vertex] == 0 && net_.spare(net_.arc(u, x)) > 0) enter(x.vertex);
      }
    }
    has_side_ = true;
    return side_;
  }

  // After a solve that stayed below its limit: each edge's flow, positive from u to v. The flow has
  // no cycle, and does not enter a source or leave a sink.
  std::vector<W> edge_flows(const Run& run) {
    source_side(run);  // while the excess still shows it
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
  ResidualNetwork<W> net_;
  TwoWayDinic<W> dinic_;
  PushRelabel<W> push_relabel_;
  AcyclicFlow<W> acyclic_;
  bool pushed_ = false;  // net_ holds push_relabel_'s preflow
  bool has_side_ = false;
  Mask side_;
  std::vector<Vertex> queue_;
};

}  // namespace faircut::detail
