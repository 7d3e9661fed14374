// Random numbers that are the same with every standard library, whose distributions differ.
// The generator is SplitMix64 (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number
// Generators").
#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace faircut::detail {

class Random {
 public:
  // Each `stream` is independent: give one to each piece of work that may run on any thread.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(mix(mix(seed) + stream)) {}

  static std::uint64_t mix(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebULL;
    return x ^ (x >> 31U);
  }

  std::uint64_t bits() { return mix(state_ += 0x9e3779b97f4a7c15ULL); }

  // In [0, bound), for 0 < bound <= 2^32.
  template <class Int>
  Int below(Int bound) {
    return static_cast<Int>(((bits() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }

  // In [0, 1).
  double real() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  template <class Range>
  void shuffle(Range&& items) {
    for (auto i = std::size(items); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace faircut::detail
