"""Places a few hundred vertices so that distances on the page follow those in the graph.

Classical scaling gives the start, and stress majorization improves it (Gansner, Koren and North,
"Graph Drawing by Stress Majorization").
"""

import numpy as np

from faircut._types import Array

_ROUNDS = 60
_GAP = 2  # between components, in edges
_JITTER = 0.1  # parts vertices that have the same neighbours


def layout(n: int, ends: Array, lengths: Array) -> Array:
    """Positions, of shape (n, 2) and widest along the first axis. Takes O(n³) time."""
    wanted = _distances(n, ends, lengths)
    squares = wanted**2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    points: Array = vectors[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))
    points += np.random.default_rng(0).normal(0, _JITTER, points.shape)

    weights = np.divide(1, squares, out=np.zeros_like(squares), where=squares > 0)
    solver = np.linalg.inv(_laplacian(weights) + 1 / n)
    for _ in range(_ROUNDS):
        x, y = points.T
        actual = np.hypot(x - x[:, None], y - y[:, None]).clip(min=1e-9)
        points = solver @ (_laplacian(weights * wanted / actual) @ points)
    return points


def _distances(n: int, ends: Array, lengths: Array) -> Array:
    distance = np.full((n, n), np.inf, dtype=np.float32)
    distance[ends[:, 0], ends[:, 1]] = distance[ends[:, 1], ends[:, 0]] = lengths
    np.fill_diagonal(distance, 0)
    for via in range(n):
        np.minimum(distance, distance[:, via, None] + distance[via], out=distance)
    joined = np.isfinite(distance)
    return np.where(joined, distance, distance[joined].max() + _GAP).astype(np.float64)


def _laplacian(weights: Array) -> Array:
    matrix: Array = np.diag(weights.sum(axis=1)) - weights
    return matrix
