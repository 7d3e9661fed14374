// Words and numbers in a line. Nothing here depends on the locale.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#ifndef __cpp_lib_to_chars
#include <limits>
#include <locale>
#include <sstream>
#endif

namespace faircut::detail::io {

using Text = std::string_view;

inline bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }
inline bool contains(Text text, char c) { return text.find(c) != Text::npos; }

inline Text trim(Text text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// Equal but for letter case.
inline bool same_word(Text a, Text b) {
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) {
           return to_lower(x) == to_lower(y);
         });
}

inline bool is_one_of(Text word, std::initializer_list<Text> words) {
  return std::any_of(words.begin(), words.end(), [&](Text w) { return same_word(word, w); });
}

// Takes the next word off `rest`. It is empty at the end.
inline Text take_word(Text& rest) {
  std::size_t begin = 0;
  while (begin < rest.size() && is_blank(rest[begin])) ++begin;
  std::size_t end = begin;
  while (end < rest.size() && !is_blank(rest[end])) ++end;
  const Text word = rest.substr(begin, end - begin);
  rest.remove_prefix(end);
  return word;
}

inline Text first_word(Text text) { return take_word(text); }

// Takes the next line off `rest`.
inline Text take_line(Text& rest) {
  const Text line = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(std::min(rest.size(), line.size() + 1));
  return line;
}

// For a message: short, and on one line.
inline std::string shown(Text text) {
  constexpr std::size_t most = 40;
  std::string result = "'";
  for (const char c : text.substr(0, most)) result += static_cast<unsigned char>(c) < 32 ? ' ' : c;
  return result + (text.size() > most ? "...'" : "'");
}

inline bool all_digits(Text text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

template <class Number>
std::optional<Number> from_text(Text text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return value;
}

inline std::optional<std::int64_t> to_whole(Text text) { return from_text<std::int64_t>(text); }

inline std::optional<double> to_real(Text text) {
#ifdef __cpp_lib_to_chars
  return from_text<double>(text);
#else
  if (is_one_of(text, {"inf", "+inf", "infinity"})) return std::numeric_limits<double>::infinity();
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double value = 0;
  if (!(stream >> value) || !stream.eof()) return std::nullopt;
  return value;
#endif
}

// With either decimal mark.
inline bool looks_numeric(Text text) {
  if (to_real(text)) return true;
  return text.find_first_not_of("0123456789.,+-eE") == Text::npos && contains(text, ',') &&
         is_digit(text.back());
}

}  // namespace faircut::detail::io
