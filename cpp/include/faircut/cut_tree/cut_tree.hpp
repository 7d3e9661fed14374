// A Gomory-Hu tree and its queries. The lightest edge on the path between two terminals weighs as
// much as their minimum cut, and removing it leaves the two sides of such a cut.
#pragma once

#include <algorithm>
#include <faircut/cut_tree/detail/tree_index.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/partition.hpp>
#include <faircut/graph/stats.hpp>
#include <memory>
#include <mutex>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

/// Immutable. The first query builds an index in O(n log n). A query throws
/// std::invalid_argument for a vertex that is no terminal, or for two that are the same.
template <WholeWeight W>
class CutTree {
 public:
  /// `edges` join terminals. `assignment` gives each vertex of the graph its terminal.
  CutTree(std::vector<Edge> edges, std::vector<W> weights, std::vector<Vertex> assignment,
          Stats stats = {})
      : edges_(std::move(edges)),
        weights_(std::move(weights)),
        assignment_(std::move(assignment)),
        stats_(std::move(stats)) {
    if (edges_.size() != weights_.size()) throw std::invalid_argument("each edge needs one weight");
  }

  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] const std::vector<W>& weights() const { return weights_; }
  [[nodiscard]] const std::vector<Vertex>& assignment() const { return assignment_; }
  [[nodiscard]] const Stats& stats() const { return stats_; }

  /// Effect: the value of a minimum u-v cut.
  /// Cost: O(log n).
  [[nodiscard]] W value(Vertex u, Vertex v) const { return weights_[index().lightest_edge(u, v)]; }

  /// Effect: the value for each pair.
  /// Cost: O(log n) each.
  [[nodiscard]] std::vector<W> values(std::span<const Edge> pairs) const {
    std::vector<W> result(pairs.size());
    std::ranges::transform(pairs, result.begin(), [&](Edge pair) { return value(pair.u, pair.v); });
    return result;
  }

  /// Effect: a minimum u-v cut, by the side that holds u.
  /// Requires: g is the tree's graph, here and below.
  /// Cost: O(n + m).
  [[nodiscard]] Cut<W> cut(const Graph<W>& g, Vertex u, Vertex v) const {
    return cut_of(g, index().side(index().lightest_edge(u, v), u));
  }

  /// Effect: the least cut between any two terminals, by its side with fewer vertices.
  /// Cost: O(n + m).
  [[nodiscard]] Cut<W> min_cut(const Graph<W>& g) const {
    return cut_of(g, index().lightest_side());
  }

  /// Effect: the classes of terminals that are at least k-connected. Other vertices get part -1.
  /// Cost: O(n log n + m).
  [[nodiscard]] Partition<W> components(const Graph<W>& g, W k) const {
    const auto kept = std::ranges::count_if(weights_, [&](W w) { return w >= k; });
    return make_partition(g, index().parts(static_cast<EdgeId>(kept)), {stats_.method});
  }

 private:
  struct LazyIndex {
    std::mutex mutex;
    std::unique_ptr<detail::TreeIndex> index;
  };

  [[nodiscard]] const detail::TreeIndex& index() const {
    const std::scoped_lock lock(lazy_->mutex);
    if (!lazy_->index) {
      std::vector<EdgeId> order(edges_.size());
      std::iota(order.begin(), order.end(), 0);
      std::ranges::stable_sort(order,
                               [&](EdgeId a, EdgeId b) { return weights_[a] > weights_[b]; });
      lazy_->index = std::make_unique<detail::TreeIndex>(edges_, std::move(order), assignment_);
    }
    return *lazy_->index;
  }

  [[nodiscard]] Cut<W> cut_of(const Graph<W>& g, const detail::Mask& side) const {
    if (std::ssize(side) != g.num_vertices()) throw std::invalid_argument("not the tree's graph");
    return detail::cut_of_mask(g, side, {stats_.method});
  }

  std::vector<Edge> edges_;
  std::vector<W> weights_;
  std::vector<Vertex> assignment_;
  Stats stats_;
  std::shared_ptr<LazyIndex> lazy_ = std::make_shared<LazyIndex>();
};

}  // namespace faircut
