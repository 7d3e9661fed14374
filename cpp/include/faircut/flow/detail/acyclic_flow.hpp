// Turns a preflow into a flow without cycles.
//
// A depth-first search along the flow cancels each cycle that it closes. It leaves a vertex only
// after all those downstream, so that is the moment to hand its excess back upstream. Without
// cycles the flow is a sum of paths, and no edge carries more than the flow's value: a circulation
// on heavy edges would otherwise drown a small flow once it is rounded to floats.
//
// O(nm) at worst, since each cycle empties an edge; about one pass over the graph as a rule.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/residual_network.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
class AcyclicFlow {
 public:
  using Arc = typename ResidualNetwork<W>::Arc;

  // The preflow runs along `arc ^ backwards`. `excess` is empty if there is none, and is used up.
  void settle(ResidualNetwork<W>& net, Arc backwards, std::span<W> excess, FlowWork& work) {
    const Vertex n = net.graph().num_vertices();
    net.forget_changes();
    backwards_ = backwards;
    state_.assign(n, State::fresh);
    current_.assign(n, 0);
    finished_.clear();
    path_.clear();
    for (Vertex root = 0; root < n; ++root) {
      if (state_[root] == State::fresh) explore(net, root, work);
    }
    if (excess.empty()) return;
    for (const Vertex u : finished_) {
      if (excess[u] > 0) hand_back(net, u, excess, work);
    }
  }

 private:
  enum class State : std::uint8_t { fresh, on_path, finished };

  [[nodiscard]] Arc current_arc(const ResidualNetwork<W>& net, Vertex u) const {
    return net.arc(u, net[u][current_[u]]) ^ backwards_;
  }

  void enter(Vertex v) {
    state_[v] = State::on_path;
    path_.push_back(v);
  }

  void explore(ResidualNetwork<W>& net, Vertex root, FlowWork& work) {
    enter(root);
    while (!path_.empty()) {
      work.add(1);
      const Vertex u = path_.back();
      if (current_[u] == net[u].size()) {
        state_[u] = State::finished;
        finished_.push_back(u);
        path_.pop_back();
        continue;
      }
      const Vertex v = net[u][current_[u]].vertex;
      if (state_[v] == State::finished || net.flow(current_arc(net, u)) <= 0) {
        ++current_[u];
      } else if (state_[v] == State::fresh) {
        enter(v);
      } else {
        cancel_cycle(net, v, work);
      }
    }
  }

  // The cycle is the path from `first` on. The path is then cut at the first arc that ran dry.
  void cancel_cycle(ResidualNetwork<W>& net, Vertex first, FlowWork& work) {
    std::size_t begin = path_.size();
    std::size_t dry = 0;
    W least = unbounded<W>;
    do {
      const W flow = net.flow(current_arc(net, path_[--begin]));
      if (flow <= least) least = flow, dry = begin;
    } while (path_[begin] != first);
    work.add(path_.size() - begin);
    for (std::size_t i = begin; i < path_.size(); ++i) {
      net.push(current_arc(net, path_[i]), -least);
      if (i > dry) state_[path_[i]] = State::fresh;
    }
    path_.resize(dry + 1);
  }

  void hand_back(ResidualNetwork<W>& net, Vertex u, std::span<W> excess, FlowWork& work) const {
    work.add(net[u].size());
    for (const Neighbor x : net[u]) {
      const Arc arc = net.arc(u, x) ^ backwards_;
      const W amount = std::min(excess[u], -net.flow(arc));
      if (amount <= 0) continue;
      net.push(arc, amount);
      excess[u] -= amount;
      excess[x.vertex] += amount;
    }
  }

  Arc backwards_ = 0;
  std::vector<State> state_;
  std::vector<std::uint32_t> current_;  // each earlier arc is dry, or leads to a finished vertex
  std::vector<Vertex> path_, finished_;
};

}  // namespace faircut::detail
