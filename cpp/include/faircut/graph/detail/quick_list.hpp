// A list for the innermost loops. In a large program the compiler stops inlining vector::push_back,
// and push_if takes no branch, where a test on each neighbour would be mispredicted half the time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/graph/detail/big_vector.hpp>

namespace faircut::detail {

// As &&, without a branch.
[[gnu::always_inline]] inline bool both(bool a, bool b) { return (int{a} & int{b}) != 0; }

template <class T>
class QuickList {
 public:
  [[gnu::always_inline]] void make_room(std::size_t more) {
    if (size_ + more > room_) grow(more);
  }

  // Requires room for one more, whether or not it is wanted.
  [[gnu::always_inline]] void push_if(bool wanted, T item) {
    items_[size_] = item;
    size_ += wanted ? 1 : 0;
  }

  [[gnu::always_inline]] void push(T item) { make_room(1), push_if(true, item); }

  // Keeps the first `size` items.
  void cut(std::size_t size) { size_ = size; }
  void clear() { size_ = 0; }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T& operator[](std::size_t i) { return items_[i]; }
  [[nodiscard]] T operator[](std::size_t i) const { return items_[i]; }
  [[nodiscard]] const T* begin() const { return items_.data(); }
  [[nodiscard]] const T* end() const { return items_.data() + size_; }

 private:
  [[gnu::noinline]] void grow(std::size_t more) {
    room_ = std::max(2 * room_, size_ + more);
    items_.resize(room_);
  }

  BigVector<T> items_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

}  // namespace faircut::detail
