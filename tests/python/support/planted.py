"""Seeded graphs of some dozens of vertices, whose minimum cut is seldom one vertex's."""

import random

import numpy as np

import faircut as fc


def planted_cut(seed, heaviest=1, blocks=None):
    """Blocks that are each a few random cycles, with a few edges from each block to the next."""
    rng = random.Random(seed)
    sizes = [rng.randint(8, 20) for _ in range(blocks or rng.randint(2, 4))]
    labels = rng.sample(range(sum(sizes)), sum(sizes))
    members = [[labels.pop() for _ in range(size)] for size in sizes]
    cycles, pairs = rng.randint(2, 4), []
    for block, following in zip(members, [*members[1:], None], strict=True):
        for _ in range(cycles):
            rng.shuffle(block)
            pairs += zip(block, block[1:] + block[:1], strict=True)
        for _ in range(rng.randint(2, 2 * cycles) if following else 0):
            pairs.append((rng.choice(block), rng.choice(following)))
    weights = [rng.randint((heaviest + 1) // 2, heaviest) for _ in pairs]
    return fc.Graph(pairs, weights, vertices=sum(sizes))


def ring(n, steps):
    """Each vertex v is joined to v + step, round the ring."""
    v = np.arange(n)
    return fc.Graph(np.concatenate([np.c_[v, (v + step) % n] for step in steps]))
