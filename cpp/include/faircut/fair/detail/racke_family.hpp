// A laminar family built top down, after Räcke ("Minimizing Congestion in General Networks") and
// Goranci, Räcke, Saranurak and Tan ("The Expander Hierarchy and its Applications to Dynamic Graph
// Algorithms").
//
// Each level is an expander decomposition of every cluster. A vertex's demand is its weight to
// other clusters, which makes each part well linked to its own boundary, plus a share of its
// degree, which makes the parts shrink. The share grows from level to level. A cluster that expands
// at a share of 1 needs no sets below it but its vertices.
#pragma once

#include <algorithm>
#include <faircut/expander/detail/decompose.hpp>
#include <faircut/fair/detail/cut_router.hpp>
#include <faircut/fair/detail/laminar_family.hpp>
#include <faircut/fair/detail/matching_family.hpp>
#include <faircut/flow/detail/flow_engine.hpp>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <utility>
#include <vector>

namespace faircut::detail {

struct ExactSolve {
  [[nodiscard]] static double fairness() { return 1; }

  template <WholeWeight W>
  Mask operator()(const Graph<W>& g, Vertex source, Vertex sink, std::vector<double>& flow,
                  Stats& stats, const Run& run) const {
    stats.add("max_flows");
    FlowEngine<W> engine(g, run);
    engine.solve({&source, 1}, {&sink, 1}, run);
    Mask side = engine.source_side(run);
    const std::vector<W> whole = engine.edge_flows(run);
    flow.assign(whole.begin(), whole.end());
    return side;
  }
};

// The least conductance among the matching family's sets: no level above it would find much.
template <WholeWeight W>
double conductance_estimate(const Graph<W>& g, const Run& run) {
  const LaminarFamily family = matching_family(g, g.num_vertices(), 1, run);
  const std::vector<W> boundary = boundaries(g, family, run);
  const std::vector<W> volume =
      family.totals(std::vector<W>(g.degrees().begin(), g.degrees().end()));
  double least = 1;
  for (SetId set = 0; set < family.size(); ++set) {
    if (boundary[set] == 0) continue;
    const W smaller = std::min(volume[set], 2 * g.total_weight() - volume[set]);
    least = std::min(least, static_cast<double>(boundary[set]) / static_cast<double>(smaller));
  }
  return least;
}

class RackeBuilder {
 public:
  RackeBuilder(Network net, double first_share)
      : net_(std::move(net)), cluster_(net_.size()), outward_(net_.size()) {
    clusters_.push_back({-1, net_.size(), first_share});
  }

  LaminarFamily build(Stats& stats, const Run& run) {
    const DecomposeOptions options{{.phi = level_conductance, .max_rounds = rounds_of_game}};
    const EdgeId edges = net_.num_edges();
    Progress progress(run, edges);
    while (net_.num_edges() > 0) {
      const EdgeId before = net_.num_edges();
      run.check();
      Network level = net_;
      run.check();
      for (Vertex v = 0; v < net_.size(); ++v) {
        level.volume[v] = outward_[v] + clusters_[cluster_[v]].share * net_.volume[v];
      }
      descend(decompose(std::move(level), options, CutRouter<ExactSolve>(), stats, run.quiet()));
      stats.add("levels");
      progress.advance(before - net_.num_edges());
    }
    progress.finish();
    // Clusters were made from the top, and a family lists them from the bottom.
    const auto last = static_cast<SetId>(net_.size() + clusters_.size() - 1);
    const auto set_of = [&](SetId cluster) { return cluster > 0 ? last - cluster : -1; };
    LaminarFamily family{net_.size(), std::vector<SetId>(last)};
    for (Vertex v = 0; v < net_.size(); ++v) family.parent[v] = set_of(cluster_[v]);
    for (SetId c = 1; c < std::ssize(clusters_); ++c)
      family.parent[set_of(c)] = set_of(clusters_[c].parent);
    return family;
  }

 private:
  static constexpr double level_conductance = 1.0 / 16;
  static constexpr int rounds_of_game = 12;
  static constexpr double share_growth = 4;

  struct Cluster {
    SetId parent;
    Vertex size;
    double share;
  };

  // Makes a cluster of each part, and keeps the edges inside those that go on.
  void descend(const std::vector<Vertex>& part) {
    struct Part {
      Vertex size = 0;
      SetId cluster = -1;
      bool goes_on = false;
    };
    std::vector<Part> parts(net_.size());
    for (EdgeId e = 0; e < net_.num_edges(); ++e) {
      const auto [u, v] = net_.edges[e];
      if (part[u] != part[v]) outward_[u] += net_.weight[e], outward_[v] += net_.weight[e];
    }
    for (const Vertex p : part) ++parts[p].size;
    for (Vertex v = 0; v < net_.size(); ++v) {
      Part& own = parts[part[v]];
      if (own.size == 1) continue;
      if (own.cluster < 0) {
        const Cluster above = clusters_[own.cluster = cluster_[v]];
        if (own.size < above.size) {
          own.cluster = static_cast<SetId>(clusters_.size());
          clusters_.push_back({cluster_[v], own.size, 0});
        }
        own.goes_on = above.share < 1;
        clusters_[own.cluster].share = std::min(1.0, share_growth * above.share);
      }
      cluster_[v] = own.cluster;
    }
    std::vector<Edge> edges;
    std::vector<double> weights;
    for (EdgeId e = 0; e < net_.num_edges(); ++e) {
      const auto [u, v] = net_.edges[e];
      if (part[u] == part[v] && parts[part[u]].goes_on)
        edges.push_back({u, v}), weights.push_back(net_.weight[e]);
    }
    net_ = Network(std::move(edges), std::move(weights), std::move(net_.volume));
  }

  Network net_;                    // the edges inside the clusters that go on; volumes are degrees
  std::vector<SetId> cluster_;     // the smallest that holds each vertex
  std::vector<double> outward_;    // each vertex's weight to other clusters
  std::vector<Cluster> clusters_;  // the first is the whole graph, which is no set
};

}  // namespace faircut::detail
