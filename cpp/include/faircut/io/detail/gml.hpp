// GML: nested lists of "key value", where a value is a number, a "string" or a [ list ]. Nodes and
// edges are the lists directly inside `graph`; deeper lists, such as graphics, are passed over.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <faircut/io/detail/names.hpp>
#include <faircut/io/detail/rows.hpp>
#include <string>
#include <utility>
#include <vector>

namespace faircut::detail::io {

inline void append_utf8(std::string& text, std::uint32_t code) {
  const unsigned more = (code >= 0x80 ? 1U : 0U) + (code >= 0x800 ? 1 : 0) + (code >> 16U ? 1 : 0);
  const std::uint32_t lead = more == 0 ? 0 : 0xFF80U >> more;
  text += static_cast<char>(lead | (code >> (6 * more)));
  for (unsigned i = more; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

// The character that "&name;" stands for, or 0.
inline std::uint32_t character_of(Text name) {
  if (name == "quot") return '"';
  if (name == "apos") return '\'';
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (!name.starts_with('#')) return 0;
  const bool hex = name.starts_with("#x");
  name.remove_prefix(hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, code, hex ? 16 : 10).ptr != end) return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

inline std::string unescaped(Text text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end = text[at] == '&' ? text.substr(at, 12).find(';') : Text::npos;
    const std::uint32_t code = end == Text::npos ? 0 : character_of(text.substr(at + 1, end - 1));
    if (code == 0) {
      result += text[at];
    } else {
      append_utf8(result, code);
      at += end;
    }
  }
  return result;
}

class GmlTokens {
 public:
  enum Kind : std::uint8_t { word, string, open, close, end };

  explicit GmlTokens(Lines& lines) : lines_(lines) {}

  Kind next(std::string& text) {
    while (!rest_.empty() && is_blank(rest_[0])) rest_.remove_prefix(1);
    if ((rest_.empty() || rest_[0] == '#') && !lines_.next_content(rest_, "#")) return end;
    const char first = rest_[0];
    if (first == '[' || first == ']' || first == '"') {
      rest_.remove_prefix(1);
      if (first == '"') return take_string(text);
      text = first;
      return first == '[' ? open : close;
    }
    text = rest_.substr(0, rest_.find_first_of(" \t\f\v[]\""));
    rest_.remove_prefix(text.size());
    return word;
  }

 private:
  Kind take_string(std::string& text) {
    const std::int64_t start = lines_.number();
    text.clear();
    while (!contains(rest_, '"')) {
      (text += rest_) += '\n';
      if (text.size() > max_line_bytes || !lines_.next(rest_)) {
        throw FormatError("a quote is not closed", start);
      }
    }
    text += rest_.substr(0, rest_.find('"'));
    rest_.remove_prefix(rest_.find('"') + 1);
    if (contains(text, '&')) text = unescaped(text);
    return string;
  }

  Lines& lines_;
  Text rest_;
};

class GmlParser {
 public:
  GmlParser(Lines& lines, const ReadOptions& options, Rows& rows)
      : lines_(lines), options_(options), rows_(rows) {}

  void parse() {
    rows_.listing = Listing::undirected;
    GmlTokens tokens(lines_);
    std::string key;
    std::string value;
    for (GmlTokens::Kind kind{}; (kind = tokens.next(key)) != GmlTokens::end;) {
      if (kind == GmlTokens::close && depth_ > 0) {
        close();
        continue;
      }
      if (kind != GmlTokens::word || is_digit(key[0])) {
        lines_.fail("expected a key, not " + shown(key));
      }
      kind = tokens.next(value);
      if (kind == GmlTokens::end || kind == GmlTokens::close) {
        lines_.fail("the key " + shown(key) + " has no value");
      }
      kind == GmlTokens::open ? open(key) : set(key, value);
    }
    if (depth_ > 0) lines_.fail("a '[' is not closed: is the file cut off?");
    if (!has_graph_) throw FormatError("there is no 'graph [ ... ]'");
    finish();
  }

 private:
  enum Kind : std::uint8_t { other, node, edge };

  struct Item {
    Kind kind = other;
    std::int64_t line = 0;
    std::string id{}, label{}, name{}, source{}, target{}, weight{}, weight_key{};
    std::int64_t weight_line = 0;
  };

  void open(Text key) {
    if (++depth_ > max_nesting) {
      lines_.fail("lists are nested deeper than the limit of " + std::to_string(max_nesting));
    }
    if (depth_ == 1) {
      in_graph_ = same_word(key, "graph");
      if (in_graph_ && std::exchange(has_graph_, true))
        lines_.fail("the file holds a second graph");
    } else if (depth_ == 2 && in_graph_) {
      item_ = {.line = lines_.number()};
      if (same_word(key, "node")) item_.kind = node;
      if (same_word(key, "edge")) item_.kind = edge;
    }
  }

  void set(const std::string& key, const std::string& value) {
    if (!in_graph_) return;
    if (depth_ == 1 && same_word(key, "directed") && !is_one_of(value, {"0", "false"})) {
      rows_.listing = Listing::directed;
    }
    if (depth_ != 2) return;
    if (item_.kind == node) {
      if (same_word(key, "id")) item_.id = value;
      if (same_word(key, "label")) item_.label = value;
      if (same_word(key, "name")) item_.name = value;
    } else if (item_.kind == edge) {
      if (same_word(key, "source")) item_.source = value;
      if (same_word(key, "target")) item_.target = value;
      // The first edge that has a weight decides what weights are called.
      const bool better = weight_key_.empty() ? weight_rank(key, options_.weight) >
                                                    weight_rank(item_.weight_key, options_.weight)
                                              : same_word(key, weight_key_);
      if (!better || !options_.weighted) return;
      item_.weight_key = key;
      item_.weight = value;
      item_.weight_line = lines_.number();
    }
  }

  void close() {
    if (depth_-- != 2 || !in_graph_) return;
    if (item_.kind == node) add_node();
    if (item_.kind == edge) add_edge();
  }

  Vertex vertex(const std::string& id, const char* key) {
    if (id.empty()) throw FormatError(std::string("this list has no ") + key, item_.line);
    const Vertex v = ids_[id];
    if (v == std::ssize(labels_)) {
      labels_.emplace_back();
      undeclared_at_.push_back(item_.line);
    }
    return v;
  }

  void add_node() {
    const Vertex v = vertex(item_.id, "id");
    if (std::exchange(undeclared_at_[v], 0) == 0) {
      throw FormatError("two nodes have the id " + shown(item_.id), item_.line);
    }
    labels_[v] = item_.label.empty() ? item_.name : item_.label;
  }

  void add_edge() {
    const Vertex u = vertex(item_.source, "source");
    rows_.add(u, vertex(item_.target, "target"), item_.line);
    if (item_.weight_key.empty()) {
      ++without_weight_;
      return;
    }
    weight_key_ = item_.weight_key;
    rows_.set_weight(item_.weight, item_.weight_line, item_.source, item_.target);
  }

  void finish() {
    std::vector<std::string> ids = ids_.release();
    for (std::size_t v = 0; v < ids.size(); ++v) {
      if (undeclared_at_[v] == 0) continue;
      throw FormatError("no node has the id " + shown(ids[v]), undeclared_at_[v]);
    }
    if (without_weight_ > 0 && !weight_key_.empty()) {
      rows_.notes.push_back("the " + std::to_string(without_weight_) + " edges without " +
                            shown(weight_key_) + " weigh 1");
    } else if (without_weight_ > 0 && options_.weighted && options_.weight.given()) {
      throw FormatError("no edge has the attribute " + shown(options_.weight.name));
    }
    const bool labelled = all_distinct(labels_);
    if (!labelled && !std::ranges::all_of(labels_, &std::string::empty)) {
      rows_.notes.emplace_back("some labels are missing or repeated, so vertices go by their ids");
    }
    set_names(rows_, std::move(labelled ? labels_ : ids));
  }

  Lines& lines_;
  const ReadOptions& options_;
  Rows& rows_;
  std::size_t depth_ = 0;
  bool in_graph_ = false;
  bool has_graph_ = false;
  Item item_;
  NameTable ids_;
  std::vector<std::string> labels_;
  std::vector<std::int64_t> undeclared_at_;  // the line that uses an id, until its node comes
  std::string weight_key_;
  std::int64_t without_weight_ = 0;
};

}  // namespace faircut::detail::io
