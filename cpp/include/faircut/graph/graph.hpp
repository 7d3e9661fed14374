// An undirected, immutable graph with whole weights. Edge i stays edge i: parallel edges,
// self-loops and edges of weight 0 are all kept.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/adjacency.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/weight.hpp>
#include <memory>
#include <mutex>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut {
namespace detail {

inline void check_graph_size(std::int64_t vertices, std::size_t edges) {
  if (vertices < 0) throw std::invalid_argument("the number of vertices is negative");
  if (vertices > max_vertices || edges > static_cast<std::size_t>(max_edges)) {
    throw std::invalid_argument("a graph holds at most " + std::to_string(max_vertices) +
                                " vertices and " + std::to_string(max_edges) + " edges");
  }
}

}  // namespace detail

/// Copies share their storage, and any number of threads may read one graph.
template <WholeWeight W = std::int64_t>
class Graph {
 public:
  using Weight = W;

  Graph() : Graph(0, {}) {}

  /// Effect: the graph on vertices 0 to num_vertices - 1. Without weights, each edge weighs 1.
  /// Throws: std::invalid_argument for an unknown end or a negative weight; std::overflow_error
  ///   for a total above max_total_weight<W>.
  /// Cost: O(m).
  Graph(Vertex num_vertices, std::vector<Edge> edges, std::vector<W> weights = {},
        Scale<W> scale = {})
      : num_vertices_(num_vertices), scale_(scale), data_(std::make_shared<Data>()) {
    detail::check_graph_size(num_vertices, edges.size());
    if (weights.empty()) weights.assign(edges.size(), 1);
    if (weights.size() != edges.size()) throw std::invalid_argument("each edge needs one weight");
    data_->edges = std::move(edges);
    data_->weights = std::move(weights);
    edges_ = data_->edges;
    weights_ = data_->weights;
    W total = 0;
    W loops = 0;
    for (EdgeId e = 0; e < num_edges(); ++e) {
      if (!has_vertex(edge(e).u) || !has_vertex(edge(e).v) || weight(e) < 0) refuse(e);
      if (weight(e) > max_total_weight<W> - total) {
        throw std::overflow_error("the weights add up to more than 2^" +
                                  std::to_string(8 * sizeof(W) - 4));
      }
      total += weight(e);
      if (edge(e).u == edge(e).v) loops += weight(e);
    }
    total_weight_ = total, volume_ = 2 * (total - loops);
  }

  [[nodiscard]] Vertex num_vertices() const { return num_vertices_; }
  [[nodiscard]] EdgeId num_edges() const { return static_cast<EdgeId>(edges_.size()); }
  [[nodiscard]] bool has_vertex(Vertex v) const { return v >= 0 && v < num_vertices_; }
  [[nodiscard]] Edge edge(EdgeId e) const { return edges_[e]; }
  [[nodiscard]] W weight(EdgeId e) const { return weights_[e]; }
  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] std::span<const W> weights() const { return weights_; }
  [[nodiscard]] W total_weight() const { return total_weight_; }
  [[nodiscard]] W volume() const { return volume_; }  ///< The sum of the degrees.
  [[nodiscard]] const Scale<W>& scale() const { return scale_; }

  /// Built at the first call, in O(n + m), and then kept. `run` can stop that.
  [[nodiscard]] const Adjacency& adjacency(const Run& run) const {
    // Not std::call_once, which on some platforms hangs after an exception.
    if (!data_->has_adjacency.load(std::memory_order_acquire)) {
      const std::scoped_lock lock(data_->building);
      if (!data_->has_adjacency) data_->adjacency = {num_vertices_, edges_, run};
      data_->has_adjacency = true;
    }
    return data_->adjacency;
  }

  [[nodiscard]] const Adjacency& adjacency() const {
    if (!data_->has_adjacency.load(std::memory_order_acquire)) return adjacency(Run{});
    return data_->adjacency;
  }

  /// Each vertex's total weight, without self-loops. Built at the first call, and then kept.
  [[nodiscard]] std::span<const W> degrees() const {
    std::call_once(data_->has_degrees, [&] {
      std::vector<W> degrees(num_vertices_);
      for (EdgeId e = 0; e < num_edges(); ++e) {
        const auto [u, v] = edge(e);
        if (u != v) degrees[u] += weight(e), degrees[v] += weight(e);
      }
      data_->degrees = std::move(degrees);
    });
    return data_->degrees;
  }

 private:
  struct Data {
    std::vector<Edge> edges;
    std::vector<W> weights;
    std::mutex building;
    std::atomic<bool> has_adjacency = false;
    std::once_flag has_degrees;
    Adjacency adjacency;
    std::vector<W> degrees;
  };

  [[noreturn]] void refuse(EdgeId e) const {
    throw std::invalid_argument(detail::name(e, edge(e)) + (weight(e) < 0
                                                                ? " has a negative weight"
                                                                : " has an end outside the graph"));
  }

  Vertex num_vertices_;
  W total_weight_ = 0;
  W volume_ = 0;
  Scale<W> scale_;
  std::shared_ptr<Data> data_;
  std::span<const Edge> edges_;  // views of *data_, one indirection closer
  std::span<const W> weights_;
};

namespace detail {

// `role` is what the caller's user knows these vertices as, such as "source".
template <WholeWeight W>
void check_vertices(const Graph<W>& g, std::span<const Vertex> vertices, const char* role) {
  for (const Vertex v : vertices) {
    if (!g.has_vertex(v)) {
      throw std::invalid_argument(std::string(role) + " " + std::to_string(v) +
                                  " is not a vertex of the graph");
    }
  }
}

}  // namespace detail
}  // namespace faircut
