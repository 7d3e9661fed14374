// N floats that move together, for N of 1, 4 or 8.
//
// These are the compiler's generic vectors, so the same source becomes SSE2, NEON or AVX2 as the
// function that it is inlined into allows. Lanes never mix, so every width gives the same bits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

namespace faircut::detail {

template <int N>
struct Vector;
template <>
struct Vector<1> {
  using Type = float;
};
template <>
struct Vector<4> {
  using Type = float __attribute__((vector_size(16)));
};
template <>
struct Vector<8> {
  using Type = float __attribute__((vector_size(32)));
};

template <int N>
struct Lanes {
  using Type = typename Vector<N>::Type;
  Type x;

  [[gnu::always_inline]] static Lanes all(float value) { return {value - Type{}}; }

  [[gnu::always_inline]] static Lanes load(const float* from) {
    Type loaded;
    std::memcpy(&loaded, from, sizeof loaded);
    return {loaded};
  }

  // Single loads: the gather instruction is no faster on most processors, and far slower on some.
  [[gnu::always_inline]] static Lanes gather(const float* from, const std::int32_t* at) {
    return gather(from, at, std::make_index_sequence<N>{});
  }

  template <std::size_t... lane>
  [[gnu::always_inline]] static Lanes gather(const float* from, const std::int32_t* at,
                                             std::index_sequence<lane...> /*lanes*/) {
    return {Type{from[at[lane]]...}};
  }

  [[gnu::always_inline]] void store(float* to) const { std::memcpy(to, &x, sizeof x); }

  [[gnu::always_inline]] Lanes operator+(const Lanes& b) const { return {x + b.x}; }
  [[gnu::always_inline]] Lanes operator-(const Lanes& b) const { return {x - b.x}; }
  [[gnu::always_inline]] Lanes operator*(const Lanes& b) const { return {x * b.x}; }

  // Into [-limit, limit].
  [[gnu::always_inline]] [[nodiscard]] Lanes clamped(const Lanes& limit) const {
    const Type low = -limit.x;
    const Type below = x < limit.x ? x : limit.x;
    return {below > low ? below : low};
  }

  // The sign, which may be 0, times `size`.
  [[gnu::always_inline]] [[nodiscard]] Lanes sign_times(const Lanes& size) const {
    const Type zero{};
    return {(x > zero ? size.x : zero) - (x < zero ? size.x : zero)};
  }
};

// The most lanes that this processor has, of those that the build knows.
inline int widest_lanes() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return 8;
#endif
  return 4;
}

template <class Kernel>
#if defined(__x86_64__)
[[gnu::target("avx2")]]
#endif
void run_on_eight_lanes(const Kernel& kernel) {
  kernel.template run<8>();
}

// Calls kernel.run<lanes>(), which must be always_inline. `lanes` is at most widest_lanes().
template <class Kernel>
void run_on_lanes(int lanes, const Kernel& kernel) {
  if (lanes == 8) {
    run_on_eight_lanes(kernel);
  } else if (lanes == 4) {
    kernel.template run<4>();
  } else {
    kernel.template run<1>();
  }
}

}  // namespace faircut::detail
