"""Graphs with dense parts that few edges join."""

import numpy as np

import faircut as fc


def cliques(count, size, links):
    """Cliques in a row, each joined to the next by a matching of `links` edges."""
    vertices = range(count * size)
    inside = [(u, v) for u in vertices for v in range(u - u % size, u)]
    return fc.Graph(inside + [(u, u - size) for u in vertices[size:] if u % size < links])


def weighted_clusters(n, seed):
    """Runs of 100 vertices, of inner conductance above 0.2 and outer conductance under 0.01."""
    rng, u = np.random.default_rng(seed), np.repeat(np.arange(n), 5)
    edges = np.r_[
        np.c_[u, u - u % 100 + rng.integers(0, 100, 5 * n)], rng.integers(0, n, (n // 5, 2))
    ]
    return fc.Graph(edges, np.r_[rng.integers(1, 101, 5 * n), rng.integers(1, 11, n // 5)])


def degrees(g):
    """For vertices 0 to n-1, as floats. Loops and infinite edges add nothing."""
    weights = g.weights.astype(float)
    weights[(g.edges[:, 0] == g.edges[:, 1]) | np.isinf(weights)] = 0
    return np.bincount(g.edges.ravel(), np.repeat(weights, 2), g.num_vertices)
