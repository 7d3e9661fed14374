// A minimum cut between two terminals that has much of the graph on both sides.
//
// Where the cut tree is deep, a pass peels off only the cuts nearest to its pivot, while the cut
// between two random terminals tends to lie in the middle. Such graphs are mostly held together by
// *dominant* edges, those with at least half of an end's degree. That end can follow the other in
// every cut between two other vertices, so contracting them first leaves the flows little to do.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/graph.hpp>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
struct BalancedCut {
  W value;
  Mask side;
};

// Each vertex stands for a group, and is named by the one member that followed nobody.
template <WholeWeight W>
struct Followers {
  Graph<W> graph;
  std::vector<Vertex> leader, size;
  std::vector<Vertex> group;  // of each vertex of the first graph

  explicit Followers(const Graph<W>& g)
      : graph(g), leader(g.num_vertices()), size(g.num_vertices(), 1) {
    std::iota(leader.begin(), leader.end(), 0);
    group = leader;
  }

  // Contracts dominant edges, from the tips inwards, so that a group which has reached `enough`
  // vertices can stay apart. Returns whether that was worth it.
  bool follow(Vertex enough) {
    const Vertex n = graph.num_vertices();
    std::vector<Vertex> next = dominant_neighbors();
    std::vector<Vertex> waiting(n);  // for so many followers
    for (const Vertex x : next) {
      if (x >= 0) ++waiting[x];
    }
    std::vector<Vertex> grown = size;
    std::vector<Vertex> order;
    order.reserve(n);
    const auto walk = [&](Vertex v) {
      for (bool ready = true; ready;) {
        order.push_back(v), waiting[v] = -1;
        const Vertex x = next[v];
        if (x < 0) return;
        if (waiting[x] < 0 || grown[v] >= enough) {
          next[v] = -1;
        } else {
          grown[x] += grown[v];
        }
        ready = waiting[x] > 0 && --waiting[x] == 0;
        v = x;
      }
    };
    for (Vertex v = 0; v < n; ++v) {
      if (waiting[v] == 0) walk(v);
    }
    for (Vertex v = 0; v < n; ++v) {
      if (waiting[v] > 0) walk(v);  // a cycle: its last vertex finds v done, and leads
    }

    const auto parts = static_cast<Vertex>(std::ranges::count(next, -1));
    if (parts > n - n / 8 - 1) return false;
    std::vector<Vertex>& part = waiting;
    Vertex count = 0;
    for (Vertex v = 0; v < n; ++v) {
      if (next[v] < 0) leader[count] = leader[v], size[count] = grown[v], part[v] = count++;
    }
    leader.resize(parts), size.resize(parts);
    for (auto v = order.rbegin(); v != order.rend(); ++v) {
      if (next[*v] >= 0) part[*v] = part[next[*v]];
    }
    for (Vertex& p : group) p = part[p];
    graph = contract(graph, part, parts);
    return true;
  }

 private:
  [[nodiscard]] std::vector<Vertex> dominant_neighbors() const {
    const std::span<const W> degree = graph.degrees();
    std::vector<Vertex> next(graph.num_vertices(), -1);
    for (EdgeId e = 0; e < graph.num_edges(); ++e) {
      const auto [u, v] = graph.edge(e);
      if (2 * graph.weight(e) >= degree[u]) next[u] = v;
      if (2 * graph.weight(e) >= degree[v]) next[v] = u;
    }
    return next;
  }
};

// Tries random pairs of terminals, within a few flows' work. Requires a graph without loops.
template <WholeWeight W>
std::optional<BalancedCut<W>> balanced_cut(const Graph<W>& g, const Mask& is_terminal,
                                           FlowEngine<W>& engine, Random random, const Run& run) {
  const Vertex n = g.num_vertices();
  Followers<W> coarse(g);
  while (coarse.follow(n / 16 + 1)) run.check();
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

  engine.load(coarse.graph);
  BalancedCut<W> best{};
  Vertex balance = 0;
  const auto tries = std::min<std::int64_t>(
      3 * std::int64_t{g.num_edges()} / (coarse.graph.num_edges() + 1) + 1, 16);
  for (int i = 0; i < tries && balance < n / 3; ++i) {
    const Vertex s = draw(1 << (i % 3 * 2));
    const Vertex t = draw(1 << (i % 3 * 2));
    if (s < 0 || t < 0 || s == t) continue;
    const W value = engine.solve({&s, 1}, {&t, 1}, run);
    const Mask& side = engine.source_side(run);
    Vertex inside = 0;
    for (Vertex v = 0; v < std::ssize(side); ++v) inside += side[v] * coarse.size[v];
    if (std::min(inside, n - inside) <= balance) continue;
    balance = std::min(inside, n - inside);
    best = {value, side};
  }
  if (balance <= n / 16) return std::nullopt;
  Mask side(n);
  for (Vertex v = 0; v < n; ++v) side[v] = best.side[coarse.group[v]];
  return BalancedCut<W>{best.value, std::move(side)};
}

}  // namespace faircut::detail
