"""The graph that every function takes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from faircut import _convert
from faircut._core.graph import Graph as CoreGraph
from faircut._labels import Labels, check_vertex_count, label_array
from faircut._stored import Stored, frozen
from faircut._types import Array, GraphLike, Indices, Label
from faircut._weights import core_graph, exact_weights, weight_array


class Graph(Stored):
    """An undirected, immutable graph.

    Edge i stays edge i, and rows are never merged: parallel edges add up in a cut, a self-loop is
    in no cut, and an edge of weight 0 is listed in the cuts that it crosses.

    Parameters
    ----------
    edges : array of shape (m, 2) or (m, 3), or iterable of (u, v) or (u, v, w)
        A vertex is any hashable label. A missing weight is 1.
    weights : array or iterable of numbers, optional
        Whole weights give exact `int` values, and floats give `float`. `inf` cannot be cut.
    vertices : int or sequence of labels, optional
        A number n means 0 to n - 1. The default is the labels that occur: sorted if they are whole
        numbers, and else in order of appearance.

    Raises
    ------
    ValueError
        For a negative or NaN weight, or an end that is not in `vertices`.
    OverflowError
        If whole weights add up to 2**63 or more.

    Examples
    --------
    >>> import faircut as fc
    >>> fc.Graph([("a", "b", 2), ("b", "c")])
    Graph(3 vertices, 2 edges, whole weights)
    """

    def __init__(
        self,
        edges: Iterable[Any],
        weights: Iterable[Any] | None = None,
        *,
        vertices: int | Iterable[Label] | None = None,
    ) -> None:
        flat, own_weights = _split_rows(edges)
        if weights is not None and own_weights is not None:
            raise ValueError("weights are given twice: in the edges and as weights=")
        if vertices is None:
            labels = Labels.occurring(flat)
        elif isinstance(vertices, (int, np.integer)):
            check_vertex_count(int(vertices))
            labels = Labels(range(vertices))
        else:
            labels = Labels(vertices)
        given = own_weights if weights is None else weights
        self._fill(
            labels,
            labels.indices(flat).reshape(-1, 2),
            None if given is None else weight_array(given),
        )

    def _fill(self, labels: Labels, ends: Indices, weights: Array | None) -> None:
        if weights is None:
            weights = np.ones(len(ends), dtype=np.int64)
        core = core_graph(labels, ends, weights)
        # The extension's own copy of real weights may be rounded.
        self._hold(labels, core, weights.copy() if core.floating else None)

    def _hold(self, labels: Labels, core: CoreGraph, real_weights: Array | None) -> None:
        self._labels = labels
        self._core = core
        self._ends = frozen(core.ends())
        self._real_weights = frozen(real_weights)

    @classmethod
    def _of_core(cls, labels: Labels, core: CoreGraph) -> Graph:
        """From a graph with whole weights that the extension has built."""
        graph = cls.__new__(cls)
        graph._hold(labels, core, None)
        return graph

    @classmethod
    def _of(cls, labels: Labels, ends: Indices, weights: Array | None = None) -> Graph:
        """From vertex numbers, and weights as `weight_array` gives them."""
        graph = cls.__new__(cls)
        graph._fill(labels, ends, weights)
        return graph

    @classmethod
    def from_networkx(
        cls, G: Any, weight: str | None = "weight", *, directed: str | None = None
    ) -> Graph:
        """From a NetworkX graph or multigraph, in its order of nodes and edges.

        Parameters
        ----------
        weight : str or None
            The edge attribute to read. An edge without it weighs 1.
        directed : {"sum", "max", "min", "keep"}, optional
            Needed for a directed graph: folds the totals of the two directions into one edge, or
            keeps each arc as an edge.
        """
        return cls._of(*_convert.from_networkx(G, weight, directed))

    @classmethod
    def from_igraph(
        cls, G: Any, weight: str | None = "weight", *, directed: str | None = None
    ) -> Graph:
        """From an igraph graph. The labels are its vertex ids. Options: see `from_networkx`."""
        return cls._of(*_convert.from_igraph(G, weight, directed))

    @classmethod
    def from_scipy(cls, matrix: Any, *, directed: str | None = None) -> Graph:
        """From a square adjacency matrix. One that is not symmetric needs `directed`."""
        return cls._of(*_convert.from_scipy(matrix, directed))

    @classmethod
    def from_pandas(
        cls,
        frame: Any,
        source: Label = "source",
        target: Label = "target",
        weight: Label | None = "weight",
        *,
        directed: str | None = None,
    ) -> Graph:
        """From a table with a row for each edge. Column names match in any letter case.

        Rows are read as an edge list's are: pairs that all come in both directions with equal
        weight are one edge each, and a table where only some do needs `directed`.
        """
        return cls._of(*_convert.from_pandas(frame, source, target, weight, directed))

    @property
    def num_vertices(self) -> int:
        """The number of vertices."""
        return len(self._labels)

    @property
    def num_edges(self) -> int:
        """The number of edges."""
        return len(self._ends)

    @property
    def vertices(self) -> Array:
        """The labels: an array of int64 if they are whole numbers, and else of objects."""
        return self._labels.array

    @cached_property
    def edges(self) -> Array:
        """The labels at the ends of each edge, of shape (m, 2)."""
        return frozen(self._labels.take(self._ends))

    @cached_property
    def weights(self) -> Array:
        """Each edge's weight: int64 or float64, or objects for inf beside numbers over 2**53."""
        return frozen(self._core.weights()) if self._real_weights is None else self._real_weights

    def subgraph(self, vertices: Iterable[Label]) -> Graph:
        """The graph that `vertices` induce. Vertices and edges keep their labels and order."""
        inside = np.zeros(self.num_vertices, dtype=bool)
        inside[self._labels.indices(vertices)] = True
        kept = inside[self._ends[:, 0]] & inside[self._ends[:, 1]]
        number = (np.cumsum(inside) - 1).astype(np.int32)
        labels = Labels(self._labels.take(np.flatnonzero(inside)))
        return self._of(labels, number[self._ends[kept]], self._weights_of(kept))

    def to_networkx(self) -> Any:
        """As a `networkx.Graph` with "weight" attributes; a `MultiGraph` if edges are parallel."""
        return _convert.to_networkx(self.vertices, self._ends, self._weights_of(slice(None)))

    def _weights_of(self, edges: Array | slice) -> Array:
        """Some of the weights, still whole or still real."""
        return exact_weights(self.weights[edges], not self._core.floating)

    def __repr__(self) -> str:
        kind = "float" if self._core.floating else "whole"
        return f"Graph({self.num_vertices:,} vertices, {self.num_edges:,} edges, {kind} weights)"

    def _fields(self) -> dict[str, Any]:
        weights = self._weights_of(slice(None))
        return {"vertices": self._labels.compact, "ends": self._ends, "weights": weights}

    @classmethod
    def _from_fields(cls, fields: dict[str, Any]) -> Graph:
        return cls._of(Labels(fields["vertices"]), fields["ends"], fields["weights"])


def as_graph(g: GraphLike) -> Graph:
    """What every public function does first with its `g`."""
    if isinstance(g, Graph):
        return g
    packages = {kind.__module__.partition(".")[0] for kind in type(g).__mro__}
    if "networkx" in packages:
        return Graph.from_networkx(g)
    if "igraph" in packages:
        return Graph.from_igraph(g)
    if "scipy" in packages:
        return Graph.from_scipy(g)
    raise TypeError(
        "expected a faircut.Graph, a NetworkX or igraph graph, or a SciPy sparse matrix, "
        f"not {type(g).__name__}"
    )


def _split_rows(edges: Iterable[Any]) -> tuple[Array, Iterable[Any] | None]:
    """All the ends in one `label_array`, and the weights if the rows hold any."""
    if hasattr(edges, "__array__"):
        array = np.asarray(edges)
        if array.size and (array.ndim != 2 or array.shape[1] not in (2, 3)):
            raise ValueError(f"edges must have shape (m, 2) or (m, 3), not {array.shape}")
        array = array if array.size else np.empty((0, 2), dtype=np.int64)
        ends = array[:, :2].ravel()
        # Float weights in a third column make floats of whole labels.
        if ends.dtype.kind == "f" and (np.abs(ends) < 2**53).all() and (ends % 1 == 0).all():
            ends = ends.astype(np.int64)
        return label_array(ends), array[:, 2] if array.shape[1] == 3 else None
    labels: list[Label] = []
    weights = []
    weighted = False
    for index, row in enumerate(edges):
        items = () if isinstance(row, (str, bytes)) or not isinstance(row, Iterable) else tuple(row)
        if len(items) not in (2, 3):
            raise ValueError(f"edge {index} must be (u, v) or (u, v, weight), not {row!r}")
        labels += items[:2]
        weights.append(items[2] if len(items) == 3 else 1)
        weighted = weighted or len(items) == 3
    return label_array(labels), weights if weighted else None
