"""Expander decomposition."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from faircut._core import fair as fair_core
from faircut._core import local as core
from faircut._graph import Graph, as_graph
from faircut._methods import Method, checked_option, choose
from faircut._results import Partition
from faircut._run import control
from faircut._types import Array, GraphLike, Label, Progress

_METHODS = {
    "auto": Method(core.expander_decomposition),
    "unit-flow": Method(core.expander_decomposition),
    "fair": Method(fair_core.expander_decomposition, {"fair_method": ("residual", "almost-fair")}),
}


def expander_decomposition(
    g: GraphLike,
    phi: float,
    *,
    demands: Mapping[Label, float] | Iterable[float] | None = None,
    method: str = "auto",
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
    **options: Any,
) -> Partition:
    """Connected parts with no cut of conductance below `phi`, and little weight between them.

    A cut's conductance is its weight over the volume of its side with less. A vertex's volume is
    its degree in `g`, also inside its part. The weight between parts is at most 1.5 phi log2(n) of
    the volume. That a part has no cut below `phi` is certain if it has at most 16 vertices, and
    else likely. A graph with no cut of conductance up to 2 phi comes back whole.

    Parameters
    ----------
    g : Graph
        An infinite edge stays inside a part, and adds to no degree.
    phi : float
        Above 0, and at most 1 unless there are demands.
    demands : mapping from label to number, or a number for each of `g.vertices`, optional
        Volumes, in place of degrees. A label that is left out has 0.
    method : {"auto", "unit-flow", "fair"}
        The flow routine of cut-matching and trimming.
    **options
        For "fair": `fair_method="residual"` or `"almost-fair"`.

    Examples
    --------
    >>> import faircut as fc
    >>> triangles = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]
    >>> found = fc.expander_decomposition(fc.Graph([*triangles, (2, 3)]), 0.2)
    >>> [part.tolist() for part in found.parts], found.value
    ([[0, 1, 2], [3, 4, 5]], 1)
    """
    g, phi = as_graph(g), checked_option("phi", phi, 0.0)
    solve, arguments = choose(_METHODS, method, 0, options)
    given = None if demands is None else amount_of_each(g, demands, "demand")
    with control(g, progress, threads, seed) as run:
        raw = solve(g._core, phi, np.empty(0) if given is None else given, *arguments, run)
    problem = {"function": "expander_decomposition", "phi": phi, "demands": given}
    return Partition._of(g, raw, problem)


def amount_of_each(g: Graph, amounts: Mapping[Label, float] | Iterable[float], role: str) -> Array:
    """A new array with a number for each vertex."""
    if isinstance(amounts, Mapping):
        each = np.zeros(g.num_vertices)
        each[g._labels.indices(list(amounts), f"{role} vertex")] = list(amounts.values())
        return each
    each = np.array(amounts if hasattr(amounts, "__array__") else list(amounts), dtype=np.float64)
    if each.shape != (g.num_vertices,):
        raise ValueError(
            f"each of the {g.num_vertices:,} vertices needs one {role}, not shape {each.shape}"
        )
    return each
