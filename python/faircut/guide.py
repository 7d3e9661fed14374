"""The steps from a graph to single-source minimum cuts by guide trees.

They are those of Abboud, Krauthgamer, Li, Panigrahi, Saranurak and Trabelsi, "Breaking the Cubic
Barrier for All-Pairs Max-Flow". Here weights are capacities.
"""

import operator
from collections.abc import Iterable
from typing import Any, Protocol, runtime_checkable

import numpy as np

from faircut._core import guide as core
from faircut._graph import Graph, as_graph
from faircut._guide_results import GuideTrees, SingleSourceCuts, Sparsifier, SteinerPacking
from faircut._run import check_eps, control
from faircut._steiner import terminal_numbers
from faircut._threshold import CutThreshold, cut_threshold
from faircut._types import GraphLike, Indices, Label, Progress
from faircut._weights import weight_array

__all__ = [
    "CutThreshold",
    "GuideTrees",
    "SingleSourceCuts",
    "Sparsifier",
    "SteinerPacking",
    "cut_threshold",
    "guide_trees",
    "pack_steiner_trees",
    "single_source_min_cuts",
    "sparsify",
]


@runtime_checkable
class _HasEdges(Protocol):
    @property
    def edges(self) -> Iterable[Any]: ...


def sparsify(
    g: GraphLike,
    eps: float = 0.5,
    *,
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
) -> Sparsifier:
    """Benczúr and Karger's cut sparsifier, with O(n log n / eps²) edges on average.

    Each degree is within 1 ± eps of what it was, and each other cut is likely to be. Whole weights
    stay whole. Infinite edges are kept, and loops and edges of weight 0 are not.

    Examples
    --------
    >>> import faircut as fc
    >>> from faircut.guide import sparsify
    >>> sparse = sparsify(fc.Graph([(0, 1), (1, 2)] * 1000), eps=0.5).graph
    >>> sparse.num_edges < 200, 500 <= fc.min_st_cut(sparse, 0, 2).value <= 1500
    (True, True)
    """
    g = as_graph(g)
    check_eps(eps, zero_allowed=False)
    with control(g, progress, threads, seed) as run:
        raw = core.sparsify(g._core, eps, run)
    weights = raw["weights"] if g._core.floating else weight_array(raw["weights"])
    return Sparsifier(
        graph=Graph._of(g._labels, g._ends[raw["edge_ids"]], weights),
        edge_ids=raw["edge_ids"],
        stats=raw["stats"],
        problem={"function": "sparsify", "eps": eps},
    )


def pack_steiner_trees(
    g: GraphLike,
    terminals: Iterable[Label],
    eps: float = 0.1,
    *,
    progress: Progress = None,
    threads: int | None = None,
) -> SteinerPacking:
    """A fractional packing of Steiner trees, worth at least λ(terminals) / (4 + eps).

    Parameters
    ----------
    g : Graph
    terminals : iterable of labels
    eps : float
        From 0.01 to 1. The value is at least `upper_bound` / (2 + eps/2).

    Raises
    ------
    ValueError
        For fewer than two terminals, two that no path of positive weights joins, or terminals that
        infinite edges all join.

    Examples
    --------
    >>> import faircut as fc
    >>> from faircut.guide import pack_steiner_trees
    >>> pack_steiner_trees(fc.Graph([(0, 1, 6), (1, 2, 4)]), [0, 2])
    SteinerPacking(value=4, 1 trees)
    """
    g = as_graph(g)
    check_eps(eps, zero_allowed=False)
    numbers = terminal_numbers(g, terminals)
    with control(g, progress, threads) as run:
        raw = core.pack_steiner_trees(g._core, numbers, eps, run)
    problem = {"function": "pack_steiner_trees", "terminals": g._labels.take(numbers), "eps": eps}
    return SteinerPacking(**raw, edges=g._labels.take(g._ends[raw["edge_ids"]]), problem=problem)


def guide_trees(
    g: GraphLike,
    terminals: Iterable[Label],
    *,
    count: int = 16,
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
) -> GuideTrees:
    """Up to `count` Steiner trees, drawn from a packing.

    For each cut of at most 1.1 λ(terminals) that parts the terminals, it is likely that one of the
    trees crosses it at most four times.

    Raises
    ------
    ValueError
        For fewer than two terminals, or two that no path of positive weights joins.

    Examples
    --------
    >>> import faircut as fc
    >>> from faircut.guide import guide_trees
    >>> guide_trees(fc.Graph([(0, 1), (1, 2), (2, 3)]), [0, 2]).trees[0].tolist()
    [[0, 1], [1, 2]]
    """
    g = as_graph(g)
    numbers = terminal_numbers(g, terminals)
    with control(g, progress, threads, seed) as run:
        raw = core.guide_trees(g._core, numbers, _clamped(count), run)
    problem = {"function": "guide_trees", "terminals": g._labels.take(numbers)}
    return GuideTrees(**raw, edges=g._labels.take(g._ends[raw["edge_ids"]]), problem=problem)


def single_source_min_cuts(
    g: GraphLike,
    source: Label,
    terminals: Iterable[Label] | None = None,
    *,
    tree: Iterable[Any] | _HasEdges | None = None,
    k: int = 4,
    repair: bool = True,
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
) -> SingleSourceCuts:
    """The value of the minimum cut between `source` and each terminal.

    Parameters
    ----------
    g : Graph
    source : label
    terminals : iterable of labels, optional
        By default all the vertices of `tree`, or else of `g`.
    tree : label pairs, or a graph or result with such `edges`, optional
        A guide tree, whose edges need not be in `g`. Each value is then that of some cut, and is
        the minimum if a minimum cut crosses at most `k` edges of this tree.
    k : int
        From 1 to 32. Read only with `tree`.
    repair : bool
        Checks each value by a flow. Without that a value may be wrong. Read only without `tree`.

    Examples
    --------
    >>> import faircut as fc
    >>> from faircut.guide import single_source_min_cuts
    >>> cuts = single_source_min_cuts(fc.Graph([(0, 1, 3), (1, 2, 1), (0, 2, 1)]), 0)
    >>> cuts.terminals.tolist(), cuts.values.tolist(), cuts.value(1)
    ([1, 2], [4, 2], 4)
    """
    g = as_graph(g)
    start = g._labels.index(source, "source")
    ends = None if tree is None else _tree_ends(g, tree)
    if terminals is not None:
        numbers = terminal_numbers(g, terminals)
    else:
        numbers = np.arange(g.num_vertices, dtype=np.int32) if ends is None else ends.ravel()
    with control(g, progress, threads, seed) as run:
        if ends is None:
            raw = core.cuts_by_buckets(g._core, start, numbers, bool(repair), run)
        else:
            raw = core.cuts_by_tree(g._core, start, numbers, ends, _clamped(k), run)
    named = g._labels.take(raw["terminals"])
    problem = {
        "function": "single_source_min_cuts",
        "source": g._labels.label(start),
        "terminals": named,
        "tree": None if ends is None else g._labels.take(ends),
    }
    return SingleSourceCuts(
        terminals=named, values=raw["values"], stats=raw["stats"], problem=problem
    )


def _tree_ends(g: Graph, tree: Iterable[Any] | _HasEdges) -> Indices:
    edges = Graph(tree.edges if isinstance(tree, _HasEdges) else tree).edges
    return g._labels.indices(edges.ravel(), "the guide tree's vertex").reshape(-1, 2)


def _clamped(number: int) -> int:
    """Into 32 bits, where the extension checks its range."""
    return min(max(operator.index(number), 0), 2**31 - 1)
