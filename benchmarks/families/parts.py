"""What families are made of. `pairs` has shape (m, 2), and `rows` adds a column of weights."""

import numpy as np
from scipy.spatial import KDTree


def distinct(pairs):
    """Each unordered pair once, sorted, and no loops."""
    low, high = pairs.min(axis=1).astype(np.int64), pairs.max(axis=1)
    keys = np.unique((low << 32 | high)[low < high])
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF])


def unit(pairs):
    return np.column_stack([pairs, np.ones(len(pairs), dtype=np.int64)])


def weighted(pairs, rng, low=1, high=100):
    """Uniform weights from `low` to `high`, both included."""
    return np.column_stack([pairs, rng.integers(low, high, len(pairs), endpoint=True)])


def tour(order, step=1):
    """Joins each vertex of `order` to the one `step` further on, around the end."""
    return np.column_stack([order, np.roll(order, -step)])


def lattice(shape, *, wrap=False):
    """The pairs of a mesh of any dimension; with `wrap`, of a torus."""
    cells = np.arange(np.prod(shape)).reshape(shape)
    pairs = []
    for axis, length in enumerate(shape):
        joined = np.stack([cells, np.roll(cells, -1, axis)], axis=-1)
        pairs.append(joined.take(range(length if wrap else length - 1), axis).reshape(-1, 2))
    return np.concatenate(pairs)


def nearest_neighbors(points, k):
    """Joins each point to its k nearest. A weight is 1 to 1001, a Gaussian of the distance."""
    found = KDTree(points, leafsize=16).query(points, k + 1)[1]
    pairs = distinct(np.column_stack([np.indices(found.shape)[0].ravel(), found.ravel()]))
    distance = np.linalg.norm(np.subtract(*points[pairs.T]), axis=1)
    similarity = np.exp(-np.square(distance / distance.mean()))
    return np.column_stack([pairs, (1000 * similarity).astype(np.int64) + 1])
