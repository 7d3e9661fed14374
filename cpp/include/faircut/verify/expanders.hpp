// Checks an expander decomposition. The weight between parts is checked exactly, and so is each
// small part, by trying every cut. Finding a larger part's sparsest cut is NP-hard, so there the
// check is a search: sweeps along vectors that a random walk has made smooth.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/verify/cut.hpp>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace faircut {

struct ExpanderCheck {
  int sweeps = 2;        ///< Random starts for each part of over 16 vertices.
  double tolerance = 0;  ///< Relative, for weights that passed through floats.
};

namespace detail {

// One part, with each vertex's volume times phi: the weight that a cut must have for it.
template <WholeWeight W>
struct PartCheck {
  Graph<W> g;
  std::vector<double> needed;
  Vertex first;  // names the part

  void expect(W weight, double one_side, double other_side) const {
    if (static_cast<double>(weight) >= std::min(one_side, other_side) * (1 - 1e-9)) return;
    throw VerificationError("the part of " + name(first) + " has a cut of weight " +
                            show(g, weight) + ", whose conductance is below phi");
  }

  void try_every_cut() const {
    const Vertex n = g.num_vertices();
    Mask inside(n);
    W weight = 0;
    for (std::uint32_t step = 1; step < 1U << (n - 1); ++step) {  // a Gray code
      weight += move_across(std::countr_zero(step), inside);
      std::array<double, 2> sides{};
      for (Vertex v = 0; v < n; ++v) sides[inside[v]] += needed[v];
      expect(weight, sides[0], sides[1]);
    }
  }

  // A lazy walk with Nesterov's momentum: after t steps, only eigenvectors with a gap below about
  // 1 / t² are left. A fixed momentum would let all those above some gap fade at the same rate.
  // It sweeps at several stages, since a cut may show best in a mixture of eigenvectors.
  void search(Random& random, const Run& run) const {
    constexpr unsigned first_sweep = 8;
    constexpr unsigned steps = 512;
    const Vertex n = g.num_vertices();
    std::vector<double> mass(n);
    std::vector<double> x(n);
    for (Vertex v = 0; v < n; ++v) {
      mass[v] = std::max(static_cast<double>(g.degrees()[v]), needed[v]);
      x[v] = (random.real() - 0.5) / std::sqrt(mass[v]);
    }
    const double total = std::reduce(mass.begin(), mass.end());
    std::vector<double> before = x;
    std::vector<double> pull(n);
    for (unsigned step = 1; step <= steps; ++step) {
      run.check();
      std::ranges::fill(pull, 0);
      for (EdgeId e = 0; e < g.num_edges(); ++e) {
        const auto [u, v] = g.edge(e);
        const double force = static_cast<double>(g.weight(e)) * (x[v] - x[u]);
        pull[u] += force, pull[v] -= force;
      }
      const double mean = std::inner_product(x.begin(), x.end(), mass.begin(), 0.0) / total;
      const double momentum = (step - 1.0) / (step + 2.0);
      for (Vertex v = 0; v < n; ++v) {
        const double walked = x[v] - mean + pull[v] / mass[v] / 2;
        x[v] = walked + momentum * (walked - std::exchange(before[v], walked));
      }
      if (step >= first_sweep && std::has_single_bit(step)) sweep(before);
    }
  }

  void sweep(const std::vector<double>& x) const {
    const Vertex n = g.num_vertices();
    std::vector<Vertex> order(n);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](Vertex v) { return x[v]; });
    std::vector<double> rest(n + 1);
    for (Vertex i = n; i-- > 0;) rest[i] = rest[i + 1] + needed[order[i]];
    Mask inside(n);
    W weight = 0;
    double taken = 0;
    for (Vertex i = 0; i + 1 < n; ++i) {
      weight += move_across(order[i], inside), taken += needed[order[i]];
      expect(weight, taken, rest[i + 1]);
    }
  }

  // What that adds to the cut.
  W move_across(Vertex v, Mask& inside) const {
    inside[v] ^= 1U;
    W change = 0;
    for (const auto [u, e] : g.adjacency()[v]) {
      change += inside[u] != inside[v] ? g.weight(e) : -g.weight(e);
    }
    return change;
  }
};

// phi times each vertex's demand, or else its finite degree, in the graph's units.
template <WholeWeight W>
std::vector<double> needed_weights(const Graph<W>& g, double phi, std::span<const double> demands) {
  std::vector<double> needed;
  for (const double d : demands) {
    needed.push_back(std::min(std::ldexp(phi * d, -g.scale().exponent), 0x1p200));
  }
  needed.resize(g.num_vertices());
  for (EdgeId e = 0; e < g.num_edges() && demands.empty(); ++e) {
    const auto [u, v] = g.edge(e);
    if (u == v || g.scale().is_infinite(g.weight(e))) continue;
    for (const Vertex end : {u, v}) needed[end] += phi * static_cast<double>(g.weight(e));
  }
  return needed;
}

}  // namespace detail

/// Effect: proves that the parts are connected, that at most 1.5 phi log2(n) of the volume lies
///   between them, and that none of up to 16 vertices has a cut below phi. It searches the larger
///   parts for such a cut. Without `demands`, volumes are degrees.
/// Throws: VerificationError.
/// Cost: 512 passes over the graph for each sweep.
template <WholeWeight W>
void verify_expander_decomposition(const Graph<W>& g, double phi, std::span<const double> demands,
                                   const Partition<W>& partition, const ExpanderCheck& check = {},
                                   const Run& run = {}) {
  const W between = verify_partition(g, partition, check.tolerance);
  const Vertex n = g.num_vertices();
  if (!demands.empty() && std::ssize(demands) != n) {
    throw VerificationError("the demands are not those of this graph");
  }
  if (std::ranges::count(partition.membership, -1) > 0) {
    throw VerificationError("some vertex is in no part");
  }
  const std::vector<double> needed = detail::needed_weights(g, phi, demands);
  const double allowed =
      1.5 * std::log2(std::max(n, 2)) * std::reduce(needed.begin(), needed.end());
  if (g.scale().is_infinite(between) || static_cast<double>(between) > allowed) {
    throw VerificationError("the weight between parts, " + detail::show(g, between) +
                            ", is above 1.5 phi log2(n) of the volume");
  }
  const auto parts = detail::split(g, partition.membership, partition.num_parts, run);
  detail::Progress progress(run, n);
  detail::parallel_for(run, std::ssize(parts), [&](std::int64_t i, int /*worker*/) {
    const auto& [graph, vertices] = parts[i];
    if (vertices.empty()) throw VerificationError("part " + std::to_string(i) + " is empty");
    if (detail::components(graph, run).count() > 1) {
      throw VerificationError("the part of " + detail::name(vertices[0]) + " is not connected");
    }
    detail::UnionFind uncuttable(graph.num_vertices());
    for (EdgeId e = 0; e < graph.num_edges(); ++e) {
      if (g.scale().is_infinite(graph.weight(e)))
        uncuttable.unite(graph.edge(e).u, graph.edge(e).v);
    }
    const std::vector<Vertex> merged = uncuttable.membership();
    detail::PartCheck<W> part{detail::contract(graph, merged, uncuttable.count(), run),
                              std::vector<double>(uncuttable.count()), vertices[0]};
    for (std::size_t v = 0; v < vertices.size(); ++v) part.needed[merged[v]] += needed[vertices[v]];
    detail::Random random(run.seed, i);
    if (uncuttable.count() <= 16) part.try_every_cut();
    for (int j = 0; j < check.sweeps && uncuttable.count() > 16; ++j) part.search(random, run);
    progress.advance(std::ssize(vertices));
  });
  progress.finish();
}

}  // namespace faircut
