"""Demands and supplies: a number for each vertex, given by label or in order."""

from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np

from faircut._labels import Labels
from faircut._types import Array, Indices, Label

Amounts: TypeAlias = Mapping[Label, float] | Iterable[float]


def amount_of_each(labels: Labels, amounts: Amounts, role: str) -> Array:
    """A new array with a number for each vertex. A label that is left out has 0."""
    if not _is_by_label(amounts):
        return numbers_in_order(amounts, len(labels), role, "vertices")
    vertices, given = amounts_given(labels, amounts, role)
    each = np.zeros(len(labels))
    each[vertices] = given
    return each


def amounts_given(labels: Labels, amounts: Amounts, role: str) -> tuple[Indices, Array]:
    """Vertices and their amounts. Those given by label cost no pass over the other vertices."""
    if not _is_by_label(amounts):
        each = amount_of_each(labels, amounts, role)
        return np.flatnonzero(each).astype(np.int32), each[each != 0]
    by_label: Any = amounts
    pairs = list(by_label.items())
    vertices = labels.indices([label for label, _ in pairs], f"{role} vertex")
    distinct, counts = np.unique(vertices, return_counts=True)
    if len(distinct) < len(vertices):
        twice = labels.label(distinct[counts.argmax()])
        raise ValueError(f"the {role} of {twice!r} is given twice")
    return vertices, numbers_in_order([x for _, x in pairs], len(pairs), role, "labels")


def numbers_in_order(numbers: Amounts, count: int, role: str, owners: str) -> Array:
    """A new array of floats, with one for each of `count` owners."""
    if isinstance(numbers, (Set, Mapping, str)) or not isinstance(numbers, Iterable):
        kind = type(numbers).__name__
        raise TypeError(f"each of the {owners} needs one {role}, in order, not type {kind}")
    each = np.array(numbers if hasattr(numbers, "__array__") else list(numbers), dtype=np.float64)
    if each.shape != (count,):
        raise ValueError(f"each of the {count:,} {owners} needs one {role}, not shape {each.shape}")
    return each


def _is_by_label(amounts: Amounts) -> bool:
    return hasattr(amounts, "items")  # a pandas Series is no Mapping
