// What a call did to reach its answer.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace faircut {

struct Stats {
  std::string method{};  ///< The algorithm that really ran.
  std::map<std::string, std::int64_t, std::less<>> counts{};

  void add(std::string_view name, std::int64_t amount = 1) { counts[std::string(name)] += amount; }

  /// Takes over the counts of a step.
  void add(const Stats& step) {
    for (const auto& [name, amount] : step.counts) counts[name] += amount;
  }

  /// 0 for what was never counted.
  [[nodiscard]] std::int64_t operator[](std::string_view name) const {
    const auto found = counts.find(name);
    return found == counts.end() ? 0 : found->second;
  }
};

}  // namespace faircut
