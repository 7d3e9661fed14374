"""What the structures of `faircut.dynamic` share: a lock, and exact copies of rising lengths."""

import math
import operator
import threading
from decimal import Decimal
from numbers import Integral, Real
from typing import NoReturn

import numpy as np

from faircut._core import dynamic as core
from faircut._graph import Graph
from faircut._types import Array, Indices, Number


class Mutable:
    """One thread at a time is let into the extension's object."""

    def __init__(self) -> None:
        self._lock = threading.Lock()

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"a {type(self).__name__} cannot be pickled or copied: build a new one from its edges"
        )


def as_number(value: object, role: str) -> Number:
    """An int below 2**63 in size, or a float."""
    if isinstance(value, float):
        return float(value)
    if isinstance(value, (int, Integral)):
        if abs(whole := int(value)) >= 2**63:
            raise OverflowError(f"a whole {role} must be less than 2^63; pass it as a float")
        return whole
    if isinstance(value, (Real, Decimal)):
        return float(value)
    raise ValueError(f"the {role} is not a number: {value!r}")


def as_edge_id(edge_id: int, count: int) -> int:
    if not 0 <= (number := operator.index(edge_id)) < count:
        raise ValueError(f"edge {number} is unknown")
    return number


class RisingLengths(Mutable):
    """The extension decides in floats. Here whole lengths stay whole, until a float joins them."""

    _core: core.ShortestPaths | core.SteinerSubgraph

    def __init__(self, g: Graph) -> None:
        super().__init__()
        self._g = g
        self._whole = not g._core.floating
        self._infinite: Array = np.asarray(g.weights == math.inf)
        finite = np.where(self._infinite, 0, g.weights)
        self._finite: Array = finite.astype(np.int64 if self._whole else np.float64)
        self._total: Number = self._finite.sum().item()  # kept up only while they are whole

    def increase(self, edge_id: int, length: Number) -> None:
        """Gives an edge a new length, which is at least its present one. `inf` takes it out of use.

        Raises
        ------
        ValueError
            For an unknown edge, or a length that falls or is NaN. Nothing changes.
        OverflowError
            If whole lengths would add up to 2**63, or for a finite float above 1e290.
        """
        e = as_edge_id(edge_id, self._g.num_edges)
        length = as_number(length, "length")
        with self._lock:
            old = self._length(e)
            if not length >= old:
                u, v = self._g._labels.take(self._g._ends[e]).tolist()
                raise ValueError(
                    f"the length of edge {e} ({u!r}, {v!r}) cannot go from {old} to {length}: "
                    "it may only rise"
                )
            if old == math.inf:
                return
            kept = 0 if length == math.inf else length
            if self._whole and isinstance(kept, int) and self._total - old + kept >= 2**63:
                raise OverflowError("whole lengths must add up to less than 2^63; pass floats")
            self._core.increase(e, float(length))
            if self._whole and isinstance(kept, float):
                self._whole, self._finite = False, self._finite.astype(np.float64)
            self._finite[e], self._infinite[e] = kept, length == math.inf
            self._total += kept - old

    def length(self, edge_id: int) -> Number:
        """An edge's present length."""
        with self._lock:
            return self._length(as_edge_id(edge_id, self._g.num_edges))

    @property
    def graph(self) -> Graph:
        """A copy of the graph with the present lengths as its weights."""
        with self._lock:
            weights = self._finite.copy()
            if self._infinite.any():
                weights = weights.astype(object) if self._whole else weights
                weights[self._infinite] = math.inf
        return Graph._of(self._g._labels, self._g._ends, weights)

    def _length(self, e: int) -> Number:
        return math.inf if self._infinite[e] else self._sum(e)

    def _sum(self, edge_ids: Indices | int) -> Number:
        total: Number = self._finite[edge_ids].sum().item()
        return total
