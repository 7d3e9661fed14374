// Works out from the first rows of an edge list how it is laid out: its delimiter, where its title
// and header end, and which columns hold the ends and the weight.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/cells.hpp>
#include <faircut/io/detail/rows.hpp>
#include <string>
#include <vector>

namespace faircut::detail::io {

struct NumberedLine {
  std::string text;
  std::int64_t number = 0;
};

struct TableLayout {
  char delimiter = ' ';
  std::size_t first_row = 0;        // of the sample; the rows before it are a title and a header
  std::vector<std::string> header;  // or none
  int source = 0;
  int target = 1;
  int weight = -1;
  int kind = -1;            // Gephi's column of "Directed" and "Undirected"
  int width = 2;            // no row has more cells
  bool counted = false;     // the first row may be "n m"
  bool attributes = false;  // the weight column holds NetworkX's dictionaries
};

inline bool is_source_name(Text name) {
  return is_one_of(name, {"source", "src", "from", "FromNodeId", "u", "node1", "node_1", "id1",
                          "id_1", "source_id", "from_id", "origin", "tail", "start"});
}

inline bool is_target_name(Text name) {
  return is_one_of(name, {"target", "dst", "to", "ToNodeId", "v", "node2", "node_2", "id2", "id_2",
                          "target_id", "to_id", "destination", "dest", "head", "end"});
}

inline char find_delimiter(const std::vector<NumberedLine>& sample) {
  Cells cells;
  Cells words;
  char best = ' ';
  std::size_t best_rows = 0;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    std::size_t rows = 0;
    bool mixed_blanks = false;
    for (const auto& [text, number] : sample) {
      words.split(text, ' ', number);
      cells.split(text, delimiter, number);
      const bool numbers = to_whole(words[0]) && to_whole(words[1]);
      mixed_blanks = mixed_blanks || (numbers && (cells.size() < 2 || contains(cells[0], ' ')));
      // In "a b 0,5" and in "a b {'x': 1, 'y': 2}", the comma parts nothing.
      const bool inside = contains(words[2], '{') || (looks_numeric(words[2]) && delimiter == ',');
      if (inside && !contains(words[0], delimiter) && !contains(words[1], delimiter)) continue;
      rows += cells.size() >= 2 ? 1 : 0;
    }
    if (delimiter == '\t' && mixed_blanks) continue;
    // A title may hold any mark, so the mark must reach the rows below it too.
    const auto last = sample.end() - std::min<std::ptrdiff_t>(2, (std::ssize(sample) + 1) / 2);
    const auto has_it = [&](const NumberedLine& line) { return contains(line.text, delimiter); };
    if (rows > best_rows && 2 * rows >= sample.size() && std::any_of(last, sample.end(), has_it)) {
      best = delimiter;
      best_rows = rows;
    }
  }
  return best;
}

class LayoutFinder {
 public:
  // `comment` is the last one before the first row. SNAP names its columns there.
  LayoutFinder(const std::vector<NumberedLine>& sample, Text comment, const ReadOptions& options,
               Rows& rows)
      : sample_(sample), options_(options), rows_(rows) {
    layout_.delimiter = options.delimiter != 0 ? options.delimiter : find_delimiter(sample);
    for (const auto& [text, number] : sample) table_.push_back(split(text, number));
    if (options.header != false) find_header(split(comment, 0));
    find_columns();
  }

  [[nodiscard]] const TableLayout& layout() const { return layout_; }

 private:
  using Row = std::vector<std::string>;
  static constexpr std::size_t max_title_rows = 20;

  [[nodiscard]] Row split(Text text, std::int64_t number) const {
    Cells cells;
    // A cell that goes on in the next line counts as far as it is here.
    const std::string closed = std::string(text) + '"';
    if (!cells.split(text, layout_.delimiter, number))
      cells.split(closed, layout_.delimiter, number);
    return {cells.all().begin(), cells.all().end()};
  }

  static std::vector<int> filled(const Row& row) {
    std::vector<int> columns;
    for (int i = 0; i < std::ssize(row); ++i) {
      if (!row[i].empty()) columns.push_back(i);
    }
    return columns;
  }

  template <class Test>
  static int find(const Row& row, const Test& test) {
    const auto found = std::ranges::find_if(row, test);
    return found == row.end() ? -1 : static_cast<int>(found - row.begin());
  }

  static bool has_number(const Row& row) { return find(row, looks_numeric) >= 0; }

  [[nodiscard]] int find_end(const Row& row, bool source) const {
    const Column& wanted = source ? options_.source : options_.target;
    if (wanted.given()) return find(row, [&](Text name) { return weight_rank(name, wanted) > 0; });
    const int best = find(row, [&](Text n) { return same_word(n, source ? "source" : "target"); });
    return best >= 0 ? best : find(row, source ? is_source_name : is_target_name);
  }

  // "u v" is an edge, and no header, if u or v is a vertex of another row.
  [[nodiscard]] bool names_the_ends(const Row& row) const {
    const int source = find_end(row, true);
    const int target = find_end(row, false);
    if (source < 0 || target < 0 || has_number(row)) return false;
    if (row.size() > 2 || options_.source.given()) return true;
    return std::ranges::none_of(table_, [&](const Row& other) {
      return other != row && find(other, [&](Text cell) {
                               return cell == row[source] || cell == row[target];
                             }) >= 0;
    });
  }

  void find_header(const Row& comment) {
    const std::size_t reach = std::min(table_.size(), max_title_rows);
    for (std::size_t i = 0; i < reach; ++i) {
      if (!names_the_ends(table_[i])) continue;
      const bool after_edges = i > 0 && filled(table_[i - 1]).size() == filled(table_[i]).size();
      const bool sure = same_word(table_[i][find_end(table_[i], true)], "source");
      if (after_edges && (!sure || has_number(table_[i - 1]))) continue;
      // A title such as "Flights from here to there" has more words than the rows have cells.
      if (layout_.delimiter == ' ' && i + 1 < table_.size() &&
          table_[i].size() > table_[i + 1].size() + 1) {
        continue;
      }
      return use_header(i);
    }
    std::size_t first = 0;
    while (first + 1 < reach && is_title(first)) ++first;
    const bool asked = options_.header == true || !options_.weight.name.empty();
    if (first > 0 && filled(table_[first - 1]).size() >= 2 &&
        table_[first - 1].size() == table_[first].size()) {
      use_header(first - 1);
    } else if (names_the_ends(comment) && comment.size() == table_[first].size()) {
      skip_title(first);
      layout_.header = comment;
    } else if (asked && !has_number(table_[first])) {
      use_header(first);
    } else if (options_.header == true) {
      use_header(0);
    } else {
      skip_title(first);
    }
  }

  // A row of words, above rows that all have a number in some column where it has none.
  [[nodiscard]] bool is_title(std::size_t i) const {
    const Row& row = table_[i];
    const std::vector<int> used = filled(row);
    if (used.size() < 2) return !has_number(row);
    const Row& last = table_.back();
    const std::vector<int> columns = filled(last);
    const auto is_number_at = [](const Row& r, int c) {
      return c < std::ssize(r) && looks_numeric(r[c]);
    };
    const auto is_numeric = [&](int c) {
      const auto below = table_.begin() + static_cast<std::ptrdiff_t>(i) + 1;
      const auto from = std::find_if(below, table_.end(), has_number);
      return from != table_.end() &&
             std::all_of(from, table_.end(), [&](const Row& r) { return is_number_at(r, c); });
    };
    if (columns.size() < 2 || is_number_at(row, columns[0])) return false;
    const bool numbered = is_numeric(columns[0]) && is_numeric(columns[1]);
    if (row.size() != last.size()) return numbered;
    if (has_number(row)) return false;
    if (numbered) return true;
    // Names of vertices do not stand in a header.
    const auto is_vertex = [&](const Row& other) {
      return &other != &row && find(other, [&](Text cell) {
                                 return cell == row[used[0]] || cell == row[used[1]];
                               }) >= 0;
    };
    return std::ranges::any_of(columns, is_numeric) && std::ranges::none_of(table_, is_vertex);
  }

  void skip_title(std::size_t rows) {
    layout_.first_row = rows;
    if (rows == 0) return;
    rows_.notes.push_back("the title " + shown(trim(sample_[0].text)) + " is passed over");
  }

  void use_header(std::size_t i) {
    skip_title(i);
    layout_.header = table_[i];
    layout_.first_row = i + 1;
  }

  [[nodiscard]] std::int64_t header_line() const {
    return sample_[std::max<std::size_t>(layout_.first_row, 1) - 1].number;
  }

  [[nodiscard]] int column(const Column& wanted) const {
    if (wanted.index >= 0) return wanted.index;
    const int found =
        find(layout_.header, [&](Text name) { return weight_rank(name, wanted) > 0; });
    if (found >= 0) return found;
    std::string known;
    for (std::size_t i = 0; i < std::min<std::size_t>(layout_.header.size(), 12); ++i) {
      known += (i == 0 ? "; the header has " : ", ") + shown(layout_.header[i]);
    }
    throw FormatError("there is no column " + shown(wanted.name) + known, header_line());
  }

  void find_columns() {
    TableLayout& l = layout_;
    const auto rest = static_cast<std::ptrdiff_t>(l.first_row);
    l.counted = l.header.empty() && std::ssize(table_) > rest + 1 && table_[rest].size() == 2 &&
                all_digits(table_[rest][0]) && all_digits(table_[rest][1]) &&
                std::all_of(table_.begin() + rest + 1, table_.end(),
                            [](const Row& row) { return row.size() == 3; });
    const std::size_t at = l.first_row + (l.counted ? 1 : 0);
    const Row first = at < table_.size() ? fullest_like(at) : Row();
    const Row& shape = l.header.empty() ? first : l.header;
    l.width = std::max(2, static_cast<int>(shape.size()));
    std::vector<int> others = filled(shape);
    if (!l.header.empty() && find_end(l.header, true) >= 0 && find_end(l.header, false) >= 0) {
      l.source = find_end(l.header, true);
      l.target = find_end(l.header, false);
    } else if (options_.source.given()) {
      l.source = column(options_.source);
      l.target = column(options_.target);
    } else {
      std::erase_if(others, [&](int c) {
        if (c == options_.weight.index) return true;
        return !l.header.empty() && (shape.size() > 2 || options_.weighted) &&
               weight_rank(shape[c], options_.weight) > 0;
      });
      if (others.size() >= 2) {
        l.source = others[0];
        l.target = others[1];
      } else if (!l.header.empty()) {
        throw FormatError("the header does not name two columns of vertices", header_line());
      }
      if (!l.header.empty() && options_.header != true) note_unknown_header();
      others = filled(shape);
    }
    if (l.source == l.target) throw FormatError("the two ends are one column", header_line());
    std::erase(others, l.source);
    std::erase(others, l.target);
    l.kind = find(l.header, [](Text name) { return same_word(name, "type"); });
    if (l.kind >= std::ssize(first) ||
        (l.kind >= 0 && !is_one_of(first[l.kind], {"directed", "undirected"}))) {
      l.kind = -1;
    }
    if (options_.weighted) find_weight(first, others);
  }

  // A gap in the first row must not pass for a column that is empty throughout.
  [[nodiscard]] const Row& fullest_like(std::size_t at) const {
    std::size_t best = at;
    for (std::size_t i = at; i < table_.size(); ++i) {
      const bool fuller = filled(table_[i]).size() > filled(table_[best]).size();
      if (fuller && table_[i].size() == table_[at].size()) best = i;
    }
    return table_[best];
  }

  void note_unknown_header() {
    const auto name = [&](int c) { return shown(layout_.header[c]); };
    rows_.notes.push_back("the first row is a header, and the ends are its columns " +
                          name(layout_.source) + " and " + name(layout_.target));
  }

  void find_weight(const Row& first, const std::vector<int>& others) {
    TableLayout& l = layout_;
    if (l.header.empty() && first.size() == 3 && first[2].starts_with('{')) {
      l.attributes = true;
      l.weight = 2;
    } else if (options_.weight.given()) {
      l.weight = column(options_.weight);
      if (l.weight == l.source || l.weight == l.target) {
        throw FormatError("weight= picks a column of vertices", header_line());
      }
    } else if (l.header.empty()) {
      if (!others.empty()) l.weight = others[0];
      if (others.size() > 1) {
        rows_.doubts.push_back("of " + std::to_string(l.width) +
                               " unnamed columns, the weight is " +
                               "the first after the ends; weight= picks another");
      }
    } else {
      const auto rank = [&](int c) { return weight_rank(l.header[c], {}); };
      const auto best = std::ranges::max_element(others, {}, rank);
      if (best != others.end() && rank(*best) > 0) {
        l.weight = *best;
        return;
      }
      for (const int c : others) {
        if (c >= std::ssize(first) || !looks_numeric(first[c])) continue;
        if (is_one_of(l.header[c], {"id", "key", "label", "time", "timestamp"})) continue;
        rows_.doubts.push_back("no column is called weight, so every edge weighs 1; weight=" +
                               shown(l.header[c]) + " reads that column");
        break;
      }
    }
  }

  const std::vector<NumberedLine>& sample_;
  const ReadOptions& options_;
  Rows& rows_;
  std::vector<Row> table_;
  TableLayout layout_;
};

}  // namespace faircut::detail::io
