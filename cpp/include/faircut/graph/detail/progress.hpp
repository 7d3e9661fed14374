// Counts finished work from any thread, and tells Run::progress about a thousand times in all.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <faircut/graph/run.hpp>
#include <mutex>

namespace faircut::detail {

class Progress {
 public:
  Progress(const Run& run, std::int64_t total)
      : run_(&run), total_(total), step_(total / 1000 + 1) {
    if (run.progress) run.progress(0, total);
  }

  // Also throws Stopped when asked to. An amount may be taken back; the reports never fall.
  void advance(std::int64_t amount = 1) {
    run_->check();
    if (!run_->progress) return;
    const std::int64_t before = done_.fetch_add(amount, std::memory_order_relaxed);
    if (before / step_ != (before + amount) / step_) report();
  }

  void finish() {
    done_ = total_;
    if (run_->progress) report();
  }

 private:
  void report() {
    const std::scoped_lock lock(mutex_);
    shown_ = std::clamp(done_.load(), shown_, total_);
    run_->progress(shown_, total_);
  }

  const Run* run_;
  std::int64_t total_;
  std::int64_t step_;
  std::atomic<std::int64_t> done_ = 0;
  std::mutex mutex_;
  std::int64_t shown_ = 0;
};

}  // namespace faircut::detail
