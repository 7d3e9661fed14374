"""Graphs made to be hard for the cut tree: tight ties, deep nesting, and degrees that mislead."""

import itertools
import math

import numpy as np

from benchmarks.families import family
from benchmarks.families.parts import distinct, lattice, nearest_neighbors, tour, weighted


@family("torus")
def torus(n, rng):
    """Near-equal weights, so that every flow must fill nearly every edge of its sink."""
    side = max(math.isqrt(n), 3)
    return side * side, weighted(lattice((side, side), wrap=True), rng, 1000, 1003)


@family("mesh-3d")
def mesh_3d(n, rng):
    side = round(n ** (1 / 3))
    return side**3, weighted(lattice((side,) * 3), rng)


@family("wide-grid")
def wide_grid(n, rng):
    """Weights over twelve orders of magnitude: cuts of every size, as in percolation."""
    side = math.isqrt(n)
    pairs = lattice((side, side))
    return side * side, np.column_stack([pairs, 10 ** rng.uniform(0, 12, len(pairs))]).astype(int)


@family("hill")
def hill(n, rng):
    """A grid whose weights fall smoothly from its middle, so that falling degree sweeps it."""
    side = math.isqrt(n)
    pairs = lattice((side, side))
    middle = np.mean(np.divmod(pairs, side), axis=2) / side - 0.5
    weights = 1e8 * np.exp(-30 * np.square(middle).sum(axis=0))
    return side * side, np.column_stack([pairs, weights]).astype(int)


@family("blobs")
def blobs(n, rng):
    """The nearest-neighbour graph of twenty Gaussian clouds of unequal spread."""
    cloud = rng.integers(20, size=n)
    centres, spreads = rng.random((20, 2)), rng.uniform(0.01, 0.05, (20, 1))
    return n, nearest_neighbors(centres[cloud] + spreads[cloud] * rng.normal(size=(n, 2)), 8)


@family("nested-clusters")
def nested_clusters(n, rng):
    """Clusters of 8, of 64, of 512 and so on, each with a smaller cut than those inside it."""
    rows = []
    for level in range(1, math.ceil(math.log(n, 8)) + 1):
        size = 8**level
        u = rng.integers(n, size=4 * n if level == 1 else 8 * 4 * n // size)
        v = np.minimum(u - u % size + rng.integers(size, size=len(u)), n - 1)
        rows.append(weighted(distinct(np.column_stack([u, v])), rng, high=4 ** max(10 - level, 1)))
    return n, np.vstack(rows)


@family("clique-chain")
def clique_chain(n, rng):
    """Cliques of 8 in a row, joined by three edges each. Those rise as the degrees fall."""
    count = max(n // 8, 2)
    first = 8 * np.arange(count)[:, None, None]
    inside = (first + list(itertools.combinations(range(8), 2))).reshape(-1, 2)
    across = (first[:-1] + np.array([(5, 8), (6, 9), (7, 10)])).reshape(-1, 2)
    pairs = np.vstack([inside, across])
    return 8 * count, np.c_[pairs, np.r_[2 * count - inside[:, 0] // 8, 1 + across[:, 0] // 8]]


@family("clique-ring")
def clique_ring(n, rng):
    """The chain with unit weights and its ends joined: any two of its joints are a minimum cut."""
    n, rows = clique_chain(n, rng)
    rows = np.vstack([rows, [(n - 3, 0, 1), (n - 2, 1, 1), (n - 1, 2, 1)]])
    rows[:, 2] = 1
    return n, rows


@family("sloped-ring")
def sloped_ring(n, rng):
    """A double cycle whose weights swell slowly, so that each flow must go all the way round."""
    pairs = np.vstack([tour(np.arange(n), step) for step in (1, 2)])
    return n, np.column_stack([pairs, 10 * n + np.minimum(pairs[:, 0], n - pairs[:, 0])])


@family("ladder")
def ladder(n, rng):
    """Long, thin and weighted, with no bridge."""
    return 3 * (n // 3), weighted(lattice((n // 3, 3)), rng)


@family("dense")
def dense(n, rng):
    """A random graph with 30 edges for each of the n, on so few vertices that it is half full."""
    size = math.isqrt(120 * n)
    pairs = np.column_stack(np.triu_indices(size, 1))
    return size, weighted(pairs[rng.random(len(pairs)) < 0.5], rng)


@family("prism")
def prism(n, rng):
    """Two rings and their rungs, whose weights swell threefold: cuts of every length."""
    half = max(n // 2, 3)
    ring = tour(np.arange(half))
    pairs = np.vstack([ring, ring + half, np.c_[ring[:, 0], ring[:, 0] + half]])
    weights = 1e6 * (2 + np.sin(2 * np.pi * pairs[:, 0] / half))
    return 2 * half, np.column_stack([pairs, weights]).astype(int)


def with_hub(n, rows, weight):
    """Cut clustering adds such a vertex, which makes every far vertex look near."""
    return n + 1, np.vstack([rows, np.c_[np.arange(n), np.full(n, n), np.full(n, weight)]])


@family("wheel")
def wheel(n, rng):
    return with_hub(n, np.c_[tour(np.arange(n)), np.full(n, n // 8 + 1)], 1)


@family("knn-hub")
def knn_hub(n, rng):
    rows = nearest_neighbors(rng.random((n, 2)), 8)
    return with_hub(n, rows * [1, 1, 100], 1)


@family("ring-hubs")
def ring_hubs(n, rng):
    """A heavy double cycle with four light hubs: each flow goes round, and through every hub."""
    ring = np.vstack([tour(np.arange(n), step) for step in (1, 2)])
    spokes = np.c_[rng.integers(4, size=2 * n), rng.integers(4, n, 2 * n), np.ones(2 * n, int)]
    return n, np.vstack([weighted(ring, rng, 500, 5000), spokes])
