"""The graph that every function takes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from faircut import _convert
from faircut._core.graph import Graph as CoreGraph
from faircut._directions import DirectionError
from faircut._labels import Labels, are_booleans, check_vertex_count, label_array, mask_error
from faircut._rows import split_rows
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
        A vertex is any hashable label. A missing weight is 1. A table's columns count by position.
    weights : array or iterable of numbers, optional
        Whole weights give exact `int` values, and floats give `float`. `inf` cannot be cut.
    vertices : int or sequence of labels, optional
        A number n means 0 to n - 1. The default is the labels that occur: sorted if they are whole
        numbers, and else in order of appearance.

    Raises
    ------
    ValueError
        For a negative or NaN weight, or an end that is not in `vertices`.
    TypeError
        For a mapping, or another library's graph: see `from_networkx` and its like.
    OverflowError
        If whole weights add up to 2**63 or more.

    Examples
    --------
    >>> import faircut as fc
    >>> fc.Graph([("a", "b", 2), ("b", "c")])
    Graph(3 vertices, 2 edges, whole weights)
    """

    __slots__ = ("__weakref__", "_core", "_edges", "_ends", "_labels", "_weights")

    def __init__(
        self,
        edges: Iterable[Any],
        weights: Iterable[Any] | None = None,
        *,
        vertices: int | Iterable[Label] | None = None,
    ) -> None:
        if weights is not None and isinstance(edges, (set, frozenset)):
            raise TypeError("a set of edges has no order for weights= to follow: use a list")
        flat, own_weights = split_rows(edges)
        if weights is not None and own_weights is not None:
            raise ValueError("weights are given twice: in the edges and as weights=")
        labels = _vertex_labels(vertices, flat)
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
        self._edges: Array | None = None
        self._weights = frozen(real_weights)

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
            The edge attribute to read. An edge without it weighs 1. A name that no edge has is
            refused, unless it is the default.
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

    @property
    def edges(self) -> Array:
        """The labels at the ends of each edge, of shape (m, 2)."""
        if self._edges is None:
            self._edges = frozen(self._labels.take(self._ends))
        return self._edges

    @property
    def weights(self) -> Array:
        """Each edge's weight: int64 or float64, or objects for inf beside numbers over 2**53."""
        if self._weights is None:
            self._weights = frozen(self._core.weights())
        return self._weights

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
    converter = _convert.converter_name(g)
    if converter is None:
        raise TypeError(
            "expected a faircut.Graph, a NetworkX or igraph graph, or a SciPy sparse matrix, "
            f"not {type(g).__name__}"
        )
    try:
        graph: Graph = getattr(Graph, converter)(g)
    except DirectionError as error:
        # The function that the user called has no `directed` of its own.
        raise DirectionError(
            f"convert the graph with Graph.{converter}(G, directed=...) first: {error}"
        ) from None
    return graph


def _vertex_labels(vertices: int | Iterable[Label] | None, ends: Array) -> Labels:
    if vertices is None:
        return Labels.occurring(ends)
    if isinstance(vertices, (bool, np.bool_)):
        raise TypeError(f"vertices must be a number or labels, not {vertices}")
    if isinstance(vertices, (int, np.integer)):
        check_vertex_count(int(vertices))
        return Labels(range(vertices))
    if isinstance(vertices, range):
        return Labels(vertices)
    named = label_array(vertices)
    if are_booleans(named) and ends.size and not are_booleans(ends):
        raise mask_error("vertices")
    return Labels(named)
