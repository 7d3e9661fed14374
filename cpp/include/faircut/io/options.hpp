// How a graph file is read, what it may hold, and how its faults are reported.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace faircut {

inline constexpr std::size_t max_line_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t max_columns = 100'000;
inline constexpr std::size_t max_nesting = 200;

/// A fault in a file.
class FormatError : public std::invalid_argument {
 public:
  explicit FormatError(std::string cause, std::int64_t line = 0, const std::string& file = "input")
      : std::invalid_argument(file + (line > 0 ? ", line " + std::to_string(line) : "") + ": " +
                              cause),
        cause_(std::move(cause)),
        line_(line) {}

  [[nodiscard]] const std::string& cause() const { return cause_; }
  /// From 1, or 0 for a fault of the file as a whole.
  [[nodiscard]] std::int64_t line() const { return line_; }

 private:
  std::string cause_;
  std::int64_t line_;
};

/// What becomes of arcs: they are refused, the totals of a pair's two directions are folded into
/// one edge, or each is kept as an edge.
enum class Directed : std::uint8_t { refuse, sum, max, min, keep };

/// A column of an edge list, or an attribute of an edge.
struct Column {
  std::string name{};  ///< Matches in any letter case.
  int index = -1;      ///< From 0. Edge lists only.

  [[nodiscard]] bool given() const { return !name.empty() || index >= 0; }
};

/// What is left as it is here is found from the file.
struct ReadOptions {
  /// "edgelist", "metis", "dimacs", "pace", "mtx", "stp", "gml" or "pajek".
  std::string format{};
  std::string extension{};  ///< Such as "graph". It decides when the content fits two formats.
  Directed directed = Directed::refuse;
  bool weighted = true;  ///< If false, every edge weighs 1.
  Column weight{};

  // For edge lists.
  Column source{};
  Column target{};
  std::optional<bool> header{};
  char delimiter = 0;  ///< A space stands for any run of spaces and tabs.
  char decimal = 0;    ///< '.' or ','. The other one then groups thousands.
};

}  // namespace faircut
