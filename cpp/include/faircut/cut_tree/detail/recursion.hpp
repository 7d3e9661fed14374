// The cut-tree recursion that splits off many sides at a time (Abboud et al., "Breaking the Cubic
// Barrier for All-Pairs Max-Flow", Algorithms 4 and 5; Algorithm 5 of the fair-cuts paper).
//
// A step gives disjoint sides of cuts. Each side becomes a problem of its own, with the rest of the
// graph contracted to a vertex x; what remains is one more problem, with each side contracted to a
// vertex y. The tree joins the terminal that x ends up with to the one that y ends up with. Since x
// and y are followed like any other vertex, problems can wait on a stack and nothing is combined.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <functional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
struct TreeProblem {
  Graph<W> graph;
  std::vector<Vertex> terminals;  // distinct
  int depth = 0;                  // how many times it was a side, and not what remained
  int failures = 0;               // the steps on this very problem that gave no side
};

// Given at least two terminals, returns disjoint sides. Each holds a terminal, and some terminal is
// in none. Their values are not read. With no side at all, the step is called again.
template <WholeWeight W>
using TreeStep = std::function<Sides<W>(const TreeProblem<W>&, Random&, Stats&, const Run&)>;

template <WholeWeight W>
class TreeRecursion {
 public:
  TreeRecursion(const Graph<W>& g, std::vector<Vertex> terminals)
      : num_vertices_(g.num_vertices()),
        num_joins_(std::ssize(terminals) - 1),
        owner_(g.num_vertices()) {
    const std::vector<Vertex> all = all_vertices(num_vertices_);
    add({{g, std::move(terminals)}, {all.begin(), all.end()}});
  }

  CutTree<W> solve(const TreeStep<W>& step, Stats stats, const Run& run) {
    Progress progress(run, num_joins_);
    Random random(run.seed);
    while (!stack_.empty()) {
      const Sides<W> sides = step(stack_.back().problem, random, stats, run.quiet());
      stats.add("steps");
      progress.advance(sides.count());
      if (sides.count() == 0) {
        ++stack_.back().problem.failures;
        continue;
      }
      const Task task = std::move(stack_.back());
      stack_.pop_back();
      divide(task, weigh_sides(task.problem.graph, sides.part, sides.count()), run);
    }
    progress.finish();
    std::vector<Edge> edges(weights_.size());
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = {owner_[x(i)], owner_[x(i) + 1]};
    owner_.resize(num_vertices_);
    return CutTree<W>(std::move(edges), std::move(weights_), std::move(owner_), std::move(stats));
  }

 private:
  // The graph's vertices, and then x and y of each tree edge in turn.
  using Id = std::uint32_t;

  struct Task {
    TreeProblem<W> problem;
    std::vector<Id> ids;  // of each vertex
  };

  [[nodiscard]] Id x(std::size_t tree_edge) const {
    return static_cast<Id>(num_vertices_ + (2 * tree_edge));
  }

  void add(Task task) {
    const std::vector<Vertex>& terminals = task.problem.terminals;
    if (terminals.size() > 1) return stack_.push_back(std::move(task));
    for (const Id id : task.ids) owner_[id] = static_cast<Vertex>(task.ids[terminals[0]]);
  }

  void divide(const Task& task, const Sides<W>& sides, const Run& run) {
    const Graph<W>& g = task.problem.graph;
    const Vertex k = sides.count();
    std::vector<std::vector<Id>> ids(k + 1);  // of each side, and then of what remains
    for (Vertex i = 0; i < k; ++i) {
      ids[i].push_back(x(weights_.size()));
      ids[k].push_back(x(weights_.size()) + 1);
      weights_.push_back(sides.values[i]);
    }
    owner_.resize(x(weights_.size()));

    std::vector<Vertex> local(g.num_vertices());  // in its own problem
    std::vector<Vertex> remaining(g.num_vertices());
    const auto home = [&](Vertex v) { return sides.part[v] < 0 ? k : sides.part[v]; };
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      local[v] = static_cast<Vertex>(ids[home(v)].size());
      ids[home(v)].push_back(task.ids[v]);
      remaining[v] = home(v) == k ? local[v] : home(v);
    }
    std::vector<std::vector<Vertex>> terminals(k + 1);
    for (const Vertex t : task.problem.terminals) terminals[home(t)].push_back(local[t]);

    std::vector<std::vector<Edge>> edges(k);
    std::vector<std::vector<W>> weights(k);
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      const auto keep = [&](Vertex u, Vertex other_end) {
        if (home(u) == k || terminals[home(u)].size() < 2) return;
        edges[home(u)].push_back({local[u], other_end});
        weights[home(u)].push_back(g.weight(e));
      };
      const auto [u, v] = g.edge(e);
      if (home(u) == home(v)) {
        keep(u, local[v]);
      } else {
        keep(u, 0), keep(v, 0);
      }
    }

    // The sides go on top, so that few graphs are held at a time.
    const auto size = [&](Vertex i) { return static_cast<Vertex>(ids[i].size()); };
    const int depth = task.problem.depth;
    add({{contract(g, remaining, size(k), run), std::move(terminals[k]), depth},
         std::move(ids[k])});
    for (Vertex i = 0; i < k; ++i) {
      const Graph<W> side(size(i), std::move(edges[i]), std::move(weights[i]), g.scale());
      add({{side, std::move(terminals[i]), depth + 1}, std::move(ids[i])});
    }
  }

  Vertex num_vertices_;
  std::int64_t num_joins_;
  std::vector<Vertex> owner_;  // the terminal of each id
  std::vector<W> weights_;     // of each tree edge
  std::vector<Task> stack_;
};

// The tree over `terminals`, which may repeat. `stats` names the method, and gains its counts.
template <WholeWeight W>
CutTree<W> recursive_cut_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                              const TreeStep<W>& step, Stats stats, const Run& run) {
  std::vector<Vertex> distinct = distinct_vertices(g, terminals, "terminal");
  if (g.num_vertices() == 0) return CutTree<W>({}, {}, {}, std::move(stats));
  if (distinct.empty()) throw std::invalid_argument("a cut tree needs at least one terminal");
  return TreeRecursion<W>(g, std::move(distinct)).solve(step, std::move(stats), run);
}

}  // namespace faircut::detail
