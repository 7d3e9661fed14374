// Formats that are not read. Nearly any text can pass for an edge list, with names such as "(1",
// so these are refused by name.
#pragma once

#include <faircut/io/detail/text.hpp>
#include <faircut/io/options.hpp>
#include <string>

namespace faircut::detail::io {

// What a file with this first line is, or nothing.
inline Text foreign_format(Text line) {
  const Text word = first_word(line);
  if (line.starts_with("version https://git-lfs")) return "a Git LFS pointer, not the file itself";
  if (same_word(line.substr(0, 5), "<html") || same_word(line.substr(0, 14), "<!DOCTYPE html")) {
    return "a web page";
  }
  if (is_one_of(word, {"{", "[", "[{"}) || line.starts_with("{\"") || line.starts_with("[{\"") ||
      (line.starts_with("[[") && line.find("],") != Text::npos)) {
    return "JSON";
  }
  if (line.starts_with("// faircut ") ||
      (is_one_of(word, {"graph", "digraph", "strict"}) && line.ends_with('{'))) {
    return "DOT";
  }
  if (word.ends_with(':') && all_digits(word.substr(0, word.size() - 1))) {
    return "an adjacency list";
  }
  if (line.ends_with(',')) line.remove_suffix(1);
  const bool bracketed = (line.starts_with('(') && line.find(')') == line.size() - 1) ||
                         (line.starts_with('[') && line.find(']') == line.size() - 1);
  return bracketed && contains(line, ',') ? "a list of edges in brackets" : "";
}

inline void refuse_foreign(Text first_line) {
  const Text what = foreign_format(first_line);
  if (what.empty()) return;
  throw FormatError("this looks like " + std::string(what) +
                    R"(; if it is a plain edge list, say so with format="edgelist")");
}

}  // namespace faircut::detail::io
