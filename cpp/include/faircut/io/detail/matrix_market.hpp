// Matrix Market: a banner, the size, and then the entries, as "i j value" or densely by columns.
// The matrix is the graph's adjacency matrix, so its diagonal holds self-loops.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/rows.hpp>
#include <string>

namespace faircut::detail::io {

struct MatrixBanner {
  bool dense = false;
  bool pattern = false;
  bool triangle = false;
  bool skew = false;
};

inline MatrixBanner parse_matrix_banner(Lines& lines, bool weighted) {
  Text line;
  if (!lines.next_content(line, "") ||
      !is_one_of(take_word(line), {"%%MatrixMarket", "%MatrixMarket"}) ||
      !same_word(take_word(line), "matrix")) {
    lines.fail("expected '%%MatrixMarket matrix'");
  }
  const auto take = [&](std::initializer_list<Text> known) {
    const Text word = take_word(line);
    if (!is_one_of(word, known)) lines.fail("the banner has the unknown word " + shown(word));
    return word;
  };
  const Text layout = take({"coordinate", "array"});
  const Text field = take({"real", "double", "integer", "unsigned-integer", "complex", "pattern"});
  const Text symmetry = take({"general", "symmetric", "skew-symmetric", "hermitian"});
  const MatrixBanner banner{same_word(layout, "array"), same_word(field, "pattern"),
                            !same_word(symmetry, "general"), same_word(symmetry, "skew-symmetric")};
  if (weighted && (banner.skew || same_word(field, "complex"))) {
    lines.fail("complex or skew-symmetric entries are not weights; weight=None ignores them");
  }
  return banner;
}

// Returns the number of entries. A zero is no edge.
inline std::size_t parse_dense_matrix(Lines& lines, MatrixBanner banner, bool weighted,
                                      Rows& rows) {
  std::size_t entries = 0;
  const Vertex below = banner.skew ? 1 : 0;
  Vertex i = below;
  Vertex j = 0;
  for (Text line; lines.next_content(line, "%"); ++entries) {
    if (i >= rows.num_vertices || j >= rows.num_vertices) continue;
    const Text value = take_word(line);
    if (!to_real(value)) lines.fail("expected a number, not " + shown(value));
    if (weighted) expect_end(line, lines);
    if (to_real(value) != 0.0 || to_real(take_word(line)).value_or(0) != 0) {
      rows.add(i, j, lines.number());
      if (weighted) {
        rows.set_weight(value, lines.number(), std::to_string(i + 1), std::to_string(j + 1));
      }
    }
    if (++i < rows.num_vertices) continue;
    ++j;
    i = banner.triangle ? j + below : 0;
  }
  return entries;
}

inline void parse_matrix_market(Lines& lines, const ReadOptions& options, Rows& rows) {
  const MatrixBanner banner = parse_matrix_banner(lines, options.weighted);
  const bool weighted = options.weighted && !banner.pattern;
  Text line;
  if (!lines.next_content(line, "%")) lines.fail("the size of the matrix is missing");
  const std::int64_t header_line = lines.number();
  const std::int64_t n = header_count(take_word(line), "vertices", lines);
  const std::int64_t columns = header_count(take_word(line), "vertices", lines);
  if (n != columns) {
    lines.fail("an adjacency matrix is square, not " + std::to_string(n) + " by " +
               std::to_string(columns));
  }
  rows.num_vertices = static_cast<Vertex>(n);
  if (banner.dense) {
    const std::int64_t size = banner.triangle ? n * (n + (banner.skew ? -1 : 1)) / 2 : n * n;
    check_count(size, parse_dense_matrix(lines, banner, weighted, rows), "entries", header_line);
  } else {
    const std::int64_t size = header_count(take_word(line), "entries", lines);
    while (lines.next_content(line, "%")) {
      add_numbered_row(line, weighted, rows, lines);
      if (weighted) expect_end(line, lines);
    }
    check_count(size, rows.edges.size(), "entries", header_line);
  }
  // Some writers call a matrix symmetric and still list both triangles.
  if (banner.triangle && rows.point_one_way()) rows.listing = Listing::undirected;
}

}  // namespace faircut::detail::io
