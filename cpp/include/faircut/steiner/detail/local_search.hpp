// Shortens a Steiner tree by two kinds of move: a key path gives way to a shorter one
// (key_paths.hpp), and a vertex joins the tree and pushes out the longest edge of each cycle that
// it closes. The tree is kept as a link-cut tree, so that one pass makes many moves in O(m log m).
#pragma once

#include <algorithm>
#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/dynamic/detail/link_cut_forest.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/steiner/detail/key_paths.hpp>
#include <functional>
#include <span>
#include <vector>

namespace faircut::detail {

class SteinerSearch {
 public:
  // The tree has an edge, and its leaves are terminals.
  SteinerSearch(const Lengths& g, std::span<const Vertex> terminals, std::span<const EdgeId> tree,
                const Run& run)
      : g_(&g),
        root_(terminals[0]),
        is_terminal_(make_mask(g.num_vertices, terminals)),
        forest_(g.num_vertices),
        link_(g.num_edges()),
        degree_(g.num_vertices),
        incident_(g.num_vertices) {
    for (const EdgeId e : tree) run.check(), toggle(e);
  }

  // One pass of each kind. False if the tree is a local optimum.
  bool improve(Stats& stats, const Run& run) {
    std::vector<Exchange> moves = KeyPaths(*g_, edge_ids(), is_terminal_, root_).exchanges(run);
    std::ranges::stable_sort(moves, std::greater{}, &Exchange::gain);
    int exchanged = 0;
    for (const Exchange& move : moves) {
      run.check();
      exchanged += finish(exchange(move)) ? 1 : 0;
    }
    int inserted = 0;
    for (Vertex v = 0; v < g_->num_vertices; ++v) {
      run.check();
      if (degree_[v] == 0) inserted += finish(insert(v)) ? 1 : 0;
    }
    stats.add("passes");
    stats.add("key_paths_exchanged", exchanged);
    stats.add("vertices_inserted", inserted);
    return exchanged + inserted > 0;
  }

  [[nodiscard]] std::vector<EdgeId> edge_ids() const {
    std::vector<EdgeId> ids = forest_.edge_ids();
    std::ranges::sort(ids);
    return ids;
  }

 private:
  void toggle(EdgeId e) {
    const Edge ends = g_->edges[e];
    const bool adding = link_[e] == 0;
    if (!adding) forest_.cut(link_[e]);
    link_[e] = adding ? forest_.link(ends, {g_->length[e], 0, e}, e) : 0;
    for (const Vertex v : {ends.u, ends.v}) degree_[v] += adding ? 1 : -1, incident_[v] ^= e;
  }

  // A step of a move that may yet be undone.
  void change(EdgeId e) {
    (link_[e] == 0 ? added_ : removed_) += g_->length[e];
    toggle(e);
    log_.push_back(e);
  }

  // Prunes the leaves that a valid move left, and keeps the move if the tree is now shorter.
  bool finish(bool valid) {
    for (auto i = valid ? log_.size() : 0; i-- > 0;) {
      const Edge ends = g_->edges[log_[i]];
      for (Vertex v : {ends.u, ends.v}) {
        while (degree_[v] == 1 && is_terminal_[v] == 0) {
          const EdgeId e = incident_[v];
          change(e);
          v = g_->edges[e].other(v);
        }
      }
    }
    const bool kept = valid && added_ < removed_ * (1 - least_gain);
    for (auto i = kept ? 0 : log_.size(); i-- > 0;) toggle(log_[i]);
    log_.clear();
    added_ = removed_ = 0;
    return kept;
  }

  // False if earlier moves of this pass have spoiled it.
  bool exchange(const Exchange& move) {
    if (std::ranges::any_of(move.removed, [&](EdgeId e) { return link_[e] == 0; }) ||
        std::ranges::any_of(move.inner, [&](Vertex v) { return degree_[v] != 2; })) {
      return false;
    }
    for (const EdgeId e : move.removed) change(e);
    for (const EdgeId e : move.added) {
      if (!forest_.connected(g_->edges[e].u, g_->edges[e].v)) change(e);
    }
    return forest_.connected(move.ends.u, move.ends.v);
  }

  bool insert(Vertex v) {
    offered_.clear();
    for (const auto [x, e] : g_->neighbors(v)) {
      if (degree_[x] > 0 && g_->length[e] < infinity) offered_.push_back(e);
    }
    if (offered_.size() < 2) return false;
    for (const EdgeId e : offered_) {
      const EdgeId longest = forest_.heaviest(g_->edges[e].u, g_->edges[e].v);
      if (longest >= 0 && g_->length[longest] < g_->length[e]) continue;
      if (longest >= 0) change(longest);
      change(e);
    }
    return true;
  }

  const Lengths* g_;
  Vertex root_;
  Mask is_terminal_;
  LinkCutForest forest_;
  std::vector<LinkCutForest::Link> link_;  // 0 outside the tree
  std::vector<Vertex> degree_;
  std::vector<EdgeId> incident_;  // the exclusive or of a vertex's tree edges: at a leaf, its edge
  std::vector<EdgeId> log_, offered_;
  double added_ = 0;
  double removed_ = 0;
};

}  // namespace faircut::detail
