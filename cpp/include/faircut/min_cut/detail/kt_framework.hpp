// The Kawarabayashi-Thorup framework (Henzinger, Rao and Wang, "Local Flow Partitioning for Faster
// Edge Connectivity", Algorithm 4.1).
//
// In a simple graph of minimum degree d, each side of a non-trivial minimum cut has a volume of at
// least d², so the cut is sparse. Each round removes sparse cuts until only clusters are left, and
// contracts their cores. Directions are ignored until the clusters are found.
#pragma once

#include <algorithm>
#include <cstdint>
#include <faircut/graph/detail/contract.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/min_cut/detail/kt_component.hpp>
#include <faircut/min_cut/detail/kt_cores.hpp>
#include <faircut/min_cut/detail/kt_graph.hpp>
#include <faircut/min_cut/detail/kt_inner.hpp>
#include <limits>
#include <utility>
#include <vector>

namespace faircut::detail {

class CoreContraction {
 public:
  CoreContraction(ShrinkingGraph& g, bool confirming, Stats& stats, const Run& run)
      : g_(&g), confirming_(confirming), stats_(&stats), run_(&run) {
    for (const char* name : {"rounds", "cores_contracted", "sparse_cuts", "max_flows", "repairs"}) {
      stats.add(name, 0);
    }
    degree_ = static_cast<double>(std::ranges::min(g.graph().degrees()));
    if (!g.directed()) return;
    double lesser = 0;
    for (Vertex v = 0; v < g.graph().num_vertices(); ++v) {
      const auto [out, in] = g.traffic(v, [](Vertex) { return true; });
      lesser += static_cast<double>(std::min(out, in));
    }
    alpha_ = 2.0 * g.graph().num_edges() / std::max(lesser, 1.0);
  }

  // Until a round removes under a tenth of the edges, or passive supervertices hold many of them.
  void contract_all() {
    Progress progress(*run_, g_->graph().num_edges());
    for (bool first = true; g_->best() > 0 && g_->graph().num_edges() > 0; first = false) {
      const EdgeId before = g_->graph().num_edges();
      if (!first && 20 * passive_volume() >= before) break;
      stats_->add("rounds");
      contract_cores(find_clusters());
      contract_heavy_pairs();
      progress.advance(before - g_->graph().num_edges());
      if (g_->graph().num_edges() > 0.9 * before) break;
    }
    progress.finish();
  }

 private:
  // The most edges, directions ignored, that a minimum cut is taken to have: the paper's alpha
  // delta.
  [[nodiscard]] double small_cut() const {
    return alpha_ * static_cast<double>(std::max<std::int64_t>(g_->best(), 1));
  }

  // Sparse cuts have a conductance of at most 1 / capacity: twice what a minimum cut can have.
  [[nodiscard]] double capacity() const {
    constexpr double least = 3;  // with less, nearly every cut is sparse
    constexpr double most = 32;  // the height of each flow grows with it
    return std::clamp(degree_ * degree_ / (2 * small_cut()), least, most);
  }

  // A supervertex so light that a small cut around it and a few others would not be sparse.
  [[nodiscard]] bool is_passive(Vertex v) const {
    return g_->is_supervertex(v) &&
           static_cast<double>(g_->graph().degrees()[v]) < 2 * capacity() * small_cut();
  }

  [[nodiscard]] std::int64_t passive_volume() const {
    std::int64_t volume = 0;
    for (Vertex v = 0; v < g_->graph().num_vertices(); ++v) {
      if (is_passive(v)) volume += g_->graph().degrees()[v];
    }
    return volume;
  }

  // The middle loop. Each vertex's cluster, or -1.
  std::vector<Vertex> find_clusters() {
    const Vertex n = g_->graph().num_vertices();
    const std::vector<Vertex> all = all_vertices(n);
    Component whole({make_network(contract(g_->graph(), all, n, *run_), *run_), all},
                    std::numeric_limits<double>::infinity());
    std::vector<Vertex> passive = all;
    std::erase_if(passive, [&](Vertex v) { return !is_passive(v); });
    whole.cut_off(passive);
    std::vector<Component> open = whole.components(*run_);
    std::erase_if(open, [&](const Component& c) { return is_passive(c.piece().vertices[0]); });
    std::vector<Vertex> cluster(n, -1);
    for (Vertex count = 0; !open.empty();) {
      Component c = std::move(open.back());
      open.pop_back();
      g_->offer(c.piece().vertices);
      cut_component(c);
      if (c.is_whole()) {
        for (const Vertex v : c.piece().vertices) cluster[v] = count;
        ++count;
      } else {
        for (Component& piece : c.components(*run_)) open.push_back(std::move(piece));
      }
    }
    return cluster;
  }

  void cut_component(Component& c) {
    const double cluster_splittability = std::max(degree_ * degree_ / 2, 4.0);  // s0
    const auto bundle_size = static_cast<std::size_t>(std::max(degree_ / 3, 1.0));
    Vertex cursor = 0;
    while (c.splittability() > cluster_splittability && !c.has_shrunk()) {
      InnerResult found = inner_procedure(c, {capacity(), bundle_size}, cursor, *stats_, *run_);
      if (found.side.empty()) {
        c.lower_splittability();
        continue;
      }
      stats_->add("sparse_cuts");
      c.cut_off(found.side, found.certified);
      for (Vertex& v : found.side) v = c.piece().vertices[v];
      g_->offer(found.side);
    }
  }

  void contract_cores(const std::vector<Vertex>& part) {
    UnionFind sets(g_->graph().num_vertices());
    for (const auto& cluster : split(g_->graph(), part, std::ranges::max(part) + 1, *run_)) {
      run_->check();
      std::vector<Vertex> core = shave(*g_, cluster, part, *stats_);
      if (confirming_ && core.size() > 1) confirm(*g_, cluster, core, *stats_, *run_);
      if (core.size() < 2) continue;
      stats_->add("cores_contracted");
      for (const Vertex v : core) sets.unite(cluster.vertices[core[0]], cluster.vertices[v]);
    }
    g_->contract(sets);
  }

  // Two vertices with more edges between them than the best cut has, in each direction.
  void contract_heavy_pairs() {
    const Graph<>& graph = g_->graph();
    UnionFind sets(graph.num_vertices());
    std::vector<Traffic> between(graph.num_vertices());
    for (Vertex v = 0; v < graph.num_vertices(); ++v) {
      run_->check();
      for (const auto [u, e] : graph.adjacency()[v]) {
        ++(graph.edge(e).u == v ? between[u].out : between[u].in);
      }
      for (const auto [u, e] : graph.adjacency()[v]) {
        const auto [out, in] = std::exchange(between[u], {});
        if ((g_->directed() ? std::min(out, in) : out + in) > g_->best()) sets.unite(u, v);
      }
    }
    g_->contract(sets);
  }

  ShrinkingGraph* g_;
  bool confirming_;
  Stats* stats_;
  const Run* run_;
  double degree_ = 0;  // the least, in the original graph and with directions ignored
  double alpha_ = 1;   // the vertices' balance on average, which guides the search and no more
};

}  // namespace faircut::detail
