// Tells a file's format from its first lines.
//
// Most formats announce themselves. METIS and edge lists are both bare numbers, so the lines are
// tried as METIS: neighbours must be in range and list each other. An edge list passes that only by
// a rare accident, and then the extension decides.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/dimacs.hpp>
#include <faircut/io/detail/foreign.hpp>
#include <faircut/io/detail/metis.hpp>
#include <faircut/io/detail/text.hpp>
#include <utility>
#include <vector>

namespace faircut::detail::io {

// The first line that is not blank and does not start with one of `comment_marks`.
inline Text take_content(Text& rest, Text comment_marks) {
  while (!rest.empty()) {
    const Text line = trim(take_line(rest));
    if (!line.empty() && !contains(comment_marks, line[0])) return line;
  }
  return {};
}

// What the lines below a possible METIS header look like.
struct MetisEvidence {
  std::int64_t vertices = 0;  // lines, up to the last that is not blank
  std::int64_t blanks = 0;    // lines after that
  std::int64_t entries = 0;
  std::int64_t mirrored = 0;  // entries whose mirror image was seen
  std::size_t fewest_words = max_columns;
  std::size_t most_words = 0;
  bool numeric = true;
  bool consistent = true;

  MetisEvidence(Text body, std::int64_t n, MetisLayout layout) {
    std::vector<std::pair<std::int64_t, std::int64_t>> arcs;
    while (!body.empty()) {
      const Text line = take_line(body);
      if (is_metis_comment(line)) continue;
      if (trim(line).empty()) {
        ++blanks;
        continue;
      }
      vertices += std::exchange(blanks, 0) + 1;
      std::size_t words = 0;
      Text rest = line.substr(0, line.find_first_of("%#"));
      for (Text word = take_word(rest); !word.empty(); word = take_word(rest)) {
        numeric = numeric && to_real(word);
        const std::int64_t place = static_cast<std::int64_t>(words++) - layout.skipped;
        if (place < 0 || (layout.edge_weights && place % 2 == 1)) continue;
        const std::int64_t v = to_whole(word).value_or(0);
        consistent = consistent && v >= 1 && v <= n;
        ++entries;
        if (v != vertices && arcs.size() < 100'000) arcs.emplace_back(vertices, v);
      }
      fewest_words = std::min(fewest_words, words);
      most_words = std::max(most_words, words);
    }
    std::ranges::sort(arcs);
    for (const auto& [u, v] : arcs) {
      if (v > u) continue;  // the line of v may lie past the head
      const bool found = std::ranges::binary_search(arcs, std::pair(v, u));
      consistent = consistent && found;
      mirrored += found ? 1 : 0;
    }
    consistent = consistent && vertices <= n;
  }
};

inline bool is_metis(Text head, bool is_all, Text extension) {
  Text header = take_content(head, "%#");
  header = header.substr(0, header.find('%'));
  std::size_t header_words = 0;
  for (Text rest = header; !take_word(rest).empty();) ++header_words;
  const Text first = take_word(header);
  const Text second = take_word(header);
  const auto layout = MetisLayout::of(header);
  if (!all_digits(first) || !all_digits(second)) return false;
  const bool named = is_one_of(extension, {"graph", "metis", "chaco"});
  const std::int64_t n = to_whole(first).value_or(max_vertices + 1);
  const std::int64_t m = std::min(to_whole(second).value_or(max_edges), max_edges);

  const MetisEvidence e(head, n, layout.value_or(MetisLayout{}));
  const bool uniform = e.fewest_words >= e.most_words;
  const bool table = e.most_words == 0 || (uniform && e.most_words == header_words);
  if (!layout) return named && !table;
  const bool has_n_lines = is_all && e.vertices <= n && n <= e.vertices + e.blanks + 1;
  if (named) return !table || e.consistent || (has_n_lines && e.vertices == n);
  if (!e.numeric) return false;
  const bool named_list = is_one_of(extension, {"txt", "tsv", "csv", "edges", "edgelist", "el"});
  if (table) {
    // A long run of lines that list each other is no accident, whatever the file is called.
    if (e.consistent && e.mirrored >= 16) return true;
    return !named_list && e.consistent && has_n_lines && e.entries == 2 * m && m > 0 &&
           e.mirrored == m;
  }
  if (e.consistent && (e.mirrored > 0 || e.most_words > 4)) return true;
  const bool counted_list = uniform && header_words == 2 && e.most_words == 3 && e.vertices == m;
  return has_n_lines && !counted_list && (e.entries == 2 * m || (!named_list && e.mirrored > 0));
}

// "graph [" at the top level, after such keys as Creator and Version.
inline bool is_gml(Text head) {
  for (int i = 0; i < 20; ++i) {
    Text line = take_content(head, "#");
    if (line.empty() || is_digit(line[0])) return false;
    for (Text word; !(word = take_word(line)).empty();) {
      if (same_word(word.substr(0, 6), "graph[")) return true;
      if (!same_word(word, "graph")) continue;
      Text after = head;
      if ((line.empty() ? take_content(after, "#") : trim(line)).starts_with('[')) return true;
    }
  }
  return false;
}

inline Text detect_format(Text head, bool is_all, Text extension) {
  const auto first_line = [&](Text comment_marks) {
    Text rest = head;
    return take_content(rest, comment_marks);
  };
  if (same_word(first_word(first_line("")), "%%MatrixMarket") ||
      first_line("").find("%MatrixMarket") != Text::npos) {
    return "mtx";
  }
  if (first_line("").starts_with("<?xml") || first_line("").starts_with("<graphml")) {
    return "graphml";
  }
  if (is_one_of(first_word(first_line("%#")), {"*vertices", "*network"})) return "pajek";
  Text line = first_line("#");
  const Text key = take_word(line);
  if (same_word(key, "33D32945") ||
      (same_word(key, "section") && is_one_of(trim(line), {"graph", "comment", "comments"}))) {
    return "stp";
  }
  line = first_line("cC#%");
  if (same_word(take_word(line), "p")) {
    const Text kind = take_word(line);
    const bool known = is_pace_kind(kind) || is_dimacs_kind(kind) ||
                       is_one_of(kind, {"min", "asn", "cnf", "ocr", "hs"});
    if (known && !trim(line).empty()) return "dimacs";
  }
  if (is_gml(head)) return "gml";
  line = first_line("");
  const bool konect = take_word(line) == "%" && is_one_of(take_word(line), {"sym", "asym", "bip"});
  if (!konect && is_metis(head, is_all, extension)) return "metis";
  // These formats announce themselves, so such a file is damaged, and no edge list.
  if (first_line("#").starts_with("Creator \"")) return "gml";
  line = first_line("%");
  const Text size = take_word(line);
  if (same_word(extension, "mtx") && take_word(line) == size && !line.empty()) return "mtx";
  line = first_line("cC#%");
  const bool tagged = line.empty() || (is_one_of(take_word(line), {"a", "e", "n", "p"}) &&
                                       (line.empty() || all_digits(take_word(line))));
  if (tagged && is_one_of(extension, {"gr", "max", "dimacs", "col"})) return "dimacs";
  refuse_foreign(first_line("#%"));
  return "edgelist";
}

}  // namespace faircut::detail::io
