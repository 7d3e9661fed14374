// Bounded flows from one vertex after another into a growing set of sinks.
//
// Sinks leave the graph: what an edge into a sink can still carry becomes "room" at its other end.
// Flow is never undone either: a vertex that has sent c gains room c, which a later flow may use
// by pushing that much back. So for every set X without a sink,
//
//   the cut of X = the spare capacity out of X + the room in X,
//
// and the flow from v only has to gather room at v. It does so in waves: search breadth first until
// enough room is in sight, and then pull it in, level by level from the outside. Once sinks are
// common a wave touches a few vertices. Room that gets stuck on the way stays there, beside the
// bottleneck, so the next wave need not travel far. A wave that falls short leaves some vertex
// farther from v than it was, as in push-relabel, which bounds a flow's waves by n².
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/run.hpp>
#include <vector>

namespace faircut::detail {

// Owns its scratch space, which later graphs reuse. After Stopped, load it again.
template <WholeWeight W>
class SinkFlow {
 public:
  SinkFlow() = default;
  explicit SinkFlow(const Graph<W>& g) { load(g); }

  // No sinks and no flow. O(n + m): nothing else here passes over the whole graph.
  // If `directed`, each edge is an arc from u to v, and a cut is the arcs that leave its side.
  void load(const Graph<W>& g, bool directed = false) {
    nodes_.assign(static_cast<std::size_t>(g.num_vertices()) + 1, {});
    const auto kept = [&](EdgeId e) { return g.edge(e).u != g.edge(e).v && g.weight(e) > 0; };
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      if (kept(e)) ++nodes_[g.edge(e).u].first, ++nodes_[g.edge(e).v].first;
    }
    for (std::size_t v = 1; v < nodes_.size(); ++v) nodes_[v].first += nodes_[v - 1].first;
    arcs_.resize(nodes_.back().first);
    for (EdgeId e = g.num_edges(); e-- > 0;) {
      if (!kept(e)) continue;
      const auto [u, v] = g.edge(e);
      const ArcId out = --nodes_[u].first;
      const ArcId back = --nodes_[v].first;
      arcs_[out] = {v, back, g.weight(e)};
      arcs_[back] = {u, out, directed ? 0 : g.weight(e)};
    }
  }

  [[nodiscard]] bool is_sink(Vertex v) const { return nodes_[v].slot == sink; }
  [[nodiscard]] std::int32_t num_arcs(Vertex v) const {
    return nodes_[v + 1].first - nodes_[v].first;
  }

  // O(the arcs of v).
  void add_sink(Vertex v) {
    if (is_sink(v)) return;
    nodes_[v].slot = sink;
    for (ArcId a = nodes_[v].first; a < nodes_[v + 1].first; ++a) {
      Node& neighbor = nodes_[arcs_[a].head];
      if (neighbor.slot != sink) neighbor.room += arcs_[arcs_[a].reverse].spare;
    }
  }

  // The smaller of `limit` and the minimum cut between v and all the sinks. It may be followed by
  // add_sink(v) or not, and v may send again.
  W send(Vertex v, W limit, const Run& run) {
    if (is_sink(v)) return limit;
    for (bool first = true; nodes_[v].room < limit; first = false) {
      const W need = limit - nodes_[v].room;
      const bool found = search(v, need, first, run);
      if (found) pull(need, run);
      for (const Visit& visit : visits_) nodes_[visit.vertex].slot = unseen;
      visited_ += std::ssize(visits_);
      if (!found) return nodes_[v].room;
    }
    return limit;
  }

  // After a send that stayed below its limit: the smallest side of that cut that holds v.
  [[nodiscard]] std::vector<Vertex> side() const {
    std::vector<Vertex> vertices(visits_.size());
    std::ranges::transform(visits_, vertices.begin(), &Visit::vertex);
    return vertices;
  }

  // The vertices that all searches so far have reached: a measure of work.
  [[nodiscard]] std::int64_t visited() const { return visited_; }

 private:
  using ArcId = std::int32_t;
  static constexpr std::int32_t unseen = -1;
  static constexpr std::int32_t sink = -2;

  struct Arc {
    Vertex head;
    ArcId reverse;
    W spare;
  };
  struct Node {
    W room = 0;
    ArcId first = 0;
    std::int32_t slot = unseen;  // its place in visits_
  };
  struct Visit {
    Vertex vertex;
    std::int32_t level;
    ArcId back;           // to the vertex that found it
    std::int32_t branch;  // which of the source's arcs the search came through
  };

  // Breadth first from v, until it has seen `need` room. False if it can reach none. A `thrifty`
  // search ends each branch at the room that its first arc can carry, which at small weights is
  // most often enough.
  bool search(Vertex v, W need, bool thrifty, const Run& run) {
    visits_.assign(1, {v, 0, 0, 0});
    nodes_[v].slot = 0;
    wanted_.assign(1, need);
    W found = 0;
    for (std::size_t i = 0; i < visits_.size(); ++i) {
      run.check();
      const Visit from = visits_[i];
      const ArcId end = nodes_[from.vertex + 1].first;
      for (ArcId a = nodes_[from.vertex].first; a < end && wanted_[from.branch] > 0; ++a) {
        const Arc& arc = arcs_[a];
        Node& node = nodes_[arc.head];
        if (node.slot != unseen || arc.spare == 0) continue;
        std::int32_t branch = from.branch;
        if (i == 0 && thrifty) {
          branch = static_cast<std::int32_t>(wanted_.size());
          wanted_.push_back(arc.spare);
        }
        node.slot = static_cast<std::int32_t>(visits_.size());
        visits_.push_back({arc.head, from.level + 1, arc.reverse, branch});
        const W useful = std::min(node.room, wanted_[branch]);
        wanted_[branch] -= useful, found += useful;
        if (found >= need) return true;
      }
    }
    return found > 0;
  }

  // Each vertex in turn, from the last found, hands up to `need` room to the level before it.
  void pull(W need, const Run& run) {
    for (std::size_t i = visits_.size(); --i > 0;) {
      const Visit at = visits_[i];
      Node& node = nodes_[at.vertex];
      W left = std::min(node.room, need);
      if (left == 0) continue;
      run.check();
      ArcId a = at.back;
      do {
        Arc& arc = arcs_[a];
        Node& nearer = nodes_[arc.head];
        if (nearer.slot >= 0 && visits_[nearer.slot].level < at.level) {
          const W amount = std::min(left, arcs_[arc.reverse].spare);
          arc.spare += amount, arcs_[arc.reverse].spare -= amount;
          nearer.room += amount, node.room -= amount, left -= amount;
        }
        if (++a == nodes_[at.vertex + 1].first) a = node.first;
      } while (left > 0 && a != at.back);
    }
  }

  BigVector<Node> nodes_;  // one more than there are vertices, to end the last one's arcs
  BigVector<Arc> arcs_;
  std::vector<Visit> visits_;
  std::vector<W> wanted_;  // the room that each branch of the search still looks for
  std::int64_t visited_ = 0;
};

}  // namespace faircut::detail
