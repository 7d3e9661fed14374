// A family of sets, one of which meets any small set in exactly one element (Li and Panigrahi,
// "Deterministic Minimum Cut in Poly-logarithmic Maximum Flows", Theorem 4.3).
//
// The sets are residue classes. An element of a set of k differs from the others by numbers whose
// product is below n^(k-1). Primes with a larger product cannot all divide it, and modulo one that
// does not, the element is alone in its class.
#pragma once

#include <cmath>
#include <faircut/graph/edge.hpp>
#include <vector>

namespace faircut::detail {

inline Vertex next_prime(Vertex after) {
  for (Vertex p = after + 1;; ++p) {
    Vertex divisor = 2;
    while (divisor * divisor <= p && p % divisor != 0) ++divisor;
    if (divisor * divisor > p) return p;
  }
}

// Subsets of [0, n) with at least two elements, for sets of 1 to k < n elements.
inline std::vector<std::vector<Vertex>> splitter_family(Vertex n, int k) {
  std::vector<std::vector<Vertex>> family;
  std::vector<bool> paired(n);
  double needed = (k - 1) * std::log(n);
  for (Vertex modulus = 1;; modulus = next_prime(modulus)) {
    for (Vertex residue = 0; residue < modulus && residue < n; ++residue) {
      if (residue + modulus < n) {
        family.emplace_back();
        for (Vertex x = residue; x < n; x += modulus) family.back().push_back(x);
      } else if (!paired[residue]) {  // alone in its class: one of k partners is outside the set
        paired[residue] = true;
        for (Vertex step = 1; step <= k; ++step) family.push_back({residue, (residue + step) % n});
      }
    }
    needed -= std::log(modulus);
    if (needed <= 0 || modulus >= n) return family;
  }
}

}  // namespace faircut::detail
