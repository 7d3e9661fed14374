// A cut, with the flow that shows how fair it is.
#pragma once

#include <faircut/graph/cut.hpp>
#include <faircut/graph/weight.hpp>
#include <vector>

namespace faircut {

template <WholeWeight W>
struct FairCut : Cut<W> {
  /// The witness: one for each edge, positive from u to v, in the units of Scale::to_real.
  std::vector<double> flow{};
  double fairness = 1;  ///< The largest capacity over flow among the cut's edges.
};

}  // namespace faircut
