// Bounded flows from one vertex after another into a growing set of sinks.
//
// Sinks leave the graph: what an edge into a sink can still carry becomes "room" at its other end.
// Flow is never undone either: a vertex that has sent c gains room c, which a later flow may use
// by pushing that much back. So for every set X without a sink,
//
//   the cut of X = the spare capacity out of X + the room in X,
//
// and the flow from v only has to gather room at v. It stops at the nearest room, so that once
// sinks are common it touches a few vertices. A phase is Dinic's, with paths traced backwards from
// the room, where they meet no dead ends until an arc fills.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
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
  void load(const Graph<W>& g) {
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
      arcs_[back] = {u, out, g.weight(e)};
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
    for (int phase = 0; nodes_[v].room < limit; ++phase) {
      const W before = nodes_[v].room;
      search(v, limit, phase < hasty_phases, run);
      for (const Visit& visit : visits_) nodes_[visit.vertex].slot = unseen;
      visited_ += std::ssize(visits_);
      if (nodes_[v].room == before) return before;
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
  static constexpr std::int32_t dead = -2;
  // Hasty phases skip what seems cut off. The later ones keep true distances, and Dinic's bound.
  static constexpr int hasty_phases = 16;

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
    ArcId back;         // the arc to try next toward the source, going round the vertex's list
    std::int32_t left;  // how many of its arcs are untried
    ArcId branch;       // the source's arc through which the search came
  };

  // Breadth first from v, taking room as it is found. It ends when v has enough, or when the
  // search has doubled since it last found any.
  void search(Vertex v, W limit, bool hasty, const Run& run) {
    visits_.assign(1, {v, 0, 0, 0, 0});
    nodes_[v].slot = 0;
    std::size_t useful = 0;
    std::size_t level_end = 1;
    std::int32_t next_level = 1;
    for (std::size_t i = 0; i < visits_.size(); ++i) {
      if (i == level_end) {
        if (useful > 0 && i > 2 * useful) return;
        level_end = visits_.size(), ++next_level;
      }
      run.check();
      const Visit from = visits_[i];
      if (hasty && useful > 0 && (from.level == dead || arcs_[from.branch].spare == 0)) continue;
      for (ArcId a = nodes_[from.vertex].first; a < nodes_[from.vertex + 1].first; ++a) {
        const Arc& arc = arcs_[a];
        Node& node = nodes_[arc.head];
        if (node.slot != unseen || arc.spare == 0) continue;
        node.slot = static_cast<std::int32_t>(visits_.size());
        visits_.push_back(
            {arc.head, next_level, arc.reverse, num_arcs(arc.head), i == 0 ? a : from.branch});
        if (node.room == 0 || !take_room(node, nodes_[v], limit, run)) continue;
        if (nodes_[v].room == limit) return;
        useful = visits_.size();
      }
    }
  }

  // Sends what the levels allow from `source` to `target`. False if that is nothing.
  bool take_room(Node& target, Node& source, W limit, const Run& run) {
    const W before = source.room;
    path_.assign(1, target.slot);
    while (!path_.empty() && target.room > 0 && source.room < limit) {
      if (path_.back() != 0) {
        step_back();
        continue;
      }
      run.check();
      path_.pop_back();
      W amount = std::min(target.room, limit - source.room);
      for (const std::int32_t slot : path_) {
        amount = std::min(amount, arcs_[arcs_[visits_[slot].back].reverse].spare);
      }
      for (const std::int32_t slot : path_) {
        Arc& back = arcs_[visits_[slot].back];
        back.spare += amount, arcs_[back.reverse].spare -= amount;
      }
      target.room -= amount, source.room += amount;
      path_.resize(1);
    }
    return source.room > before;
  }

  // Extends the path by one level toward the source, or gives up its last vertex.
  void step_back() {
    Visit& at = visits_[path_.back()];
    for (; at.left > 0; --at.left) {
      const Arc& arc = arcs_[at.back];
      const std::int32_t slot = nodes_[arc.head].slot;
      if (slot >= 0 && visits_[slot].level == at.level - 1 && arcs_[arc.reverse].spare > 0) {
        path_.push_back(slot);
        return;
      }
      if (++at.back == nodes_[at.vertex + 1].first) at.back = nodes_[at.vertex].first;
    }
    at.level = dead;
    path_.pop_back();
  }

  std::vector<Node> nodes_;  // one more than there are vertices, to end the last one's arcs
  std::vector<Arc> arcs_;
  std::vector<Visit> visits_;
  std::vector<std::int32_t> path_;  // slots, from the room toward the source
  std::int64_t visited_ = 0;
};

}  // namespace faircut::detail
