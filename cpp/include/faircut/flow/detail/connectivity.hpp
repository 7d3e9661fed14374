// Exact answers about many connectivities λ(s, v) at once, by one pass of flows into a growing set
// of sinks. If every sink u has λ(s, u) >= b, no cut below b parts a sink from s. So a flow from v
// that is bounded by b may end at any sink, and yet tells whether λ(s, v) >= b.
//
// The methods of the papers use these as certificates. None depends on the seed. Each flow counts
// as one of stats["max_flows"].
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/sink_flow.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <numeric>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

inline std::vector<Vertex> all_vertices(Vertex n) {
  std::vector<Vertex> vertices(n);
  std::iota(vertices.begin(), vertices.end(), 0);
  return vertices;
}

// A good order in which to make sinks. Hubs go first, so that no search scans them. Among equals a
// scattered sample leads, which keeps the flows short, and the rest follow as they lie in memory.
template <WholeWeight W>
std::vector<Vertex> sink_order(const SinkFlow<W>& flow, std::span<const Vertex> vertices) {
  std::array<std::array<std::vector<Vertex>, 2>, 17> classes;
  Random random(0);
  for (const Vertex v : vertices) {
    const auto width = std::bit_width(static_cast<std::uint32_t>(flow.num_arcs(v)));
    classes[16 - (width / 2)][random.below(16) == 0 ? 0 : 1].push_back(v);
  }
  std::vector<Vertex> order;
  order.reserve(vertices.size());
  for (auto& [sample, rest] : classes) {
    random.shuffle(sample);
    order.insert(order.end(), sample.begin(), sample.end());
    order.insert(order.end(), rest.begin(), rest.end());
  }
  return order;
}

template <WholeWeight W>
struct Side {
  W value = unbounded<W>;
  std::vector<Vertex> vertices{};  // in no order
};

// The minimum cut with a terminal on each side, if it is below `limit`. In any order of the
// terminals, that cut parts some terminal from all those before it.
template <WholeWeight W>
std::optional<Side<W>> steiner_cut_below(const Graph<W>& g, std::span<const Vertex> terminals,
                                         W limit, Stats& stats, const Run& run) {
  std::optional<Side<W>> best;
  if (limit <= 0 || terminals.size() < 2) return best;
  SinkFlow<W> flow(g);
  const std::vector<Vertex> order = sink_order(flow, terminals);
  Progress progress(run, std::ssize(order) - 1);
  flow.add_sink(order[0]);
  std::size_t i = 1;
  for (; i < order.size() && limit > 0; ++i) {
    if (const W value = flow.send(order[i], limit, run); value < limit) {
      best = {value, flow.side()};
      limit = value;
    }
    flow.add_sink(order[i]);
    progress.advance();
  }
  progress.finish();
  stats.add("max_flows", static_cast<std::int64_t>(i) - 1);
  return best;
}

// Calls found(value, side) with cuts of at most `threshold` that leave out `source`, until every
// one of `vertices` that has such a cut is in one. The sides may overlap.
template <WholeWeight W, class Found>
void for_each_cut_at_most(const Graph<W>& g, Vertex source, std::span<const Vertex> vertices,
                          W threshold, Stats& stats, const Run& run, const Found& found) {
  SinkFlow<W> flow(g);
  flow.add_sink(source);
  std::vector<bool> covered(g.num_vertices());
  std::int64_t flows = 0;
  for (const Vertex v : sink_order(flow, vertices)) {
    if (covered[v] || v == source) continue;
    run.check();
    ++flows;
    const W value = flow.send(v, threshold + 1, run);
    if (value > threshold) {
      flow.add_sink(v);
      continue;
    }
    const std::vector<Vertex> side = flow.side();
    for (const Vertex x : side) covered[x] = true;
    found(value, side);
  }
  stats.add("max_flows", flows);
}

// The smaller of bounds[i] and λ(source, vertices[i]), for each i. The closer the bounds, the more
// vertices become sinks early, and the faster it is.
template <WholeWeight W>
std::vector<W> bounded_connectivities(const Graph<W>& g, Vertex source,
                                      std::span<const Vertex> vertices, std::span<const W> bounds,
                                      Stats& stats, const Run& run) {
  std::vector<Vertex> order = all_vertices(static_cast<Vertex>(vertices.size()));
  Random(0).shuffle(order);
  std::ranges::stable_sort(order, [&](Vertex i, Vertex j) { return bounds[i] > bounds[j]; });
  SinkFlow<W> flow(g);
  flow.add_sink(source);
  std::vector<W> values(vertices.size());
  std::priority_queue<std::pair<W, Vertex>> waiting;  // for the bounds to fall to their value
  for (const Vertex i : order) {
    run.check();
    for (; !waiting.empty() && waiting.top().first >= bounds[i]; waiting.pop()) {
      flow.add_sink(waiting.top().second);
    }
    values[i] = flow.send(vertices[i], bounds[i], run);
    waiting.emplace(values[i], vertices[i]);
  }
  stats.add("max_flows", std::ssize(vertices));
  return values;
}

}  // namespace faircut::detail
