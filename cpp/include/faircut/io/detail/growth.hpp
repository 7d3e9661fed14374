// Vectors that grow to the size of the graph. They end up inside a Graph, so they cannot be
// BigVectors, but they ask for huge pages for the same reason.
#pragma once

#include <cstddef>
#include <faircut/graph/detail/big_vector.hpp>
#include <memory>
#include <utility>
#include <vector>

namespace faircut::detail::io {

template <class T>
[[gnu::noinline]] void reserve_big(std::vector<T>& items, std::size_t count) {
  if (count <= items.capacity()) return;
  std::vector<T> larger;
  larger.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = BigAllocator<T>::huge_page;
  void* start = larger.data();
  std::size_t bytes = count * sizeof(T);
  if (std::align(page, page, start, bytes) != nullptr) {
    madvise(start, bytes - (bytes % page), MADV_HUGEPAGE);
  }
#endif
  larger.assign(items.begin(), items.end());
  items = std::move(larger);
}

template <class T>
[[gnu::always_inline]] inline void append(std::vector<T>& items, T item) {
  if (items.size() == items.capacity()) [[unlikely]] {
    reserve_big(items, (2 * items.size()) + 1);
  }
  items.push_back(item);
}

}  // namespace faircut::detail::io
