"""All-pairs minimum cuts."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from faircut._core import cut_tree as core
from faircut._core import fair as fair_core
from faircut._core import guide as guide_core
from faircut._core import min_cut as min_cut_core
from faircut._cut_tree import CutTree
from faircut._graph import as_graph
from faircut._methods import Method, choose
from faircut._run import control
from faircut._types import GraphLike, Label, Progress

_METHODS = {
    "auto": Method(core.sink_set),
    "sink-set": Method(core.sink_set),
    "isolating": Method(min_cut_core.isolating_tree),
    "guide-trees": Method(guide_core.gomory_hu_tree, {"repair": True}),
    "fair": Method(
        fair_core.gomory_hu_tree, {"fair_method": ("residual", "almost-fair")}, approximate=True
    ),
}


def gomory_hu_tree(
    g: GraphLike,
    terminals: Iterable[Label] | None = None,
    *,
    eps: float = 0,
    method: str = "auto",
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
    **options: Any,
) -> CutTree:
    """The Gomory-Hu tree: a minimum cut for every pair of vertices, or of `terminals`.

    Parameters
    ----------
    g : Graph
    terminals : iterable of labels, optional
        The vertices that the tree spans. The cuts are still cuts of all of `g`.
    eps : float
        Each cut may weigh 1 + eps times the minimum. Only "fair" makes use of that.
    method : {"auto", "sink-set", "isolating", "guide-trees", "fair"}
        "auto" is "sink-set", which is far faster than the others. Those are the papers' methods.
    **options
        A method's own: see its page of the manual.

    Examples
    --------
    >>> import faircut as fc
    >>> tree = fc.gomory_hu_tree(fc.Graph([(0, 1, 3), (1, 2, 1), (0, 2, 1)]))
    >>> tree.value(0, 1), tree.value(0, 2)
    (4, 2)
    """
    g = as_graph(g)
    solve, arguments = choose(_METHODS, method, eps, options)
    if terminals is None:
        chosen = np.arange(g.num_vertices, dtype=np.int32)
    else:
        chosen = np.unique(g._labels.indices(terminals, "terminal"))
        if chosen.size == 0:
            raise ValueError("a cut tree needs at least one terminal")
    with control(g, progress, threads, seed) as run:
        raw = solve(g._core, chosen, *arguments, run)
    named = None if terminals is None else g._labels.take(chosen)
    return CutTree._of(g, raw, {"function": "gomory_hu_tree", "terminals": named, "eps": eps})
