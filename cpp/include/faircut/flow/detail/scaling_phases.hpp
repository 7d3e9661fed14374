// Excess scaling, one phase at a time (Henzinger, Rao and Wang, "Local Flow Partitioning for Faster
// Edge Connectivity", Algorithm 3.2).
//
// Supply is counted in a unit so large that no vertex holds over twice its degree. A Unit-Flow
// spreads it, what is in excess is dropped, and the unit is halved. Each phase so reaches twice the
// volume of the last. The excess is at most the volume of the level cut, so either little is ever
// dropped, or some phase finds a cut whose volume pays for all the work so far (Lemma 3.5).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <faircut/flow/detail/flow_paths.hpp>
#include <faircut/flow/detail/local_view.hpp>
#include <numeric>
#include <ranges>
#include <utility>
#include <vector>

namespace faircut::detail {

// All vectors are indexed by the view's vertices and edges.
class ScalingPhases {
 public:
  // The supply is at most the graph's volume, and none is at a vertex of volume 0.
  ScalingPhases(LocalView view, std::vector<double> supply, FlowLimits limits, double tau)
      : view_(std::move(view)), held_(std::move(supply)), limits_(limits), tau_(tau) {
    limits_.ceiling = 2;
    total_ = std::reduce(held_.begin(), held_.end());
    for (std::size_t v = 0; v < held_.size(); ++v) {
      if (held_[v] > 0) unit_ = std::max(unit_, held_[v] / (2 * view_.network().volume[v]));
    }
    for (double unit = unit_; unit > 1; unit /= 2) shares_ += share(unit);
    shares_ += share(1);
  }

  [[nodiscard]] bool finished() const { return finished_; }

  void step(const Run& run) {
    std::vector<double> supply = held_;
    for (double& amount : supply) amount /= unit_;
    view_.solve(supply, limits_, run);
    const Network& net = view_.network();
    std::vector<double> flow;
    view_.engine().edge_flows(flow);
    flow_.resize(flow.size());
    for (std::size_t e = 0; e < flow.size(); ++e) flow_[e] += flow[e] *= unit_;
    record(flow, run);
    finished_ = true;
    for (Vertex v = 0; v < net.size(); ++v) finished_ = finished_ && held_[v] <= net.volume[v];
    if (view_.engine().has_excess()) {
      LevelCut cut = view_.cut(view_.engine().labels());
      const bool nearly_all_routed = unit_ == 1 && cut.volume >= (1 - tau_) * total_;
      if (cut.volume * unit_ >= tau_ * total_ * share(unit_) / shares_ && !nearly_all_routed) {
        cut_ = std::move(cut), finished_ = true;
      }
    }
    unit_ = std::max(unit_ / 2, 1.0);
  }

  [[nodiscard]] const LocalView& view() const { return view_; }
  [[nodiscard]] const LevelCut& cut() const { return cut_; }  // with no side, if it was all spread
  [[nodiscard]] const std::vector<double>& flow() const { return flow_; }
  [[nodiscard]] const std::vector<double>& held() const { return held_; }

  // The share of each vertex's supply that was never dropped.
  [[nodiscard]] std::vector<double> survival() const {
    std::vector<double> part(held_.size(), 1);
    for (const Phase& phase : std::views::reverse(phases_)) {
      for (std::size_t v = 0; v < phase.stays.size(); ++v) part[v] *= phase.stays[v];
      for (const auto& [from, to, amount] : phase.links) {
        part[from] += amount / phase.through[from] * part[to];
      }
    }
    return part;
  }

  // What each vertex holds, counting only this share of each vertex's first supply.
  [[nodiscard]] std::vector<double> held_of(std::vector<double> part) const {
    part.resize(held_.size());
    for (const Phase& phase : phases_) {
      for (std::size_t v = 0; v < phase.own.size(); ++v) part[v] *= phase.own[v];
      for (const auto& [from, to, amount] : std::views::reverse(phase.links)) {
        part[to] += amount / phase.through[to] * part[from];
      }
    }
    for (std::size_t v = 0; v < part.size(); ++v) part[v] *= held_[v];
    return part;
  }

 private:
  // Of all that passes `through` a vertex, a share is its `own` supply, and a share `stays`.
  struct Phase {
    std::vector<FlowPaths::Link> links;
    std::vector<double> through, own, stays;
  };

  // How much of the allowance tau a phase may drop, before it is divided by the sum over phases.
  static double share(double unit) { return 1 / std::log(2 * unit); }

  void record(const std::vector<double>& flow, const Run& run) {
    const Vertex n = view_.network().size();
    FlowPaths paths;
    paths.load(view_.network(), flow, run);
    held_.resize(n);
    Phase phase{{paths.upstream().begin(), paths.upstream().end()}, held_, held_, held_};
    for (const auto& [from, to, amount] : phase.links) phase.through[to] += amount;
    for (Vertex v = 0; v < n; ++v) {
      held_[v] = view_.absorbed(v) * unit_;
      if (phase.through[v] == 0) phase.through[v] = 1;
      phase.own[v] /= phase.through[v];
      phase.stays[v] = held_[v] / phase.through[v];
    }
    phases_.push_back(std::move(phase));
  }

  LocalView view_;
  std::vector<double> held_, flow_;
  FlowLimits limits_;
  double tau_;
  double total_ = 0;
  double unit_ = 1;  // mu
  double shares_ = 0;
  bool finished_ = false;
  LevelCut cut_;
  std::vector<Phase> phases_;
};

}  // namespace faircut::detail
