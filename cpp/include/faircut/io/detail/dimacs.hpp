// DIMACS and PACE: comments "c ...", one line "p KIND n m", and then a line for each edge. That is
// "a u v w" or "e u v" in DIMACS, and "u v" in PACE. "n v s" and "n v t" name a source and a sink.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/io/detail/rows.hpp>

namespace faircut::detail::io {

inline bool is_pace_kind(Text kind) {
  return is_one_of(kind, {"tw", "td", "tdp", "tww", "ds", "vc", "cep"});
}

inline bool is_dimacs_kind(Text kind) {
  return is_one_of(kind, {"max", "sp", "cut", "edge", "edges", "col"});
}

inline void parse_dimacs_node(Text line, bool is_flow, Rows& rows, const Lines& lines) {
  const Vertex v = numbered_vertex(take_word(line), rows, lines);
  const Text role = take_word(line);
  if (is_one_of(role, {"s", "t"})) {
    (same_word(role, "s") ? rows.sources : rows.sinks).push_back(v);
  } else if (is_flow) {
    lines.fail("expected s or t, not " + shown(role));
  }
}

inline void parse_dimacs(Lines& lines, const ReadOptions& options, Rows& rows) {
  Text line;
  if (!lines.next_content(line, "cC#%") || !same_word(take_word(line), "p")) {
    lines.fail("expected a line such as 'p edge 5 7' before all else");
  }
  const std::int64_t header_line = lines.number();
  const Text kind = take_word(line);
  const bool is_pace = is_pace_kind(kind);
  if (!is_pace && !is_dimacs_kind(kind)) {
    lines.fail("the problem " + shown(kind) + " is not one of max, sp, cut, edge and tw");
  }
  const bool is_flow = same_word(kind, "max");
  const bool needs_weight = is_one_of(kind, {"max", "sp", "cut"});
  rows.format = is_pace ? "pace" : "dimacs";
  rows.listing = is_pace ? Listing::undirected : Listing::unknown;
  if (is_flow) rows.listing = Listing::directed;
  rows.num_vertices = static_cast<Vertex>(header_count(take_word(line), "vertices", lines));
  const std::int64_t m = header_count(take_word(line), "edges", lines);

  while (lines.next_content(line, "cC#%")) {
    const Text tag = is_pace && is_digit(line[0]) ? "e" : take_word(line);
    if (is_one_of(tag, {"a", "e"})) {
      Text weight = line;
      take_word(weight);
      take_word(weight);
      const bool weighted = options.weighted && (needs_weight || !weight.empty());
      add_numbered_row(line, weighted, rows, lines);
      if (weighted) expect_end(line, lines);
    } else if (same_word(tag, "n")) {
      parse_dimacs_node(line, is_flow, rows, lines);
    } else if (!is_one_of(tag, {"v", "d", "x"})) {  // coordinates and a generator's parameters
      lines.fail("expected an edge, not a line that starts with " + shown(tag));
    }
  }
  // Some colouring files count an edge once and list it in both directions.
  const auto rising = std::ranges::count_if(rows.edges, [](Edge e) { return e.u < e.v; });
  if (!is_pace && !needs_weight && rising == m && std::ssize(rows.edges) == 2 * m) {
    rows.listing = Listing::both_ways;
  } else {
    check_count(m, rows.edges.size(), "edges", header_line);
  }
}

}  // namespace faircut::detail::io
