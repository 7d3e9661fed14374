#include <faircut/flow/max_flow.hpp>
#include <faircut/verify/flow.hpp>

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

void check_st_cut(const CoreGraph& core, const Indices& sources, const Indices& sinks,
                  const py::dict& claim, const Control& control) {
  core.visit([&](const auto& g) {
    const auto cut = g.to_cut(claim);
    call(control, [&](const Run& run) {
      verify_min_st_cut(g.graph, view(sources), view(sinks), cut, g.tolerance(), run);
    });
  });
}

void check_flow(const CoreGraph& core, const Indices& sources, const Indices& sinks,
                const py::dict& claim, const Control& control) {
  core.visit([&]<WholeWeight W>(const TypedGraph<W>& g) {
    const Flow<W> result{g.units(claim["value"]), g.units_of_array(claim["flow"]),
                         g.to_cut(claim["cut"])};
    call(control, [&](const Run& run) {
      verify_max_flow(g.graph, view(sources), view(sinks), result, g.tolerance(), run);
    });
  });
}

const Submodule submodule("flow", [](py::module_& m) {
  m.def("min_st_cut", &st_cut);
  m.def("max_flow", &flow);
  m.def("verify_min_st_cut", &check_st_cut);
  m.def("verify_max_flow", &check_flow);
});

}  // namespace
}  // namespace faircut::bindings::flow_module
