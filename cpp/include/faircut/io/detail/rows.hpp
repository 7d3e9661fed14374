// What every parser makes of its file: the rows as they stand, before directions are folded.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/edge.hpp>
#include <faircut/io/detail/growth.hpp>
#include <faircut/io/detail/lines.hpp>
#include <faircut/io/detail/text.hpp>
#include <faircut/io/detail/weights.hpp>
#include <faircut/io/options.hpp>
#include <string>
#include <vector>

namespace faircut::detail::io {

// What the input says of its own rows.
enum class Listing : std::uint8_t {
  undirected,  // each is an edge
  unknown,
  both_ways,  // each edge should come in both directions
  directed,
};

// The line of each row. Only the rows that break the pattern of the rows before are stored.
class LineMap {
 public:
  [[gnu::always_inline]] void add(std::size_t row, std::int64_t line) {
    if (!runs_.empty()) {
      Run& last = runs_.back();
      if (row == last.row + 1) last.step = line - last.line;
      if (line == last.line_of(row)) return;
    }
    runs_.push_back({row, line, 0});
  }

  [[nodiscard]] std::int64_t operator[](std::size_t row) const {
    const auto after = std::ranges::upper_bound(runs_, row, {}, &Run::row);
    return after == runs_.begin() ? 0 : (after - 1)->line_of(row);
  }

 private:
  struct Run {
    std::size_t row;
    std::int64_t line;
    std::int64_t step;

    [[nodiscard]] std::int64_t line_of(std::size_t r) const {
      return line + step * static_cast<std::int64_t>(r - row);
    }
  };
  std::vector<Run> runs_;
};

struct Rows {
  std::string format;
  Vertex num_vertices = 0;
  // Vertex v is called names[v], or else numbers[v], or else first_number + v.
  std::vector<std::string> names;
  std::vector<std::int64_t> numbers;
  std::int64_t first_number = 1;

  std::vector<Edge> edges;
  Weights weights;
  LineMap lines;
  Listing listing = Listing::unknown;
  std::vector<bool> is_edge;  // in a mixed file, the rows that are edges and not arcs

  std::vector<Vertex> sources, sinks, terminals;
  std::vector<std::string> notes;   // what was done
  std::vector<std::string> doubts;  // what was guessed

  [[nodiscard]] std::string label(Vertex v) const {
    if (!names.empty()) return shown(names[v]);
    return std::to_string(numbers.empty() ? first_number + v : numbers[v]);
  }

  // Then no pair comes in both directions.
  [[nodiscard]] bool point_one_way() const {
    return std::ranges::all_of(edges, [](Edge e) { return e.u <= e.v; }) ||
           std::ranges::all_of(edges, [](Edge e) { return e.u >= e.v; });
  }

  [[noreturn, gnu::noinline]] static void refuse_more(std::int64_t line) {
    throw FormatError("more rows than the limit of " + std::to_string(max_edges), line);
  }

  [[gnu::always_inline]] void add(Vertex u, Vertex v, std::int64_t line) {
    if (std::ssize(edges) == max_edges) refuse_more(line);
    lines.add(edges.size(), line);
    append(edges, {u, v});
  }

  // For the row that was added last.
  void set_weight(Text text, std::int64_t line, Text u, Text v) {
    weights.pad(edges.size() - 1);
    const char* const fault = text.empty() ? "" : weights.add(text, line);
    if (fault == nullptr) return;
    const std::string pair =
        "(" + std::string(trim(u).substr(0, 40)) + ", " + std::string(trim(v).substr(0, 40)) + ")";
    throw FormatError((text.empty() ? "the edge " + pair + " has no weight"
                                    : "the weight " + shown(text) + " of " + pair + " " + fault) +
                          "; weight=None ignores weights",
                      line);
  }

  // For the row that was added last, in a format where each row says what it is.
  void set_kind(bool arc) {
    if (edges.size() == 1 || arc) listing = arc ? Listing::directed : Listing::undirected;
    is_edge.push_back(!arc);
  }
};

// A count in a header. It is checked, and nothing is ever allocated on its word.
inline std::int64_t header_count(Text word, const char* what, const Lines& lines) {
  if (!all_digits(word)) {
    lines.fail(std::string("expected the number of ") + what + ", not " + shown(word));
  }
  static_assert(max_vertices == max_edges);
  const std::int64_t count = to_whole(word).value_or(max_vertices + 1);
  if (count > max_vertices) {
    lines.fail("the header claims " + shown(word) + " " + what + ", and the limit is " +
               std::to_string(max_vertices));
  }
  return count;
}

inline void check_count(std::int64_t claimed, std::size_t found, const char* what,
                        std::int64_t header_line) {
  if (static_cast<std::size_t>(claimed) == found) return;
  throw FormatError("the header promises " + std::to_string(claimed) + " " + what +
                        ", but the file holds " + std::to_string(found) +
                        (found < static_cast<std::size_t>(claimed) ? ": is it cut off?" : ""),
                    header_line);
}

// In a format that numbers its vertices from 1.
inline Vertex numbered_vertex(Text word, const Rows& rows, const Lines& lines) {
  const std::int64_t number = to_whole(word).value_or(0);
  if (number < 1 || number > rows.num_vertices) {
    lines.fail("expected a vertex from 1 to " + std::to_string(rows.num_vertices) + ", not " +
               (word.empty() ? "the end of the line" : shown(word)));
  }
  return static_cast<Vertex>(number - 1);
}

// Takes "u v" off `rest`, and then a weight if `weighted`.
inline void add_numbered_row(Text& rest, bool weighted, Rows& rows, const Lines& lines) {
  const Text u = take_word(rest);
  const Text v = take_word(rest);
  const Vertex first = numbered_vertex(u, rows, lines);
  rows.add(first, numbered_vertex(v, rows, lines), lines.number());
  if (weighted) rows.set_weight(take_word(rest), lines.number(), u, v);
}

inline void expect_end(Text rest, const Lines& lines) {
  if (!trim(rest).empty())
    lines.fail("unexpected " + shown(trim(rest)) + " at the end of the line");
}

}  // namespace faircut::detail::io
