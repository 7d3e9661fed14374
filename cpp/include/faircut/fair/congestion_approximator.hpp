// A congestion approximator: few cuts that tell how hard any demand is to route.
//
// A set's net demand must cross its boundary, so their ratio is a lower bound on the congestion of
// every flow. Over a well-chosen laminar family the largest ratio is near the truth (Li, Nanongkai,
// Panigrahi and Saranurak, "Near-Linear Time Approximations for Cut Problems via Fair Cuts",
// Theorem 3.1).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <faircut/fair/detail/laminar_family.hpp>
#include <faircut/fair/detail/matching_family.hpp>
#include <faircut/fair/detail/racke_family.hpp>
#include <faircut/fair/detail/refine_family.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {

enum class Hierarchy : std::uint8_t {
  racke,     ///< Top down, by cut-matching and expander decomposition.
  matching,  ///< Bottom up, by heavy-edge matching: far faster, and what fair_cut uses.
};

/// At most 2n sets. Set v, for v below num_vertices, is vertex v alone.
struct CongestionApproximator {
  Vertex num_vertices = 0;
  std::vector<std::int32_t> parent{};  ///< The next larger set, which comes later, or -1.
  std::vector<double> boundary{};      ///< The real weight that leaves each set.
  Stats stats{};

  /// Effect: the vertices of each set, rising.
  /// Cost: O(n) times the depth.
  [[nodiscard]] std::vector<std::vector<Vertex>> sets() const {
    std::vector<std::vector<Vertex>> members(parent.size());
    for (Vertex v = 0; v < num_vertices; ++v) {
      for (std::int32_t set = v; set >= 0; set = parent[set]) members[set].push_back(v);
    }
    return members;
  }

  /// Effect: a lower bound on the congestion of routing `demand`, each vertex's net outflow. It is
  ///   infinite if a component's demands do not cancel. Demands that cancel to 1e-9 count as 0.
  /// Throws: std::invalid_argument unless each vertex has a finite demand, and they add up to 0.
  /// Cost: O(n).
  [[nodiscard]] double congestion(std::span<const double> demand) const {
    if (std::ssize(demand) != num_vertices)
      throw std::invalid_argument("each vertex needs one demand");
    struct Sum {
      double net = 0, gross = 0;
      [[nodiscard]] bool cancels() const { return std::abs(net) <= 1e-9 * gross; }
    };
    std::vector<Sum> sums(parent.size());
    for (Vertex v = 0; v < num_vertices; ++v) {
      if (!std::isfinite(demand[v]))
        throw std::invalid_argument("the demand of " + detail::name(v) + " is not finite");
      sums[v] = {demand[v], std::abs(demand[v])};
    }
    Sum all;
    double worst = 0;
    for (std::size_t set = 0; set < sums.size(); ++set) {
      Sum& above = parent[set] < 0 ? all : sums.at(parent[set]);
      above.net += sums[set].net, above.gross += sums[set].gross;
      if (!sums[set].cancels()) worst = std::max(worst, std::abs(sums[set].net) / boundary[set]);
    }
    if (!all.cancels()) throw std::invalid_argument("the demands must add up to 0");
    return worst;
  }
};

/// Effect: a congestion approximator of `g`. It never overestimates; how far it underestimates is
///   measured, not bounded.
/// Cost: for Hierarchy::racke, an expander decomposition at each of O(log(total / least weight))
///   levels; for Hierarchy::matching, O(m log n).
template <WholeWeight W>
CongestionApproximator congestion_approximator(const Graph<W>& g,
                                               Hierarchy hierarchy = Hierarchy::racke,
                                               const Run& run = {}) {
  Stats stats{hierarchy == Hierarchy::racke ? "racke" : "matching"};
  detail::LaminarFamily family;
  if (hierarchy == Hierarchy::racke) {
    const double first_share = detail::conductance_estimate(g, run);
    detail::RackeBuilder builder(detail::make_network(g), first_share);
    family = detail::refine(g, builder.build(stats, run), run);
  } else {
    family = detail::matching_family(g, g.num_vertices(), 1, run);
  }
  std::vector<double> boundary;
  for (const W weight : detail::boundaries(g, family, run))
    boundary.push_back(g.scale().to_real(weight));
  return {g.num_vertices(), std::move(family.parent), std::move(boundary), std::move(stats)};
}

}  // namespace faircut
