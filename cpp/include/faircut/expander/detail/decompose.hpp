// The recursion of the expander decomposition, over any flow routine: cut each piece until it
// expands. The pieces of one depth are independent, and run on threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/expander/detail/cut_matching.hpp>
#include <faircut/expander/detail/router.hpp>
#include <faircut/expander/detail/small_parts.hpp>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

namespace faircut::detail {

struct DecomposeOptions {
  GameOptions game{};
  double boundary = 0;  // a vertex's volume grows by this many times its weight to other parts
};

// The connected pieces on both sides of a cut. A remainder that expands is left out, and is
// returned through `settled`.
inline std::vector<Piece> divide(Piece whole, const GameResult& cut, double boundary,
                                 std::vector<Vertex>& settled, const Run& run) {
  Network& net = whole.network;
  UnionFind sets = components(net, cut.removed, run);
  std::vector<Vertex> part = sets.membership();
  bool expands = cut.rest_expands;
  for (EdgeId e = 0; e < net.num_edges() && boundary > 0; ++e) {
    const auto [u, v] = net.edges[e];
    if (part[u] == part[v]) continue;
    net.volume[u] += boundary * net.weight[e], net.volume[v] += boundary * net.weight[e];
    expands = false;  // it was shown for the old volumes
  }
  Vertex rest = -1;
  for (Vertex v = 0; v < net.size() && expands; ++v) {
    if (cut.removed[v] != 0) continue;
    if (rest < 0) rest = part[v];
    expands = part[v] == rest;
  }
  for (Vertex v = 0; v < net.size() && expands; ++v) {
    if (part[v] == rest) part[v] = -1, settled.push_back(whole.vertices[v]);
  }
  std::vector<Piece> pieces = split(net, part, sets.count(), run);
  std::erase_if(pieces, [](const Piece& piece) { return piece.vertices.empty(); });
  for (Piece& piece : pieces) {
    for (Vertex& v : piece.vertices) v = whole.vertices[v];
  }
  return pieces;
}

template <Router R>
GameResult cut_piece(const Network& net, const GameOptions& options, R& router, Random random,
                     Stats& stats, const Run& run) {
  if (any_edge_suffices(net, options.phi)) {
    stats.add("proved_parts");
    return {Mask(net.size()), true};
  }
  if (net.size() > most_vertices_to_try) {
    stats.add("games");
    return sparse_cut(net, options, router, random, stats, run);
  }
  const Mask side = SparsestCut(net, options.phi).side();
  const bool expands = std::ranges::count(side, 1) == 0;
  if (expands) stats.add("proved_parts");
  return {side, expands};
}

// Each vertex's part, numbered in order of first vertex. Every part is connected.
template <Router R>
std::vector<Vertex> decompose(Network net, const DecomposeOptions& options, const R& router,
                              Stats& stats, const Run& run) {
  const Vertex n = net.size();
  Progress progress(run, n);
  for (const char* name : {"games", "rounds", "trimmings", "proved_parts"}) stats.add(name, 0);
  std::vector<Vertex> part(n);  // at first, each part goes by its first vertex
  std::iota(part.begin(), part.end(), 0);
  std::vector<Vertex> none;
  std::vector<Piece> pieces = divide({std::move(net), part}, {Mask(n), false}, 0, none, run);
  std::vector<R> routers(thread_count(run), router);
  std::vector<Stats> counts(routers.size());
  for (std::uint64_t depth = 0; !pieces.empty(); ++depth) {
    const Run each = pieces.size() > 1 ? run.serial() : run.quiet();
    std::vector<std::vector<Piece>> children(pieces.size());
    parallel_for(run, std::ssize(pieces), [&](std::int64_t i, int worker) {
      const Random random(run.seed, depth * max_vertices + pieces[i].vertices[0]);
      const GameResult cut =
          cut_piece(pieces[i].network, options.game, routers[worker], random, counts[worker], each);
      std::vector<Vertex> settled;
      children[i] = divide(std::move(pieces[i]), cut, options.boundary, settled, each);
      for (const Vertex v : settled) part[v] = settled[0];
      progress.advance(std::ssize(settled));
    });
    pieces.clear();
    for (auto& some : children) std::ranges::move(some, std::back_inserter(pieces));
  }
  for (const R& used : routers) used.report(stats);
  for (const Stats& some : counts) stats.add(some);
  Vertex count = 0;
  for (Vertex v = 0; v < n; ++v) part[v] = part[v] == v ? count++ : part[part[v]];
  progress.finish();
  return part;
}

}  // namespace faircut::detail
