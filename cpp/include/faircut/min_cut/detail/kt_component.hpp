// A connected piece of the Kawarabayashi-Thorup framework's working graph H, while it is being cut
// and trimmed (Henzinger, Rao and Wang, "Local Flow Partitioning for Faster Edge Connectivity",
// §4). Each cut costs the volume of the side that it sets aside.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/flow/detail/local_view.hpp>
#include <faircut/flow/detail/network.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

class Component {
 public:
  // The piece's volumes are degrees in the contracted graph, which trimming measures against.
  Component(Piece piece, double splittability)
      : piece_(std::move(piece)),
        degree_(piece_.network.degrees()),
        aside_(degree_.size()),
        splittability_(degree_.size()) {
    for (const double degree : degree_) volume_ += degree;
    first_volume_ = volume_;
    s_ = std::min(splittability, volume_ / 2);
  }

  [[nodiscard]] const Piece& piece() const { return piece_; }
  [[nodiscard]] bool is_aside(Vertex v) const { return aside_[v] != 0; }
  [[nodiscard]] double degree(Vertex v) const { return degree_[v]; }
  [[nodiscard]] double volume() const { return volume_; }  // of what is not aside
  [[nodiscard]] bool is_whole() const { return volume_ == first_volume_; }
  [[nodiscard]] bool has_shrunk() const { return volume_ < shrunk_share * first_volume_; }

  // s: no small cut is thought to have more than this volume of the component on both sides.
  [[nodiscard]] double splittability() const { return s_; }
  void lower_splittability() { s_ *= decline; }

  [[nodiscard]] LocalView view() const {
    const auto list_edges = [this](Vertex v, std::vector<Ground::Incident>& edges) {
      for (const Network::Arc arc : piece_.network.arcs(v)) {
        edges.push_back({arc.head, arc.edge(), piece_.network.weight[arc.edge()]});
      }
    };
    const auto volume = [this](Vertex v) { return static_cast<Int128>(degree_[v]); };
    return LocalView({list_edges, volume, static_cast<Int128>(volume_)});
  }

  // Removes the edges around `side` and trims. With `certified`, the side's splittability falls.
  void cut_off(std::span<const Vertex> side, bool certified = false) {
    for (const Vertex v : side) set_aside(v, certified ? decline * s_ : s_);
    std::vector<Vertex> weakened;
    for (const Vertex v : side) {
      for (const Network::Arc arc : piece_.network.arcs(v)) {
        if (aside_[arc.head] == 0) remove_edge(arc.edge(), weakened);
      }
    }
    trim(std::move(weakened));
  }

  // Removes every vertex that has lost over 3/5 of its degree, starting from these.
  void trim(std::vector<Vertex> weakened) {
    while (!weakened.empty()) {
      const Vertex v = weakened.back();
      weakened.pop_back();
      if (5 * degree_[v] >= 2 * piece_.network.volume[v]) continue;
      if (aside_[v] == 0) set_aside(v, 0);
      if (degree_[v] == 0) continue;
      for (const Network::Arc arc : piece_.network.arcs(v)) remove_edge(arc.edge(), weakened);
    }
  }

  // What the cuts have left, without single vertices.
  [[nodiscard]] std::vector<Component> components(const Run& run) const {
    UnionFind sets = detail::components(piece_.network, aside_, run);
    std::vector<Component> found;
    for (Piece& piece : split(piece_.network, sets.membership(), sets.count(), run)) {
      if (piece.vertices.size() < 2) continue;
      const double s = is_aside(piece.vertices[0]) ? splittability_[piece.vertices[0]] : s_;
      for (Vertex& v : piece.vertices) v = piece_.vertices[v];
      found.emplace_back(std::move(piece), s);
    }
    return found;
  }

 private:
  static constexpr double decline = 0.6;
  static constexpr double shrunk_share = 0.75;  // below it, copying what is left pays

  void set_aside(Vertex v, double splittability) {
    aside_[v] = 1, splittability_[v] = splittability;
    volume_ -= degree_[v];
  }

  void remove_edge(EdgeId e, std::vector<Vertex>& weakened) {
    const double weight = std::exchange(piece_.network.weight[e], 0);
    if (weight == 0) return;
    for (const Vertex end : {piece_.network.edges[e].u, piece_.network.edges[e].v}) {
      degree_[end] -= weight;
      if (aside_[end] == 0) volume_ -= weight;
      weakened.push_back(end);
    }
  }

  Piece piece_;  // a weight is a number of parallel edges
  std::vector<double> degree_;
  Mask aside_;
  std::vector<double> splittability_;  // of the vertices that are aside
  double volume_ = 0;
  double first_volume_ = 0;
  double s_ = 0;
};

}  // namespace faircut::detail
