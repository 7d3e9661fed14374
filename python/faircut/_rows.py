"""The `edges` argument of `Graph`, as ends and weights."""

import os
from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np

from faircut import _convert
from faircut._labels import label_array
from faircut._types import Array, Label

Split: TypeAlias = tuple[Array, Iterable[Any] | None]


def split_rows(edges: Any) -> Split:
    """All the ends in one `label_array`, and the weights if the rows hold any."""
    kind, packages = type(edges).__name__, _convert.packages_of(edges)
    if converter := _convert.converter_name(edges):
        raise TypeError(f"Graph takes rows of edges: for this {kind}, use Graph.{converter}")
    if isinstance(edges, (str, bytes, os.PathLike)):
        raise TypeError(f"Graph takes rows of edges, not a {kind}: for a file, use faircut.read")
    if "networkx" in packages and kind.endswith(("EdgeView", "EdgeDataView")):
        # The third item of these rows is a multigraph's key.
        keyed = kind.endswith("MultiEdgeView") or getattr(edges, "keys", None) is True
        return _split_items((row[:2] + row[3:] for row in edges) if keyed else edges)
    if isinstance(edges, Mapping):
        raise TypeError(
            f"Graph takes rows of edges, not a {kind}: "
            "for a mapping d from pairs to weights, use Graph(d.keys(), d.values())"
        )
    if "pandas" in packages and getattr(edges, "shape", ())[1:] in [(2,), (3,)]:
        # As one array, the columns would share a type, which could round labels or weights.
        columns = [column for _, column in edges.items()]
        ends = _convert.column_ends(columns[0], columns[1])
        return ends, columns[2].to_numpy() if len(columns) == 3 and ends.size else None
    return _split_array(np.asarray(edges)) if hasattr(edges, "__array__") else _split_items(edges)


def _split_array(array: Array) -> Split:
    if array.size and (array.ndim != 2 or array.shape[1] not in (2, 3)):
        raise ValueError(f"edges must have shape (m, 2) or (m, 3), not {array.shape}")
    array = array if array.size else np.empty((0, 2), dtype=np.int64)
    ends, weighted = array[:, :2].ravel(), array.shape[1] == 3
    # Float weights in a third column make floats of whole labels.
    if ends.dtype.kind == "f" and np.isfinite(ends).all() and (ends % 1 == 0).all():
        bits = min(np.finfo(ends.dtype).nmant + 1, 63)
        if (np.abs(ends) < 2**bits).all():
            ends = ends.astype(np.int64)
        elif weighted:
            raise ValueError(
                f"an array of {ends.dtype} rounds labels of 2^{bits} or more: "
                "pass the ends as integers, and the weights as weights="
            )
    return label_array(ends), array[:, 2] if weighted else None


def _split_items(rows: Iterable[Any]) -> Split:
    labels: list[Label] = []
    weights = []
    weighted = False
    for index, row in enumerate(rows):
        items = row if type(row) is tuple else _items(row)
        if len(items) not in (2, 3):
            raise ValueError(f"edge {index} must be (u, v) or (u, v, weight), not {row!r}")
        labels += items[:2]
        weights.append(items[2] if len(items) == 3 else 1)
        weighted = weighted or len(items) == 3
    return label_array(labels), weights if weighted else None


def _items(row: Any) -> tuple[Any, ...]:
    """Nothing, if it is no row. A set can be a pair, but cannot say which item is the weight."""
    if isinstance(row, (str, bytes, Mapping)) or not isinstance(row, Iterable):
        return ()
    return () if isinstance(row, Set) and len(row) != 2 else tuple(row)
