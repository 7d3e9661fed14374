// Splits a piece along minimum cuts: writes their tree edges, and hands back the smaller pieces.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/cut_tree/detail/balanced_cut.hpp>
#include <faircut/cut_tree/detail/piece.hpp>
#include <faircut/cut_tree/detail/sink_pass.hpp>
#include <faircut/flow/detail/sink_preflow.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A pass finds its edges all at once, so its turns count as half of them in the meantime.
inline constexpr std::int64_t steps_per_edge = 2;

// One for each thread. It keeps its scratch space from piece to piece.
template <WholeWeight W, class Cap>
class PieceSplitter {
 public:
  PieceSplitter(TreeDraft<W>& tree, Progress& progress, const Run& run)
      : tree_(&tree), progress_(&progress), run_(&run) {}

  std::int64_t passes = 0;
  std::int64_t halvings = 0;

  void split(Piece<Cap> piece, int threads, std::vector<Piece<Cap>>& smaller) {
    piece_ = std::move(piece);
    smaller_ = &smaller;
    next_edge_ = piece_.first_edge;
    degree_.assign(size(), 0);
    for (const auto& [u, v, weight] : piece_.links) degree_[u] += weight, degree_[v] += weight;
    turns_.clear();
    for (Vertex v = 0; v < size(); ++v) {
      if (is_terminal(v) && degree_[v] > piece_.floor) turns_.push_back(v);
    }
    if (std::ssize(turns_) > 16 && seems_deep() && halve()) return;
    if (turns_.size() > 1) return pass(threads);
    Vertex pivot = turns_.empty() ? 0 : turns_[0];
    while (!is_terminal(pivot)) ++pivot;
    attach({}, pivot);
  }

 private:
  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(piece_.names.size()); }
  [[nodiscard]] bool is_terminal(Vertex v) const { return tree_->names_terminal(piece_.names[v]); }

  // Whether passes have made little headway, or most vertices have a dominant edge.
  [[nodiscard]] bool seems_deep() const {
    if (piece_.lopsided_splits >= 2) return true;
    if (tree_->equal_weights || std::ssize(piece_.links) > 8 * std::int64_t{size()}) return false;
    std::int64_t dominant = 0;
    for (const auto& [u, v, weight] : piece_.links) {
      dominant += (2 * weight > degree_[u] ? 1 : 0) + (2 * weight > degree_[v] ? 1 : 0);
    }
    return dominant > 0.6 * size();
  }

  void pass(int threads) {
    ++passes;
    if (threads > std::ssize(nets_)) nets_.resize(threads);
    SinkPass<Cap> sink_pass(turns_, degree_, piece_.floor, *progress_, *run_);
    Vertex pivot = 0;
    on_threads(*run_, threads, [&](std::int64_t i) {
      nets_[i].load(size(), piece_.links, *run_);
      if (i > 0) return;
      order_turns<Cap>(turns_, degree_, run_->seed);
      pivot = sink_pass.choose_pivot(nets_[0], piece_.lopsided_splits > 0);
    });
    BigVector<Link<Cap>>().swap(piece_.links);
    std::vector<Claim<Cap>> cuts;
    cuts = sink_pass.cut_all(std::span(nets_).first(threads));
    nets_.resize(1);
    progress_->advance(-std::ssize(turns_));
    attach(std::move(cuts), pivot);
  }

  EdgeId add_edge(Cap value) {
    tree_->weights[next_edge_] = tree_->unit * static_cast<W>(value);
    return next_edge_++;
  }

  // Hangs each cut, and each terminal outside them, from the pivot. All goes by rising vertex, so
  // that the result depends on the cuts alone.
  void attach(std::vector<Claim<Cap>> cuts, Vertex pivot) {
    group_.assign(size(), -1);
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      for (const Vertex v : cuts[i].side) group_[v] = static_cast<Vertex>(i);
      cuts[i].side.clear();
    }
    for (Vertex v = 0; v < size(); ++v) {
      if (group_[v] >= 0) cuts[group_[v]].side.push_back(v);
    }
    const Name centre = piece_.names[pivot];
    std::int64_t edges = 0;
    for (Vertex v = 0; v < size(); ++v) {
      const Claim<Cap>* cut = group_[v] >= 0 ? &cuts[group_[v]] : nullptr;
      if (cut == nullptr && !is_terminal(v)) tree_->settle(piece_.names[v], centre);
      if (cut != nullptr ? v != cut->side[0] : v == pivot || !is_terminal(v)) continue;
      const EdgeId e = add_edge(cut != nullptr ? cut->value : degree_[v]);
      ++edges;
      tree_->settle(tree_->portal(e, 1), centre);
      if (cut == nullptr) {
        tree_->settle(tree_->portal(e, 0), piece_.names[v]);
      } else {
        const bool lopsided = 4 * std::ssize(cut->side) > 3 * std::int64_t{size()};
        extract(cut->side, tree_->portal(e, 0),
                lopsided                             ? piece_.lopsided_splits + 1
                : 8 * std::ssize(cut->side) > size() ? 2
                                                     : 0);
      }
    }
    progress_->advance(steps_per_edge * edges);
  }

  // Makes a piece of one group, with all the rest contracted into `portal`.
  void extract(std::span<const Vertex> side, Name portal, int lopsided_splits) {
    run_->check();
    const auto terminal = [&](Vertex v) { return is_terminal(v); };
    const auto terminals = static_cast<EdgeId>(std::ranges::count_if(side, terminal));
    if (terminals == 1) {
      const Name home = piece_.names[*std::ranges::find_if(side, terminal)];
      for (const Vertex v : side) tree_->settle(piece_.names[v], home);
      return tree_->settle(portal, home);
    }
    Piece<Cap> piece{{}, {}, piece_.floor, next_edge_, lopsided_splits};
    next_edge_ += terminals - 1;
    piece.names.reserve(side.size() + 1);
    local_.resize(size());
    std::size_t arcs = 0;
    for (const Vertex v : side) {
      local_[v] = static_cast<Vertex>(piece.names.size());
      piece.names.push_back(piece_.names[v]);
      arcs += nets_[0].arcs_of(v).size();
    }
    piece.names.push_back(portal);
    piece.links.reserve(arcs / 2 + side.size());
    for (const Vertex u : side) {
      run_->check();
      Cap leaving = 0;
      for (const auto& arc : nets_[0].arcs_of(u)) {
        if (group_[arc.head] != group_[u]) {
          leaving += arc.spare;
        } else if (u < arc.head) {
          piece.links.push_back({local_[u], local_[arc.head], arc.spare});
        }
      }
      if (leaving > 0)
        piece.links.push_back({local_[u], static_cast<Vertex>(side.size()), leaving});
    }
    smaller_->push_back(std::move(piece));
  }

  bool halve() {
    std::vector<Edge> edges;
    std::vector<W> weights;
    edges.reserve(piece_.links.size()), weights.reserve(piece_.links.size());
    for (const auto& [u, v, weight] : piece_.links)
      edges.push_back({u, v}), weights.push_back(weight);
    Mask terminals(size());
    for (Vertex v = 0; v < size(); ++v) terminals[v] = is_terminal(v) ? 1 : 0;
    const Random random(run_->seed, static_cast<std::uint64_t>(piece_.first_edge));
    const auto cut = balanced_cut(Graph<W>(size(), std::move(edges), std::move(weights)), terminals,
                                  engine_, random, run_->serial());
    if (!cut) return false;

    ++halvings;
    nets_[0].load(size(), piece_.links, *run_);
    group_.assign(cut->side.begin(), cut->side.end());
    const EdgeId e = add_edge(static_cast<Cap>(cut->value));
    for (const int end : {0, 1}) {
      turns_.clear();
      for (Vertex v = 0; v < size(); ++v) {
        if (group_[v] == end) turns_.push_back(v);
      }
      extract(turns_, tree_->portal(e, end), 2);
    }
    progress_->advance(steps_per_edge);
    return true;
  }

  TreeDraft<W>* tree_;
  Progress* progress_;
  const Run* run_;

  Piece<Cap> piece_;
  std::vector<Piece<Cap>>* smaller_ = nullptr;
  EdgeId next_edge_ = 0;
  std::vector<SinkPreflow<Cap>> nets_{1};
  FlowEngine<W> engine_;
  std::vector<Cap> degree_;
  std::vector<Vertex> turns_, group_, local_;
};

}  // namespace faircut::detail
