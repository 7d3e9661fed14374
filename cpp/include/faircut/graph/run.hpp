// Control over a long call: its seed, its threads, its progress, and a way to stop it.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <stdexcept>

namespace faircut {

/// Thrown by a call that was asked to stop. The graph is untouched.
struct Stopped : std::runtime_error {
  Stopped() : std::runtime_error("the call was stopped") {}
};

/// The same input and seed give the same result at any number of threads.
struct Run {
  std::uint64_t seed = 0;
  int threads = 0;  ///< 0 means one for each core.
  /// Called now and then with (done, total), from any of the call's threads but one at a time.
  std::function<void(std::int64_t, std::int64_t)> progress{};
  /// Set it, from any thread, and the call soon throws Stopped.
  const std::atomic<bool>* stop = nullptr;

  /// One relaxed load: cheap enough for all but the innermost loops.
  [[gnu::always_inline]] void check() const {
    if (stop != nullptr && stop->load(std::memory_order_relaxed)) throw_stopped();
  }

  /// For a step of a larger call, which reports the progress itself.
  [[nodiscard]] Run quiet() const { return {seed, threads, {}, stop}; }

  /// For a step that already has a thread to itself.
  [[nodiscard]] Run serial() const { return {seed, 1, {}, stop}; }

 private:
  [[noreturn, gnu::noinline]] static void throw_stopped() { throw Stopped(); }
};

}  // namespace faircut
