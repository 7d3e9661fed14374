// A minimum cut between two terminals that has much of the graph on both sides.
//
// Where the cut tree is deep, a pass peels off only the cuts nearest to its pivot, while the cut
// between two random terminals tends to lie in the middle.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/cut_tree/detail/followers.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/graph.hpp>
#include <optional>
#include <span>

namespace faircut::detail {

template <WholeWeight W>
struct BalancedCut {
  W value;
  Mask side;  // of the coarse graph
};

// Tries random pairs of terminals, within a few flows' work. With no sign that the tree is `deep`,
// it gives up sooner.
template <WholeWeight W>
std::optional<BalancedCut<W>> balanced_cut(const Graph<W>& g, const Followers<W>& coarse,
                                           const Mask& is_terminal, FlowEngine<W>& engine,
                                           bool deep, Random random, const Run& run) {
  const Vertex n = g.num_vertices();
  const std::span<const W> degree = coarse.graph.degrees();
  // The largest degree of a sample, in case most terminals are leaves of the tree.
  const auto draw = [&](int sample) {
    Vertex best = -1;
    for (int i = 0; i < sample || (best < 0 && i < 64); ++i) {
      const Vertex v = coarse.group[random.below(n)];
      if (is_terminal[coarse.leader[v]] != 0 && (best < 0 || degree[v] > degree[best])) best = v;
    }
    return best;
  };

  // For each edge. A flow past a hub can take far more.
  const std::int64_t steps_per_try = deep ? 256 : 96;
  engine.load(coarse.graph, run);
  BalancedCut<W> best{};
  Vertex balance = 0;
  const double shrinkage = (g.num_edges() + 1.0) / (coarse.graph.num_edges() + 1.0);
  const double tries = std::min(deep ? 3 * shrinkage : shrinkage, 16.0);
  for (int i = 0; i < tries && balance < n / 8; ++i) {
    const Vertex s = draw(1 << (i % 3 * 2));
    const Vertex t = draw(1 << (i % 3 * 2));
    if (s < 0 || t < 0 || s == t) continue;
    FlowWork work(run, steps_per_try * g.num_edges());
    W value = 0;
    try {
      value = engine.solve_within({&s, 1}, {&t, 1}, work);
    } catch (const OutOfSteps&) {
      engine = {};
      break;
    }
    const Mask& side = engine.source_side(run);
    Vertex inside = 0;
    for (Vertex v = 0; v < std::ssize(side); ++v) inside += side[v] * coarse.size[v];
    if (std::min(inside, n - inside) <= balance) continue;
    balance = std::min(inside, n - inside);
    best = {value, side};
  }
  if (balance <= n / 16) return std::nullopt;
  return best;
}

}  // namespace faircut::detail
