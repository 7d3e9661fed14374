// A minimum spanning forest under insertions and deletions, in O(log⁴ n) amortized time: Holm, de
// Lichtenberg and Thorup's reduction to deletions alone (decremental_forest.hpp).
//
// An inserted edge is compared with the heaviest on its cycle. The edges outside the forest are
// shared out among layers, of which layer j holds at most 2^j times a constant. A layer is a
// decremental structure over its own edges and the forest as it was when the layer was built,
// compressed onto their ends. An edge that is spare in its layer has a cycle of lighter edges, so
// the replacement for a deleted edge is among those that the layers give up for it. The others wait
// with the new edges until a deletion needs them, and then go, like the carry of a binary counter,
// with all lower layers into the first that has room.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/dynamic/detail/decremental_forest.hpp>
#include <faircut/dynamic/detail/link_cut_forest.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <limits>
#include <utility>
#include <vector>

namespace faircut::detail {

// The caller numbers the edges, densely, and may use a number again after removing its edge.
class MinimumForest {
 public:
  explicit MinimumForest(Vertex n) : forest_(n) {}

  // Returns the edge that it pushed out of the forest, or -1.
  EdgeId insert(EdgeId e, Edge ends, EdgeKey key) {
    if (e >= std::ssize(edges_)) edges_.resize(static_cast<std::size_t>(e) + 1);
    edges_[e] = {key, ends};
    if (ends.u == ends.v) return -1;
    const EdgeId rival = forest_.heaviest(ends.u, ends.v);
    if (rival >= 0 && edges_[rival].key < key) {
      wait(e);
      return -1;
    }
    if (rival >= 0) cut(rival), wait(rival);
    link(e);
    return rival;
  }

  // Returns the edge that took its place in the forest, or -1. Stopped leaves the forest unusable.
  EdgeId remove(EdgeId e, const Run& run = {}) {
    const bool splits = in_forest(e);
    if (splits && std::ssize(waiting_) > most_waiting) carry(run);
    if (splits) cut(e);
    if (edges_[e].state == State::waiting) stop_waiting(e);
    edges_[e].state = State::other;
    for (Layer& layer : layers_) {
      if (e >= std::ssize(layer.labels)) continue;
      const Label label = std::exchange(layer.labels[e], 0);
      if (!layer.holds(label)) continue;
      promotions_ -= layer.forest.promotions();
      const EdgeId freed = layer.forest.remove(static_cast<EdgeId>(label - layer.first), run);
      promotions_ += layer.forest.promotions();
      if (freed >= 0) wait(layer.ids[freed]);
    }
    return splits ? reconnect() : -1;
  }

  bool connected(Vertex u, Vertex v) { return forest_.connected(u, v); }
  [[nodiscard]] bool in_forest(EdgeId e) const { return edges_[e].state == State::tree; }
  [[nodiscard]] const EdgeKey& key(EdgeId e) const { return edges_[e].key; }
  [[nodiscard]] Edge ends(EdgeId e) const { return edges_[e].ends; }
  [[nodiscard]] std::vector<EdgeId> edge_ids() const { return forest_.edge_ids(); }  // in no order

  void count(Stats& stats) const {
    stats.add("layers_built", layers_built_);
    stats.add("edges_carried", edges_carried_);
    stats.add("promotions", promotions_);
  }

 private:
  using Label = LinkCutForest::Label;
  enum class State : std::uint8_t { other, tree, waiting };

  // So few are quicker to try one by one.
  static constexpr std::int64_t most_waiting = 8;

  struct Record {
    EdgeKey key{};
    Edge ends{};
    std::int32_t place = 0;  // its link, or where it waits
    State state = State::other;
  };

  // Edge i of a layer has the label first + i. Each building takes new labels, so that old ones
  // need not be erased. An edge that leaves the forest brings its labels from there.
  struct Layer {
    DecrementalForest forest;
    std::vector<EdgeId> ids;    // of the edges that began as spare
    std::vector<Label> labels;  // by id
    Label first = 1;
    Label end = 1;

    [[nodiscard]] bool holds(Label label) const { return label >= first && forest.num_spare() > 0; }
  };

  void wait(EdgeId e) {
    edges_[e].state = State::waiting;
    edges_[e].place = static_cast<std::int32_t>(waiting_.size());
    waiting_.push_back(e);
  }

  void stop_waiting(EdgeId e) {
    edges_[waiting_.back()].place = edges_[e].place;
    waiting_[edges_[e].place] = waiting_.back();
    waiting_.pop_back();
  }

  void link(EdgeId e) {
    edges_[e].place = forest_.link(edges_[e].ends, edges_[e].key, e);
    edges_[e].state = State::tree;
  }

  void cut(EdgeId e) {
    forest_.cut(edges_[e].place);
    for (int j = 0; j < std::ssize(layers_); ++j) {
      Layer& layer = layers_[j];
      if (layer.forest.num_spare() == 0) continue;
      const Label label = forest_.label(edges_[e].place, j);
      if (layer.holds(label)) layer.labels[e] = label;
    }
  }

  EdgeId reconnect() {
    EdgeId best = -1;
    for (const EdgeId e : waiting_) {
      if ((best < 0 || key(e) < key(best)) && !connected(ends(e).u, ends(e).v)) best = e;
    }
    if (best >= 0) stop_waiting(best), link(best);
    return best;
  }

  void carry(const Run& run) {
    std::vector<std::pair<EdgeKey, EdgeId>> spare;
    for (const EdgeId e : waiting_) spare.emplace_back(key(e), e), edges_[e].state = State::other;
    waiting_.clear();
    std::ranges::sort(spare);
    int j = -1;
    do {
      if (++j == std::ssize(layers_)) layers_.emplace_back();
      Layer& layer = layers_[j];
      const auto sorted = std::ssize(spare);
      for (EdgeId i = 0; i < std::ssize(layer.ids); ++i) {
        if (layer.forest.is_spare(i)) spare.emplace_back(key(layer.ids[i]), layer.ids[i]);
      }
      std::inplace_merge(spare.begin(), spare.begin() + sorted, spare.end());
      layer.forest = {}, layer.ids.clear(), layer.first = layer.end;
    } while (std::ssize(spare) > (2 * most_waiting) << j);
    layers_[j].ids.reserve(spare.size());
    for (const auto& entry : spare) layers_[j].ids.push_back(entry.second);
    build(j, run);
  }

  void build(int j, const Run& run) {
    Layer& layer = layers_[j];
    const auto k = static_cast<Label>(layer.ids.size());
    // With k edges come fewer than 4k paths, and fewer than there are vertices.
    const auto needed = k + std::min<std::uint64_t>(4ULL * k, max_vertices);
    if (layer.first + needed > std::numeric_limits<Label>::max()) {
      layer.labels.clear(), forest_.clear_labels(j), layer.first = 1;
    }
    layer.labels.resize(edges_.size());
    std::vector<Vertex> chosen;
    chosen.reserve(2 * layer.ids.size());
    for (Label i = 0; i < k; ++i) {
      const EdgeId e = layer.ids[i];
      layer.labels[e] = layer.first + i;
      chosen.push_back(ends(e).u), chosen.push_back(ends(e).v);
    }
    const LinkCutForest::Compressed small = forest_.compress(chosen, j, layer.first + k, run);
    std::vector<Edge> spare(k);
    for (std::size_t i = 0; i < k; ++i) spare[i] = {small.ends[2 * i], small.ends[(2 * i) + 1]};
    layer.forest = {small.num_vertices, spare, small.paths};
    layer.end = layer.first + k + static_cast<Label>(small.paths.size());
    ++layers_built_, edges_carried_ += k;
  }

  LinkCutForest forest_;
  std::vector<Record> edges_;
  std::vector<EdgeId> waiting_;
  std::vector<Layer> layers_;
  std::int64_t layers_built_ = 0;
  std::int64_t edges_carried_ = 0;
  std::int64_t promotions_ = 0;
};

}  // namespace faircut::detail
