// Weights are whole numbers, so that no algorithm needs a tolerance. Real weights become whole
// multiples of one power of two (make_graph.hpp), and a Scale leads back to them.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>

namespace faircut {

__extension__ using Int128 = __int128;

template <class W>
concept WholeWeight = std::same_as<W, std::int64_t> || std::same_as<W, Int128>;

/// The largest total weight of a graph: 2^60 or 2^124. Seven times as much still fits in W.
template <WholeWeight W>
inline constexpr W max_total_weight = W{1} << (8 * sizeof(W) - 4);

/// More than any cut, flow or volume.
template <WholeWeight W>
inline constexpr W unbounded = 4 * max_total_weight<W>;

/// What a whole weight stands for.
template <WholeWeight W>
struct Scale {
  int exponent = 0;           ///< One unit is 2^exponent.
  W infinite = unbounded<W>;  ///< An uncuttable edge's weight: more than all others together.

  [[nodiscard]] bool is_infinite(W units) const { return units >= infinite; }

  [[nodiscard]] double to_real(W units) const {
    if (is_infinite(units)) return std::numeric_limits<double>::infinity();
    return std::ldexp(static_cast<double>(units), exponent);
  }

  /// The nearest whole number of units. Only what is clearly more than a finite cut is infinite,
  /// as the sum of all finite weights may have been rounded up.
  [[nodiscard]] W to_units(double real) const {
    const double units = std::nearbyint(std::ldexp(real, -exponent));
    if (std::abs(units) <= static_cast<double>(infinite - 1) * (1 + 1e-9)) {
      return std::clamp(static_cast<W>(units), 1 - infinite, infinite - 1);
    }
    return units < 0 ? -infinite : infinite;
  }
};

}  // namespace faircut
