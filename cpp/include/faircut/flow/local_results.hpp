// What the local flows take and give. Each lists only the vertices and edges that it reached.
// Supplies and flows are doubles, in the units of the graph's real weights.
#pragma once

#include <cstdint>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/stats.hpp>
#include <optional>
#include <vector>

namespace faircut {

struct Supply {
  Vertex vertex;
  double amount;
};

struct UnitFlowOptions {
  double capacity = 1;      ///< U: an edge carries at most this many times its weight.
  std::int32_t height = 1;  ///< h: the highest label.
  double ceiling = 2;       ///< w: a vertex holds at most this many times its degree.
};

struct ScalingOptions {
  double capacity = 1;      ///< U, of each Unit-Flow.
  std::int32_t height = 1;  ///< h.
  double tau = 0.1;         ///< The share of the supply that may be dropped.
};

template <WholeWeight W>
struct LocalCut : Cut<W> {
  double conductance = 0;  ///< The value, over the volume of the side that has less.
};

enum class FlowOutcome : std::uint8_t {
  routed,     ///< The supply is absorbed: all of it, or in excess scaling all but a share tau.
  saturated,  ///< Some is left, but every vertex has absorbed its degree.
  cut,        ///< Neither, and there is a cut of low conductance.
};

template <WholeWeight W>
struct LocalFlow {
  FlowOutcome outcome = FlowOutcome::routed;
  std::vector<Vertex> vertices{};    ///< Those that were reached, beginning with the supply's.
  std::vector<double> held{};        ///< The supply that ends at each of them.
  std::vector<EdgeId> edge_ids{};    ///< The edges that carry flow.
  std::vector<double> flow{};        ///< On each of them, positive from u to v.
  std::optional<LocalCut<W>> cut{};  ///< For the outcome `cut`.
  Stats stats{};
};

template <WholeWeight W>
struct UnitFlow : LocalFlow<W> {
  std::vector<std::int32_t> levels{};  ///< The push-relabel label of each of `vertices`.
};

template <WholeWeight W>
struct ScaledFlow : LocalFlow<W> {
  std::vector<double> routed{};  ///< How much of each supply was never dropped.
};

}  // namespace faircut
