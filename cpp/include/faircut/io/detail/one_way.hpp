// A quick proof that no pair of vertices is listed in both directions.
//
// One pass puts the rows into a Bloom filter, and collects those whose reverse may be in it
// already. One row of a two-way pair is always collected, so a second pass that finds the reverse
// of none is a proof.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <vector>

namespace faircut::detail::io {

// Both directions of a pair share a word: a rising arc sets bits in its low half, and a falling
// one the same bits in the high half.
class ArcFilter {
 public:
  // A hash of the pair, with the direction as its lowest bit. The sum and the product stand for
  // the pair, since its lesser end would cost a branch that cannot be predicted.
  using Key = std::uint64_t;
  static Key key(Edge arc) {
    const auto u = static_cast<Key>(arc.u);
    const auto v = static_cast<Key>(arc.v);
    const Key pair = ((u + v) * 0x9E3779B97F4A7C15U) + (u * v);
    return (((pair ^ (pair >> 32U)) * 0xD6E8FEB86659FD93U) & ~Key{1}) | ((v - u) >> 63U);
  }

  explicit ArcFilter(std::size_t words) : words_(std::bit_ceil(words + 1), 0), mask_(size() - 1) {}

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  [[nodiscard]] std::size_t place(Key key) const { return (key >> 36U) & mask_; }
  [[gnu::always_inline]] void prefetch(Key key) const { __builtin_prefetch(&words_[place(key)]); }
  void add(Key key) { words_[place(key)] |= bits(key); }
  [[nodiscard]] bool may_hold_reverse(Key key) const {
    return (~words_[place(key)] & std::rotl(bits(key), 32)) == 0;
  }

 private:
  static std::uint64_t bits(Key key) {
    const auto bit = [&](unsigned shift) { return std::uint32_t{1} << ((key >> shift) & 31U); };
    return std::uint64_t{bit(16) | bit(21) | bit(26) | bit(31)} << (32 * (key & 1U));
  }

  BigVector<std::uint64_t> words_;
  std::uint32_t mask_;
};

// The keys of the arcs whose reverse may have come before, in one of `shares` shares of the pairs.
// It stops once there are over `most`.
inline std::vector<ArcFilter::Key> suspect_arcs(std::span<const Edge> arcs, std::size_t share,
                                                std::size_t shares, std::size_t most,
                                                const Run& run) {
  constexpr std::size_t arcs_per_word = 8;
  constexpr std::size_t batch = 128;
  ArcFilter filter(arcs.size() / arcs_per_word / shares);
  std::vector<ArcFilter::Key> suspects;
  std::array<ArcFilter::Key, batch> keys{};
  for (std::size_t at = 0; at < arcs.size() && suspects.size() <= most; at += batch) {
    run.check();
    std::size_t count = 0;
    for (const Edge arc : arcs.subspan(at, std::min(batch, arcs.size() - at))) {
      const ArcFilter::Key key = keys[count] = ArcFilter::key(arc);
      count += ((key >> 63U) & (shares - 1)) == share ? 1 : 0;
      filter.prefetch(key);
    }
    for (const auto key : std::span(keys).first(count)) {
      if (filter.may_hold_reverse(key)) suspects.push_back(key);
      filter.add(key);
    }
  }
  return suspects;
}

// False means that some pair is listed both ways, or seems to be.
inline bool surely_one_way(std::span<const Edge> arcs, const Run& run) {
  // Each share hashes all the arcs, so a third would gain little.
  constexpr std::size_t worth_a_thread = 1U << 17U;
  const int shares = arcs.size() >= worth_a_thread && thread_count(run) > 1 ? 2 : 1;
  const std::size_t most = 64 + (arcs.size() / 32 / shares);
  std::array<std::vector<ArcFilter::Key>, 2> found;
  parallel_for(run, shares, [&](std::int64_t share, int /*worker*/) {
    found[share] = suspect_arcs(arcs, share, shares, most, run);
    if (found[share].size() > most) return;
    std::ranges::sort(found[share], [&](auto a, auto b) { return run.check(), a < b; });
  });
  if (std::max(found[0].size(), found[1].size()) > most) return false;
  std::vector<ArcFilter::Key>& suspects = found[0];
  suspects.insert(suspects.end(), found[1].begin(), found[1].end());  // the top bit parts them
  ArcFilter suspected(suspects.size() / 2);
  for (const auto key : suspects) suspected.add(key);
  const auto is_reversed = [&](Edge arc) {
    const ArcFilter::Key key = ArcFilter::key(arc);
    return suspected.may_hold_reverse(key) && std::ranges::binary_search(suspects, key ^ 1U);
  };
  std::atomic<bool> one_way = true;
  const auto blocks = static_cast<std::int64_t>(arcs.size() / worth_a_thread) + 1;
  parallel_for(run, blocks, [&](std::int64_t block, int /*worker*/) {
    const auto rest = arcs.subspan(block * worth_a_thread);
    if (one_way &&
        std::ranges::any_of(rest.first(std::min(rest.size(), worth_a_thread)), is_reversed))
      one_way = false;
  });
  return one_way;
}

}  // namespace faircut::detail::io
