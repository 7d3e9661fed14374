// Graphs from real or infinite weights, in the narrowest whole type that holds them.
//
// Every double is a whole multiple of a power of two, so the largest power that divides all the
// weights serves as the unit and nothing is rounded. Only when the total then passes 2^124 is the
// unit made coarser. An infinite weight becomes one more than the sum of the finite ones: a cut
// through it then loses to every finite cut.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/graph.hpp>
#include <limits>
#include <span>
#include <stdexcept>
#include <utility>
#include <variant>
#include <vector>

namespace faircut {

/// Pass it to an algorithm with std::visit, and read values back with g.scale().to_real.
using AnyGraph = std::variant<Graph<std::int64_t>, Graph<Int128>>;

namespace detail {

// `units(e)` is edge e's finite weight, and 0 for the edges in `uncuttable`.
template <class Units>
AnyGraph narrowest_graph(Vertex n, std::vector<Edge> edges, const Units& units,
                         std::span<const EdgeId> uncuttable, int exponent) {
  const std::size_t m = edges.size();
  Int128 finite = 0;
  for (std::size_t e = 0; e < m; ++e) finite += units(e);
  const auto build = [&]<WholeWeight W>(Scale<W> scale) -> AnyGraph {
    std::vector<W> weights(m);
    for (std::size_t e = 0; e < m; ++e) weights[e] = static_cast<W>(units(e));
    if (!uncuttable.empty()) scale.infinite = static_cast<W>(finite + 1);
    for (const EdgeId e : uncuttable) weights[e] = scale.infinite;
    return Graph<W>(n, std::move(edges), std::move(weights), scale);
  };
  const Int128 total = finite + (finite + 1) * static_cast<Int128>(uncuttable.size());
  if (total <= max_total_weight<std::int64_t>) return build(Scale<std::int64_t>{exponent});
  return build(Scale<Int128>{exponent});
}

// The exponent of the lowest set bit of a positive, finite double.
inline int lowest_bit(double x) {
  const auto bits = std::bit_cast<std::uint64_t>(x);
  const int biased = static_cast<int>(bits >> 52U);
  return std::max(biased, 1) - 1075 + std::countr_zero(bits | (std::uint64_t{1} << 52U));
}

template <class Number>
void check_weights(Vertex n, std::span<const Edge> edges, std::span<const Number> weights) {
  check_graph_size(n, edges.size());
  if (weights.size() != edges.size()) throw std::invalid_argument("each edge needs one weight");
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (weights[e] >= 0) continue;
    throw std::invalid_argument(name(static_cast<EdgeId>(e), edges[e]) +
                                (weights[e] < 0 ? " has a negative weight" : " has a NaN weight"));
  }
}

}  // namespace detail

/// Effect: the graph with these whole weights. The edges in `uncuttable` are infinite.
/// Throws: std::invalid_argument for a negative weight; std::overflow_error for a finite total of
///   2^63 or more.
/// Cost: O(m).
inline AnyGraph make_graph(Vertex num_vertices, std::vector<Edge> edges,
                           std::span<const std::int64_t> weights,
                           std::span<const EdgeId> uncuttable = {}) {
  detail::check_weights(num_vertices, edges, weights);
  std::vector<bool> infinite(edges.size());
  for (const EdgeId e : uncuttable) infinite.at(e) = true;
  const auto units = [&](std::size_t e) { return infinite[e] ? 0 : weights[e]; };
  Int128 total = 0;
  for (std::size_t e = 0; e < edges.size(); ++e) total += units(e);
  if (total > std::numeric_limits<std::int64_t>::max()) {
    throw std::overflow_error("whole weights must add up to less than 2^63; pass them as floats");
  }
  return detail::narrowest_graph(num_vertices, std::move(edges), units, uncuttable, 0);
}

/// Effect: the graph with these real weights, which may be infinite. No positive weight becomes 0.
///   `rounded` receives the edges whose weight moved by more than a relative 1e-9.
/// Throws: std::invalid_argument for a negative or NaN weight; std::overflow_error for a finite
///   total that no double holds.
/// Cost: O(m).
inline AnyGraph make_graph(Vertex num_vertices, std::vector<Edge> edges,
                           std::span<const double> weights,
                           std::vector<EdgeId>* rounded = nullptr) {
  detail::check_weights(num_vertices, edges, weights);
  std::vector<EdgeId> uncuttable;
  double total = 0;
  int exponent = std::numeric_limits<int>::max();
  for (EdgeId e = 0; e < std::ssize(weights); ++e) {
    if (std::isinf(weights[e])) {
      uncuttable.push_back(e);
    } else if (weights[e] > 0) {
      total += weights[e];
      exponent = std::min(exponent, detail::lowest_bit(weights[e]));
    }
  }
  if (std::isinf(total)) throw std::overflow_error("the weights add up to more than a float holds");
  if (total == 0) {
    exponent = 0;
  } else {
    // The factor covers the error of the sum, and weights that are rounded up.
    const int total_bits = std::ilogb(std::max(total, 0x1p-1000) * 0.5001) + 2;
    const auto spare_bits = static_cast<int>(std::bit_width(uncuttable.size()));
    exponent = std::max(exponent, total_bits + spare_bits - 124);
  }
  const auto units = [&](std::size_t e) -> Int128 {
    if (weights[e] == 0 || std::isinf(weights[e])) return 0;
    const double whole = std::max(1.0, std::nearbyint(std::ldexp(weights[e], -exponent)));
    return whole < 0x1p62 ? static_cast<std::int64_t>(whole) : static_cast<Int128>(whole);
  };
  const double surely_fine = std::ldexp(1e9, exponent);
  for (EdgeId e = 0; rounded != nullptr && e < std::ssize(weights); ++e) {
    if (weights[e] >= surely_fine || std::isinf(weights[e])) continue;
    const double kept = std::ldexp(static_cast<double>(units(e)), exponent);
    if (std::abs(kept - weights[e]) > 1e-9 * weights[e]) rounded->push_back(e);
  }
  return detail::narrowest_graph(num_vertices, std::move(edges), units, uncuttable, exponent);
}

}  // namespace faircut
