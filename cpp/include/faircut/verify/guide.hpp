// Checks sparsifiers, guide trees, packings of Steiner trees and single-source cut values.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/cut_tree/guide_trees.hpp>
#include <faircut/cut_tree/sparsify.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/steiner/packing.hpp>
#include <faircut/verify/detail/claims.hpp>
#include <faircut/verify/error.hpp>
#include <faircut/verify/steiner_tree.hpp>
#include <numeric>
#include <span>
#include <string>
#include <vector>

namespace faircut {
namespace detail {

// The weights are real numbers, since the two graphs need not share their units.
template <WholeWeight W>
void check_reweighted_edges(const Graph<W>& g, std::span<const EdgeId> edge_ids,
                            std::span<const double> weights, double eps, const Run& run) {
  if (weights.size() != edge_ids.size()) throw VerificationError("each edge needs one weight");
  std::vector<double> degree(g.num_vertices());
  UnionFind joined(g.num_vertices());
  for (std::size_t i = 0; i < edge_ids.size(); ++i) {
    run.check();
    const EdgeId e = edge_ids[i];
    if (e <= (i == 0 ? -1 : edge_ids[i - 1]) || e >= g.num_edges()) {
      throw VerificationError("edge " + std::to_string(e) + " is unknown or out of order");
    }
    const Edge ends = g.edge(e);
    if (ends.u == ends.v || g.weight(e) == 0 || !(weights[i] > 0)) {
      throw VerificationError(name(e, ends) + " is a loop or weighs nothing, but was kept");
    }
    degree[ends.u] += weights[i], degree[ends.v] += weights[i];
    joined.unite(ends.u, ends.v);
  }
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    if (g.weight(e) == 0 || joined.find(g.edge(e).u) == joined.find(g.edge(e).v)) continue;
    throw VerificationError("no path is left between the ends of " + name(e, g.edge(e)));
  }
  for (Vertex v = 0; v < g.num_vertices(); ++v) {
    const double before = g.scale().to_real(g.degrees()[v]);
    const bool close =
        std::isfinite(before) && std::abs(degree[v] - before) <= (eps + 1e-9) * before;
    if (close || degree[v] == before) continue;
    throw VerificationError("the degree of " + name(v) + " has changed by more than eps");
  }
}

}  // namespace detail

/// Effect: checks that the edges are those of g that `edge_ids` names, that the components are
///   kept, and that each degree is within 1 ± eps, to a relative 1e-9. No other cut is checked.
/// Throws: VerificationError.
/// Cost: O(m).
template <WholeWeight W>
void verify_sparsifier(const Graph<W>& g, const guide::Sparsifier<W>& sparse, double eps,
                       const Run& run = {}) {
  std::vector<double> weights;
  for (const W w : sparse.graph.weights()) weights.push_back(sparse.graph.scale().to_real(w));
  detail::check_reweighted_edges(g, sparse.edge_ids, weights, eps, run);
  const auto ends = [&](EdgeId e) { return g.edge(e); };
  if (sparse.graph.num_vertices() != g.num_vertices() ||
      !std::ranges::equal(sparse.graph.edges(), sparse.edge_ids, {}, {}, ends)) {
    throw VerificationError("the sparsifier's graph is not the one that edge_ids names");
  }
}

/// Effect: checks that there is a tree, and that each joins the terminals and has no other leaf.
///   How often they cross the minimum cuts is not checked.
/// Throws: VerificationError.
/// Cost: O(n) for each tree.
template <WholeWeight W>
void verify_guide_trees(const Graph<W>& g, std::span<const Vertex> terminals,
                        const guide::GuideTrees& guides, const Run& run = {}) {
  if (guides.trees.empty()) throw VerificationError("there is no guide tree");
  for (const std::vector<EdgeId>& tree : guides.trees) {
    run.check();
    detail::check_tree_of_terminals(g, terminals, tree);
  }
}

/// Effect: checks, to a relative 1e-9, that each tree joins the terminals, that the values add up
///   to `value`, and that no edge carries more than its weight. It then looks for a cut that shows
///   the value to be at least λ(terminals) / (4 + eps). If `max_flows` flows find none and
///   terminals are left, that claim is not proved and passes.
/// Throws: VerificationError.
/// Cost: O(n) for each tree, and up to one maximum flow for each terminal.
template <WholeWeight W>
void verify_steiner_packing(const Graph<W>& g, std::span<const Vertex> terminals,
                            const guide::SteinerPacking& packing, double eps,
                            std::int64_t max_flows, const Run& run = {}) {
  constexpr double slack = 1 + 1e-9;
  if (packing.values.size() != packing.trees.size() ||
      !std::ranges::all_of(packing.values, [](double value) { return value >= 0; })) {
    throw VerificationError("each tree needs one value of at least 0");
  }
  std::vector<double> load(g.num_edges());
  for (std::size_t i = 0; i < packing.trees.size(); ++i) {
    run.check();
    detail::check_tree_of_terminals(g, terminals, packing.trees[i]);
    for (const EdgeId e : packing.trees[i]) load[e] += packing.values[i];
  }
  const double total = std::accumulate(packing.values.begin(), packing.values.end(), 0.0);
  if (!(total <= packing.value * slack && packing.value <= total * slack)) {
    throw VerificationError("the trees' values do not add up to the packing's");
  }
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    if (load[e] <= g.scale().to_real(g.weight(e)) * slack) continue;
    throw VerificationError(detail::name(e, g.edge(e)) + " carries more than its weight");
  }
  const auto proves = [&](W cut) { return g.scale().to_real(cut) <= (4 + eps) * total * slack; };
  std::vector<Vertex> order = detail::distinct_vertices(g, terminals, "terminal");
  if (std::ranges::any_of(order, [&](Vertex t) { return proves(g.degrees()[t]); })) return;
  detail::Random(run.seed).shuffle(order);
  detail::FlowEngine<W> engine(g, run);
  for (std::int64_t i = 1; i < std::ssize(order); ++i) {
    if (i > max_flows || proves(engine.solve({&order[i], 1}, {order.data(), 1}, run))) return;
  }
  throw VerificationError("the packing is worth less than the terminals' minimum cut over 4 + eps");
}

/// Effect: checks values[i] against a maximum flow between the source and terminals[i], for up to
///   `max_flows` random terminals: it must be equal if `exact`, and else at least as large.
/// Throws: VerificationError.
/// Cost: one maximum flow for each of those.
template <WholeWeight W>
void verify_single_source_cuts(const Graph<W>& g, Vertex source, std::span<const Vertex> terminals,
                               std::span<const W> values, bool exact, std::int64_t max_flows,
                               double tolerance = 0, const Run& run = {}) {
  detail::check_vertices(g, {&source, 1}, "source");
  detail::check_vertices(g, terminals, "terminal");
  if (values.size() != terminals.size() || std::ranges::count(terminals, source) > 0) {
    throw VerificationError("the terminals need one value each, and must leave out the source");
  }
  std::vector<std::size_t> order(terminals.size());
  std::iota(order.begin(), order.end(), 0);
  detail::Random(run.seed).shuffle(order);
  order.resize(std::clamp<std::int64_t>(max_flows, 0, std::ssize(order)));
  detail::FlowEngine<W> engine(g, run);
  for (const std::size_t i : order) {
    run.check();
    const W flow = engine.solve({&source, 1}, terminals.subspan(i, 1), run);
    if (!exact && values[i] >= flow) continue;
    detail::expect_equal(
        g, values[i], flow, tolerance,
        "the cut between " + detail::name(source) + " and " + detail::name(terminals[i]));
  }
}

}  // namespace faircut
