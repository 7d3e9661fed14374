// The minimum cuts between a well-chosen pivot and all the terminals of a small or large network.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/cut_tree/detail/sink_pass.hpp>
#include <faircut/cut_tree/detail/turns.hpp>
#include <faircut/flow/detail/sink_preflow.hpp>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/detail/progress.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A terminal in none of the cuts is cut off alone.
template <class Cap>
struct Star {
  Vertex pivot = 0;
  std::vector<Claim<Cap>> cuts;
};

template <class Cap>
void find_degrees(Vertex n, std::span<const Link<Cap>> links, std::vector<Cap>& degree) {
  degree.assign(n, 0);
  for (const auto& [u, v, weight] : links) degree[u] += weight, degree[v] += weight;
}

// Holds the last network, and its scratch space for the next.
template <class Cap>
class StarFinder {
 public:
  explicit StarFinder(const Run& run) : run_(&run) {}

  void load(Vertex n, std::span<const Link<Cap>> links) { nets_[0].load(n, links, *run_); }

  // `turns` lists the terminals of degree above `floor`, rising, and is not empty.
  Star<Cap> find(BigVector<Link<Cap>> links, std::span<const Cap> degree,
                 std::vector<Vertex>& turns, Cap floor, bool wary, int threads,
                 Progress& progress) {
    nets_.resize(threads);
    SinkPass<Cap> pass(turns, degree, floor, progress, *run_);
    Star<Cap> star;
    on_threads(*run_, threads, [&](std::int64_t i) {
      nets_[i].load(static_cast<Vertex>(degree.size()), links, *run_);
      if (i > 0) return;
      order_turns(turns, degree, run_->seed);
      star.pivot = centre(pass.find_heart(nets_[0], wary), turns, floor);
    });
    BigVector<Link<Cap>>().swap(links);
    star.cuts = pass.cut_all(star.pivot, nets_);
    nets_.resize(1);
    progress.advance(-std::ssize(turns));
    return star;
  }

  // The links of `side`, numbered by their places in it. All the rest is one more vertex.
  BigVector<Link<Cap>> links_of(std::span<const Vertex> side) {
    const SinkPreflow<Cap>& net = nets_[0];
    const auto rest = static_cast<Vertex>(side.size());
    if (std::ssize(place_) < net.num_vertices()) place_.resize(net.num_vertices(), -1);
    std::size_t arcs = 0;
    for (Vertex i = 0; i < rest; ++i) place_[side[i]] = i, arcs += net.arcs_of(side[i]).size();
    BigVector<Link<Cap>> links;
    links.reserve(arcs / 2 + side.size());
    for (Vertex i = 0; i < rest; ++i) {
      run_->check();
      Cap leaving = 0;
      for (const auto& arc : net.arcs_of(side[i])) {
        const Vertex other = place_[arc.head];
        if (other < 0) leaving += arc.spare;
        if (other > i) links.push_back({i, other, arc.spare});
      }
      if (leaving > 0) links.push_back({i, rest, leaving});
    }
    for (const Vertex v : side) place_[v] = -1;
    return links;
  }

 private:
  // The terminal of `heart` that the rest of the network stays with. From any other pivot, a cut
  // within the heart would take all the rest along. This costs at most a pass over the network.
  Vertex centre(const std::vector<Vertex>& heart, std::span<const Vertex> all_turns, Cap floor) {
    const auto rest = static_cast<Vertex>(heart.size());
    const Vertex tries = nets_[0].num_vertices() / rest;
    if (rest == 1 || tries < 8) return heart[0];
    std::vector<bool> takes_turns(nets_[0].num_vertices());
    for (const Vertex v : all_turns) takes_turns[v] = true;
    const BigVector<Link<Cap>> links = links_of(heart);
    std::vector<Cap> degree;
    find_degrees<Cap>(rest + 1, links, degree);
    const Run quiet = run_->quiet();
    Progress unseen(quiet, 0);
    SinkPreflow<Cap> net;
    std::vector<Vertex> turns(rest);
    std::iota(turns.begin(), turns.end(), 0);
    Vertex pivot = 0;
    for (Vertex i = 0; i < tries; ++i) {
      std::erase_if(turns, [&](Vertex v) { return v == rest || !takes_turns[heart[v]]; });
      order_turns<Cap>(turns, degree, run_->seed);
      net.load(rest + 1, links, *run_);
      auto cuts = SinkPass<Cap>(turns, degree, floor, unseen, *run_).cut_all(pivot, {&net, 1});
      const auto with_rest = std::ranges::find_if(cuts, [&](const Claim<Cap>& cut) {
        return std::ranges::find(cut.side, rest) != cut.side.end();
      });
      if (with_rest == cuts.end()) break;
      turns = std::move(with_rest->side);
      pivot = turns[0];
    }
    return heart[pivot];
  }

  const Run* run_;
  std::vector<SinkPreflow<Cap>> nets_{1};
  std::vector<Vertex> place_;  // -1 between calls
};

}  // namespace faircut::detail
