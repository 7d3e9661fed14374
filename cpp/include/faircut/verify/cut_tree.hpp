// Checks a Gomory-Hu tree.
//
// First every tree edge's cut is weighed, all at once: an edge of the graph crosses the cuts on
// the tree path between its ends, so it adds its weight at both ends and takes it twice from their
// lowest common ancestor, and a cut's weight is the sum over a subtree. That proves every value
// of the tree to be a real cut's. Then a maximum flow between the ends of each tree edge proves its
// cut least, and all other pairs follow, as λ(u, v) is at least the least λ along any path.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/verify/detail/claims.hpp>
#include <faircut/verify/error.hpp>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace faircut {
namespace detail {

// A tree hung from a root, with heavy paths for lowest common ancestors.
struct RootedTree {
  std::vector<Vertex> order, parent, depth, top;  // `order` has parents first
  std::vector<EdgeId> up;                         // the edge to the parent

  RootedTree(Vertex n, std::span<const Edge> edges, Vertex root)
      : order{root}, parent(n, -1), depth(n), top(n, root), up(n, -1) {
    const Adjacency adjacency(n, edges);
    parent[root] = root;
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const auto [v, e] : adjacency[order[i]]) {
        if (parent[v] >= 0) continue;
        parent[v] = order[i], up[v] = e, depth[v] = depth[order[i]] + 1;
        order.push_back(v);
      }
    }
    std::vector<Vertex> size(n, 1);
    for (std::size_t i = order.size(); --i > 0;) size[parent[order[i]]] += size[order[i]];
    for (const Vertex v : order) top[v] = 2 * size[v] > size[parent[v]] ? top[parent[v]] : v;
  }

  [[nodiscard]] Vertex common_ancestor(Vertex a, Vertex b) const {
    while (top[a] != top[b]) {
      if (depth[top[a]] < depth[top[b]]) std::swap(a, b);
      a = parent[top[a]];
    }
    return depth[a] < depth[b] ? a : b;
  }
};

// Returns the number of terminals.
template <WholeWeight W>
Vertex check_tree_ends(const Graph<W>& g, const CutTree<W>& tree) {
  const std::vector<Vertex>& home = tree.assignment();
  if (std::ssize(home) != g.num_vertices()) throw VerificationError("the tree is of another graph");
  const auto is_terminal = [&](Vertex v) { return g.has_vertex(v) && home[v] == v; };
  Vertex terminals = 0;
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    if (!is_terminal(home[v])) throw VerificationError(name(v) + " is assigned to no terminal");
    if (home[v] == v) ++terminals;
  }
  if (std::ssize(tree.edges()) != std::max(terminals - 1, 0) ||
      !std::ranges::all_of(tree.edges(),
                           [&](Edge e) { return is_terminal(e.u) && is_terminal(e.v); })) {
    throw VerificationError("the edges do not form a tree on the terminals");
  }
  return terminals;
}

template <WholeWeight W>
std::vector<W> weigh_tree_cuts(const Graph<W>& g, const CutTree<W>& tree, const Run& run) {
  const Vertex terminals = check_tree_ends(g, tree);
  if (terminals == 0) return {};
  const std::vector<Vertex>& home = tree.assignment();
  const RootedTree rooted(g.num_vertices(), tree.edges(), home[0]);
  if (std::ssize(rooted.order) != terminals) throw VerificationError("the tree is not connected");
  std::vector<W> below(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    const Vertex a = home[g.edge(e).u];
    const Vertex b = home[g.edge(e).v];
    below[a] += g.weight(e), below[b] += g.weight(e);
    below[rooted.common_ancestor(a, b)] -= 2 * g.weight(e);
  }
  std::vector<W> weights(tree.edges().size());
  for (std::size_t i = rooted.order.size(); --i > 0;) {
    const Vertex v = rooted.order[i];
    weights[rooted.up[v]] = below[v];
    below[rooted.parent[v]] += below[v];
  }
  return weights;
}

}  // namespace detail

struct CutTreeCheck {
  double eps = 0;                           ///< Each cut may weigh 1 + eps times the least.
  double tolerance = 0;                     ///< Relative, for weights that passed through floats.
  std::optional<std::int64_t> max_flows{};  ///< Check only so many edges by a flow, at random.
};

/// Effect: checks that each tree edge's cut weighs what the tree says, and that it is a minimum cut
///   between the edge's ends.
/// Throws: VerificationError.
/// Cost: O(m log n), and a maximum flow for each tree edge that is checked.
template <WholeWeight W>
void verify_cut_tree(const Graph<W>& g, const CutTree<W>& tree, const CutTreeCheck& check = {},
                     const Run& run = {}) {
  const std::vector<W> weights = detail::weigh_tree_cuts(g, tree, run);
  const auto describe = [&](EdgeId e) {
    return "the cut of tree " + detail::name(e, tree.edges()[e]);
  };
  std::vector<EdgeId> chosen(weights.size());
  std::iota(chosen.begin(), chosen.end(), 0);
  for (const EdgeId e : chosen) {
    if (tree.weights()[e] == weights[e]) continue;
    detail::expect_equal(g, tree.weights()[e], weights[e], check.tolerance, describe(e));
  }
  if (check.max_flows && *check.max_flows < std::ssize(chosen)) {
    detail::Random(run.seed).shuffle(chosen);
    chosen.resize(std::max<std::int64_t>(*check.max_flows, 0));
  }

  detail::Progress progress(run, std::ssize(chosen));
  std::vector<std::optional<detail::FlowEngine<W>>> engines(detail::thread_count(run));
  detail::parallel_for(run, std::ssize(chosen), [&](std::int64_t i, int worker) {
    auto& engine = engines[worker];
    if (!engine) engine.emplace(g, run);
    const EdgeId e = chosen[i];
    const Edge ends = tree.edges()[e];
    const W least = engine->solve({&ends.u, 1}, {&ends.v, 1}, run.serial(), weights[e]);
    if (!detail::at_most(g, weights[e], least, check.eps + check.tolerance)) {
      throw VerificationError(describe(e) + " weighs " + detail::show(g, weights[e]) +
                              ", but the minimum is " + detail::show(g, least));
    }
    progress.advance();
  });
  progress.finish();
}

}  // namespace faircut
