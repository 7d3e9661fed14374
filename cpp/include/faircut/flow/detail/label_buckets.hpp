// Vertices by label: the highest first, and first in, first out among equals.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/edge.hpp>
#include <vector>

namespace faircut::detail {

class LabelBuckets {
 public:
  // Requires that it is empty.
  void resize(Vertex n) { next_.resize(n); }

  [[nodiscard]] bool empty() const { return size_ == 0; }

  [[gnu::always_inline]] void push(Vertex v, std::int32_t label) {
    if (label >= std::ssize(last_)) add_buckets(label);
    Vertex& last = last_[label];
    if (last < 0) {
      next_[v] = v;
    } else {
      next_[v] = next_[last], next_[last] = v;
    }
    last = v;
    top_ = size_++ == 0 ? label : std::max(top_, label);
  }

  // Adds the empty buckets that it passes to `work`.
  [[gnu::always_inline]] Vertex pop(std::int64_t& work) {
    while (last_[top_] < 0) --top_, ++work;
    Vertex& last = last_[top_];
    const Vertex first = next_[last];
    if (first == last) {
      last = -1;
    } else {
      next_[last] = next_[first];
    }
    --size_;
    return first;
  }

 private:
  [[gnu::noinline]] void add_buckets(std::size_t label) { last_.resize(2 * label + 1, -1); }

  std::vector<Vertex> last_, next_;  // each bucket is a ring, held by its last vertex
  std::int32_t top_ = 0;
  Vertex size_ = 0;
};

}  // namespace faircut::detail
