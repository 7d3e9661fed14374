// Fills in a laminar family: the children of each set are grouped by matching
// (matching_family.hpp), so that few sets have many children. A further set can only make an
// estimate better.
#pragma once

#include <algorithm>
#include <faircut/fair/detail/laminar_family.hpp>
#include <faircut/fair/detail/matching_family.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <utility>
#include <vector>

namespace faircut::detail {

// A vertex for each set. Each edge joins the two largest sets that it leaves, which are siblings.
template <WholeWeight W>
Graph<W> sibling_graph(const Graph<W>& g, const LaminarFamily& family, const Run& run) {
  std::vector<Edge> edges(g.edges().begin(), g.edges().end());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    check_now_and_then(run, e);
    Edge& top = edges[e];
    family.for_each_crossed(g.edge(e), [&](SetId set) {
      if (set == family.parent[top.u]) top.u = set;
      if (set == family.parent[top.v]) top.v = set;
    });
  }
  return {family.size(), std::move(edges), {g.weights().begin(), g.weights().end()}};
}

// Each set of `family` is connected.
template <WholeWeight W>
LaminarFamily refine(const Graph<W>& g, const LaminarFamily& family, const Run& run) {
  const LaminarFamily groups =
      matching_family(sibling_graph(g, family, run), family.size(), 1, run);
  std::vector<SetId> owner = family.parent;  // the set among whose children a group was made
  owner.resize(groups.size());
  std::vector<Vertex> size = family.totals(std::vector<Vertex>(family.leaves, 1));
  size = groups.totals(std::move(size));
  for (SetId set = 0; set < groups.size(); ++set) {
    if (groups.parent[set] >= 0) owner[groups.parent[set]] = owner[set];
  }
  // The group of all a set's children is that set again.
  const auto is_kept = [&](SetId set) {
    return set < family.size() || groups.parent[set] >= 0 || owner[set] < 0;
  };
  std::vector<SetId> order(groups.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](SetId set) { return !is_kept(set); });
  std::ranges::stable_sort(order, {}, [&](SetId set) { return size[set]; });
  std::vector<SetId> number(groups.size());
  for (SetId i = 0; i < std::ssize(order); ++i) number[order[i]] = i;
  LaminarFamily refined{family.leaves};
  for (const SetId set : order) {
    const SetId group = groups.parent[set];
    const SetId above = group >= 0 && is_kept(group) ? group : owner[set];
    refined.parent.push_back(above < 0 ? -1 : number[above]);
  }
  return refined;
}

}  // namespace faircut::detail
