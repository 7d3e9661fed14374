"""Results to files."""

import io
import os
from collections.abc import Iterator
from typing import IO, Any

from faircut._graph import as_graph
from faircut._io.json_form import json_text
from faircut._io.source import PathOrFile, extension_of
from faircut._io.tables import tables
from faircut._io.text_forms import csv_text, dot_text, graphml_text
from faircut._io.whole_file import whole_file
from faircut._results import Partition, Result
from faircut._run import check_choice
from faircut._types import GraphLike

FORMATS = ("csv", "json", "graphml", "dot")
TABLES = ("edges", "vertices")


def write(
    result: Result,
    path: PathOrFile,
    format: str | None = None,
    *,
    graph: GraphLike | None = None,
    table: str | None = None,
) -> None:
    """Saves a result. A file at `path` is replaced whole or not at all.

    Parameters
    ----------
    result : any result of this package
    path : path or file object
        It is packed if its name ends in .gz, .bz2 or .xz.
    format : {"csv", "json", "graphml", "dot"}, optional
        By default the extension decides. JSON holds every field. `load_tree` opens a tree in any
        of them but DOT.
    graph : Graph, optional
        The result's graph. CSV then has the weights and a flow's ends, and GraphML and DOT hold the
        whole graph with the result marked on it.
    table : {"edges", "vertices"}, optional
        What a CSV file lists. The default is the vertices of a partition, and else the edges.

    Examples
    --------
    >>> import sys, faircut as fc
    >>> g = fc.Graph([("a", "b", 3), ("b", "=c", 1)])
    >>> fc.write(fc.min_st_cut(g, "a", "=c"), sys.stdout, "csv", graph=g)
    source,target,weight,edge_id
    "b","'=c",1,1
    """
    if not isinstance(result, Result):
        raise TypeError(f"expected a result, such as a Cut, not {type(result).__name__}")
    text = _text(result, output_format(path, format, table), graph, table)
    if isinstance(path, (str, os.PathLike)):
        with whole_file(path) as file:
            file.writelines(piece.encode() for piece in text)
        return
    stream: IO[Any] = path
    binary = isinstance(stream, (io.RawIOBase, io.BufferedIOBase)) or "b" in str(
        getattr(stream, "mode", "")
    )
    for piece in text:
        stream.write(piece.encode() if binary else piece)


def output_format(path: PathOrFile, format: str | None, table: str | None) -> str:
    """Checks these options, so that a command can do so before its long work."""
    if format is None:
        name = (
            os.fspath(path) if isinstance(path, (str, os.PathLike)) else getattr(path, "name", "")
        )
        extension = extension_of(str(name))
        format = {"gv": "dot", "xml": "graphml"}.get(extension, extension)
        if format not in FORMATS:
            raise ValueError(
                f"the name {name!r} shows no format: end it in .csv, .json, .graphml or .dot"
            )
    check_choice("format", format, FORMATS)
    if table is not None:
        check_choice("table", table, TABLES)
        if format != "csv":
            raise ValueError("table= is for CSV; the other formats hold vertices and edges alike")
    return format


def _text(result: Result, format: str, graph: GraphLike | None, table: str | None) -> Iterator[str]:
    if format == "json":
        return json_text(result)
    t = tables(result, None if graph is None else as_graph(graph), whole_graph=format != "csv")
    if format == "csv":
        if table == "edges" and not t.of_edges:
            raise ValueError("the edges need the graph: pass it as load_tree(path, g)")
        by_vertex = isinstance(result, Partition) or not t.of_edges
        return csv_text(result, t, table or ("vertices" if by_vertex else "edges"))
    return (graphml_text if format == "graphml" else dot_text)(result, t)
