// Threads that stay awake between loops of a few microseconds, where starting threads would cost
// more than the loop. The caller works too, and waits only for pieces that a helper has begun, so a
// helper without a core delays nothing. Each thread begins with the same pieces in every loop,
// whose data is then still in its cache, and only afterwards takes the others'.
#pragma once

#include <atomic>
#include <functional>
#include <system_error>
#include <thread>
#include <vector>

namespace faircut::detail {

class Crew {
 public:
  explicit Crew(int threads) : hands_(threads) {
    helpers_.reserve(threads);
    try {
      for (int i = 1; i < threads; ++i) helpers_.emplace_back([this, i] { help(i); });
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads will do
    }
  }

  Crew(const Crew&) = delete;
  Crew(Crew&&) = delete;
  Crew& operator=(const Crew&) = delete;
  Crew& operator=(Crew&&) = delete;

  ~Crew() {
    dismissed_ = true;
    ++loops_;
    loops_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  [[nodiscard]] bool has_helpers() const { return !helpers_.empty(); }

  // Calls body(piece, begins) for each piece in [0, count). `begins` marks each thread's first
  // piece of a loop that is shared. The body must not throw.
  template <class Body>
  void share(int count, const Body& body) {
    if (count == 1 || helpers_.empty()) {
      for (int piece = 0; piece < count; ++piece) body(piece, false);
      return;
    }
    body_ = std::cref(body);
    unfinished_ = count;
    for (int i = 0; i < size(); ++i) hands_[i].unclaimed = (count - i + size() - 1) / size();
    ++loops_;
    loops_.notify_all();
    work(0);
    while (unfinished_ > 0) std::this_thread::yield();
  }

 private:
  static constexpr int yields_before_sleep = 10'000;
  static constexpr int cache_line = 64;

  // Hand i holds the pieces i, i + size(), i + 2 size(), ...
  struct alignas(cache_line) Hand {
    std::atomic<int> unclaimed = 0;
  };

  [[nodiscard]] int size() const { return static_cast<int>(hands_.size()); }

  void work(int own) {
    int done = 0;
    for (int i = 0; i < size(); ++i) {
      const int hand = (own + i) % size();
      std::atomic<int>& unclaimed = hands_[hand].unclaimed;
      for (int left = unclaimed; left > 0;) {
        if (!unclaimed.compare_exchange_weak(left, left - 1)) continue;
        --left;
        body_(hand + left * size(), done++ == 0);
      }
    }
    unfinished_ -= done;
  }

  void help(int own) {
    for (unsigned seen = loops_; !dismissed_; seen = loops_) {
      work(own);
      for (int i = 0; i < yields_before_sleep && loops_ == seen; ++i) std::this_thread::yield();
      loops_.wait(seen);
    }
  }

  std::function<void(int, bool)> body_;  // read only by a thread that holds a piece
  std::vector<Hand> hands_;
  std::atomic<int> unfinished_ = 0;
  std::atomic<unsigned> loops_ = 0;
  std::atomic<bool> dismissed_ = false;
  std::vector<std::thread> helpers_;
};

}  // namespace faircut::detail
