// Disjoint sets, by size and with path halving.
#pragma once

#include <faircut/graph/edge.hpp>
#include <utility>
#include <vector>

namespace faircut::detail {

class UnionFind {
 public:
  explicit UnionFind(Vertex n = 0) { reset(n); }

  void reset(Vertex n) {
    parent_.assign(n, -1);
    count_ = n;
  }

  Vertex find(Vertex v) {
    while (parent_[v] >= 0) {
      if (parent_[parent_[v]] >= 0) parent_[v] = parent_[parent_[v]];
      v = parent_[v];
    }
    return v;
  }

  // False if they were in one set already.
  bool unite(Vertex a, Vertex b) {
    a = find(a), b = find(b);
    if (a == b) return false;
    if (parent_[a] > parent_[b]) std::swap(a, b);
    parent_[a] += parent_[b];
    parent_[b] = a;
    --count_;
    return true;
  }

  [[nodiscard]] Vertex count() const { return count_; }

  // Each element's set, numbered from 0 in order of first element.
  std::vector<Vertex> membership() {
    const auto n = static_cast<Vertex>(parent_.size());
    std::vector<Vertex> part(n, -1);
    Vertex next = 0;
    for (Vertex v = 0; v < n; ++v) {
      Vertex& number = part[find(v)];
      if (number < 0) number = next++;
      part[v] = number;
    }
    return part;
  }

 private:
  std::vector<Vertex> parent_;  // minus the size, at a root
  Vertex count_ = 0;
};

}  // namespace faircut::detail
