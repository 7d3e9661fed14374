// Unit-Flow: push-relabel with labels that stop at a height h (Henzinger, Rao and Wang, "Local Flow
// Partitioning for Faster Edge Connectivity", Algorithm 3.1).
//
// Every vertex is a sink, and only a full one has a label above 0. So the vertices that are ever
// scanned have absorbed their own volume, and the work depends on the supply, not on the graph.
// Excess that is left sits at label h. An edge that falls by two labels or more is saturated, and
// few can fall by one at every level, so one of the level sets is a sparse cut (Theorem 3.1).
//
// Labels rise faster here than in the paper, by steps that keep all of those invariants: a vertex
// takes label 1 as soon as it is full, a relabel goes as high as it may, and now and then a search
// over the full vertices makes all their labels exact.
//
// The paper takes the lowest active vertex first, which keeps the others under their ceiling. With
// no ceiling, waves run from the top label down, so that excess gathers and travels a path once.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/run.hpp>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

struct FlowLimits {
  double capacity = 1;      // U: an edge carries this many times its weight
  std::int32_t height = 1;  // h
  double ceiling = std::numeric_limits<double>::infinity();  // w: most supply per unit of sink
};

// Theorem 3.1's height for cuts of conductance about 1 / capacity, with a practical constant.
inline std::int32_t height_for(double capacity, EdgeId edges) {
  return static_cast<std::int32_t>(std::min(8 + capacity * std::log2(edges + 2), 0x1p30));
}

class UnitFlowEngine {
 public:
  // Gives a vertex its arcs, in a network that grows as it is explored.
  using Explore = std::function<void(Vertex)>;

  // Beyond the end of `supply` there is none; beyond the end of `sink`, the volume is the sink.
  void solve(const Network& net, std::span<const double> supply, std::span<const double> sink,
             const FlowLimits& limits, const Run& run, const Explore& explore = {}) {
    net_ = &net, limits_ = limits, explore_ = explore;
    pipes_.clear(), excess_.clear(), label_.clear(), current_.clear(), next_.clear();
    full_.clear();
    explored_ = 0, full_arcs_ = 0;
    grow();
    for (Vertex v = 0; v < net.size(); ++v) {
      if (v < std::ssize(sink)) excess_[v] = -sink[v];
      if (v < std::ssize(supply)) excess_[v] += supply[v];
      if (excess_[v] >= 0) fill(v);
    }
    explore_full(run);
    queue_active();
    std::int64_t searched_at = work_;
    for (Vertex v = take_active(); v >= 0; v = take_active()) {
      run.check();
      discharge(v);
      explore_full(run);
      if (work_ - searched_at > 2 * full_arcs_) {
        relabel_all();
        queue_active();
        searched_at = work_;
      }
    }
    if (has_excess()) relabel_all();
  }

  [[nodiscard]] bool has_excess() const {
    return std::ranges::any_of(full_, [&](Vertex v) { return excess_[v] > 0; });
  }
  // What ends at v, less its sink: negative where there is room.
  [[nodiscard]] double excess(Vertex v) const { return excess_[v]; }
  [[nodiscard]] const std::vector<std::int32_t>& labels() const { return label_; }
  // The vertices with a label above 0.
  [[nodiscard]] std::span<const Vertex> full() const { return full_; }
  // Arcs looked at, over all calls.
  [[nodiscard]] std::int64_t work() const { return work_; }

  void edge_flows(std::vector<double>& flow) const {
    flow.resize(pipes_.size());
    std::ranges::transform(pipes_, flow.begin(), &Pipe::flow);
  }

 private:
  struct Pipe {
    double flow;  // from u to v
    double capacity;
  };

  [[nodiscard]] double spare(Network::Arc arc) const {
    const Pipe& pipe = pipes_[arc.edge()];
    return pipe.capacity - arc.sign() * pipe.flow;
  }

  void grow() {
    const std::size_t known = pipes_.size();
    pipes_.resize(net_->edges.size());
    for (std::size_t e = known; e < pipes_.size(); ++e) {
      pipes_[e].capacity = limits_.capacity * net_->weight[e];
    }
    for (auto v = std::ssize(excess_); v < net_->size(); ++v) excess_.push_back(-net_->volume[v]);
    label_.resize(excess_.size()), current_.resize(excess_.size()), next_.resize(excess_.size());
  }

  void fill(Vertex v) {
    label_[v] = 1;
    full_.push_back(v);
  }

  void explore_full(const Run& run) {
    for (; explored_ < full_.size(); ++explored_) {
      const Vertex v = full_[explored_];
      if (explore_) run.check(), explore_(v), grow();
      current_[v] = net_->range[v].begin;
      full_arcs_ += std::ssize(net_->arcs(v)) + 1;
    }
  }

  void activate(Vertex v) {
    const std::int32_t label = label_[v];
    if (label >= limits_.height) return;
    if (label >= std::ssize(active_)) active_.resize(label + 1, -1);
    next_[v] = std::exchange(active_[label], v);
    lowest_ = std::min(lowest_, label), next_wave_ = std::max(next_wave_, label);
  }

  void queue_active() {
    active_.clear();
    lowest_ = limits_.height, wave_ = 0, next_wave_ = 0;
    for (const Vertex v : full_) {
      if (excess_[v] > 0) activate(v);
    }
  }

  // Or -1, if there is none.
  Vertex take_active() {
    const std::int32_t label = std::isinf(limits_.ceiling) ? label_of_wave() : lowest_label();
    return label == 0 ? -1 : std::exchange(active_[label], next_[active_[label]]);
  }

  // These two give a label that has an active vertex, or 0.
  std::int32_t lowest_label() {
    while (lowest_ < std::ssize(active_) && active_[lowest_] < 0) ++lowest_;
    return lowest_ < std::ssize(active_) ? lowest_ : 0;
  }

  std::int32_t label_of_wave() {
    for (;; --wave_, ++work_) {
      if (wave_ < lowest_) wave_ = std::exchange(next_wave_, 0);
      if (wave_ == 0 || active_[wave_] >= 0) return wave_;
    }
  }

  // Pushes until v has no excess, or is relabelled, or meets a neighbour at its ceiling. That
  // neighbour is active and lower, so it goes first.
  void discharge(Vertex v) {
    const std::int32_t below = label_[v] - 1;
    const std::int32_t end = net_->range[v].end;
    std::int32_t at = current_[v];
    for (; at < end; ++at) {
      const Network::Arc arc = net_->all_arcs[at];
      if (label_[arc.head] != below || spare(arc) <= 0) continue;
      push(v, arc);
      if (excess_[v] <= 0 || (label_[arc.head] == below && spare(arc) > 0)) break;
    }
    work_ += at - current_[v] + 1;
    current_[v] = at;
    if (at == end) relabel(v);
    if (excess_[v] > 0) activate(v);
  }

  void push(Vertex v, Network::Arc arc) {
    const Vertex u = arc.head;
    double room = std::numeric_limits<double>::infinity();
    if (label_[u] == 0) {
      room = -excess_[u];
    } else if (limits_.ceiling < room) {
      room = (limits_.ceiling - 1) * net_->volume[u] - excess_[u];
    }
    const double open = spare(arc);
    const double amount = std::min({excess_[v], open, room});
    if (amount <= 0) return;
    Pipe& pipe = pipes_[arc.edge()];
    pipe.flow = arc.sign() * (amount == open ? pipe.capacity : arc.sign() * pipe.flow + amount);
    if (label_[u] > 0 && excess_[u] <= 0) activate(u);
    excess_[v] -= amount, excess_[u] += amount;
    if (label_[u] == 0 && excess_[u] >= 0) fill(u);
  }

  void relabel(Vertex v) {
    std::int32_t lowest = limits_.height - 1;
    const auto [begin, end] = net_->range[v];
    std::int32_t at = begin;
    for (; at < end && lowest > label_[v]; ++at) {
      const Network::Arc arc = net_->all_arcs[at];
      if (label_[arc.head] < lowest && spare(arc) > 0) lowest = label_[arc.head], current_[v] = at;
    }
    work_ += at - begin;
    label_[v] = lowest + 1;
  }

  // Each full vertex gets its residual distance from a vertex with room, or h if that is more.
  void relabel_all() {
    order_.clear();
    for (const Vertex v : full_) {
      current_[v] = net_->range[v].begin;
      const bool near = label_[v] == 1 && std::ranges::any_of(net_->arcs(v), [&](Network::Arc arc) {
                          return label_[arc.head] == 0 && spare(arc) > 0;
                        });
      label_[v] = near ? 1 : limits_.height;
      if (near) order_.push_back(v);
    }
    for (std::size_t i = 0; i < order_.size() && order_.size() < full_.size(); ++i) {
      const std::int32_t next = label_[order_[i]] + 1;
      if (next >= limits_.height) break;
      for (const Network::Arc arc : net_->arcs(order_[i])) {
        if (label_[arc.head] <= next || spare({order_[i], arc.slot ^ 1}) <= 0) continue;
        label_[arc.head] = next;
        order_.push_back(arc.head);
      }
    }
    work_ += full_arcs_;
  }

  const Network* net_ = nullptr;
  FlowLimits limits_;
  Explore explore_;
  std::vector<Pipe> pipes_;
  std::vector<double> excess_;
  std::vector<std::int32_t> label_;    // falls by at most 1 along an arc with spare capacity
  std::vector<std::int32_t> current_;  // no arc before it can take a push at this label
  std::vector<Vertex> full_, order_;
  std::vector<Vertex> active_, next_;  // a list for each label
  std::int32_t lowest_ = 0;            // no active vertex is lower
  std::int32_t wave_ = 0;
  std::int32_t next_wave_ = 0;  // the highest label to become active during this wave
  std::size_t explored_ = 0;    // this many of full_ have their arcs
  std::int64_t full_arcs_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace faircut::detail
