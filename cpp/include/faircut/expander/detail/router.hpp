// The flow routine that cut-matching and trimming are written over, and its Unit-Flow form.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <faircut/flow/detail/level_cut.hpp>
#include <faircut/flow/detail/network.hpp>
#include <faircut/flow/detail/unit_flow_engine.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

struct Routing {
  std::vector<double> flow;   // for each edge, positive from u to v; a preflow will do
  std::vector<Vertex> stuck;  // the side of a bottleneck that holds the supply that was not routed
};

// route() sends supply to sinks over edges that carry `capacity` times their weight. It may be
// approximate: the callers measure each cut before they use it. report() adds the router's counts.
// Each thread has a copy of its own.
template <class R>
concept Router =
    std::copyable<R> && requires(R router, const Network& net, std::span<const double> amounts,
                                 Routing& routing, Stats& stats, const Run& run) {
      router.route(net, 1.0, amounts, amounts, routing, run);
      router.report(stats);
    };

class UnitFlowRouter {
 public:
  void route(const Network& net, double capacity, std::span<const double> supply,
             std::span<const double> sink, Routing& routing, const Run& run) {
    // The first height suits volumes that are degrees. If it gives no sparse cut, the flow runs
    // again at a height that no path reaches, and is then exact.
    const std::int32_t exact = net.size() + 2;
    for (const auto height : {std::min(height_for(capacity, net.num_edges()), exact), exact}) {
      ++flows_;
      engine_.solve(net, supply, sink, {capacity, height}, run);
      if (find_bottleneck(net, capacity, height, routing.stuck)) break;
    }
    engine_.edge_flows(routing.flow);
  }

  void report(Stats& stats) const {
    stats.add("unit_flows", flows_);
    stats.add("work", engine_.work());
  }

 private:
  bool find_bottleneck(const Network& net, double capacity, std::int32_t height,
                       std::vector<Vertex>& stuck) {
    stuck.clear();
    if (!engine_.has_excess()) return true;
    bool gap = true;
    for (const Vertex v : engine_.full()) {
      if (engine_.labels()[v] == height) stuck.push_back(v);
      if (engine_.labels()[v] == height - 1) gap = false;
    }
    if (gap) return true;  // every edge that leaves the top level is saturated
    stuck = level_cut(net, engine_.labels()).side;
    return measure(net, make_mask(net.size(), stuck)).is_sparse(1 / capacity);
  }

  UnitFlowEngine engine_;
  std::int64_t flows_ = 0;
};

}  // namespace faircut::detail
