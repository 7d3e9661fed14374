// Splits a piece along minimum cuts: writes their tree edges, and hands back the smaller pieces.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/cut_tree/detail/balanced_cut.hpp>
#include <faircut/cut_tree/detail/followers.hpp>
#include <faircut/cut_tree/detail/piece.hpp>
#include <faircut/cut_tree/detail/star.hpp>
#include <faircut/graph/detail/contract.hpp>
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
      : tree_(&tree), progress_(&progress), run_(&run), stars_(run) {}

  std::int64_t passes = 0;
  std::int64_t coarse_passes = 0;
  std::int64_t halvings = 0;

  void split(TreePiece<Cap> piece, int threads, std::vector<TreePiece<Cap>>& smaller) {
    piece_ = std::move(piece);
    smaller_ = &smaller;
    next_edge_ = piece_.first_edge;
    find_degrees<Cap>(size(), piece_.links, degree_);
    list_turns([](Vertex v) { return v; }, degree_, turns_);
    if (may_be_deep() && split_coarsely()) return;
    if (turns_.size() > 1) {
      ++passes;
      attach(stars_.find(std::move(piece_.links), degree_, turns_, piece_.floor, piece_.deep,
                         threads, *progress_));
      return;
    }
    Vertex pivot = turns_.empty() ? 0 : turns_[0];
    while (!is_terminal(pivot)) ++pivot;
    attach({pivot, {}});
  }

 private:
  static constexpr std::size_t few_turns = 16;
  static constexpr Vertex worth_a_try = 4000;

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(piece_.names.size()); }
  [[nodiscard]] bool is_terminal(Vertex v) const { return tree_->names_terminal(piece_.names[v]); }

  // `vertex` leads from the numbers of `degree` to those of the piece.
  void list_turns(const auto& vertex, const std::vector<Cap>& degree,
                  std::vector<Vertex>& turns) const {
    turns.clear();
    for (Vertex v = 0; v < std::ssize(degree); ++v) {
      if (is_terminal(vertex(v)) && degree[v] > piece_.floor) turns.push_back(v);
    }
  }

  // Passes are dear on sparse weighted graphs, so there a large piece is always worth a try. A
  // small one is if most vertices have a dominant edge.
  [[nodiscard]] bool may_be_deep() const {
    if (turns_.size() <= few_turns) return false;
    if (piece_.deep) return true;
    if (tree_->equal_weights || std::ssize(piece_.links) > 8 * std::int64_t{size()}) return false;
    if (size() >= worth_a_try) return true;
    std::int64_t dominant = 0;
    for (const auto& [u, v, weight] : piece_.links) {
      dominant += (2 * weight > degree_[u] ? 1 : 0) + (2 * weight > degree_[v] ? 1 : 0);
    }
    return 5 * dominant > 3 * std::int64_t{size()};
  }

  EdgeId add_edge(Cap value) {
    tree_->weights[next_edge_] = tree_->unit * static_cast<W>(value);
    return next_edge_++;
  }

  // Hangs each cut, and each terminal outside them, from the pivot. All goes by rising vertex, so
  // that the result depends on the cuts alone.
  void attach(Star<Cap> star) {
    group_.assign(size(), -1);
    for (std::size_t i = 0; i < star.cuts.size(); ++i) {
      for (const Vertex v : star.cuts[i].side) group_[v] = static_cast<Vertex>(i);
      star.cuts[i].side.clear();
    }
    fill_sides(star.cuts);
    const Name centre = piece_.names[star.pivot];
    std::int64_t edges = 0;
    for (Vertex v = 0; v < size(); ++v) {
      const Claim<Cap>* cut = group_[v] >= 0 ? &star.cuts[group_[v]] : nullptr;
      if (cut == nullptr && !is_terminal(v)) tree_->settle(piece_.names[v], centre);
      if (cut != nullptr ? v != cut->side[0] : v == star.pivot || !is_terminal(v)) continue;
      const EdgeId e = add_edge(cut != nullptr ? cut->value : degree_[v]);
      ++edges;
      tree_->settle(tree_->portal(e, 1), centre);
      if (cut == nullptr) {
        tree_->settle(tree_->portal(e, 0), piece_.names[v]);
      } else {
        extract(cut->side, tree_->portal(e, 0));
      }
    }
    progress_->advance(steps_per_edge * edges);
  }

  void fill_sides(std::vector<Claim<Cap>>& cuts) const {
    for (Vertex v = 0; v < size(); ++v) {
      if (group_[v] >= 0) cuts[group_[v]].side.push_back(v);
    }
  }

  // Makes a piece of one side, with all the rest contracted into `portal`.
  void extract(std::span<const Vertex> side, Name portal, bool deep = false) {
    BigVector<Name> names;
    names.reserve(side.size() + 1);
    for (const Vertex v : side) names.push_back(piece_.names[v]);
    names.push_back(portal);
    add_piece(std::move(names), 8 * std::ssize(side) > size() || deep,
              [&] { return stars_.links_of(side); });
  }

  void add_piece(BigVector<Name> names, bool deep, const auto& make_links) {
    run_->check();
    const auto terminal = [&](Name name) { return tree_->names_terminal(name); };
    const auto terminals = static_cast<EdgeId>(std::ranges::count_if(names, terminal));
    if (terminals == 1) {
      const Name home = *std::ranges::find_if(names, terminal);
      for (const Name name : names) tree_->settle(name, home);
      return;
    }
    smaller_->push_back({std::move(names), make_links(), piece_.floor, next_edge_, deep});
    next_edge_ += terminals - 1;
  }

  // Splits along cuts between the leaders of a coarse graph: one near the middle if there is one,
  // and else all those from a pivot. Returns false where that would not pay.
  bool split_coarsely() {
    const Graph<W> g = graph_of<W, Cap>(size(), piece_.links);
    const Followers<W> coarse(g, *run_);
    Mask terminal(size());
    for (Vertex v = 0; v < size(); ++v) terminal[v] = is_terminal(v) ? 1 : 0;
    const Random random(run_->seed, static_cast<std::uint64_t>(piece_.first_edge));
    if (const auto cut =
            balanced_cut(g, coarse, terminal, engine_, piece_.deep, random, run_->serial())) {
      ++halvings;
      std::vector<Vertex> cut_of(cut->side.size());
      std::ranges::transform(cut->side, cut_of.begin(), [](int inside) { return inside - 1; });
      split_along(g, {{static_cast<Cap>(cut->value), {}}}, coarse, cut_of);
      return true;
    }
    return coarse.graph.num_vertices() <= size() / 4 && coarse_pass(g, coarse);
  }

  bool coarse_pass(const Graph<W>& g, const Followers<W>& coarse) {
    BigVector<Link<Cap>> links = links_of_graph<Cap>(coarse.graph);
    std::vector<Cap> degree;
    std::vector<Vertex> turns;
    find_degrees<Cap>(coarse.graph.num_vertices(), links, degree);
    list_turns([&](Vertex v) { return coarse.leader[v]; }, degree, turns);
    if (turns.size() <= few_turns) return false;
    ++coarse_passes;
    Star<Cap> star =
        stars_.find(std::move(links), degree, turns, piece_.floor, true, 1, *progress_);
    std::vector<Vertex> cut_of(degree.size(), -1);
    for (std::size_t i = 0; i < star.cuts.size(); ++i) {
      for (const Vertex v : std::exchange(star.cuts[i].side, {}))
        cut_of[v] = static_cast<Vertex>(i);
    }
    for (Vertex v = 0; v < std::ssize(degree); ++v) {
      if (cut_of[v] >= 0 || v == star.pivot || !is_terminal(coarse.leader[v])) continue;
      cut_of[v] = static_cast<Vertex>(star.cuts.size());
      star.cuts.push_back({degree[v], {}});
    }
    split_along(g, std::move(star.cuts), coarse, cut_of);
    return true;
  }

  // Each cut's side becomes a piece, and so does what is left, with a portal for each cut.
  // `cut_of` gives each coarse vertex its cut, or -1.
  void split_along(const Graph<W>& g, std::vector<Claim<Cap>> cuts, const Followers<W>& coarse,
                   std::span<const Vertex> cut_of) {
    group_.resize(size());
    for (Vertex v = 0; v < size(); ++v) group_[v] = cut_of[coarse.group[v]];
    fill_sides(cuts);
    stars_.load(size(), piece_.links);
    BigVector<Name> names;
    for (const Claim<Cap>& cut : cuts) {
      const EdgeId e = add_edge(cut.value);
      extract(cut.side, tree_->portal(e, 0), cuts.size() == 1);
      names.push_back(tree_->portal(e, 1));
    }
    for (Vertex v = 0; v < size(); ++v) {
      if (group_[v] >= 0) continue;
      group_[v] = static_cast<Vertex>(names.size());
      names.push_back(piece_.names[v]);
    }
    const auto parts = static_cast<Vertex>(names.size());
    add_piece(std::move(names), true,
              [&] { return links_of_graph<Cap>(contract(g, group_, parts, *run_)); });
    progress_->advance(steps_per_edge * std::ssize(cuts));
  }

  TreeDraft<W>* tree_;
  Progress* progress_;
  const Run* run_;

  TreePiece<Cap> piece_;
  std::vector<TreePiece<Cap>>* smaller_ = nullptr;
  EdgeId next_edge_ = 0;
  StarFinder<Cap> stars_;
  FlowEngine<W> engine_;
  std::vector<Cap> degree_;
  std::vector<Vertex> turns_, group_;
};

}  // namespace faircut::detail
