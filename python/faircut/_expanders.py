"""Expander decomposition."""

from typing import Any

import numpy as np

from faircut._amounts import Amounts, amount_of_each
from faircut._core import fair as fair_core
from faircut._core import local as core
from faircut._graph import as_graph
from faircut._methods import Method, choose
from faircut._results import Partition
from faircut._run import control, real_number
from faircut._types import GraphLike, Progress

_METHODS = {
    "auto": Method(core.expander_decomposition),
    "unit-flow": Method(core.expander_decomposition),
    "fair": Method(fair_core.expander_decomposition, {"fair_method": ("residual", "almost-fair")}),
}


def expander_decomposition(
    g: GraphLike,
    phi: float,
    *,
    demands: Amounts | None = None,
    method: str = "auto",
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
    **options: Any,
) -> Partition:
    """Connected parts that are likely to have no cut below `phi`, with little weight between them.

    A cut's conductance is its weight over the volume of its side with less. A vertex's volume is
    its degree in `g`, also inside its part. The weight between parts is at most 1.5 phi log2(n) of
    the volume. That a part has no cut below `phi` is certain if it has at most 16 vertices, and
    else likely. A connected graph with no cut of conductance up to 2 phi comes back whole.

    Parameters
    ----------
    g : Graph
        An infinite edge stays inside a part, and adds to no degree.
    phi : float
        Above 0, and at most 1 unless there are demands.
    demands : mapping or Series from label to number, or a number for each of `g.vertices`, optional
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
    g, phi = as_graph(g), real_number("phi", phi)
    solve, arguments = choose(_METHODS, method, 0, options)
    given = None if demands is None else amount_of_each(g._labels, demands, "demand")
    with control(g, progress, threads, seed) as run:
        raw = solve(g._core, phi, np.empty(0) if given is None else given, *arguments, run)
    problem = {"function": "expander_decomposition", "phi": phi, "demands": given}
    return Partition._of(g, raw, problem)
