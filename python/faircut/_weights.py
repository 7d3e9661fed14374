"""Sorts the user's weights into whole and real, and hands them to the extension."""

import math
import warnings
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from faircut._core import graph as core
from faircut._labels import Labels, is_whole_type
from faircut._types import Array, Indices

_TOO_LARGE = "whole weights must add up to less than 2^63; pass them as floats"


def weight_array(weights: Iterable[Any]) -> Array:
    """An array of int64, of float64, or of objects for whole numbers beside inf.

    A float array cannot say which it means, so one with inf and whole numbers counts as whole.
    """
    if isinstance(weights, (Mapping, Set, str, bytes)):
        raise TypeError(
            f"weights must be numbers in the order of the edges, not a {type(weights).__name__}"
        )
    if not hasattr(weights, "__array__"):
        return _from_items(list(weights))
    array = np.asarray(weights)
    if array.ndim != 1:
        raise ValueError(f"weights must be flat, not of shape {array.shape}")
    if array.dtype.kind in "biu":
        if array.dtype.kind == "u" and array.size and array.max() >= 2**63:
            raise OverflowError(_TOO_LARGE)
        return array.astype(np.int64, copy=False)
    if array.dtype.kind != "f":
        return _from_items(array.tolist())
    array = array.astype(np.float64, copy=False)
    infinite = array == math.inf
    if infinite.any():
        finite = array[~infinite]
        if (np.abs(finite) <= 2**53).all() and (finite % 1 == 0).all() and finite.sum() <= 2**62:
            return exact_weights(array, whole=True)
    return array


def exact_weights(values: Array, whole: bool) -> Array:
    """Values from the extension, in the form that `weight_array` gives."""
    if not whole or values.dtype != np.float64:
        return values
    infinite = values == math.inf
    exact = np.where(infinite, 0, values).astype(np.int64)
    if infinite.any():
        exact = exact.astype(object)
        exact[infinite] = math.inf
    return exact


def _from_items(items: list[Any]) -> Array:
    kinds = set(map(type, items))
    for kind in kinds:
        if not issubclass(kind, (Real, Decimal, np.bool_)):
            index = next(i for i, item in enumerate(items) if type(item) is kind)
            raise ValueError(f"the weight of edge {index} is not a number: {items[index]!r}")
    real = {kind for kind in kinds if not (is_whole_type(kind) or kind in (bool, np.bool_))}
    if any(type(item) in real and item != math.inf for item in items):
        return np.array(items, dtype=np.float64)
    items = [math.inf if type(item) in real else int(item) for item in items]
    if any(item != math.inf and abs(item) >= 2**63 for item in items):
        raise OverflowError(_TOO_LARGE)
    return np.array(items, dtype=object if real else np.int64)


def core_graph(labels: Labels, ends: Indices, weights: Array) -> core.Graph:
    """The extension's graph, for weights as `weight_array` gives them."""
    if len(weights) != len(ends):
        raise ValueError(f"there are {len(ends)} edges but {len(weights)} weights")
    with labels.in_errors():
        if weights.dtype != np.float64:
            uncuttable = np.empty(0, dtype=np.int32)
            if weights.dtype == object:
                uncuttable = np.flatnonzero(weights == math.inf).astype(np.int32)
                weights = np.where(weights == math.inf, 0, weights).astype(np.int64)
            return core.whole_graph(len(labels), ends, weights, uncuttable)
        graph, rounded = core.real_graph(len(labels), ends, weights)
    if rounded.size:
        shown = ", ".join(f"edge {e} ({weights[e]:g})" for e in rounded[:5])
        more = f" and {rounded.size - 5} more" if rounded.size > 5 else ""
        warnings.warn(
            f"the weights span too many orders of magnitude, so the smallest were rounded: "
            f"{shown}{more}",
            RuntimeWarning,
            stacklevel=4,
        )
    return graph
