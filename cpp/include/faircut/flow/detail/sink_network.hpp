// An undirected network whose sinks have left it, and each vertex's distance to them. An arc into a
// sink has become *room* at its tail. Distances follow wide arcs first, or else a hub with light
// edges would make every sink look near.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/detail/quick_list.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

template <class Cap>
struct Link {
  Vertex u;
  Vertex v;
  Cap weight;
};

template <class Cap>
class SinkPreflow;

// Cap holds twice the largest degree. The flows are in sink_preflow.hpp.
template <class Cap>
class SinkNetwork {
 public:
  struct Arc {
    Vertex head;
    std::int32_t reverse;
    Cap spare;  // between flows, the weight
  };

  // Links have positive weights, and no loops.
  void load(Vertex n, std::span<const Link<Cap>> links, const Run& run) {
    nodes_.assign(static_cast<std::size_t>(n) + 1, {});
    labels_.assign(n, 2);
    for (auto* list : {&region_, &rim_}) list->clear(), list->make_room(nodes_.size());
    has_narrow_ = false;
    for (const auto& [u, v, weight] : links) {
      ++nodes_[u].current, ++nodes_[v].current;
      const Cap limit = weight >> narrow_bits;
      if (limit == 0) continue;
      has_narrow_ = true;
      for (Cap* end : {&nodes_[u].narrow, &nodes_[v].narrow}) *end = std::max(*end, limit);
    }
    ArcId total = 0;
    for (Node& node : nodes_) node.first = total, total += std::exchange(node.current, total);
    arcs_.resize(total);
    for (const auto& [u, v, weight] : links) {
      run.check();
      const ArcId a = nodes_[u].current++;
      const ArcId b = nodes_[v].current++;
      arcs_[a] = {v, b, weight}, arcs_[b] = {u, a, weight};
    }
    for (Node& node : nodes_) node.current = node.first;
    far_work_ = 0;
  }

  [[nodiscard, gnu::always_inline]] std::span<const Arc> arcs_of(Vertex u) const {
    return {arcs_.data() + nodes_[u].first, arcs_.data() + nodes_[u + 1].first};
  }
  [[nodiscard]] Vertex num_vertices() const { return static_cast<Vertex>(labels_.size()); }
  [[nodiscard]] std::int64_t num_arcs() const { return std::ssize(arcs_); }
  [[nodiscard]] bool is_sink(Vertex v) const { return labels_[v] == sink; }

  void add_sink(Vertex u) {
    if (is_sink(u)) return;
    labels_[u] = sink;
    for (const Arc& arc : arcs_of(u)) {
      if (!is_sink(arc.head)) give_room(arc.head, arc.spare);
    }
  }

  // Asks the cache for what flows from the first few of `coming` will read, a step at a time.
  // Out of line, GCC would drop a call that only prefetches.
  [[gnu::always_inline]] void expect(std::span<const Vertex> coming) const {
    if (coming.size() < 5) return;
    __builtin_prefetch(&nodes_[coming[4]]);
    __builtin_prefetch(arcs_.data() + nodes_[coming[3]].first);
    __builtin_prefetch(arcs_.data() + nodes_[coming[3] + 1].first);
    for (const Arc& arc : arcs_of(coming[2])) {
      __builtin_prefetch(&labels_[arc.head]), __builtin_prefetch(&nodes_[arc.head]);
    }
  }

  // Makes each label the distance to a sink.
  void aim(const Run& run) {
    far_work_ = 0;
    region_.clear();
    std::size_t others = 0;  // than sinks
    for (Vertex v = 0; v < num_vertices(); ++v) {
      const Label far = std::max(labels_[v], stuck);
      const bool near = both(far == stuck, -nodes_[v].excess > nodes_[v].narrow);
      labels_[v] = near ? 1 : far;
      region_.push_if(near, v);
      others += far == stuck ? 1 : 0;
    }
    for (std::size_t begin = 0; begin < region_.size();) {
      const std::size_t end = region_.size();
      const std::size_t width = end - begin;
      if (4 * width > others - end && 32 * width > labels_.size()) {
        join_level(labels_[region_[begin]], run);
      } else {
        spread_level(begin, end, run);
      }
      begin = end;
    }
    if (region_.size() == others) return;
    region_.clear();
    for (Vertex v = 0; v < num_vertices(); ++v) region_.push_if(labels_[v] == stuck, v);
    label_from_rim(false, run);
    for (const Vertex v : region_) labels_[v] = labels_[v] == stuck ? 2 : labels_[v];
  }

 private:
  friend class SinkPreflow<Cap>;

  using ArcId = std::int32_t;
  using Label = std::int32_t;
  static constexpr Label sink = std::numeric_limits<Label>::max();
  static constexpr Label inside = sink - 1;  // on the source's side
  static constexpr Label stuck = sink - 2;   // reaches no room
  static constexpr int narrow_bits = 7;  // a narrow arc has at most 1/128 of its tail's heaviest

  struct Node {
    ArcId first = 0;
    ArcId current = 0;  // goes round and round
    Cap excess = 0;     // minus the room
    Cap narrow = 0;     // an arc or a room up to this gives no direction
  };

  [[nodiscard]] Cap narrow(Vertex v) const { return has_narrow_ ? nodes_[v].narrow : 0; }

  void give_room(Vertex v, Cap amount) {
    nodes_[v].excess -= amount;
    if (-nodes_[v].excess > nodes_[v].narrow) labels_[v] = 1;
  }

  // For a search that is at place i of region_.
  [[gnu::always_inline]] void look_ahead(std::size_t i) const {
    if (i + 8 < region_.size()) __builtin_prefetch(&nodes_[region_[i + 8]]);
    if (i + 4 < region_.size()) __builtin_prefetch(arcs_.data() + nodes_[region_[i + 4]].first);
  }

  void spread_level(std::size_t begin, std::size_t end, const Run& run) {
    const Label next = labels_[region_[begin]] + 1;
    for (std::size_t i = begin; i < end; ++i) {
      run.check();
      look_ahead(i);
      for (const Arc& arc : arcs_of(region_[i])) {
        Label& label = labels_[arc.head];
        const bool found = both(label == stuck, arc.spare > narrow(arc.head));
        label += (next - label) * Label{found};
        region_.push_if(found, arc.head);
      }
    }
  }

  // The same from the other end, for a level so wide that most vertices soon find a neighbour in
  // it.
  void join_level(Label level, const Run& run) {
    for (Vertex v = 0; v < num_vertices(); ++v) {
      if (labels_[v] != stuck) continue;
      run.check();
      for (const Arc& arc : arcs_of(v)) {
        if (labels_[arc.head] != level || arc.spare <= narrow(v)) continue;
        labels_[v] = level + 1, region_.push(v);
        break;
      }
    }
  }

  // Labels the stuck vertices of region_ by shortest paths backwards from its rim, whose labels
  // differ: exits join the queue in their turn. Returns whether some of the region is still stuck.
  bool label_from_rim(bool wide_only, const Run& run) {
    const auto too_narrow = [&](Vertex v) { return wide_only ? narrow(v) : 0; };
    exits_.clear();
    for (const Vertex v : region_) {
      run.check();
      if (labels_[v] != stuck) continue;
      Label lowest = nodes_[v].excess < 0 ? 0 : stuck;
      for (const Arc& arc : arcs_of(v)) {
        lowest = std::min(lowest, arc.spare > too_narrow(v) ? labels_[arc.head] : stuck);
      }
      if (lowest < stuck) exits_.emplace_back(lowest + 1, v);
    }
    std::ranges::sort(exits_);
    QuickList<Vertex>& queue = rim_;
    queue.clear();
    auto exit = exits_.begin();
    for (std::size_t i = 0; i < queue.size() || exit != exits_.end();) {
      run.check();
      const bool idle = i == queue.size();
      const Label next = idle ? exit->first : labels_[queue[i]] + 1;
      const auto reach = [&](Vertex v) { labels_[v] = next, queue.push(v); };
      for (; exit != exits_.end() && exit->first <= next; ++exit) {
        if (labels_[exit->second] == stuck) reach(exit->second);
      }
      if (idle) continue;
      for (const Arc& arc : arcs_of(queue[i++])) {
        if (labels_[arc.head] == stuck && arcs_[arc.reverse].spare > too_narrow(arc.head))
          reach(arc.head);
      }
    }
    return queue.size() < region_.size();
  }

  // For a flow that was too long to log.
  void reset_flow() {
    for (Vertex u = 0; u < std::ssize(labels_); ++u) {
      nodes_[u].excess = 0;
      if (!is_sink(u)) labels_[u] = 2;
      for (ArcId a = nodes_[u].first; a < nodes_[u + 1].first; ++a) {
        Arc& arc = arcs_[a];
        Cap& back = arcs_[arc.reverse].spare;
        arc.spare = back = (arc.spare + back) / 2;
        if (!is_sink(u) && is_sink(arc.head)) give_room(u, arc.spare);
      }
    }
    far_work_ = std::numeric_limits<std::int64_t>::max() / 2;
  }

  BigVector<Node> nodes_;
  BigVector<Arc> arcs_;
  BigVector<Label> labels_;
  bool has_narrow_ = false;
  std::int64_t far_work_ = 0;  // work away from the sources since aim(), which pays for the next

  QuickList<Vertex> region_, rim_;  // each has room for all the vertices
  std::vector<std::pair<Label, Vertex>> exits_;
};

}  // namespace faircut::detail
