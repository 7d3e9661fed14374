// Between a Graph and the view that the local flows work in: checks on the way in, and results on
// the way out, all without a pass over the graph.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <faircut/flow/detail/local_view.hpp>
#include <faircut/flow/local_results.hpp>
#include <faircut/graph/graph.hpp>
#include <span>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

namespace faircut::detail {

// A supply that a caller added up from real weights may pass its limit by this factor.
inline constexpr double rounding_room = 1 + 1e-12;

template <WholeWeight W>
LocalView view_of(const Graph<W>& g) {
  if (g.scale().is_infinite(g.total_weight())) {
    throw std::invalid_argument("a local flow needs finite degrees, but some weight is inf");
  }
  const auto list_edges = [g](Vertex v, std::vector<Ground::Incident>& edges) {
    for (const auto [u, e] : g.adjacency()[v]) {
      edges.push_back({u, e, static_cast<double>(g.weight(e))});
    }
  };
  return LocalView({list_edges, [g](Vertex v) { return g.degrees()[v]; }, g.volume()});
}

inline void check_flow_limits(double capacity, std::int32_t height) {
  if (!(capacity > 0 && capacity <= 0x1p200)) {
    throw std::invalid_argument("capacity must be above 0 and at most 2^200");
  }
  if (height < 1) throw std::invalid_argument("height must be at least 1");
}

// The supply in whole-weight units, at the first vertices of an empty view.
template <WholeWeight W>
std::vector<double> enter_supply(const Graph<W>& g, std::span<const Supply> supply,
                                 LocalView& view) {
  std::vector<double> amounts;
  for (const auto& [v, amount] : supply) {
    check_vertices(g, {&v, 1}, "supply vertex");
    if (!(amount >= 0) || std::isinf(amount)) {
      throw std::invalid_argument("the supply at " + name(v) + " must be finite and at least 0");
    }
    if (amount > 0 && g.degrees()[v] == 0) {
      throw std::invalid_argument(name(v) + " has supply, but no edge");
    }
    if (view.enter(v) < std::ssize(amounts)) {
      throw std::invalid_argument("the supply names " + name(v) + " twice");
    }
    amounts.push_back(std::ldexp(amount, -g.scale().exponent));
  }
  return amounts;
}

template <WholeWeight W>
LocalCut<W> local_cut_of(const Graph<W>& g, std::vector<Vertex> side, Stats stats) {
  const std::unordered_set<Vertex> inside(side.begin(), side.end());
  LocalCut<W> cut{{.side = std::move(side), .stats = std::move(stats)}};
  W volume = 0;
  for (const Vertex v : cut.side) {
    volume += g.degrees()[v];
    for (const auto [u, e] : g.adjacency()[v]) {
      if (!inside.contains(u)) cut.edge_ids.push_back(e), cut.value += g.weight(e);
    }
  }
  std::ranges::sort(cut.side), std::ranges::sort(cut.edge_ids);
  const W smaller = std::min(volume, g.volume() - volume);
  cut.conductance = static_cast<double>(cut.value) / static_cast<double>(smaller);
  return cut;
}

// `held`, `flow` and `side` are a flow in the view, and its cut if it has one.
template <WholeWeight W>
LocalFlow<W> local_flow_of(const Graph<W>& g, const LocalView& view, std::vector<double> held,
                           std::span<const double> flow, std::vector<Vertex> side,
                           std::string method) {
  LocalFlow<W> result{.vertices = view.vertices(), .held = std::move(held)};
  result.stats.method = std::move(method);
  view.report(result.stats);
  for (double& amount : result.held) amount = std::ldexp(amount, g.scale().exponent);
  for (std::size_t e = 0; e < flow.size(); ++e) {
    if (flow[e] == 0) continue;
    const EdgeId id = view.edge_ids()[e];
    const bool same_way = g.edge(id).u == view.vertices()[view.network().edges[e].u];
    result.edge_ids.push_back(id);
    result.flow.push_back(std::ldexp(same_way ? flow[e] : -flow[e], g.scale().exponent));
  }
  if (!side.empty()) {
    result.outcome = FlowOutcome::cut;
    result.cut = local_cut_of(g, std::move(side), result.stats);
  }
  return result;
}

}  // namespace faircut::detail
