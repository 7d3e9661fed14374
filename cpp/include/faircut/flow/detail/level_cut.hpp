// The sweep over the level sets of Unit-Flow, which finds the cut of Theorem 3.1.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/network.hpp>
#include <functional>
#include <limits>
#include <span>
#include <vector>

namespace faircut::detail {

struct LevelCut {
  std::vector<Vertex> side{};
  double volume = 0;
  double conductance = std::numeric_limits<double>::infinity();
};

// Of the sets {label >= i} for i >= 1, the one of least conductance, or none if they all hold the
// whole volume or over `max_volume`. `unseen` is the volume of the graph outside this network.
inline LevelCut level_cut(const Network& net, std::span<const std::int32_t> label,
                          double unseen = 0,
                          double max_volume = std::numeric_limits<double>::infinity()) {
  std::vector<Vertex> order;
  for (Vertex v = 0; v < net.size(); ++v) {
    if (label[v] > 0) order.push_back(v);
    if (label[v] == 0) unseen += net.volume[v];
  }
  std::ranges::stable_sort(order, std::greater{}, [&](Vertex v) { return label[v]; });
  std::vector<double> rest(order.size() + 1, unseen);  // the volume outside each prefix
  for (std::size_t i = order.size(); i-- > 0;) rest[i] = rest[i + 1] + net.volume[order[i]];
  LevelCut best;
  std::size_t size = 0;
  Int128 weight = 0;  // weights are whole, and a double would lose the light ones
  double volume = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Vertex v = order[i];
    volume += net.volume[v];
    if (volume > max_volume) break;
    for (const Network::Arc arc : net.arcs(v)) {
      if (label[arc.head] == label[v]) continue;
      const auto w = static_cast<Int128>(net.weight[arc.edge()]);
      weight += label[arc.head] < label[v] ? w : -w;
    }
    if (i + 1 < order.size() && label[order[i + 1]] == label[v]) continue;
    const double smaller = std::min(volume, rest[i + 1]);
    if (static_cast<double>(weight) >= best.conductance * smaller || smaller == 0) continue;
    best.volume = volume, best.conductance = static_cast<double>(weight) / smaller;
    size = i + 1;
  }
  order.resize(size);
  best.side = std::move(order);
  return best;
}

}  // namespace faircut::detail
