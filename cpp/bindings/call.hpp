// Runs a long call on a thread of its own. The calling thread waits without the GIL, and wakes to
// pass on progress and to look for Ctrl-C, so the algorithms never touch Python.
#pragma once

#include <cstdint>
#include <faircut/graph/run.hpp>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

#include "module.hpp"

namespace faircut::bindings {

// What faircut._run.control() makes.
struct Control {
  std::uint64_t seed = 0;
  int threads = 1;
  py::object progress = py::none();
};

void run_watched(const Control& control, const std::function<void(const Run&)>& body);

// Returns body(run). The body runs without the GIL.
template <class Body>
auto call(const Control& control, const Body& body) {
  using Result = std::invoke_result_t<const Body&, const Run&>;
  if constexpr (std::is_void_v<Result>) {
    run_watched(control, body);
  } else {
    std::optional<Result> result;
    run_watched(control, [&](const Run& run) { result.emplace(body(run)); });
    return std::move(result).value();  // NOLINT(bugprone-unchecked-optional-access)
  }
}

}  // namespace faircut::bindings
