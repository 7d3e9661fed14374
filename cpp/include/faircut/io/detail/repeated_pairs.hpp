// Finds the rows that join the same two vertices. One hash table over all rows would miss the
// cache at every step, so the rows are first dealt by hash into buckets that each fit in it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <vector>

namespace faircut::detail::io {

struct PairRow {
  Edge edge;
  EdgeId row;
};

inline std::uint64_t pair_key(Edge e) {
  return (static_cast<std::uint64_t>(std::min(e.u, e.v)) << 32U) |
         static_cast<std::uint64_t>(std::max(e.u, e.v));
}

inline std::uint64_t pair_hash(Edge e) {
  const std::uint64_t x = pair_key(e) * 0x9E3779B97F4A7C15U;
  return (x ^ (x >> 32U)) * 0xD6E8FEB86659FD93U;
}

// Calls visit(rows) for each pair that two or more of the rows with counts(row) share, with those
// rows in rising order. The pairs come in no useful order.
template <class Counts, class Visit>
void for_each_repeated_pair(std::span<const Edge> edges, const Counts& counts, const Visit& visit,
                            const Run& run) {
  const std::size_t buckets = std::bit_ceil(std::min<std::size_t>(edges.size() >> 14U, 1024) + 1);
  const auto bucket = [&](Edge e) { return (pair_hash(e) >> 52U) & (buckets - 1); };
  const auto m = static_cast<EdgeId>(edges.size());
  std::vector<std::size_t> ends(buckets);
  for (EdgeId e = 0; e < m; ++e) {
    run.check();
    if (counts(e)) ++ends[bucket(edges[e])];
  }
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), std::size_t{0});
  BigVector<PairRow> dealt(edges.size());
  for (EdgeId e = 0; e < m; ++e) {
    run.check();
    if (counts(e)) dealt[ends[bucket(edges[e])]++] = {edges[e], e};
  }

  std::vector<EdgeId> table;     // the latest place of each pair
  std::vector<EdgeId> previous;  // the place before it of the same pair
  std::vector<std::size_t> repeated;
  std::vector<PairRow> group;
  for (std::size_t b = 0, begin = 0; b < buckets; begin = ends[b++]) {
    const std::span<const PairRow> rows(dealt.data() + begin, ends[b] - begin);
    table.assign(std::bit_ceil((3 * rows.size()) + 1), -1);
    previous.resize(rows.size());
    repeated.clear();
    const std::size_t mask = table.size() - 1;
    for (EdgeId i = 0; i < std::ssize(rows); ++i) {
      run.check();
      const std::uint64_t key = pair_key(rows[i].edge);
      std::size_t at = (pair_hash(rows[i].edge) >> 20U) & mask;
      while (table[at] >= 0 && pair_key(rows[table[at]].edge) != key) at = (at + 1) & mask;
      if (table[at] >= 0 && previous[table[at]] < 0) repeated.push_back(at);
      previous[i] = table[at];
      table[at] = i;
    }
    for (const std::size_t at : repeated) {
      group.clear();
      for (EdgeId i = table[at]; i >= 0; i = previous[i]) group.push_back(rows[i]);
      std::ranges::reverse(group);
      visit(std::span<const PairRow>(group));
    }
  }
}

}  // namespace faircut::detail::io
