// Shortest paths from a set of sources while lengths rise, in the manner of Even and Shiloach, "An
// On-Line Edge-Deletion Problem", and of Ramalingam and Reps.
//
// A length that rises is rounded up to a power of 1+eps, so that an edge changes only O(log L /
// eps) times on its way to L. The tree is exact for the rounded lengths. When a tree edge changes,
// the vertices below it look for another parent that is as good, nearest first, and those that find
// none are grown again from their surroundings. No other vertex is touched.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/dynamic/detail/voronoi.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/graph/stats.hpp>
#include <functional>
#include <queue>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faircut::detail {

inline double checked_eps(double eps) {
  if (eps >= 0 && eps <= 1) return eps;
  throw std::invalid_argument("eps must be at least 0 and at most 1");
}

class RisingPaths {
 public:
  // No sum of such lengths overflows.
  static constexpr double max_length = 1e290;

  // The sources are distinct.
  RisingPaths(Lengths g, std::span<const Vertex> sources, double eps, const Run& run)
      : rounded_(std::move(g)), given_(rounded_.length), eps_(eps), lost_(rounded_.num_vertices) {
    cells_.grow(rounded_, sources, run);
  }

  [[nodiscard]] const Lengths& rounded() const { return rounded_; }
  // As of the last repair.
  [[nodiscard]] const Voronoi& cells() const { return cells_; }

  [[nodiscard]] double length(EdgeId e) const {
    if (e >= 0 && e < rounded_.num_edges()) return given_[e];
    throw std::invalid_argument("edge " + std::to_string(e) + " is unknown");
  }

  // Checks its arguments first.
  void raise(EdgeId e, double length) {
    check(e, length);
    given_[e] = length;
    if (length <= rounded_.length[e]) return;
    rounded_.length[e] = round_up(length);
    ++changes_;
    for (const Vertex v : {rounded_.edges[e].u, rounded_.edges[e].v}) {
      if (cells_[v].edge == e) doubtful_.emplace(cells_[v].distance, v);
    }
  }

  // Catches up with all the lengths raised so far. Returns the vertices that changed cell. Stopped
  // leaves the paths unusable.
  std::span<const Vertex> repair(const Run& run = {}) {
    region_.clear(), old_cells_.clear();
    while (!doubtful_.empty()) {
      run.check();
      const Vertex v = doubtful_.top().second;
      doubtful_.pop();
      if (lost_[v] != 0 || find_parent(v)) continue;
      lost_[v] = 1;
      region_.push_back(v), old_cells_.push_back(cells_[v].cell);
      for (const auto [x, e] : rounded_.neighbors(v)) {
        if (cells_[x].edge == e) doubtful_.emplace(cells_[x].distance, x);
      }
    }
    cells_.regrow(rounded_, region_, run);
    repaired_ += std::ssize(region_);
    std::size_t moved = 0;
    for (std::size_t i = 0; i < region_.size(); ++i) {
      lost_[region_[i]] = 0;
      if (cells_[region_[i]].cell != old_cells_[i]) region_[moved++] = region_[i];
    }
    return {region_.data(), moved};
  }

  void count(Stats& stats) const {
    stats.add("lengths_changed", changes_);
    stats.add("vertices_repaired", repaired_);
  }

 private:
  void check(EdgeId e, double next) const {
    const double present = length(e);
    const auto subject = [&] { return "the length of " + name(e, rounded_.edges[e]); };
    if (std::isnan(next)) throw std::invalid_argument(subject() + " cannot be NaN");
    if (next < present) throw std::invalid_argument(subject() + " cannot fall");
    if (next > std::max(max_length, present) && next < infinity) {
      throw std::overflow_error("a length can rise to at most 1e290, or to infinity");
    }
  }

  [[nodiscard]] double round_up(double length) const {
    const double step = std::log1p(eps_);
    const double power = std::exp(step * std::ceil(std::log(length) / step));
    return power > length && power <= length * (1 + eps_) ? power : length;
  }

  // A parent must be strictly nearer: then its own fate is known, and it is no descendant.
  bool find_parent(Vertex v) {
    Voronoi::Place& place = cells_[v];
    for (const auto [x, e] : rounded_.neighbors(v)) {
      const Voronoi::Place& other = cells_[x];
      if (other.distance < place.distance &&
          other.distance + rounded_.length[e] == place.distance && other.cell == place.cell &&
          lost_[x] == 0) {
        place.edge = e;
        return true;
      }
    }
    return false;
  }

  using Entry = std::pair<double, Vertex>;

  Lengths rounded_;
  std::vector<double> given_;
  double eps_;
  Voronoi cells_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> doubtful_;
  Mask lost_;  // all 0 between repairs
  std::vector<Vertex> region_, old_cells_;
  std::int64_t changes_ = 0;
  std::int64_t repaired_ = 0;
};

}  // namespace faircut::detail
