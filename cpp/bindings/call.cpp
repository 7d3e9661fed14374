#include "call.hpp"

#include <atomic>
#include <chrono>
#include <future>
#include <mutex>

namespace faircut::bindings {

void run_watched(const Control& control, const std::function<void(const Run&)>& body) {
  using Counts = std::pair<std::int64_t, std::int64_t>;
  std::atomic<bool> stop = false;
  std::mutex mutex;
  Counts latest{-1, -1};
  Counts shown = latest;
  Run run{.seed = control.seed, .threads = control.threads, .stop = &stop};
  if (!control.progress.is_none()) {
    run.progress = [&](std::int64_t done, std::int64_t total) {
      const std::scoped_lock lock(mutex);
      latest = {done, total};
    };
  }

  std::future<void> worker = std::async(std::launch::async, [&] { body(run); });
  try {
    for (bool finished = false; !finished;) {
      const Counts before = shown;
      {
        const py::gil_scoped_release release;
        finished = worker.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
        const std::scoped_lock lock(mutex);
        shown = latest;
      }
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (shown != before) control.progress(shown.first, shown.second);
    }
  } catch (const py::error_already_set&) {
    stop = true;
    const py::gil_scoped_release release;
    worker.wait();
    throw;
  }
  worker.get();
}

namespace {

const Submodule call_submodule("call", [](py::module_& m) {
  py::class_<Control>(m, "Control").def(py::init<std::uint64_t, int, py::object>());
});

}  // namespace
}  // namespace faircut::bindings
