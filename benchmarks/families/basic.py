"""Meshes, random graphs, clustered data, and long thin graphs."""

import math

import numpy as np

from benchmarks.families import family
from benchmarks.families.parts import distinct, lattice, nearest_neighbors, tour, unit, weighted


@family("grid")
def grid(n, rng):
    side = math.isqrt(n)
    return side * side, unit(lattice((side, side)))


@family("weighted-grid")
def weighted_grid(n, rng):
    n, rows = grid(n, rng)
    return n, weighted(rows[:, :2], rng)


@family("power-law")
def power_law(n, rng):
    """5n draws of a pair, where the vertex of rank r is as likely as r^-0.6."""
    mass = np.cumsum(np.power(np.arange(n) + 1.0, -0.6))
    ends = np.searchsorted(mass, rng.uniform(0, mass[-1], (5 * n, 2)))
    return n, weighted(distinct(ends), rng)


@family("regular")
def regular(n, rng):
    """Four random Hamiltonian cycles: an expander of degree 8."""
    return n, unit(np.vstack([tour(rng.permutation(n)) for _ in range(4)]))


@family("knn")
def knn(n, rng):
    return n, nearest_neighbors(rng.random((n, 2)), 8)


@family("clusters")
def clusters(n, rng):
    """Vertex v is in cluster v // 100. A few light edges join the clusters."""
    count = max(n // 100, 1)
    n = 100 * count
    within = 100 * rng.integers(count, size=(5 * n, 1)) + rng.integers(100, size=(5 * n, 2))
    across = rng.integers(n, size=(n // 5, 2))
    return n, np.vstack([weighted(distinct(within), rng), weighted(distinct(across), rng, high=10)])


@family("cycle")
def cycle(n, rng):
    return n, weighted(tour(np.arange(n)), rng)


@family("double-cycle")
def double_cycle(n, rng):
    """A cycle with an edge over every vertex."""
    return n, unit(np.vstack([tour(np.arange(n), step) for step in (1, 2)]))


@family("ramp")
def ramp(n, rng):
    """A path whose weights rise from 1."""
    pairs = lattice((n,))
    return n, np.column_stack([pairs, pairs[:, 1]])
