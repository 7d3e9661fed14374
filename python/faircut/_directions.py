"""Rows that may be arcs, as undirected edges. The rules are in io/detail/directions.hpp."""

import math
from enum import IntEnum

import numpy as np

from faircut._core import io as core
from faircut._core.call import Control
from faircut._labels import Labels, plain
from faircut._types import Array, Indices, Raw

_DIRECTED = (None, "sum", "max", "min", "keep")
_WHOLE_INFINITY = -1


class Listing(IntEnum):
    """What the input says of its own rows."""

    UNDIRECTED = 0
    UNKNOWN = 1
    BOTH_WAYS = 2
    DIRECTED = 3


class DirectionError(ValueError):
    """Rows that are not undirected. `row` is one that shows it, if any does."""

    row: int | None = None


def directed_code(directed: str | None) -> int:
    if directed not in _DIRECTED:
        raise ValueError(f"unknown directed {directed!r}: choose from 'sum', 'max', 'min', 'keep'")
    return _DIRECTED.index(directed)


def edges_of(raw: Raw) -> tuple[Indices, Array | None]:
    """The extension's rows, with weights as `weight_array` gives them."""
    weights = raw["weights"]
    if weights.size and weights.min() == _WHOLE_INFINITY:
        infinite = weights == _WHOLE_INFINITY
        weights = weights.astype(object)
        weights[infinite] = math.inf
    return raw["ends"].reshape(-1, 2), weights if weights.size else None


def undirected(
    labels: Labels,
    ends: Indices,
    weights: Array | None,
    listing: Listing,
    directed: str | None,
    is_edge: Array | None = None,
) -> tuple[Indices, Array | None]:
    """Folds the rows as `directed` says, or refuses them. Those in `is_edge` are left alone."""
    code = directed_code(directed)
    if listing is Listing.UNDIRECTED or directed == "keep":
        return ends, weights
    whole, real = np.empty(0, dtype=np.int64), np.empty(0)
    if weights is not None:
        _check_weights(labels, ends, weights)
        if weights.dtype == np.float64:
            real = weights
        else:
            whole = np.where(weights == math.inf, _WHOLE_INFINITY, weights).astype(np.int64)
    marks = np.empty(0, dtype=bool) if is_edge is None else is_edge
    raw = core.fold(ends, whole, real, marks, int(listing), code, Control(0, 1, None))
    if "cause" in raw:
        error = DirectionError(labels._relabel(raw["cause"].decode()))
        error.row = raw["line"] - 1 if raw["line"] else None
        raise error
    return edges_of(raw)


def _check_weights(labels: Labels, ends: Indices, weights: Array) -> None:
    """Folding could hide a bad weight from the graph's own check."""
    bad = np.flatnonzero(~(weights >= 0))
    if bad.size:
        u, v = (plain(label) for label in labels.take(ends[bad[0]]))
        kind = "negative" if weights[bad[0]] < 0 else "NaN"
        raise ValueError(f"edge {bad[0]} ({u!r}, {v!r}) has a {kind} weight")
