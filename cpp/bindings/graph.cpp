#include <faircut/graph/make_graph.hpp>
#include <faircut/verify/cut.hpp>

#include "convert.hpp"

namespace faircut::bindings::graph_module {
namespace {

CoreGraph whole_graph(Vertex n, const Indices& ends, const Array<std::int64_t>& weights,
                      const Indices& uncuttable) {
  const py::gil_scoped_release release;
  return {make_graph(n, to_edges(ends), view(weights), view(uncuttable)), false};
}

py::tuple real_graph(Vertex n, const Indices& ends, const Array<double>& weights) {
  std::vector<EdgeId> rounded;
  CoreGraph core{{}, true};
  {
    const py::gil_scoped_release release;
    core.graph = make_graph(n, to_edges(ends), view(weights), &rounded);
  }
  return py::make_tuple(std::move(core), to_array(rounded));
}

// A view of the graph's own storage.
Indices ends(const py::object& self) {
  const auto edges = self.cast<const CoreGraph&>().visit([](auto g) { return g.graph.edges(); });
  return Indices({std::ssize(edges), py::ssize_t{2}}, edges.empty() ? nullptr : &edges[0].u, self);
}

py::object weights(const CoreGraph& core) {
  return core.visit([](const auto& g) { return g.numbers(g.graph.weights()); });
}

py::dict cut(const CoreGraph& core, const Indices& side) {
  return core.visit([&](const auto& g) { return g.to_python(make_cut(g.graph, view(side))); });
}

py::dict partition(const CoreGraph& core, const Indices& membership) {
  return core.visit(
      [&](const auto& g) { return g.to_python(make_partition(g.graph, to_vector(membership))); });
}

void check_cut(const CoreGraph& core, const py::dict& claim) {
  core.visit([&](const auto& g) { verify_cut(g.graph, g.to_cut(claim), g.tolerance()); });
}

void check_partition(const CoreGraph& core, const py::dict& claim) {
  core.visit(
      [&](const auto& g) { verify_partition(g.graph, g.to_partition(claim), g.tolerance()); });
}

const Submodule submodule("graph", [](py::module_& m) {
  py::class_<CoreGraph>(m, "Graph")
      .def_readonly("floating", &CoreGraph::floating)
      .def("ends", &ends)
      .def("weights", &weights);
  m.attr("MAX_VERTICES") = max_vertices;
  m.attr("MAX_EDGES") = max_edges;
  m.def("whole_graph", &whole_graph);
  m.def("real_graph", &real_graph);
  m.def("make_cut", &cut);
  m.def("make_partition", &partition);
  m.def("verify_cut", &check_cut);
  m.def("verify_partition", &check_partition);
});

}  // namespace
}  // namespace faircut::bindings::graph_module
