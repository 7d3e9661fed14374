// A laminar family of vertex sets, as a forest, and the capacity that leaves each set.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

using SetId = std::int32_t;

// Set v, for v below `leaves`, is vertex v alone. A set comes before its parent. The graph's later
// vertices are terminals, which are in no set.
struct LaminarFamily {
  Vertex leaves = 0;
  std::vector<SetId> parent{};  // -1 for a root

  [[nodiscard]] SetId size() const { return static_cast<SetId>(parent.size()); }

  // Calls visit(set) for each set that holds just one end of the edge.
  template <class Visit>
  void for_each_crossed(Edge e, const Visit& visit) const {
    // As unsigned numbers, "no set" comes after all sets.
    auto a = static_cast<std::uint32_t>(e.u < leaves ? e.u : -1);
    auto b = static_cast<std::uint32_t>(e.v < leaves ? e.v : -1);
    while (a != b) {
      if (a > b) std::swap(a, b);
      visit(static_cast<SetId>(a));
      a = static_cast<std::uint32_t>(parent[a]);
    }
  }

  // From a number for each vertex to each set's total.
  template <class Number>
  [[nodiscard]] std::vector<Number> totals(std::vector<Number> values) const {
    values.resize(parent.size());
    for (SetId set = 0; set < size(); ++set) {
      if (parent[set] >= 0) values[parent[set]] += values[set];
    }
    return values;
  }
};

// Calls run.check() at every 65,536th step of a long loop.
inline void check_now_and_then(const Run& run, std::size_t step) {
  if (step % 65536 == 0) run.check();
}

template <WholeWeight W>
std::vector<W> boundaries(const Graph<W>& g, const LaminarFamily& family, const Run& run) {
  std::vector<W> boundary(family.size());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    check_now_and_then(run, e);
    family.for_each_crossed(g.edge(e), [&](SetId set) { boundary[set] += g.weight(e); });
  }
  return boundary;
}

}  // namespace faircut::detail
