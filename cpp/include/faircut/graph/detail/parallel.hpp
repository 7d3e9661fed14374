// Threads for independent pieces of work.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>
#include <faircut/graph/run.hpp>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace faircut::detail {

inline constexpr int max_threads = 1024;

inline int thread_count(const Run& run) {
  const int asked =
      run.threads > 0 ? run.threads : static_cast<int>(std::thread::hardware_concurrency());
  return std::clamp(asked, 1, max_threads);
}

// Calls body(index, worker) for each index in [0, count), handed out in rising order. `worker` is
// below thread_count(run), for scratch space. The first exception ends the loop and is rethrown.
inline void parallel_for(const Run& run, std::int64_t count,
                         const std::function<void(std::int64_t, int)>& body) {
  std::atomic<std::int64_t> next = 0;
  std::exception_ptr failure;
  std::mutex mutex;
  const auto work = [&](int worker) {
    try {
      for (std::int64_t i = next++; i < count; i = next++) {
        run.check();
        body(i, worker);
      }
    } catch (...) {
      next = count;
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };
  const auto workers = static_cast<int>(std::min<std::int64_t>(thread_count(run), count));
  std::vector<std::thread> helpers;
  helpers.reserve(std::max(workers - 1, 0));
  try {
    for (int worker = 1; worker < workers; ++worker) helpers.emplace_back(work, worker);
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads will do
  }
  work(0);
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace faircut::detail
