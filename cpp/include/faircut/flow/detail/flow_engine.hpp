// Exact maximum flow between two sets of vertices, by Dinic's blocking flows.
#pragma once

#include <algorithm>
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

  void load(const Graph<W>& g) { g_ = g; }

  // The smaller of `limit` and the maximum flow, starting from no flow. The sets are disjoint.
  W solve(std::span<const Vertex> sources, std::span<const Vertex> sinks, const Run& run,
          W limit = unbounded<W>) {
    flow_.assign(g_.num_edges(), 0);
    is_sink_ = make_mask(g_.num_vertices(), sinks);
    W value = 0;
    while (value < limit && search(sources)) {
      for (const Vertex s : sources) value += push(s, limit - value, run);
    }
    return value;
  }

  // After a solve that stayed below its limit: the smallest source side of a minimum cut.
  const Mask& source_side() {
    side_.assign(g_.num_vertices(), 0);
    for (const Vertex v : queue_) side_[v] = 1;
    return side_;
  }

  // After a solve that stayed below its limit: each edge's flow, positive from u to v.
  std::vector<W> edge_flows(const Run& /*run*/) { return flow_; }

 private:
  W sign(Vertex from, EdgeId e) const { return g_.edge(e).u == from ? 1 : -1; }
  W spare(Vertex from, EdgeId e) const { return g_.weight(e) - sign(from, e) * flow_[e]; }

  bool search(std::span<const Vertex> sources) {
    const Adjacency& adjacency = g_.adjacency();
    level_.assign(g_.num_vertices(), -1);
    next_.assign(g_.num_vertices(), 0);
    queue_.assign(sources.begin(), sources.end());
    for (const Vertex s : sources) level_[s] = 0;
    bool found = false;
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      const Vertex u = queue_[i];
      found = found || is_sink_[u] != 0;
      if (is_sink_[u] != 0) continue;
      for (const auto [x, e] : adjacency[u]) {
        if (level_[x] < 0 && spare(u, e) > 0) level_[x] = level_[u] + 1, queue_.push_back(x);
      }
    }
    return found;
  }

  W push(Vertex s, W most, const Run& run) {
    const Adjacency& adjacency = g_.adjacency();
    W sent = 0;
    std::vector<Vertex> path{s};
    const auto edge_at = [&](Vertex u) { return adjacency[u][next_[u]].edge; };
    while (!path.empty() && sent < most) {
      const Vertex u = path.back();
      if (is_sink_[u] != 0) {
        run.check();
        path.pop_back();
        W amount = most - sent;
        for (const Vertex x : path) amount = std::min(amount, spare(x, edge_at(x)));
        for (const Vertex x : path) flow_[edge_at(x)] += sign(x, edge_at(x)) * amount;
        sent += amount;
        path.resize(1);
      } else if (next_[u] == adjacency[u].size()) {
        level_[u] = -1;
        path.pop_back();
      } else if (const auto [x, e] = adjacency[u][next_[u]];
                 level_[x] == level_[u] + 1 && spare(u, e) > 0) {
        path.push_back(x);
      } else {
        ++next_[u];
      }
    }
    return sent;
  }

  Graph<W> g_;
  std::vector<W> flow_;
  std::vector<Vertex> level_, queue_;
  std::vector<std::size_t> next_;
  Mask is_sink_, side_;
};

}  // namespace faircut::detail
