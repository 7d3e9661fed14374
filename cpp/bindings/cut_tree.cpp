#include "cut_tree.hpp"

#include <faircut/cut_tree/detail/tree_index.hpp>
#include <faircut/cut_tree/gomory_hu_tree.hpp>
#include <faircut/verify/cut_tree.hpp>

namespace faircut::bindings::cut_tree_module {
namespace {

using faircut::detail::TreeIndex;

py::dict sink_set(const CoreGraph& core, const Indices& terminals, const Control& control) {
  return core.visit([&](const auto& g) {
    return to_python(g, call(control, [&](const Run& run) {
                       return gomory_hu_tree(g.graph, view(terminals), run);
                     }));
  });
}

void check(const CoreGraph& core, const py::dict& claim, double eps, std::int64_t max_flows,
           const Control& control) {
  core.visit([&]<class W>(const TypedGraph<W>& g) {
    const CutTree<W> tree(to_edges(claim["edges"].cast<Indices>()),
                          g.units_of_array(claim["weights"]),
                          to_vector(claim["assignment"].cast<Indices>()));
    call(control, [&](const Run& run) {
      verify_cut_tree(g.graph, tree, {eps, g.tolerance(), max_flows}, run);
    });
  });
}

TreeIndex make_index(const Indices& edges, const Indices& heaviest_first,
                     const Indices& assignment) {
  const py::gil_scoped_release release;
  return {to_edges(edges), to_vector(heaviest_first), to_vector(assignment)};
}

Indices lightest_edges(const TreeIndex& index, const Indices& us, const Indices& vs) {
  Indices result(std::min(us.size(), vs.size()));
  const std::span<EdgeId> found(result.mutable_data(), result.size());
  constexpr std::size_t batch = 1U << 16U;
  for (std::size_t first = 0; first < found.size(); first += batch) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    const py::gil_scoped_release release;
    for (std::size_t i = first; i < std::min(first + batch, found.size()); ++i) {
      found[i] = index.lightest_edge(view(us)[i], view(vs)[i]);
    }
  }
  return result;
}

const Submodule submodule("cut_tree", [](py::module_& m) {
  m.def("sink_set", &sink_set);
  m.def("verify_cut_tree", &check);
  py::class_<TreeIndex>(m, "TreeIndex")
      .def(py::init(&make_index))
      .def("lightest_edge", &TreeIndex::lightest_edge)
      .def("lightest_edges", &lightest_edges)
      .def("side",
           [](const TreeIndex& self, EdgeId e, Vertex u) { return to_array(self.side(e, u)); })
      .def("lightest_side", [](const TreeIndex& self) { return to_array(self.lightest_side()); })
      .def("parts",
           [](const TreeIndex& self, EdgeId count) { return to_array(self.parts(count)); });
});

}  // namespace
}  // namespace faircut::bindings::cut_tree_module
