// A libFuzzer target for the parser that FAIRCUT_FUZZ_FORMAT names, or without it for telling the
// format too. The last byte of an input chooses the options. See `run` in this folder.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <faircut/io/detail/parse.hpp>
#include <optional>
#include <stdexcept>

namespace {

using namespace faircut;
using namespace faircut::detail::io;

ReadOptions options_of(unsigned bits) {
  const char* const format = std::getenv("FAIRCUT_FUZZ_FORMAT");
  ReadOptions options{.format = format == nullptr ? "" : format};
  options.directed = static_cast<Directed>((bits & 7U) % 5);
  switch (bits >> 3U) {
    case 2:
      options.weighted = false;
      break;
    case 3:
      options.weight.name = "value";
      break;
    case 4:
      options.weight.index = 3;
      break;
    case 5:
      options.source.index = 2, options.target.name = "a";
      break;
    case 6:
      options.header = true;
      break;
    case 7:
      options.header = false;
      break;
    case 8:
      options.delimiter = ';';
      break;
    case 9:
      options.decimal = ',';
      break;
    case 10:
      options.decimal = '.';
      break;
    case 11:
      options.extension = "graph";
      break;
    case 12:
      options.extension = "gr";
      break;
    default:
      break;
  }
  return options;
}

std::optional<Rows> parse_in_blocks(Text text, std::size_t size, const ReadOptions& options) {
  const auto next_block = [&] {
    const Text block = text.substr(0, size);
    text.remove_prefix(block.size());
    return block;
  };
  try {
    return parse(next_block, options, {});
  } catch (const FormatError&) {
    return std::nullopt;
  } catch (const std::overflow_error&) {
    return std::nullopt;
  }
}

void require(bool holds) {
  if (!holds) std::abort();
}

void check(const Rows& rows) {
  const auto is_vertex = [&](Vertex v) { return v >= 0 && v < rows.num_vertices; };
  for (const auto [u, v] : rows.edges) require(is_vertex(u) && is_vertex(v));
  for (const auto* marked : {&rows.sources, &rows.sinks, &rows.terminals}) {
    for (const Vertex v : *marked) require(is_vertex(v));
  }
  require(rows.weights.whole.empty() || rows.weights.real.empty());
  require(rows.weights.size() == 0 || rows.weights.size() == rows.edges.size());
  for (const std::int64_t w : rows.weights.whole) require(w >= 0 || w == Weights::infinite);
  for (const double w : rows.weights.real) require(w >= 0);
  require(rows.names.empty() || std::ssize(rows.names) == rows.num_vertices);
  require(rows.numbers.empty() || std::ssize(rows.numbers) == rows.num_vertices);
  require(all_distinct(rows.names));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const Text text(reinterpret_cast<const char*>(data), size - 1);
  const ReadOptions options = options_of(data[size - 1]);
  const auto rows = parse_in_blocks(text, size, options);
  if (!rows) return 0;
  check(*rows);
  // Where the blocks end must not matter.
  const auto again = parse_in_blocks(text, 3, options);
  require(again && again->edges == rows->edges && again->names == rows->names);
  return 0;
}
