// The usual graph takes over the rows' own arrays, and nothing is copied.
#pragma once

#include <cstdint>
#include <faircut/graph/graph.hpp>
#include <faircut/io/detail/growth.hpp>
#include <faircut/io/detail/rows.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace faircut::detail::io {

// Nothing, and the rows stay, unless the weights are whole, finite and of a total that fits.
inline std::optional<Graph<std::int64_t>> take_plain_graph(Rows& rows) {
  if (!rows.weights.real.empty()) return std::nullopt;
  std::vector<std::int64_t>& weights = rows.weights.whole;
  std::int64_t room = max_total_weight<std::int64_t>;
  for (const std::int64_t weight : weights) {
    if (weight == Weights::infinite || weight > room) return std::nullopt;
    room -= weight;
  }
  reserve_big(weights, rows.edges.size());
  weights.resize(rows.edges.size(), 1);
  return Graph<std::int64_t>(rows.num_vertices, std::move(rows.edges), std::move(weights));
}

}  // namespace faircut::detail::io
