// Each binding file fills one submodule of faircut._core, by defining a Submodule.
// Each has a namespace of its own, so that several can be compiled as one unit.
#pragma once

#include <pybind11/pybind11.h>

#include <utility>
#include <vector>

namespace faircut::bindings {

namespace py = pybind11;

struct Submodule {
  using Fill = void (*)(py::module_&);

  Submodule(const char* name, Fill fill) noexcept { all().emplace_back(name, fill); }

  static std::vector<std::pair<const char*, Fill>>& all() {
    static std::vector<std::pair<const char*, Fill>> submodules;
    return submodules;
  }
};

}  // namespace faircut::bindings
