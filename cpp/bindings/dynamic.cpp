// The Python classes hold a lock around every call.
#include <algorithm>
#include <faircut/dynamic/shortest_paths.hpp>
#include <faircut/dynamic/spanning_forest.hpp>
#include <faircut/steiner/steiner_subgraph.hpp>

#include "convert.hpp"

namespace faircut::bindings::dynamic_module {
namespace {

using dynamic::ShortestPaths;
using dynamic::SpanningForest;
using dynamic::SteinerSubgraph;
using Released = py::call_guard<py::gil_scoped_release>;

template <class Body>
auto released(const Body& body) {
  const py::gil_scoped_release release;
  return body();
}

template <class Structure>
Structure start(const CoreGraph& core, const Indices& vertices, double eps,
                const Control& control) {
  return core.visit([&](const auto& g) {
    return call(control,
                [&](const Run& run) { return Structure(g.graph, view(vertices), eps, run); });
  });
}

// Python has compared with the length as it was given, which the graph may have rounded up.
template <class Structure>
void increase(Structure& structure, EdgeId edge, double length) {
  structure.increase(edge, std::max(length, structure.length(edge)));
}

py::object weight(const SpanningForest& forest) {
  const auto whole = forest.whole_weight();
  if (!whole) return py::float_(forest.weight());
  return (py::int_(static_cast<std::int64_t>(*whole >> 64U)) << py::int_(64)) |
         py::int_(static_cast<std::uint64_t>(*whole));
}

py::tuple path(ShortestPaths& paths, Vertex v) {
  const dynamic::Path found = released([&] { return paths.path(v); });
  return py::make_tuple(to_array(found.vertices), to_array(found.edge_ids));
}

py::dict tree(SteinerSubgraph& subgraph) {
  const auto found = released([&] { return subgraph.tree(); });
  return py::dict("edge_ids"_a = to_array(found.edge_ids), "stats"_a = to_python(found.stats));
}

const Submodule submodule("dynamic", [](py::module_& m) {
  py::class_<SpanningForest>(m, "SpanningForest")
      .def(py::init<Vertex>())
      .def("insert_whole", &SpanningForest::insert<std::int64_t>)
      .def("insert_real", [](SpanningForest& forest, Vertex u, Vertex v,
                             double w) { return forest.insert(u, v, w); })
      .def("remove", &SpanningForest::remove, Released())
      .def("connected", &SpanningForest::connected)
      .def("num_edges", &SpanningForest::num_edges)
      .def("weight", &weight)
      .def("edge_ids",
           [](const SpanningForest& forest) {
             return to_array(released([&] { return forest.edge_ids(); }));
           })
      .def("stats", [](const SpanningForest& forest) { return to_python(forest.stats()); });
  py::class_<ShortestPaths>(m, "ShortestPaths")
      .def(py::init(&start<ShortestPaths>))
      .def("increase", &increase<ShortestPaths>)
      .def("distance", &ShortestPaths::distance, Released())
      .def("path", &path)
      .def("stats", [](const ShortestPaths& paths) { return to_python(paths.stats()); });
  py::class_<SteinerSubgraph>(m, "SteinerSubgraph")
      .def(py::init(&start<SteinerSubgraph>))
      .def("increase", &increase<SteinerSubgraph>, Released())
      .def("tree", &tree);
});

}  // namespace
}  // namespace faircut::bindings::dynamic_module
