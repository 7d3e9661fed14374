#include "convert.hpp"

#include <cmath>
#include <cstring>

namespace faircut::bindings {

std::vector<Edge> to_edges(const Indices& ends) {
  std::vector<Edge> edges(ends.size() / 2);
  if (!edges.empty()) std::memcpy(edges.data(), ends.data(), edges.size() * sizeof(Edge));
  return edges;
}

Indices to_array(const std::vector<Edge>& edges) {
  return Indices({std::ssize(edges), py::ssize_t{2}}, edges.empty() ? nullptr : &edges[0].u);
}

py::dict to_python(const Stats& stats) {
  py::dict result("method"_a = stats.method);
  for (const auto& [name, count] : stats.counts) result[name.c_str()] = count;
  return result;
}

template <WholeWeight W>
py::object TypedGraph<W>::number(W value) const {
  if (floating || graph.scale().is_infinite(value)) return py::float_(graph.scale().to_real(value));
  return py::int_(static_cast<std::int64_t>(value));
}

// Whole values are int64. Beside an inf they are float64 while that is exact, and else objects.
template <WholeWeight W>
py::object TypedGraph<W>::numbers(std::span<const W> values) const {
  const Scale<W>& scale = graph.scale();
  const auto fill = [&]<class T>(Array<T> array, const auto& convert) -> py::object {
    std::ranges::transform(values, array.mutable_data(), convert);
    return array;
  };
  if (!floating && std::ranges::none_of(values, [&](W x) { return scale.is_infinite(x); })) {
    return fill(Array<std::int64_t>(std::ssize(values)),
                [](W x) { return static_cast<std::int64_t>(x); });
  }
  const auto exact = [&](W x) { return scale.is_infinite(x) || x <= (W{1} << 53U); };
  if (floating || std::ranges::all_of(values, exact)) {
    return fill(Array<double>(std::ssize(values)), [&](W x) { return scale.to_real(x); });
  }
  py::list items;
  for (const W x : values) items.append(number(x));
  return py::module_::import("numpy").attr("array")(items, "dtype"_a = "O");
}

template <WholeWeight W>
W TypedGraph<W>::units(py::handle number) const {
  if (!floating && PyIndex_Check(number.ptr()) != 0) {
    int overflow = 0;
    const W whole = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
    if (overflow != 0) return overflow * graph.scale().infinite;
    return std::clamp(whole, -unbounded<W>, unbounded<W>);
  }
  return graph.scale().to_units(number.cast<double>());
}

template <WholeWeight W>
std::vector<W> TypedGraph<W>::units_of_array(py::handle numbers) const {
  const auto array = numbers.cast<py::array>();
  std::vector<W> result;
  result.reserve(array.size());
  if (array.dtype().kind() == 'O') {
    for (const py::handle x : array) result.push_back(units(x));
  } else if (floating || array.dtype().kind() == 'f') {
    const Array<double> reals(array);
    for (const double x : view(reals)) result.push_back(graph.scale().to_units(x));
  } else {
    const Array<std::int64_t> wholes(array);
    for (const W x : view(wholes)) result.push_back(std::clamp(x, -unbounded<W>, unbounded<W>));
  }
  return result;
}

template <WholeWeight W>
py::dict TypedGraph<W>::to_python(const Cut<W>& cut) const {
  return py::dict("value"_a = number(cut.value), "side"_a = to_array(cut.side),
                  "edge_ids"_a = to_array(cut.edge_ids),
                  "stats"_a = bindings::to_python(cut.stats));
}

template <WholeWeight W>
py::dict TypedGraph<W>::to_python(const Partition<W>& partition) const {
  return py::dict("value"_a = number(partition.value), "num_parts"_a = partition.num_parts,
                  "membership"_a = to_array(partition.membership),
                  "edge_ids"_a = to_array(partition.edge_ids),
                  "stats"_a = bindings::to_python(partition.stats));
}

template <WholeWeight W>
Cut<W> TypedGraph<W>::to_cut(const py::dict& cut) const {
  return {units(cut["value"]), to_vector(cut["side"].cast<Indices>()),
          to_vector(cut["edge_ids"].cast<Indices>())};
}

template <WholeWeight W>
Partition<W> TypedGraph<W>::to_partition(const py::dict& partition) const {
  return {partition["num_parts"].cast<Vertex>(), to_vector(partition["membership"].cast<Indices>()),
          units(partition["value"]), to_vector(partition["edge_ids"].cast<Indices>())};
}

template struct TypedGraph<std::int64_t>;
template struct TypedGraph<Int128>;

}  // namespace faircut::bindings
