// Splits clusters along light cuts until each part's minimum cut exceeds a threshold (as in Park et
// al., "Well-Connectedness and Community Detection"). Clusters are independent, and share threads.
//
// Which of several minimum cuts a search finds depends on how the graph is written down. So each
// cluster is first put in a form that depends on nothing outside it: edges merged and sorted, and
// weights in a unit of its own. A constant threshold has only one answer, and needs none of that.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/partition.hpp>
#include <faircut/min_cut/detail/light_cuts.hpp>
#include <functional>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {
namespace detail {

// Items sorted into numbered buckets, each in the order given.
class Buckets {
 public:
  // for_each(put) calls put(bucket, item) for every item, in the same way each time.
  template <class ForEach>
  Buckets(Vertex count, const ForEach& for_each) : end_(static_cast<std::size_t>(count) + 1) {
    for_each([&](Vertex bucket, std::int32_t) { ++end_[bucket + 1]; });
    items_.resize(std::reduce(end_.begin(), end_.end()));
    std::exclusive_scan(end_.begin(), end_.end(), end_.begin(), 0);
    for_each([&](Vertex bucket, std::int32_t item) { items_[end_[bucket + 1]++] = item; });
  }

  [[nodiscard]] std::span<const std::int32_t> operator[](std::int64_t bucket) const {
    return {items_.data() + end_[bucket], items_.data() + end_[bucket + 1]};
  }
  [[nodiscard]] std::span<const std::int32_t> all() const { return items_; }

 private:
  std::vector<std::int32_t> end_;  // of the bucket before
  std::vector<std::int32_t> items_;
};

// One cluster, whose vertex v is `local[v]`, in its own form. Its exponent counts from g's unit.
template <WholeWeight W>
Graph<W> cluster_graph(const Graph<W>& g, Vertex size, std::span<const Vertex> local,
                       std::span<const EdgeId> inner, const Run& run) {
  W all_bits = 0;
  W finite = 0;
  for (const EdgeId e : inner) {
    run.check();
    if (!g.scale().is_infinite(g.weight(e))) all_bits |= g.weight(e), finite += g.weight(e);
  }
  Scale<W> scale;
  while (all_bits != 0 && ((all_bits >> scale.exponent) & 1) == 0) ++scale.exponent;
  scale.infinite = (finite >> scale.exponent) + 1;

  const auto ends = [&](EdgeId e) -> Edge {
    const auto [low, high] = std::minmax(local[g.edge(e).u], local[g.edge(e).v]);
    return {low, high};
  };
  const auto sorted = [&](std::span<const EdgeId> ids, Vertex Edge::* end) {
    return Buckets(size, [&](const auto& put) {
      for (const EdgeId e : ids) run.check(), put(ends(e).*end, e);
    });
  };
  const Buckets in_order = sorted(sorted(inner, &Edge::v).all(), &Edge::u);
  std::vector<Edge> edges;
  std::vector<W> weights;
  edges.reserve(inner.size()), weights.reserve(inner.size());
  for (const EdgeId e : in_order.all()) {
    run.check();
    if (edges.empty() || edges.back() != ends(e)) edges.push_back(ends(e)), weights.push_back(0);
    const W w = g.weight(e);
    weights.back() += g.scale().is_infinite(w) ? scale.infinite : w >> scale.exponent;
  }
  return {size, std::move(edges), std::move(weights), scale};
}

// The same cluster, with g's edges and weights as they are.
template <WholeWeight W>
Graph<W> plain_cluster_graph(const Graph<W>& g, Vertex size, std::span<const Vertex> local,
                             std::span<const EdgeId> inner, const Run& run) {
  std::vector<Edge> edges(inner.size());
  std::vector<W> weights(inner.size());
  for (std::size_t i = 0; i < inner.size(); ++i) {
    run.check();
    const auto [u, v] = g.edge(inner[i]);
    edges[i] = {local[u], local[v]}, weights[i] = g.weight(inner[i]);
  }
  Scale<W> scale = g.scale();
  scale.exponent = 0;
  return {size, std::move(edges), std::move(weights), scale};
}

// Sets the leader of each vertex that stays with others to one vertex of its part.
template <WholeWeight W>
void split_cluster(Subgraph<W> cluster, const std::function<W(Vertex)>& threshold, bool constant,
                   std::span<Vertex> leader, Stats& stats, const Run& run) {
  std::vector<Subgraph<W>> stack;
  stack.push_back(std::move(cluster));
  while (!stack.empty()) {
    run.check();
    const Subgraph<W> part = std::move(stack.back());
    stack.pop_back();
    if (part.vertices.size() < 2) continue;
    const LightCuts<W> cuts(part.graph, threshold, constant, stats, run);
    if (cuts.splits() == 0) {
      for (const Vertex v : part.vertices) leader[v] = part.vertices[0];
      continue;
    }
    stats.add("splits", cuts.splits());
    for (Subgraph<W>& piece : split(part.graph, cuts.pieces(), cuts.num_pieces(), run)) {
      for (Vertex& v : piece.vertices) v = part.vertices[v];
      stack.push_back(std::move(piece));
    }
  }
}

// `order` has each vertex once. Ties between cuts are broken by it, and not by the vertex numbers.
template <WholeWeight W>
Partition<W> split_clusters(const Graph<W>& g, std::span<const Vertex> clusters,
                            std::span<const Vertex> order,
                            const std::function<W(Vertex)>& threshold, bool constant,
                            const Run& run) {
  const Vertex n = g.num_vertices();
  if (std::ssize(clusters) != n ||
      std::ranges::any_of(clusters, [&](Vertex c) { return c >= n; })) {
    throw std::invalid_argument("each vertex needs a cluster number below the number of vertices");
  }
  const Vertex count = n == 0 ? 0 : std::max(std::ranges::max(clusters) + 1, 0);
  const Buckets members(count, [&](const auto& put) {
    for (const Vertex v : order) {
      if (clusters[v] >= 0) put(clusters[v], v);
    }
  });
  const Buckets inner(count, [&](const auto& put) {
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      run.check();
      const auto [u, v] = g.edge(e);
      const Vertex c = clusters[u];
      if (c >= 0 && c == clusters[v] && u != v && g.weight(e) > 0) put(c, e);
    }
  });

  std::vector<Vertex> local(n);
  std::vector<Vertex> leader = all_vertices(n);
  std::vector<Stats> counts(thread_count(run));
  Progress progress(run, std::ssize(members.all()));
  parallel_for(run, count, [&](std::int64_t c, int worker) {
    const std::span<const Vertex> vertices = members[c];
    const auto size = static_cast<Vertex>(vertices.size());
    if (size > 1) {
      for (Vertex i = 0; i < size; ++i) local[vertices[i]] = i;
      const Graph<W> own = constant ? plain_cluster_graph(g, size, local, inner[c], run)
                                    : cluster_graph(g, size, local, inner[c], run);
      const auto in_own_units = [&](Vertex part_size) {
        const W most = threshold(part_size);
        if (g.scale().is_infinite(most)) return own.total_weight();
        return std::min(most >> own.scale().exponent, own.scale().infinite - 1);
      };
      split_cluster<W>({own, {vertices.begin(), vertices.end()}}, in_own_units, constant, leader,
                       counts[worker], run.serial());
    }
    progress.advance(size);
  });
  progress.finish();

  Stats stats{"min-cuts", {{"splits", 0}}};
  for (const Stats& share : counts) stats.add(share);
  std::vector<Vertex> membership(n, -1);
  Vertex parts = 0;
  for (Vertex v = 0; v < n; ++v) {
    if (clusters[v] < 0) continue;
    if (membership[leader[v]] < 0) membership[leader[v]] = parts++;
    membership[v] = membership[leader[v]];
  }
  return make_partition(g, std::move(membership), std::move(stats));
}

}  // namespace detail

/// Effect: splits each cluster, along cuts of at most threshold(size of the part that is split),
///   until each part is one vertex or has a minimum cut above threshold(its size). Parts are
///   numbered by their first vertex. A vertex with a negative cluster number gets part -1.
/// Requires: `threshold` may be called from several threads at once.
/// Throws: std::invalid_argument unless each vertex has a cluster number below n.
/// Cost: O(n + m), and at most one minimum cut for each split and each part.
template <WholeWeight W>
Partition<W> well_connected(const Graph<W>& g, std::span<const Vertex> clusters,
                            const std::function<typename Graph<W>::Weight(Vertex)>& threshold,
                            const Run& run = {}) {
  return detail::split_clusters(g, clusters, detail::all_vertices(g.num_vertices()), threshold,
                                false, run);
}

template <WholeWeight W>
Partition<W> well_connected(const Graph<W>& g, std::span<const Vertex> clusters,
                            typename Graph<W>::Weight threshold, const Run& run = {}) {
  return detail::split_clusters<W>(
      g, clusters, detail::all_vertices(g.num_vertices()), [=](Vertex) { return threshold; }, true,
      run);
}

}  // namespace faircut
