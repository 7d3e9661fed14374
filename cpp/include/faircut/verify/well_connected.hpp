// Checks that parts are well connected, and that no cluster was split without need.
#pragma once

#include <faircut/graph/detail/contract.hpp>
#include <faircut/verify/cut.hpp>
#include <faircut/verify/min_cut.hpp>
#include <functional>
#include <span>
#include <stdexcept>
#include <vector>

namespace faircut {
namespace detail {

// The cluster that each part lies in.
template <WholeWeight W>
std::vector<Vertex> clusters_of_parts(std::span<const Vertex> clusters,
                                      const Partition<W>& partition) {
  if (partition.num_parts > std::ssize(clusters)) throw VerificationError("a part is empty");
  std::vector<Vertex> home(partition.num_parts, -1);
  for (Vertex v = 0; v < std::ssize(clusters); ++v) {
    const Vertex part = partition.membership[v];
    if ((part < 0) != (clusters[v] < 0)) {
      throw VerificationError(name(v) + " must be in a part exactly if it is in a cluster");
    }
    if (part < 0) continue;
    if (home[part] >= 0 && home[part] != clusters[v]) {
      throw VerificationError("the part of " + name(v) + " spans two clusters");
    }
    home[part] = clusters[v];
  }
  if (std::ranges::count(home, -1) > 0) throw VerificationError("a part is empty");
  return home;
}

}  // namespace detail

/// Effect: checks the partition; that each part lies in one cluster, and has one vertex or a
///   minimum cut above the threshold; and that each cluster that was split has a cut between its
///   parts of at most the threshold. check.max_flows holds for each part and each cluster.
/// Throws: VerificationError; std::invalid_argument for clusters that well_connected refuses.
/// Cost: at most one maximum flow, within its cluster, for each vertex.
template <WholeWeight W>
void verify_well_connected(const Graph<W>& g, std::span<const Vertex> clusters,
                           const std::function<typename Graph<W>::Weight(Vertex)>& threshold,
                           const Partition<W>& partition, const MinCutCheck& check = {},
                           const Run& run = {}) {
  const Vertex n = g.num_vertices();
  verify_partition(g, partition, check.tolerance);
  if (std::ssize(clusters) != n ||
      std::ranges::any_of(clusters, [&](Vertex c) { return c >= n; })) {
    throw std::invalid_argument("each vertex needs a cluster number below the number of vertices");
  }
  const std::vector<Vertex> home = detail::clusters_of_parts(clusters, partition);
  if (home.empty()) return;
  const auto parts = detail::split(g, partition.membership, partition.num_parts, run);
  // Each cluster, with its parts contracted.
  const auto quotients =
      detail::split(detail::contract(g, partition.membership, partition.num_parts, run), home,
                    std::ranges::max(home) + 1, run);
  const auto least_cut = [&](const Graph<W>& h, W most) -> detail::LeastCut<W> {
    if (most < 0) return {0, true};
    return detail::least_cut_by_pairs(h, detail::numbers_below(h.num_vertices()),
                                      std::min(most, h.total_weight()) + 1, check, run.serial());
  };
  detail::Progress progress(run, std::ssize(quotients));
  detail::parallel_for(run, std::ssize(quotients), [&](std::int64_t c, int) {
    Vertex size = 0;
    for (const Vertex p : quotients[c].vertices) {
      const auto& [graph, vertices] = parts[p];
      size += graph.num_vertices();
      if (vertices.size() < 2) continue;
      const W most = threshold(graph.num_vertices());
      if (const W value = least_cut(graph, most).value; value <= most) {
        throw VerificationError("the part of " + detail::name(vertices[0]) + " has a cut of " +
                                detail::show(g, value) + ", which is not above the threshold");
      }
    }
    if (quotients[c].vertices.size() > 1) {
      const auto [value, proved] = least_cut(quotients[c].graph, threshold(size));
      if (proved && value > threshold(size)) {
        throw VerificationError("the cluster of " +
                                detail::name(parts[quotients[c].vertices[0]].vertices[0]) +
                                " was split, but not along a cut of at most the threshold");
      }
    }
    progress.advance();
  });
  progress.finish();
}

}  // namespace faircut
