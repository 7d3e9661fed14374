// A graph and its family, laid out so that every pass of a round only gathers.
//
// Each set is a row. A vertex's row lists its neighbours, and a larger set's row lists its
// children. Rows are sorted by height and then by length, and stored in blocks of eight, column by
// column: the sliced format of Kreutzer, Hager, Wellein, Fehske and Bishop ("A Unified Sparse
// Matrix Data Format for Efficient General Sparse Matrix-Vector Multiplication on Modern Processors
// with Wide SIMD Units"). An edge is kept at both ends, which compute the same flow with opposite
// signs. So no two lanes or threads write to one place, and no sum's order depends on how many
// there are.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <faircut/fair/detail/float_graph.hpp>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/run.hpp>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut::detail {

struct Layout {
  using Row = std::int32_t;
  using Slot = std::uint32_t;
  static constexpr Row block = 8;
  static constexpr Slot no_slot = std::numeric_limits<Slot>::max();
  static constexpr std::size_t slots_in_piece = 8192;

  Row rows = 0;  // then come a row of zeros, the source and the sink
  std::vector<Row> row_of_set;
  std::vector<Row> parent;
  std::vector<float> inverse_boundary;  // 0 where no edge leaves
  // For each height, the rows at which its pieces of work begin, and the row where it ends.
  std::vector<std::vector<Row>> levels;

  std::vector<Slot> first_slot;                  // of each block
  BigVector<Row> entry;                          // of each slot; padding points to the row of zeros
  BigVector<float> capacity;                     // of each slot of a vertex
  BigVector<std::array<Slot, 2>> slots_of_edge;  // at u and at v; none at a terminal
  std::vector<std::uint8_t> sets_crossed;        // by each edge

  [[nodiscard]] Row zero() const { return rows; }
  [[nodiscard]] Row source() const { return rows + 1; }
  [[nodiscard]] Row sink() const { return rows + 2; }
  [[nodiscard]] Row vertex_rows() const { return levels.front().back(); }

  Layout(const FloatGraph& graph, const Run& run) {
    const LaminarFamily& family = graph.family;
    std::vector<std::int32_t> length(family.size());
    std::vector<double> boundary(family.size());
    sets_crossed.resize(graph.edges.size());
    for (std::size_t e = 0; e < graph.edges.size(); ++e) {
      check_now_and_then(run, e);
      const double weight = graph.capacity[e];
      if (weight == 0) continue;
      int crossed = 0;
      family.for_each_crossed(graph.edges[e],
                              [&](SetId set) { boundary[set] += weight, ++crossed; });
      sets_crossed[e] = static_cast<std::uint8_t>(crossed);
      for (const Vertex end : {graph.edges[e].u, graph.edges[e].v}) {
        if (end < graph.inner) ++length[end];
      }
    }
    place_rows(family, length);
    run.check();
    fill_slots(graph, boundary, run);
  }

 private:
  void place_rows(const LaminarFamily& family, std::vector<std::int32_t>& length) {
    std::vector<std::uint8_t> height(family.size());
    std::vector<std::vector<std::pair<std::int32_t, SetId>>> by_height(1);
    for (SetId set = 0; set < family.size(); ++set) {
      if (height[set] == by_height.size()) by_height.emplace_back();
      by_height[height[set]].emplace_back(length[set], set);
      const SetId above = family.parent[set];
      if (above < 0) continue;
      ++length[above];
      height[above] = std::max<std::uint8_t>(height[above], height[set] + 1);
    }
    row_of_set.resize(family.size());
    std::size_t slots = 0;
    for (const auto& sets : by_height) {
      std::vector<Row>& pieces = levels.emplace_back(1, rows);
      std::size_t piece_began = slots;
      for (const SetId set : longest_first(sets)) {
        if (rows % block == 0) {
          if (slots - piece_began >= slots_in_piece) pieces.push_back(rows), piece_began = slots;
          first_slot.push_back(static_cast<Slot>(slots));
          slots += std::size_t{block} * length[set];
        }
        row_of_set[set] = rows++;
      }
      rows = (rows + block - 1) / block * block;
      pieces.push_back(rows);
    }
    if (slots >= no_slot)
      throw std::invalid_argument("the graph has too many edges for a fair cut");
    first_slot.push_back(static_cast<Slot>(slots));
  }

  // A stable counting sort, which keeps neighbours near each other.
  static std::vector<SetId> longest_first(const std::vector<std::pair<std::int32_t, SetId>>& sets) {
    std::int32_t longest = 0;
    for (const auto& [length, set] : sets) longest = std::max(longest, length);
    std::vector<std::int32_t> next(static_cast<std::size_t>(longest) + 2);
    for (const auto& [length, set] : sets) ++next[longest - length + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<SetId> sorted(sets.size());
    for (const auto& [length, set] : sets) sorted[next[longest - length]++] = set;
    return sorted;
  }

  void fill_slots(const FloatGraph& graph, const std::vector<double>& boundary, const Run& run) {
    entry.assign(first_slot.back(), zero());
    capacity.assign(first_slot[vertex_rows() / block], 0);
    parent.assign(rows, zero());
    inverse_boundary.resize(rows);
    std::vector<Slot> next(row_of_set.size());
    for (std::size_t set = 0; set < next.size(); ++set) {
      const Row row = row_of_set[set];
      next[set] = first_slot[row / block] + row % block;
      if (boundary[set] > 0) inverse_boundary[row] = static_cast<float>(1 / boundary[set]);
    }
    const auto append = [&](SetId set, Row listed) {
      entry[next[set]] = listed;
      return std::exchange(next[set], next[set] + block);
    };
    for (SetId set = 0; set < graph.family.size(); ++set) {
      const SetId above = graph.family.parent[set];
      if (above < 0) continue;
      append(above, row_of_set[set]);
      parent[row_of_set[set]] = row_of_set[above];
    }
    const auto add_arc = [&](Vertex from, Vertex to, double weight) {
      if (from >= graph.inner || weight == 0) return no_slot;
      const Slot slot =
          append(from, to < graph.inner ? row_of_set[to] : source() + to - graph.inner);
      capacity[slot] = static_cast<float>(weight);
      return slot;
    };
    slots_of_edge.resize(graph.edges.size());
    for (std::size_t e = 0; e < graph.edges.size(); ++e) {
      check_now_and_then(run, e);
      const auto [u, v] = graph.edges[e];
      slots_of_edge[e] = {add_arc(u, v, graph.capacity[e]), add_arc(v, u, graph.capacity[e])};
    }
  }
};

}  // namespace faircut::detail
