// The spare capacity of a graph's edges under a flow.
//
// It lies over the graph's own adjacency, so loading a graph is one sequential pass. Edge e has the
// arcs 2e, from its lower end to its higher, and 2e + 1. They share a cache line, and a search
// reads them only for the few neighbours whose label qualifies.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <limits>
#include <span>
#include <vector>

namespace faircut::detail {

struct OutOfSteps : std::exception {};

// Counts a flow's steps, and looks for a request to stop every so often.
class FlowWork {
 public:
  explicit FlowWork(const Run& run, std::int64_t most = std::numeric_limits<std::int64_t>::max())
      : run_(&run), most_(most) {
    run.check();
  }

  void add(std::size_t steps) {
    done_ += static_cast<std::int64_t>(steps);
    if (done_ < next_check_) return;
    next_check_ = done_ + (1 << 15);
    run_->check();
    if (done_ > most_) throw OutOfSteps();
  }

  [[nodiscard]] std::int64_t done() const { return done_; }

 private:
  const Run* run_;
  std::int64_t most_;
  std::int64_t done_ = 0;
  std::int64_t next_check_ = 0;
};

template <WholeWeight W>
class ResidualNetwork {
 public:
  using Arc = std::uint32_t;  // `arc ^ 1` is its reverse

  void load(const Graph<W>& g, const Run& run = {}) {
    graph_ = g;
    adjacency_ = &graph_.adjacency(run);
    forget_changes();
  }

  // Back to no flow, at a cost of the last flow's size when that was small.
  void clear() {
    if (all_changed_) {
      spare_.resize(2 * static_cast<std::size_t>(graph_.num_edges()));
      for (EdgeId e = 0; e < graph_.num_edges(); ++e) clear(e);
    } else {
      for (const EdgeId e : changed_) clear(e);
    }
    changed_.clear();
    all_changed_ = false;
  }

  [[nodiscard]] const Graph<W>& graph() const { return graph_; }
  [[nodiscard]] std::span<const Neighbor> operator[](Vertex v) const { return (*adjacency_)[v]; }

  [[nodiscard]] static Arc arc(Vertex from, Neighbor to) {
    return 2 * static_cast<Arc>(to.edge) + static_cast<Arc>(from > to.vertex);
  }

  [[nodiscard]] W spare(Arc arc) const { return spare_[arc]; }
  [[nodiscard]] W flow(Arc arc) const { return (spare_[arc ^ 1U] - spare_[arc]) / 2; }

  // For a loop that is at queue[i]: asks the cache for the edges of vertices soon to come. Unless
  // it is inlined, the compiler drops the call as having no effect.
  [[gnu::always_inline]] void prefetch(std::span<const Vertex> queue, std::size_t i) const {
    if (i + 8 >= queue.size()) return;
    __builtin_prefetch((*this)[queue[i + 8]].data());
    const std::span<const Neighbor> nearer = (*this)[queue[i + 4]];
    if (nearer.empty()) return;
    __builtin_prefetch(&spare_[2 * static_cast<Arc>(nearer.front().edge)]);
    __builtin_prefetch(&spare_[2 * static_cast<Arc>(nearer.back().edge)]);
  }

  // Breadth first from the vertices of `queue`, along each `arc ^ turn` that has spare capacity, to
  // those whose label is `fresh`. They join the queue, and each level gets the label next_label().
  //
  // Whether a neighbour is new is too random a question for a branch. So a batch of vertices lists
  // its fresh neighbours, and a second loop tries their arcs, both by arithmetic alone.
  template <class Label, class NextLabel>
  void spread(BigVector<Vertex>& queue, Label* labels, Label fresh, Arc turn,
              const NextLabel& next_label, FlowWork& work) {
    std::size_t size = queue.size();
    queue.resize(static_cast<std::size_t>(graph_.num_vertices()) + 1);
    Vertex* const queued = queue.data();
    const W* const spare = spare_.data();
    for (std::size_t i = 0; i < size;) {
      const Label label = next_label();
      for (const std::size_t level_end = size; i < level_end;) {
        std::size_t count = 0;
        std::size_t steps = 0;
        for (; i < level_end && steps < batch_steps; ++i) {
          if (i + 8 < size) __builtin_prefetch((*this)[queued[i + 8]].data());
          const Vertex u = queued[i];
          const std::span<const Neighbor> neighbors = (*this)[u];
          steps += neighbors.size() + 2;
          if (batch_.size() < steps) batch_.resize(steps + batch_steps);
          Step* const batch = batch_.data();
          for (const Neighbor x : neighbors) {
            batch[count] = {x.vertex, arc(u, x) ^ turn};
            count += static_cast<std::size_t>(labels[x.vertex] == fresh);
          }
        }
        for (const auto [v, by] : std::span(batch_).first(count)) {
          const int joins = static_cast<int>(labels[v] == fresh) & static_cast<int>(spare[by] > 0);
          labels[v] = static_cast<Label>(labels[v] + (joins * (label - fresh)));
          queued[size] = v;
          size += joins;
        }
        work.add(steps);
      }
    }
    queue.resize(size);
  }

  // The caller also calls note_change for the arc, or forget_changes.
  void push(Arc arc, W amount) {
    spare_[arc] -= amount;
    spare_[arc ^ 1U] += amount;
  }

  void note_change(Arc arc) {
    if (all_changed_) return;
    changed_.push_back(static_cast<EdgeId>(arc / 2));
    all_changed_ = changed_.size() > spare_.size() / 16;
  }

  void forget_changes() { all_changed_ = true; }

 private:
  static constexpr std::size_t batch_steps = 512;

  struct Step {
    Vertex to;
    Arc arc;
  };

  void clear(EdgeId e) {
    const auto first = 2 * static_cast<Arc>(e);
    spare_[first] = spare_[first + 1] = graph_.weight(e);
  }

  Graph<W> graph_;
  const Adjacency* adjacency_ = nullptr;
  BigVector<Step> batch_;
  BigVector<W> spare_;           // an edge's two arcs add up to twice its weight
  std::vector<EdgeId> changed_;  // holds each edge with flow, unless all_changed_
  bool all_changed_ = true;
};

}  // namespace faircut::detail
