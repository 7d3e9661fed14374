// The inner procedure of Henzinger, Rao and Wang ("Local Flow Partitioning for Faster Edge
// Connectivity", Algorithm 5.1): finds a sparse cut in a component, or lowers its splittability s.
//
// A small cut with a side of volume about s is a bottleneck both ways. A bundle of edges that lies
// inside it cannot spread a supply of 2s, so excess scaling finds the cut or shows the bundle to be
// captured. The supply of the free bundles then lies outside, and cannot fill that side; so a last
// Unit-Flow that fills every vertex shows that there is no such cut.
//
// The paper's proof needs 5000 alpha flow problems. There are four here, so the lower splittability
// is likely and not proved.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/scaling_phases.hpp>
#include <faircut/graph/detail/id_map.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <faircut/min_cut/detail/kt_component.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// Edges that share an end, the centre.
struct Bundle {
  Vertex centre;
  std::vector<Vertex> heads{};
};

// Up to `count` bundles of `size` edges that are (2, size)-sparse (Definition 5.4): they share no
// edge, and at most half a vertex's edges, rounded up, lead to it. Centres follow on from `cursor`.
inline std::vector<Bundle> edge_bundles(const Component& c, std::size_t count, std::size_t size,
                                        Vertex& cursor, const Run& run) {
  const Network& net = c.piece().network;
  IdMap<std::int32_t> taken;
  IdMap<std::int32_t> received;
  std::vector<Bundle> bundles;
  for (Vertex tried = 0; tried < net.size() && bundles.size() < count; ++tried) {
    run.check();
    cursor = (cursor + 1) % net.size();
    if (c.is_aside(cursor)) continue;
    Bundle bundle{cursor};
    for (const Network::Arc arc : net.arcs(cursor)) {
      if (bundle.heads.size() == size) break;
      std::int32_t& used = taken.entry(arc.edge());
      std::int32_t& load = received.entry(arc.head);
      for (; used < net.weight[arc.edge()] && 2.0 * load < c.degree(arc.head) &&
             bundle.heads.size() < size;
           ++used, ++load) {
        bundle.heads.push_back(arc.head);
      }
    }
    if (bundle.heads.size() == size) bundles.push_back(std::move(bundle));
  }
  return bundles;
}

struct InnerOptions {
  double capacity;          // U. A cut is taken if its conductance is at most 1 / U.
  std::size_t bundle_size;  // Z
};

// Theorem 5.1's cases: a cut (1), a cut whose side has a lower splittability (2), or no cut (3).
struct InnerResult {
  std::vector<Vertex> side{};
  bool certified = false;
};

// Steps 3 and 4: adds to `supply` what the free bundles of one problem have spread.
inline void keep_free_supply(const ScalingPhases& problem, std::span<const Bundle> bundles,
                             LocalView& view, std::vector<double>& supply) {
  constexpr double free_share = 0.8;  // the paper's 1.6s of 2s
  const std::vector<double> survival = problem.survival();
  std::vector<double> all(survival.size());
  std::vector<double> free(survival.size());
  for (const Bundle& bundle : bundles) {
    double routed = 0;
    for (const Vertex v : bundle.heads) routed += survival[problem.view().number(v)];
    const bool is_free = routed > free_share * static_cast<double>(bundle.heads.size());
    for (const Vertex v : bundle.heads) {
      ++all[problem.view().number(v)];
      if (is_free) ++free[problem.view().number(v)];
    }
  }
  for (std::size_t v = 0; v < free.size(); ++v) free[v] /= std::max(all[v], 1.0);
  const std::vector<double> held = problem.held_of(std::move(free));
  for (std::size_t v = 0; v < held.size(); ++v) {
    if (held[v] > 0) view.add(supply, problem.view().vertices()[v], held[v]);
  }
}

// Step 5: scales the supply to twice the volume, and tries to fill every vertex.
inline LevelCut fill_component(const Component& c, LocalView& view, std::vector<double> supply,
                               FlowLimits limits, const Run& run) {
  const double factor = 2 * c.volume() / std::reduce(supply.begin(), supply.end());
  limits.ceiling = 2;
  for (std::size_t v = 0; v < supply.size(); ++v) {
    supply[v] *= factor;
    limits.ceiling = std::max(limits.ceiling, supply[v] / view.network().volume[v]);
  }
  view.solve(supply, limits, run);
  return view.cut(view.engine().labels());
}

inline InnerResult inner_procedure(const Component& c, const InnerOptions& options, Vertex& cursor,
                                   Stats& stats, const Run& run) {
  constexpr std::size_t num_problems = 4;
  constexpr double tau = 0.1;
  const double each = std::min(2 * c.splittability(), c.volume());
  const auto per_problem = static_cast<std::size_t>(c.volume() / each);
  const FlowLimits limits{options.capacity,
                          height_for(options.capacity, c.piece().network.num_edges())};
  const std::vector<Bundle> bundles =
      edge_bundles(c, num_problems * per_problem, options.bundle_size, cursor, run);
  stats.add("inner_procedures");
  stats.add("edge_bundles", std::ssize(bundles));
  const auto bundles_of = [&](std::size_t i) {
    const std::size_t first = i * per_problem;
    return std::span(bundles).subspan(first, std::min(per_problem, bundles.size() - first));
  };

  std::vector<ScalingPhases> problems;
  for (std::size_t i = 0; i * per_problem < bundles.size(); ++i) {
    run.check();
    LocalView view = c.view();
    std::vector<double> supply;
    for (const Bundle& bundle : bundles_of(i)) {
      for (const Vertex v : bundle.heads) {
        view.add(supply, v, each / static_cast<double>(options.bundle_size));
      }
    }
    problems.emplace_back(std::move(view), std::move(supply), limits, tau);
  }
  // In step, so that a small cut costs no more than a few times its volume.
  while (!std::ranges::all_of(problems, &ScalingPhases::finished)) {
    for (ScalingPhases& problem : problems) {
      if (problem.finished()) continue;
      problem.step(run);
      stats.add("unit_flows");
      if (problem.cut().conductance <= 1 / options.capacity) return {problem.cut().side, false};
    }
  }

  LocalView view = c.view();
  std::vector<double> supply;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    run.check();
    if (problems[i].cut().side.empty()) keep_free_supply(problems[i], bundles_of(i), view, supply);
  }
  if (supply.empty()) return {};
  stats.add("unit_flows");
  LevelCut cut = fill_component(c, view, std::move(supply), limits, run);
  if (cut.conductance > 1 / options.capacity) return {};
  return {std::move(cut.side), true};
}

}  // namespace faircut::detail
