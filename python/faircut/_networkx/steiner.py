"""Steiner trees. A missing weight is 1."""

from collections.abc import Iterable
from typing import Any

import networkx as nx

import faircut as fc
from faircut._networkx.numbered import Numbered, check_attribute, plain_numbers
from faircut._types import Label


def steiner_tree(
    G: Any, terminal_nodes: Iterable[Label], weight: Any = "weight", method: str | None = None
) -> Any:
    if method == "kou":
        raise NotImplementedError("faircut does not have Kou's algorithm")
    if method not in (None, "mehlhorn"):
        raise ValueError(f"{method} is not a valid choice for an algorithm.")
    check_attribute(weight)
    numbered = Numbered(G)
    terminals = _terminal_numbers(numbered, terminal_nodes)
    data = list(numbered.data())
    if G.is_multigraph():
        keys = [_shortest_key(parallel, weight) for parallel in data]
        data = [parallel[key] for parallel, key in zip(data, keys, strict=True)]
    g = numbered.graph(plain_numbers([attributes.get(weight, 1) for attributes in data]))
    try:
        tree = fc.steiner_tree(g, terminals, local_search=method is None)
    except ValueError:
        raise NotImplementedError("no path joins some two terminals") from None
    pairs = numbered.pairs(tree.edges)
    if not G.is_multigraph():
        return G.edge_subgraph(pairs)
    return G.edge_subgraph((*pair, keys[e]) for pair, e in zip(pairs, tree.edge_ids, strict=True))


def _terminal_numbers(numbered: Numbered, terminals: Iterable[Label]) -> list[int]:
    try:
        numbers = [numbered.number[node] for node in terminals]
    except KeyError as error:
        raise nx.NodeNotFound(f"Node {error.args[0]} not found in graph") from None
    if not numbers:
        raise ValueError("sources must not be empty")
    return numbers


def _shortest_key(parallel: Any, weight: Any) -> Any:
    lengths = plain_numbers([attributes.get(weight, 1) for attributes in parallel.values()])
    return list(parallel)[lengths.index(min(lengths))]
