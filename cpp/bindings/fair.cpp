#include <faircut/cut_tree/fair.hpp>
#include <faircut/fair/almost_fair.hpp>
#include <faircut/fair/congestion_approximator.hpp>
#include <faircut/fair/expander_decomposition.hpp>
#include <faircut/fair/fair_cut.hpp>
#include <faircut/fair/residual_flow.hpp>
#include <faircut/min_cut/fair.hpp>
#include <faircut/verify/fair_cut.hpp>
#include <stdexcept>
#include <string>

#include "convert.hpp"
#include "cut_tree.hpp"
#include "min_cut.hpp"

namespace faircut::bindings::fair_module {
namespace {

using Reals = Array<double>;

method::Fair to_options(double eps, const std::string& name, int lanes = 0) {
  if (name == "residual") return {eps, FairMethod::residual, lanes};
  if (name == "almost-fair") return {eps, FairMethod::almost_fair, lanes};
  throw std::invalid_argument("unknown fair_method '" + name +
                              "': choose from 'residual', 'almost-fair'");
}

py::dict naming(const std::string& fair_method, py::dict result) {
  result["stats"]["fair_method"] = fair_method;
  return result;
}

py::tuple cut(const CoreGraph& core, const Indices& sources, const Indices& sinks, double eps,
              const std::string& name, int lanes, const Control& control) {
  const method::Fair options = to_options(eps, name, lanes);
  return core.visit([&](const auto& g) -> py::tuple {
    const auto result = call(control, [&](const Run& run) {
      return fair_cut(g.graph, view(sources), view(sinks), options, run);
    });
    return py::make_tuple(g.to_python(result), to_array(result.flow), result.fairness);
  });
}

void verify(const CoreGraph& core, const Indices& sources, const Indices& sinks, double eps,
            const py::dict& claimed, const Reals& flow, double fairness, const Control& control) {
  core.visit([&]<WholeWeight W>(const TypedGraph<W>& g) {
    const FairCut<W> claim{g.to_cut(claimed), to_vector(flow), fairness};
    call(control, [&](const Run&) {
      verify_fair_cut(g.graph, view(sources), view(sinks), eps, claim, g.tolerance());
    });
  });
}

py::tuple approximator(const CoreGraph& core, bool top_down, const Control& control) {
  const CongestionApproximator result = core.visit([&](const auto& g) {
    return call(control, [&](const Run& run) {
      return congestion_approximator(g.graph, top_down ? Hierarchy::racke : Hierarchy::matching,
                                     run);
    });
  });
  return py::make_tuple(to_array(result.parent), to_array(result.boundary),
                        to_python(result.stats));
}

double congestion(Vertex n, const Indices& parent, const Reals& boundary, const Reals& demand) {
  if (parent.size() != boundary.size() || parent.size() < n)
    throw std::invalid_argument("each set needs one parent and one boundary");
  return CongestionApproximator{n, to_vector(parent), to_vector(boundary)}.congestion(view(demand));
}

py::tuple prune(const CoreGraph& core, const Indices& side, const Indices& sinks, double eps,
                double beta, const Control& control) {
  const AlmostFair result = core.visit([&](const auto& g) {
    return call(control, [&](const Run& run) {
      return almost_fair(g.graph, view(side), view(sinks), eps, beta, run);
    });
  });
  return py::make_tuple(to_array(result.pruned), to_array(result.flow), to_python(result.stats));
}

py::tuple residual(const CoreGraph& core, const Indices& sources, const Indices& sinks, double tau,
                   const Reals& flow, double eps, const Control& control) {
  const ResidualFlow result = core.visit([&](const auto& g) {
    return call(control, [&](const Run& run) {
      return residual_flow(g.graph, view(sources), view(sinks), tau, view(flow), eps, run);
    });
  });
  return py::make_tuple(to_array(result.side), to_array(result.flow), result.value,
                        to_python(result.stats));
}

// Runs solve(graph, options, run), and converts what it returns.
template <class Solve>
py::dict apply(const CoreGraph& core, double eps, const std::string& name, const Control& control,
               const Solve& solve) {
  const method::Fair options = to_options(eps, name);
  return naming(name, core.visit([&](const auto& g) {
    const auto result = call(control, [&](const Run& run) { return solve(g.graph, options, run); });
    if constexpr (requires { g.to_python(result); }) {
      return g.to_python(result);
    } else {
      return to_python(g, result);
    }
  }));
}

py::dict steiner_cut(const CoreGraph& core, const Indices& terminals, double eps,
                     const std::string& name, const Control& control) {
  return apply(core, eps, name, control,
               [&](const auto& g, const method::Fair& options, const Run& run) {
                 return min_cut(g, view(terminals), options, run);
               });
}

py::dict isolating(const CoreGraph& core, const Indices& members, const Indices& group,
                   Vertex count, double eps, const std::string& name, const Control& control) {
  const auto groups = to_groups(members, group, count);
  return apply(core, eps, name, control,
               [&](const auto& g, const method::Fair& options, const Run& run) {
                 return isolating_cuts(g, groups, options, run);
               });
}

py::dict tree(const CoreGraph& core, const Indices& terminals, double eps, const std::string& name,
              const Control& control) {
  return apply(core, eps, name, control,
               [&](const auto& g, const method::Fair& options, const Run& run) {
                 return gomory_hu_tree(g, view(terminals), options, run);
               });
}

py::dict expanders(const CoreGraph& core, double phi, const Reals& demands, const std::string& name,
                   const Control& control) {
  return apply(core, method::Fair{}.eps, name, control,
               [&](const auto& g, const method::Fair& options, const Run& run) {
                 return expander_decomposition(g, phi, view(demands), options, run);
               });
}

const Submodule submodule("fair", [](py::module_& m) {
  m.def("fair_cut", &cut);
  m.def("verify_fair_cut", &verify);
  m.def("congestion_approximator", &approximator);
  m.def("congestion", &congestion);
  m.def("almost_fair", &prune);
  m.def("residual_flow", &residual);
  m.def("min_cut", &steiner_cut);
  m.def("isolating_cuts", &isolating);
  m.def("gomory_hu_tree", &tree);
  m.def("expander_decomposition", &expanders);
});

}  // namespace
}  // namespace faircut::bindings::fair_module
