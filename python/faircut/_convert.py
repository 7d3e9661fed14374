"""Graphs of other libraries, as labels, ends and weights."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from faircut._directions import Listing, undirected
from faircut._labels import Labels, label_array
from faircut._types import Array, Indices, Label
from faircut._weights import weight_array

Parts: TypeAlias = tuple[Labels, Indices, Array | None]


def converter_name(graph: object) -> str | None:
    """The method of `Graph` that reads this graph of another library, if it is one."""
    packages = packages_of(graph)
    for package, mark in [("networkx", "adj"), ("igraph", "vcount"), ("scipy", "tocoo")]:
        if package in packages and hasattr(type(graph), mark):
            return f"from_{package}"
    return None


def packages_of(value: object) -> set[str]:
    """Where its classes come from, which shows what it is without an import."""
    return {kind.__module__.partition(".")[0] for kind in type(value).__mro__}


def from_networkx(graph: Any, weight: str | None, directed: str | None) -> Parts:
    _check_attribute(weight, (data for *_, data in graph.edges(data=True)))
    rows = list(graph.edges() if weight is None else graph.edges(data=weight, default=1))
    labels = Labels(list(graph))
    ends = labels.indices([end for row in rows for end in row[:2]]).reshape(-1, 2)
    weights = None if weight is None else weight_array([row[2] for row in rows])
    return labels, *undirected(labels, ends, weights, _listing(graph), directed)


def from_igraph(graph: Any, weight: str | None, directed: str | None) -> Parts:
    held = ([k for k, x in edge.attributes().items() if x is not None] for edge in graph.es)
    _check_attribute(weight, held)
    labels = Labels(range(graph.vcount()))
    ends = np.array(graph.get_edgelist(), dtype=np.int32).reshape(-1, 2)
    weights = None
    if weight in graph.es.attributes():
        weights = weight_array([1 if w is None else w for w in graph.es[weight]])
    return labels, *undirected(labels, ends, weights, _listing(graph), directed)


def from_scipy(matrix: Any, directed: str | None) -> Parts:
    from scipy.sparse import coo_array

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix is square, not of shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise ValueError(f"entries of type {matrix.dtype} are not weights")
    labels = Labels(range(matrix.shape[0]))
    entries = coo_array(matrix, copy=True)
    # Repeated entries add up. Where that could overflow they stay apart, and the graph says so.
    if entries.dtype.kind != "b":
        entries.data = (
            entries.data.astype(float) if entries.dtype.kind == "f" else weight_array(entries.data)
        )
    if entries.dtype.kind == "f" or np.abs(entries.data).sum(dtype=float) < 2**63:
        rows = entries.tocsr()
        rows.sum_duplicates()
        entries = rows.tocoo()
    entries.eliminate_zeros()
    ends = np.column_stack([entries.row, entries.col]).astype(np.int32, copy=False)
    weights = weight_array(entries.data)
    return labels, *undirected(labels, ends, weights, Listing.BOTH_WAYS, directed)


def from_pandas(
    frame: Any, source: Label, target: Label, weight: Label | None, directed: str | None
) -> Parts:
    flat = column_ends(_column(frame, source), _column(frame, target))
    labels = Labels.occurring(flat)
    ends = labels.indices(flat).reshape(-1, 2)
    if weight == "weight":
        found = (_find_column(frame, name) for name in ("weight", "capacity", "value"))
        weight = next((name for name in found if name not in (None, source, target)), None)
    weights = None if weight is None else weight_array(_column(frame, weight).to_numpy())
    return labels, *undirected(labels, ends, weights, Listing.UNKNOWN, directed)


def column_ends(sources: Any, targets: Any) -> Array:
    """Two pandas columns as one `label_array` of ends. Neither's type rounds the other's labels."""
    return label_array(np.column_stack([_end_labels(sources), _end_labels(targets)]).ravel())


def _check_attribute(weight: str | None, names_of_edges: Iterable[Iterable[Any]]) -> None:
    """Refuses a name that no edge has, unless it is the default or there is no edge."""
    if weight is None or weight == "weight":
        return
    seen: dict[Any, None] = {}
    has_edges = False
    for names in names_of_edges:
        seen.update(dict.fromkeys(names))
        has_edges = True
        if weight in seen:
            return
    if has_edges:
        raise ValueError(f"no edge has the attribute {weight!r}; the edges have {list(seen)}")


def _listing(graph: Any) -> Listing:
    return Listing.DIRECTED if graph.is_directed() else Listing.UNDIRECTED


def _find_column(frame: Any, name: Label) -> Label | None:
    if name in frame.columns:
        return name
    return next((c for c in frame.columns if str(c).lower() == str(name).lower()), None)


def _column(frame: Any, name: Label) -> Any:
    found = _find_column(frame, name)
    if found is None:
        raise ValueError(f"there is no column {name!r}; the table has {list(frame.columns)}")
    if frame[found].ndim != 1:
        raise ValueError(f"several columns are called {found!r}")
    return frame[found]


def _end_labels(column: Any) -> Array:
    missing = np.flatnonzero(column.isna())
    if missing.size:
        raise ValueError(f"edge {missing[0]} has no vertex in the column {column.name!r}")
    array = column.to_numpy()
    # A join or a missing value leaves whole numbers as floats.
    if array.dtype.kind == "f" and (np.abs(array) < 2**53).all() and (array % 1 == 0).all():
        array = array.astype(np.int64)
    return label_array(array if array.dtype.kind in "iu" else column.tolist())


def to_networkx(vertices: Array, ends: Indices, weights: Array) -> Any:
    import networkx as nx

    pairs = np.sort(ends, axis=1).astype(np.int64) @ [len(vertices), 1]
    graph = nx.Graph() if len(np.unique(pairs)) == len(ends) else nx.MultiGraph()
    graph.add_nodes_from(vertices.tolist())
    us, vs = vertices[ends[:, 0]].tolist(), vertices[ends[:, 1]].tolist()
    graph.add_weighted_edges_from(zip(us, vs, weights.tolist(), strict=True))
    return graph
