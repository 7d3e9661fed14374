#include <doctest/doctest.h>

#include <faircut/io/read.hpp>
#include <sstream>
#include <string>
#include <variant>

using namespace faircut;

namespace {

GraphFile read_text(const std::string& text, const ReadOptions& options = {}) {
  std::istringstream in(text);
  return read(in, options);
}

}  // namespace

TEST_CASE("read gives a graph with the file's names and weights") {
  const GraphFile file = read_text("from,to,weight\r\nAnn,Bo,0.5\r\nBo,Cy,inf\r\n");
  const auto& g = std::get<Graph<>>(file.graph);
  REQUIRE(g.num_edges() == 2);
  CHECK(file.format == "edgelist");
  CHECK(file.name(g.edge(1).v) == "Cy");
  CHECK(g.scale().to_real(g.weight(0)) == 0.5);
  CHECK(g.scale().is_infinite(g.weight(1)));
  CHECK(read_text("30 10\n").name(1) == "30");
}

TEST_CASE("read folds arcs only when told to, and names the line of a fault") {
  const std::string text = "p max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 2 1 2\na 2 3 inf\n";
  CHECK_THROWS_WITH_AS(read_text(text), doctest::Contains("line 4"), FormatError);
  const GraphFile file = read_text(text, {.directed = Directed::sum});
  const auto& g = std::get<Graph<>>(file.graph);
  CHECK(g.weight(0) == 7);
  CHECK(g.scale().is_infinite(g.weight(1)));
  CHECK(file.name(file.sinks.at(0)) == "3");
}

TEST_CASE("read obeys a request to stop") {
  const std::atomic<bool> stop = true;
  std::istringstream in("1 2\n");
  CHECK_THROWS_AS(read(in, {}, {.stop = &stop}), Stopped);
}
