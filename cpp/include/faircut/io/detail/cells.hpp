// The cells of a table's row, and the numbers in them as spreadsheets write them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/text.hpp>
#include <faircut/io/options.hpp>
#include <string>
#include <vector>

namespace faircut::detail::io {

// Also drops no-break spaces, and the byte-order mark of a file that was appended to another.
inline Text trim_cell(Text cell) {
  for (std::size_t size = Text::npos; size != cell.size();) {
    size = cell.size();
    cell = trim(cell);
    if (cell.starts_with("\xC2\xA0")) cell.remove_prefix(2);
    if (cell.ends_with("\xC2\xA0")) cell.remove_suffix(2);
    if (cell.starts_with("\xEF\xBB\xBF")) cell.remove_prefix(3);
  }
  return cell;
}

class Cells {
 public:
  // Returns false if a quote is still open at the end. Empty cells at the end are dropped.
  // The delimiter ' ' is any run of blanks; there, a comment may follow the second cell, and the
  // dictionary that NetworkX writes is one cell.
  bool split(Text line, char delimiter, std::int64_t number) {
    cells_.clear();
    unquoted_.clear();
    unquoted_.reserve(line.size());  // so that cells may point into it
    const bool blanks = delimiter == ' ';
    for (std::size_t at = 0; at < line.size(); ++at) {
      while (at < line.size() && is_blank(line[at]) && (blanks || line[at] != delimiter)) ++at;
      if (at == line.size()) break;
      if (cells_.size() == max_columns) {
        throw FormatError("more columns than the limit of " + std::to_string(max_columns), number);
      }
      if (blanks && cells_.size() >= 2 && contains("#%{", line[at])) {
        if (line[at] == '{') cells_.push_back(trim(line.substr(at)));
        break;
      }
      if (!take_cell(line, at, delimiter)) return false;
    }
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    return true;
  }

  [[nodiscard]] int size() const { return static_cast<int>(cells_.size()); }
  [[nodiscard]] Text operator[](int i) const { return i >= 0 && i < size() ? cells_[i] : Text(); }
  [[nodiscard]] const std::vector<Text>& all() const { return cells_; }

 private:
  // Leaves `at` on the delimiter after the cell.
  bool take_cell(Text line, std::size_t& at, char delimiter) {
    const auto skip_to_delimiter = [&] {
      const std::size_t begin = at;
      while (at < line.size() && (delimiter == ' ' ? !is_blank(line[at]) : line[at] != delimiter)) {
        ++at;
      }
      return line.substr(begin, at - begin);
    };
    if (line[at] != '"') {
      cells_.push_back(trim_cell(skip_to_delimiter()));
      return true;
    }
    const std::size_t begin = unquoted_.size();
    for (++at;; ++at) {
      if (at == line.size()) return false;
      if (line[at] == '"') {
        ++at;
        if (at == line.size() || line[at] != '"') break;  // two quotes stand for one
      }
      unquoted_ += line[at];
    }
    unquoted_ += skip_to_delimiter();
    cells_.push_back(trim_cell(Text(unquoted_).substr(begin)));
    return true;
  }

  std::vector<Text> cells_;
  std::string unquoted_;
};

// Rewrites a column's numbers with a decimal point. Whether 1,234 is near 1 or near 1000 is settled
// by the delimiter ';', by another number in the column, or by the caller, and never guessed.
class DecimalMarks {
 public:
  DecimalMarks(char decimal, char delimiter)
      : decimal_(decimal),
        delimiter_(delimiter),
        settled_(delimiter == ';'),
        points_may_group_(delimiter != ',') {}

  Text rewrite(Text number, std::int64_t line) {
    if (decimal_ != 0) return without_groups(number);
    const bool comma = contains(number, ',');
    if (comma == contains(number, '.')) {
      if (!comma || !looks_numeric(number)) return number;
      // Of two marks the last is the decimal one, unless an earlier number was read otherwise.
      const char last = number[number.find_last_of(",.")];
      if (last == '.' ? comma_line_ > 0 : points_ > 0) ask(number, line);
      decimal_ = last;
      return without_groups(number);
    }
    if (!comma) {
      ++points_;
      points_may_group_ = points_may_group_ && is_grouped(number, '.');
      has_padded_point_ = has_padded_point_ || number.ends_with('0');
    } else if (!looks_numeric(number)) {
      return number;
    } else {
      if (comma_line_ == 0) comma_line_ = line, first_comma_ = number;
      if (number.find(',') != number.rfind(',')) ask(number, line);
      settled_ = settled_ || !is_grouped(number, ',');
      text_ = number;
      text_[text_.find(',')] = '.';
    }
    if (points_ > 0 && comma_line_ > 0) ask(first_comma_, comma_line_);
    return comma ? text_ : number;
  }

  void finish(std::size_t rows, std::vector<std::string>& doubts) const {
    if (decimal_ != 0) return;
    if (comma_line_ > 0 && !settled_) ask(first_comma_, comma_line_);
    // A program that pads its decimals, as in 1.500, does so in every row.
    const bool odd = delimiter_ == ';' || (has_padded_point_ && points_ < rows);
    if (points_ > 0 && points_may_group_ && odd) {
      doubts.emplace_back(R"(a weight such as 1.500 is read as 1.5; decimal="," makes it 1500)");
    }
  }

 private:
  // As in 12,345,678.
  static bool is_grouped(Text whole, char mark) {
    if (whole.starts_with('0') || whole.size() % 4 == 0) return false;
    for (std::size_t i = 0; i < whole.size(); ++i) {
      if ((whole.size() - i) % 4 == 0 ? whole[i] != mark : !is_digit(whole[i])) return false;
    }
    return true;
  }

  Text without_groups(Text number) {
    const char group = decimal_ == '.' ? ',' : '.';
    const Text whole = number.substr(0, number.find(decimal_));
    text_ = number;
    if (contains(number, group)) {
      if (!is_grouped(whole, group) || number.rfind(group) > whole.size()) return text_ += " (?)";
      std::erase(text_, group);
    }
    std::ranges::replace(text_, ',', '.');
    return text_;
  }

  [[noreturn]] static void ask(Text number, std::int64_t line) {
    throw FormatError("the weight " + shown(number) +
                          R"( could be read in two ways; name the decimal mark with decimal="." )"
                          R"(or decimal=",")",
                      line);
  }

  char decimal_;
  char delimiter_;
  bool settled_;
  bool points_may_group_;
  bool has_padded_point_ = false;
  std::size_t points_ = 0;  // numbers that hold one
  std::int64_t comma_line_ = 0;
  std::string first_comma_;
  std::string text_;
};

}  // namespace faircut::detail::io
