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
// farther from v than it was, as in push-relabel, which bounds the waves by n² at each scale.
//
// The cut tree has an engine of its own, sink_preflow.hpp. It needs each flow's exact side, so it
// takes flows back and keeps distance labels to reach far sinks. Here nearly every flow just
// confirms a bound and leaves a sink behind: it pays for no labels and no log, what it has moved
// round a long ring stays moved, and arcs may be directed.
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
    first_.assign(static_cast<std::size_t>(g.num_vertices()) + 1, 0);
    room_.assign(g.num_vertices(), 0);
    level_.resize(g.num_vertices());
    flags_.assign(g.num_vertices(), {});
    const auto kept = [&](EdgeId e) { return g.edge(e).u != g.edge(e).v && g.weight(e) > 0; };
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      if (kept(e)) ++first_[g.edge(e).u], ++first_[g.edge(e).v];
    }
    for (std::size_t v = 1; v < first_.size(); ++v) first_[v] += first_[v - 1];
    arcs_.resize(first_.back());
    for (EdgeId e = g.num_edges(); e-- > 0;) {
      if (!kept(e)) continue;
      const auto [u, v] = g.edge(e);
      const ArcId out = --first_[u];
      const ArcId back = --first_[v];
      arcs_[out] = {v, back, g.weight(e)};
      arcs_[back] = {u, out, directed ? 0 : g.weight(e)};
    }
  }

  [[nodiscard]] bool is_sink(Vertex v) const { return flags_[v].sink; }
  [[nodiscard]] std::int32_t num_arcs(Vertex v) const { return first_[v + 1] - first_[v]; }

  // O(the arcs of v).
  void add_sink(Vertex v) {
    if (is_sink(v)) return;
    flags_[v].sink = flags_[v].closed = true;
    for (ArcId a = first_[v]; a < first_[v + 1]; ++a) {
      if (!is_sink(arcs_[a].head)) add_room(arcs_[a].head, arcs_[arcs_[a].reverse].spare);
    }
  }

  // The smaller of `limit` and the minimum cut between v and all the sinks. It may be followed by
  // add_sink(v) or not, and v may send again.
  W send(Vertex v, W limit, const Run& run) {
    if (is_sink(v)) return limit;
    W crumb = 0;
    for (std::int64_t wave = 0; room_[v] < limit; ++wave) {
      const W need = limit - room_[v];
      crumb = wave == plain_waves ? need / crumb_ratio : std::min(crumb, need / crumb_ratio);
      const bool found = search(v, need, crumb, wave == 0, run);
      if (found) pull(need, run);
      for (const Visit& visit : visits_) {
        flags_[visit.vertex].closed = flags_[visit.vertex].scanned = false;
      }
      visited_ += std::ssize(visits_);
      if (found) continue;
      if (crumb == 0) return room_[v];
      crumb /= crumb_ratio;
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

  // Along a long path of near-equal weights, each wave would fill just one crumb of capacity. So
  // after the plain waves, a search overlooks spare capacity and room of up to this share of what
  // is needed, and looks closer only when it finds nothing.
  static constexpr int plain_waves = 8;
  static constexpr int crumb_ratio = 32;

  struct Arc {
    Vertex head;
    ArcId reverse;
    W spare;
  };
  // Most vertices that a search finds are never scanned, and for those this byte is all it reads.
  struct Flags {
    bool sink : 1;
    bool has_room : 1;
    bool closed : 1;  // a sink, or found by this search
    bool scanned : 1;
  };
  struct Visit {
    Vertex vertex;
    std::int32_t level;
    ArcId back;           // to the vertex that found it
    std::int32_t branch;  // which of the source's arcs the search came through
  };

  void add_room(Vertex v, W amount) {
    room_[v] += amount;
    flags_[v].has_room = room_[v] > 0;
  }

  // Breadth first from v, until it has seen `need` room. False if it can reach none. A `thrifty`
  // search ends each branch at the room that its first arc can carry, which at small weights is
  // most often enough.
  bool search(Vertex v, W need, W crumb, bool thrifty, const Run& run) {
    visits_.assign(1, {v, 0, 0, 0});
    flags_[v].closed = true;
    wanted_.assign(1, need);
    W found = 0;
    for (std::size_t i = 0; i < visits_.size(); ++i) {
      run.check();
      if (i + 4 < visits_.size()) {
        __builtin_prefetch(&first_[visits_[i + 4].vertex]);
        const Arc* soon = arcs_.data() + first_[visits_[i + 2].vertex];
        __builtin_prefetch(soon), __builtin_prefetch(soon + 4);
      }
      const Visit from = visits_[i];
      if (wanted_[from.branch] == 0) continue;
      flags_[from.vertex].scanned = true;
      level_[from.vertex] = from.level;
      const ArcId end = first_[from.vertex + 1];
      for (ArcId a = first_[from.vertex]; a < end && wanted_[from.branch] > 0; ++a) {
        const Arc& arc = arcs_[a];
        Flags& flags = flags_[arc.head];
        if (flags.closed || arc.spare <= crumb) continue;
        std::int32_t branch = from.branch;
        if (i == 0 && thrifty) {
          branch = static_cast<std::int32_t>(wanted_.size());
          wanted_.push_back(arc.spare);
        }
        flags.closed = true;
        visits_.push_back({arc.head, from.level + 1, arc.reverse, branch});
        if (!flags.has_room || room_[arc.head] <= crumb) continue;
        __builtin_prefetch(&arcs_[arc.reverse]);
        const W useful = std::min(room_[arc.head], wanted_[branch]);
        wanted_[branch] -= useful, found += useful;
        if (found >= need) return true;
      }
    }
    return found > 0;
  }

  // Each vertex in turn, from the last found, hands up to `need` room to the level before it.
  void pull(W need, const Run& run) {
    for (std::size_t i = visits_.size() - 1; visits_[i].level > 1; --i) {
      const Visit at = visits_[i];
      if (!flags_[at.vertex].has_room) continue;
      run.check();
      const W offered = std::min(room_[at.vertex], need);
      W left = offered;
      ArcId a = at.back;
      do {
        Arc& arc = arcs_[a];
        if (flags_[arc.head].scanned && level_[arc.head] < at.level) {
          const W amount = std::min(left, arcs_[arc.reverse].spare);
          arc.spare += amount, arcs_[arc.reverse].spare -= amount;
          add_room(arc.head, amount);
          left -= amount;
        }
        if (++a == first_[at.vertex + 1]) a = first_[at.vertex];
      } while (left > 0 && a != at.back);
      add_room(at.vertex, left - offered);
    }
    // The last step goes by the source's own arcs, since in a dense graph its neighbours have many.
    const Vertex v = visits_[0].vertex;
    for (ArcId a = first_[v]; a < first_[v + 1] && need > 0; ++a) {
      Arc& arc = arcs_[a];
      if (!flags_[arc.head].has_room || is_sink(arc.head)) continue;
      const W amount = std::min({need, arc.spare, room_[arc.head]});
      arc.spare -= amount, arcs_[arc.reverse].spare += amount;
      add_room(arc.head, -amount), add_room(v, amount);
      need -= amount;
    }
  }

  BigVector<ArcId> first_;  // one more than there are vertices, to end the last one's arcs
  BigVector<W> room_;
  BigVector<std::int32_t> level_;  // of each vertex that this search has scanned
  BigVector<Arc> arcs_;
  std::vector<Flags> flags_;
  std::vector<Visit> visits_;
  std::vector<W> wanted_;  // the room that each branch of the search still looks for
  std::int64_t visited_ = 0;
};

}  // namespace faircut::detail
