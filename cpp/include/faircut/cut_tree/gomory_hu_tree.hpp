// The exact Gomory-Hu tree, by Gusfield's n - 1 flows.
#pragma once

#include <faircut/cut_tree/cut_tree.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>

namespace faircut {

template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, std::span<const Vertex> terminals,
                          const Run& run = {}) {
  detail::check_vertices(g, terminals, "terminal");
  if (terminals.empty()) return {{}, {}, {}};
  std::vector<Vertex> parent(g.num_vertices(), terminals[0]);
  std::vector<W> value(g.num_vertices());
  detail::FlowEngine<W> engine(g);
  for (const Vertex s : terminals.subspan(1)) {
    const Vertex t = parent[s];
    value[s] = engine.solve({&s, 1}, {&t, 1}, run);
    const detail::Mask& side = engine.source_side();
    for (Vertex v = 0; v < g.num_vertices(); ++v) {
      if (v != s && side[v] != 0 && parent[v] == t) parent[v] = s;
    }
    if (side[parent[t]] != 0) {
      parent[s] = parent[t], parent[t] = s;
      std::swap(value[s], value[t]);
    }
  }
  std::vector<Edge> edges;
  std::vector<W> weights;
  for (const Vertex s : terminals.subspan(1))
    edges.push_back({s, parent[s]}), weights.push_back(value[s]);
  for (const Vertex s : terminals) parent[s] = s;
  return {edges, weights, parent, {"gusfield", {{"max_flows", std::ssize(edges)}}}};
}

template <WholeWeight W>
CutTree<W> gomory_hu_tree(const Graph<W>& g, const Run& run = {}) {
  std::vector<Vertex> all(g.num_vertices());
  std::iota(all.begin(), all.end(), 0);
  return gomory_hu_tree(g, all, run);
}

}  // namespace faircut
