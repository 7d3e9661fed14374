"""Jobs that divide over a Dask cluster. Needs the extra: ``pip install 'faircut[dask]'``."""

import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

import faircut as fc
from faircut._directions import directed_code
from faircut._run import control
from faircut._threshold import threshold_array
from faircut._types import Array, Label, Number
from faircut._well_connected import _means_none

try:
    import dask.dataframe
    import pandas as pd
except ImportError as error:
    raise ImportError("faircut.dask needs Dask: pip install 'faircut[dask]'") from error

__all__ = ["well_connected"]

_dd: Any = dask.dataframe  # its annotations are partial
_WHOLE, _TEXT = "int64", "string"
_NOT_A_VERTEX = "vertices must be all whole numbers or all text"


def well_connected(
    edges: Any,
    clusters: Any,
    threshold: Number | Callable[[int], Number],
    *,
    source: Label = "source",
    target: Label = "target",
    weight: Label | None = "weight",
    vertex: Label = "vertex",
    cluster: Label = "cluster",
    directed: str | None = None,
    npartitions: int | None = None,
    threads: int = 1,
) -> Any:
    """`faircut.well_connected` for a graph that no one machine holds.

    Joins keep the edges inside clusters, a shuffle brings each cluster's edges together, and each
    task splits the clusters of one partition. The parts are those that one machine finds.

    Parameters
    ----------
    edges : Dask or pandas DataFrame
        A row for each edge. Vertices are whole numbers or text.
    clusters : Dask or pandas DataFrame, or a Series or mapping from vertex to cluster
        A vertex that is left out, or has a missing or negative cluster, is in no cluster.
    threshold : number, or function of a part's size
    source, target, weight : column names
        Of `edges`, as in `Graph.from_pandas`.
    vertex, cluster : column names
        Of `clusters`.
    directed : {"sum", "max", "min", "keep"}, optional
        Needed if a pair occurs in both directions. For a table that lists each edge both ways,
        give "max".
    npartitions : int, optional
        The number of tasks that split clusters. The default is that of the larger table.
    threads : int
        For each task.

    Returns
    -------
    Dask DataFrame
        Not yet computed. It has a row for each vertex in a cluster, in no fixed order, and the
        columns "vertex", "cluster" and "part". A part is named by its least vertex.

    Raises
    ------
    ValueError
        At once for a missing column. On computing, for a missing end, a negative or NaN weight, or
        a vertex in two clusters.

    Examples
    --------
    >>> import pandas as pd
    >>> import faircut.dask
    >>> edges = pd.DataFrame({"source": [0, 1, 2, 2, 3, 4, 5], "target": [1, 2, 0, 3, 4, 5, 3]})
    >>> parts = faircut.dask.well_connected(edges, dict.fromkeys(range(6), 0), 1)
    >>> parts.compute().sort_values("vertex")["part"].tolist()
    [0, 0, 0, 3, 3, 3]
    """
    _check_options(threshold, directed, npartitions, threads)
    edges, members = _lazy(edges, "edges"), _members(clusters, vertex, cluster)
    kind = str(members["vertex"].dtype)
    columns = source, target, weight
    types = {"source": kind, "target": kind, "weight": _weight_type(edges, columns)}
    rows = edges.map_partitions(_edge_rows, columns, types, meta=_empty(types))

    by_source = members.rename(columns={"vertex": "source"})
    inner = rows.merge(by_source, on="source")
    inner = inner.merge(members.rename(columns={"vertex": "target"}), on=["target", "cluster"])
    # A loop is in no cut. It carries to the task a vertex that has no edge in its cluster.
    loops = by_source.assign(target=by_source["source"], weight=0).astype(types)
    grouped = _dd.concat([inner, loops[list(inner.columns)]]).shuffle(
        "cluster",
        npartitions=npartitions or max(edges.npartitions, members.npartitions),
        ignore_index=True,
    )
    result = _empty({"vertex": kind, "cluster": members["cluster"].dtype, "part": kind})
    return grouped.map_partitions(_split, threshold, directed, threads, meta=result)


def _check_options(threshold: Any, directed: str | None, count: int | None, threads: int) -> None:
    """Finds before the shuffles what would fail after them."""
    directed_code(directed)
    if not callable(threshold):
        threshold_array([threshold])
    if count is not None and operator.index(count) < 1:
        raise ValueError(f"npartitions must be at least 1, not {count}")
    with control(fc.Graph([]), threads=threads):
        pass


def _lazy(table: Any, name: str) -> Any:
    if isinstance(table, pd.DataFrame):
        # Dask would turn a column of Python numbers into text.
        return _dd.from_pandas(table.reset_index(drop=True).infer_objects(), npartitions=1)
    if not isinstance(table, _dd.DataFrame):
        raise TypeError(f"{name} must be a Dask or pandas DataFrame, not {type(table).__name__}")
    return table


def _weight_type(edges: Any, columns: tuple[Any, Any, Any]) -> Any:
    """From a row that Dask makes up, so no message may quote its values."""
    row = _dd.utils.meta_nonempty(_dd.utils.make_meta(edges))[:1]
    try:
        return fc.Graph.from_pandas(row, *columns).weights.dtype
    except ValueError as error:
        if "is not a number" in str(error):
            raise ValueError("the column of weights must have a numeric type") from None
        raise


def _empty(types: Mapping[str, Any]) -> Any:
    return pd.DataFrame({name: pd.Series(dtype=kind) for name, kind in types.items()})


def _members(clusters: Any, vertex: Label, cluster: Label) -> Any:
    """The columns "vertex" and "cluster", with one row for each vertex that is in a cluster."""
    if isinstance(clusters, Mapping):
        clusters = pd.Series(clusters, dtype=object)
    if isinstance(clusters, (pd.Series, _dd.Series)):
        if getattr(clusters.index, "nlevels", 1) > 1:
            raise ValueError(_NOT_A_VERTEX)
        vertex, cluster = "vertex", "cluster"
        clusters = clusters.rename_axis(vertex).to_frame(cluster).reset_index()
    if not isinstance(clusters, (pd.DataFrame, _dd.DataFrame)):
        kind = type(clusters).__name__
        raise TypeError(f"clusters must be a DataFrame, a Series or a mapping, not {kind}")
    for name in (vertex, cluster):
        if name not in clusters.columns:
            raise ValueError(f"there is no column {name!r}; clusters has {list(clusters.columns)}")
    if vertex == cluster:
        raise ValueError(f"vertex and cluster both name the column {vertex!r}")
    table = clusters[[vertex, cluster]].rename(columns={vertex: "vertex", cluster: "cluster"})
    table = _lazy(_from_objects(table) if isinstance(table, pd.DataFrame) else table, "clusters")
    types = {name: _plain_type(table[name].dtype) for name in table.columns}
    types["vertex"] = _TEXT if types["vertex"] == _TEXT else _WHOLE
    table = table.map_partitions(_member_rows, types, meta=_empty(types))
    return table.shuffle("vertex", ignore_index=True).map_partitions(_once, meta=_empty(types))


def _from_objects(table: Any) -> Any:
    """Reads Python objects as one machine would, before Dask makes text of a -1 or of a tuple."""
    table = table.assign(vertex=table["vertex"].infer_objects())
    if pd.api.types.infer_dtype(table["vertex"]) in ("mixed", "mixed-integer"):
        raise ValueError(_NOT_A_VERTEX)
    if table["cluster"].dtype != object:
        return table
    return table.loc[[not _means_none(name) for name in table["cluster"]]]


def _plain_type(dtype: Any) -> str:
    """Partitions must agree on a type, or equal values would be shuffled to different places."""
    if isinstance(dtype, pd.CategoricalDtype):
        dtype = dtype.categories.dtype
    return {"i": _WHOLE, "u": _WHOLE, "b": _WHOLE, "f": "float64"}.get(dtype.kind, _TEXT)


def _member_rows(table: Any, types: Mapping[str, str]) -> Any:
    if table["vertex"].isna().any():
        raise ValueError("a row of clusters has no vertex")
    table = table.dropna()
    if types["vertex"] == _WHOLE and (table["vertex"].to_numpy() % 1 != 0).any():
        raise ValueError(_NOT_A_VERTEX)
    for name, kind in types.items():
        if kind == _WHOLE and (table[name].to_numpy() >= 2**63).any():
            raise ValueError(f"a {name} is 2^63 or more: give such numbers as text")
    table = table.astype(types)
    return table if types["cluster"] == _TEXT else table[table["cluster"] >= 0]


def _once(members: Any) -> Any:
    members = members.drop_duplicates()
    repeated = members["vertex"][members["vertex"].duplicated()].tolist()
    if repeated:
        raise ValueError(f"vertex {repeated[0]!r} is in two clusters")
    return members


def _edge_rows(table: Any, columns: tuple[Any, Any, Any], types: Mapping[str, Any]) -> Any:
    """One partition, read and checked as one machine would."""
    g = fc.Graph.from_pandas(table, *columns, directed="keep")
    whole = types["source"] == _WHOLE
    if g.num_edges and (g.vertices.dtype != object) != whole:
        raise ValueError(
            f"the vertices of clusters are {'whole numbers' if whole else 'text'}, "
            f"but edges has {g.vertices[:1].tolist()[0]!r}"
        )
    rows = {"source": g.edges[:, 0], "target": g.edges[:, 1], "weight": g.weights}
    return pd.DataFrame(rows).astype(types)


def _split(rows: Any, threshold: Any, directed: str | None, threads: int) -> Any:
    """The parts of whole clusters, from their edges and a loop at each vertex."""
    g = fc.Graph.from_pandas(rows, directed=directed or "keep")
    if directed is None:
        _refuse_both_directions(g)
    members = rows.drop_duplicates("source").set_index("source")["cluster"].reindex(g.vertices)
    found = fc.well_connected(g, pd.factorize(members)[0], threshold, threads=threads)
    vertices = pd.Series(g.vertices, dtype=rows["source"].dtype)
    parts = vertices.groupby(found.membership).transform("min")
    return pd.DataFrame({"vertex": vertices, "cluster": members.array, "part": parts})


def _refuse_both_directions(g: fc.Graph) -> None:
    """No task sees enough to tell parallel edges from a table that lists each edge both ways."""
    u, v = g._ends.astype(np.int64).T
    pair: Array = np.minimum(u, v) * g.num_vertices + np.maximum(u, v)
    both = (u < v) & pd.Series(pair).isin(pair[u > v]).to_numpy()
    if both.any():
        raise ValueError(
            f"the pair {tuple(g.edges[both.argmax()].tolist())} occurs in both directions: pass "
            'directed="max" if each edge is listed both ways, or "keep" if each row is an edge'
        )
