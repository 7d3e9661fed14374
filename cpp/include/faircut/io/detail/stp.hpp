// SteinLib's STP, which PACE 2018 uses without its first line: sections from "SECTION name" to
// "END". The sections Graph and Terminals are read, and the others are passed over.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/rows.hpp>

namespace faircut::detail::io {

// Takes the first word off the next line of a section. It is empty at the section's end.
inline Text next_in_section(Lines& lines, Text& line) {
  if (!lines.next_content(line, "#")) lines.fail("a section has no END: is the file cut off?");
  const Text key = take_word(line);
  if (same_word(key, "section")) lines.fail("the section before this one has no END");
  return same_word(key, "end") ? Text() : key;
}

inline void parse_stp_graph(Lines& lines, bool weighted, Rows& rows) {
  std::int64_t promised = 0;
  std::int64_t count_line = 0;
  Text line;
  for (Text key; !(key = next_in_section(lines, line)).empty();) {
    if (is_one_of(key, {"e", "a"})) {
      add_numbered_row(line, weighted, rows, lines);
      rows.set_kind(same_word(key, "a"));
      if (weighted) expect_end(line, lines);
    } else if (same_word(key, "nodes")) {
      if (rows.num_vertices > 0) lines.fail("Nodes is given twice");
      rows.num_vertices = static_cast<Vertex>(header_count(take_word(line), "vertices", lines));
    } else if (is_one_of(key, {"edges", "arcs"})) {
      promised += header_count(take_word(line), "edges", lines);
      count_line = lines.number();
    } else if (!is_one_of(key, {"optimal", "obstacles"})) {
      lines.fail("expected Nodes, Edges, E or END, not " + shown(key));
    }
  }
  if (count_line > 0) check_count(promised, rows.edges.size(), "edges", count_line);
}

inline void parse_stp_terminals(Lines& lines, Rows& rows) {
  std::int64_t promised = 0;
  std::int64_t count_line = 0;
  std::size_t listed = 0;
  Text line;
  for (Text key; !(key = next_in_section(lines, line)).empty();) {
    if (is_one_of(key, {"t", "root"})) {
      rows.terminals.push_back(numbered_vertex(take_word(line), rows, lines));
      listed += same_word(key, "t") ? 1 : 0;
    } else if (same_word(key, "terminals")) {
      promised = header_count(take_word(line), "terminals", lines);
      count_line = lines.number();
    } else if (same_word(key, "tp")) {  // a vertex with a prize, which need not be reached
      ++listed;
    } else if (!same_word(key, "rootp")) {
      lines.fail("expected Terminals, T or END, not " + shown(key));
    }
  }
  if (count_line > 0) check_count(promised, listed, "terminals", count_line);
}

inline void parse_stp(Lines& lines, const ReadOptions& options, Rows& rows) {
  bool has_graph = false;
  for (Text line; lines.next_content(line, "#");) {
    const Text key = take_word(line);
    if (is_one_of(key, {"33D32945", "EOF"})) continue;
    if (!same_word(key, "section")) lines.fail("expected SECTION or EOF, not " + shown(key));
    if (same_word(first_word(line), "graph")) {
      if (has_graph) lines.fail("the file holds a second graph");
      has_graph = true;
      parse_stp_graph(lines, options.weighted, rows);
    } else if (same_word(first_word(line), "terminals")) {
      parse_stp_terminals(lines, rows);
    } else {
      while (!next_in_section(lines, line).empty()) {
      }
    }
  }
  if (!has_graph) throw FormatError("there is no SECTION Graph");
}

}  // namespace faircut::detail::io
