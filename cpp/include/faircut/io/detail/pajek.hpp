// Pajek: "*Vertices n" with a line for each vertex that has a name, and then sections of edges or
// arcs, as rows "u v [weight]", as lists of neighbours, or as a matrix.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/names.hpp>
#include <faircut/io/detail/rows.hpp>
#include <string>
#include <utility>
#include <vector>

namespace faircut::detail::io {

class PajekParser {
 public:
  PajekParser(Lines& lines, const ReadOptions& options, Rows& rows)
      : lines_(lines), rows_(rows), weighted_(options.weighted) {}

  void parse() {
    for (Text line; lines_.next_content(line, "%#");) {
      if (line[0] == '*') {
        end_section();
        start_section(line);
      } else if (section_ == vertices) {
        add_name(line);
      } else if (section_ == pairs) {
        add_pair(line);
      } else if (section_ == lists) {
        add_list(line);
      } else if (section_ == matrix) {
        add_matrix_entries(line);
      } else if (section_ == none) {
        lines_.fail("expected *Vertices, not " + shown(line));
      }
    }
    end_section();
    if (!has_vertices_) throw FormatError("there is no *Vertices line");
    if (!has_edges_) lines_.fail("there is no *Edges or *Arcs line: is the file cut off?");
    // A matrix does not say whether it is directed.
    if (rows_.listing == Listing::directed && !has_arcs_) rows_.listing = Listing::unknown;
    name_the_vertices();
  }

 private:
  enum Section : std::uint8_t { none, vertices, pairs, lists, matrix, other };

  void start_section(Text line) {
    const Text key = take_word(line);
    arcs_ = is_one_of(key, {"*arcs", "*arcslist", "*matrix"});
    if (is_one_of(key, {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"})) {
      section_ = other;
    } else if (same_word(key, "*network")) {
      section_ = none;
    } else if (same_word(key, "*vertices")) {
      if (section_ == other) return;
      if (std::exchange(has_vertices_, true)) lines_.fail("the file holds a second network");
      rows_.num_vertices = static_cast<Vertex>(header_count(take_word(line), "vertices", lines_));
      section_ = vertices;
    } else if (arcs_ || is_one_of(key, {"*edges", "*edgeslist"})) {
      if (!has_vertices_) lines_.fail("expected *Vertices before " + shown(key));
      has_edges_ = true;
      section_ = is_one_of(key, {"*edges", "*arcs"}) ? pairs : lists;
      if (same_word(key, "*matrix")) section_ = matrix;
    } else {
      lines_.fail("unknown section " + shown(key));
    }
    section_line_ = lines_.number();
    entries_ = 0;
  }

  void end_section() const {
    const std::int64_t n = rows_.num_vertices;
    if (section_ == matrix) check_count(n * n, entries_, "matrix entries", section_line_);
  }

  void add_name(Text line) {
    const Vertex v = numbered_vertex(take_word(line), rows_, lines_);
    line = trim(line);
    if (!line.starts_with('"')) {
      names_.emplace_back(v, first_word(line));
      return;
    }
    std::string name;
    std::size_t at = 1;
    for (; at < line.size() && line[at] != '"'; ++at) {
      const bool escaped =
          line.substr(at).starts_with("\\\"") && contains(line.substr(at + 2), '"');
      name += line[escaped ? ++at : at];
    }
    if (at == line.size()) lines_.fail("a quote is not closed");
    names_.emplace_back(v, std::move(name));
  }

  void mark_row() {
    rows_.set_kind(arcs_);
    has_arcs_ = has_arcs_ || (arcs_ && section_ != matrix);
  }

  void add_pair(Text line) {
    Text rest = line;
    take_word(rest);
    take_word(rest);
    // Drawing options, such as "c Blue", may stand where the weight would.
    const Text third = first_word(rest);
    const bool is_option = !to_real(third) && !trim(rest).substr(third.size()).empty() &&
                           to_lower(third[0]) >= 'a' && to_lower(third[0]) <= 'z';
    add_numbered_row(line, weighted_ && !third.empty() && !is_option, rows_, lines_);
    mark_row();
  }

  void add_list(Text line) {
    const Vertex u = numbered_vertex(take_word(line), rows_, lines_);
    for (Text word = take_word(line); !word.empty(); word = take_word(line)) {
      rows_.add(u, numbered_vertex(word, rows_, lines_), lines_.number());
      mark_row();
    }
  }

  void add_matrix_entries(Text line) {
    const auto n = static_cast<std::size_t>(rows_.num_vertices);
    for (Text word = take_word(line); !word.empty(); word = take_word(line), ++entries_) {
      if (!to_real(word)) lines_.fail("expected a number, not " + shown(word));
      if (entries_ >= n * n || to_real(word) == 0.0) continue;
      const auto u = static_cast<Vertex>(entries_ / n);
      const auto v = static_cast<Vertex>(entries_ % n);
      rows_.add(u, v, lines_.number());
      mark_row();
      if (weighted_) {
        rows_.set_weight(word, lines_.number(), std::to_string(u + 1), std::to_string(v + 1));
      }
    }
  }

  void name_the_vertices() {
    if (std::ranges::all_of(names_, [](const auto& n) { return n.second.empty(); })) return;
    if (std::ssize(names_) == rows_.num_vertices) {
      std::vector<std::string> names(names_.size());
      for (auto& [v, name] : names_) names[v] = std::move(name);
      if (all_distinct(names)) {
        set_names(rows_, std::move(names));
        return;
      }
    }
    rows_.notes.emplace_back("some names are missing or repeated, so vertices go by their numbers");
  }

  Lines& lines_;
  Rows& rows_;
  bool weighted_;
  Section section_ = none;
  std::int64_t section_line_ = 0;
  std::size_t entries_ = 0;  // of a matrix, so far
  bool arcs_ = false;        // this section's rows have a direction
  bool has_vertices_ = false;
  bool has_edges_ = false;
  bool has_arcs_ = false;
  std::vector<std::pair<Vertex, std::string>> names_;
};

}  // namespace faircut::detail::io
