// Times faircut::min_cut on each of many clusters, with no Python in between.
//
//   min_cut_driver FILE CLUSTERS SIZE
//
// FILE holds pairs of int32, the same number for each cluster, with ends from 0 to SIZE - 1.
// Prints how many clusters have a minimum cut above 1, and the seconds spent in min_cut.
#include <chrono>
#include <faircut/min_cut/min_cut.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const std::size_t clusters = std::stoul(argv[2]);
  const std::size_t bytes = std::filesystem::file_size(argv[1]) / clusters;
  std::ifstream file(argv[1], std::ios::binary);
  std::vector<faircut::Edge> edges(bytes / sizeof(faircut::Edge));
  std::chrono::duration<double> time{};
  std::size_t passed = 0;
  while (file.read(reinterpret_cast<char*>(edges.data()), static_cast<std::streamsize>(bytes))) {
    const faircut::Graph<> g(std::stoi(argv[3]), edges);
    const auto start = std::chrono::steady_clock::now();
    passed += faircut::min_cut(g).value > 1 ? 1 : 0;
    time += std::chrono::steady_clock::now() - start;
  }
  std::cout << passed << ' ' << time.count() << '\n';
}
