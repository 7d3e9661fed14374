// A column of weights, which stays whole for as long as every entry is whole or infinite.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/growth.hpp>
#include <faircut/io/detail/text.hpp>
#include <faircut/io/options.hpp>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace faircut::detail::io {

// At most one of the two is in use. With neither, every row weighs 1.
struct Weights {
  static constexpr std::int64_t infinite = -1;  // in `whole`
  std::vector<std::int64_t> whole;
  std::vector<double> real;

  [[nodiscard]] std::size_t size() const { return whole.size() + real.size(); }

  static double as_real(std::int64_t weight) {
    return weight == infinite ? std::numeric_limits<double>::infinity()
                              : static_cast<double>(weight);
  }

  [[gnu::always_inline]] void add_whole(std::int64_t weight) {
    real.empty() ? append(whole, weight) : append(real, as_real(weight));
  }

  void reserve(std::size_t count) {
    real.empty() ? reserve_big(whole, count) : reserve_big(real, count);
  }

  void add_real(double weight) {
    for (const std::int64_t earlier : whole) append(real, as_real(earlier));
    whole = std::vector<std::int64_t>();
    append(real, weight);
  }

  // Gives the weight 1 to the rows before `rows` that have none.
  void pad(std::size_t rows) {
    while (size() < rows) add_whole(1);
  }

  // From text with a decimal point. Returns what is wrong with it, or nothing.
  [[nodiscard]] const char* add(Text text, std::int64_t line) {
    if (const auto number = to_whole(text)) {
      if (*number < 0) return "is negative";
      add_whole(*number);
      return nullptr;
    }
    const auto number = to_real(text);
    if (!number || std::isnan(*number)) return "is not a number that a float holds";
    if (*number < 0) return "is negative";
    if (std::isinf(*number)) {
      add_whole(infinite);
      return nullptr;
    }
    if (has_float_ || text.find_first_of(".eE") != Text::npos) {
      has_float_ = true;
    } else if (too_large_line_ == 0) {
      too_large_line_ = line;
    }
    add_real(*number);
    return nullptr;
  }

  // A whole number past 64 bits may be rounded only where floats stand beside it.
  void check_exact() const {
    if (too_large_line_ == 0 || has_float_) return;
    throw std::overflow_error("the weight on line " + std::to_string(too_large_line_) +
                              " is 2^63 or more; write it as a float");
  }

 private:
  std::int64_t too_large_line_ = 0;
  bool has_float_ = false;
};

// How well a column's name says that it holds the weights: 0 for not at all.
inline int weight_rank(Text name, const Column& wanted) {
  if (wanted.given()) return !name.empty() && same_word(name, wanted.name) ? 1 : 0;
  if (is_one_of(name, {"weight", "weights"})) return 4;
  if (is_one_of(name, {"capacity"})) return 3;
  if (is_one_of(name, {"value"})) return 2;
  return is_one_of(name, {"w", "wt", "cap", "edge_weight", "edge weight"}) ? 1 : 0;
}

}  // namespace faircut::detail::io
