"""Graphs of other libraries, as labels, ends and weights."""

from typing import Any, TypeAlias

import numpy as np

from faircut._labels import Labels
from faircut._types import Array, Indices
from faircut._weights import weight_array

Parts: TypeAlias = tuple[Labels, Indices, Array | None]


def from_networkx(graph: Any, weight: str | None, directed: str | None) -> Parts:
    rows = list(graph.edges(data=weight, default=1))
    labels = Labels(list(graph))
    ends = labels.indices([end for row in rows for end in row[:2]]).reshape(-1, 2)
    return labels, ends, weight_array([row[2] for row in rows])


def to_networkx(vertices: Array, ends: Indices, weights: Array) -> Any:
    import networkx as nx

    pairs = np.sort(ends, axis=1).astype(np.int64) @ [len(vertices), 1]
    graph = nx.Graph() if len(np.unique(pairs)) == len(ends) else nx.MultiGraph()
    graph.add_nodes_from(vertices.tolist())
    us, vs = vertices[ends[:, 0]].tolist(), vertices[ends[:, 1]].tolist()
    graph.add_weighted_edges_from(zip(us, vs, weights.tolist(), strict=True))
    return graph
