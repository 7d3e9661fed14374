// Packs Steiner trees by multiplicative weights (Abboud et al., "Breaking the Cubic Barrier for
// All-Pairs Max-Flow", Algorithm 2): take a short tree, send its least capacity along it, and
// lengthen each of its edges by the share that this takes of the edge's capacity.
//
// Any lengths bound the best packing from above, by the sum of capacity times length over the
// shortest Steiner tree. So the packing is scaled by its real congestion and stops as soon as that
// bound shows it good enough. It starts with a bold step. If the paper's loop ends first, it starts
// again with half the step; by Lemma 3.10 a step of Θ(eps) is the last.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/steiner/detail/helper_graph.hpp>
#include <faircut/steiner/detail/mehlhorn.hpp>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

struct Packing {
  double value = 0;
  double upper_bound = infinity;
  std::map<std::vector<EdgeId>, double> trees{};  // with their values
};

struct PackingGoal {
  double eps;                // within 2 + eps/2 of the best packing,
  double enough = infinity;  // or of this value
  bool dynamic = false;      // over HelperGraph, and not Mehlhorn's algorithm anew for each tree
};

class TreePacker {
 public:
  // There are two or more distinct terminals. An infinite weight counts as its number of units.
  template <WholeWeight W>
  TreePacker(const Graph<W>& g, std::span<const Vertex> terminals, PackingGoal goal, const Run& run)
      : g_(g, run), terminals_(terminals.begin(), terminals.end()), goal_(goal) {
    capacity_.reserve(g.num_edges());
    for (const W w : g.weights()) run.check(), capacity_.push_back(static_cast<double>(w));
    for (const Vertex t : terminals) {
      packing_.upper_bound = std::min(packing_.upper_bound, static_cast<double>(g.degrees()[t]));
    }
  }

  // In the graph's units. Throws std::invalid_argument if no path joins two of the terminals.
  Packing pack(Stats& stats, const Run& run) && {
    Progress progress(run, progress_steps);
    for (double step = 1; !attempt(step, progress, stats, run);) step /= 2;
    progress.finish();
    stats.add("packings");
    return std::move(packing_);
  }

 private:
  bool attempt(double step, Progress& progress, Stats& stats, const Run& run) {
    for (EdgeId e = 0; e < g_.num_edges(); ++e) {
      run.check();
      g_.length[e] = capacity_[e] > 0 ? 1 / capacity_[e] : infinity;
    }
    packing_.trees.clear();
    std::vector<double> load(capacity_.size());
    double sent = 0;
    double congestion = 0;
    double growth = 0;  // the logarithm of how far the volume has risen
    for (rescale(run); growth * step < std::log(2.0 * g_.num_edges());) {
      run.check();
      const BoundedTree tree = helper_ ? helper_->tree(run) : mehlhorn(g_, terminals_, run);
      stats.add(helper_ ? "dynamic_augmentations" : "static_augmentations");
      packing_.upper_bound = std::min(packing_.upper_bound, volume_ / tree.lower_bound);
      double amount = infinity;
      for (const EdgeId e : tree.edge_ids) amount = std::min(amount, capacity_[e]);
      packing_.trees[tree.edge_ids] += amount;
      sent += amount;
      for (const EdgeId e : tree.edge_ids) {
        congestion = std::max(congestion, (load[e] += amount) / capacity_[e]);
      }
      const double share = share_of_goal(sent / congestion);
      if (share >= 1) {
        finish(sent, congestion);
        return true;
      }
      const auto steps = static_cast<int>(share * progress_steps);
      progress.advance(steps - std::exchange(steps_done_, steps));
      growth += lengthen(tree.edge_ids, step * amount);
      if (volume_ > most_volume) rescale(run);
    }
    return false;
  }

  [[nodiscard]] double share_of_goal(double value) const {
    const double near_best = packing_.upper_bound / (margin * margin * (2 + (goal_.eps / 2)));
    return value / std::min(goal_.enough, near_best);
  }

  // Returns the logarithm of the volume's growth.
  double lengthen(std::span<const EdgeId> tree, double amount) {
    const double added = amount * g_.total(tree);
    for (const EdgeId e : tree) {
      g_.length[e] *= 1 + (amount / capacity_[e]);
      if (helper_) helper_->raise(e, g_.length[e]);
    }
    return std::log1p(added / std::exchange(volume_, volume_ + added));
  }

  // The lengths of a long run span more than a double does. What would vanish is kept just above 0.
  void rescale(const Run& run) {
    const double factor = volume_ > most_volume ? 1 / most_volume : 1;
    volume_ = 0;
    for (EdgeId e = 0; e < g_.num_edges(); ++e) {
      run.check();
      if (capacity_[e] == 0) continue;
      g_.length[e] = std::max(g_.length[e] * factor, least_length);
      volume_ += capacity_[e] * g_.length[e];
    }
    if (goal_.dynamic) helper_.emplace(g_, terminals_, goal_.eps / 4, run);
  }

  void finish(double sent, double congestion) {
    packing_.value = sent / congestion * margin;
    for (auto& entry : packing_.trees) entry.second *= margin / congestion;
    packing_.upper_bound /= margin;
  }

  // Rounding errors leave the packing feasible, and the bound a bound.
  static constexpr double margin = 1 - 0x1p-40;
  static constexpr int progress_steps = 1000;
  // Above this volume, all lengths are divided by it. None falls below least_length.
  static constexpr double most_volume = 0x1p400;
  static constexpr double least_length = 0x1p-500;

  Lengths g_;
  std::vector<Vertex> terminals_;
  PackingGoal goal_;
  std::vector<double> capacity_;
  std::optional<HelperGraph> helper_;
  double volume_ = 0;  // the sum of capacity times length
  Packing packing_;
  int steps_done_ = 0;
};

}  // namespace faircut::detail
