// Reads a graph from an edge list, or from METIS, DIMACS, PACE, Matrix Market, STP, GML or Pajek.
// The input is plain text in UTF-8 or any other superset of ASCII: to read a compressed file, pass
// a stream that unpacks it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/graph/make_graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/io/detail/parse.hpp>
#include <faircut/io/detail/plain_graph.hpp>
#include <faircut/io/options.hpp>
#include <fstream>
#include <istream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut {

/// A graph, and what else its file says.
struct GraphFile {
  AnyGraph graph;
  std::string format;
  std::vector<Vertex> sources;
  std::vector<Vertex> sinks;
  std::vector<Vertex> terminals;
  std::vector<std::string> notes;  ///< How the file was understood, where that is not obvious.

  // The file's names for the vertices, in the smallest of three forms. Use name(v).
  std::vector<std::string> names;
  std::vector<std::int64_t> numbers;
  std::int64_t first_number = 0;

  /// What the file calls vertex v.
  [[nodiscard]] std::string name(Vertex v) const {
    if (!names.empty()) return names.at(v);
    return std::to_string(numbers.empty() ? first_number + v : numbers.at(v));
  }
};

namespace detail::io {

inline AnyGraph take_graph(Rows& rows) {
  if (auto plain = take_plain_graph(rows)) return std::move(*plain);
  if (!rows.weights.real.empty()) {
    return make_graph(rows.num_vertices, std::move(rows.edges), rows.weights.real);
  }
  rows.weights.pad(rows.edges.size());
  std::vector<EdgeId> uncuttable;
  for (EdgeId e = 0; e < std::ssize(rows.edges); ++e) {
    if (rows.weights.whole[e] != Weights::infinite) continue;
    rows.weights.whole[e] = 0;
    uncuttable.push_back(e);
  }
  return make_graph(rows.num_vertices, std::move(rows.edges), rows.weights.whole, uncuttable);
}

}  // namespace detail::io

/// Effect: reads the stream to its end. The content decides the format, unless the options do.
/// Throws: FormatError, with the line and the cause; std::overflow_error for whole weights that
///   add up to 2^63 or more.
/// Cost: expected O(size of the input), and memory for the edges alone.
inline GraphFile read(std::istream& in, const ReadOptions& options = {}, const Run& run = {}) {
  std::string block(std::size_t{1} << 16U, '\0');
  const auto next_block = [&] {
    run.check();
    in.read(block.data(), std::ssize(block));
    if (in.bad()) throw FormatError("the input could not be read to its end");
    return detail::io::Text(block.data(), static_cast<std::size_t>(in.gcount()));
  };
  detail::io::Rows rows = detail::io::parse(next_block, options, run);
  rows.notes.insert(rows.notes.end(), rows.doubts.begin(), rows.doubts.end());
  return {detail::io::take_graph(rows), std::move(rows.format),    std::move(rows.sources),
          std::move(rows.sinks),        std::move(rows.terminals), std::move(rows.notes),
          std::move(rows.names),        std::move(rows.numbers),   rows.first_number};
}

/// The same for a file. Throws also std::runtime_error if it cannot be opened.
inline GraphFile read(const std::string& path, ReadOptions options = {}, const Run& run = {}) {
  std::ifstream in(path, std::ios::binary);
  if (!in) throw std::runtime_error("cannot open " + path);
  if (options.extension.empty()) options.extension = path.substr(path.rfind('.') + 1);
  try {
    return read(in, options, run);
  } catch (const FormatError& error) {
    throw FormatError(error.cause(), error.line(), path);
  }
}

}  // namespace faircut
