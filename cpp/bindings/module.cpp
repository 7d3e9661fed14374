#include "module.hpp"

#include <faircut/verify/error.hpp>

PYBIND11_MODULE(_core, core) {
  namespace py = pybind11;
  py::register_exception<faircut::VerificationError>(core, "VerificationError");
  for (const auto& [name, fill] : faircut::bindings::Submodule::all()) {
    py::module_ submodule = core.def_submodule(name);
    fill(submodule);
  }
}
