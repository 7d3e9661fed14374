// Threads that stay awake between loops of a few microseconds, where starting threads would cost
// more than the loop. The caller works too, and waits only for pieces that a helper has begun, so a
// helper without a core delays nothing.
#pragma once

#include <atomic>
#include <functional>
#include <system_error>
#include <thread>
#include <vector>

namespace faircut::detail {

class Crew {
 public:
  explicit Crew(int threads) {
    helpers_.reserve(threads);
    try {
      for (int i = 1; i < threads; ++i) helpers_.emplace_back([this] { help(); });
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads will do
    }
  }

  Crew(const Crew&) = delete;
  Crew(Crew&&) = delete;
  Crew& operator=(const Crew&) = delete;
  Crew& operator=(Crew&&) = delete;

  ~Crew() {
    unclaimed_ = dismissed;
    unclaimed_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  // Calls body(piece) for each piece in [0, count). The body must not throw.
  template <class Body>
  void share(int count, const Body& body) {
    if (count == 1 || helpers_.empty()) {
      for (int piece = 0; piece < count; ++piece) body(piece);
      return;
    }
    body_ = std::cref(body);
    unfinished_ = count;
    unclaimed_ = count;
    unclaimed_.notify_all();
    work();
    while (unfinished_ > 0) std::this_thread::yield();
  }

 private:
  static constexpr int dismissed = -1;
  static constexpr int yields_before_sleep = 1000;

  void work() {
    for (int left = unclaimed_; left > 0;) {
      if (!unclaimed_.compare_exchange_weak(left, left - 1)) continue;
      body_(left - 1);
      --unfinished_;
      left = unclaimed_;
    }
  }

  void help() {
    while (unclaimed_ != dismissed) {
      work();
      for (int i = 0; i < yields_before_sleep && unclaimed_ == 0; ++i) std::this_thread::yield();
      unclaimed_.wait(0);
    }
  }

  std::function<void(int)> body_;  // read only by a thread that holds a piece
  std::atomic<int> unclaimed_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::vector<std::thread> helpers_;
};

}  // namespace faircut::detail
