// The minimum spanning forest of a graph whose edges come and go, by the algorithm of Holm, de
// Lichtenberg and Thorup (detail/minimum_forest.hpp).
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <faircut/dynamic/detail/exact_sum.hpp>
#include <faircut/dynamic/detail/minimum_forest.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/stats.hpp>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

namespace faircut::dynamic {

/// Of equal weights the earlier edge is the lighter, so the forest is unique. A call that throws
/// std::invalid_argument changes nothing. One thread at a time may use it, for queries too.
class SpanningForest {
 public:
  using Id = std::int64_t;

  /// Effect: vertices 0 to num_vertices - 1, and no edge.
  /// Throws: std::invalid_argument for a number out of range.
  /// Cost: O(n).
  explicit SpanningForest(Vertex num_vertices)
      : num_vertices_((detail::check_graph_size(num_vertices, 0), num_vertices)),
        forest_(num_vertices) {}

  /// Effect: adds an edge, and returns its id: 0, 1, 2 and so on, never used again. Whole and real
  ///   weights may be mixed, and are compared exactly.
  /// Throws: std::invalid_argument for an unknown end, or a negative or NaN weight.
  /// Cost: O(log n) amortized.
  Id insert(Vertex u, Vertex v, double weight) { return add({u, v}, weight, 0, false); }

  template <std::signed_integral Whole>
  Id insert(Vertex u, Vertex v, Whole weight) {
    const auto near = static_cast<double>(weight);
    return add({u, v}, near, static_cast<std::int64_t>(weight - static_cast<Int128>(near)), true);
  }

  /// Effect: takes the edge out.
  /// Throws: std::invalid_argument for an id that is unknown or was removed.
  /// Cost: O(log⁴ n), amortized over all updates.
  void remove(Id id) {
    const auto found = slots_.find(id);
    if (found == slots_.end()) {
      throw std::invalid_argument("edge " + std::to_string(id) +
                                  (id >= 0 && id < next_id_ ? " was removed" : " is unknown"));
    }
    const EdgeId slot = found->second;
    unused_.push_back(slot);
    slots_.erase(found);
    if (forest_.in_forest(slot)) tally(slot, -1);
    if (const EdgeId entered = forest_.remove(slot); entered >= 0) tally(entered, 1);
  }

  /// Effect: whether a path joins the two.
  /// Throws: std::invalid_argument for an unknown vertex.
  /// Cost: O(log n) amortized.
  bool connected(Vertex u, Vertex v) {
    check_ends({u, v});
    return forest_.connected(u, v);
  }

  /// The forest's weight. Its error does not grow with the number of updates.
  [[nodiscard]] double weight() const {
    return num_infinite_ > 0 ? std::numeric_limits<double>::infinity()
                             : real_total_.value() + static_cast<double>(whole_total_);
  }

  /// The same exactly, if each edge of the forest was given a whole weight.
  [[nodiscard]] std::optional<Int128> whole_weight() const {
    return num_real_ == 0 ? std::optional(whole_total_) : std::nullopt;
  }

  /// The forest's edges, rising. O(n log n).
  [[nodiscard]] std::vector<Id> edge_ids() const {
    std::vector<Id> ids;
    for (const EdgeId slot : forest_.edge_ids()) ids.push_back(forest_.key(slot).tie);
    std::ranges::sort(ids);
    return ids;
  }

  [[nodiscard]] Vertex num_vertices() const { return num_vertices_; }
  /// In the forest or not.
  [[nodiscard]] EdgeId num_edges() const { return static_cast<EdgeId>(slots_.size()); }

  [[nodiscard]] Stats stats() const {
    Stats stats{"holm-de-lichtenberg-thorup"};
    forest_.count(stats);
    return stats;
  }

 private:
  void check_ends(Edge ends) const {
    for (const Vertex v : {ends.u, ends.v}) {
      if (v >= 0 && v < num_vertices_) continue;
      throw std::invalid_argument("vertex " + std::to_string(v) + " is not in the graph");
    }
  }

  Id add(Edge ends, double weight, std::int64_t rest, bool whole) {
    check_ends(ends);
    detail::check_graph_size(num_vertices_, slots_.size() + 1);
    if (!(weight >= 0)) {
      throw std::invalid_argument("edge (" + std::to_string(ends.u) + ", " +
                                  std::to_string(ends.v) +
                                  (weight < 0 ? ") has a negative weight" : ") has a NaN weight"));
    }
    if (unused_.empty()) unused_.push_back(num_edges()), whole_.push_back(whole);
    const EdgeId slot = unused_.back();
    slots_.emplace(next_id_, slot);
    unused_.pop_back();
    whole_[slot] = whole;
    if (const EdgeId left = forest_.insert(slot, ends, {weight, rest, next_id_}); left >= 0) {
      tally(left, -1);
    }
    if (forest_.in_forest(slot)) tally(slot, 1);
    return next_id_++;
  }

  void tally(EdgeId slot, int sign) {
    const detail::EdgeKey& key = forest_.key(slot);
    if (whole_[slot]) {
      whole_total_ += sign * (static_cast<Int128>(key.weight) + key.rest);
      return;
    }
    num_real_ += sign;
    if (std::isinf(key.weight)) {
      num_infinite_ += sign;
    } else {
      real_total_.add(key.weight, sign);
    }
  }

  Vertex num_vertices_;
  detail::MinimumForest forest_;
  std::unordered_map<Id, EdgeId> slots_;  // memory follows the edges present, not the ids
  std::vector<EdgeId> unused_;
  std::vector<bool> whole_;  // by slot
  Id next_id_ = 0;
  Int128 whole_total_ = 0;
  detail::ExactSum real_total_;
  Vertex num_real_ = 0;  // in the forest, with the infinite ones
  Vertex num_infinite_ = 0;
};

}  // namespace faircut::dynamic
