// A stream of bytes as numbered lines, a block at a time, so that a file is never in memory whole.
// CRLF and CR end a line as LF does, and a UTF-8 byte-order mark is dropped.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/text.hpp>
#include <faircut/io/options.hpp>
#include <functional>
#include <string>
#include <utility>

namespace faircut::detail::io {

// Gives the next block, which lasts until the next call. An empty block is the end.
using Source = std::function<Text()>;

class Lines {
 public:
  // `bytes` is the input's size, or 0 if that is unknown. It only saves copying.
  explicit Lines(Source source, std::size_t bytes = 0) : source_(std::move(source)), bytes_(bytes) {
    while (buffer_.size() - open_bytes_ < head_bytes && fill()) {
    }
    if (buffer_.starts_with("\xEF\xBB\xBF")) at_ = 3;
  }

  // Whole lines from the start, to tell the format by. Only before the first next().
  [[nodiscard]] Text head() const {
    const Text all = Text(buffer_).substr(at_);
    return ended_ ? all : all.substr(0, all.rfind('\n') + 1);
  }
  [[nodiscard]] bool head_is_all() const { return ended_; }

  // The line lasts until the next call.
  bool next(Text& line) {
    std::size_t end = Text(buffer_).find('\n', at_);
    while (end == Text::npos) {
      buffer_.erase(0, at_);
      at_ = 0;
      const std::size_t searched = buffer_.size();
      if (fill()) {
        end = Text(buffer_).find('\n', searched);
      } else if (buffer_.empty()) {
        return false;
      } else {
        end = buffer_.size();
        buffer_ += '\n';
      }
    }
    line = Text(buffer_.data() + at_, end - at_);
    at_ = end + 1;
    ++number_;
    return true;
  }

  // The next line that is not blank and does not start with one of `comment_marks`, trimmed.
  bool next_content(Text& line, Text comment_marks) {
    while (next(line)) {
      line = trim(line);
      if (!line.empty() && !contains(comment_marks, line[0])) return true;
    }
    return false;
  }

  // What is at hand of the lines to come, for a caller that finds their ends itself.
  [[nodiscard]] Text ahead() const { return Text(buffer_).substr(at_); }
  void skip(std::size_t bytes, std::int64_t lines) {
    at_ += bytes;
    number_ += lines;
  }

  // The lines in all, if the rest are like those so far.
  [[nodiscard]] std::size_t expected() const {
    const double done = static_cast<double>(filled_ - std::min(filled_, ahead().size()) + 1);
    return static_cast<std::size_t>(static_cast<double>(number_) * static_cast<double>(bytes_) /
                                    done);
  }

  [[nodiscard]] std::int64_t number() const { return number_; }
  [[noreturn]] void fail(const std::string& cause) const { throw FormatError(cause, number_); }

 private:
  static constexpr std::size_t head_bytes = std::size_t{1} << 16U;

  bool fill() {
    Text block = ended_ ? Text() : source_();
    ended_ = block.empty();
    if (ended_) return false;
    filled_ += block.size();
    const std::size_t before = buffer_.size();
    const std::size_t zero = block.find('\0');
    const Text first = block.substr(0, block.find('\n'));
    const std::size_t line_end = std::min(first.find('\r'), first.size());
    if (open_bytes_ + line_end > max_line_bytes) {
      fail_ahead("the line is longer than the limit of " + std::to_string(max_line_bytes >> 20U) +
                 " MiB");
    }
    append(block.substr(0, zero));
    if (zero != Text::npos) fail_ahead("this is not text: it holds a zero byte");
    const Text added = Text(buffer_).substr(before);
    const std::size_t last = added.rfind('\n');
    open_bytes_ = last == Text::npos ? open_bytes_ + added.size() : added.size() - last - 1;
    return true;
  }

  void append(Text block) {
    while (!block.empty()) {
      if (std::exchange(after_return_, false) && block[0] == '\n') block.remove_prefix(1);
      const std::size_t end = block.find('\r');
      buffer_ += block.substr(0, end);
      if (end == Text::npos) return;
      buffer_ += '\n';
      after_return_ = true;
      block.remove_prefix(end + 1);
    }
  }

  [[noreturn]] void fail_ahead(const std::string& cause) const {
    throw FormatError(cause, number_ + 1 + std::ranges::count(Text(buffer_).substr(at_), '\n'));
  }

  Source source_;
  std::size_t bytes_;
  std::size_t filled_ = 0;
  std::string buffer_;
  std::size_t at_ = 0;          // where the next line starts
  std::size_t open_bytes_ = 0;  // the length so far of the line that has no end yet
  std::int64_t number_ = 0;
  bool after_return_ = false;
  bool ended_ = false;
};

}  // namespace faircut::detail::io
