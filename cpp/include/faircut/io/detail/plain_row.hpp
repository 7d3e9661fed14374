// The rows that large edge lists are made of: "u v" or "u v w" in small whole numbers, with nothing
// else in them. Eight digits are read at once, so that no branch depends on a number's length.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <faircut/io/detail/text.hpp>

namespace faircut::detail::io {

class PlainRow {
 public:
  // The bytes that must follow the start of a row. Three numbers never reach so far.
  static constexpr std::ptrdiff_t reach = 32;

  PlainRow(const char* start, char delimiter)
      : at_(start), delimiter_(delimiter), also_(delimiter == ' ' ? '\t' : delimiter) {}

  // Up to nine digits, without a leading zero.
  [[gnu::always_inline]] bool number(std::uint32_t& value) {
    if constexpr (std::endian::native != std::endian::little) return false;
    constexpr std::uint64_t each_byte = 0x0101010101010101U;
    std::uint64_t digits = 0;
    std::memcpy(&digits, at_, sizeof digits);
    digits ^= '0' * each_byte;
    // A byte above 9 gets its top bit set. A carry spoils only the bytes after it.
    const std::uint64_t others = ((digits + (0x76 * each_byte)) | digits) & (0x80 * each_byte);
    const int length = std::countr_zero(others) / 8;
    if (length == 0 || (*at_ == '0' && length > 1)) return false;
    digits <<= 8 * (8 - length);
    digits = ((digits * 10) + (digits >> 8U)) & 0x00FF00FF00FF00FFU;
    digits = ((digits * 100) + (digits >> 16U)) & 0x0000FFFF0000FFFFU;
    value = static_cast<std::uint32_t>((digits * 10000) + (digits >> 32U));
    at_ += length;
    if (length == 8 && is_digit(*at_)) value = (10 * value) + static_cast<unsigned>(*at_++ - '0');
    return true;
  }

  bool delimiter() { return take(delimiter_) || take(also_); }
  bool end() { return take('\n'); }
  [[nodiscard]] const char* at() const { return at_; }

  // The rest of the row if it has the look of a number such as 1.5e-3, and else nothing.
  Text real(const char* limit) {
    const char* const begin = at_;
    while (at_ != limit && (is_digit(*at_) || is_mark(*at_))) ++at_;
    const Text text(begin, static_cast<std::size_t>(at_ - begin));
    return at_ != limit && end() ? text : Text();
  }

 private:
  bool take(char c) {
    if (*at_ != c) return false;
    ++at_;
    return true;
  }

  [[nodiscard]] bool is_mark(char c) const {
    return c != delimiter_ && (c == '.' || c == 'e' || c == 'E' || c == '-' || c == '+');
  }

  const char* at_;
  char delimiter_;
  char also_;
};

}  // namespace faircut::detail::io
