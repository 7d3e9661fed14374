// Each vertex's nearest source, and a shortest path to it, by Dijkstra's algorithm. A region can be
// grown again from its surroundings, at a cost that depends on the region alone.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/dynamic/detail/lengths.hpp>
#include <faircut/graph/run.hpp>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

class Voronoi {
 public:
  struct Place {
    double distance = infinity;
    EdgeId edge = -1;  // the next one on the way to the source
    Vertex cell = -1;  // the source's place in the list of sources
  };

  [[nodiscard]] Place& operator[](Vertex v) { return places_[v]; }
  [[nodiscard]] const Place& operator[](Vertex v) const { return places_[v]; }

  // The sources are distinct. Vertices farther than `reach` get no cell.
  void grow(const Lengths& g, std::span<const Vertex> sources, const Run& run,
            double reach = infinity) {
    places_.assign(g.num_vertices, {});
    heap_.clear();
    for (Vertex i = 0; i < std::ssize(sources); ++i) places_[sources[i]] = {0, -1, i};
    for (const Vertex s : sources) relax(g, s, reach);
    settle(g, run, reach);
  }

  // Forgets the region's places and finds them again. No path of another vertex may enter it.
  void regrow(const Lengths& g, std::span<const Vertex> region, const Run& run,
              double reach = infinity) {
    for (const Vertex v : region) places_[v] = {};
    entries_.assign(region.size(), {});
    for (std::size_t i = 0; i < region.size(); ++i) {
      for (const auto [x, e] : g.neighbors(region[i])) {
        const double distance = places_[x].distance + g.length[e];
        if (distance < entries_[i].distance) entries_[i] = {distance, e, places_[x].cell};
      }
    }
    for (std::size_t i = 0; i < region.size(); ++i) offer(region[i], entries_[i], reach);
    settle(g, run, reach);
  }

  // The length of the path from source to source through an edge.
  [[nodiscard]] double span(const Lengths& g, EdgeId e) const {
    return places_[g.edges[e].u].distance + g.length[e] + places_[g.edges[e].v].distance;
  }

  // Whether a usable edge joins two different cells.
  [[nodiscard]] bool is_bridge(const Lengths& g, EdgeId e) const {
    return places_[g.edges[e].u].cell != places_[g.edges[e].v].cell && span(g, e) < infinity;
  }

  // The bridges as (span, edge), shortest first.
  [[nodiscard]] std::vector<std::pair<double, EdgeId>> bridges(const Lengths& g,
                                                               const Run& run) const {
    std::vector<std::pair<double, EdgeId>> found;
    for (EdgeId e = 0; e < g.num_edges(); ++e) {
      run.check();
      if (is_bridge(g, e)) found.emplace_back(span(g, e), e);
    }
    std::sort(found.begin(), found.end(), [&](const auto& a, const auto& b) {
      run.check();
      return a < b;
    });
    return found;
  }

  // Calls take(edge) along the way from v to its source, until that returns false.
  template <class Take>
  void walk(const Lengths& g, Vertex v, const Take& take) const {
    while (places_[v].edge >= 0 && take(places_[v].edge)) v = g.edges[places_[v].edge].other(v);
  }

 private:
  void offer(Vertex v, Place place, double reach) {
    if (place.distance >= places_[v].distance || place.distance > reach) return;
    places_[v] = place;
    heap_.emplace_back(place.distance, v);
    std::push_heap(heap_.begin(), heap_.end(), std::greater{});
  }

  void relax(const Lengths& g, Vertex v, double reach) {
    const Place here = places_[v];
    for (const auto [x, e] : g.neighbors(v)) {
      offer(x, {here.distance + g.length[e], e, here.cell}, reach);
    }
  }

  void settle(const Lengths& g, const Run& run, double reach) {
    while (!heap_.empty()) {
      run.check();
      std::pop_heap(heap_.begin(), heap_.end(), std::greater{});
      const auto [distance, v] = heap_.back();
      heap_.pop_back();
      if (distance == places_[v].distance) relax(g, v, reach);
    }
  }

  std::vector<Place> places_;
  std::vector<Place> entries_;
  std::vector<std::pair<double, Vertex>> heap_;
};

}  // namespace faircut::detail
