// The part of a graph that a local flow has reached, as a network that grows. Nothing here has the
// size of the graph.
#pragma once

#include <cstdint>
#include <faircut/flow/detail/level_cut.hpp>
#include <faircut/flow/detail/network.hpp>
#include <faircut/flow/detail/unit_flow_engine.hpp>
#include <faircut/graph/detail/id_map.hpp>
#include <faircut/graph/run.hpp>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A graph, as far as a view needs to know it.
struct Ground {
  struct Incident {
    Vertex head;
    EdgeId edge;
    double weight;
  };

  std::function<void(Vertex, std::vector<Incident>&)> list_edges;
  std::function<Int128(Vertex)> volume;
  Int128 total_volume = 0;
};

class LocalView {
 public:
  explicit LocalView(Ground ground) : ground_(std::move(ground)), unseen_(ground_.total_volume) {}

  // The view's number for a vertex of the graph. They are given out from 0, as vertices are met.
  Vertex enter(Vertex v) {
    const Vertex place = local_.entry(v, net_.size());
    if (place == net_.size()) {
      const Int128 volume = ground_.volume(v);
      unseen_ -= volume;
      vertices_.push_back(v), waiting_.push_back(-1);
      net_.volume.push_back(static_cast<double>(volume)), net_.range.emplace_back();
    }
    return place;
  }

  [[nodiscard]] Vertex number(Vertex entered) const { return local_.at(entered); }

  void add(std::vector<double>& supply, Vertex v, double amount) {
    const Vertex at = enter(v);
    supply.resize(net_.size());
    supply[at] += amount;
  }

  // Unit-Flow, with volumes as sinks. Its results are in engine().
  void solve(std::span<const double> supply, const FlowLimits& limits, const Run& run) {
    engine_.solve(net_, supply, {}, limits, run, [this](Vertex v) { explore(v); });
    ++flows_;
  }

  // What the last flow left at v, without and with its excess.
  [[nodiscard]] double absorbed(Vertex v) const {
    return net_.volume[v] + std::min(engine_.excess(v), 0.0);
  }
  [[nodiscard]] double mass(Vertex v) const { return net_.volume[v] + engine_.excess(v); }

  // Its side is in the graph's numbers.
  [[nodiscard]] LevelCut cut(std::span<const std::int32_t> labels,
                             double max_volume = std::numeric_limits<double>::infinity()) const {
    LevelCut found = level_cut(net_, labels, static_cast<double>(unseen_), max_volume);
    for (Vertex& v : found.side) v = vertices_[v];
    return found;
  }

  [[nodiscard]] bool all_full() const {
    return unseen_ == 0 && std::ssize(engine_.full()) == net_.size();
  }

  [[nodiscard]] const Network& network() const { return net_; }
  [[nodiscard]] const UnitFlowEngine& engine() const { return engine_; }
  // The graph's numbers of the network's vertices and edges.
  [[nodiscard]] const std::vector<Vertex>& vertices() const { return vertices_; }
  [[nodiscard]] const std::vector<EdgeId>& edge_ids() const { return edge_ids_; }

  void report(Stats& stats) const {
    stats.add("unit_flows", flows_);
    stats.add("work", engine_.work() + listed_);
  }

 private:
  static constexpr EdgeId explored = -2;

  // An edge is made by the first of its ends to be explored, and waits in a list for the other.
  void explore(Vertex v) {
    if (waiting_[v] == explored) return;
    net_.range[v].begin = static_cast<std::int32_t>(net_.all_arcs.size());
    for (EdgeId e = std::exchange(waiting_[v], explored); e >= 0; e = next_waiting_[e]) {
      net_.all_arcs.push_back({net_.edges[e].u, 2 * e + 1});
    }
    incident_.clear();
    ground_.list_edges(vertices_[v], incident_);
    listed_ += std::ssize(incident_);
    for (const auto& [head, edge, weight] : incident_) {
      if (weight == 0) continue;
      const Vertex u = enter(head);
      if (waiting_[u] == explored) continue;
      net_.all_arcs.push_back({u, 2 * net_.num_edges()});
      next_waiting_.push_back(std::exchange(waiting_[u], net_.num_edges()));
      net_.edges.push_back({v, u}), net_.weight.push_back(weight), edge_ids_.push_back(edge);
    }
    net_.range[v].end = static_cast<std::int32_t>(net_.all_arcs.size());
  }

  Ground ground_;
  Int128 unseen_;
  Network net_;
  UnitFlowEngine engine_;
  IdMap<Vertex> local_;
  std::vector<Vertex> vertices_;
  std::vector<EdgeId> edge_ids_, waiting_, next_waiting_;
  std::vector<Ground::Incident> incident_;
  std::int64_t flows_ = 0;
  std::int64_t listed_ = 0;
};

}  // namespace faircut::detail
