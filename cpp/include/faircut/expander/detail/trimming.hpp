// Trimming (Saranurak and Wang, "Expander Decomposition and Pruning: Faster, Stronger, and
// Simpler", Section 3; with a fair cut, Theorem 8.2 of Li, Nanongkai, Panigrahi and Saranurak).
//
// A set that expands when edges to removed vertices count may not expand without them. So each such
// edge becomes a source, and whatever keeps that supply from being absorbed is removed too. Once it
// is all routed, each set S that remains has w(S, rest) >= w(S, removed) - volume(S) / capacity.
#pragma once

#include <faircut/expander/detail/router.hpp>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

// A network from which vertices are being removed. They stay, with no volume and no weight.
struct Remainder {
  explicit Remainder(const Network& net)
      : whole(&net), network(net), removed(net.size()), lost(net.size()) {}

  void remove(const Mask& side) {
    for (Vertex v = 0; v < network.size(); ++v) {
      if (side[v] == 0) continue;
      removed[v] = 1, network.volume[v] = 0;
      for (const Network::Arc arc : network.arcs(v)) {
        lost[arc.head] += std::exchange(network.weight[arc.edge()], 0);
      }
    }
  }

  const Network* whole;
  Network network;
  Mask removed;
  std::vector<double> lost;  // each remaining vertex's weight to removed ones
};

enum class Trimmed : std::uint8_t { nothing, some, too_much };

// The removed side stays the smaller one, and keeps a conductance of at most `bound`. If that
// stops the trimming before the supply is routed, the result is too_much.
template <Router R>
Trimmed trim(Remainder& rest, double bound, R& router, const Run& run) {
  const double capacity = 3 / bound;
  const Vertex n = rest.network.size();
  std::vector<double> supply(n);
  Routing routing;
  for (Trimmed result = Trimmed::nothing;; result = Trimmed::some) {
    for (Vertex v = 0; v < n; ++v) supply[v] = rest.removed[v] != 0 ? 0 : capacity * rest.lost[v];
    router.route(rest.network, capacity, supply, rest.network.volume, routing, run);
    Mask side = rest.removed;
    for (const Vertex v : routing.stuck) side[v] = 1;
    if (side == rest.removed) return result;
    const CutMeasure cut = measure(*rest.whole, side);
    if (cut.inside > cut.outside || !cut.is_sparse(bound)) return Trimmed::too_much;
    rest.remove(side);
  }
}

}  // namespace faircut::detail
