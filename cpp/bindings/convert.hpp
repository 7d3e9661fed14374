// Between the library's types and Python's. Vertices are numbers here; labels are Python's job.
#pragma once

#include <pybind11/numpy.h>

#include <algorithm>
#include <cstdint>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/make_graph.hpp>
#include <faircut/graph/partition.hpp>
#include <faircut/graph/stats.hpp>
#include <limits>
#include <span>
#include <variant>
#include <vector>

#include "call.hpp"
#include "module.hpp"

namespace faircut::bindings {

using namespace py::literals;

template <class T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;
using Indices = Array<std::int32_t>;

template <class T>
std::span<const T> view(const Array<T>& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

template <class T>
std::vector<T> to_vector(const Array<T>& array) {
  return {array.data(), array.data() + array.size()};
}

template <class T>
Array<T> to_array(const std::vector<T>& items) {
  return Array<T>(std::ssize(items), items.data());
}

// From and to an array of shape (m, 2).
std::vector<Edge> to_edges(const Indices& ends);
Indices to_array(const std::vector<Edge>& edges);

py::dict to_python(const Stats& stats);

// A graph, and how its values look in Python: int or float, and inf.
template <WholeWeight W>
struct TypedGraph {
  using Weight = W;
  Graph<W> graph;
  bool floating;

  // How far a value may have moved on its way through Python.
  [[nodiscard]] double tolerance() const { return floating ? 1e-9 : 0; }

  [[nodiscard]] py::object number(W value) const;
  [[nodiscard]] py::object numbers(std::span<const W> values) const;
  [[nodiscard]] W units(py::handle number) const;
  [[nodiscard]] std::vector<W> units_of_array(py::handle numbers) const;

  [[nodiscard]] py::dict to_python(const Cut<W>& cut) const;
  [[nodiscard]] py::dict to_python(const Partition<W>& partition) const;
  // From what faircut._verify.claims makes of a result.
  [[nodiscard]] Cut<W> to_cut(const py::dict& cut) const;
  [[nodiscard]] Partition<W> to_partition(const py::dict& partition) const;
};

extern template struct TypedGraph<std::int64_t>;
extern template struct TypedGraph<Int128>;

// faircut._core.graph.Graph.
struct CoreGraph {
  AnyGraph graph;
  bool floating;

  // Returns body(TypedGraph<W>), for the graph's own W.
  template <class Body>
  [[nodiscard]] auto visit(const Body& body) const {
    return std::visit(
        [&]<WholeWeight W>(const Graph<W>& g) { return body(TypedGraph<W>{g, floating}); }, graph);
  }
};

}  // namespace faircut::bindings
