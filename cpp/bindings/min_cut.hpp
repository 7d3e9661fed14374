// Groups of terminals and isolating cuts as Python has them, for the files that bind a method.
#pragma once

#include <cstdint>
#include <faircut/min_cut/isolating_cuts.hpp>
#include <vector>

#include "convert.hpp"

namespace faircut::bindings {

inline std::vector<std::vector<Vertex>> to_groups(const Indices& members, const Indices& group,
                                                  Vertex count) {
  std::vector<std::vector<Vertex>> groups(count);
  for (py::ssize_t i = 0; i < members.size(); ++i) groups.at(group.at(i)).push_back(members.at(i));
  return groups;
}

// The cuts one after another, in flat arrays: there may be millions.
template <WholeWeight W>
py::dict to_python(const TypedGraph<W>& g, const IsolatingCuts<W>& result) {
  std::vector<W> values;
  std::vector<Vertex> sides;
  std::vector<EdgeId> edge_ids;
  std::vector<std::int64_t> side_starts{0};
  std::vector<std::int64_t> edge_starts{0};
  for (const Cut<W>& cut : result.cuts) {
    values.push_back(cut.value);
    sides.insert(sides.end(), cut.side.begin(), cut.side.end());
    edge_ids.insert(edge_ids.end(), cut.edge_ids.begin(), cut.edge_ids.end());
    side_starts.push_back(std::ssize(sides)), edge_starts.push_back(std::ssize(edge_ids));
  }
  return py::dict("values"_a = g.numbers(values), "sides"_a = to_array(sides),
                  "side_starts"_a = to_array(side_starts), "edge_ids"_a = to_array(edge_ids),
                  "edge_starts"_a = to_array(edge_starts), "stats"_a = to_python(result.stats));
}

}  // namespace faircut::bindings
