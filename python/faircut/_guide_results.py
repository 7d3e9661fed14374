"""The results of `faircut.guide`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from faircut._graph import Graph
from faircut._labels import Labels, plain
from faircut._results import Result
from faircut._types import Array, Label, Number


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Sparsifier(Result):
    """A reweighted subgraph with nearly the same cuts.

    Attributes
    ----------
    graph : Graph
        On the same vertices.
    edge_ids : array of int
        What each of its edges is in the whole graph, rising.
    stats, problem : mapping
    """

    graph: Graph
    edge_ids: Array

    def __repr__(self) -> str:
        return f"Sparsifier({len(self.edge_ids):,} edges, eps={self.problem['eps']!r})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class GuideTrees(Result):
    """Distinct Steiner trees.

    Attributes
    ----------
    edges : array of label pairs, of shape (k, 2)
        Those of all the trees, one tree after another.
    edge_ids : array of int
        The places of `edges` in the graph.
    offsets : array of int
        Tree i has the edges from `offsets[i]` up to `offsets[i + 1]`.
    stats, problem : mapping
    """

    edges: Array
    edge_ids: Array
    offsets: Array

    @property
    def trees(self) -> list[Array]:
        """Each tree's edges, as label pairs."""
        return np.split(self.edges, self.offsets[1:-1])

    @property
    def tree_edge_ids(self) -> list[Array]:
        """Each tree's edge ids, rising."""
        return np.split(self.edge_ids, self.offsets[1:-1])

    def __repr__(self) -> str:
        return f"GuideTrees({len(self.offsets) - 1:,} trees)"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SteinerPacking(GuideTrees):
    """Trees as in `GuideTrees`, whose values add up to at most the weight of any shared edge.

    Attributes
    ----------
    value : float
        The sum of `values`.
    values : array of float
        One for each tree.
    upper_bound : float
        No packing is worth more.
    """

    value: float
    values: Array
    upper_bound: float

    def __repr__(self) -> str:
        return f"SteinerPacking(value={self.value:.6g}, {len(self.values):,} trees)"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SingleSourceCuts(Result):
    """The weights of cuts between one source and each terminal.

    Attributes
    ----------
    terminals : array of labels
        In the order of the graph's vertices, without the source.
    values : array
        One for each terminal.
    stats, problem : mapping
    """

    terminals: Array
    values: Array

    def value(self, terminal: Label) -> Number:
        """One terminal's value."""
        value: Number = plain(self.values[self._places.index(terminal, "terminal")])
        return value

    @cached_property
    def _places(self) -> Labels:
        return Labels(self.terminals)

    def __repr__(self) -> str:
        return f"SingleSourceCuts({len(self.terminals):,} terminals)"
