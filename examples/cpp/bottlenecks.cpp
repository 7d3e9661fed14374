// How much can any two sites of a network send each other? One cut tree answers for every pair.
#include <faircut/faircut.hpp>
#include <iostream>

int main() {
  // Two triangles of sites, joined by two thin links.
  const faircut::Graph<> g(6, {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {2, 3}, {1, 4}},
                           {10, 10, 10, 8, 8, 8, 3, 2});
  const auto tree = faircut::gomory_hu_tree(g);
  for (faircut::Vertex u = 0; u < g.num_vertices(); ++u) {
    for (faircut::Vertex v = u + 1; v < g.num_vertices(); ++v) {
      std::cout << u << " to " << v << ": " << tree.value(u, v) << '\n';
    }
  }
}
