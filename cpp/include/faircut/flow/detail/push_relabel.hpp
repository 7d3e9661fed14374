// A maximum preflow, by Goldberg and Tarjan's push-relabel method in first-in, first-out order.
//
// The origin's edges are filled, and the excess runs down a labelling that never overstates the
// distance to the target. Excess that cannot arrive is what costs time, so the origin is whichever
// of the two sets has less capacity to fill. A breadth-first search makes the labels exact whenever
// the pushes have done as much work as the last search. When no vertex is left at some label, those
// above the gap are cut off: nothing at or above it is worked on until the next search, which drops
// them for good. That spares the lists of vertices by label that the gap rule usually needs.
//
// O(n^3 + nm): a gap adds one search and O(n) passes over the queue, and removes a vertex.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/residual_network.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
class PushRelabel {
 public:
  using Arc = typename ResidualNetwork<W>::Arc;

  // Adds to the flow in `net`, until `most` has arrived or no more can. Returns what arrived.
  W send(ResidualNetwork<W>& net, std::span<const Vertex> sources, std::span<const Vertex> sinks,
         W most, FlowWork& work) {
    net.forget_changes();
    unreached_ = net.graph().num_vertices();
    label_.assign(unreached_, unreached_);
    excess_.assign(unreached_, 0);
    current_.resize(unreached_);
    arrived_ = 0;
    start(net, sources, sinks, work);
    for (bool searching = true; searching && arrived_ < most;) {
      const std::int64_t before = work.done();
      search(net, work);
      const Vertex first_ceiling = ceiling_;
      const std::int64_t next_search = 2 * work.done() - before;
      while (!next_.empty() && work.done() <= next_search && arrived_ < most) {
        active_.swap(next_);
        next_.clear();
        for (std::size_t i = 0; i < active_.size(); ++i) {
          net.prefetch(active_, i);
          discharge(net, active_[i], work);
        }
      }
      searching = !next_.empty() || ceiling_ < first_ceiling;
    }
    return arrived_;
  }

  // 0 if the origin was the sources. 1 if it was the sinks, so that pushes ran along `arc ^ 1`.
  [[nodiscard]] Arc backwards() const { return backwards_; }

  // What left the origin and is stuck at each vertex.
  [[nodiscard]] std::span<W> excess() { return excess_; }

 private:
  // Picks the origin, fills its edges, and leaves the target's vertices in `reached_`.
  void start(ResidualNetwork<W>& net, std::span<const Vertex> sources,
             std::span<const Vertex> sinks, FlowWork& work) {
    const auto mark = [&](std::span<const Vertex> set, Vertex label) {
      for (const Vertex v : set) label_[v] = label;
    };
    const auto capacity = [&](std::span<const Vertex> set, Arc side) {
      W total = 0;
      for (const Vertex v : set) {
        work.add(net[v].size());
        for (const Neighbor x : net[v]) {
          if (label_[x.vertex] != label_[v]) total += net.spare(net.arc(v, x) ^ side);
        }
      }
      return total;
    };
    mark(sources, unreached_ + 1);
    mark(sinks, 0);
    backwards_ = capacity(sinks, 1) < capacity(sources, 0) ? 1 : 0;
    if (backwards_ != 0) {
      std::swap(sources, sinks);
      mark(sources, unreached_ + 1);
      mark(sinks, 0);
    }
    for (const Vertex s : sources) {
      work.add(net[s].size());
      for (const Neighbor x : net[s]) {
        if (label_[x.vertex] > unreached_) continue;
        const Arc arc = net.arc(s, x) ^ backwards_;
        (label_[x.vertex] == 0 ? arrived_ : excess_[x.vertex]) += net.spare(arc);
        net.push(arc, net.spare(arc));
      }
    }
    reached_.assign(sinks.begin(), sinks.end());
    num_targets_ = sinks.size();
  }

  // Makes every label the distance to the target, and queues the excess that can still arrive.
  void search(ResidualNetwork<W>& net, FlowWork& work) {
    for (std::size_t i = num_targets_; i < reached_.size(); ++i) label_[reached_[i]] = unreached_;
    reached_.resize(num_targets_);
    next_.clear();
    Vertex distance = 0;
    net.spread(
        reached_, label_.data(), unreached_, backwards_ ^ 1U, [&] { return ++distance; }, work);
    // No label reaches the number of vertices that have one, unless there is a gap below it.
    ceiling_ = static_cast<Vertex>(reached_.size() - num_targets_) + 1;
    count_.assign(ceiling_, 0);
    for (std::size_t i = reached_.size(); i-- > num_targets_;) {
      const Vertex v = reached_[i];
      ++count_[label_[v]];
      current_[v] = 0;
      if (excess_[v] > 0) next_.push_back(v);
    }
  }

  void discharge(ResidualNetwork<W>& net, Vertex u, FlowWork& work) {
    const std::span<const Neighbor> neighbors = net[u];
    W excess = excess_[u];
    while (label_[u] < ceiling_) {
      const Vertex below = label_[u] - 1;
      std::size_t i = current_[u];
      for (; i < neighbors.size(); ++i) {
        const Vertex v = neighbors[i].vertex;
        if (label_[v] != below) continue;
        const Arc arc = net.arc(u, neighbors[i]) ^ backwards_;
        const W amount = std::min(excess, net.spare(arc));
        if (amount == 0) continue;
        net.push(arc, amount);
        if (below > 0 && excess_[v] == 0) next_.push_back(v);
        (below > 0 ? excess_[v] : arrived_) += amount;
        excess -= amount;
        if (excess == 0) break;
      }
      work.add(i - current_[u] + 2);
      current_[u] = static_cast<std::uint32_t>(i);
      if (excess == 0) break;
      relabel(net, u, work);
    }
    excess_[u] = excess;
  }

  void relabel(const ResidualNetwork<W>& net, Vertex u, FlowWork& work) {
    const std::span<const Neighbor> neighbors = net[u];
    const Vertex old = label_[u];
    Vertex lowest = unreached_ - 1;
    std::size_t i = 0;
    for (; i < neighbors.size() && lowest > old; ++i) {
      const Vertex label = label_[neighbors[i].vertex];
      if (label < lowest && net.spare(net.arc(u, neighbors[i]) ^ backwards_) > 0) {
        lowest = label;
        current_[u] = static_cast<std::uint32_t>(i);
      }
    }
    work.add(i + 4);
    label_[u] = lowest + 1;
    if (--count_[old] == 0) ceiling_ = old;
    if (label_[u] < ceiling_) ++count_[label_[u]];
  }

  Arc backwards_ = 0;
  W arrived_ = 0;
  Vertex unreached_ = 0;  // the label of a vertex that is cut off; the origin's is one more
  Vertex ceiling_ = 0;    // only vertices below it are worked on
  std::size_t num_targets_ = 0;
  std::vector<Vertex> label_;  // falls by at most 1 along an arc with spare capacity
  BigVector<W> excess_;
  std::vector<std::uint32_t> current_;  // no earlier neighbour can take a push
  std::vector<Vertex> count_;           // of the vertices at each label below the ceiling
  BigVector<Vertex> reached_;           // by the last search; the target comes first
  std::vector<Vertex> active_, next_;   // this pass over the queue, and the next
};

}  // namespace faircut::detail
