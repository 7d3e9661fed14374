// One scan in maximum-adjacency order (Nagamochi, Ono and Ibaraki, "Implementing an Efficient
// Minimum Capacity Cut Algorithm").
//
// Always scan next the vertex most heavily attached to those scanned. When u has just been scanned,
// λ(u, x) is at least the attachment of x, so if that has reached the best cut known, u and x may
// be contracted. Attachments above that cut need not be told apart (Henzinger, Noe and Schulz,
// "Shared-Memory Exact Minimum Cuts"), which spares most queue operations. Each prefix of the order
// is also the side of a cut, and often a good one.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// Vertices by falling key, with all keys from `bound` up counted as equal. A key is raised by
// pushing the vertex again, so the caller skips those that it has popped before.
template <WholeWeight W>
class BoundedQueue {
 public:
  explicit BoundedQueue(W bound) : bound_(bound) {
    if (bound <= max_buckets) latest_.assign(static_cast<std::size_t>(bound), -1);
  }

  void push(Vertex v, W key) {
    if (key >= bound_) {
      top_.push_back(v);
    } else if (latest_.empty()) {
      heap_.emplace_back(key, v);
      std::ranges::push_heap(heap_);
    } else {
      const auto bucket = static_cast<std::size_t>(key);
      entries_.push_back({v, latest_[bucket]});
      latest_[bucket] = static_cast<std::int32_t>(entries_.size()) - 1;
      filled_[bucket / 64] |= std::uint64_t{1} << (bucket % 64);
      filled_words_ |= std::uint64_t{1} << (bucket / 64);
    }
  }

  // -1 when it is empty.
  Vertex pop() {
    Vertex v = -1;
    if (!top_.empty()) {
      v = top_.back();
      top_.pop_back();
    } else if (!heap_.empty()) {
      std::ranges::pop_heap(heap_);
      v = heap_.back().second;
      heap_.pop_back();
    } else if (filled_words_ != 0) {
      const std::size_t word = std::bit_width(filled_words_) - 1;
      const std::size_t bit = std::bit_width(filled_[word]) - 1;
      std::int32_t& latest = latest_[(64 * word) + bit];
      v = entries_[latest].vertex;
      latest = entries_[latest].earlier;
      if (latest < 0) filled_[word] ^= std::uint64_t{1} << bit;
      if (filled_[word] == 0) filled_words_ ^= std::uint64_t{1} << word;
    }
    return v;
  }

 private:
  static constexpr int max_buckets = 64 * 64;

  struct Entry {
    Vertex vertex;
    std::int32_t earlier;  // in the same bucket
  };

  W bound_;
  std::vector<Vertex> top_;
  std::vector<std::pair<W, Vertex>> heap_;  // for a bound too large for buckets
  std::vector<Entry> entries_;
  std::vector<std::int32_t> latest_;  // entry of each bucket
  std::array<std::uint64_t, 64> filled_{};
  std::uint64_t filled_words_ = 0;
};

// Unites pairs that no cut parts which is lighter than both `best` and the result. The result is
// the lightest prefix, if that is below `best`. With 0 < best <= every degree, it unites some pair
// or finds a cut of 0.
template <WholeWeight W>
std::optional<Side<W>> unite_by_adjacency_order(const Graph<W>& g, W best, UnionFind& sets,
                                                const Run& run) {
  constexpr W scanned = -1;
  const Adjacency& adjacency = g.adjacency(run);
  const std::span<const W> degrees = g.degrees();
  // Weights are read out of order, so it pays to know when there is no need to.
  const bool unit = std::ranges::all_of(g.weights(), [](W w) { return w == 1; });
  const W bound = best;
  BoundedQueue<W> queue(bound);
  std::vector<W> attachment(g.num_vertices());
  std::vector<Vertex> order;
  order.reserve(g.num_vertices());
  std::size_t best_prefix = 0;
  W prefix_cut = 0;
  for (Vertex u = 0; std::ssize(order) + 1 < g.num_vertices(); u = queue.pop()) {
    if (attachment[u] == scanned) continue;
    run.check();
    order.push_back(u);
    prefix_cut += degrees[u] - (2 * attachment[u]);
    attachment[u] = scanned;
    if (prefix_cut < best) best = prefix_cut, best_prefix = order.size();
    if (best == 0) break;  // or else an edge leaves the prefix, and the queue holds its end
    for (const auto [x, e] : adjacency[u]) {
      const W before = attachment[x];
      if (before == scanned) continue;
      const W after = attachment[x] = before + (unit ? 1 : g.weight(e));
      if (before < best) queue.push(x, after >= best ? bound : after);
      if (after >= best) sets.unite(u, x);
    }
  }
  if (best_prefix == 0) return std::nullopt;
  order.resize(best_prefix);
  return Side<W>{best, std::move(order)};
}

}  // namespace faircut::detail
