// Mehlhorn's algorithm kept up to date while lengths rise (Abboud et al., "Breaking the Cubic
// Barrier for All-Pairs Max-Flow", §4).
//
// The paper's helper graph has a red edge of length 0 for each edge of the shortest-path tree, and
// a green edge for each edge of the graph, as long as its path from terminal to terminal. Here the
// red edges are contracted, as in the proof of Lemma 4.5, since the repair of the paths names each
// vertex that changes cell. What is left is the green edges between cells, in a dynamic minimum
// spanning forest of the terminals.
//
// Green lengths only rise, so the forest may hold old ones. They are renewed when they are in the
// forest and out of date by a factor of 1+γ. With lengths rounded by 1+γ too, the tree is within
// (1+γ)² of Mehlhorn's bound.
#pragma once

#include <cmath>
#include <cstdint>
#include <faircut/dynamic/detail/minimum_forest.hpp>
#include <faircut/dynamic/detail/rising_paths.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/steiner/detail/mehlhorn.hpp>
#include <utility>
#include <vector>

namespace faircut::detail {

class HelperGraph {
 public:
  // The terminals are distinct. Trees are within 2 + eps of the shortest.
  HelperGraph(Lengths g, std::vector<Vertex> terminals, double eps, const Run& run)
      : terminals_(std::move(terminals)),
        slack_(std::sqrt(1 + (eps / 2))),
        paths_(std::move(g), terminals_, slack_ - 1, run),
        forest_(static_cast<Vertex>(terminals_.size())),
        green_(graph().num_edges()),
        taken_(graph().num_edges()) {
    for (const auto& bridge : paths_.cells().bridges(graph(), run)) {
      run.check();
      add(bridge.second);
    }
  }

  [[nodiscard]] double length(EdgeId e) const { return paths_.length(e); }

  void raise(EdgeId e, double length) {
    paths_.raise(e, length);
    if (length == infinity && green_[e] != 0) drop(e, {});
  }

  // Throws std::invalid_argument if no path joins two of the terminals. Stopped leaves the
  // structure unusable.
  BoundedTree tree(const Run& run = {}) {
    for (const Vertex v : paths_.repair(run)) {
      run.check();
      for (const Neighbor& neighbor : graph().neighbors(v)) follow(neighbor.edge, run);
    }
    for (EdgeId e : forest_.edge_ids()) {
      while (e >= 0 && is_stale(e)) {
        run.check();
        const EdgeId entered = drop(e, run);
        add(e);
        e = entered;
      }
    }
    const std::vector<EdgeId> bridges = forest_.edge_ids();
    if (bridges.size() + 1 < terminals_.size()) {
      check_joined(terminals_, [&](Vertex i) { return forest_.connected(0, i); });
    }
    std::vector<double> spans;
    spans.reserve(bridges.size());
    for (const EdgeId e : bridges) spans.push_back(forest_.key(e).weight / slack_);
    return {expand_bridges(graph(), paths_.cells(), bridges, taken_),
            steiner_lower_bound(graph(), spans)};
  }

  void count(Stats& stats) const {
    paths_.count(stats);
    forest_.count(stats);
    stats.add("helper_removals", removals_);
  }

 private:
  [[nodiscard]] const Lengths& graph() const { return paths_.rounded(); }

  [[nodiscard]] Edge cells_of(EdgeId e) const {
    return {paths_.cells()[graph().edges[e].u].cell, paths_.cells()[graph().edges[e].v].cell};
  }

  [[nodiscard]] bool is_stale(EdgeId e) const {
    return forest_.in_forest(e) && paths_.cells().span(graph(), e) > slack_ * forest_.key(e).weight;
  }

  void add(EdgeId e) {
    green_[e] = 1;
    forest_.insert(e, cells_of(e), {paths_.cells().span(graph(), e), 0, e});
  }

  EdgeId drop(EdgeId e, const Run& run) {
    green_[e] = 0;
    ++removals_;
    return forest_.remove(e, run);
  }

  // After an end of the edge has changed cell.
  void follow(EdgeId e, const Run& run) {
    if (green_[e] != 0 && forest_.ends(e) != cells_of(e)) drop(e, run);
    if (green_[e] == 0 && paths_.cells().is_bridge(graph(), e)) add(e);
  }

  std::vector<Vertex> terminals_;
  double slack_;  // 1+γ
  RisingPaths paths_;
  MinimumForest forest_;
  Mask green_;  // the edges that forest_ has
  Mask taken_;
  std::int64_t removals_ = 0;
};

}  // namespace faircut::detail
