// Single-source minimum cuts given a guide tree (Abboud et al., "Breaking the Cubic Barrier for
// All-Pairs Max-Flow", §2). It lowers each terminal's estimate to the weight of some cut between it
// and the source s, and to λ(s, t) if a minimum s-t cut crosses at most k edges of the tree.
//
// Root the tree at a centroid. If the crossed edges are all in one subtree, the cut lies within
// that subtree's isolating cut (steps 3 and 4). If one is in a subtree with neither s nor t,
// dropping that subtree lowers k (step 5). Otherwise one is in the subtree of s, and a terminal
// that is best connected to s can take its place (step 6).
//
// Step 5 drops subtrees by the bits of their numbers and not at random, which misses no case. A
// terminal whose value a flow has fixed becomes a fake node.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/cut_tree/detail/guide_tree.hpp>
#include <faircut/flow/detail/connectivity.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/min_cut/cut_threshold.hpp>
#include <faircut/min_cut/detail/isolate.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// Of the connectivities from one source in one graph, by vertex.
template <WholeWeight W>
struct Estimates {
  explicit Estimates(Vertex n) : value(n, unbounded<W>), settled(n) {}

  void lower(Vertex v, W to) { value[v] = std::min(value[v], to); }

  std::vector<W> value;
  Mask settled;  // no cut in this graph is below the value
};

template <WholeWeight W>
class GuidedCuts {
 public:
  // Trees with up to `base` terminals get a flow for each. It is at least 1.
  GuidedCuts(bool repair, Random& random, Stats& stats, const Run& run, std::size_t base = 5)
      : repair_(repair), base_(base), random_(&random), stats_(&stats), run_(run.quiet()) {}

  // The recursion is O(k + log n) deep.
  // NOLINTBEGIN(misc-no-recursion)
  void solve(const Graph<W>& g, const GuideTree& given, int k, Estimates<W>& known) {
    run_.check();
    const GuideTree tree = given.renamed(0, [&](Vertex x) { return open(given, x, known); });
    const Vertex source = tree.vertex[0];
    if (const std::vector<Vertex> terminals = tree.terminals(); terminals.size() <= base_) {
      return settle(g, source, terminals, known);
    }
    stats_->add("centroid_steps");
    const Subtrees subtrees(tree, tree.centroid());
    if (subtrees.centre != 0 && tree.vertex[subtrees.centre] != GuideTree::fake) {
      settle(g, source, {&tree.vertex[subtrees.centre], 1}, known);
    }
    isolate_subtrees(g, tree, subtrees, k, known);
    if (k == 1) return;
    drop_subtrees(g, tree, subtrees, k, known);
    if (subtrees.centre != 0) move_source(g, tree, subtrees, k, known);
  }

  // Lemma 2.2, for the terminals: those above the threshold, and the others.
  std::pair<std::vector<Vertex>, std::vector<Vertex>> split(const Graph<W>& g, Vertex source,
                                                            std::span<const Vertex> terminals,
                                                            std::span<const W> bounds,
                                                            W threshold) {
    std::vector<Vertex> above;
    std::vector<Vertex> others;
    for (const Vertex t : terminals) {
      (std::min(bounds[t], bounds[source]) > threshold ? above : others).push_back(t);
    }
    if (above.empty()) return {above, others};
    stats_->add("cut_thresholds");
    const Mask below = below_threshold(g, source, above, threshold, {.repair = repair_}, exact_,
                                       *random_, *stats_, run_);
    for (const Vertex t : above) {
      if (below[t] != 0) others.push_back(t);
    }
    std::erase_if(above, [&](Vertex t) { return below[t] != 0; });
    return {above, others};
  }

 private:
  static Vertex open(const GuideTree& tree, Vertex x, const Estimates<W>& known) {
    const Vertex v = tree.vertex[x];
    return x == 0 || (v != GuideTree::fake && known.settled[v] == 0) ? v : GuideTree::fake;
  }

  // Steps 1 and 2.
  void settle(const Graph<W>& g, Vertex source, std::span<const Vertex> terminals,
              Estimates<W>& known) {
    if (terminals.empty()) return;
    std::vector<W> bounds;
    for (const Vertex t : terminals) bounds.push_back(std::min(known.value[t], g.degrees()[t]));
    const std::vector<W> values =
        bounded_connectivities<W>(g, source, terminals, bounds, *stats_, run_);
    for (std::size_t i = 0; i < values.size(); ++i) {
      known.value[terminals[i]] = values[i], known.settled[terminals[i]] = 1;
    }
  }

  // Steps 3 and 4.
  void isolate_subtrees(const Graph<W>& g, const GuideTree& tree, const Subtrees& subtrees, int k,
                        Estimates<W>& known) {
    Groups groups{.count = subtrees.count};
    std::vector<std::vector<Vertex>> parted(subtrees.count);  // from the source, by each side
    std::vector<Vertex> sizes(subtrees.count + 1);
    for (Vertex x = 0; x < tree.size(); ++x) {
      if (tree.vertex[x] == GuideTree::fake) continue;
      const Vertex group = subtrees.of[x] < 0 ? groups.count++ : subtrees.of[x];
      groups.terminals.push_back(tree.vertex[x]), groups.group.push_back(group);
      ++sizes[group];
      if (group > 0) parted[0].push_back(tree.vertex[x]);
      if (subtrees.of[x] > 0) parted[group].push_back(tree.vertex[x]);
    }
    const Sides<W> sides = isolate(g, groups, exact_, *stats_, run_);
    for (Vertex i = 0; i < subtrees.count; ++i) {
      for (const Vertex t : parted[i]) known.lower(t, sides.values[i]);
      if (sizes[i] == 1) continue;  // its isolating cut is all that there is to find

      // The last vertex is all that is outside, in the place of the centre.
      std::vector<Vertex> local;
      const Graph<W> side = regions_graph(g, sides.part, i, i + 1, local);
      const Vertex outside = side.num_vertices() - 1;
      const GuideTree inner = tree.renamed(i == 0 ? 0 : subtrees.centre, [&](Vertex x) {
        if (x == subtrees.centre) return outside;
        return subtrees.of[x] == i && tree.vertex[x] != GuideTree::fake ? local[tree.vertex[x]]
                                                                        : GuideTree::fake;
      });
      Estimates<W> found(side.num_vertices());
      for (const Vertex t : groups.terminals) {
        if (local[t] >= 0) found.value[local[t]] = known.value[t];
      }
      solve(side, inner, k, found);
      for (const Vertex t : std::span(groups.terminals).subspan(1)) {
        if (local[t] >= 0 || i == 0)
          known.lower(t, found.value[local[t] >= 0 ? local[t] : outside]);
      }
    }
  }

  // Step 5. Each subtree is dropped once beside each other one, and beside that of the source.
  void drop_subtrees(const Graph<W>& g, const GuideTree& tree, const Subtrees& subtrees, int k,
                     Estimates<W>& known) {
    const Vertex others = subtrees.count - 1;
    for (int trial = 0; trial < std::max(1, 2 * ceil_log2(others)); ++trial) {
      const auto name = [&](Vertex x) {
        const Vertex i = subtrees.of[x];
        return i > 0 && (((i - 1) >> (trial / 2)) & 1) == trial % 2 ? GuideTree::fake
                                                                    : tree.vertex[x];
      };
      stats_->add("subtree_samples");
      solve(g, tree.renamed(0, name), k - 1, known);
    }
  }

  // Step 6.
  void move_source(const Graph<W>& g, const GuideTree& tree, const Subtrees& subtrees, int k,
                   Estimates<W>& known) {
    const auto name = [&](Vertex x) {
      return subtrees.of[x] == 0 ? GuideTree::fake : open(tree, x, known);
    };
    std::vector<Vertex> far;
    for (Vertex x = 0; x < tree.size(); ++x) {
      if (name(x) != GuideTree::fake) far.push_back(tree.vertex[x]);
    }
    if (far.size() <= base_) return settle(g, tree.vertex[0], far, known);
    stats_->add("source_moves");
    const Vertex source = settle_best_connected(g, tree.vertex[0], far, known);
    const auto root =
        static_cast<Vertex>(std::ranges::find(tree.vertex, source) - tree.vertex.begin());
    // Each terminal still open is as well connected to the new source as to the old.
    solve(g, tree.renamed(root, [&](Vertex x) { return x == root ? source : name(x); }), k - 1,
          known);
  }
  // NOLINTEND(misc-no-recursion)

  // Lemma 2.3: settles the terminals of the largest connectivity, and returns one. In place of a
  // binary search, each threshold is some terminal's own value: by turns that of the one with the
  // largest degree, which is often the last, and that of a random one, which halves the rest.
  Vertex settle_best_connected(const Graph<W>& g, Vertex source, std::vector<Vertex> terminals,
                               Estimates<W>& known) {
    const std::span<const W> degrees = g.degrees();
    for (bool greedy = true;; greedy = !greedy) {
      const Vertex best =
          greedy ? std::ranges::max(terminals, {}, [&](Vertex t) { return degrees[t]; })
                 : terminals[random_->below(terminals.size())];
      std::erase(terminals, best);
      const W value =
          bounded_connectivities<W>(g, source, {&best, 1}, {&degrees[best], 1}, *stats_, run_)[0];
      std::vector<Vertex> above = split(g, source, terminals, degrees, value).first;
      if (!above.empty()) {
        terminals = std::move(above);
        continue;
      }
      std::vector<Vertex> equal = split(g, source, terminals, degrees, value - 1).first;
      equal.push_back(best);
      for (const Vertex t : equal) known.lower(t, value), known.settled[t] = 1;
      return best;
    }
  }

  bool repair_;
  std::size_t base_;
  Random* random_;
  Stats* stats_;
  Run run_;
  ExactCuts<W> exact_;
};

}  // namespace faircut::detail
