// The exact flows that certify a cut, and give its witness.
//
// A cut is alpha-fair just when each terminal can serve 1/alpha of every cut edge from its own
// side. So lower the cut's edges to that share, and ask for a maximum flow from the sources to the
// far side, and one from the near side to the sinks. The weights are first multiplied by a power of
// two, and shares are rounded up, so a flow that fills them proves the claim with no tolerance.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut::detail {

// A flow that must fill the cut's edges to their share.
struct Passage {
  std::span<const Vertex> from, to;
};

inline std::vector<Vertex> flagged(const Mask& mask, bool flag = true) {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < std::ssize(mask); ++v) {
    if ((mask[v] != 0) == flag) vertices.push_back(v);
  }
  return vertices;
}

// From whole units to real ones, times `factor`.
template <WholeWeight W>
void to_real(const Graph<W>& g, double factor, std::vector<double>& flow) {
  if (factor == 1 && g.scale().exponent == 0) return;
  for (double& amount : flow) amount = std::ldexp(factor * amount, g.scale().exponent);
}

// Runs attempt(slack) from a slack of eps, halving it until the attempt's check holds.
template <class Attempt>
void until_checked(double eps, Stats& stats, const Attempt& attempt) {
  if (!(eps >= 0.001 && eps <= 1)) throw std::invalid_argument("eps must be between 0.001 and 1");
  stats.add("failed_checks", 0);
  for (double slack = eps; !attempt(slack); slack /= 2) {
    stats.add("failed_checks");
    if (slack < 1e-4) throw std::runtime_error("single precision did not reach this eps");
  }
}

// How often `total` can be doubled within the limit of a Graph<Fine>.
template <WholeWeight Fine, WholeWeight W>
int spare_bits(W total) {
  return 8 * static_cast<int>(sizeof(Fine)) - 6 - std::ilogb(static_cast<double>(total + 1));
}

template <WholeWeight Fine, WholeWeight W>
bool serves_in(const Graph<W>& g, int bits, const Mask& side, double share,
               std::initializer_list<Passage> passages, std::vector<double>* flow, Stats& stats,
               const Run& run) {
  run.check();
  std::vector<Fine> weights(g.num_edges());
  Fine needed = 0;
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    weights[e] = static_cast<Fine>(g.weight(e)) << bits;
    if (side[g.edge(e).u] == side[g.edge(e).v]) continue;
    const double lowered = std::ceil(static_cast<double>(weights[e]) * share * (1 + 0x1p-50));
    needed += weights[e] = std::min(weights[e], static_cast<Fine>(lowered));
  }
  const Graph<Fine> fine(g.num_vertices(), {g.edges().begin(), g.edges().end()},
                         std::move(weights));
  constexpr EdgeId edges_for_thread = 20'000;
  std::vector<FlowEngine<Fine>> engines(passages.size());
  std::vector<std::vector<Fine>> parts(passages.size());
  std::atomic<bool> filled = true;
  parallel_for(g.num_edges() < edges_for_thread ? run.serial() : run, std::ssize(passages),
               [&](std::int64_t i, int worker) {
                 const auto [from, to] = passages.begin()[i];
                 engines[worker].load(fine);
                 if (engines[worker].solve(from, to, run) < needed) filled = false;
                 if (filled && flow != nullptr) parts[i] = engines[worker].edge_flows(run);
               });
  stats.add("max_flows", std::ssize(passages));
  if (!filled || flow == nullptr) return filled;
  flow->assign(g.num_edges(), 0);
  const double unit = std::ldexp(1.0, -bits);
  for (const std::vector<Fine>& part : parts) {
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      if (part[e] != 0) (*flow)[e] = unit * static_cast<double>(part[e]);
    }
  }
  return true;
}

// Whether each passage has a flow that fills every edge of the cut to `share`. If so, `flow`,
// unless null, receives them in whole units. The passages may share no edge outside the cut. Shares
// are rounded up by at most `precision` of an edge, where 128 bits leave room.
template <WholeWeight W>
bool serves(const Graph<W>& g, const Mask& side, double share, double precision,
            std::initializer_list<Passage> passages, std::vector<double>* flow, Stats& stats,
            const Run& run) {
  const int wanted = -std::ilogb(std::max(precision, 0x1p-44));
  if (spare_bits<std::int64_t>(g.total_weight()) >= wanted) {
    return serves_in<std::int64_t>(g, wanted, side, share, passages, flow, stats, run);
  }
  const int bits = std::clamp(spare_bits<Int128>(g.total_weight()), 0, wanted);
  return serves_in<Int128>(g, bits, side, share, passages, flow, stats, run);
}

}  // namespace faircut::detail
