// The pieces that the sink-set method starts from: the graph, split at its small cuts.
#pragma once

#include <algorithm>
#include <faircut/cut_tree/detail/piece.hpp>
#include <faircut/cut_tree/detail/small_cuts.hpp>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <numeric>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
struct WeightRange {
  W lightest = unbounded<W>;  // of the positive ones
  W heaviest = 0;
  bool has_zero = false;

  explicit WeightRange(const Graph<W>& g) {
    for (const W w : g.weights()) {
      has_zero = has_zero || w == 0;
      if (w > 0) lightest = std::min(lightest, w), heaviest = std::max(heaviest, w);
    }
  }

  [[nodiscard]] bool all_equal() const { return lightest == heaviest; }
};

// A piece counts equal weights as 1.
template <class Cap, WholeWeight W>
Cap piece_weight(W weight, const WeightRange<W>& range) {
  return range.all_equal() ? 1 : static_cast<Cap>(weight);
}

// For a tree on some of the vertices, where a small cut may have no terminal behind it.
template <class Cap, WholeWeight W>
TreePiece<Cap> whole_piece(const Graph<W>& g, const WeightRange<W>& range) {
  TreePiece<Cap> piece;
  piece.names.resize(g.num_vertices());
  std::iota(piece.names.begin(), piece.names.end(), 0);
  piece.links.reserve(g.num_edges());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    const auto [u, v] = g.edge(e);
    if (u != v && g.weight(e) > 0)
      piece.links.push_back({u, v, piece_weight<Cap>(g.weight(e), range)});
  }
  return piece;
}

// For a tree on all the vertices. Writes the small cuts' edges into it.
template <class Cap, WholeWeight W>
std::vector<TreePiece<Cap>> split_at_small_cuts(const Graph<W>& g, const WeightRange<W>& range,
                                                TreeDraft<W>& tree, Stats& stats, const Run& run) {
  std::vector<bool> weightless(range.has_zero ? g.num_edges() : 0);
  for (EdgeId e = 0; e < std::ssize(weightless); ++e) weightless[e] = g.weight(e) == 0;
  EdgeId next_edge = 0;
  const auto add_tree_edge = [&](Edge ends, int edges) {
    tree.edges[next_edge] = ends;
    tree.weights[next_edge++] = edges * tree.unit;
  };
  SmallCuts cuts;
  cuts = find_small_cuts(SearchForest(g.num_vertices(), g.edges(), weightless, run),
                         range.all_equal(), add_tree_edge, run);
  stats.add("small_cuts", next_edge);

  std::vector<TreePiece<Cap>> pieces;
  BigVector<Vertex> piece_of(cuts.parts.size(), -1);  // none, for a part of one vertex
  for (std::size_t part = 0; part < cuts.parts.size(); ++part) {
    const auto [size, arcs] = cuts.parts[part];
    if (size == 1) continue;
    piece_of[part] = static_cast<Vertex>(pieces.size());
    TreePiece<Cap>& piece = pieces.emplace_back();
    piece.names.resize(size), piece.links.reserve(arcs / 2);
    piece.floor = range.all_equal() ? 3 : 2 * static_cast<Cap>(range.lightest);
    piece.first_edge = std::exchange(next_edge, next_edge + size - 1);
  }
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    const auto [part, index] = cuts.places[v];
    if (piece_of[part] >= 0) pieces[piece_of[part]].names[index] = v;
  }
  const auto place = [&](Edge e, W weight) {
    run.check();
    if (e.u == e.v || weight == 0) return;
    const SmallCuts::Place a = cuts.places[e.u];
    const SmallCuts::Place b = cuts.places[e.v];
    if (a.part == b.part) {
      pieces[piece_of[a.part]].links.push_back(
          {a.index, b.index, piece_weight<Cap>(weight, range)});
    } else if (!range.all_equal()) {
      tree.weights[std::max(a.part, b.part) - 1] = weight;  // a bridge
    }
  };
  for (EdgeId e = 0; e < g.num_edges(); ++e) place(g.edge(e), g.weight(e));
  for (const Edge e : cuts.shortcuts) place(e, range.lightest);
  return pieces;
}

}  // namespace faircut::detail
