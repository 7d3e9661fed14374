"""Saved cut trees. Each form is first brought to the fields of the JSON form."""

import json
import math
import re
from typing import Any

import numpy as np

from faircut._cut_tree import CutTree
from faircut._errors import FormatError, VerificationError
from faircut._graph import Graph, as_graph
from faircut._io.graphml import GraphmlReader
from faircut._io.json_form import VERSION, dumps
from faircut._io.source import PathOrFile, Source, open_source
from faircut._io.text_forms import without_formula_guard
from faircut._labels import Labels, label_array
from faircut._types import Array, GraphLike, Label
from faircut._verify import verify

# Version 1 of the CSV form is known by this header.
_CSV_HEADER = "source,target,weight"
_LINE_END = r"[ \t]*[\r\n](?:[\s,]*[\r\n])?"  # with the empty rows that follow
_CELL = r'("[^"]*(?:""[^"]*)*"|[^,"\r\n]*)'
_CSV_START = re.compile(rf"[\ufeff\s]*{_CSV_HEADER}{_LINE_END}")
_CSV_ROW = re.compile(rf"{_CELL},{_CELL},(inf|[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?|){_LINE_END}")
_WHOLE = re.compile(r"0|-?[1-9][0-9]*")


def load_tree(path: PathOrFile, g: GraphLike | None = None) -> CutTree:
    """The tree that `write` saved as JSON, GraphML or CSV. No flow is run.

    Parameters
    ----------
    path : path or file object
    g : Graph, optional
        The tree's graph. Without it the tree answers values and sides, but not a cut's edges.

    Raises
    ------
    FormatError
        If the file is no saved tree, is damaged, or comes from a later format version.
    ValueError
        If `g` has other vertices, or a tree edge's cut has another weight in it.

    Examples
    --------
    >>> import io, faircut as fc
    >>> file = io.StringIO()
    >>> fc.write(fc.gomory_hu_tree(fc.Graph([(0, 1, 3), (1, 2, 1)])), file, "json")
    >>> fc.load_tree(io.StringIO(file.getvalue())).value(0, 2)
    1
    """
    with open_source(path) as source:
        try:
            tree = _tree_of(_fields(source))
        except FormatError:
            raise
        except json.JSONDecodeError as error:
            raise source.fault(
                f"the JSON is broken or cut off: {error.msg}", error.lineno
            ) from None
        except UnicodeDecodeError:
            raise source.fault(
                "a saved tree is UTF-8, and this was saved again otherwise"
            ) from None
        except KeyError as error:
            raise source.fault(f"the saved tree has no {error}") from None
        except (ValueError, TypeError, IndexError, OverflowError, RecursionError) as error:
            raise source.fault(f"the saved tree is damaged: {error}") from None
    return tree if g is None else _joined(tree, as_graph(g))


def _fields(source: Source) -> dict[str, Any]:
    start = source.head.removeprefix(b"\xef\xbb\xbf").lstrip()
    if start.startswith(b"<"):
        return _from_graphml(source)
    if start.startswith(b"{"):
        return _checked(json.loads(b"".join(source.blocks)), source)
    if header := _CSV_START.match(source.head.decode(errors="replace")):
        return _from_csv(b"".join(source.blocks).decode(), header.end(), source)
    raise source.fault(
        f"this is not a tree that faircut saved as JSON, GraphML, or CSV under {_CSV_HEADER!r}"
    )


def _checked(fields: Any, source: Source) -> dict[str, Any]:
    if not isinstance(fields, dict) or fields.get("format") != "faircut":
        raise source.fault("this is not a tree that faircut saved")
    if type(fields["version"]) is not int or fields["version"] < 1:
        raise ValueError(f"{fields['version']!r:.20} is no format version")
    if fields["version"] > VERSION:
        raise source.fault(f"format version {fields['version']!r:.20} needs a newer faircut")
    if fields["kind"] != "CutTree":
        raise source.fault(f"this is a saved {fields['kind']!r:.40}, not a CutTree")
    return fields


def _from_graphml(source: Source) -> dict[str, Any]:
    reader = GraphmlReader(source, ("weight",), saved=True)
    reader.parse()
    fields = _checked(json.loads(reader.facts or "{}"), source)
    if fields["vertices"] in ("int", "text"):
        fields["vertices"] = list(map(int if fields["vertices"] == "int" else str, reader.ids))
    if reader.without_weight:
        raise ValueError("an edge has no weight")
    edges = _labels(fields["vertices"])[reader.ends].reshape(-1, 2).tolist()
    return {**fields, "edges": edges, "weights": reader.weights}


def _from_csv(text: str, at: int, source: Source) -> dict[str, Any]:
    edges, weights, terminal_of = [], [], {}
    while at < len(text):
        row = _CSV_ROW.match(text, at)
        if row is None:
            line = text.count("\n", 0, at) + 1
            raise source.fault(
                "expected two vertices, a weight and a line end: is it cut off?", line
            )
        u, v, at = _csv_label(row[1]), _csv_label(row[2]), row.end()
        if row[3]:
            edges.append((u, v))
            weights.append(int(row[3]) if _WHOLE.fullmatch(row[3]) else float(row[3]))
        else:
            terminal_of[u] = v
    ends = [end for edge in edges for end in edge]
    vertices = Labels.occurring(label_array([*ends, *terminal_of])).array.tolist()
    if len(edges) >= len(vertices) > 0:  # a graph's file may have the same header
        raise source.fault(
            f"{len(edges):,} edges on {len(vertices):,} vertices are no saved tree: is it a graph?"
        )
    assignment = [terminal_of.get(v, v) for v in vertices]
    terminals = [v for v in vertices if terminal_of.get(v, v) == v]
    return {
        "whole": all(type(w) is int or w == math.inf for w in weights),
        "problem": {"terminals": terminals if len(terminals) < len(vertices) else None, "eps": 0},
        "stats": {"method": "unknown"},
        "graph_vertices": vertices,
        "assignment": assignment,
        "edges": edges,
        "weights": weights,
    }


def _csv_label(cell: str) -> Label:
    if cell.startswith('"'):
        return without_formula_guard(cell[1:-1].replace('""', '"'))
    if _WHOLE.fullmatch(cell):
        return int(cell)
    return float(cell) if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]\d+)?", cell) else cell or None


def _labels(items: Any) -> Array:
    def hashable(item: Any) -> Any:
        return tuple(map(hashable, item)) if isinstance(item, list) else item

    if not isinstance(items, list):
        raise TypeError("expected a list of vertices")
    return label_array(map(hashable, items) if list in set(map(type, items)) else items)


def _weights(items: list[Any], whole: bool) -> Array:
    """In the form that a computed tree has."""
    items = [math.inf if item == "inf" else item for item in items]
    kinds = {type(item) for item in items if item != math.inf}
    if not kinds <= ({int} if whole else {int, float}) or not all(item >= 0 for item in items):
        raise ValueError("a weight is not a number of the tree's kind")
    if whole and math.inf not in items:
        return np.array(items, dtype=np.int64)
    exact = not whole or all(item <= 2**53 or item == math.inf for item in items)
    return np.array(items, dtype=np.float64 if exact else object)


def _tree_of(fields: dict[str, Any]) -> CutTree:
    labels = Labels(_labels(fields["graph_vertices" if "assignment" in fields else "vertices"]))
    assignment = np.arange(len(labels), dtype=np.int32)
    if "assignment" in fields:
        assignment = labels.indices(_labels(fields["assignment"]))
    edges = labels.indices(_labels([end for u, v in fields["edges"] for end in (u, v)]))
    weights = _weights(fields["weights"], bool(fields["whole"]))
    if len(assignment) != len(labels) or len(edges) != 2 * len(weights):
        raise ValueError("its lists differ in length")
    stats = {"method": fields["stats"]["method"], **fields["stats"]}
    raw = {"edges": edges.reshape(-1, 2), "weights": weights, "assignment": assignment}
    terminals = fields["problem"]["terminals"]
    problem = {
        "function": "gomory_hu_tree",
        "terminals": None if terminals is None else _labels(terminals),
        "eps": fields["problem"]["eps"] + 0,
    }
    tree = CutTree._of_arrays(labels, {**raw, "stats": stats}, bool(fields["whole"]), problem, None)
    _ = tree._index  # refuses edges that are no tree
    return tree


def _joined(tree: CutTree, g: Graph) -> CutTree:
    """The tree in the labels and the order of `g`."""
    saved = tree.graph_vertices
    places = g._labels.find(saved)
    if (places < 0).any() and g.vertices.dtype == object:
        # A label that a format cannot hold was saved as its text.
        by_text = {str(label): v for v, label in enumerate(g.vertices)}
        by_text |= {dumps(label): v for v, label in enumerate(g.vertices)}
        for i in np.flatnonzero(places < 0):
            places[i] = by_text.get(saved[i] if type(saved[i]) is str else dumps(saved[i]), -1)
    if len(saved) != g.num_vertices or (places < 0).any() or len(np.unique(places)) < len(saved):
        raise ValueError("the graph is not the saved tree's: their vertices differ")
    assignment = np.empty_like(places)
    assignment[places] = places[tree._labels.indices(tree.assignment)]
    terminals = tree.problem["terminals"]
    if terminals is not None:
        terminals = g._labels.take(np.sort(places[tree._labels.indices(terminals)]))
    weights = tree.weights.astype(np.float64) if g._core.floating else tree.weights
    raw = {"edges": places[tree._ends], "weights": weights, "assignment": assignment}
    joined = CutTree._of(g, {**raw, "stats": tree.stats}, {**tree.problem, "terminals": terminals})
    try:
        verify(g, joined, samples=0)
    except VerificationError as error:
        raise ValueError(f"the graph is not the saved tree's: {error}") from None
    return joined
