// A forest under links and cuts that finds the heaviest edge of a path, in O(log n) amortized time
// (Sleator and Tarjan, "Self-Adjusting Binary Search Trees", §6). Vertices and edges are both
// nodes. Each preferred path is a splay tree, whose root points to the node above the path.
//
// It also compresses the forest onto chosen vertices, and remembers for each edge which compressed
// path it went into. Those labels come in layers, and are handed down the splay trees lazily.
#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/run.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A strict order on edges. `rest` is what a double loses of a large whole weight.
struct EdgeKey {
  double weight = -1;
  std::int64_t rest = 0;
  std::int64_t tie = 0;
  friend auto operator<=>(const EdgeKey&, const EdgeKey&) = default;
};

class LinkCutForest {
 public:
  using Link = std::int32_t;  // an edge, for as long as it is in the forest
  using Label = std::uint32_t;

  struct Compressed {
    Vertex num_vertices = 0;
    std::vector<Vertex> ends;  // the number of each chosen vertex
    std::vector<Edge> paths;
  };

  explicit LinkCutForest(Vertex n)
      : n_(n), nodes_(static_cast<std::size_t>(n) + 1) {}  // node 0 is "none"

  // The ends are in different trees, and the weight is at least 0.
  Link link(Edge ends, EdgeKey key, EdgeId id) {
    if (unused_.empty()) {
      unused_.push_back(static_cast<Link>(nodes_.size()));
      nodes_.emplace_back();
      links_.emplace_back();
    }
    const Link x = unused_.back();
    unused_.pop_back();
    data(x) = {key, ends, id};
    for (std::vector<Label>& layer : labels_) {
      if (!layer.empty()) layer[x] = 0;
    }
    access(ends.v + 1);
    make_root(ends.u + 1);
    nodes_[ends.u + 1].parent = x;
    nodes_[x] = {.parent = ends.v + 1, .heaviest = x, .weight = key.weight};
    return x;
  }

  // The link's labels can be read until the next call of link.
  void cut(Link x) {
    make_root(x);
    for (const Vertex end : {data(x).ends.u, data(x).ends.v}) {
      access(end + 1);
      nodes_[end + 1].child[0] = nodes_[x].parent = 0;
      pull(end + 1);
    }
    data(x).id = -1;
    unused_.push_back(x);
  }

  bool connected(Vertex u, Vertex v) {
    if (u == v) return true;
    access(u + 1);
    access(v + 1);
    return nodes_[u + 1].parent != 0;
  }

  // The heaviest edge between two different vertices, or -1 if no path joins them.
  EdgeId heaviest(Vertex u, Vertex v) {
    make_root(u + 1);
    access(v + 1);
    return nodes_[u + 1].parent == 0 ? -1 : data(nodes_[v + 1].heaviest).id;
  }

  [[nodiscard]] std::vector<EdgeId> edge_ids() const {
    std::vector<EdgeId> ids;
    for (const LinkData& link : links_) {
      if (link.id >= 0) ids.push_back(link.id);
    }
    return ids;
  }

  // Keeps the chosen vertices and the branchings between them, and makes one edge of each path
  // between those. The links of path i get the label first + i. O(log n) for each chosen vertex.
  Compressed compress(std::span<const Vertex> chosen, int layer, Label first, const Run& run) {
    if (std::ssize(labels_) <= layer) labels_.resize(layer + 1);
    labels_[layer].resize(2 * static_cast<std::size_t>(n_) + 1);
    number_.resize(static_cast<std::size_t>(n_) + 1, -1);
    Compressed result;
    std::vector<Index> kept;
    const auto keep = [&](Index x) {
      if (number_[x] >= 0) return false;
      number_[x] = result.num_vertices++;
      kept.push_back(x);
      return true;
    };
    result.ends.reserve(chosen.size());
    for (const Vertex v : chosen) {
      run.check();
      if (keep(v + 1)) access(v + 1);
      result.ends.push_back(number_[v + 1]);
    }
    // Now whole preferred paths make up the ways to the roots, and each ends at a chosen vertex.
    // The nodes marked here were all touched above, which pays for them.
    std::vector<Index> tops;
    for (std::size_t i = 0; i < kept.size(); ++i) {
      for (Index x = kept[i]; x != 0 && !nodes_[x].marked; x = nodes_[x].parent) {
        nodes_[x].marked = true;
        if (!is_top(x)) continue;
        tops.push_back(x);
        if (nodes_[x].parent != 0) keep(nodes_[x].parent);
      }
    }
    for (const Index top : tops) label_path(top, layer, first, result.paths);
    for (const Index x : kept) number_[x] = -1;
    return result;
  }

  // Of a link that was just cut, in a layer that was compressed into. 0 is no label.
  [[nodiscard]] Label label(Link x, int layer) const { return labels_[layer][x]; }

  void clear_labels(int layer) { labels_[layer].assign(labels_[layer].size(), 0); }

 private:
  using Index = std::int32_t;

  struct Node {
    std::array<Index, 2> child{};
    Index parent = 0;
    Link heaviest = 0;  // in the splay subtree, with its weight
    double weight = -1;
    std::uint32_t pending = 0;  // the layers in which the whole subtree has this node's label
    bool flipped = false;
    bool marked = false;
  };

  struct LinkData {
    EdgeKey key;
    Edge ends{};
    EdgeId id = -1;
  };

  LinkData& data(Link x) { return links_[x - n_ - 1]; }

  [[nodiscard]] bool is_top(Index x) const {
    const Node& parent = nodes_[nodes_[x].parent];
    return parent.child[0] != x && parent.child[1] != x;
  }

  void pull(Index x) {
    Link best = x > n_ ? x : 0;
    double weight = x > n_ ? data(x).key.weight : -1;
    for (const Index c : nodes_[x].child) {
      const Node& below = nodes_[c];
      if (below.weight > weight ||
          (below.weight == weight && best != 0 && data(best).key < data(below.heaviest).key)) {
        best = below.heaviest, weight = below.weight;
      }
    }
    nodes_[x].heaviest = best, nodes_[x].weight = weight;
  }

  void label_subtree(Index x, int layer, Label label) {
    if (x == 0) return;
    labels_[layer][x] = label;
    nodes_[x].pending |= 1U << layer;
  }

  void push(Index x) {
    Node& node = nodes_[x];
    if (node.flipped) {
      std::swap(node.child[0], node.child[1]);
      for (const Index c : node.child) nodes_[c].flipped = !nodes_[c].flipped;
      node.flipped = false;
    }
    for (; node.pending != 0; node.pending &= node.pending - 1) {
      const int layer = std::countr_zero(node.pending);
      for (const Index c : node.child) label_subtree(c, layer, labels_[layer][x]);
    }
  }

  void rotate(Index x) {
    const Index p = nodes_[x].parent;
    const Index g = nodes_[p].parent;
    const bool side = nodes_[p].child[1] == x;
    if (!is_top(p)) nodes_[g].child[nodes_[g].child[1] == p] = x;
    const Index inner = nodes_[x].child[!side];
    nodes_[p].child[side] = inner;
    if (inner != 0) nodes_[inner].parent = p;
    nodes_[x].child[!side] = p;
    nodes_[p].parent = x, nodes_[x].parent = g;
    pull(p);
  }

  // Leaves pull(x) to the caller.
  void splay(Index x) {
    stack_.assign(1, x);
    while (!is_top(stack_.back())) stack_.push_back(nodes_[stack_.back()].parent);
    for (auto i = stack_.size(); i-- > 0;) push(stack_[i]);
    for (auto above = stack_.size() - 1; above > 0; --above) {
      if (above > 1) {
        const Index p = nodes_[x].parent;
        const bool straight = (nodes_[p].child[1] == x) == (nodes_[nodes_[p].parent].child[1] == p);
        rotate(straight ? p : x);
        --above;
      }
      rotate(x);
    }
  }

  void access(Index x) {
    for (Index y = x, below = 0; y != 0; below = y, y = nodes_[y].parent) {
      splay(y);
      nodes_[y].child[1] = below;
      pull(y);
    }
    splay(x);
    pull(x);
  }

  void make_root(Index x) {
    access(x);
    nodes_[x].flipped = true;
  }

  // Walks down one preferred path by its marked nodes, which it unmarks.
  void label_path(Index top, int layer, Label first, std::vector<Edge>& paths) {
    Vertex above = number_[nodes_[top].parent];
    const auto label = [&] { return above < 0 ? 0 : first + static_cast<Label>(paths.size()); };
    stack_.clear();
    for (Index x = top;; x = nodes_[x].child[1]) {
      for (; nodes_[x].marked; x = nodes_[x].child[0]) {
        nodes_[x].marked = false;
        stack_.push_back(x);
      }
      label_subtree(x, layer, label());
      if (stack_.empty()) return;
      x = stack_.back();
      stack_.pop_back();
      labels_[layer][x] = label();
      if (x > n_ || number_[x] < 0) continue;
      if (above >= 0) paths.push_back({above, number_[x]});
      above = number_[x];
    }
  }

  Vertex n_;
  std::vector<Node> nodes_;  // vertex v is node v + 1, and the links follow
  std::vector<LinkData> links_;
  std::vector<Link> unused_;
  std::vector<std::vector<Label>> labels_;
  std::vector<Vertex> number_;  // -1, but during compress
  std::vector<Index> stack_;
};

}  // namespace faircut::detail
