// A guide tree as the recursion of guided_cuts.hpp sees it. A node is real if it is the source or a
// vertex whose connectivity is wanted, and fake otherwise. A cut may put fake nodes on either side,
// so a fake leaf, or a fake node between two edges, can go: no cut then crosses more edges.
#pragma once

#include <cstddef>
#include <faircut/graph/adjacency.hpp>
#include <faircut/graph/edge.hpp>
#include <span>
#include <vector>

namespace faircut::detail {

struct GuideTree {
  static constexpr Vertex fake = -1;

  std::vector<Vertex> vertex;  // of each node. Node 0 is the source.
  std::vector<Edge> edges;     // edges[i - 1] is {the parent of node i, i}, in preorder

  // From any tree on numbered nodes, of which `root` is real. Others in no edge are left out.
  static GuideTree rooted(std::span<const Edge> edges, std::span<const Vertex> vertex,
                          Vertex root) {
    const Adjacency adjacency(static_cast<Vertex>(vertex.size()), edges);
    std::vector<Edge> order;  // {parent, node}
    for (std::vector<Edge> stack{{root, root}}; !stack.empty();) {
      const Edge at = order.emplace_back(stack.back());
      stack.pop_back();
      for (const Neighbor& next : adjacency[at.v]) {
        if (next.vertex != at.u) stack.push_back({at.v, next.vertex});
      }
    }
    std::vector<Vertex> branches(vertex.size());  // the children with a real node below
    for (auto i = order.size(); i-- > 1;) {
      if (vertex[order[i].v] != fake || branches[order[i].v] > 0) ++branches[order[i].u];
    }
    GuideTree tree{{vertex[root]}, {}};
    std::vector<Vertex> kept(vertex.size());  // the nearest node at or above that stays
    for (const auto [parent, x] : std::span(order).subspan(1)) {
      kept[x] = kept[parent];
      if (vertex[x] == fake && branches[x] < 2) continue;
      kept[x] = tree.size();
      tree.edges.push_back({kept[parent], kept[x]});
      tree.vertex.push_back(vertex[x]);
    }
    return tree;
  }

  // The same tree from another root, where node x stands for name(x).
  template <class Name>
  [[nodiscard]] GuideTree renamed(Vertex root, const Name& name) const {
    std::vector<Vertex> names(vertex.size());
    for (Vertex x = 0; x < size(); ++x) names[x] = name(x);
    return rooted(edges, names, root);
  }

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(vertex.size()); }
  [[nodiscard]] Vertex parent(Vertex x) const { return edges[x - 1].u; }

  // The real vertices but for the source.
  [[nodiscard]] std::vector<Vertex> terminals() const {
    std::vector<Vertex> real;
    for (Vertex x = 1; x < size(); ++x) {
      if (vertex[x] != fake) real.push_back(vertex[x]);
    }
    return real;
  }

  // No subtree around it has more than half of the real nodes.
  [[nodiscard]] Vertex centroid() const {
    const std::size_t total = terminals().size() + 1;
    std::vector<std::size_t> below(vertex.size());
    for (Vertex x = size() - 1; x > 0; --x) {
      below[x] += vertex[x] != fake ? 1 : 0;
      if (2 * below[x] > total) return x;
      below[parent(x)] += below[x];
    }
    return 0;
  }
};

// The subtrees around a node.
struct Subtrees {
  // Subtree 0 holds the source: it is the centre itself, if that is the source.
  Subtrees(const GuideTree& tree, Vertex node) : centre(node), of(tree.size()) {
    for (Vertex x = 1; x < tree.size(); ++x) {
      of[x] = x == centre ? -1 : tree.parent(x) == centre ? count++ : of[tree.parent(x)];
    }
  }

  Vertex centre;
  Vertex count = 1;
  std::vector<Vertex> of;  // each node's subtree, or -1 for the centre
};

}  // namespace faircut::detail
