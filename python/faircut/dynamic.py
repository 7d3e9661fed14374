"""Structures that keep an answer up to date while the graph changes.

Any number of threads may call one structure: the calls take turns. A call that refuses its
arguments changes nothing. The structures cannot be pickled.
"""

import math
import operator
from collections.abc import Iterable, Mapping
from typing import Any

from faircut._core import dynamic as core
from faircut._graph import as_graph
from faircut._labels import check_vertex_count
from faircut._mutable import Mutable, RisingLengths, as_edge_id, as_number
from faircut._run import check_eps, control
from faircut._steiner import SteinerTree, terminal_numbers
from faircut._stored import FrozenMapping
from faircut._types import Array, GraphLike, Indices, Label, LabelOrLabels, Number

__all__ = ["ShortestPaths", "SpanningForest", "SteinerSubgraph"]


class SpanningForest(Mutable):
    """The minimum spanning forest of a graph whose edges come and go.

    An update takes O(log⁴ n) amortized time, by the algorithm of Holm, de Lichtenberg and Thorup.
    Of equal weights the earlier edge is the lighter, so the forest is unique.

    Parameters
    ----------
    n : int
        The vertices are 0 to n - 1.

    Examples
    --------
    >>> from faircut.dynamic import SpanningForest
    >>> forest = SpanningForest(3)
    >>> [forest.insert(*edge) for edge in [(0, 1, 1), (1, 2, 2), (0, 2, 5)]]
    [0, 1, 2]
    >>> forest.remove(1)
    >>> forest.weight, forest.edge_ids.tolist()
    (6, [0, 2])
    """

    def __init__(self, n: int) -> None:
        super().__init__()
        self._n = operator.index(n)
        check_vertex_count(self._n)
        self._core = core.SpanningForest(self._n)

    def insert(self, u: int, v: int, w: Number = 1) -> int:
        """Adds an edge of weight `w` ≥ 0, and returns its id: 0, 1, 2 and so on, never reused."""
        u, v, w = self._vertex(u), self._vertex(v), as_number(w, "weight")
        with self._lock:
            if isinstance(w, int):
                return self._core.insert_whole(u, v, w)
            return self._core.insert_real(u, v, w)

    def remove(self, id: int) -> None:
        """Takes an edge out. An id that is unknown or was removed is a `ValueError`."""
        with self._lock:
            self._core.remove(as_edge_id(id, 2**63))

    def connected(self, u: int, v: int) -> bool:
        """Whether a path joins the two."""
        with self._lock:
            return self._core.connected(self._vertex(u), self._vertex(v))

    @property
    def weight(self) -> Number:
        """The forest's weight: an exact `int` if all its edges are whole, and else a `float`."""
        with self._lock:
            return self._core.weight()

    @property
    def edge_ids(self) -> Array:
        """The forest's edges, rising."""
        with self._lock:
            return self._core.edge_ids()

    @property
    def num_vertices(self) -> int:
        """The number of vertices."""
        return self._n

    @property
    def num_edges(self) -> int:
        """The number of edges, in the forest or not."""
        with self._lock:
            return self._core.num_edges()

    @property
    def stats(self) -> Mapping[str, Any]:
        """The work of all updates so far."""
        with self._lock:
            return FrozenMapping(self._core.stats())

    def _vertex(self, v: int) -> int:
        if not 0 <= (number := operator.index(v)) < self._n:
            raise ValueError(f"vertex {number} is not in the graph")
        return number

    def __repr__(self) -> str:
        return (
            f"SpanningForest({self._n:,} vertices, {self.num_edges:,} edges, "
            f"weight={self.weight!r})"
        )


class ShortestPaths(RisingLengths):
    """Distances and paths from the nearest of `sources`, within 1+eps, while lengths rise.

    A query repairs only the vertices whose paths have become longer.

    Parameters
    ----------
    g : Graph
        Its weights are the first lengths. An edge of length `inf` cannot be used.
    sources : label, or list, set or array of labels
    eps : float
        From 0, which is exact, to 1.

    Examples
    --------
    >>> import faircut as fc
    >>> from faircut.dynamic import ShortestPaths
    >>> paths = ShortestPaths(fc.Graph([("a", "b", 1), ("b", "c", 1), ("a", "c", 3)]), ["a"], 0.1)
    >>> paths.distance("c"), paths.path("c").tolist()
    (2, ['a', 'b', 'c'])
    >>> paths.increase(0, 10)
    >>> paths.distance("c"), paths.path("b").tolist()
    (3, ['a', 'c', 'b'])
    """

    _core: core.ShortestPaths

    def __init__(self, g: GraphLike, sources: LabelOrLabels, eps: float = 0.1) -> None:
        super().__init__(g := as_graph(g))
        check_eps(eps, zero_allowed=True)
        self._eps = eps
        with control(g) as run:
            self._core = core.ShortestPaths(g._core, g._labels.group(sources, "source"), eps, run)

    def distance(self, v: Label) -> Number:
        """At least the length of `path(v)`, and at most 1+eps times the distance; or `inf`."""
        number = self._g._labels.index(v)
        with self._lock:
            distance = self._core.distance(number)
            return int(distance) if self._whole and distance < math.inf else distance

    def path(self, v: Label) -> Array:
        """The labels along a path from a source to `v`. If there is none, `ValueError`."""
        return self._g._labels.take(self._path(v)[0])

    def path_edge_ids(self, v: Label) -> Array:
        """The edges of `path(v)`, in its order."""
        return self._path(v)[1]

    @property
    def stats(self) -> Mapping[str, Any]:
        """The work of all updates so far."""
        with self._lock:
            return FrozenMapping(self._core.stats())

    def _path(self, v: Label) -> tuple[Indices, Indices]:
        number = self._g._labels.index(v)
        with self._lock, self._g._labels.in_errors():
            return self._core.path(number)

    def __repr__(self) -> str:
        return f"ShortestPaths({self._g.num_vertices:,} vertices, eps={self._eps!r})"


class SteinerSubgraph(RisingLengths):
    """A Steiner tree within 2+eps of the shortest, while lengths rise.

    Parameters
    ----------
    g : Graph
        Its weights are the first lengths. An edge of length `inf` cannot be used.
    terminals : iterable of labels
    eps : float
        From 0 to 1.

    Raises
    ------
    ValueError
        For two terminals that no path joins.

    Examples
    --------
    >>> import faircut as fc
    >>> from faircut.dynamic import SteinerSubgraph
    >>> steiner = SteinerSubgraph(fc.Graph([(0, 1, 1), (1, 2, 1), (0, 2, 3)]), [0, 2], 0.1)
    >>> steiner.tree()
    SteinerTree(value=2, 2 edges)
    >>> steiner.increase(0, 10)
    >>> steiner.tree().edges.tolist()
    [[0, 2]]
    >>> fc.verify(steiner.graph, steiner.tree())
    """

    _core: core.SteinerSubgraph

    def __init__(self, g: GraphLike, terminals: Iterable[Label], eps: float = 0.1) -> None:
        super().__init__(g := as_graph(g))
        check_eps(eps, zero_allowed=True)
        self._terminals, self._eps = terminal_numbers(g, terminals), eps
        with control(g) as run:
            self._core = core.SteinerSubgraph(g._core, self._terminals, eps, run)

    def tree(self) -> SteinerTree:
        """The tree for the present lengths. Its `stats` count the work of all updates so far.

        Raises
        ------
        ValueError
            If infinite lengths have parted the terminals.
        """
        with self._lock, self._g._labels.in_errors():
            raw = self._core.tree()
            raw["value"] = self._sum(raw["edge_ids"])
        return SteinerTree._of(self._g, raw, self._terminals, self._eps)

    def __repr__(self) -> str:
        return f"SteinerSubgraph({len(self._terminals):,} terminals, eps={self._eps!r})"
