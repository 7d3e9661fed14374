// The order in which the terminals of a pass take their turns.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/edge.hpp>
#include <numeric>
#include <span>
#include <vector>

namespace faircut::detail {

// An extreme set around a terminal, and its cut.
template <class Cap>
struct Claim {
  Cap value;
  std::vector<Vertex> side;  // its terminal first
  std::int64_t effort = 0;   // the work that has gone into it

  // Ties fall at random: in any order that follows the graph, sinks would all lie on one side.
  friend bool operator<(const Claim& a, const Claim& b) {
    return a.value != b.value ? a.value < b.value : Random::mix(a.side[0]) < Random::mix(b.side[0]);
  }
};

// Orders terminals by falling degree. Equals come in random rounds of growing size, which spreads
// the first sinks out, and within a round in order, which is kind to the cache.
template <class Cap>
void order_turns(std::vector<Vertex>& terminals, std::span<const Cap> degree, std::uint64_t seed) {
  constexpr int rounds = 16;
  const auto round = [&](Vertex v) {
    return std::countr_zero(Random::mix(seed + v) | (1U << 30U)) / 2;
  };
  Cap top = 0;
  for (const Vertex v : terminals) top = std::max(top, degree[v]);
  if (top >= std::ssize(terminals) / 4) {
    struct Turn {
      Cap degree;
      int round;
      Vertex v;
    };
    std::vector<Turn> turns;
    turns.reserve(terminals.size());
    for (const Vertex v : terminals) turns.push_back({degree[v], round(v), v});
    std::ranges::sort(turns, [](const Turn& a, const Turn& b) {
      if (a.degree != b.degree) return a.degree > b.degree;
      return a.round != b.round ? a.round > b.round : a.v < b.v;
    });
    std::ranges::transform(turns, terminals.begin(), &Turn::v);
    return;
  }
  const auto key = [&](Vertex v) {
    return static_cast<std::size_t>(top - degree[v]) * rounds + (rounds - 1 - round(v));
  };
  std::vector<Vertex> next((static_cast<std::size_t>(top) + 1) * rounds + 1);
  for (const Vertex v : terminals) ++next[key(v) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const Vertex v : std::vector(terminals)) terminals[next[key(v)]++] = v;
}

}  // namespace faircut::detail
