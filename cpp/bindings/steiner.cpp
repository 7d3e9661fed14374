#include <faircut/steiner/steiner_tree.hpp>
#include <faircut/verify/steiner_tree.hpp>

#include "convert.hpp"

namespace faircut::bindings::steiner_module {
namespace {

py::dict tree(const CoreGraph& core, const Indices& terminals, bool local_search,
              const Control& control) {
  return core.visit([&](const auto& g) {
    const auto found = call(control, [&](const Run& run) {
      return steiner_tree(g.graph, view(terminals), {local_search}, run);
    });
    return py::dict("value"_a = g.number(found.value), "edge_ids"_a = to_array(found.edge_ids),
                    "stats"_a = to_python(found.stats));
  });
}

void check_tree(const CoreGraph& core, const Indices& terminals, const py::object& value,
                const Indices& edge_ids, double eps, const Control& control) {
  core.visit([&]<WholeWeight W>(const TypedGraph<W>& g) {
    const SteinerTree<W> claim{g.units(value), to_vector(edge_ids)};
    call(control, [&](const Run& run) {
      verify_steiner_tree(g.graph, view(terminals), claim, eps, g.tolerance(), run);
    });
  });
}

const Submodule submodule("steiner", [](py::module_& m) {
  m.def("steiner_tree", &tree);
  m.def("verify_steiner_tree", &check_tree);
});

}  // namespace
}  // namespace faircut::bindings::steiner_module
