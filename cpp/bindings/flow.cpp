#include <faircut/flow/max_flow.hpp>

#include "convert.hpp"

namespace faircut::bindings::flow_module {
namespace {

py::dict st_cut(const CoreGraph& core, const Indices& sources, const Indices& sinks,
                const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(call(control, [&](const Run& run) {
      return min_st_cut(g.graph, view(sources), view(sinks), run);
    }));
  });
}

py::tuple flow(const CoreGraph& core, const Indices& sources, const Indices& sinks,
               const Control& control) {
  return core.visit([&](const auto& g) -> py::tuple {
    const auto result = call(control, [&](const Run& run) {
      return max_flow(g.graph, view(sources), view(sinks), run);
    });
    return py::make_tuple(g.numbers(result.flow), g.to_python(result.cut));
  });
}

const Submodule submodule("flow", [](py::module_& m) {
  m.def("min_st_cut", &st_cut);
  m.def("max_flow", &flow);
});

}  // namespace
}  // namespace faircut::bindings::flow_module
