// lemon_driver tree|mincut FILE, where FILE is "n m" and then m lines "u v w".
// Prints the sum of the cut tree's weights, or the minimum cut, and the seconds of the solve alone.
#include <lemon/gomory_hu.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>

namespace {

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<std::int64_t>;

std::int64_t tree_sum(const Graph& g, const Weights& weights) {
  lemon::GomoryHu<Graph, Weights> tree(g, weights);
  tree.run();
  std::int64_t sum = 0;
  for (Graph::NodeIt v(g); v != lemon::INVALID; ++v) {
    if (tree.predNode(v) != lemon::INVALID) sum += tree.predValue(v);
  }
  return sum;
}

std::int64_t min_cut(const Graph& g, const Weights& weights) {
  lemon::NagamochiIbaraki<Graph, Weights> solver(g, weights);
  solver.run();
  return solver.minCutValue();
}

}  // namespace

int main(int argc, char** argv) {
  std::ifstream file(argc == 3 ? argv[2] : "");
  int n = 0;
  int m = 0;
  if (!(file >> n >> m)) {
    std::cerr << "usage: lemon_driver tree|mincut FILE\n";
    return 2;
  }
  Graph g;
  Weights weights(g);
  for (int v = 0; v < n; ++v) g.addNode();
  std::int64_t w = 0;
  for (int u = 0, v = 0; file >> u >> v >> w;) {
    weights.set(g.addEdge(Graph::nodeFromId(u), Graph::nodeFromId(v)), w);
  }
  const auto start = std::chrono::steady_clock::now();
  const auto answer = std::string(argv[1]) == "tree" ? tree_sum(g, weights) : min_cut(g, weights);
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  std::cout << answer << ' ' << spent.count() << '\n';
}
