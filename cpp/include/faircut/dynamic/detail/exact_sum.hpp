// A sum of doubles from which any of them can be taken out again without a trace, as one wide
// fixed-point number.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/weight.hpp>

namespace faircut::detail {

// Holds fewer than 2^31 terms at a time, each finite and at least 0.
class ExactSum {
 public:
  // With a sign of -1, takes out a term that was added.
  void add(double term, int sign) {
    const std::uint64_t bits = std::bit_cast<std::uint64_t>(std::abs(term));
    const std::uint64_t exponent = bits >> 52U;
    const std::uint64_t shift = exponent == 0 ? 0 : exponent - 1;
    Int128 rest = static_cast<Int128>(bits - (shift << 52U)) << (shift % 32);
    for (std::size_t i = shift / 32; rest != 0; ++i, rest >>= 32U) {
      digits_[i] += sign * static_cast<std::int64_t>(rest & 0xffffffff);
    }
  }

  // To within a few rounding errors.
  [[nodiscard]] double value() const {
    double sum = 0;
    for (int i = 0; i < std::ssize(digits_); ++i) {
      if (digits_[i] != 0) sum += std::ldexp(static_cast<double>(digits_[i]), (32 * i) - 1074);
    }
    return sum;
  }

 private:
  std::array<std::int64_t, 66> digits_{};  // in base 2^32, with no carries
};

}  // namespace faircut::detail
