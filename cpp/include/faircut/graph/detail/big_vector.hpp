// A vector for arrays the size of the graph. On Linux it asks for huge pages, since touching
// small ones for the first time can cost more than the algorithm that fills them.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace faircut::detail {

template <class T>
struct BigAllocator {
  using value_type = T;

  BigAllocator() = default;
  template <class U>
  explicit BigAllocator(const BigAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) {
    if (count < huge_page / sizeof(T)) return std::allocator<T>().allocate(count);
    void* memory = ::operator new(count * sizeof(T), std::align_val_t{huge_page});
#ifdef MADV_HUGEPAGE
    madvise(memory, count * sizeof(T), MADV_HUGEPAGE);
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, std::size_t count) {
    if (count < huge_page / sizeof(T)) return std::allocator<T>().deallocate(memory, count);
    ::operator delete(memory, std::align_val_t{huge_page});
  }

  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }

  friend bool operator==(BigAllocator, BigAllocator) { return true; }

  static constexpr std::size_t huge_page = std::size_t{1} << 21U;
};

// Unlike std::vector, resize(n) leaves new numbers unset.
template <class T>
using BigVector = std::vector<T, BigAllocator<T>>;

}  // namespace faircut::detail
