// A coarse graph that keeps the minimum cuts between its own vertices.
//
// An edge is *dominant* at an end if it has at least half of that end's degree. That end can follow
// the other in every cut between two other vertices. Long thin graphs, and those with weights of
// many magnitudes, are mostly held together by such edges.
#pragma once

#include <algorithm>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <vector>

namespace faircut::detail {

// Each vertex stands for a group, and is named by the one member that followed nobody.
template <WholeWeight W>
struct Followers {
  Graph<W> graph;
  std::vector<Vertex> leader, size;
  std::vector<Vertex> group;  // of each vertex of the first graph

  Followers(const Graph<W>& g, const Run& run)
      : graph(g), leader(g.num_vertices()), size(g.num_vertices(), 1) {
    std::iota(leader.begin(), leader.end(), 0);
    group = leader;
    while (follow(g.num_vertices() / fewest_groups + 1, run)) run.check();
  }

 private:
  // So that a cut near the middle is still to be had.
  static constexpr Vertex fewest_groups = 16;

  // Contracts dominant edges, from the tips inwards, so that a group which has reached `enough`
  // vertices can stay apart. Returns whether that was worth it.
  bool follow(Vertex enough, const Run& run) {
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
        ready = waiting[x] == 1;
        if (waiting[x] > 0) --waiting[x];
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
    graph = contract(graph, part, parts, run);
    return true;
  }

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

}  // namespace faircut::detail
