// The graph as Unit-Flow and the expander decomposition see it: real weights, and a volume at each
// vertex that need not be its degree. Their capacities are weights times factors such as 1 / phi,
// so they work in doubles, and one copy of their code serves every weight type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/union_find.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace faircut::detail {

struct Network {
  struct Arc {
    Vertex head;
    std::int32_t slot;  // twice the edge, plus one if the arc runs from v to u

    [[nodiscard]] EdgeId edge() const { return slot >> 1; }
    [[nodiscard]] double sign() const { return 1 - 2 * (slot & 1); }
  };
  struct Range {
    std::int32_t begin = 0;
    std::int32_t end = 0;
  };

  std::vector<Edge> edges;  // no loops
  std::vector<double> weight;
  std::vector<double> volume;
  std::vector<Range> range;  // each vertex's part of all_arcs
  std::vector<Arc> all_arcs;

  Network() = default;

  Network(std::vector<Edge> ends, std::vector<double> weights, std::vector<double> volumes,
          const Run& run = {})
      : edges(std::move(ends)),
        weight(std::move(weights)),
        volume(std::move(volumes)),
        range(volume.size()),
        all_arcs(2 * edges.size()) {
    for (const auto [u, v] : edges) ++range[u].end, ++range[v].end;
    std::int32_t next = 0;
    for (Range& r : range) {
      const std::int32_t count = std::exchange(r, {next, next}).end;
      next += count;
    }
    for (EdgeId e = 0; e < num_edges(); ++e) {
      run.check();
      const auto [u, v] = edges[e];
      all_arcs[range[u].end++] = {v, 2 * e};
      all_arcs[range[v].end++] = {u, 2 * e + 1};
    }
  }

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(volume.size()); }
  [[nodiscard]] EdgeId num_edges() const { return static_cast<EdgeId>(edges.size()); }
  [[nodiscard]] double total_volume() const { return std::reduce(volume.begin(), volume.end()); }

  [[nodiscard]] std::span<const Arc> arcs(Vertex v) const {
    return {all_arcs.data() + range[v].begin, all_arcs.data() + range[v].end};
  }

  [[nodiscard]] std::vector<double> degrees() const {
    std::vector<double> degree(size());
    for (EdgeId e = 0; e < num_edges(); ++e) {
      degree[edges[e].u] += weight[e], degree[edges[e].v] += weight[e];
    }
    return degree;
  }
};

// Volumes are degrees. Loops and edges of weight 0 are left out.
template <WholeWeight W>
Network make_network(const Graph<W>& g, const Run& run = {}) {
  std::vector<Edge> edges;
  std::vector<double> weights;
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    run.check();
    if (g.edge(e).u == g.edge(e).v || g.weight(e) == 0) continue;
    edges.push_back(g.edge(e));
    weights.push_back(static_cast<double>(g.weight(e)));
  }
  return {std::move(edges), std::move(weights), {g.degrees().begin(), g.degrees().end()}, run};
}

inline void check_phi(double phi) {
  if (!(phi > 0 && phi <= 1)) throw std::invalid_argument("phi must be above 0 and at most 1");
}

struct CutMeasure {
  double weight = 0;
  double inside = 0;  // the volumes of the two sides
  double outside = 0;

  [[nodiscard]] double smaller_side() const { return inside < outside ? inside : outside; }
  // Whether the conductance is defined, and at most `bound`.
  [[nodiscard]] bool is_sparse(double bound) const {
    return smaller_side() > 0 && weight <= bound * smaller_side();
  }
};

// By additions alone, so that it stays accurate whatever the range of the weights.
inline CutMeasure measure(const Network& net, const Mask& inside) {
  CutMeasure cut;
  for (Vertex v = 0; v < net.size(); ++v) {
    (inside[v] != 0 ? cut.inside : cut.outside) += net.volume[v];
    if (inside[v] == 0) continue;
    for (const Network::Arc arc : net.arcs(v)) {
      if (inside[arc.head] == 0) cut.weight += net.weight[arc.edge()];
    }
  }
  return cut;
}

// The components that are left without the edges between the two sides.
inline UnionFind components(const Network& net, const Mask& side, const Run& run = {}) {
  UnionFind sets(net.size());
  for (EdgeId e = 0; e < net.num_edges(); ++e) {
    run.check();
    const auto [u, v] = net.edges[e];
    if (side[u] == side[v] && net.weight[e] > 0) sets.unite(u, v);
  }
  return sets;
}

struct Piece {
  Network network;
  std::vector<Vertex> vertices;  // what each of its vertices is in the whole, rising
};

// The network that each part induces. Vertices keep their volumes, and part -1 is deleted.
inline std::vector<Piece> split(const Network& net, std::span<const Vertex> part, Vertex count,
                                const Run& run = {}) {
  std::vector<Piece> pieces(count);
  std::vector<Vertex> local(net.size());
  for (Vertex v = 0; v < net.size(); ++v) {
    if (part[v] < 0) continue;
    Piece& piece = pieces[part[v]];
    local[v] = piece.network.size();
    piece.vertices.push_back(v);
    piece.network.volume.push_back(net.volume[v]);
  }
  for (EdgeId e = 0; e < net.num_edges(); ++e) {
    run.check();
    const auto [u, v] = net.edges[e];
    if (part[u] != part[v] || part[u] < 0 || net.weight[e] == 0) continue;
    pieces[part[u]].network.edges.push_back({local[u], local[v]});
    pieces[part[u]].network.weight.push_back(net.weight[e]);
  }
  for (Piece& piece : pieces) {
    Network& own = piece.network;
    own = Network(std::move(own.edges), std::move(own.weight), std::move(own.volume), run);
  }
  return pieces;
}

}  // namespace faircut::detail
