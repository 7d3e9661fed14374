#include "min_cut.hpp"

#include <cmath>
#include <faircut/cut_tree/isolating.hpp>
#include <faircut/min_cut/cut_threshold.hpp>
#include <faircut/min_cut/isolating.hpp>
#include <faircut/min_cut/min_cut.hpp>
#include <faircut/min_cut/multiway_cut.hpp>
#include <faircut/min_cut/well_connected.hpp>
#include <faircut/verify/isolating_cuts.hpp>
#include <faircut/verify/min_cut.hpp>
#include <faircut/verify/well_connected.hpp>

#include "cut_tree.hpp"

namespace faircut::bindings::min_cut_module {
namespace {

// Rounded down, so that a cut is at most the result exactly when it is at most the threshold.
template <WholeWeight W>
std::vector<W> to_thresholds(const TypedGraph<W>& g, const py::array& numbers) {
  const Scale<W>& scale = g.graph.scale();
  std::vector<W> units;
  if (!g.floating && numbers.dtype().kind() == 'i') {
    const Array<std::int64_t> wholes(numbers);
    for (const W x : view(wholes)) units.push_back(std::clamp<W>(x, -1, scale.infinite - 1));
    return units;
  }
  const Array<double> reals(numbers);
  for (const double x : view(reals)) {
    const double floor = std::clamp(std::floor(std::ldexp(x, -scale.exponent)), 0.0,
                                    static_cast<double>(unbounded<W>));
    const W finite = std::min(static_cast<W>(floor), scale.infinite - 1);
    units.push_back(x < 0 ? -1 : (std::isinf(x) ? unbounded<W> : finite));
  }
  return units;
}

// The last entry holds for all larger sizes.
template <WholeWeight W>
std::function<W(Vertex)> by_size(std::vector<W> table) {
  if (table.empty()) throw std::invalid_argument("the threshold is missing");
  return [table = std::move(table)](Vertex size) {
    return table[std::min<std::size_t>(size, table.size() - 1)];
  };
}

py::dict fastest(const CoreGraph& core, const Indices& terminals, const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(
        call(control, [&](const Run& run) { return min_cut(g.graph, view(terminals), run); }));
  });
}

py::dict contraction(const CoreGraph& core, const Indices& /*terminals*/, const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(call(
        control, [&](const Run& run) { return min_cut(g.graph, method::Contraction{}, run); }));
  });
}

py::dict isolating(const CoreGraph& core, const Indices& terminals, int repetitions, bool repair,
                   const Control& control) {
  return core.visit([&](const auto& g) {
    return g.to_python(call(control, [&](const Run& run) {
      return min_cut(g.graph, view(terminals), method::Isolating{repetitions, repair}, run);
    }));
  });
}

py::dict isolating_tree(const CoreGraph& core, const Indices& terminals, const Control& control) {
  return core.visit([&](const auto& g) {
    return to_python(g, call(control, [&](const Run& run) {
                       return gomory_hu_tree(g.graph, view(terminals), method::Isolating{}, run);
                     }));
  });
}

py::dict isolate(const CoreGraph& core, const Indices& members, const Indices& group, Vertex count,
                 const Control& control) {
  const auto groups = to_groups(members, group, count);
  return core.visit([&](const auto& g) {
    return to_python(
        g, call(control, [&](const Run& run) { return isolating_cuts(g.graph, groups, run); }));
  });
}

py::dict multiway(const CoreGraph& core, const Indices& members, const Indices& group, Vertex count,
                  const Control& control) {
  const auto groups = to_groups(members, group, count);
  return core.visit([&](const auto& g) {
    return g.to_python(
        call(control, [&](const Run& run) { return multiway_cut(g.graph, groups, run); }));
  });
}

py::tuple below(const CoreGraph& core, Vertex source, const py::array& threshold, int patience,
                bool repair, const Control& control) {
  const CutThreshold result = core.visit([&](const auto& g) {
    const auto most = to_thresholds(g, threshold).at(0);
    return call(control, [&](const Run& run) {
      return cut_threshold(g.graph, source, most, {patience, repair}, run);
    });
  });
  return py::make_tuple(to_array(result.vertices), to_python(result.stats));
}

py::dict split(const CoreGraph& core, const Indices& clusters, const Indices& order,
               const py::array& thresholds, const Control& control) {
  const bool constant = thresholds.size() == 1;
  return core.visit([&](const auto& g) {
    const auto threshold = by_size(to_thresholds(g, thresholds));
    return g.to_python(call(control, [&](const Run& run) {
      return faircut::detail::split_clusters(g.graph, view(clusters), view(order), threshold,
                                             constant, run);
    }));
  });
}

void check_cut(const CoreGraph& core, const Indices& terminals, const py::dict& claim, double eps,
               std::int64_t max_flows, const Control& control) {
  core.visit([&](const auto& g) {
    const auto cut = g.to_cut(claim);
    call(control, [&](const Run& run) {
      verify_min_cut(g.graph, view(terminals), cut, {eps, g.tolerance(), max_flows}, run);
    });
  });
}

void check_isolating(const CoreGraph& core, const Indices& members, const Indices& group,
                     Vertex count, const py::list& claims, double eps, std::int64_t max_flows,
                     const Control& control) {
  const auto groups = to_groups(members, group, count);
  core.visit([&]<class W>(const TypedGraph<W>& g) {
    std::vector<Cut<W>> cuts;
    for (const py::handle claim : claims) cuts.push_back(g.to_cut(claim.cast<py::dict>()));
    call(control, [&](const Run& run) {
      verify_isolating_cuts(g.graph, groups, cuts, {eps, g.tolerance(), max_flows}, run);
    });
  });
}

void check_multiway(const CoreGraph& core, const Indices& members, const Indices& group,
                    Vertex count, const py::dict& claim, std::int64_t max_flows,
                    const Control& control) {
  const auto groups = to_groups(members, group, count);
  core.visit([&](const auto& g) {
    const auto partition = g.to_partition(claim);
    call(control, [&](const Run& run) {
      verify_multiway_cut(g.graph, groups, partition, {0, g.tolerance(), max_flows}, run);
    });
  });
}

void check_below(const CoreGraph& core, Vertex source, const py::array& threshold,
                 const Indices& vertices, std::int64_t max_flows, const Control& control) {
  core.visit([&](const auto& g) {
    const auto most = to_thresholds(g, threshold).at(0);
    call(control, [&](const Run& run) {
      verify_cut_threshold(g.graph, source, most, view(vertices), {0, 0, max_flows}, run);
    });
  });
}

void check_split(const CoreGraph& core, const Indices& clusters, const py::array& thresholds,
                 const py::dict& claim, std::int64_t max_flows, const Control& control) {
  core.visit([&](const auto& g) {
    const auto threshold = by_size(to_thresholds(g, thresholds));
    const auto partition = g.to_partition(claim);
    call(control, [&](const Run& run) {
      verify_well_connected(g.graph, view(clusters), threshold, partition,
                            {0, g.tolerance(), max_flows}, run);
    });
  });
}

const Submodule submodule("min_cut", [](py::module_& m) {
  m.def("fastest", &fastest);
  m.def("contraction", &contraction);
  m.def("isolating", &isolating);
  m.def("isolating_tree", &isolating_tree);
  m.def("isolating_cuts", &isolate);
  m.def("multiway_cut", &multiway);
  m.def("cut_threshold", &below);
  m.def("well_connected", &split);
  m.def("verify_min_cut", &check_cut);
  m.def("verify_isolating_cuts", &check_isolating);
  m.def("verify_multiway_cut", &check_multiway);
  m.def("verify_cut_threshold", &check_below);
  m.def("verify_well_connected", &check_split);
});

}  // namespace
}  // namespace faircut::bindings::min_cut_module
