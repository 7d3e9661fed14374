// Numbers the vertices of a file that names them. Names that are all whole numbers become numbers;
// one that would not be written back the same, such as 007, makes them all text.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/run.hpp>
#include <faircut/io/detail/rows.hpp>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace faircut::detail::io {

inline std::optional<std::int64_t> plain_number(Text name) {
  const Text digits = name.substr(name.starts_with('-') ? 1 : 0);
  if (!all_digits(digits) || (digits[0] == '0' && name.size() > 1)) return std::nullopt;
  return to_whole(name);
}

// Distinct texts, numbered in order of appearance.
class NameTable {
 public:
  Vertex operator[](Text name) {
    if (2 * names_.size() >= slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(std::hash<Text>{}(name));
    for (std::size_t at = hash;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.vertex < 0) {
        if (size() == max_vertices) {
          throw FormatError("more vertices than the limit of " + std::to_string(max_vertices));
        }
        slot = {hash, size()};
        names_.emplace_back(name);
      }
      if (slot.hash == hash && names_[slot.vertex] == name) return slot.vertex;
    }
  }

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(names_.size()); }
  [[nodiscard]] std::vector<std::string> release() {
    slots_ = std::vector<Slot>();
    return std::exchange(names_, {});
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Vertex vertex = -1;
  };

  void grow() {
    std::vector<Slot> larger(std::max<std::size_t>(64, 2 * slots_.size()));
    for (const Slot slot : slots_) {
      if (slot.vertex < 0) continue;
      std::size_t at = slot.hash;
      while (larger[at & (larger.size() - 1)].vertex >= 0) ++at;
      larger[at & (larger.size() - 1)] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_;
  std::vector<std::string> names_;
};

// Gives the vertices these distinct names, in this order.
inline void set_names(Rows& rows, std::vector<std::string> names) {
  rows.num_vertices = static_cast<Vertex>(names.size());
  for (const std::string& name : names) {
    const auto number = plain_number(name);
    if (!number) {
      rows.numbers.clear();
      rows.names = std::move(names);
      return;
    }
    rows.numbers.push_back(*number);
  }
}

inline bool all_distinct(const std::vector<std::string>& names) {
  NameTable table;
  return std::ranges::all_of(
      names, [&, next = 0](Text name) mutable { return !name.empty() && table[name] == next++; });
}

// The vertices of an edge list. While every name is a small number, an end is stored as that
// number, and no table is needed.
class OccurringNames {
 public:
  static constexpr std::int64_t small = 1'000'000'000;

  OccurringNames(Rows& rows, const Run& run) : rows_(&rows), run_(&run) {}

  [[nodiscard]] bool are_small_numbers() const { return small_; }

  void add_row(Text u, Text v, std::int64_t line) {
    if (small_) {
      const std::int64_t a = plain_number(u).value_or(-1);
      const std::int64_t b = plain_number(v).value_or(-1);
      if (std::min(a, b) >= 0 && std::max(a, b) < small) {
        rows_->add(static_cast<Vertex>(a), static_cast<Vertex>(b), line);
        return;
      }
      use_table();
    }
    const Vertex first = table_[u];
    rows_->add(first, table_[v], line);
  }

  // Whole numbers are sorted, and other names stay in order of appearance.
  void finish() {
    if (small_ && rank_small_numbers()) return;
    if (small_) use_table();
    std::vector<std::string> names = table_.release();
    std::vector<std::pair<std::int64_t, Vertex>> sorted;
    for (const std::string& name : names) {
      const auto number = whole_value(name);
      if (!number) {
        set_names(*rows_, std::move(names));
        return;
      }
      sorted.emplace_back(*number, static_cast<Vertex>(sorted.size()));
    }
    std::ranges::sort(sorted, [&](const auto& a, const auto& b) { return run_->check(), a < b; });
    std::vector<Vertex> rank(sorted.size());
    std::vector<std::int64_t>& numbers = rows_->numbers;
    for (const auto& [number, vertex] : sorted) {
      if (numbers.empty() || numbers.back() != number) numbers.push_back(number);
      rank[vertex] = static_cast<Vertex>(numbers.size() - 1);
    }
    rows_->num_vertices = static_cast<Vertex>(numbers.size());
    renumber([&](Vertex v) { return rank[v]; });
  }

 private:
  // Tables of floats write the vertex 3 as 3.0 or 3.000e+00.
  static std::optional<std::int64_t> whole_value(Text name) {
    if (!name.ends_with(".0") && !contains(name.substr(1), '+')) return plain_number(name);
    const double value = to_real(name).value_or(0.5);
    if (!(std::abs(value) < 0x1p53) || value != std::floor(value)) return std::nullopt;
    return static_cast<std::int64_t>(value);
  }

  template <class Map>
  void renumber(const Map& map) {
    for (Edge& edge : rows_->edges) {
      run_->check();
      edge = {map(edge.u), map(edge.v)};
    }
  }

  void use_table() {
    small_ = false;
    renumber([&](Vertex number) { return table_[std::to_string(number)]; });
  }

  // By a bit for each number, unless they lie too far apart.
  bool rank_small_numbers() {
    const std::size_t most_words = (2 * rows_->edges.size()) + 1024;
    std::vector<std::uint64_t> seen;
    Vertex largest = -1;
    for (const auto [u, v] : rows_->edges) {
      run_->check();
      if (std::max(u, v) > largest) [[unlikely]] {
        largest = std::max(u, v);
        if (static_cast<std::size_t>(largest) / 64 >= most_words) return false;
        seen.resize((largest / 64) + 1);
      }
      seen[u >> 6] |= std::uint64_t{1} << (u & 63);
      seen[v >> 6] |= std::uint64_t{1} << (v & 63);
    }
    std::vector<Vertex> before(seen.size());
    std::vector<std::int64_t>& numbers = rows_->numbers;
    for (std::size_t w = 0; w < seen.size(); ++w) {
      before[w] = static_cast<Vertex>(numbers.size());
      for (std::uint64_t bits = seen[w]; bits != 0; bits &= bits - 1) {
        numbers.push_back(static_cast<std::int64_t>(64 * w) + std::countr_zero(bits));
      }
    }
    rows_->num_vertices = static_cast<Vertex>(numbers.size());
    if (numbers.empty() || largest - numbers[0] + 1 == rows_->num_vertices) {
      const auto first = static_cast<Vertex>(numbers.empty() ? 0 : numbers[0]);
      rows_->first_number = first;
      numbers = std::vector<std::int64_t>();
      if (first != 0) renumber([&](Vertex v) { return v - first; });
    } else {
      renumber([&](Vertex v) {
        return before[v >> 6] + std::popcount(seen[v >> 6] & ((std::uint64_t{1} << (v & 63)) - 1));
      });
    }
    return true;
  }

  Rows* rows_;
  const Run* run_;
  NameTable table_;
  bool small_ = true;
};

}  // namespace faircut::detail::io
