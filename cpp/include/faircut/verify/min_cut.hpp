// Checks global and Steiner minimum cuts, and the cut threshold.
//
// A cut with a terminal on each side parts the first terminal from some other. So flows from that
// terminal to each of the others prove a lower bound. Two vertices that an edge of that weight
// joins need no flow.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/verify/cut.hpp>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace faircut {

struct MinCutCheck {
  double eps = 0;                           ///< A cut may weigh 1 + eps times the least.
  double tolerance = 0;                     ///< Relative, for weights that passed through floats.
  std::optional<std::int64_t> max_flows{};  ///< Run only so many of the flows, chosen at random.
};

namespace detail {

// Calls body(item, engine) for each item, or for as many as `check` allows. True if it was all.
template <WholeWeight W>
bool sample_flows(const Graph<W>& g, std::vector<Vertex> items, const MinCutCheck& check,
                  const Run& run, const std::function<void(Vertex, FlowEngine<W>&)>& body) {
  const bool all = !check.max_flows || *check.max_flows >= std::ssize(items);
  if (!all) {
    Random(run.seed).shuffle(items);
    items.resize(std::max<std::int64_t>(*check.max_flows, 0));
  }
  Progress progress(run, std::ssize(items));
  std::vector<std::optional<FlowEngine<W>>> engines(thread_count(run));
  parallel_for(run, std::ssize(items), [&](std::int64_t i, int worker) {
    auto& engine = engines[worker];
    if (!engine) engine.emplace(g, run);
    body(items[i], *engine);
    progress.advance();
  });
  progress.finish();
  return all;
}

inline std::vector<Vertex> numbers_below(std::size_t count) {
  std::vector<Vertex> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

template <WholeWeight W>
struct LeastCut {
  W value;      // `limit`, or the weight of some lighter cut
  bool proved;  // that there is none lighter still
};

template <WholeWeight W>
LeastCut<W> least_cut_by_pairs(const Graph<W>& g, std::span<const Vertex> terminals, W limit,
                               const MinCutCheck& check, const Run& run) {
  for (const Vertex t : terminals) limit = std::min(limit, g.degrees()[t]);
  if (limit == 0) return {0, true};
  UnionFind connected(g.num_vertices());
  UnionFind joined(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    if (g.weight(e) > 0) connected.unite(g.edge(e).u, g.edge(e).v);
    if (g.weight(e) >= limit) joined.unite(g.edge(e).u, g.edge(e).v);
  }
  const Vertex first = terminals[0];
  std::vector<Vertex> others;
  for (const Vertex t : terminals) {
    if (connected.find(t) != connected.find(first)) return {0, true};
    if (joined.unite(t, first)) others.push_back(t);
  }
  std::vector<W> values(g.num_vertices(), limit);
  const bool all = sample_flows<W>(g, others, check, run, [&](Vertex t, FlowEngine<W>& engine) {
    values[t] = engine.solve({&t, 1}, {&first, 1}, run.serial(), limit);
  });
  return {std::ranges::min(values), all};
}

template <WholeWeight W>
void expect_least(const Graph<W>& g, W weight, W least, double eps, const std::string& what) {
  if (at_most(g, weight, least, eps)) return;
  throw VerificationError(what + " weighs " + show(g, weight) + ", but there is one of " +
                          show(g, least));
}

}  // namespace detail

/// Effect: checks the cut itself, that it has a terminal on each side, and that no such cut is
///   lighter by more than a factor of 1 + eps.
/// Throws: VerificationError; std::invalid_argument for an unknown terminal.
/// Cost: O(n + m), and at most one maximum flow for each terminal.
template <WholeWeight W>
void verify_min_cut(const Graph<W>& g, std::span<const Vertex> terminals, const Cut<W>& cut,
                    const MinCutCheck& check = {}, const Run& run = {}) {
  detail::check_vertices(g, terminals, "terminal");
  const W weight = verify_cut(g, cut, check.tolerance);
  const detail::Mask inside = detail::make_mask(g.num_vertices(), cut.side);
  if (std::ranges::all_of(terminals, [&](Vertex t) { return inside[t] == inside[terminals[0]]; })) {
    throw VerificationError("all the terminals are on one side of the cut");
  }
  const W least = detail::least_cut_by_pairs(g, terminals, weight, check, run).value;
  detail::expect_least(g, weight, least, check.eps, "the cut");
}

template <WholeWeight W>
void verify_min_cut(const Graph<W>& g, const Cut<W>& cut, const MinCutCheck& check = {},
                    const Run& run = {}) {
  verify_min_cut(g, detail::numbers_below(g.num_vertices()), cut, check, run);
}

/// Effect: checks that `vertices` are exactly the v with λ(source, v) <= threshold.
/// Throws: VerificationError; std::invalid_argument for an unknown vertex.
/// Cost: a maximum flow for each vertex that is checked.
template <WholeWeight W>
void verify_cut_threshold(const Graph<W>& g, Vertex source, typename Graph<W>::Weight threshold,
                          std::span<const Vertex> vertices, const MinCutCheck& check = {},
                          const Run& run = {}) {
  detail::check_vertices(g, {&source, 1}, "source");
  detail::check_vertices(g, vertices, "vertex");
  const detail::Mask listed = detail::make_mask(g.num_vertices(), vertices);
  if (listed[source] != 0) throw VerificationError("the source itself is listed");
  std::vector<Vertex> others = detail::numbers_below(g.num_vertices());
  std::erase(others, source);
  detail::sample_flows<W>(g, others, check, run, [&](Vertex v, detail::FlowEngine<W>& engine) {
    const W value = engine.solve({&v, 1}, {&source, 1}, run.serial());
    if ((value <= threshold) == (listed[v] != 0)) return;
    throw VerificationError(detail::name(v) + " is " + detail::show(g, value) +
                            "-connected to the source, but is " +
                            (listed[v] != 0 ? "listed" : "not listed"));
  });
}

}  // namespace faircut
