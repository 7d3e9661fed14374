// Isolating cuts and the Steiner minimum cut over fair cuts (Li, Nanongkai, Panigrahi and
// Saranurak, "Near-Linear Time Approximations for Cut Problems via Fair Cuts", Section 6).
//
// Approximate minimum cuts do not uncross, but fair ones do: cutting an isolating side down to one
// side of a (1 + gamma)-fair cut costs a factor of 1 + gamma (Lemma 6.1). So the exact algorithms
// run unchanged, with eps shared out among the ⌈lg k⌉ + 1 cuts of an isolating step.
#pragma once

#include <cmath>
#include <cstddef>
#include <faircut/fair/fair_cut.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <faircut/min_cut/detail/terminals.hpp>
#include <faircut/min_cut/isolating.hpp>
#include <faircut/min_cut/isolating_cuts.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut {
namespace detail {

// A CutRoutine whose isolating cuts, of up to `groups` groups, are within 1 + eps.
template <WholeWeight W>
class FairCuts {
 public:
  FairCuts(const method::Fair& options, double eps, std::size_t groups)
      : options_(options), gamma_(std::expm1(std::log1p(eps) / (ceil_log2(groups) + 1))) {}

  void load(const Graph<W>& g, Stats& /*stats*/, const Run& /*run*/) { g_ = g; }

  Mask source_side(std::span<const Vertex> sources, std::span<const Vertex> sinks, Stats& stats,
                   const Run& run) {
    return fair_side(g_, sources, sinks, reduce(g_, sources, sinks, 1, run), options_, gamma_,
                     nullptr, stats, run);
  }

 private:
  method::Fair options_;
  double gamma_;
  Graph<W> g_;
};

// If no cut is below this, a cut of `value` is within 1 + eps of the least.
template <WholeWeight W>
W least_allowed(const Graph<W>& g, W value, double eps) {
  if (g.scale().is_infinite(value)) return g.scale().infinite;
  return value - static_cast<W>(static_cast<double>(value) * (eps / (1 + eps)) * (1 - 1e-12));
}

}  // namespace detail

/// Effect: for each group, a cut from all the other groups that is within 1 + eps of the least. The
///   sides are disjoint.
/// Throws: as isolating_cuts, and std::invalid_argument for options out of range.
/// Cost: ⌈lg k⌉ + 1 fair cuts, for k groups.
template <WholeWeight W>
IsolatingCuts<W> isolating_cuts(const Graph<W>& g, std::span<const std::vector<Vertex>> groups,
                                const method::Fair& options, const Run& run = {}) {
  detail::check_options(options);
  Stats stats = detail::fair_stats("fair");
  detail::FairCuts<W> fair(options, options.eps, groups.size());
  const auto sides = detail::isolate(g, detail::checked_groups(g, groups), fair, stats, run);
  return detail::cuts_of_sides(g, sides, std::move(stats));
}

template <WholeWeight W>
IsolatingCuts<W> isolating_cuts(const Graph<W>& g, std::span<const Vertex> terminals,
                                const method::Fair& options, const Run& run = {}) {
  return isolating_cuts(g, detail::one_to_a_group(terminals), options, run);
}

/// Effect: a cut with a terminal on each side that is within 1 + eps of the least, whatever the
///   seed, given by its side with fewer vertices.
/// Throws: as min_cut, and std::invalid_argument for options out of range.
/// Cost: O(log² k) fair cuts for k terminals, and k - 1 bounded flows to check.
template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, std::span<const Vertex> terminals, const method::Fair& options,
               const Run& run = {}) {
  detail::check_options(options);
  const std::vector<Vertex> distinct = detail::terminals_to_cut(g, terminals);
  Stats stats = detail::fair_stats("fair");
  detail::FairCuts<W> fair(options, options.eps, distinct.size());
  auto best =
      detail::sampled_steiner_cut(g, distinct, method::Isolating{}.repetitions, fair, stats, run);
  detail::repair_steiner_cut(g, distinct, best, detail::least_allowed(g, best.value, options.eps),
                             stats, run);
  return detail::cut_by_smaller_side(g, detail::make_mask(g.num_vertices(), best.vertices),
                                     std::move(stats));
}

template <WholeWeight W>
Cut<W> min_cut(const Graph<W>& g, const method::Fair& options, const Run& run = {}) {
  return min_cut(g, detail::all_vertices(g.num_vertices()), options, run);
}

}  // namespace faircut
