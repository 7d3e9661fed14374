"""Global cuts, and the functions that count edges."""

import math
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

import faircut as fc
from faircut._networkx.numbered import Numbered, check_attribute, check_flow_func, plain_numbers
from faircut._types import Label, Number


def stoer_wagner(
    G: Any, weight: Any = "weight", heap: Any = None
) -> tuple[Number, tuple[list[Label], list[Label]]]:
    check_attribute(weight)
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    if not nx.is_connected(G):
        raise nx.NetworkXError("graph is not connected.")
    numbered = Numbered(G)
    weights = plain_numbers([data.get(weight, 1) for data in numbered.data()])
    if min(weights) < 0:
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    cut = fc.min_cut(numbered.graph(weights))
    larger, smaller = numbered.sides(cut)
    return cut.value, (smaller, larger)


def edge_connectivity(
    G: Any, s: Label = None, t: Label = None, flow_func: Any = None, cutoff: Number | None = None
) -> Number:
    numbered = _unweighted(G, s, t, flow_func)
    if s is None:
        if not nx.is_connected(G):
            return 0
        value = fc.min_cut(numbered.graph()).value if len(G) > 1 else 0
        return value if cutoff is None else min(cutoff, value)
    if cutoff is not None and flow_func not in (None, nx.algorithms.flow.edmonds_karp):
        raise NotImplementedError("how far a flow passes its cutoff depends on the flow_func")
    value = numbered.sink_cut(numbered.graph(), s, t).value
    # The default algorithm adds one path at a time until it reaches the cutoff.
    return value if cutoff is None or cutoff >= value else math.ceil(max(cutoff, 0))


def minimum_edge_cut(
    G: Any, s: Label = None, t: Label = None, flow_func: Any = None
) -> set[tuple[Label, Label]]:
    numbered = _unweighted(G, s, t, flow_func)
    if s is not None:
        cut = numbered.sink_cut(numbered.graph(), s, t)
    elif not nx.is_connected(G):
        raise nx.NetworkXError("Input graph is not connected")
    elif len(G) == 1:
        return set()
    else:
        cut = fc.min_cut(numbered.graph())
    # Each pair starts on the source's side, or without a source on the smaller side.
    turned = np.isin(cut.edges[:, :1], cut.side) == (s is not None)
    return set(numbered.pairs(np.where(turned, cut.edges[:, ::-1], cut.edges)))


def k_edge_components(G: Any, k: Number) -> Iterator[set[Label]]:
    if k < 1:
        raise ValueError("k cannot be less than 1")
    numbered = Numbered(G)
    parts = fc.gomory_hu_tree(numbered.graph()).components(k).parts if len(G) else []
    return (set(numbered.names(part)) for part in parts)


def _unweighted(graph: Any, source: Label, sink: Label, flow_func: Any) -> Numbered:
    if (source is None) != (sink is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    check_flow_func(flow_func)
    if graph.is_multigraph():
        raise NotImplementedError("NetworkX counts parallel edges in degrees but not in flows")
    return Numbered(graph)
