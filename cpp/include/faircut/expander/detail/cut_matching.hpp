// The cut-matching step of Saranurak and Wang ("Expander Decomposition and Pruning: Faster,
// Stronger, and Simpler", Appendix B), with its trimming.
//
// In each round the cut player names a bisection, and a flow tries to match its halves over edges
// that carry 1 / (2 phi) times their weight. Where it cannot, there is a cut of conductance at most
// 2 phi; its smaller side is removed, and the game goes on in the rest. It ends when much has been
// removed, or when the matchings have mixed a remainder that trimming leaves alone.
#pragma once

#include <cmath>
#include <faircut/expander/detail/cut_player.hpp>
#include <faircut/expander/detail/router.hpp>
#include <faircut/expander/detail/trimming.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/stats.hpp>
#include <vector>

namespace faircut::detail {

struct GameOptions {
  double phi = 0.01;
  double balance = 0.125;  // the share of the volume whose removal ends the game
  int max_rounds = 0;      // 0: play until the remainder is mixed
};

struct GameResult {
  Mask removed;  // nothing, or one side of a sparse cut
  bool rest_expands = false;
};

// The gap between the cuts that are taken and those that must not be missed.
inline constexpr double cut_slack = 2;

template <Router R>
GameResult sparse_cut(const Network& net, const GameOptions& options, R& router, Random& random,
                      Stats& stats, const Run& run) {
  // A sparse cut keeps a potential of about 1, less what the matchings carry across it.
  constexpr double mixed = 1e-5;
  constexpr int calm_rounds = 4;  // at least this many follow the last removal
  constexpr int walk_steps = 16;
  const double bound = cut_slack * options.phi;
  const double capacity = 1 / bound;
  const int patience = 40 + 8 * static_cast<int>(std::log2(net.size()));
  Remainder rest(net);
  run.check();
  CutPlayer player(rest.network, random);
  player.walk(walk_steps, capacity, run);
  std::vector<double> supply;
  std::vector<double> sink;
  Routing routing;
  bool trimmed = true;
  for (int round = 0, calm = 0;; ++round, ++calm) {
    const double potential = player.potential();
    const bool last = potential == 0 || (options.max_rounds > 0 && round >= options.max_rounds);
    if (last || (potential < mixed && calm >= calm_rounds) || calm >= patience) {
      if (trimmed) return {rest.removed, true};
      stats.add("trimmings");
      const Trimmed outcome = trim(rest, bound, router, run);
      if (outcome == Trimmed::too_much) return {rest.removed, false};
      trimmed = true;
      if (outcome == Trimmed::some) calm = 0;
      continue;
    }
    stats.add("rounds");
    player.bisect(supply, sink);
    router.route(rest.network, capacity, supply, sink, routing, run);
    player.match(routing.flow, run);
    if (routing.stuck.empty()) continue;
    Mask side = make_mask(net.size(), routing.stuck);
    const CutMeasure cut = measure(rest.network, side);
    if (!cut.is_sparse(bound)) continue;
    if (cut.inside > cut.outside) {
      for (auto& flag : side) flag ^= 1U;
    }
    rest.remove(side);
    trimmed = false, calm = 0;
    const CutMeasure all = measure(net, rest.removed);
    if (all.inside > options.balance * (all.inside + all.outside)) return {rest.removed, false};
  }
}

}  // namespace faircut::detail
