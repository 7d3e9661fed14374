// Minimum cuts between one small set after another and a growing set of sinks, at a cost that
// follows the flow's path and the cut's side, not the graph.
//
// It is push-relabel on a SinkNetwork, highest label first, with these changes.
//  - Each flow is taken back, and all start from one set of labels: distances to the sinks as they
//    were a while ago. So a flow runs straight to a far sink, without a search of the ball between.
//  - In place of global relabelling, a region around the stuck vertex is relabelled, of a size in
//    step with the work so far. A region that no residual arc leaves joins the source's side.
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
#include <faircut/flow/detail/sink_network.hpp>
#include <faircut/graph/detail/quick_list.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A flow gives up after `work`, and soon after its side has first grown.
template <class Cap>
struct Patience {
  Cap floor = 0;  // no cut is smaller, so one of this value is a minimum
  std::int64_t work = std::numeric_limits<std::int64_t>::max();
  std::int64_t grace = 0;  // more work, once it has grown
  bool moves_crumbs = true;
};

template <class Cap>
class SinkPreflow : public SinkNetwork<Cap> {
  using Net = SinkNetwork<Cap>;

 public:
  using Arc = typename Net::Arc;
  using Net::aim, Net::arcs_of, Net::num_arcs;

  // add_sink for all of side(), straight after a call of grow() that did not enlarge it.
  void add_source_to_sinks() {
    for (const Vertex u : side_) labels_[u] = sink;
    for (const auto [v, amount] : supplies_) give_room(v, amount);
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
    supplies_.push({back.head, amount}), receive(back.head, amount);
    finish({.floor = amount - 1}, run);
    forth.spare = back.spare = weight;
    return side_.empty();
  }

  [[nodiscard]] const std::vector<Vertex>& side() const { return side_; }  // the source first
  [[nodiscard]] Cap value() const { return value_; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  using ArcId = typename Net::ArcId;
  using Label = typename Net::Label;
  using Net::arcs_, Net::far_work_, Net::has_narrow_, Net::labels_, Net::nodes_, Net::region_,
      Net::rim_;
  using Net::give_room, Net::label_from_rim, Net::look_ahead, Net::reset_flow;
  using Net::inside, Net::sink, Net::stuck;

  static constexpr std::int64_t first_region_size = 50;
  static constexpr int crumb_bits = 8;             // a crumb is at most 1/256 of the flow
  static constexpr std::int64_t work_per_aim = 3;  // for each arc
  static constexpr std::int64_t short_log = 4096;

  template <class T>
  struct Logged {
    std::int32_t at;  // an arc or a vertex
    T what;
  };

  [[gnu::always_inline]] void set_label(Vertex v, Label label) {
    old_labels_.push({v, labels_[v]});
    labels_[v] = label;
  }

  [[gnu::always_inline]] void receive(Vertex v, Cap amount) {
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
    active_.resize(this->num_vertices());
    pushes_.clear(), supplies_.clear(), old_labels_.clear(), crumbs_.clear();
    logs_complete_ = true;
    side_.assign(source.begin(), source.end());
    value_ = value, crumb_ = value >> crumb_bits;
    work_ = relabel_work_ = 0;
    region_size_ = first_region_size;
    for (const Vertex u : source) set_label(u, inside);
    for (const Vertex u : source) {
      work_ += std::ssize(arcs_of(u));
      supplies_.make_room(arcs_of(u).size());
      for (const Arc& arc : arcs_of(u)) {
        supplies_.push_if(labels_[arc.head] < stuck, {arc.head, arc.spare});
      }
    }
    for (const auto [v, amount] : supplies_) receive(v, amount);
  }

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
    auto& node = nodes_[u];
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
        pushes_.push({a, amount});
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
      // Pushes also take narrow arcs, so labels by wide arcs alone can send excess in circles.
      // True distances over all that u reaches only rise, which makes the flow end.
      const bool wide_only = has_narrow_ && region_size_ < num_arcs();
      if (label_from_rim(wide_only, run) && wide_only) label_from_rim(false, run);
      work_ += 2 * scanned;
    }
    for (const Vertex v : region_) {
      if (labels_[v] == stuck && nodes_[v].excess > 0) enclose(v, run);
    }
    rim_.clear(), rim_.push(u);
    while (!active_.empty()) rim_.push(active_.pop(work_));
    for (const Vertex v : rim_) {
      if (labels_[v] < stuck) active_.push(v, labels_[v]);
    }
    relabel_work_ = 0;
    region_size_ = side_.size() > side_before ? std::max(first_region_size, scanned)
                                              : std::min(2 * region_size_, num_arcs());
  }

  // Breadth first from u, over about region_size_ arcs. The vertices that were scanned go to
  // region_ and are marked stuck; hubs, and those that were only seen or have room, go to rim_.
  std::int64_t gather_region(Vertex u, const Run& run) {
    region_.clear(), rim_.clear(), region_.push(u);
    labels_[u] = ~labels_[u];
    std::int64_t scanned = 0;
    std::size_t done = 0;
    std::size_t kept = 0;
    for (; done < region_.size() && scanned <= region_size_; ++done) {
      run.check();
      look_ahead(done);
      const Vertex v = region_[done];
      if (v != u && std::ssize(arcs_of(v)) > 4 * region_size_) {
        rim_.push(v);
        continue;
      }
      region_[kept++] = v;
      scanned += std::ssize(arcs_of(v));
      for (const Arc& arc : arcs_of(v)) {
        Label& label = labels_[arc.head];
        const bool found = both(arc.spare != 0, both(label >= 0, label < stuck));
        const bool full = both(label != 1, !has_narrow_ || nodes_[arc.head].excess >= 0);
        region_.push_if(both(found, full), arc.head), rim_.push_if(both(found, !full), arc.head);
        label ^= -Label{found};
      }
    }
    for (std::size_t i = done; i < region_.size(); ++i) rim_.push(region_[i]);
    region_.cut(kept);
    for (const Vertex v : rim_) labels_[v] = ~labels_[v];
    for (const Vertex v : region_) labels_[v] = ~labels_[v], set_label(v, stuck);
    return scanned;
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
    for (std::size_t i = old_labels_.size(); i-- > 0;)
      labels_[old_labels_[i].at] = old_labels_[i].what;
  }

  LabelBuckets active_;  // the vertices with more than a crumb, and some that are inside by now

  std::vector<Vertex> side_, crumbs_;
  Cap value_ = 0;  // the side's cut
  Cap crumb_ = 0;  // the largest excess that waits

  QuickList<Logged<Cap>> pushes_, supplies_;  // the logs, for undo()
  QuickList<Logged<Label>> old_labels_;
  bool logs_complete_ = true;

  std::int64_t work_ = 0;          // arcs that this flow has read
  std::int64_t relabel_work_ = 0;  // those read to relabel, since the last region
  std::int64_t region_size_ = 0;
};

}  // namespace faircut::detail
