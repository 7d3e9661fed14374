// A piece of a cut tree that is still to be found, and the tree that the pieces fill in.
#pragma once

#include <cstdint>
#include <faircut/flow/detail/sink_network.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/detail/big_vector.hpp>
#include <faircut/graph/edge.hpp>
#include <faircut/graph/graph.hpp>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

// A vertex of the graph, or from n on a *portal*: all that lies beyond one end of a tree edge.
using Name = std::uint32_t;

// Gomory and Hu's contracted graph. Its tree does not depend on any other piece's.
template <class Cap>
struct TreePiece {
  BigVector<Name> names;
  BigVector<Link<Cap>> links;
  Cap floor = 0;          // none of its cuts is smaller
  EdgeId first_edge = 0;  // its tree edges are numbered from here, whichever thread finds them
  bool deep = false;      // it kept much of the piece before, so passes may make little headway
};

template <WholeWeight W, class Cap>
Graph<W> graph_of(Vertex n, std::span<const Link<Cap>> links) {
  std::vector<Edge> edges;
  std::vector<W> weights;
  edges.reserve(links.size()), weights.reserve(links.size());
  for (const auto& [u, v, weight] : links) edges.push_back({u, v}), weights.push_back(weight);
  return {n, std::move(edges), std::move(weights)};
}

template <class Cap, WholeWeight W>
BigVector<Link<Cap>> links_of_graph(const Graph<W>& g) {
  BigVector<Link<Cap>> links(g.num_edges());
  for (EdgeId e = 0; e < g.num_edges(); ++e) {
    links[e] = {g.edge(e).u, g.edge(e).v, static_cast<Cap>(g.weight(e))};
  }
  return links;
}

// Threads may write at once, since each name and each edge belongs to one piece.
template <WholeWeight W>
struct TreeDraft {
  Mask is_terminal;
  std::vector<Vertex> assignment;
  std::vector<Edge> edges;
  std::vector<W> weights;
  bool equal_weights = false;
  W unit = 1;  // what a weight of 1 in a piece stands for

  [[nodiscard]] bool names_terminal(Name name) const {
    return name < is_terminal.size() && is_terminal[name] != 0;
  }

  [[nodiscard]] Name portal(EdgeId e, int end) const {
    return static_cast<Name>(is_terminal.size()) + 2 * static_cast<Name>(e) + end;
  }

  // No cut of the tree parts `name` from this terminal.
  void settle(Name name, Name terminal) {
    const auto n = static_cast<Name>(is_terminal.size());
    Vertex& home = name < n              ? assignment[name]
                   : (name - n) % 2 == 0 ? edges[(name - n) / 2].u
                                         : edges[(name - n) / 2].v;
    home = static_cast<Vertex>(terminal);
  }
};

}  // namespace faircut::detail
