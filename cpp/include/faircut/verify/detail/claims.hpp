// Comparing what a result claims with what a checker found.
#pragma once

#include <algorithm>
#include <cmath>
#include <faircut/graph/graph.hpp>
#include <faircut/verify/error.hpp>
#include <sstream>
#include <string>

namespace faircut::detail {

template <WholeWeight W>
std::string show(const Graph<W>& g, W units) {
  std::ostringstream text;
  text.precision(17);
  const double real = g.scale().to_real(units);
  if (g.scale().exponent == 0 && std::abs(real) < 0x1p63) {
    text << static_cast<std::int64_t>(units);
  } else {
    text << real;
  }
  return text.str();
}

// a <= (1 + slack) b. A slack of 0 is exact; it is above 0 for approximate results, and for those
// that passed through floats. All infinite values are equal.
template <WholeWeight W>
bool at_most(const Graph<W>& g, W a, W b, double slack = 0) {
  if (a <= b || g.scale().is_infinite(b)) return true;
  return !g.scale().is_infinite(a) && static_cast<double>(a - b) <= slack * static_cast<double>(b);
}

template <WholeWeight W>
void expect_equal(const Graph<W>& g, W claimed, W found, double slack, const std::string& what) {
  if (at_most(g, claimed, found, slack) && at_most(g, found, claimed, slack)) return;
  throw VerificationError(what + " is given as " + show(g, claimed) + ", but is " + show(g, found));
}

}  // namespace faircut::detail
