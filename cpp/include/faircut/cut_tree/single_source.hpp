// The connectivity of one source to many terminals, by guide trees (Abboud et al., "Breaking the
// Cubic Barrier for All-Pairs Max-Flow", Lemma A.3).
//
// Guide trees serve terminals of about equal connectivity. So cut thresholds sort the terminals
// into buckets, each bucket gets a packing, and detail/guided_cuts.hpp runs on a few of its trees.
// Buckets start wide. One is split again unless its packing is worth over a fifth of its upper end,
// which is all that the paper's ratio of 1.1 is for. Bounded flows then check each value.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <faircut/cut_tree/detail/guided_cuts.hpp>
#include <faircut/cut_tree/guide_trees.hpp>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/distinct.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut {
namespace method {

struct GuideTrees {
  int trees = 3;            ///< For each bucket.
  double bucket_width = 2;  ///< The ratio of connectivities in a bucket, at first. At least 1.1.
  bool repair = true;       ///< Without it nothing checks the values, and some may be wrong.
};

}  // namespace method

namespace detail {

inline void check_options(method::GuideTrees options) {
  check_tree_count(options.trees);
  if (!(options.bucket_width >= 1.1))
    throw std::invalid_argument("bucket_width must be at least 1.1");
}

// `edges` is a tree on vertices below n.
inline GuideTree guide_tree_of(Vertex n, std::span<const Edge> edges, Vertex source,
                               std::span<const Vertex> terminals) {
  std::vector<Vertex> names(n, GuideTree::fake);
  for (const Vertex t : terminals) names[t] = t;
  names[source] = source;
  return GuideTree::rooted(edges, names, source);
}

template <WholeWeight W>
class ValueBuckets {
 public:
  ValueBuckets(const Graph<W>& g, Vertex source, method::GuideTrees options, bool unweighted,
               Random& random, Stats& stats, const Run& run)
      : g_(g),
        source_(source),
        options_(options),
        unweighted_(unweighted),
        random_(&random),
        stats_(&stats),
        run_(&run),
        cuts_(options.repair, random, stats, run),
        known_(g.num_vertices()),
        host_(graph_to_pack(g, unweighted, random, stats, run)) {}

  // The terminals are distinct, and leave out the source. No connectivity is above its bound.
  std::vector<W> solve(std::span<const Vertex> terminals, std::span<const W> bounds) && {
    UnionFind joined = components(g_, *run_);
    Bucket all{{}, 1, g_.degrees()[source_]};
    for (std::size_t i = 0; i < terminals.size(); ++i) {
      const bool reached = joined.find(terminals[i]) == joined.find(source_);
      known_.value[terminals[i]] = reached ? bounds[i] : 0;
      if (reached) all.terminals.push_back(terminals[i]);
    }
    Progress progress(*run_, std::ssize(all.terminals));
    for (stack_.push_back(std::move(all)); !stack_.empty();) {
      Bucket bucket = std::move(stack_.back());
      stack_.pop_back();
      if (!bucket.terminals.empty() && solve_or_split(bucket)) {
        progress.advance(std::ssize(bucket.terminals));
      }
    }
    std::vector<W> values;
    for (std::size_t i = 0; i < terminals.size(); ++i) {
      const W value = values.emplace_back(known_.value[terminals[i]]);
      const W evident = std::min({bounds[i], g_.degrees()[terminals[i]], g_.degrees()[source_]});
      if (value > 0 && value < evident) stats_->add("guided_cuts");
    }
    if (options_.repair) {
      const std::vector<W> guided = values;
      values = bounded_connectivities<W>(g_, source_, terminals, guided, *stats_, *run_);
      stats_->add("checking_flows", std::ssize(values));
      for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i] != guided[i]) stats_->add("repairs");
      }
    }
    progress.finish();
    return values;
  }

 private:
  struct Bucket {
    std::vector<Vertex> terminals;
    W low;  // their connectivities are in [low, high]
    W high;
  };

  bool solve_or_split(Bucket& bucket) {
    W most = bucket.low;
    for (const Vertex t : bucket.terminals) {
      most = std::max(most, std::min(known_.value[t], g_.degrees()[t]));
    }
    bucket.high = std::min(bucket.high, most);
    const auto low = static_cast<double>(bucket.low);
    const auto high = static_cast<double>(bucket.high);
    // The slack covers the rounding of an earlier split.
    if (high > low * options_.bucket_width * (1 + 1e-9)) {
      return split(bucket, high / options_.bucket_width);
    }
    std::vector<Vertex> spanned = bucket.terminals;
    spanned.push_back(source_);
    // With a third of every cut, at least half of the packing crosses it at most four times.
    const PackingGoal goal{guide_packing_eps, high / 3, unweighted_};
    const Packing packing =
        TreePacker(host_.graph, spanned, goal, *run_).pack(*stats_, run_->quiet());
    if (5 * packing.value <= high && high > 1.1 * low) {
      stats_->add("buckets_narrowed");
      return split(bucket, std::sqrt(low * high));
    }
    stats_->add("buckets");
    for (const auto& ids : draw_trees(packing, host_.edge_ids, options_.trees, *random_, *stats_)) {
      std::vector<Edge> edges;
      edges.reserve(ids.size());
      for (const EdgeId e : ids) edges.push_back(g_.edge(e));
      cuts_.solve(g_, guide_tree_of(g_.num_vertices(), edges, source_, bucket.terminals), 4,
                  known_);
    }
    return true;
  }

  bool split(const Bucket& bucket, double near) {
    const W threshold = std::clamp(static_cast<W>(near), bucket.low, bucket.high - 1);
    auto [above, others] = cuts_.split(g_, source_, bucket.terminals, g_.degrees(), threshold);
    stack_.push_back({std::move(others), bucket.low, threshold});
    stack_.push_back({std::move(above), threshold + 1, bucket.high});
    return false;
  }

  Graph<W> g_;
  Vertex source_;
  method::GuideTrees options_;
  bool unweighted_;
  Random* random_;
  Stats* stats_;
  const Run* run_;
  GuidedCuts<W> cuts_;
  Estimates<W> known_;
  guide::Sparsifier<W> host_;
  std::vector<Bucket> stack_;
};

template <WholeWeight W>
std::vector<Vertex> terminals_beside(const Graph<W>& g, Vertex source,
                                     std::span<const Vertex> terminals) {
  check_vertices(g, {&source, 1}, "source");
  std::vector<Vertex> others = distinct_vertices(g, terminals, "terminal");
  std::erase(others, source);
  return others;
}

template <WholeWeight W>
void check_guide_tree(const Graph<W>& g, std::span<const Edge> tree, Vertex source,
                      std::span<const Vertex> terminals) {
  UnionFind joined(g.num_vertices());
  std::vector<Vertex> held(terminals.begin(), terminals.end());
  for (const auto [u, v] : tree) held.push_back(u), held.push_back(v);
  check_vertices(g, held, "the guide tree's vertex");
  for (const auto [u, v] : tree) {
    if (joined.unite(u, v)) continue;
    throw std::invalid_argument("the guide tree has a cycle through " + name(u) + " and " +
                                name(v));
  }
  for (const Vertex v : held) {
    if (joined.find(v) == joined.find(source)) continue;
    throw std::invalid_argument("the guide tree does not join " + name(v) + " to the source");
  }
}

}  // namespace detail

namespace guide {

template <WholeWeight W>
struct SingleSourceCuts {
  std::vector<Vertex> terminals{};  ///< Rising, without the source.
  std::vector<W> values{};          ///< Of each terminal's cut from the source.
  Stats stats{};
};

/// Effect: λ(source, t) for each terminal t.
/// Throws: std::invalid_argument for an unknown vertex, or an option out of range.
/// Cost: for each bucket a packing and polylog(n) maximum flows; then a bounded flow for each t.
template <WholeWeight W>
SingleSourceCuts<W> single_source_min_cuts(const Graph<W>& g, Vertex source,
                                           std::span<const Vertex> terminals,
                                           method::GuideTrees options = {}, const Run& run = {}) {
  detail::check_options(options);
  SingleSourceCuts<W> cuts{.terminals = detail::terminals_beside(g, source, terminals),
                           .stats = {"guide-trees", {{"guide_trees", 0}, {"repairs", 0}}}};
  detail::Random random(run.seed);
  cuts.values =
      detail::ValueBuckets<W>(g, source, options, detail::is_unweighted(g), random, cuts.stats, run)
          .solve(cuts.terminals, std::vector<W>(cuts.terminals.size(), unbounded<W>));
  return cuts;
}

/// Effect: for each terminal t the weight of a cut between it and the source. That is λ(source, t)
///   if a minimum cut between them crosses at most k edges of `tree`, which need not be edges of g.
/// Throws: std::invalid_argument for an unknown vertex, a k outside [1, 32], or unless `tree` is
///   one tree that holds the source and the terminals.
/// Cost: (log n)^O(k) maximum flows.
template <WholeWeight W>
SingleSourceCuts<W> single_source_min_cuts(const Graph<W>& g, Vertex source,
                                           std::span<const Vertex> terminals,
                                           std::span<const Edge> tree, int k, const Run& run = {}) {
  if (k < 1 || k > 32) throw std::invalid_argument("k must be between 1 and 32");
  SingleSourceCuts<W> cuts{.terminals = detail::terminals_beside(g, source, terminals),
                           .stats = {"given-tree"}};
  detail::check_guide_tree(g, tree, source, cuts.terminals);
  detail::Progress progress(run, 1);
  detail::Random random(run.seed);
  detail::Estimates<W> known(g.num_vertices());
  detail::GuidedCuts<W>(true, random, cuts.stats, run)
      .solve(g, detail::guide_tree_of(g.num_vertices(), tree, source, cuts.terminals), k, known);
  for (const Vertex t : cuts.terminals) cuts.values.push_back(known.value[t]);
  progress.finish();
  return cuts;
}

}  // namespace guide
}  // namespace faircut
