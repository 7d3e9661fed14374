"""All-pairs minimum cuts."""

from collections.abc import Iterable

import numpy as np

from faircut._core import cut_tree as core
from faircut._cut_tree import CutTree
from faircut._graph import as_graph
from faircut._run import check_choice, check_eps, control
from faircut._types import GraphLike, Label, Progress

_METHODS = {"auto": core.sink_set, "sink-set": core.sink_set}


def gomory_hu_tree(
    g: GraphLike,
    terminals: Iterable[Label] | None = None,
    *,
    eps: float = 0,
    method: str = "auto",
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
) -> CutTree:
    """The Gomory-Hu tree: a minimum cut for every pair of vertices, or of `terminals`.

    Examples
    --------
    >>> import faircut as fc
    >>> tree = fc.gomory_hu_tree(fc.Graph([(0, 1, 3), (1, 2, 1), (0, 2, 1)]))
    >>> tree.value(0, 1), tree.value(0, 2)
    (4, 2)
    """
    g = as_graph(g)
    check_choice("method", method, _METHODS)
    check_eps(eps, zero_allowed=True)
    if terminals is None:
        chosen = np.arange(g.num_vertices, dtype=np.int32)
    else:
        chosen = np.unique(g._labels.indices(terminals, "terminal"))
        if chosen.size == 0:
            raise ValueError("a cut tree needs at least one terminal")
    with control(g, progress, threads, seed) as run:
        raw = _METHODS[method](g._core, chosen, run)
    named = None if terminals is None else g._labels.take(chosen)
    return CutTree._of(g, raw, {"function": "gomory_hu_tree", "terminals": named, "eps": eps})
