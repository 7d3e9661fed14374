"""Results as CSV, GraphML and DOT. In each, a name is text and can be nothing else."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from faircut._cut_tree import CutTree
from faircut._io.json_form import VERSION, dumps, stamp, tree_facts
from faircut._io.tables import Tables, lines
from faircut._labels import Labels, plain
from faircut._results import Result
from faircut._types import Array

# What a spreadsheet would run gets a ' in front, and so does what would then be mistaken for that.
_FORMULA = re.compile(r"'*([\t\r]|\s*[-=+@＝＋－＠])")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_XML_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {c: f"&#{ord(c)};" for c in "\t\n\r"}
)
_DOT_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "&": "&amp;"})


def csv_text(result: Result, t: Tables, table: str) -> Iterator[str]:
    if table == "vertices":
        columns = {"vertex": t.vertices, **t.of_vertices}
    elif t.edges is None:
        columns = t.of_edges
    else:
        columns = {"source": t.edges[:, 0], "target": t.edges[:, 1], **t.of_edges}
    yield from csv_rows(columns)
    if isinstance(result, CutTree) and table == "edges":
        # A row without a weight gives the terminal of a vertex that no edge shows.
        unseen = (result.assignment != result.graph_vertices) | (len(result.edges) == 0)
        rest = [result.graph_vertices[unseen], result.assignment[unseen]]
        yield from lines("%s,%s,\n", rest, _csv_cell)


def csv_rows(columns: dict[str, Array]) -> Iterator[str]:
    yield ",".join(columns) + "\n"
    yield from lines(",".join(["%s"] * len(columns)) + "\n", columns.values(), _csv_cell)


def _csv_cell(value: Any) -> str:
    value = plain(value)
    if value is None or type(value) in (int, float):
        return "" if value is None else str(value)
    text = str(value)
    return '"' + "'" * bool(_FORMULA.match(text)) + text.replace('"', '""') + '"'


def without_formula_guard(text: str) -> str:
    """The name that a CSV cell was written for."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def graphml_text(result: Result, t: Tables) -> Iterator[str]:
    ids, ends, renamed = _node_ids(t)
    of_vertices = {"label": t.vertices, **t.of_vertices} if renamed else t.of_vertices
    facts = {**stamp(result), "value": vars(result).get("value")}
    if isinstance(result, CutTree):
        only_text = not renamed and set(map(type, t.vertices)) == {str}
        names = "int" if t.vertices.dtype != object else "text" if only_text else t.vertices
        facts = {**stamp(result), **tree_facts(result), "vertices": names}
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    key = '<key id="{1}" for="{0}" attr.name="{1}" attr.type="{2}"/>\n'.format
    yield key("graph", "faircut", "string")
    yield from (key("node", name, _xml_type(name, c)) for name, c in of_vertices.items())
    of_edges = {name: c for name, c in t.of_edges.items() if name not in of_vertices}
    yield from (key("edge", name, _xml_type(name, c)) for name, c in of_edges.items())
    escaped = dumps(facts).translate(_XML_ESCAPES).replace("&quot;", '"')
    yield f'<graph edgedefault="undirected">\n<data key="faircut">{escaped}</data>\n'
    data = '<data key="{}">%s</data>'.format
    node = f'<node id="%s">{"".join(map(data, of_vertices))}</node>\n'
    yield from lines(node, [ids, *of_vertices.values()], _xml_cell)
    edge = f'<edge source="%s" target="%s">{"".join(map(data, of_edges))}</edge>\n'
    yield from lines(edge, [*ends.T, *of_edges.values()], _xml_cell)
    yield "</graph>\n</graphml>\n"


def _xml_type(name: str, column: Array) -> str:
    if name in ("label", "terminal"):
        return "string"
    return "long" if column.dtype.kind in "iu" else "double"


def _xml_cell(value: Any) -> str:
    return "" if value is None else _NOT_XML.sub("\ufffd", str(value)).translate(_XML_ESCAPES)


def dot_text(result: Result, t: Tables) -> Iterator[str]:
    ids, ends, renamed = _node_ids(t)
    of_vertices = {"label": t.vertices, **t.of_vertices} if renamed else dict(t.of_vertices)
    # To Graphviz, "weight" is a pull between the ends, which must be a small whole number.
    of_edges = {("label" if name == "weight" else name): c for name, c in t.of_edges.items()}
    for mark in {"cut", "tree"} & set(of_edges):
        of_edges["color"] = np.where(of_edges[mark], "red", "gray")
    if "side" in of_vertices:
        of_vertices["style"] = np.where(of_vertices["side"], "filled", "solid")
    yield f"// faircut {type(result).__name__}, format version {VERSION}\ngraph {{\n"
    for shape, names, columns in (('"%s"', [ids], of_vertices), ('"%s" -- "%s"', ends.T, of_edges)):
        attributes = ", ".join(f'{name}="%s"' for name in columns)
        template = f"  {shape} [{attributes}];\n" if columns else f"  {shape};\n"
        yield from lines(template, [*names, *columns.values()], _dot_cell)
    yield "}\n"


def _dot_cell(value: Any) -> str:
    return "" if value is None else _NOT_XML.sub("\ufffd", str(value)).translate(_DOT_ESCAPES)


def _node_ids(t: Tables) -> tuple[Array, Array, bool]:
    """The labels themselves if their texts can serve, and else numbers. Also the edges in them."""
    if t.edges is None:
        raise ValueError("a flow needs its graph for this format: pass it as graph=")
    if t.vertices.dtype != object:
        return t.vertices, t.edges, False
    texts = {"" if label is None else str(label) for label in t.vertices} - {""}
    if len(texts) == len(t.vertices) and not _NOT_XML.search("".join(texts)):
        return t.vertices, t.edges, False
    ends = Labels(t.vertices).indices(t.edges.ravel()).reshape(-1, 2)
    return np.arange(len(t.vertices)), ends, True
