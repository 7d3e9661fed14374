"""The weakest cut of a graph, or of a set of terminals."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from faircut._core import fair
from faircut._core import local as local_core
from faircut._core import min_cut as core
from faircut._graph import as_graph
from faircut._methods import Method, choose
from faircut._results import Cut
from faircut._run import control
from faircut._types import GraphLike, Label, Progress

_METHODS = {
    "auto": Method(core.fastest),
    "contraction": Method(core.contraction),
    "isolating": Method(core.isolating, {"repetitions": 6, "repair": True}),
    "fair": Method(fair.min_cut, {"fair_method": ("residual", "almost-fair")}, approximate=True),
    "deterministic": Method(local_core.deterministic, {"phi": 0.1, "k": 2, "repair": True}),
    "local-flow": Method(local_core.local_flow, {"repair": True}),
}
_WITHOUT_TERMINALS = {"contraction", "local-flow"}


def min_cut(
    g: GraphLike,
    terminals: Iterable[Label] | None = None,
    *,
    eps: float = 0,
    method: str = "auto",
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
    **options: Any,
) -> Cut:
    """The minimum cut of `g`, or the least cut that has one of `terminals` on each side.

    Parameters
    ----------
    g : Graph
    terminals : iterable of labels, optional
    eps : float
        Allows a cut within 1 + eps of the least. Only "fair" makes use of it, and needs it.
    method : str
        "auto" is the fastest. The others run one paper's algorithm each: "contraction" (no
        terminals), "isolating", "deterministic", "local-flow" (simple unweighted graphs, no
        terminals) and "fair".
    **options
        The method's own, which its page of the manual lists. For "isolating", `repetitions=6` is
        the number of samples of each size, and `repair=False` leaves out the flows that make the
        answer certain. "deterministic" has `phi=0.1`, `k=2` and `repair`; "local-flow" has
        `repair`. For "fair", `fair_method` is "residual" or "almost-fair".

    Returns
    -------
    Cut
        Its `side` is the one with fewer vertices, or on a tie the one with the first vertex. The
        value is 0 if no path joins some two terminals.

    Raises
    ------
    ValueError
        For fewer than two vertices or terminals.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([("a", "b", 3), ("b", "c", 2), ("c", "d", 3), ("d", "e", 1)])
    >>> fc.min_cut(g).side.tolist()
    ['e']
    >>> fc.min_cut(g, ["a", "c", "d"]).value
    2
    """
    g = as_graph(g)
    solve, arguments = choose(_METHODS, method, eps, options)
    if terminals is None:
        chosen = np.arange(g.num_vertices, dtype=np.int32)
    elif method in _WITHOUT_TERMINALS:
        raise ValueError(f"method {method!r} takes no terminals")
    else:
        chosen = np.unique(g._labels.indices(terminals, "terminal"))
    with control(g, progress, threads, seed) as run:
        raw = solve(g._core, chosen, *arguments, run)
    named = None if terminals is None else g._labels.take(chosen)
    return Cut._of(g, raw, {"function": "min_cut", "terminals": named, "eps": eps})
