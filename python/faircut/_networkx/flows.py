"""The functions that read capacities. A missing capacity is infinite."""

import math
from typing import Any

import networkx as nx

import faircut as fc
from faircut._networkx.numbered import Numbered, check_attribute, check_flow_func, plain_numbers
from faircut._types import Label, Number

_UNBOUNDED = "Infinite capacity path, flow unbounded above."


def maximum_flow(
    flowG: Any,
    _s: Label,
    _t: Label,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Number, dict[Label, dict[Label, Number]]]:
    numbered, g = _network(flowG, capacity, flow_func, kwargs)
    s, t = numbered.source_and_sink(_s, _t)
    try:
        result = fc.max_flow(g, s, t)
    except ValueError:
        _bounded(fc.min_st_cut(g, s, t).value)
        raise
    flows: dict[Label, dict[Label, Number]] = {
        u: dict.fromkeys(neighbours, 0) for u, neighbours in flowG.adjacency()
    }
    used = result.flow != 0
    amounts = result.flow[used].tolist()
    for (u, v), amount in zip(numbered.pairs(numbered.ends[used]), amounts, strict=True):
        if amount > 0:
            flows[u][v] = amount
        else:
            flows[v][u] = -amount
    return result.value, flows


def minimum_cut(
    flowG: Any,
    _s: Label,
    _t: Label,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Number, tuple[set[Label], set[Label]]]:
    numbered, g = _network(flowG, capacity, flow_func, kwargs)
    cut = numbered.sink_cut(g, _s, _t)
    with_source, with_sink = numbered.sides(cut)
    return _bounded(cut.value), (set(with_source), set(with_sink))


def minimum_cut_value(
    flowG: Any,
    _s: Label,
    _t: Label,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> Number:
    numbered, g = _network(flowG, capacity, flow_func, kwargs)
    return _bounded(numbered.sink_cut(g, _s, _t).value)


maximum_flow_value = minimum_cut_value


def gomory_hu_tree(G: Any, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    numbered, g = _network(G, capacity, flow_func, {})
    _bounded(g.weights.max(initial=0))
    tree = fc.gomory_hu_tree(g)
    result = nx.Graph()
    result.add_nodes_from(G)
    rows = zip(numbered.pairs(tree.edges), tree.weights.tolist(), strict=True)
    result.add_weighted_edges_from((u, v, weight) for (u, v), weight in rows)
    return result


def _network(
    graph: Any, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> tuple[Numbered, fc.Graph]:
    check_flow_func(flow_func, options)
    check_attribute(capacity)
    if graph.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    numbered = Numbered(graph)
    given = plain_numbers([data.get(capacity, math.inf) for data in numbered.data()])
    # NetworkX leaves out an edge whose capacity is negative or NaN.
    return numbered, numbered.graph([c if c >= 0 else 0 for c in given])


def _bounded(value: Number) -> Number:
    if value == math.inf:
        raise nx.NetworkXUnbounded(_UNBOUNDED)
    return value
