// A flow or a cut in a residual graph: Theorem 4 of Li and Li, "A Simple and Fast Algorithm for
// Fair Cuts".
//
// The paper calls Sherman's area-convex method. This is the primal-dual iteration of Chambolle and
// Pock, with their diagonal steps ("Diagonal Preconditioning for First Order Primal-Dual Algorithms
// in Convex Optimization"), on maximum flow with one conservation constraint for each set of the
// approximator. The flow always keeps to the capacities, and the source and the sink keep
// potentials 1/2 and -1/2. Cuts are thresholds of the potentials (Lemma 10).
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/fair/detail/float_graph.hpp>
#include <faircut/fair/detail/round.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

class ResidualSolver {
 public:
  enum class Found : char { cut, flow, nothing };

  struct Goal {
    double cut_below;  // tau
    double gain;       // the least flow that will do
    double tolerance;  // of each set's excess, as a share of its boundary
    double full;       // an arc filled to this share has no residual capacity
    std::int64_t last_round;
  };

  ResidualSolver(const FloatGraph& graph, int lanes, const Run& run)
      : graph_(&graph),
        round_(graph, lanes, run),
        flow_(round_.layout.capacity.size(), 0),
        step_(flow_.size(), 0),
        price_(round_.layout.rows),
        base_(graph.edges.size()),
        trial_(base_.size()) {
    round_.potential[round_.layout.source()] = 0.5F;
    round_.potential[round_.layout.sink()] = -0.5F;
    for (std::size_t e = 0; e < base_.size(); ++e) check_now_and_then(run, e), set_step(e, true);
  }

  // Iterates from where the last call stopped. On Found::cut, side() has a residual capacity below
  // tau. On Found::flow, trial() less base() sends the gain across side().
  Found solve(const Goal& goal, const Run& run) {
    for (;; iterate(run)) {
      const bool out_of_rounds = rounds_ >= goal.last_round;
      const double excess = worst_excess() / goal.tolerance;
      if (std::exchange(balanced_at_, rounds_) < rounds_) balance_steps(excess);
      if (!out_of_rounds && excess > 1) continue;
      run.check();
      read_levels();
      const Spare before = spare_at_thresholds(base_, goal.full);
      threshold_ = least(before);
      if (before[threshold_] < goal.cut_below) return Found::cut;
      if (out_of_rounds) return Found::nothing;
      run.check();
      read_trial();
      const Spare after = spare_at_thresholds(trial_, goal.full);
      threshold_ = least(after);
      if (before[threshold_] - after[threshold_] >= goal.gain) return Found::flow;
    }
  }

  [[nodiscard]] Mask side() const {
    Mask inside(level_.size());
    for (std::size_t v = 0; v < inside.size(); ++v) inside[v] = level_[v] > threshold_ ? 1 : 0;
    return inside;
  }

  // The flow whose residual graph this is, and the iterate. Both are positive from u to v.
  [[nodiscard]] std::span<const float> base() const { return base_; }
  [[nodiscard]] std::span<const float> trial() const { return trial_; }
  [[nodiscard]] std::int64_t rounds() const { return rounds_; }

  // Moves on to the residual graph of `flow`. What it fails to conserve is not made up for.
  void rebase(std::span<const float> flow) {
    std::ranges::copy(flow, base_.begin());
    trial_ = base_;
    for (std::size_t e = 0; e < base_.size(); ++e) set_flow(e, base_[e]);
    std::ranges::fill(round_.supply, 0.0F);
    round_.send_flow(Hold{flow_.data()});
    for (std::size_t row = 0; row < round_.supply.size(); ++row)
      round_.supply[row] = -round_.excess[row];
    std::ranges::fill(round_.excess, 0.0F);
  }

  // Goes back to the graph itself, and keeps the iterate as a start.
  void forget_base() {
    std::ranges::fill(base_, 0.0F);
    std::ranges::fill(round_.supply, 0.0F);
    for (std::size_t e = 0; e < base_.size(); ++e) set_step(e, true);
    round_.send_flow(Hold{flow_.data()});
  }

  // A removed edge keeps its base flow, and is in no cut.
  void set_present(std::size_t e, bool present) {
    if (present == (removed_[e] == 0)) return;
    set_step(e, present);
    set_flow(e, base_[e]);
  }

  // The residual capacity of an arc that carries `flow`.
  static double spare(double capacity, double flow, double full) {
    return flow >= full * capacity ? 0 : capacity - flow;
  }

 private:
  static constexpr int levels = 32;
  static constexpr int rounds_between_looks = 16;
  // The iteration converges when the product of the two steps is below 4/3.
  static constexpr float price_step = 0.5F;
  static constexpr double flow_step = 1.2 / price_step;
  static constexpr float boost_rise = 1.4F;
  static constexpr float boost_fall = 1.05F;
  static constexpr float most_boost = 4096;
  using Spare = std::array<double, levels - 1>;

  struct Step {
    float* flows;
    const float* steps;
    const float* capacities;
    float* prices;
    float boost;

    template <int N>
    [[gnu::always_inline]] [[nodiscard]] Lanes<N> flow(std::size_t slot,
                                                       const Lanes<N>& drop) const {
      using L = Lanes<N>;
      const L moved = L::load(flows + slot) + L::load(steps + slot) * (drop * L::all(boost));
      const L kept = moved.clamped(L::load(capacities + slot));
      kept.store(flows + slot);
      return kept;
    }

    template <int N>
    [[gnu::always_inline]] [[nodiscard]] Lanes<N> price(std::size_t row, const Lanes<N>& excess,
                                                        const Lanes<N>& inverse_boundary) const {
      using L = Lanes<N>;
      const L rise = excess * inverse_boundary * L::all(price_step / boost);
      const L risen = L::load(prices + row) + rise;
      risen.store(prices + row);
      return risen + rise;
    }
  };

  struct Hold {
    const float* flows;

    template <int N>
    [[gnu::always_inline]] [[nodiscard]] Lanes<N> flow(std::size_t slot,
                                                       const Lanes<N>& /*drop*/) const {
      return Lanes<N>::load(flows + slot);
    }
  };

  void iterate(const Run& run) {
    const Step rule{flow_.data(), step_.data(), round_.layout.capacity.data(), price_.data(),
                    boost_};
    for (int i = 0; i < rounds_between_looks; ++i, ++rounds_) {
      run.check();
      round_.send_flow(rule);
      round_.set_prices(rule);
    }
  }

  // Along a path of length L the potential drops by 1/L an edge, so the flow would take L rounds to
  // grow, conserved all the while. An excess that is well within its tolerance therefore lengthens
  // the flow's step at the cost of the prices', and one beyond it takes that back.
  // `excess` is the worst, as a share of the tolerance.
  void balance_steps(double excess) {
    if (excess < 0.5) boost_ = std::min(boost_ * boost_rise, most_boost);
    if (excess > 1) boost_ = std::max(boost_ / boost_fall, 1.0F);
  }

  [[nodiscard]] float worst_excess() const {
    float worst = 0;
    for (Layout::Row row = 0; row < round_.layout.rows; ++row) {
      worst = std::max(worst, std::abs(round_.excess[row]) * round_.layout.inverse_boundary[row]);
    }
    return worst;
  }

  void set_step(std::size_t e, bool present) {
    removed_[e] = present ? 0 : 1;
    for (const Layout::Slot slot : round_.layout.slots_of_edge[e]) {
      if (slot == Layout::no_slot) continue;
      step_[slot] =
          present
              ? static_cast<float>(flow_step * graph_->capacity[e] / round_.layout.sets_crossed[e])
              : 0;
    }
  }

  void set_flow(std::size_t e, float flow) {
    const auto [at_u, at_v] = round_.layout.slots_of_edge[e];
    if (at_u != Layout::no_slot) flow_[at_u] = flow;
    if (at_v != Layout::no_slot) flow_[at_v] = -flow;
  }

  void read_trial() {
    for (std::size_t e = 0; e < trial_.size(); ++e) {
      const auto [at_u, at_v] = round_.layout.slots_of_edge[e];
      if (at_v != Layout::no_slot)
        trial_[e] = -flow_[at_v];
      else if (at_u != Layout::no_slot)
        trial_[e] = flow_[at_u];
    }
  }

  void read_levels() {
    level_.resize(graph_->sink() + 1);
    for (Vertex v = 0; v < graph_->inner; ++v) {
      const float level = (round_.potential[round_.layout.row_of_set[v]] + 0.5F) * levels;
      level_[v] = static_cast<std::uint8_t>(level > 0 ? std::min<float>(level, levels - 1) : 0);
    }
    level_[graph_->source()] = levels - 1;
  }

  // Sums by pairs of levels. A running sum would lose light edges among heavy ones.
  [[nodiscard]] Spare spare_at_thresholds(std::span<const float> flow, double full) const {
    std::array<std::array<double, levels>, levels> between{};
    for (std::size_t e = 0; e < flow.size(); ++e) {
      const int a = level_[graph_->edges[e].u];
      const int b = level_[graph_->edges[e].v];
      if (a == b || removed_[e] != 0) continue;
      between[std::min(a, b)][std::max(a, b)] +=
          spare(graph_->capacity[e], a > b ? flow[e] : -flow[e], full);
    }
    Spare total{};
    for (int low = 0; low < levels; ++low) {
      double above = 0;
      for (int high = levels - 1; high > low; --high)
        total[high - 1] += above += between[low][high];
    }
    return total;
  }

  static int least(const Spare& spare) {
    return static_cast<int>(std::ranges::min_element(spare) - spare.begin());
  }

  const FloatGraph* graph_;
  Round round_;
  BigVector<float> flow_, step_;     // by slot
  std::vector<float> price_;         // by row
  std::vector<float> base_, trial_;  // by edge
  Mask removed_ = Mask(base_.size());
  std::vector<std::uint8_t> level_;  // each vertex's potential, in steps of 1/levels
  int threshold_ = 0;
  std::int64_t rounds_ = 0;
  std::int64_t balanced_at_ = 0;  // a round
  float boost_ = 1;               // of the flow's step
};

}  // namespace faircut::detail
