// Makes undirected edges of rows that may be arcs.
//
// Unasked, only two listings are taken as undirected: no pair comes in both directions, or every
// pair does, with equal totals. Anything else is refused, since sum, max and min give different
// cuts. A folded pair stands where its first row stood. Self-loops have no direction, and stay.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/run.hpp>
#include <faircut/graph/weight.hpp>
#include <faircut/io/detail/one_way.hpp>
#include <faircut/io/detail/repeated_pairs.hpp>
#include <faircut/io/detail/rows.hpp>
#include <functional>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut::detail::io {

class Folding {
 public:
  using Label = std::function<std::string(Vertex)>;

  Folding(Rows& rows, Label label, const Run& run)
      : rows_(rows),
        label_(std::move(label)),
        run_(run),
        m_(static_cast<EdgeId>(rows.edges.size())) {}

  // Throws FormatError unless the rows are undirected as they stand.
  void recognize() {
    if (rows_.listing == Listing::unknown &&
        (rows_.point_one_way() || surely_one_way(rows_.edges, run_))) {
      return;
    }
    state_.assign(m_, one_way);
    EdgeId two_way = m_;
    EdgeId unequal = m_;
    for_each_pair([&](std::span<const PairRow> pair) {
      const auto is_back = [&](const PairRow& r) { return r.edge.u != pair[0].edge.u; };
      if (std::ranges::none_of(pair, is_back)) return;
      for (const PairRow& r : pair) state_[r.row] = is_back(r) ? dropped : kept;
      two_way = std::min(two_way, pair[0].row);
      const bool equal = rows_.weights.real.empty()
                             ? whole_total(pair, true) == whole_total(pair, false)
                             : real_total(pair, true) == real_total(pair, false);
      if (!equal) unequal = std::min(unequal, pair[0].row);
    });
    EdgeId single = 0;
    while (single < m_ && !(is_arc(single) && state_[single] == one_way)) ++single;

    if (rows_.listing == Listing::directed) {
      const EdgeId shown_row = unequal < m_ ? unequal : std::min(single, two_way);
      if (shown_row == m_) refuse("the graph says that it is directed", m_);
      refuse("the graph says that it is directed, with arcs such as " + pair(shown_row), shown_row);
    }
    if (unequal < m_) {
      refuse("the edge " + pair(unequal) + " has a different weight in each direction", unequal);
    }
    if (single < m_ && two_way < m_) {
      refuse(pair(two_way) + " is listed in both directions, but " + pair(single) + " only in one",
             single);
    }
    if (single < m_ && rows_.listing == Listing::both_ways) {
      refuse("the edge " + pair(single) + " is listed in only one direction", single);
    }
    if (two_way == m_) return;
    remove_dropped();
    rows_.notes.emplace_back(
        "every pair is listed in both directions, and counts as one edge; directed=\"keep\" keeps "
        "both");
  }

  void fold(Directed how) {
    Weights& weights = rows_.weights;
    weights.pad(m_);
    state_.assign(m_, one_way);
    for_each_pair([&](std::span<const PairRow> pair) {
      const EdgeId first = pair[0].row;
      if (weights.real.empty()) {
        weights.whole[first] =
            narrow(combine(how, whole_total(pair, true), whole_total(pair, false)), first);
      } else {
        const double total = combine(how, real_total(pair, true), real_total(pair, false));
        const auto is_finite = [&](const PairRow& r) { return std::isfinite(weights.real[r.row]); };
        if (std::isinf(total) && std::ranges::all_of(pair, is_finite)) overflow(first);
        weights.real[first] = total;
      }
      for (const PairRow& r : pair) state_[r.row] = r.row == first ? kept : dropped;
    });
    if (how == Directed::min) zero_the_single_rows();
    remove_dropped();
  }

 private:
  enum State : std::uint8_t { one_way, kept, dropped };
  static constexpr Int128 infinite_total = Int128{1} << 100U;

  [[nodiscard]] bool is_arc(EdgeId e) const {
    return rows_.edges[e].u != rows_.edges[e].v && (rows_.is_edge.empty() || !rows_.is_edge[e]);
  }

  template <class Visit>
  void for_each_pair(const Visit& visit) const {
    for_each_repeated_pair(rows_.edges, [&](EdgeId e) { return is_arc(e); }, visit, run_);
  }

  // Of the rows in the direction of the first, or of the others.
  [[nodiscard]] Int128 whole_total(std::span<const PairRow> pair, bool forward) const {
    Int128 total = 0;
    for (const PairRow& r : pair) {
      if ((r.edge.u == pair[0].edge.u) != forward) continue;
      const std::int64_t weight = rows_.weights.whole.empty() ? 1 : rows_.weights.whole[r.row];
      if (weight == Weights::infinite) return infinite_total;
      total += weight;
    }
    return total;
  }

  // Added in rising order, so that the order of the rows does not change the total.
  double real_total(std::span<const PairRow> pair, bool forward) {
    terms_.clear();
    for (const PairRow& r : pair) {
      if ((r.edge.u == pair[0].edge.u) == forward) terms_.push_back(rows_.weights.real[r.row]);
    }
    std::ranges::sort(terms_);
    double total = 0;
    for (const double term : terms_) total += term;
    return total;
  }

  template <class Number>
  static Number combine(Directed how, Number a, Number b) {
    if (how == Directed::sum) return a + b;
    return how == Directed::max ? std::max(a, b) : std::min(a, b);
  }

  [[nodiscard]] std::int64_t narrow(Int128 total, EdgeId row) const {
    if (total >= infinite_total) return Weights::infinite;
    if (total > std::numeric_limits<std::int64_t>::max()) overflow(row);
    return static_cast<std::int64_t>(total);
  }

  void zero_the_single_rows() {
    bool any = false;
    for (EdgeId e = 0; e < m_; ++e) {
      if (state_[e] != one_way || !is_arc(e)) continue;
      any = true;
      if (rows_.weights.real.empty()) {
        rows_.weights.whole[e] = 0;
      } else {
        rows_.weights.real[e] = 0;
      }
    }
    if (any) rows_.notes.emplace_back("a pair that is listed in only one direction weighs 0");
  }

  void remove_dropped() {
    const auto compact = [&](auto& items) {
      std::size_t size = 0;
      for (std::size_t e = 0; e < items.size(); ++e) {
        if (state_[e] != dropped) items[size++] = items[e];
      }
      items.resize(size);
      run_.check();
    };
    compact(rows_.edges);
    compact(rows_.weights.whole);
    compact(rows_.weights.real);
  }

  [[nodiscard]] std::string pair(EdgeId row) const {
    return "(" + label_(rows_.edges[row].u) + ", " + label_(rows_.edges[row].v) + ")";
  }

  [[noreturn]] void overflow(EdgeId row) const {
    throw std::overflow_error("the weights of the pair in row " + std::to_string(row) +
                              " add up to more than their type holds");
  }

  [[noreturn]] void refuse(const std::string& cause, EdgeId row) const {
    throw FormatError(cause +
                          R"(; directed="sum", "max" or "min" folds the two directions into one )"
                          R"(edge, and "keep" makes each row an edge)",
                      row < m_ ? rows_.lines[row] : 0);
  }

  Rows& rows_;
  Label label_;
  const Run& run_;
  EdgeId m_;
  std::vector<State> state_;
  std::vector<double> terms_;
};

// Afterwards each row is an edge. `label` names a vertex in an error.
inline void make_undirected(Rows& rows, Directed how, Folding::Label label, const Run& run) {
  if (rows.listing != Listing::undirected && how != Directed::keep) {
    Folding folding(rows, std::move(label), run);
    how == Directed::refuse ? folding.recognize() : folding.fold(how);
  }
  rows.listing = Listing::undirected;
  rows.lines = {};
}

}  // namespace faircut::detail::io
