"""Seeded small graphs of every kind of weight."""

import math
import random

import faircut as fc

WEIGHTS = {
    "unit": lambda rng: 1,
    "ties": lambda rng: rng.randint(0, 3),
    "whole": lambda rng: rng.randint(1, 100),
    "huge": lambda rng: rng.choice([1, 2**32 + 5, rng.randint(1, 2**55)]),
    "float": lambda rng: rng.choice([0.1, 0.2, 0.3, 0.0, rng.random()]),
    "wide-float": lambda rng: rng.random() * 10.0 ** rng.randint(-9, 9),
    "whole-inf": lambda rng: math.inf if rng.random() < 0.15 else rng.randint(0, 9),
    "float-inf": lambda rng: math.inf if rng.random() < 0.15 else rng.random(),
}


def random_graph(seed, kind="whole", min_vertices=2, max_vertices=9):
    """Vertices 0 to n-1. Loops, parallel edges and several components all occur."""
    rng = random.Random(f"{kind} {seed}")
    n = rng.randint(min_vertices, max_vertices)
    m = rng.randint(n // 2, rng.choice([2, 3, 6]) * n)
    blocks = rng.choice([1, 1, 2, 3])
    edges = []
    for _ in range(m):
        u = rng.randrange(n)
        # Most edges stay in a block, so that many minimum cuts are not one vertex's.
        near = rng.random() < 0.85
        v = rng.choice(range(u % blocks, n, blocks)) if near else rng.randrange(n)
        edges.append((u, v, WEIGHTS[kind](rng)))
    return fc.Graph(edges, vertices=n)
