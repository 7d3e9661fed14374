"""The vertices that a light cut parts from a source."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from faircut._core import min_cut as core
from faircut._graph import as_graph
from faircut._methods import checked_option
from faircut._results import Result
from faircut._run import control
from faircut._types import Array, GraphLike, Label, Number, Progress


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CutThreshold(Result):
    """The vertices whose minimum cut from a source is at most a threshold.

    Attributes
    ----------
    vertices : array of labels
        In the order of the graph's vertices.
    stats, problem : mapping
    """

    vertices: Array

    def __repr__(self) -> str:
        return f"CutThreshold({len(self.vertices):,} vertices)"


def threshold_array(thresholds: Iterable[Any]) -> Array:
    """An array of int64 if they are all whole, so that none is rounded, and else of float64."""
    items = list(thresholds)
    kinds = set(map(type, items))
    for kind in kinds:
        if not issubclass(kind, Real):
            raise TypeError(f"a threshold must be a number, not {kind.__name__}")
    if all(issubclass(kind, Integral) for kind in kinds) and max(map(abs, items)) < 2**63:
        return np.array(items, dtype=np.int64)
    if any(map(math.isnan, items)):
        raise ValueError("a threshold is NaN")
    return np.array(items, dtype=np.float64)


def cut_threshold(
    g: GraphLike,
    source: Label,
    threshold: Number,
    *,
    patience: int = 4,
    repair: bool = True,
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
) -> CutThreshold:
    """The vertices v with λ(source, v) <= threshold, by isolating cuts of random samples.

    Parameters
    ----------
    g : Graph
    source : label
    threshold : number
    patience : int
        The sampling ends after this many steps in a row that find nothing.
    repair : bool
        Bounded flows then decide the vertices that are left. Without them some may be missed.

    Examples
    --------
    >>> import faircut as fc
    >>> from faircut.guide import cut_threshold
    >>> cut_threshold(fc.Graph([(0, 1, 3), (1, 2, 1), (2, 3, 5)]), 0, 2).vertices.tolist()
    [2, 3]
    """
    g = as_graph(g)
    most = threshold_array([threshold])
    options = checked_option("patience", patience, 0), checked_option("repair", repair, True)
    with control(g, progress, threads, seed) as run:
        found, stats = core.cut_threshold(
            g._core, g._labels.index(source, "source"), most, *options, run
        )
    problem = {"function": "cut_threshold", "source": source, "threshold": most.item()}
    return CutThreshold(vertices=g._labels.take(found), stats=stats, problem=problem)
