// ALMOSTFAIR's rounds: Li, Nanongkai, Panigrahi and Saranurak, "Near-Linear Time Approximations for
// Cut Problems via Fair Cuts", Section 4.1.
//
// Each boundary edge supplies 1 - beta of its capacity, which must reach the sink. A round fills
// every edge from high potential to low, and each set's two weights follow its excess: their
// difference is the sinh of the excess so far. When that flow falls short of the supply, as the
// potentials price them, some threshold set supplies more than can leave it (Lemma 4.5), and is
// deleted. The paper's boundary vertices are folded into their neighbours, since their one edge
// always carries their supply.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/fair/detail/float_graph.hpp>
#include <faircut/fair/detail/round.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace faircut::detail {

class Pruner {
 public:
  // In `reduced`, the source stands for all that is outside the side.
  template <WholeWeight W>
  Pruner(const Graph<W>& reduced, double beta, int lanes, const Run& run)
      : graph_(make_float_graph(without_source(reduced, run), run)),
        round_(graph_, lanes, run),
        supply_(graph_.inner),
        load_(round_.layout.rows),
        pruned_(reduced.num_vertices()) {
    for (EdgeId e = 0; e < reduced.num_edges(); ++e) {
      const auto [u, v] = std::minmax({reduced.edge(e).u, reduced.edge(e).v});
      if (v != graph_.source() || u == v) continue;
      supply_[u] += (1 - beta) * graph_.unit * static_cast<double>(reduced.weight(e));
    }
    for (Vertex v = 0; v < graph_.inner; ++v)
      round_.supply[row(v)] = static_cast<float>(supply_[v]);
  }

  // Runs until each set's average excess is within slack / 8 of its boundary. Returns the
  // vertices deleted.
  const Mask& prune(double slack, Stats& stats, const Run& run) {
    const double tolerance = slack / 8;
    stats.add("deletions", delete_overloaded_sets(run));
    const double step = std::min(2 * slack, 0.25);
    const Rule rule{round_.layout.capacity.data(), load_.data(), static_cast<float>(step)};
    const auto most_rounds = static_cast<std::int64_t>(most_load / (step * tolerance));
    std::int64_t rounds = 0;
    std::int64_t deletions = 0;
    while (rounds < most_rounds) {
      run.check();
      round_.send_flow(rule);
      while (priced_excess() > 0 && delete_threshold_set(run)) {
        ++deletions;
        round_.send_flow(rule);
      }
      round_.set_prices(rule);
      if (++rounds % rounds_between_looks != 0) continue;
      if (!has_supply() || worst_load() <= step * tolerance * static_cast<double>(rounds)) break;
    }
    // A long step can hide a slight overload from the test above.
    while (delete_threshold_set(run)) ++deletions;
    stats.add("rounds", rounds);
    stats.add("deletions", deletions);
    return pruned_;
  }

 private:
  // Rounding must not make a set look overloaded.
  static constexpr double surely = 1 + 1e-9;
  // In a problem that has a flow, the loads stay near the logarithm of the number of sets.
  static constexpr double most_load = 15;
  static constexpr int rounds_between_looks = 16;

  struct Rule {
    const float* capacities;
    float* loads;
    float step;

    template <int N>
    [[gnu::always_inline]] [[nodiscard]] Lanes<N> flow(std::size_t slot,
                                                       const Lanes<N>& drop) const {
      return drop.sign_times(Lanes<N>::load(capacities + slot));
    }

    template <int N>
    [[gnu::always_inline]] [[nodiscard]] Lanes<N> price(std::size_t row, const Lanes<N>& excess,
                                                        const Lanes<N>& inverse_boundary) const {
      using L = Lanes<N>;
      const L load = L::load(loads + row) + excess * inverse_boundary * L::all(step);
      load.store(loads + row);
      // sinh 3x = 3 sinh x + 4 sinh^3 x, three times over. The clamp keeps the price finite.
      L sinh = load.clamped(L::all(32)) * L::all(1.0F / 27);
      for (int i = 0; i < 3; ++i) sinh = sinh * (L::all(3) + L::all(4) * sinh * sinh);
      return sinh * inverse_boundary;
    }
  };

  template <WholeWeight W>
  static Graph<W> without_source(const Graph<W>& reduced, const Run& run) {
    run.check();
    std::vector<Vertex> part(reduced.num_vertices());
    std::iota(part.begin(), part.end(), 0);
    part[part.size() - 2] = -1;
    return contract(reduced, part, reduced.num_vertices(), run);
  }

  [[nodiscard]] Layout::Row row(Vertex v) const { return round_.layout.row_of_set[v]; }

  [[nodiscard]] bool has_supply() const {
    return std::ranges::any_of(supply_, [](double amount) { return amount > 0; });
  }

  void erase(Vertex v) { pruned_[v] = 1, supply_[v] = 0, round_.supply[row(v)] = 0; }

  // The paper's start: deletes the sets of the family that supply more than their boundary. It
  // leaves the order open, and this takes the disjoint sets that shrink the cut the most.
  std::int64_t delete_overloaded_sets(const Run& run) {
    const LaminarFamily& family = graph_.family;
    std::vector<double> boundary(family.size());
    for (std::size_t e = 0; e < graph_.edges.size(); ++e) {
      check_now_and_then(run, e);
      family.for_each_crossed(graph_.edges[e],
                              [&](SetId set) { boundary[set] += graph_.capacity[e]; });
    }
    const std::vector<double> supply = family.totals(supply_);
    std::vector<double> best(family.size());  // the greatest surplus of disjoint subsets
    Mask deleted(family.size());
    for (SetId set = 0; set < family.size(); ++set) {
      const double surplus = supply[set] - surely * boundary[set];
      if (surplus > best[set]) best[set] = surplus, deleted[set] = 1;
      if (family.parent[set] >= 0) best[family.parent[set]] += best[set];
    }
    std::int64_t deletions = 0;
    for (SetId set = family.size(); set-- > 0;) {
      if (family.parent[set] >= 0 && deleted[family.parent[set]] != 0) {
        deleted[set] = 1;
      } else {
        deletions += deleted[set];
      }
      if (set < family.leaves && deleted[set] != 0) erase(set);
    }
    return deletions;
  }

  [[nodiscard]] float priced_excess() const {
    std::array<float, Layout::block> sums{};
    for (std::size_t first = 0; first < round_.supply.size(); first += sums.size()) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < sums.size(); ++i)
        sums[i] += round_.potential[first + i] * round_.excess[first + i];
    }
    return std::accumulate(sums.begin(), sums.end(), 0.0F);
  }

  [[nodiscard]] float worst_load() const {
    float worst = 0;
    for (const float load : load_) worst = std::max(worst, std::abs(load));
    return worst;
  }

  // Deletes the threshold set whose supply most exceeds its boundary, if there is one.
  bool delete_threshold_set(const Run& run) {
    std::vector<std::pair<float, Vertex>> order;
    for (Vertex v = 0; v < graph_.inner; ++v) {
      if (round_.potential[row(v)] > 0) order.emplace_back(round_.potential[row(v)], v);
    }
    std::ranges::sort(order, std::greater{});
    run.check();
    std::vector<std::size_t> rank(pruned_.size(), order.size());
    for (std::size_t i = 0; i < order.size(); ++i) rank[order[i].second] = i;
    std::vector<double> growth(order.size() + 1);
    for (std::size_t e = 0; e < graph_.edges.size(); ++e) {
      check_now_and_then(run, e);
      const auto [first, last] = std::minmax(rank[graph_.edges[e].u], rank[graph_.edges[e].v]);
      growth[first] += graph_.capacity[e], growth[last] -= graph_.capacity[e];
    }
    double supply = 0;
    double boundary = 0;
    double best = 0;
    std::size_t size = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      supply += supply_[order[i].second], boundary += growth[i];
      const double surplus = supply - surely * std::abs(boundary);
      if (surplus > best) best = surplus, size = i + 1;
    }
    for (std::size_t i = 0; i < size; ++i) erase(order[i].second);
    return size > 0;
  }

  FloatGraph graph_;
  Round round_;
  std::vector<double> supply_;  // by vertex
  std::vector<float> load_;     // by row: the step times the sum of the relative excesses
  Mask pruned_;
};

}  // namespace faircut::detail
