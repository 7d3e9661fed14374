// Dinic's blocking flows, with the layers grown from both ends (after Bläsius, Friedrich and
// Weyand, "Efficiently Computing Maximum Flows in Scale-Free Networks").
//
// A phase grows whichever end has the cheaper next layer, until the two touch. Every shortest path
// then crosses an arc between the two outer layers, and leads down from it on both sides, so the
// blocking flow starts at those arcs and meets a dead end only where it has filled an arc itself.
// Nothing is touched outside the two balls: a flow that is settled near its ends costs far less
// than one pass over the graph.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/residual_network.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

template <WholeWeight W>
class TwoWayDinic {
 public:
  // Takes the sets for the next `send`. A vertex may be listed twice.
  void choose_ends(const ResidualNetwork<W>& net, std::span<const Vertex> sources,
                   std::span<const Vertex> sinks) {
    for (Ball& ball : balls_) shrink(ball, 0);
    if (std::ssize(level_) < net.graph().num_vertices()) {
      current_.resize(net.graph().num_vertices());
      level_.resize(current_.size());
    }
    for (const Arc side : {0U, 1U}) {
      Ball& ball = balls_[side];
      for (const Vertex v : side == 0 ? sources : sinks) {
        if (level_[v] == 0) enter(net, ball, v, sign(side));
      }
      ball.num_ends = ball.vertices.size();
      ball.end_volume = ball.volume;
    }
  }

  // The sources (side 0) or the sinks, each once.
  [[nodiscard]] std::span<const Vertex> ends(unsigned side) const {
    return std::span(balls_[side].vertices).first(balls_[side].num_ends);
  }

  // The number of arcs at the sources or at the sinks, whichever is less.
  [[nodiscard]] std::int64_t smaller_volume() const {
    return static_cast<std::int64_t>(std::min(balls_[0].end_volume, balls_[1].end_volume));
  }

  // Adds to the flow and its `value`. Returns true if it reached `limit` or the maximum, and false
  // if the work reached `budget` first.
  bool send(ResidualNetwork<W>& net, W& value, W limit, std::int64_t budget, FlowWork& work) {
    budget_ = budget;
    while (value < limit && balls_[0].volume > 0 && balls_[1].volume > 0) {
      const W sent = grow(net, balls_[1].volume < balls_[0].volume ? 1 : 0, limit - value, work);
      value += sent;
      if (work.done() >= budget) return value >= limit;
      if (sent == 0) continue;
      for (Ball& ball : balls_) {
        shrink(ball, ball.num_ends);
        ball.volume = ball.end_volume;
      }
    }
    return true;
  }

 private:
  using Arc = typename ResidualNetwork<W>::Arc;

  // Side 0 is the sources' and side 1 the sinks', whose search runs against the arcs: `arc ^ side`.
  struct Ball {
    std::vector<Vertex> vertices;  // layer by layer
    std::size_t num_ends = 0;      // the first layer's size
    std::size_t end_volume = 0;    // and its number of arcs
    std::size_t outer = 0;         // where the last layer begins
    std::size_t volume = 0;        // the last layer's number of arcs
    std::vector<Vertex> path;      // down the layers
    std::vector<Arc> arcs;         // between the vertices of `path`, as the flow runs
  };

  static constexpr Vertex dead_end = max_vertices + 2;
  static Vertex sign(Arc side) { return side == 0 ? 1 : -1; }

  void shrink(Ball& ball, std::size_t size) {
    for (std::size_t i = size; i < ball.vertices.size(); ++i) level_[ball.vertices[i]] = 0;
    ball.vertices.resize(size);
    ball.outer = ball.volume = 0;
  }

  void enter(const ResidualNetwork<W>& net, Ball& ball, Vertex v, Vertex level) {
    ball.vertices.push_back(v);
    ball.volume += net[v].size();
    level_[v] = level;
    current_[v] = 0;
  }

  // Adds a layer or, if the other ball is next door, sends a blocking flow.
  W grow(ResidualNetwork<W>& net, Arc side, W most, FlowWork& work) {
    Ball& ball = balls_[side];
    const std::size_t begin = ball.outer;
    const std::size_t end = ball.outer = ball.vertices.size();
    const Vertex outer = level_[ball.vertices[begin]];
    const Vertex other = level_[balls_[side ^ 1U].vertices.back()];
    ball.volume = 0;
    W sent = 0;
    for (std::size_t i = begin; i < end && sent < most && work.done() < budget_; ++i) {
      const Vertex u = ball.vertices[i];
      work.add(net[u].size() + 1);
      for (const Neighbor x : net[u]) {
        const Vertex level = level_[x.vertex];
        if (level == other) {
          sent += cross(net, side, u, x, most - sent, work);
          if (level_[u] == dead_end) break;
        } else if (level == 0 && sent == 0 && net.spare(net.arc(u, x) ^ side) > 0) {
          enter(net, ball, x.vertex, outer + sign(side));
        }
      }
    }
    return sent;
  }

  // Sends what it can through the edge from u, of `side`, to x, of the other ball.
  W cross(ResidualNetwork<W>& net, Arc side, Vertex u, Neighbor x, W most, FlowWork& work) {
    const Arc middle = net.arc(u, x) ^ side;
    W sent = 0;
    while (sent < most && net.spare(middle) > 0 && work.done() < budget_ &&
           descend(net, side ^ 1U, x.vertex, work) && descend(net, side, u, work)) {
      W amount = std::min(most - sent, net.spare(middle));
      for (const Ball& ball : balls_) {
        for (const Arc arc : ball.arcs) amount = std::min(amount, net.spare(arc));
      }
      for (const Ball& ball : balls_) {
        for (const Arc arc : ball.arcs) net.push(arc, amount), net.note_change(arc);
      }
      net.push(middle, amount);
      net.note_change(middle);
      sent += amount;
    }
    return sent;
  }

  // Finds the ball's `arcs`: a way with spare capacity between `top` and the ball's terminals.
  bool descend(const ResidualNetwork<W>& net, Arc side, Vertex top, FlowWork& work) {
    Ball& ball = balls_[side];
    ball.path.assign(1, top);
    ball.arcs.clear();
    for (Vertex u = top; level_[u] != sign(side); u = ball.path.back()) {
      const std::span<const Neighbor> neighbors = net[u];
      const Vertex below = level_[u] - sign(side);
      const auto arc = [&](std::size_t i) { return net.arc(u, neighbors[i]) ^ side ^ 1U; };
      std::size_t i = current_[u];
      while (i < neighbors.size() &&
             (level_[neighbors[i].vertex] != below || net.spare(arc(i)) == 0)) {
        ++i;
      }
      work.add(i - current_[u] + 2);
      current_[u] = static_cast<std::uint32_t>(i);
      if (i < neighbors.size()) {
        ball.path.push_back(neighbors[i].vertex);
        ball.arcs.push_back(arc(i));
        continue;
      }
      level_[u] = dead_end;
      if (u == top) return false;
      ball.path.pop_back();
      ball.arcs.pop_back();
    }
    return true;
  }

  std::int64_t budget_ = 0;
  std::array<Ball, 2> balls_;
  std::vector<Vertex> level_;  // 1 + distance, negated in the sinks' ball; 0 outside the balls
  std::vector<std::uint32_t> current_;  // no earlier neighbour leads down
};

}  // namespace faircut::detail
