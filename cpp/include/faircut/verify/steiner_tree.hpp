// Checks a Steiner tree and its ratio. A minimum spanning tree of the terminals' distance graph is
// at most twice as long as the best Steiner tree, so a tree that is no longer is within that ratio.
#pragma once

#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/steiner/steiner_tree.hpp>
#include <faircut/verify/detail/claims.hpp>
#include <faircut/verify/error.hpp>
#include <functional>
#include <queue>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace faircut {
namespace detail {

// The edges must form one tree that holds the terminals, and has no other leaf.
template <WholeWeight W>
void check_tree_of_terminals(const Graph<W>& g, std::span<const Vertex> terminals,
                             std::span<const EdgeId> edge_ids) {
  check_vertices(g, terminals, "terminal");
  UnionFind joined(g.num_vertices());
  std::vector<Vertex> degree(g.num_vertices());
  for (const EdgeId e : edge_ids) {
    if (e < 0 || e >= g.num_edges()) {
      throw VerificationError("edge " + std::to_string(e) + " is unknown");
    }
    const Edge ends = g.edge(e);
    if (!joined.unite(ends.u, ends.v)) {
      throw VerificationError(name(e, ends) + " closes a cycle");
    }
    ++degree[ends.u], ++degree[ends.v];
  }
  for (const Vertex t : terminals) {
    if (joined.find(t) == joined.find(terminals[0])) continue;
    throw VerificationError("the tree does not join the terminals " + name(terminals[0]) + " and " +
                            name(t));
  }
  const Mask is_terminal = make_mask(g.num_vertices(), terminals);
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (degree[v] == 1 && is_terminal[v] == 0) {
      throw VerificationError("the leaf " + name(v) + " is not a terminal");
    }
  }
}

// That spanning tree's length, exactly, by balls that grow around all terminals at one speed and
// merge where they touch (Wu, Widmayer and Wong). An event's time is twice the radius.
template <WholeWeight W>
W distance_graph_tree(const Graph<W>& g, std::span<const Vertex> terminals, const Run& run) {
  using Event = std::tuple<W, bool, Vertex, Vertex>;  // time, whether two balls touch, from, to
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events;
  std::vector<W> radius(g.num_vertices(), -1);
  UnionFind balls(g.num_vertices());
  const auto reach = [&](Vertex v, W distance) {
    radius[v] = distance;
    for (const auto [x, e] : g.adjacency()[v]) {
      if (g.scale().is_infinite(g.weight(e))) continue;
      const W far = distance + g.weight(e);
      events.emplace(far + (radius[x] < 0 ? far : radius[x]), radius[x] >= 0, v, x);
    }
  };
  for (const Vertex t : terminals) {
    if (radius[t] < 0) reach(t, 0);
  }
  W total = 0;
  while (!events.empty()) {
    run.check();
    const auto [time, touching, from, to] = events.top();
    events.pop();
    if (touching) {
      if (balls.unite(from, to)) total += time;
    } else if (radius[to] < 0) {
      balls.unite(from, to);
      reach(to, time / 2);
    }
  }
  return total;
}

}  // namespace detail

/// Effect: checks that the edges are finite and form one tree, which holds every terminal and has
///   only terminals as leaves; that the value is its length, to a relative `tolerance`; and that it
///   is no longer than 1 + eps/2 times the spanning tree of the terminals' distances, to a relative
///   1e-9. That proves it within 2 + eps of the shortest.
/// Throws: VerificationError.
/// Cost: O(m log m).
template <WholeWeight W>
void verify_steiner_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                         const SteinerTree<W>& tree, double eps = 0, double tolerance = 0,
                         const Run& run = {}) {
  detail::check_tree_of_terminals(g, terminals, tree.edge_ids);
  W length = 0;
  for (const EdgeId e : tree.edge_ids) {
    if (g.scale().is_infinite(g.weight(e))) {
      throw VerificationError(detail::name(e, g.edge(e)) + " is infinite");
    }
    length += g.weight(e);
  }
  detail::expect_equal(g, tree.value, length, tolerance, "the tree's length");
  const W bound = detail::distance_graph_tree(g, terminals, run);
  if (static_cast<double>(length - bound) > (eps / 2 + 1e-9) * static_cast<double>(bound)) {
    throw VerificationError("the tree's length is " + detail::show(g, length) +
                            ", but shortest paths between terminals join them with " +
                            detail::show(g, bound));
  }
}

}  // namespace faircut
