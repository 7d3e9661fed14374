#include <faircut/cut_tree/guided.hpp>
#include <faircut/verify/guide.hpp>

#include "convert.hpp"
#include "cut_tree.hpp"

namespace faircut::bindings::guide_module {
namespace {

py::dict trees_to_python(const std::vector<std::vector<EdgeId>>& trees, const Stats& stats) {
  std::vector<EdgeId> ids;
  std::vector<std::int64_t> offsets{0};
  for (const std::vector<EdgeId>& tree : trees) {
    ids.insert(ids.end(), tree.begin(), tree.end());
    offsets.push_back(std::ssize(ids));
  }
  return py::dict("edge_ids"_a = to_array(ids), "offsets"_a = to_array(offsets),
                  "stats"_a = to_python(stats));
}

template <WholeWeight W>
py::dict cuts_to_python(const TypedGraph<W>& g, const guide::SingleSourceCuts<W>& cuts) {
  return py::dict("terminals"_a = to_array(cuts.terminals), "values"_a = g.numbers(cuts.values),
                  "stats"_a = to_python(cuts.stats));
}

py::dict sparsify(const CoreGraph& core, double eps, const Control& control) {
  return core.visit([&]<WholeWeight W>(const TypedGraph<W>& g) {
    const auto sparse =
        call(control, [&](const Run& run) { return guide::sparsify(g.graph, eps, run); });
    return py::dict(
        "weights"_a = TypedGraph<W>{sparse.graph, g.floating}.numbers(sparse.graph.weights()),
        "edge_ids"_a = to_array(sparse.edge_ids), "stats"_a = to_python(sparse.stats));
  });
}

py::dict pack(const CoreGraph& core, const Indices& terminals, double eps, const Control& control) {
  const guide::SteinerPacking packing = core.visit([&](const auto& g) {
    return call(control, [&](const Run& run) {
      return guide::pack_steiner_trees(g.graph, view(terminals), eps, run);
    });
  });
  py::dict result = trees_to_python(packing.trees, packing.stats);
  result["values"] = to_array(packing.values);
  result["value"] = packing.value;
  result["upper_bound"] = packing.upper_bound;
  return result;
}

py::dict trees(const CoreGraph& core, const Indices& terminals, int count, const Control& control) {
  const guide::GuideTrees found = core.visit([&](const auto& g) {
    return call(control, [&](const Run& run) {
      return guide::guide_trees(g.graph, view(terminals), count, run);
    });
  });
  return trees_to_python(found.trees, found.stats);
}

py::dict by_buckets(const CoreGraph& core, Vertex source, const Indices& terminals, bool repair,
                    const Control& control) {
  return core.visit([&](const auto& g) {
    return cuts_to_python(g, call(control, [&](const Run& run) {
                            return guide::single_source_min_cuts(
                                g.graph, source, view(terminals),
                                method::GuideTrees{.repair = repair}, run);
                          }));
  });
}

py::dict by_tree(const CoreGraph& core, Vertex source, const Indices& terminals,
                 const Indices& tree, int k, const Control& control) {
  const std::vector<Edge> edges = to_edges(tree);
  return core.visit([&](const auto& g) {
    return cuts_to_python(g, call(control, [&](const Run& run) {
                            return guide::single_source_min_cuts(g.graph, source, view(terminals),
                                                                 edges, k, run);
                          }));
  });
}

py::dict cut_tree(const CoreGraph& core, const Indices& terminals, bool repair,
                  const Control& control) {
  return core.visit([&](const auto& g) {
    return to_python(g, call(control, [&](const Run& run) {
                       return gomory_hu_tree(g.graph, view(terminals),
                                             method::GuideTrees{.repair = repair}, run);
                     }));
  });
}

std::vector<std::vector<EdgeId>> to_trees(const py::list& trees) {
  std::vector<std::vector<EdgeId>> all;
  for (const py::handle tree : trees) all.push_back(to_vector(tree.cast<Indices>()));
  return all;
}

void check_sparsifier(const CoreGraph& core, const Indices& edge_ids, const Array<double>& weights,
                      double eps, const Control& control) {
  const std::vector<double> claim = to_vector(weights);
  core.visit([&](const auto& g) {
    call(control, [&](const Run& run) {
      faircut::detail::check_reweighted_edges(g.graph, view(edge_ids), claim, eps, run);
    });
  });
}

void check_trees(const CoreGraph& core, const Indices& terminals, const py::list& trees,
                 const Control& control) {
  const guide::GuideTrees claim{.trees = to_trees(trees)};
  core.visit([&](const auto& g) {
    call(control,
         [&](const Run& run) { verify_guide_trees(g.graph, view(terminals), claim, run); });
  });
}

void check_packing(const CoreGraph& core, const Indices& terminals, const py::list& trees,
                   const Array<double>& values, double value, double eps, int max_flows,
                   const Control& control) {
  const guide::SteinerPacking claim{
      .value = value, .trees = to_trees(trees), .values = to_vector(values)};
  core.visit([&](const auto& g) {
    call(control, [&](const Run& run) {
      verify_steiner_packing(g.graph, view(terminals), claim, eps, max_flows, run);
    });
  });
}

void check_cuts(const CoreGraph& core, Vertex source, const Indices& terminals,
                const py::object& values, bool exact, int max_flows, const Control& control) {
  core.visit([&]<WholeWeight W>(const TypedGraph<W>& g) {
    const std::vector<W> claim = g.units_of_array(values);
    call(control, [&](const Run& run) {
      verify_single_source_cuts<W>(g.graph, source, view(terminals), claim, exact, max_flows,
                                   g.tolerance(), run);
    });
  });
}

const Submodule submodule("guide", [](py::module_& m) {
  m.def("sparsify", &sparsify);
  m.def("pack_steiner_trees", &pack);
  m.def("guide_trees", &trees);
  m.def("cuts_by_buckets", &by_buckets);
  m.def("cuts_by_tree", &by_tree);
  m.def("gomory_hu_tree", &cut_tree);
  m.def("verify_sparsifier", &check_sparsifier);
  m.def("verify_guide_trees", &check_trees);
  m.def("verify_steiner_packing", &check_packing);
  m.def("verify_single_source_cuts", &check_cuts);
});

}  // namespace
}  // namespace faircut::bindings::guide_module
