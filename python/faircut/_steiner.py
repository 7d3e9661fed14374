"""Short trees that join given terminals."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from faircut._core import steiner as core
from faircut._graph import Graph, as_graph
from faircut._results import Result
from faircut._run import check_choice, control
from faircut._types import Array, GraphLike, Indices, Label, Number, Progress, Raw


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SteinerTree(Result):
    """A tree that holds all the terminals, and whose leaves are terminals.

    Attributes
    ----------
    value : int or float
        Its length.
    edges : array of label pairs, of shape (k, 2)
    edge_ids : array of int
        The places of `edges` in the graph, rising.
    stats, problem : mapping
    """

    value: Number
    edges: Array
    edge_ids: Array

    @classmethod
    def _of(cls, g: Graph, raw: Raw, terminals: Indices, eps: float = 0) -> SteinerTree:
        return cls(
            value=raw["value"],
            edges=g._labels.take(g._ends[raw["edge_ids"]]),
            edge_ids=raw["edge_ids"],
            stats=raw["stats"],
            problem={
                "function": "steiner_tree",
                "terminals": g._labels.take(terminals),
                "eps": eps,
            },
        )

    def __repr__(self) -> str:
        return f"SteinerTree(value={self.value!r}, {len(self.edge_ids):,} edges)"


def terminal_numbers(g: Graph, terminals: Iterable[Label]) -> Indices:
    """Distinct and rising. Here a tuple is a collection, like any other."""
    given = list(terminals) if isinstance(terminals, tuple) else terminals
    return g._labels.group(given, "terminal")


def steiner_tree(
    g: GraphLike,
    terminals: Iterable[Label],
    *,
    local_search: bool = True,
    method: str = "auto",
    progress: Progress = None,
    threads: int | None = None,
) -> SteinerTree:
    """A tree that joins `terminals`, at most twice as long as the shortest.

    Weights are lengths. An edge of length `inf` is never used, and of parallel edges the shortest
    is. Fewer than two terminals need no edge.

    Parameters
    ----------
    g : Graph
    terminals : iterable of labels
    local_search : bool
        Shortens Mehlhorn's tree by exchanging key paths and inserting vertices.

    Raises
    ------
    ValueError
        For two terminals that no path joins.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([(0, 1, 5), (1, 2, 5), (0, 3, 3), (1, 3, 3), (2, 3, 3)])
    >>> fc.steiner_tree(g, [0, 1, 2], local_search=False).value
    10
    >>> fc.steiner_tree(g, [0, 1, 2]).edges.tolist()
    [[0, 3], [1, 3], [2, 3]]
    """
    g = as_graph(g)
    check_choice("method", method, ["auto"])
    numbers = terminal_numbers(g, terminals)
    with control(g, progress, threads) as run:
        raw = core.steiner_tree(g._core, numbers, bool(local_search), run)
    return SteinerTree._of(g, raw, numbers)
