// A cut tree as Python takes it, for the files that bind one of its methods.
#pragma once

#include <faircut/cut_tree/cut_tree.hpp>

#include "convert.hpp"

namespace faircut::bindings {

template <WholeWeight W>
py::dict to_python(const TypedGraph<W>& g, const CutTree<W>& tree) {
  return py::dict("edges"_a = to_array(tree.edges()), "weights"_a = g.numbers(tree.weights()),
                  "assignment"_a = to_array(tree.assignment()),
                  "stats"_a = to_python(tree.stats()));
}

}  // namespace faircut::bindings
