// Edge lists: a row for each edge, with spaces, tabs or CSV, and the conventions of SNAP, KONECT,
// Gephi and NetworkX. A row of small whole numbers takes a short path; all others are split in
// full.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/run.hpp>
#include <faircut/io/detail/cells.hpp>
#include <faircut/io/detail/names.hpp>
#include <faircut/io/detail/plain_row.hpp>
#include <faircut/io/detail/table_layout.hpp>
#include <string>
#include <utility>
#include <vector>

namespace faircut::detail::io {

class EdgeListParser {
 public:
  EdgeListParser(Lines& lines, ReadOptions options, Rows& rows, const Run& run)
      : lines_(lines), options_(std::move(options)), rows_(rows), names_(rows, run) {}

  void parse() {
    take_sample();
    if (sample_.empty()) throw FormatError("the file holds no edges");
    std::vector<NumberedLine> content = sample_;
    std::erase_if(content, [](const NumberedLine& line) { return !is_content(line.text); });
    const Text comment = trim(Text(last_comment_).substr(last_comment_.empty() ? 0 : 1));
    layout_ = LayoutFinder(content, comment, options_, rows_).layout();
    decimals_ = DecimalMarks(options_.decimal, layout_.delimiter);
    layout_.counted = layout_.counted && !konect_;
    if (layout_.counted) counts_ = content[layout_.first_row++];
    const std::int64_t above = layout_.first_row == 0 ? 0 : content[layout_.first_row - 1].number;
    while (replayed_ < sample_.size() && sample_[replayed_].number <= above) ++replayed_;
    // Extra cells do no harm when blanks part them and only the first two are read.
    ragged_ = konect_ || (!options_.weighted && layout_.delimiter == ' ');
    if (layout_.header.empty() && !last_comment_.empty()) is_row(last_comment_);
    const bool simple = layout_.source == 0 && layout_.target == 1 && layout_.kind < 0 &&
                        (layout_.weight == -1 || layout_.weight == 2) && !layout_.attributes &&
                        !bipartite_;
    for (Text line; next(line);) {
      add_row(line);
      if (simple && names_.are_small_numbers() && replayed_ == sample_.size()) add_plain_rows();
    }
    decimals_.finish(rows_.edges.size(), rows_.doubts);
    if (!layout_.counted && layout_.header.empty() && !options_.header) doubt_the_first_row();
    if (!layout_.counted || !apply_counts()) names_.finish();
  }

 private:
  static bool is_comment(Text line) {
    line = trim(line);
    return line.starts_with('#') || line.starts_with('%') || line.starts_with("// ");
  }

  static bool is_content(Text line) {
    return line.find_first_not_of(" \t\f\v,;|\"\x1A") != Text::npos && !is_comment(line);
  }

  // From the first row on, it holds every line.
  void take_sample() {
    std::size_t rows = 0;
    std::size_t bytes = 0;
    for (Text line; rows < 100 && bytes < (std::size_t{1} << 20U) && lines_.next(line);) {
      if (is_content(line)) {
        ++rows;
      } else if (sample_.empty()) {
        if (is_comment(line)) read_comment(trim(line));
        continue;
      }
      bytes += line.size() + sizeof(NumberedLine);
      sample_.push_back({std::string(line), lines_.number()});
    }
  }

  // KONECT's first line is "% sym|asym|bip WEIGHTS".
  void read_comment(Text line) {
    const bool first = last_comment_.empty();
    last_comment_ = line;
    Text rest = line.substr(1);
    const Text kind = take_word(rest);
    const Text weights = take_word(rest);
    if (!first || line[0] != '%' || !is_one_of(kind, {"sym", "asym", "bip"})) return;
    konect_ = true;
    bipartite_ = same_word(kind, "bip");
    rows_.listing = same_word(kind, "asym") ? Listing::directed : Listing::undirected;
    if (bipartite_)
      rows_.notes.emplace_back("the two sides' vertices are L1, L2, ... and R1, R2, ...");
    if (same_word(weights, "dynamic")) lines_.fail("this is a log of added and removed edges");
    options_.delimiter = ' ';
    options_.header = false;
    if (options_.weight.given()) return;
    options_.weight.index = 2;
    options_.weighted = options_.weighted && !same_word(weights, "unweighted");
    weight_is_optional_ = same_word(weights, "positive");  // a count of parallel edges
  }

  bool next(Text& line) {
    if (replayed_ < sample_.size()) {
      line = sample_[replayed_].text;
      number_ = sample_[replayed_++].number;
      return true;
    }
    number_ = lines_.number() + 1;
    return lines_.next(line);
  }

  // Takes the rows that come next, for as long as they are plain and at hand.
  [[gnu::flatten]] void add_plain_rows() {
    const Text text = lines_.ahead();
    const char* const limit = text.data() + text.size();
    const char* start = text.data();
    std::int64_t line = lines_.number();
    const char delimiter = layout_.delimiter;
    const bool weighted = layout_.weight == 2;
    if (weighted) rows_.weights.pad(rows_.edges.size());
    make_room(text.size() / std::size("1 2"), weighted);
    while (limit - start >= PlainRow::reach) {
      PlainRow row(start, delimiter);
      std::uint32_t u = 0;
      std::uint32_t v = 0;
      std::uint32_t weight = 0;
      if (!row.number(u) || !row.delimiter() || !row.number(v)) break;
      if (!(weighted ? row.delimiter() : row.end())) break;
      PlainRow rest = row;
      Text real;
      if (weighted && !(row.number(weight) && row.end())) {
        real = rest.real(limit);
        if (real.empty()) break;
        row = rest;
      }
      rows_.add(static_cast<Vertex>(u), static_cast<Vertex>(v), ++line);
      if (!real.empty()) {
        set_real_weight(real, line, start);
      } else if (weighted) {
        rows_.weights.add_whole(weight);
      }
      start = row.at();
    }
    lines_.skip(static_cast<std::size_t>(start - text.data()), line - lines_.number());
  }

  // For all the rows that the input's size promises, but never for many times those that were seen.
  [[gnu::noinline]] void make_room(std::size_t more, bool weighted) {
    const std::size_t needed = rows_.edges.size() + more;
    if (needed <= rows_.edges.capacity()) return;
    const std::size_t all = lines_.expected();
    const std::size_t count = std::clamp(all + (all / 16) + more, 2 * needed, 16 * needed);
    reserve_big(rows_.edges, count);
    if (weighted) rows_.weights.reserve(count);
  }

  [[gnu::noinline]] void set_real_weight(Text weight, std::int64_t line, const char* row) {
    const char* const u_end = std::find_if_not(row, weight.data(), is_digit);
    rows_.set_weight(decimals_.rewrite(weight, line), line, {row, u_end},
                     {u_end + 1, weight.data() - 1});
  }

  // A quoted cell may hold line breaks.
  void split(Text line) {
    if (cells_.split(line, layout_.delimiter, number_)) return;
    const std::int64_t start = number_;
    joined_ = line;
    for (int count = 0; count < 1000 && joined_.size() < (std::size_t{1} << 20U) && next(line);
         ++count) {
      (joined_ += '\n') += line;
      if (contains(line, '"') && cells_.split(joined_, layout_.delimiter, start)) return;
    }
    throw FormatError("a quote is not closed", start);
  }

  // In CSV under a header, "#tag,other" is a row. Elsewhere it is a comment, but a doubtful one.
  bool is_row(Text line) {
    if (!is_comment(line)) return is_content(line);
    line = trim(line);
    if (line.size() < 2 || is_blank(line[1]) || is_digit(line[1]) ||
        !cells_.split(line, layout_.delimiter, number_) || cells_.size() != layout_.width) {
      return false;
    }
    if (!layout_.header.empty() && layout_.delimiter != ' ') return true;
    if (!std::exchange(doubted_, true)) {
      rows_.doubts.push_back("lines such as " + shown(line) +
                             " are read as comments; quote a name that starts so");
    }
    return false;
  }

  void add_row(Text line) {
    if (!is_row(line)) return;
    split(line);
    if (cells_.size() == 0 || std::ranges::equal(cells_.all(), layout_.header)) return;
    const Text u = cells_[layout_.source];
    const Text v = cells_[layout_.target];
    if (u.empty() || v.empty()) {
      throw FormatError("expected two vertices in " + shown(trim(line)), number_);
    }
    if (cells_.size() > layout_.width && !ragged_) {
      throw FormatError("this row has " + std::to_string(cells_.size()) + " columns, but the " +
                            (layout_.header.empty() ? "first row" : "header") + " has " +
                            std::to_string(layout_.width),
                        number_);
    }
    if (bipartite_) {
      names_.add_row(std::string("L").append(u), std::string("R").append(v), number_);
    } else {
      names_.add_row(u, v, number_);
    }
    if (layout_.kind >= 0) rows_.set_kind(!same_word(cells_[layout_.kind], "undirected"));
    if (layout_.weight < 0) return;
    const Text weight =
        layout_.attributes ? attribute(cells_[layout_.weight]) : cells_[layout_.weight];
    if (weight.empty() && (layout_.attributes || weight_is_optional_)) return;
    rows_.set_weight(decimals_.rewrite(weight, number_), number_, u, v);
  }

  // The weight in "{'weight': 3, 'colour': 'red'}", or nothing.
  Text attribute(Text dictionary) {
    if (!dictionary.ends_with('}')) throw FormatError("expected attributes in {}", number_);
    if (weight_key_.empty()) {
      const Text wanted = options_.weight.name;
      for (const Text name :
           {wanted.empty() ? "weight" : wanted, Text("capacity"), Text("value")}) {
        const std::string key = std::string("'").append(name) + "':";
        if (weight_key_.empty() && dictionary.find(key) != Text::npos) weight_key_ = key;
        if (!wanted.empty()) break;
      }
    }
    const std::size_t at = weight_key_.empty() ? Text::npos : dictionary.find(weight_key_);
    if (at == Text::npos) return {};
    Text value = dictionary.substr(at + weight_key_.size());
    value = trim(value.substr(0, value.find_first_of(",})")));
    return value.starts_with("np.") ? value.substr(value.find('(') + 1) : value;
  }

  // Above rows "u v", a row "n m" cannot be told from an edge.
  void doubt_the_first_row() {
    if (!names_.are_small_numbers() || layout_.width != 2 || rows_.edges.size() < 3) return;
    const auto [n, m] = rows_.edges[0];
    if (m != std::ssize(rows_.edges) - 1) return;
    const auto fits = [most = n](Edge e) { return std::max(e.u, e.v) <= most; };
    if (!std::all_of(rows_.edges.begin() + 1, rows_.edges.end(), fits)) return;
    rows_.doubts.emplace_back(
        "the first row is read as an edge; if it counts the vertices and edges, pass header=True");
  }

  // A first row "n m" above rows "u v w". Returns whether it settles the vertices.
  bool apply_counts() {
    cells_.split(counts_.text, layout_.delimiter, counts_.number);
    const std::int64_t n = to_whole(cells_[0]).value_or(max_vertices + 1);
    if (to_whole(cells_[1]) != std::ssize(rows_.edges) || n > max_vertices) {
      throw FormatError(
          shown(trim(counts_.text)) +
              " is neither an edge with a weight nor the counts of vertices (at most " +
              std::to_string(max_vertices) + ") and of the " + std::to_string(rows_.edges.size()) +
              " rows below",
          counts_.number);
    }
    rows_.notes.emplace_back("the first row counts the vertices and the edges");
    const auto within = [&](Vertex first) {
      return std::ranges::all_of(rows_.edges, [&](Edge e) {
        return std::min(e.u, e.v) >= first && std::max(e.u, e.v) < first + n;
      });
    };
    if (!names_.are_small_numbers()) return false;
    const Vertex first = within(1) ? 1 : 0;
    if (!within(first)) {
      throw FormatError("the rows hold more than these " + std::to_string(n) + " vertices",
                        counts_.number);
    }
    rows_.num_vertices = static_cast<Vertex>(n);
    rows_.first_number = first;
    for (Edge& e : rows_.edges) e = {e.u - first, e.v - first};
    return true;
  }

  Lines& lines_;
  ReadOptions options_;
  Rows& rows_;
  OccurringNames names_;
  std::vector<NumberedLine> sample_;
  std::size_t replayed_ = 0;
  std::int64_t number_ = 0;   // of the current line
  std::string last_comment_;  // before the first row
  NumberedLine counts_;
  TableLayout layout_;
  DecimalMarks decimals_{0, ' '};
  Cells cells_;
  std::string joined_;
  std::string weight_key_;
  bool ragged_ = false;
  bool doubted_ = false;
  bool konect_ = false;
  bool bipartite_ = false;
  bool weight_is_optional_ = false;
};

}  // namespace faircut::detail::io
