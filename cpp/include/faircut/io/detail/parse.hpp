// From bytes to rows, in whichever format they are.
#pragma once

#include <faircut/graph/run.hpp>
#include <faircut/io/detail/detect.hpp>
#include <faircut/io/detail/dimacs.hpp>
#include <faircut/io/detail/directions.hpp>
#include <faircut/io/detail/edge_list.hpp>
#include <faircut/io/detail/gml.hpp>
#include <faircut/io/detail/matrix_market.hpp>
#include <faircut/io/detail/metis.hpp>
#include <faircut/io/detail/pajek.hpp>
#include <faircut/io/detail/stp.hpp>
#include <stdexcept>
#include <utility>

namespace faircut::detail::io {

inline void parse_as(Text format, Lines& lines, const ReadOptions& options, Rows& rows,
                     const Run& run) {
  if (format == "edgelist") return EdgeListParser(lines, options, rows, run).parse();
  if (format == "gml") return GmlParser(lines, options, rows).parse();
  if (format == "graphml") throw FormatError("GraphML is read only by the Python package");
  if (options.weighted && options.weight.given() && weight_rank(options.weight.name, {}) == 0) {
    throw FormatError("weight= picks a column, and a file in the format " + shown(format) +
                      " has none to pick");
  }
  if (format == "metis") return parse_metis(lines, options, rows);
  if (format == "dimacs" || format == "pace") return parse_dimacs(lines, options, rows);
  if (format == "mtx") return parse_matrix_market(lines, options, rows);
  if (format == "stp") return parse_stp(lines, options, rows);
  if (format == "pajek") return PajekParser(lines, options, rows).parse();
  throw std::invalid_argument("unknown format " + shown(format));
}

// Afterwards each row is an edge. `bytes` is the input's size, if that is known.
inline Rows parse(Source source, const ReadOptions& options, const Run& run,
                  std::size_t bytes = 0) {
  Rows rows;
  {
    Lines lines(std::move(source), bytes);
    const Text format = options.format.empty()
                            ? detect_format(lines.head(), lines.head_is_all(), options.extension)
                            : Text(options.format);
    rows.format = format;
    parse_as(format, lines, options, rows, run);
  }
  rows.weights.check_exact();
  if (rows.weights.size() > 0) rows.weights.pad(rows.edges.size());
  make_undirected(rows, options.directed, [&](Vertex v) { return rows.label(v); }, run);
  return rows;
}

}  // namespace faircut::detail::io
