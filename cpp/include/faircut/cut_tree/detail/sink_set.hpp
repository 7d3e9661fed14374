// Runs the sink-set method: picks the narrowest capacities, and shares the pieces among threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/cut_tree/detail/first_pieces.hpp>
#include <faircut/cut_tree/detail/piece_splitter.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace faircut::detail {

// Each thread of a pass copies the network and adds every sink, so more than this gain little.
inline constexpr int max_threads_in_pass = 8;
// Links. With equal weights, most flows cost no more than adding another thread's sink.
inline constexpr std::int64_t worth_sharing_short_flows = 200'000;

template <WholeWeight W, class Cap>
void finish_pieces(std::vector<TreePiece<Cap>> pieces, TreeDraft<W>& tree, Stats& stats,
                   const Run& run) {
  const int threads = thread_count(run);
  const auto size = [](const TreePiece<Cap>& piece) { return std::ssize(piece.links); };
  std::int64_t links = 0;
  for (const TreePiece<Cap>& piece : pieces) links += size(piece);
  Progress progress(run, steps_per_edge * std::ssize(tree.edges));
  progress.advance(steps_per_edge * stats["small_cuts"]);
  std::vector<PieceSplitter<W, Cap>> splitters(threads, {tree, progress, run});

  // The threads share each large piece, and then take the small ones whole.
  constexpr std::int64_t worth_a_thread = 4096;
  const std::int64_t large = std::max(links / (4 * threads), worth_a_thread);
  std::vector<TreePiece<Cap>> small;
  while (!pieces.empty()) {
    TreePiece<Cap> piece = std::move(pieces.back());
    pieces.pop_back();
    if (threads > 1 && size(piece) < large) {
      small.push_back(std::move(piece));
    } else {
      const bool shared = !tree.equal_weights || size(piece) >= worth_sharing_short_flows;
      splitters[0].split(std::move(piece), shared ? std::min(threads, max_threads_in_pass) : 1,
                         pieces);
    }
  }
  std::ranges::sort(small, std::greater{}, size);
  parallel_for(links < worth_a_thread ? run.serial() : run, std::ssize(small),
               [&](std::int64_t i, int worker) {
                 std::vector<TreePiece<Cap>> stack;
                 splitters[worker].split(std::move(small[i]), 1, stack);
                 while (!stack.empty()) {
                   TreePiece<Cap> piece = std::move(stack.back());
                   stack.pop_back();
                   splitters[worker].split(std::move(piece), 1, stack);
                 }
               });
  for (const auto& splitter : splitters) {
    stats.add("passes", splitter.passes);
    stats.add("coarse_passes", splitter.coarse_passes);
    stats.add("halvings", splitter.halvings);
  }
  progress.finish();
}

template <WholeWeight W>
CutTree<W> sink_set_tree(const Graph<W>& g, Mask is_terminal, const Run& run) {
  const auto terminals = std::ranges::count(is_terminal, 1);
  const auto num_edges = std::max<std::int64_t>(terminals - 1, 0);
  const WeightRange range(g);
  TreeDraft<W> tree{std::move(is_terminal),
                    std::vector<Vertex>(g.num_vertices()),
                    std::vector<Edge>(num_edges),
                    std::vector<W>(num_edges),
                    range.all_equal(),
                    range.all_equal() ? range.lightest : 1};
  std::iota(tree.assignment.begin(), tree.assignment.end(), 0);
  Stats stats{"sink-set", {{"small_cuts", 0}}};
  const auto solve = [&]<class Cap>(Cap) {
    std::vector<TreePiece<Cap>> pieces;
    if (terminals == g.num_vertices()) {
      pieces = split_at_small_cuts<Cap>(g, range, tree, stats, run);
    } else {
      pieces.push_back(whole_piece<Cap>(g, range));
    }
    stats.add("capacity_bits", 8 * sizeof(Cap));
    finish_pieces(std::move(pieces), tree, stats, run);
  };

  // A contracted vertex is a minimum cut's side, so its degree is at most some vertex's.
  W degree = range.all_equal() ? g.num_edges() : g.total_weight();
  if (degree > std::numeric_limits<std::int32_t>::max() / 2) degree = std::ranges::max(g.degrees());
  if (degree <= std::numeric_limits<std::int32_t>::max() / 2) {
    solve(std::int32_t{});
  } else if (degree <= std::numeric_limits<std::int64_t>::max() / 2) {
    solve(std::int64_t{});
  } else {
    solve(W{});
  }
  return {std::move(tree.edges), std::move(tree.weights), std::move(tree.assignment),
          std::move(stats)};
}

}  // namespace faircut::detail
