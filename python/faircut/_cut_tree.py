"""The Gomory-Hu tree as a result, with its queries."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from faircut import _convert
from faircut._core import graph as core
from faircut._core.cut_tree import TreeIndex
from faircut._graph import Graph
from faircut._labels import Labels, plain
from faircut._results import NEEDS_GRAPH, Cut, Partition, Result
from faircut._types import Array, Indices, Label, Number, Raw
from faircut._weights import exact_weights


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CutTree(Result):
    """A Gomory-Hu tree: removing the lightest edge between two vertices leaves their minimum cut.

    Attributes
    ----------
    vertices : array of labels
        The terminals: all the graph's vertices, unless some were named.
    edges : array of label pairs, of shape (k, 2)
    weights : array
    assignment : array of labels
        The terminal that each of `graph_vertices` stays with, in every cut.
    graph : Graph or None
        None for a tree that was saved alone. Its cuts then have no `edges`.
    graph_vertices : array of labels
    whole : bool
        Whether finite values are `int`.
    stats, problem : mapping
    """

    vertices: Array
    edges: Array
    weights: Array
    assignment: Array
    graph: Graph | None
    graph_vertices: Array
    whole: bool

    @classmethod
    def _of(cls, g: Graph, raw: Raw, problem: Mapping[str, Any]) -> CutTree:
        return cls._of_arrays(g._labels, raw, not g._core.floating, problem, g)

    @classmethod
    def _of_arrays(
        cls, labels: Labels, raw: Raw, whole: bool, problem: Mapping[str, Any], g: Graph | None
    ) -> CutTree:
        """`raw` has "edges" and "assignment" as numbers of `labels`, "weights" and "stats"."""
        terminals = raw["assignment"] == np.arange(len(labels), dtype=np.int32)
        everyone = terminals.all()
        return cls(
            vertices=labels.array if everyone else labels.array[terminals],
            edges=labels.take(raw["edges"]),
            weights=raw["weights"],
            assignment=labels.array if everyone else labels.take(raw["assignment"]),
            graph=g,
            graph_vertices=labels.array,
            whole=whole,
            stats=raw["stats"],
            problem=problem,
        )

    def value(self, u: Label, v: Label) -> Number:
        """The value of a minimum cut between `u` and `v`, in logarithmic time."""
        return self._weight(self._lightest_edge(self._labels.index(u), self._labels.index(v)))

    def values(self, us: Iterable[Label], vs: Iterable[Label]) -> Array:
        """The value for each pair `us[i]`, `vs[i]`."""
        firsts, seconds = self._labels.indices(us), self._labels.indices(vs)
        if len(firsts) != len(seconds):
            raise ValueError(f"us and vs differ in length: {len(firsts)} and {len(seconds)}")
        with self._labels.in_errors():
            return self.weights[self._index.lightest_edges(firsts, seconds)]

    def cut(self, u: Label, v: Label) -> Cut:
        """A minimum cut between `u` and `v`, by the side that holds `u`."""
        ends = np.array([self._labels.index(u), self._labels.index(v)])
        edge = self._lightest_edge(*ends)
        source, sink = self._labels.take(ends[:1]), self._labels.take(ends[1:])
        problem = {"function": "CutTree.cut", "source": source, "sink": sink}
        return self._cut(self._index.side(edge, ends[0]), edge, problem)

    def min_cut(self) -> Cut:
        """The least cut between any two of `vertices`, by its side with fewer vertices."""
        side = self._index.lightest_side()
        problem = {"function": "min_cut", "terminals": self.problem["terminals"]}
        return self._cut(side, int(self.weights.argmin()), problem)

    def components(self, k: Number) -> Partition:
        """The classes of vertices that are at least `k`-connected. Non-terminals get part -1."""
        membership = self._membership(k)
        problem = {**self.problem, "function": "CutTree.components", "k": plain(k)}
        stats = {"method": self.stats["method"]}
        if self.graph is not None:
            raw = core.make_partition(self.graph._core, membership)
            return Partition._of(self.graph, {**raw, "stats": stats}, problem)
        return Partition(
            vertices=self.graph_vertices,
            membership=membership,
            value=NEEDS_GRAPH,
            edges=NEEDS_GRAPH,
            edge_ids=NEEDS_GRAPH,
            stats=stats,
            problem=problem,
        )

    def to_networkx(self) -> Any:
        """As a `networkx.Graph` with "weight" attributes."""
        ends = Labels(self.vertices).indices(self.edges.ravel()).reshape(-1, 2)
        return _convert.to_networkx(self.vertices, ends, exact_weights(self.weights, self.whole))

    def __repr__(self) -> str:
        span = ""
        if len(self.weights):
            low, high = self._weight(self.weights.argmin()), self._weight(self.weights.argmax())
            span = f", values from {low!r} to {high!r}"
        return f"CutTree({len(self.vertices):,} vertices{span})"

    @cached_property
    def _labels(self) -> Labels:
        return Labels(self.graph_vertices) if self.graph is None else self.graph._labels

    @cached_property
    def _ends(self) -> Indices:
        return self._labels.indices(self.edges.ravel()).reshape(-1, 2)

    @cached_property
    def _index(self) -> TreeIndex:
        heaviest_first = np.argsort(-self.weights, kind="stable")
        return TreeIndex(self._ends, heaviest_first, self._labels.indices(self.assignment))

    def _membership(self, k: Number) -> Indices:
        if k != k:
            raise ValueError("k must be a number, not NaN")
        # An int64 that is compared with a float would be rounded first.
        least = math.ceil(k) if self.whole and math.isfinite(k) else k
        return self._index.parts(int(np.count_nonzero(self.weights >= least)))

    def _lightest_edge(self, u: int, v: int) -> int:
        with self._labels.in_errors():
            return self._index.lightest_edge(u, v)

    def _weight(self, edge: int | np.intp) -> Number:
        weight: Number = plain(self.weights[edge])
        return int(weight) if self.whole and weight != math.inf else weight

    def _cut(self, inside: Array, edge: int, problem: dict[str, Any]) -> Cut:
        side = np.flatnonzero(inside).astype(np.int32)
        problem["eps"] = self.problem["eps"]
        stats = {"method": self.stats["method"]}
        if self.graph is not None:
            raw = core.make_cut(self.graph._core, side)
            return Cut._of(self.graph, {**raw, "stats": stats}, problem)
        return Cut(
            value=self._weight(edge),
            side=self._labels.take(side),
            edges=NEEDS_GRAPH,
            edge_ids=NEEDS_GRAPH,
            stats=stats,
            problem=problem,
        )
