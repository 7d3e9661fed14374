// Minimum cuts between one small set after another and a growing set of sinks, at a cost that
// follows the flow's path and the cut's side, not the graph.
//
// It is push-relabel, highest label first, with these changes.
//  - Sinks leave the graph. An arc into one becomes room at its tail.
//  - Each flow is taken back, and all start from one set of labels: distances to the sinks as they
//    were a while ago. So a flow runs straight to a far sink, without a search of the ball between.
//  - In place of global relabelling, a region around the stuck vertex is relabelled, of a size in
//    step with the work so far. A region that no residual arc leaves joins the source's side.
//  - Labels follow wide arcs first. Else a hub with light edges would make every sink look near.
//  - Crumbs of excess wait until the rest has arrived.
//
// At every moment the side is *extreme*: each smaller set that holds the source has a larger cut,
// because the preflow crosses that cut and cannot fill it. So a flow that is given up still yields
// a set that no minimum cut from the source divides. For directed arcs, or a limit on each flow,
// see sink_flow.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/label_buckets.hpp>
#include <faircut/graph/detail/big_vector.hpp>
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

// A flow gives up after `work`, and soon after its side has first grown.
template <class Cap>
struct Patience {
  Cap floor = 0;  // no cut is smaller, so one of this value is a minimum
  std::int64_t work = std::numeric_limits<std::int64_t>::max();
  std::int64_t grace = 0;  // more work, once it has grown
  bool moves_crumbs = true;
};

// Cap holds twice the largest degree.
template <class Cap>
class SinkPreflow {
 public:
  // Links have positive weights, and no loops.
  void load(Vertex n, std::span<const Link<Cap>> links, const Run& run) {
    nodes_.assign(static_cast<std::size_t>(n) + 1, {});
    labels_.assign(n, 2);
    active_.resize(n);
    for (const auto& [u, v, weight] : links) {
      for (Node* end : {&nodes_[u], &nodes_[v]}) {
        ++end->current, end->narrow = std::max<Cap>(end->narrow, weight >> narrow_bits);
      }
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

  struct Arc {
    Vertex head;
    std::int32_t reverse;
    Cap spare;  // between flows, the weight
  };

  [[nodiscard]] std::span<const Arc> arcs_of(Vertex u) const {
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
    region_.clear();
    for (Vertex v = 0; v < std::ssize(labels_); ++v) {
      if (is_sink(v)) continue;
      labels_[v] = -nodes_[v].excess > nodes_[v].narrow ? 1 : stuck;
      if (labels_[v] == 1) region_.push_back(v);
    }
    for (std::size_t i = 0; i < region_.size(); ++i) {
      run.check();
      look_ahead(region_, i);
      const Label next = labels_[region_[i]] + 1;
      for (const Arc& arc : arcs_of(region_[i])) {
        if (labels_[arc.head] != stuck || arc.spare <= nodes_[arc.head].narrow) continue;
        labels_[arc.head] = next, region_.push_back(arc.head);
      }
    }
    region_.clear();
    for (Vertex v = 0; v < num_vertices(); ++v) {
      if (labels_[v] == stuck) region_.push_back(v);
    }
    label_from_rim(false, run);
    std::ranges::replace(labels_, stuck, 2);
    far_work_ = 0;
  }

  // Grows side() from `source`, whose cut is `value`. Returns whether it got as far as the smallest
  // side of a minimum cut from the sinks.
  bool grow(std::span<const Vertex> source, Cap value, Patience<Cap> patience, const Run& run) {
    start(source, value, run);
    return finish(patience, run);
  }

  // Whether every cut between the sinks and both ends of this arc weighs at least `amount`, which
  // is positive. Neither end is a sink.
  bool can_send(const Arc& link, Cap amount, const Run& run) {
    Arc& back = arcs_[link.reverse];
    Arc& forth = arcs_[back.reverse];
    const Cap weight = forth.spare;
    start({}, amount, run);
    // As good as endless, without overflow: all that the head could pass on.
    for (const Arc& arc : arcs_of(forth.head)) forth.spare += &arc == &back ? 0 : arc.spare;
    work_ += std::ssize(arcs_of(forth.head));
    supply(back.head, amount);
    finish({.floor = amount - 1}, run);
    forth.spare = back.spare = weight;
    return side_.empty();
  }

  [[nodiscard]] const std::vector<Vertex>& side() const { return side_; }  // the source first
  [[nodiscard]] Cap value() const { return value_; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  using ArcId = std::int32_t;
  using Label = std::int32_t;
  static constexpr Label sink = std::numeric_limits<Label>::max();
  static constexpr Label inside = sink - 1;  // on the source's side
  static constexpr Label stuck = sink - 2;   // reaches no room
  static constexpr std::int64_t first_region_size = 100;
  static constexpr int crumb_bits = 8;   // a crumb is at most 1/256 of the flow
  static constexpr int narrow_bits = 7;  // a narrow arc has at most 1/128 of its tail's heaviest
  static constexpr std::int64_t work_per_aim = 3;  // for each arc
  static constexpr std::int64_t short_log = 4096;

  struct Node {
    ArcId first = 0;
    ArcId current = 0;  // goes round and round
    Cap excess = 0;     // minus the room
    Cap narrow = 0;     // an arc or a room up to this gives no direction
  };

  // For a search that is at place i of its queue.
  [[gnu::always_inline]] void look_ahead(const std::vector<Vertex>& queue, std::size_t i) const {
    if (i + 8 < queue.size()) __builtin_prefetch(&nodes_[queue[i + 8]]);
    if (i + 4 < queue.size()) __builtin_prefetch(arcs_.data() + nodes_[queue[i + 4]].first);
  }

  void give_room(Vertex v, Cap amount) {
    nodes_[v].excess -= amount;
    if (-nodes_[v].excess > nodes_[v].narrow) labels_[v] = 1;
  }

  void set_label(Vertex v, Label label) {
    old_labels_.emplace_back(v, labels_[v]);
    labels_[v] = label;
  }

  void receive(Vertex v, Cap amount) {
    const Cap before = nodes_[v].excess;
    const Cap after = nodes_[v].excess = before + amount;
    if (after < 0 || before > crumb_) return;
    if (before < 0 && labels_[v] == 1) set_label(v, 2);
    if (after > crumb_) {
      __builtin_prefetch(arcs_.data() + nodes_[v].current);
      active_.push(v, labels_[v]);
    } else if (after > 0 && before <= 0) {
      crumbs_.push_back(v);
    }
  }

  // The arcs out of the source are not written: nothing reads them while it is inside.
  void start(std::span<const Vertex> source, Cap value, const Run& run) {
    if (far_work_ > work_per_aim * num_arcs() + first_region_size) aim(run);
    pushes_.clear(), supplies_.clear(), old_labels_.clear(), crumbs_.clear();
    logs_complete_ = true;
    side_.assign(source.begin(), source.end());
    value_ = value, crumb_ = value >> crumb_bits;
    work_ = relabel_work_ = 0;
    region_size_ = first_region_size;
    for (const Vertex u : source) set_label(u, inside);
    for (const Vertex u : source) {
      work_ += std::ssize(arcs_of(u));
      for (const Arc& arc : arcs_of(u)) {
        if (labels_[arc.head] < stuck) supply(arc.head, arc.spare);
      }
    }
  }

  void supply(Vertex v, Cap amount) { supplies_.emplace_back(v, amount), receive(v, amount); }

  bool finish(Patience<Cap> patience, const Run& run) {
    const std::int64_t near_work = 8 * work_;
    const bool minimum = drain(patience, run);
    far_work_ += std::max<std::int64_t>(work_ - near_work, 0);
    undo();
    return minimum;
  }

  bool drain(Patience<Cap> patience, const Run& run) {
    const std::size_t source_size = side_.size();
    do {
      while (!active_.empty()) {
        const Vertex u = active_.pop(work_);
        if (labels_[u] >= stuck) continue;
        if (side_.size() > source_size)
          patience.work = std::min(patience.work, 2 * work_ + first_region_size + patience.grace);
        if (value_ <= patience.floor || work_ > patience.work) {
          while (!active_.empty()) active_.pop(work_);
          return value_ <= patience.floor;
        }
        run.check();
        discharge(u, run);
      }
    } while (patience.moves_crumbs && wake_crumbs());
    return patience.moves_crumbs;
  }

  bool wake_crumbs() {
    std::erase_if(crumbs_, [&](Vertex v) { return labels_[v] >= stuck || nodes_[v].excess <= 0; });
    if (crumbs_.empty()) return false;
    std::ranges::sort(crumbs_);
    crumbs_.erase(std::unique(crumbs_.begin(), crumbs_.end()), crumbs_.end());
    work_ += std::ssize(crumbs_);
    crumb_ = 0;
    for (const Vertex v : crumbs_) crumb_ = std::max(crumb_, nodes_[v].excess >> (2 * crumb_bits));
    for (const Vertex v : crumbs_) {
      if (nodes_[v].excess > crumb_) active_.push(v, labels_[v]);
    }
    return true;
  }

  void discharge(Vertex u, const Run& run) {
    Node& node = nodes_[u];
    const ArcId first = node.first;
    const ArcId end = nodes_[u + 1].first;
    while (true) {
      const Label label = labels_[u];
      Label lowest = stuck;
      ArcId a = node.current;
      for (ArcId left = end - first; left > 0; --left, a = a + 1 == end ? first : a + 1) {
        Arc& arc = arcs_[a];
        const Label there = arc.spare > 0 ? labels_[arc.head] : stuck;
        if (there >= label) {
          lowest = std::min(lowest, there);
          continue;
        }
        const Cap amount = std::min(node.excess, arc.spare);
        arc.spare -= amount, arcs_[arc.reverse].spare += amount, node.excess -= amount;
        pushes_.emplace_back(a, amount);
        receive(arc.head, amount);
        if (node.excess == 0) {
          node.current = a;
          work_ += end - first - left + 1;
          return;
        }
      }
      work_ += end - first;
      if (lowest >= stuck) return enclose(u, run);
      set_label(u, lowest + 1);
      if (node.excess <= crumb_) return crumbs_.push_back(u);
      relabel_work_ += end - first + 2;
      if (relabel_work_ > 2 * region_size_) return relabel_region(u, run);
    }
  }

  // Moves all that u reaches to the source's side. Requires that it reaches no room.
  void enclose(Vertex u, const Run& run) {
    std::size_t i = side_.size();
    set_label(u, inside), side_.push_back(u);
    for (; i < side_.size(); ++i) {
      run.check();
      value_ -= nodes_[side_[i]].excess;
      work_ += std::ssize(arcs_of(side_[i]));
      for (const Arc& arc : arcs_of(side_[i])) {
        if (arc.spare == 0 || labels_[arc.head] >= inside) continue;
        set_label(arc.head, inside), side_.push_back(arc.head);
      }
    }
  }

  void relabel_region(Vertex u, const Run& run) {
    if (std::ssize(pushes_) + std::ssize(old_labels_) > num_arcs() + short_log) {
      pushes_.clear(), old_labels_.clear();
      logs_complete_ = false;
    }
    const std::size_t side_before = side_.size();
    const std::int64_t scanned = gather_region(u, run);
    work_ += scanned;
    if (!rim_.empty()) {
      if (label_from_rim(true, run)) label_from_rim(false, run);
      work_ += 2 * scanned;
    }
    for (const Vertex v : region_) {
      if (labels_[v] == stuck && nodes_[v].excess > 0) enclose(v, run);
    }
    rim_.assign(1, u);
    while (!active_.empty()) rim_.push_back(active_.pop(work_));
    for (const Vertex v : rim_) {
      if (labels_[v] < stuck) active_.push(v, labels_[v]);
    }
    relabel_work_ = 0;
    region_size_ = side_.size() > side_before ? std::max(first_region_size, scanned)
                                              : std::min(2 * region_size_, num_arcs());
  }

  // Breadth first from u, over about region_size_ arcs. The vertices that were scanned go to
  // region_ and are marked stuck; those that were only seen, or have room, go to rim_.
  std::int64_t gather_region(Vertex u, const Run& run) {
    region_.assign(1, u), rim_.clear();
    labels_[u] = ~labels_[u];
    std::int64_t scanned = 0;
    std::ptrdiff_t done = 0;
    for (; done < std::ssize(region_) && scanned <= region_size_; ++done) {
      run.check();
      look_ahead(region_, done);
      scanned += std::ssize(arcs_of(region_[done]));
      for (const Arc& arc : arcs_of(region_[done])) {
        Label& label = labels_[arc.head];
        if (arc.spare == 0 || label < 0 || label >= stuck) continue;
        (label == 1 || nodes_[arc.head].excess < 0 ? rim_ : region_).push_back(arc.head);
        label = ~label;
      }
    }
    rim_.insert(rim_.end(), region_.begin() + done, region_.end());
    region_.resize(done);
    for (const Vertex v : rim_) labels_[v] = ~labels_[v];
    for (const Vertex v : region_) labels_[v] = ~labels_[v], set_label(v, stuck);
    return scanned;
  }

  // Shortest paths backwards from the rim, whose labels differ: exits join the queue in their turn.
  // Returns whether some of the region is still stuck.
  bool label_from_rim(bool wide_only, const Run& run) {
    const auto narrow = [&](Vertex v) { return wide_only ? nodes_[v].narrow : 0; };
    exits_.clear();
    for (const Vertex v : region_) {
      run.check();
      if (labels_[v] != stuck) continue;
      Label lowest = nodes_[v].excess < 0 ? 0 : stuck;
      for (const Arc& arc : arcs_of(v)) {
        lowest = std::min(lowest, arc.spare > narrow(v) ? labels_[arc.head] : stuck);
      }
      if (lowest < stuck) exits_.emplace_back(lowest + 1, v);
    }
    std::ranges::sort(exits_);
    std::vector<Vertex>& queue = rim_;
    queue.clear();
    auto exit = exits_.begin();
    for (std::size_t i = 0; i < queue.size() || exit != exits_.end();) {
      run.check();
      const bool idle = i == queue.size();
      const Label next = idle ? exit->first : labels_[queue[i]] + 1;
      const auto reach = [&](Vertex v) { labels_[v] = next, queue.push_back(v); };
      for (; exit != exits_.end() && exit->first <= next; ++exit) {
        if (labels_[exit->second] == stuck) reach(exit->second);
      }
      if (idle) continue;
      for (const Arc& arc : arcs_of(queue[i++])) {
        if (labels_[arc.head] == stuck && arcs_[arc.reverse].spare > narrow(arc.head))
          reach(arc.head);
      }
    }
    return queue.size() < region_.size();
  }

  void undo() {
    if (!logs_complete_) return reset_flow();
    for (const auto& [a, amount] : pushes_) {
      Arc& arc = arcs_[a];
      Arc& back = arcs_[arc.reverse];
      arc.spare += amount, back.spare -= amount;
      nodes_[arc.head].excess -= amount, nodes_[back.head].excess += amount;
    }
    for (const auto& [v, amount] : supplies_) nodes_[v].excess -= amount;
    for (auto old = old_labels_.rbegin(); old != old_labels_.rend(); ++old) {
      labels_[old->first] = old->second;
    }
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
  LabelBuckets active_;  // the vertices with more than a crumb, and some that are inside by now

  std::vector<Vertex> side_, crumbs_, region_, rim_;
  std::vector<std::pair<Label, Vertex>> exits_;
  Cap value_ = 0;  // the side's cut
  Cap crumb_ = 0;  // the largest excess that waits

  std::vector<std::pair<ArcId, Cap>> pushes_;  // the logs, for undo()
  std::vector<std::pair<Vertex, Cap>> supplies_;
  std::vector<std::pair<Vertex, Label>> old_labels_;
  bool logs_complete_ = true;

  std::int64_t work_ = 0;          // arcs that this flow has read
  std::int64_t relabel_work_ = 0;  // those read to relabel, since the last region
  std::int64_t region_size_ = 0;
  std::int64_t far_work_ = 0;  // work away from the sources since aim(), which pays for the next
};

}  // namespace faircut::detail
