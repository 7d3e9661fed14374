// One pass of the sink-set method: the smallest minimum cut between a pivot and each terminal.
//
// Each terminal has a *claim*: an extreme set around it (sink_preflow.hpp), at first itself. The
// claim's cut bounds its connectivity to the pivot, and claims take turns by falling cut. Whatever
// is known to be at least that well connected to the pivot serves as a sink, since no smaller cut
// can part it from the pivot. If the flow fills the claim's cut, that is the minimum. If the claim
// grows, it need not be followed to the far sinks: it gets a later turn, when they are nearer, and
// then as much more time as it has had.
//
// The smallest minimum cuts from one pivot are unique, and nest. The pass returns the outermost,
// which therefore do not depend on who found what first. So each thread takes terminals from one
// list, works on its own copy of the network, and hears of the others' sinks when it happens to.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <faircut/cut_tree/detail/turns.hpp>
#include <faircut/flow/detail/sink_preflow.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <mutex>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// Calls body(0) to body(count - 1), each on a thread of its own.
template <class Body>
void on_threads(const Run& run, std::int64_t count, const Body& body) {
  if (count == 1) return body(0);
  parallel_for(Run{.threads = static_cast<int>(count), .stop = run.stop}, count,
               [&](std::int64_t i, int /*worker*/) { body(i); });
}

template <class Cap>
class SinkPass {
 public:
  // `turns` is not empty, and comes from order_turns. The other terminals have degree `floor`.
  // Each turn counts as one step of progress.
  SinkPass(std::span<const Vertex> turns, std::span<const Cap> degree, Cap floor,
           Progress& progress, const Run& run)
      : turns_(turns),
        degree_(degree),
        floor_(floor),
        progress_(&progress),
        run_(&run),
        cover_(degree.size()) {}

  // A pivot behind a small cut would lose nearly all the graph to the first flow. So grow the
  // claims, with no sinks, until the largest one finds no smaller cut nearby, and return that one.
  // The claims are kept for cut_all. Being `wary` widens what counts as nearby.
  std::vector<Vertex> find_heart(SinkPreflow<Cap>& net, bool wary) {
    std::vector<Vertex> heart{turns_[0]};
    const std::int64_t arcs = net.num_arcs();
    if (arcs < small_network) return heart;
    std::int64_t nearby = wary ? 2 * arcs : arcs / 8;
    std::int64_t left = ample_work * arcs;
    for (std::size_t next = 0; left > 0 && (next < turns_.size() || !claims_.empty());) {
      const bool fresh =
          claims_.empty() || (next < turns_.size() && degree_[turns_[next]] > claims_[0].value);
      const Claim<Cap> claim =
          fresh ? Claim<Cap>{degree_[turns_[next]], {turns_[next]}} : pop(claims_);
      next += fresh ? 1 : 0;
      if (is_covered(claim.side)) continue;
      heart = claim.side;
      net.grow(claim.side, claim.value, {.floor = floor_, .work = nearby, .moves_crumbs = false},
               *run_);
      left -= net.work();
      if (net.side().size() == claim.side.size() || 2 * net.side().size() > degree_.size()) break;
      nearby = std::min(nearby + net.work() / 2, 4 * arcs);
      push(claims_, stake(net, claim.effort));
    }
    return heart;
  }

  // The outermost cuts that hold more than their terminal, in no order. One thread runs on each
  // net.
  std::vector<Claim<Cap>> cut_all(Vertex pivot, std::span<SinkPreflow<Cap>> nets) {
    pivot_ = pivot;
    std::erase_if(claims_, [&](const Claim<Cap>& claim) {
      return std::ranges::find(claim.side, pivot_) != claim.side.end();
    });
    for (auto& size : cover_) size.store(0, std::memory_order_relaxed);
    for (const Claim<Cap>& claim : claims_) cover(claim.side);
    shared_ = nets.size() > 1;
    std::vector<Worker> workers(nets.size());
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      push(workers[i % workers.size()].claims, std::move(claims_[i]));
    }
    on_threads(*run_, std::ssize(nets), [&](std::int64_t i) { work(workers[i], nets[i]); });
    return outermost(workers);
  }

 private:
  // Work is counted in arcs read.
  static constexpr std::int64_t small_network = 1000;  // arcs: any pivot will do
  static constexpr std::int64_t ample_work = 64;       // for each arc: few passes need more
  static constexpr std::int64_t long_flow = 300;       // for each vertex of the claim
  static constexpr std::int64_t failure_fine = 8;      // keeps vain planting rare
  static constexpr std::int64_t work_per_turn = 16;    // of a flow, for each turn that it passes

  using Sink = std::pair<Cap, Vertex>;  // it may serve the claims up to that value

  struct alignas(64) Worker {
    std::vector<Claim<Cap>> claims;  // a heap
    std::vector<Claim<Cap>> cuts;
    std::priority_queue<Sink> waiting;
    std::vector<Sink> told, heard;
    std::size_t news_read = 0;
    std::span<const Vertex> fresh;
    std::int64_t credit = 0;            // work in long flows that planting has not spent
    std::int64_t reach = max_vertices;  // how many turns ahead planting may look
  };

  static void push(std::vector<Claim<Cap>>& heap, Claim<Cap> claim) {
    heap.push_back(std::move(claim));
    std::push_heap(heap.begin(), heap.end());
  }

  static Claim<Cap> pop(std::vector<Claim<Cap>>& heap) {
    std::pop_heap(heap.begin(), heap.end());
    Claim<Cap> top = std::move(heap.back());
    heap.pop_back();
    return top;
  }

  // A claim whose terminal lies in a larger one will end up inside that one's cut.
  [[nodiscard]] bool is_covered(std::span<const Vertex> side) const {
    return cover_[side[0]].load(std::memory_order_relaxed) > std::ssize(side);
  }

  // A race may lose the larger size, which costs a flow and no more.
  void cover(std::span<const Vertex> side) {
    const auto size = static_cast<Vertex>(side.size());
    for (const Vertex v : side) {
      if (cover_[v].load(std::memory_order_relaxed) < size) {
        cover_[v].store(size, std::memory_order_relaxed);
      }
    }
  }

  Claim<Cap> stake(const SinkPreflow<Cap>& net, std::int64_t effort) {
    cover(net.side());
    return {net.value(), net.side(), effort + net.work()};
  }

  // Each worker's turns fall in value, so its sinks stay sinks.
  void work(Worker& self, SinkPreflow<Cap>& net) {
    net.add_sink(pivot_);
    net.aim(*run_);
    for (int claims_in_a_row = 0;;) {
      if (self.fresh.empty()) self.fresh = take_turns(), swap_news(self);
      if (!self.claims.empty() &&
          (self.fresh.empty() || self.claims[0].value >= degree_[self.fresh[0]])) {
        if (++claims_in_a_row % 8 == 0) swap_news(self);
        const Claim<Cap> claim = pop(self.claims);
        try_claim(self, net, claim.side, claim.value, claim.effort);
      } else if (!self.fresh.empty()) {
        net.expect(self.fresh);
        if (self.fresh[0] != pivot_)
          try_claim(self, net, self.fresh.first(1), degree_[self.fresh[0]]);
        self.fresh = self.fresh.subspan(1);
      } else {
        return;
      }
    }
  }

  std::span<const Vertex> take_turns() {
    const std::size_t taken = next_turn_.load(std::memory_order_relaxed);
    if (taken >= turns_.size()) return {};
    const std::size_t count = std::min<std::size_t>(taken / 64 + 1, 256);
    const std::size_t first = std::min(next_turn_.fetch_add(count), turns_.size());
    const auto turns = turns_.subspan(first, std::min(count, turns_.size() - first));
    progress_->advance(std::ssize(turns));
    return turns;
  }

  void swap_news(Worker& self) {
    if (!shared_) return;
    const std::scoped_lock lock(mutex_);
    self.heard.insert(self.heard.end(), news_.begin() + static_cast<std::ptrdiff_t>(self.news_read),
                      news_.end());
    news_.insert(news_.end(), self.told.begin(), self.told.end());
    self.news_read = news_.size();
    self.told.clear();
  }

  void try_claim(Worker& self, SinkPreflow<Cap>& net, std::span<const Vertex> side, Cap value,
                 std::int64_t effort = 0) {
    if (is_covered(side)) return;
    if (value > floor_) add_sinks(self, net, value);
    // A sink inside the claim is as well connected as the claim can be.
    if (value <= floor_ || std::ranges::any_of(side, [&](Vertex v) { return net.is_sink(v); })) {
      return accept(self, side, value, true);
    }
    const bool minimum = net.grow(side, value, {.floor = floor_, .grace = effort}, *run_);
    if (net.side().size() == side.size()) {
      net.add_source_to_sinks();
      accept(self, side, value, false);
      if (net.work() > long_flow * std::ssize(side)) plant(self, net, value);
      return;
    }
    if (minimum) {
      cover(net.side());
      accept(self, net.side(), net.value(), true);
    } else {
      push(self.claims, stake(net, effort));
    }
  }

  // Where degrees change slowly along a thin graph, the sinks form one block, and each flow from
  // its edge must go all the way round. A terminal whose turn is still to come may serve as a sink
  // already, if every cut that holds it and a neighbour is heavy enough: sides are connected.
  void plant(Worker& self, SinkPreflow<Cap>& net, Cap value) {
    self.credit += net.work();
    if (self.credit < ample_work * net.num_arcs()) return;
    const std::int64_t next = std::min<std::int64_t>(next_turn_, std::ssize(turns_));
    const std::int64_t now = self.fresh.empty() ? next : self.fresh.data() - turns_.data();
    Random random(self.credit);
    const auto reach =
        std::min<std::int64_t>({std::ssize(turns_) - now, net.work() / work_per_turn, self.reach});
    if (reach == 0) return;
    const Vertex u = turns_[now + random.below(static_cast<Vertex>(reach))];
    const std::int64_t neighbors = std::ssize(net.arcs_of(u));
    if (net.is_sink(u) || neighbors * neighbors > net.work()) return;
    for (const auto& arc : net.arcs_of(u)) {
      if (net.is_sink(arc.head)) continue;
      const bool heavy = net.can_send(arc, value, *run_);
      self.credit -= heavy ? net.work() / 2 : failure_fine * net.work();
      if (heavy) continue;
      self.reach = reach / 4 + work_per_turn;
      return;
    }
    if (reach == self.reach) self.reach *= 2;
    net.add_sink(u);
    if (shared_) self.told.emplace_back(value, u);
  }

  void add_sinks(Worker& self, SinkPreflow<Cap>& net, Cap value) {
    for (const Sink& sink : self.heard) {
      if (sink.first >= value) {
        net.add_sink(sink.second);
      } else {
        self.waiting.push(sink);
      }
    }
    self.heard.clear();
    for (; !self.waiting.empty() && self.waiting.top().first >= value; self.waiting.pop()) {
      net.add_sink(self.waiting.top().second);
    }
  }

  void accept(Worker& self, std::span<const Vertex> side, Cap value, bool waits) {
    if (side.size() > 1) self.cuts.push_back({value, {side.begin(), side.end()}});
    if (value <= floor_) return;
    for (const Vertex v : side) {
      if (waits) self.waiting.emplace(value, v);
      if (shared_) self.told.emplace_back(value, v);
    }
  }

  std::vector<Claim<Cap>> outermost(std::vector<Worker>& workers) const {
    std::vector<Claim<Cap>> cuts = std::move(workers[0].cuts);
    for (Worker& other : std::span(workers).subspan(1)) {
      std::ranges::move(other.cuts, std::back_inserter(cuts));
    }
    std::ranges::sort(cuts, std::greater{}, [](const Claim<Cap>& cut) { return cut.side.size(); });
    std::vector<bool> taken(degree_.size());
    std::vector<Claim<Cap>> kept;
    for (Claim<Cap>& cut : cuts) {
      if (taken[cut.side[0]]) continue;
      for (const Vertex v : cut.side) taken[v] = true;
      kept.push_back(std::move(cut));
    }
    return kept;
  }

  std::span<const Vertex> turns_;
  std::span<const Cap> degree_;
  Cap floor_;
  Progress* progress_;
  const Run* run_;
  Vertex pivot_ = 0;
  std::vector<Claim<Cap>> claims_;          // those from the search for a pivot
  std::vector<std::atomic<Vertex>> cover_;  // the size of the largest claim that holds each vertex

  bool shared_ = false;
  std::atomic<std::size_t> next_turn_ = 0;
  std::mutex mutex_;
  std::vector<Sink> news_;
};

}  // namespace faircut::detail
