// A hash map from vertices or edges, in one array. Freeing the nodes of a large unordered_map takes
// long enough to hold up a call that was told to stop.
#pragma once

#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/random.hpp>
#include <utility>
#include <vector>

namespace faircut::detail {

template <class Value>
class IdMap {
 public:
  // The value of `id`, which becomes `first` if it has none. The next call may move it.
  Value& entry(std::int32_t id, Value first = {}) {
    if (2 * size_ >= slots_.size()) grow();
    Slot& slot = slots_[find(id)];
    if (slot.id < 0) slot = {id, first}, ++size_;
    return slot.value;
  }

  // Requires that `id` has a value.
  [[nodiscard]] Value at(std::int32_t id) const { return slots_[find(id)].value; }

 private:
  struct Slot {
    std::int32_t id = -1;
    Value value{};
  };

  [[nodiscard]] std::size_t find(std::int32_t id) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t i = Random::mix(id) & mask;
    while (slots_[i].id >= 0 && slots_[i].id != id) i = (i + 1) & mask;
    return i;
  }

  void grow() {
    const std::size_t count = slots_.empty() ? 16 : 2 * slots_.size();
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(count))) {
      if (slot.id >= 0) slots_[find(slot.id)] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace faircut::detail
