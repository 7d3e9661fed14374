// Parts whose expansion can be proved outright: light ones by their lightest edge, and small ones
// by trying every cut.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/cut.hpp>

namespace faircut::detail {

inline constexpr Vertex most_vertices_to_try = 16;

// In a connected network, every cut holds an edge and its smaller side at most half the volume.
inline bool any_edge_suffices(const Network& net, double phi) {
  return net.edges.empty() || std::ranges::min(net.weight) >= phi * net.total_volume() / 2;
}

// Branch and bound over the sides of a small network, one vertex at a time.
class SparsestCut {
 public:
  SparsestCut(const Network& net, double phi)
      : net_(&net), half_(net.total_volume() / 2), least_(phi), side_(net.size()), best_(side_) {
    extend(1, {.outside = net.volume[0]});
  }

  // A side of the sparsest cut if its conductance is below phi, and else no vertex.
  [[nodiscard]] const Mask& side() const { return best_; }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): at most most_vertices_to_try deep
  void extend(Vertex v, const CutMeasure& cut) {
    if (cut.weight >= least_ * (v == net_->size() ? cut.smaller_side() : half_)) return;
    if (v == net_->size()) {
      least_ = cut.weight / cut.smaller_side(), best_ = side_;
      return;
    }
    CutMeasure out = cut;
    CutMeasure in = cut;
    out.outside += net_->volume[v], in.inside += net_->volume[v];
    for (const Network::Arc arc : net_->arcs(v)) {
      if (arc.head < v) (side_[arc.head] != 0 ? out : in).weight += net_->weight[arc.edge()];
    }
    side_[v] = 0;
    extend(v + 1, out);
    side_[v] = 1;
    extend(v + 1, in);
  }

  const Network* net_;
  double half_;
  double least_;
  Mask side_, best_;
};

}  // namespace faircut::detail
