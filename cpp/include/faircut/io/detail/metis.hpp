// METIS: a line "n m [fmt [ncon]]", and then line i lists the neighbours of vertex i. The three
// digits of fmt say whether there are vertex sizes, vertex weights and edge weights.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/rows.hpp>
#include <optional>
#include <string>

namespace faircut::detail::io {

struct MetisLayout {
  std::int64_t skipped = 0;  // numbers before the first neighbour
  bool edge_weights = false;

  // From the header after "n m".
  static std::optional<MetisLayout> of(Text rest) {
    const Text fmt = take_word(rest);
    const Text ncon = take_word(rest);
    const std::int64_t count = ncon.empty() ? 1 : to_whole(ncon).value_or(-1);
    if (fmt.size() > 3 || fmt.find_first_not_of("01") != Text::npos || count < 0 ||
        count > max_vertices || !trim(rest).empty()) {
      return std::nullopt;
    }
    const std::int64_t digits = to_whole(fmt).value_or(0);
    return MetisLayout{(digits / 100) + (digits / 10 % 10 * std::max<std::int64_t>(count, 1)),
                       digits % 10 == 1};
  }
};

inline bool is_metis_comment(Text line) {
  const Text word = first_word(line);
  return word.starts_with('%') || word.starts_with('#');
}

inline void parse_metis_vertex(Text line, Vertex u, MetisLayout layout, bool weighted, Rows& rows,
                               const Lines& lines) {
  line = line.substr(0, line.find('%'));
  if (trim(line).empty()) return;
  for (std::int64_t i = 0; i < layout.skipped; ++i) {
    const Text word = take_word(line);
    if (!to_real(word)) lines.fail("expected a vertex weight, not " + shown(word));
  }
  const std::string name = std::to_string(u + 1);
  for (Text word = take_word(line); !word.empty(); word = take_word(line)) {
    rows.add(u, numbered_vertex(word, rows, lines), lines.number());
    if (!layout.edge_weights) continue;
    const Text weight = take_word(line);
    if (weighted) rows.set_weight(weight, lines.number(), name, word);
  }
}

inline void parse_metis(Lines& lines, const ReadOptions& options, Rows& rows) {
  Text line;
  if (!lines.next_content(line, "%#")) lines.fail("there is no METIS header");
  const std::int64_t header_line = lines.number();
  rows.num_vertices = static_cast<Vertex>(header_count(take_word(line), "vertices", lines));
  const std::int64_t m = header_count(take_word(line), "edges", lines);
  const auto layout = MetisLayout::of(line.substr(0, line.find('%')));
  if (!layout) lines.fail("expected a METIS format code such as 011, not " + shown(trim(line)));

  Vertex u = 0;
  while (lines.next(line)) {
    if (is_metis_comment(line)) continue;
    if (u < rows.num_vertices) {
      parse_metis_vertex(line, u++, *layout, options.weighted, rows, lines);
    } else if (!trim(line).empty()) {
      lines.fail("the METIS header promises " + std::to_string(u) + " vertices, but more follow");
    }
  }
  // Without its last newline, a file does not show that its last vertex is isolated.
  if (u + 1 < rows.num_vertices) check_count(rows.num_vertices, u, "vertices", header_line);

  // Writers differ on whether a self-loop is listed once or twice.
  const std::int64_t entries = std::ssize(rows.edges);
  const auto loops = std::ranges::count_if(rows.edges, [](Edge e) { return e.u == e.v; });
  rows.listing = Listing::both_ways;
  if (entries == 2 * m || entries + loops == 2 * m) return;
  if (entries == m && u == rows.num_vertices &&
      (options.directed != Directed::refuse || rows.point_one_way())) {
    rows.listing = Listing::unknown;
    return;
  }
  throw FormatError("the METIS header promises " + std::to_string(m) + " edges, so " +
                        std::to_string(2 * m) + " neighbours, but the file lists " +
                        std::to_string(entries),
                    header_line);
}

}  // namespace faircut::detail::io
