#include <faircut/expander/expander_decomposition.hpp>
#include <faircut/flow/excess_scaling.hpp>
#include <faircut/flow/local_cut.hpp>
#include <faircut/flow/unit_flow.hpp>
#include <faircut/min_cut/deterministic.hpp>
#include <faircut/min_cut/local_flow.hpp>
#include <faircut/verify/cores.hpp>
#include <faircut/verify/expanders.hpp>
#include <faircut/verify/local_flows.hpp>

#include "convert.hpp"

namespace faircut::bindings::local_module {
namespace {

using Reals = Array<double>;

std::vector<Supply> to_supply(const Indices& vertices, const Reals& amounts) {
  if (vertices.size() != amounts.size()) throw std::invalid_argument("each supply needs an amount");
  std::vector<Supply> supply;
  supply.reserve(vertices.size());
  for (py::ssize_t i = 0; i < vertices.size(); ++i)
    supply.push_back({vertices.at(i), amounts.at(i)});
  return supply;
}

template <WholeWeight W>
py::dict cut_to_python(const TypedGraph<W>& g, const LocalCut<W>& cut) {
  py::dict raw = g.to_python(cut);
  raw["conductance"] = cut.conductance;
  return raw;
}

template <WholeWeight W>
LocalCut<W> to_local_cut(const TypedGraph<W>& g, const py::dict& raw) {
  return {g.to_cut(raw), raw["conductance"].cast<double>()};
}

template <WholeWeight W>
py::dict flow_to_python(const TypedGraph<W>& g, const LocalFlow<W>& flow) {
  return py::dict("outcome"_a = static_cast<int>(flow.outcome),
                  "vertices"_a = to_array(flow.vertices), "held"_a = to_array(flow.held),
                  "edge_ids"_a = to_array(flow.edge_ids), "flow"_a = to_array(flow.flow),
                  "cut"_a = flow.cut ? py::object(cut_to_python(g, *flow.cut)) : py::none(),
                  "stats"_a = to_python(flow.stats));
}

template <WholeWeight W>
LocalFlow<W> to_local_flow(const TypedGraph<W>& g, const py::dict& raw) {
  LocalFlow<W> flow{
      static_cast<FlowOutcome>(raw["outcome"].cast<int>()),
      to_vector(raw["vertices"].cast<Indices>()), to_vector(raw["held"].cast<Reals>()),
      to_vector(raw["edge_ids"].cast<Indices>()), to_vector(raw["flow"].cast<Reals>())};
  if (!raw["cut"].is_none()) flow.cut = to_local_cut(g, raw["cut"].cast<py::dict>());
  return flow;
}

py::dict run_unit_flow(const CoreGraph& core, const Indices& vertices, const Reals& amounts,
                       double capacity, int height, double ceiling, const Control& control) {
  const std::vector<Supply> supply = to_supply(vertices, amounts);
  return core.visit([&](const auto& g) {
    const auto flow = call(control, [&](const Run& run) {
      return unit_flow(g.graph, supply, {capacity, height, ceiling}, run);
    });
    py::dict raw = flow_to_python(g, flow);
    raw["levels"] = to_array(flow.levels);
    return raw;
  });
}

py::dict run_scaling(const CoreGraph& core, const Indices& vertices, const Reals& amounts,
                     double capacity, int height, double tau, const Control& control) {
  const std::vector<Supply> supply = to_supply(vertices, amounts);
  return core.visit([&](const auto& g) {
    const auto flow = call(control, [&](const Run& run) {
      return excess_scaling(g.graph, supply, {capacity, height, tau}, run);
    });
    py::dict raw = flow_to_python(g, flow);
    raw["routed"] = to_array(flow.routed);
    return raw;
  });
}

py::dict run_local_cut(const CoreGraph& core, const Indices& seeds, double phi, double max_volume,
                       const Control& control) {
  return core.visit([&](const auto& g) {
    return cut_to_python(g, call(control, [&](const Run& run) {
                           return local_cut(g.graph, view(seeds), {phi, max_volume}, run);
                         }));
  });
}

py::dict expanders(const CoreGraph& core, double phi, const Reals& demands,
                   const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(call(control, [&](const Run& run) {
      return expander_decomposition(g.graph, phi, view(demands), run);
    }));
  });
}

py::tuple cores(const CoreGraph& core, const Control& control) {
  return core.visit([&](const auto& g) -> py::tuple {
    const auto found = call(control, [&](const Run& run) { return contract_cores(g.graph, run); });
    return py::make_tuple(g.to_python(found), g.to_python(found.cut));
  });
}

py::dict local_flow(const CoreGraph& core, const Indices& /*all*/, bool repair,
                    const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(call(
        control, [&](const Run& run) { return min_cut(g.graph, method::LocalFlow{repair}, run); }));
  });
}

py::dict directed(const CoreGraph& core, const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(
        call(control, [&](const Run& run) { return directed_min_cut(g.graph, run); }));
  });
}

py::dict deterministic(const CoreGraph& core, const Indices& terminals, double phi, int k,
                       bool repair, const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(call(control, [&](const Run& run) {
      return min_cut(g.graph, view(terminals), method::Deterministic{phi, k, repair}, run);
    }));
  });
}

void check_unit_flow(const CoreGraph& core, const Indices& vertices, const Reals& amounts,
                     double capacity, int height, double ceiling, const py::dict& raw) {
  core.visit([&]<WholeWeight W>(const TypedGraph<W>& g) {
    const UnitFlow<W> flow{to_local_flow(g, raw), to_vector(raw["levels"].cast<Indices>())};
    verify_unit_flow(g.graph, to_supply(vertices, amounts), {capacity, height, ceiling}, flow,
                     g.tolerance());
  });
}

void check_scaling(const CoreGraph& core, const Indices& vertices, const Reals& amounts,
                   double capacity, int height, double tau, const py::dict& raw) {
  core.visit([&]<WholeWeight W>(const TypedGraph<W>& g) {
    const ScaledFlow<W> flow{to_local_flow(g, raw), to_vector(raw["routed"].cast<Reals>())};
    verify_excess_scaling(g.graph, to_supply(vertices, amounts), {capacity, height, tau}, flow,
                          g.tolerance());
  });
}

void check_local_cut(const CoreGraph& core, const Indices& seeds, const py::dict& raw) {
  core.visit([&](const auto& g) {
    verify_local_cut(g.graph, view(seeds), to_local_cut(g, raw), g.tolerance());
  });
}

void check_expanders(const CoreGraph& core, double phi, const Reals& demands, const py::dict& raw,
                     int sweeps, const Control& control) {
  core.visit([&](const auto& g) {
    const auto parts = g.to_partition(raw);
    call(control, [&](const Run& run) {
      verify_expander_decomposition(g.graph, phi, view(demands), parts, {sweeps, g.tolerance()},
                                    run);
    });
  });
}

void check_cores(const CoreGraph& core, const py::dict& raw_parts, const py::dict& raw_cut,
                 std::int64_t max_flows, const Control& control) {
  core.visit([&](const auto& g) {
    const auto parts = g.to_partition(raw_parts);
    const auto cut = g.to_cut(raw_cut);
    call(control, [&](const Run& run) {
      verify_cores(g.graph, parts, cut, {0, g.tolerance(), max_flows}, run);
    });
  });
}

void check_directed(const CoreGraph& core, const py::dict& raw, std::int64_t max_flows,
                    const Control& control) {
  core.visit([&](const auto& g) {
    const auto cut = g.to_cut(raw);
    call(control, [&](const Run& run) {
      verify_directed_min_cut(g.graph, cut, {0, g.tolerance(), max_flows}, run);
    });
  });
}

const Submodule submodule("local", [](py::module_& m) {
  m.def("unit_flow", &run_unit_flow);
  m.def("excess_scaling", &run_scaling);
  m.def("local_cut", &run_local_cut);
  m.def("expander_decomposition", &expanders);
  m.def("contract_cores", &cores);
  m.def("local_flow", &local_flow);
  m.def("directed_min_cut", &directed);
  m.def("deterministic", &deterministic);
  m.def("verify_unit_flow", &check_unit_flow);
  m.def("verify_excess_scaling", &check_scaling);
  m.def("verify_local_cut", &check_local_cut);
  m.def("verify_expander_decomposition", &check_expanders);
  m.def("verify_cores", &check_cores);
  m.def("verify_directed_min_cut", &check_directed);
});

}  // namespace
}  // namespace faircut::bindings::local_module
