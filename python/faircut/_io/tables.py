"""Any result as a table of vertices and a table of edges, which is what most formats can hold."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from faircut._cut_tree import CutTree
from faircut._graph import Graph
from faircut._labels import Labels, label_array
from faircut._results import Cut, Partition, Result
from faircut._types import Array
from faircut._weights import exact_weights

CHUNK = 1 << 15


@dataclass
class Tables:
    """`edges` is None for a flow without its graph. A column's None is an empty cell."""

    vertices: Array
    edges: Array | None
    of_vertices: dict[str, Array] = field(default_factory=dict)
    of_edges: dict[str, Array] = field(default_factory=dict)


def tables(result: Result, g: Graph | None, whole_graph: bool) -> Tables:
    """With `whole_graph` and `g`, all edges are listed, and a column marks the result's own."""
    if isinstance(result, CutTree):
        weights = exact_weights(result.weights, result.whole)
        return Tables(result.vertices, result.edges, {}, {"weight": weights})
    fields = vars(result)
    if "cut" in fields and "flow" in fields:
        whole_graph, cut = True, fields["cut"]
    else:
        cut = result
    edges, of_edges = _own_edges(cut)
    named, of_named = _own_vertices(cut)
    if g is not None:
        edges, of_edges = _edges_in(g, result, edges, of_edges, whole_graph)
    elif cut is not result:
        flow = fields["flow"]
        return Tables(named, None, of_named, {"edge_id": np.arange(len(flow)), "flow": flow})
    labels = Labels.occurring(np.concatenate([named, edges.ravel()])) if g is None else g._labels
    places = labels.indices(named)
    of_vertices = {name: _spread(column, places, len(labels)) for name, column in of_named.items()}
    return Tables(labels.array, edges, of_vertices, of_edges)


def lines(
    template: str, columns: Iterable[Array], spell: Callable[[Any], object] = str
) -> Iterator[str]:
    """`template % row` for each row, many at a time. Only objects go through `spell`."""
    arrays = list(columns)
    for start in range(0, len(arrays[0]), CHUNK):
        parts = (array[start : start + CHUNK] for array in arrays)
        cells = [map(spell, part) if part.dtype == object else part.tolist() for part in parts]
        yield "".join(map(template.__mod__, zip(*cells, strict=True)))


def _own_edges(result: Any) -> tuple[Array, dict[str, Array]]:
    if isinstance(result, Mapping):
        cuts = list(result.values())
        ids = np.concatenate([cut.edge_ids for cut in cuts])
        owners = np.repeat(label_array(list(result)), [len(cut.edge_ids) for cut in cuts])
        return np.concatenate([cut.edges for cut in cuts]), {"edge_id": ids, "terminal": owners}
    if "edge_ids" in vars(result):
        return result.edges, {"edge_id": result.edge_ids}
    if isinstance(result, (Cut, Partition)):  # of a tree that was saved alone
        return np.empty((0, 2), dtype=np.int64), {}
    raise ValueError(f"a {type(result).__name__} can be written only as JSON")


def _own_vertices(result: Any) -> tuple[Array, dict[str, Array]]:
    if isinstance(result, Mapping):
        sides = [cut.side for cut in result.values()]
        owners = np.repeat(label_array(list(result)).astype(object), list(map(len, sides)))
        return np.concatenate(sides), {"terminal": owners}
    if isinstance(result, Cut):
        return result.side, {"side": np.ones(len(result.side), dtype=np.int64)}
    if isinstance(result, Partition):
        return result.vertices, {"part": result.membership}
    return result.edges[:0, 0], {}


def _edges_in(
    g: Graph, result: Result, edges: Array, columns: dict[str, Array], whole_graph: bool
) -> tuple[Array, dict[str, Array]]:
    ids, flow = columns.get("edge_id"), vars(result).get("flow")
    if ids is None:
        raise ValueError("the edges need the graph: pass it as load_tree(path, g)")
    fits = (ids < g.num_edges).all() and (flow is None or len(flow) == g.num_edges)
    if not fits or not np.array_equal(g._labels.take(g._ends[ids]), edges):
        raise ValueError("graph= is not the graph of this result")
    chosen: Array | slice = ids
    if whole_graph:
        chosen = slice(None)
        mark = "tree" if result.problem["function"] == "steiner_tree" else "cut"
        columns = {mark: _spread(np.ones(len(ids), dtype=np.int64), ids, g.num_edges)}
    extra = {} if flow is None else {"flow": flow[chosen]}
    return g._labels.take(g._ends[chosen]), {"weight": g._weights_of(chosen), **extra, **columns}


def _spread(column: Array, places: Array, size: int) -> Array:
    spread = np.full(size, None if column.dtype == object else 0, dtype=column.dtype)
    spread[places] = column
    return spread
