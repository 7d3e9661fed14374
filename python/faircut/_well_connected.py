"""Repairs clusters that a light cut would split."""

from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from faircut._core import min_cut as core
from faircut._graph import Graph, as_graph
from faircut._labels import Labels, label_array, plain
from faircut._results import Partition
from faircut._run import check_choice, control
from faircut._threshold import threshold_array
from faircut._types import Array, GraphLike, Indices, Label, Number, Progress

_COLLECTIONS = (set, frozenset, list, np.ndarray)


def well_connected(
    g: GraphLike,
    clusters: Iterable[Any] | Mapping[Any, Any] | Partition,
    threshold: Number | Callable[[int], Number],
    *,
    method: str = "auto",
    progress: Progress = None,
    threads: int | None = None,
) -> Partition:
    """Splits each cluster along light cuts until every part's minimum cut exceeds `threshold`.

    A cluster that passes comes back whole, and a part of one vertex passes. What becomes of a
    cluster depends only on its own edges and labels.

    Parameters
    ----------
    g : Graph
    clusters : sequence, mapping or clustering
        The cluster of each of `g.vertices`; a mapping (or pandas Series) from label to cluster;
        disjoint sets or lists of labels, as NetworkX gives; or an object with a `membership`, as
        igraph and leidenalg give.
        A vertex that is left out, or has None, NaN or a negative number, is in no cluster.
    threshold : number, or function of a part's size
        Such as `math.log10`. A function is called once for each size from 2 to the largest
        cluster's, before any cut is sought.

    Returns
    -------
    Partition
        Parts are numbered by their first vertex, and a vertex in no cluster has part -1. Its
        `value` and `edges` count those between clusters too.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])
    >>> fc.well_connected(g, [0] * 6, 1).membership.tolist()
    [0, 0, 0, 1, 1, 1]
    """
    g = as_graph(g)
    check_choice("method", method, ["auto"])
    numbers = _cluster_numbers(g, clusters)
    if callable(threshold):
        largest = int(np.bincount(numbers + 1)[1:].max(initial=0))
        # Sizes 0 and 1 are never looked up.
        table = threshold_array([0, 0, *map(threshold, range(2, largest + 1))])
    else:
        table = threshold_array([threshold])
    with control(g, progress, threads) as run:
        raw = core.well_connected(g._core, numbers, _order_by_label(g), table, run)
    kept = table if callable(threshold) else table.item()
    return Partition._of(
        g, raw, {"function": "well_connected", "clusters": numbers, "threshold": kept}
    )


def _cluster_numbers(g: Graph, clusters: Any) -> Indices:
    """For each vertex, a number from 0 with no gaps, or -1."""
    places: Indices | slice = slice(None)
    if hasattr(clusters, "keys"):
        places = g._labels.indices(clusters.keys())
        clusters = clusters.values() if isinstance(clusters, Mapping) else clusters.to_numpy()
    elif hasattr(clusters, "membership"):
        clusters = clusters.membership
    names = label_array(clusters)
    if isinstance(places, slice) and names.size and isinstance(names[0], _COLLECTIONS):
        places, names = _members(g, names)
    if isinstance(places, slice) and len(names) != g.num_vertices:
        raise ValueError(f"there are {g.num_vertices} vertices but {len(names)} cluster numbers")
    if names.dtype == object:
        named = np.array([not _means_none(name) for name in names.tolist()], dtype=bool)
    else:
        named = names >= 0
    found = Labels.occurring(names[named]).find(names)
    numbers = np.full(g.num_vertices, -1, dtype=np.int32)
    numbers[places] = found
    return numbers


def _members(g: Graph, clusters: Array) -> tuple[Indices, Array]:
    """The vertices of these collections of labels, and which collection each is in."""
    for cluster in clusters:
        if not isinstance(cluster, _COLLECTIONS):
            raise TypeError(f"clusters are collections of vertices, but one is {cluster!r}")
    places = g._labels.indices(chain.from_iterable(clusters))
    counts = np.bincount(places)
    if counts.max(initial=0) > 1:
        twice = g._labels.label(int(counts.argmax()))
        raise ValueError(f"vertex {twice!r} is in the clusters twice")
    return places, np.repeat(np.arange(len(clusters)), list(map(len, clusters)))


def _means_none(name: Any) -> bool:
    if name is None or type(name).__name__ == "NAType":  # pandas.NA, without importing pandas
        return True
    return isinstance(name, Real) and not float(name) >= 0


def _order_by_label(g: Graph) -> Indices:
    """An order of the vertices in which that of any two depends on their labels alone."""
    labels = g.vertices
    if labels.dtype != object:
        return np.argsort(labels, kind="stable").astype(np.int32)
    keys = [_sort_key(label) for label in labels.tolist()]
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int32)


def _sort_key(label: Label) -> tuple[int, Any]:
    label = plain(label)
    if isinstance(label, (int, float)):
        return 0, label
    return (1, label) if isinstance(label, str) else (2, repr(label))
