"""A NetworkX graph on vertex numbers, so that results hold the user's own node objects."""

from collections.abc import Iterable
from itertools import chain, compress
from typing import Any

import networkx as nx
import numpy as np

from faircut._core.graph import real_graph
from faircut._flow import min_st_cut
from faircut._graph import Graph
from faircut._results import Cut
from faircut._types import Array, Label
from faircut._weights import weight_array


class Numbered:
    """Has one edge for each pair of distinct neighbours."""

    def __init__(self, graph: Any) -> None:
        self._graph = graph
        adjacency = dict(graph.adjacency())
        self.nodes = list(adjacency)
        self.number = dict(zip(self.nodes, range(len(self.nodes)), strict=True))
        self._rows = list(adjacency.values())
        heads = np.fromiter(map(self.number.__getitem__, chain.from_iterable(self._rows)), np.int32)
        degrees = np.fromiter(map(len, self._rows), np.int64)
        tails = np.repeat(np.arange(len(self.nodes), dtype=np.int32), degrees)
        self._forward = tails < heads
        self.ends = np.column_stack([tails[self._forward], heads[self._forward]])

    def data(self) -> Iterable[Any]:
        """Each edge's attributes, or in a multigraph those of each key."""
        both_ways = chain.from_iterable(row.values() for row in self._rows)
        return compress(both_ways, self._forward.tolist())

    def graph(self, weights: list[Any] | None = None) -> Graph:
        try:
            if weights is not None:
                self._refuse_rounding(weight_array(weights))
            return Graph(self.ends, weights, vertices=len(self.nodes))
        except (ValueError, OverflowError) as error:
            raise NotImplementedError(f"faircut does not take these weights: {error}") from None

    def _refuse_rounding(self, weights: Array) -> None:
        """Where `Graph` would only warn, NetworkX can give the right answer."""
        if weights.dtype == np.float64 and real_graph(len(self.nodes), self.ends, weights)[1].size:
            raise ValueError("they span too many orders of magnitude")

    def names(self, numbers: Array) -> list[Label]:
        return [self.nodes[number] for number in numbers.tolist()]

    def pairs(self, ends: Array) -> Iterable[tuple[Label, Label]]:
        return zip(self.names(ends[:, 0]), self.names(ends[:, 1]), strict=True)

    def sides(self, cut: Cut) -> tuple[list[Label], list[Label]]:
        """The nodes outside the cut's side, and those in it."""
        return self.names(np.delete(np.arange(len(self.nodes)), cut.side)), self.names(cut.side)

    def source_and_sink(self, source: Label, sink: Label) -> tuple[int, int]:
        for node in (source, sink):
            if node not in self._graph:
                raise nx.NetworkXError(f"node {node} not in graph")
        s, t = self.number[source], self.number[sink]
        if s == t:
            raise nx.NetworkXError("source and sink are the same node")
        return s, t

    def sink_cut(self, g: Graph, source: Label, sink: Label) -> Cut:
        """By its smallest sink side, since NetworkX gives the largest source side."""
        s, t = self.source_and_sink(source, sink)
        return min_st_cut(g, t, s)


def plain_numbers(values: list[Any]) -> list[Any]:
    """Declines fractions and decimals, which NetworkX keeps exact, and what is no number."""
    for kind in set(map(type, values)):
        if not issubclass(kind, (int, float, np.integer, np.floating)):
            raise NotImplementedError(f"faircut does not take weights of type {kind.__name__}")
    return values


def check_attribute(name: Any) -> None:
    if callable(name):
        raise NotImplementedError("faircut takes the name of an edge attribute, not a function")


def check_flow_func(flow_func: Any, options: dict[str, Any] | None = None) -> None:
    """NetworkX's own algorithms all give the same values and cuts, so any may be named."""
    flow = nx.algorithms.flow
    own = [flow.boykov_kolmogorov, flow.dinitz, flow.edmonds_karp, flow.preflow_push]
    if flow_func not in (None, flow.shortest_augmenting_path, *own):
        raise NotImplementedError("faircut cannot run a flow_func of your own")
    if options:
        raise NotImplementedError(f"faircut does not take {', '.join(options)}")
