"""Graphs from files."""

import operator
import re
import unicodedata
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from types import EllipsisType
from typing import Any

from faircut._core import io as core
from faircut._directions import directed_code, edges_of
from faircut._graph import Graph
from faircut._io.graphml import read_graphml
from faircut._io.source import PathOrFile, Source, open_source
from faircut._labels import Labels
from faircut._run import check_choice
from faircut._stored import frozen
from faircut._types import Array, Raw

FORMATS = ("edgelist", "metis", "dimacs", "pace", "mtx", "stp", "gml", "graphml", "pajek")
# Other names of a format, and the delimiter that each implies.
_ALIASES = {
    "csv": ("edgelist", None),
    "tsv": ("edgelist", "\t"),
    "edges": ("edgelist", None),
    "snap": ("edgelist", None),
    "konect": ("edgelist", None),
    "matrixmarket": ("mtx", None),
}
_XML = re.compile(rb"(\xef\xbb\xbf)?\s*<(\?xml|!--|!DOCTYPE(?! (?i:html))|(\w+:)?graphml\b)")


@dataclass(frozen=True, eq=False)
class GraphFile:
    """A graph, and what else its file says.

    Attributes
    ----------
    graph : Graph
    format : str
        What the file was read as.
    source, sink, terminals : array of labels
        Empty if the file names none.
    notes : tuple of str
        How the file was understood, where that is not obvious.
    """

    graph: Graph
    format: str
    source: Array
    sink: Array
    terminals: Array
    notes: tuple[str, ...]


def read(
    path_or_file: PathOrFile,
    format: str | None = None,
    *,
    weight: str | int | EllipsisType | None = ...,
    directed: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Graph:
    """The graph in a file, which may be packed with gzip, bzip2 or xz.

    Vertices keep the file's names: `int` if all are whole numbers, and else `str`.

    Parameters
    ----------
    path_or_file : path or file object
        "-" is standard input.
    format : str, optional
        "edgelist", "metis", "dimacs", "pace", "mtx", "stp", "gml", "graphml" or "pajek". By default
        the content decides, and the extension breaks ties.
    weight : str, int or None, optional
        The name of a column or attribute, or a column's number from 0. None ignores weights. The
        default is the one called weight, capacity or value, or the third column without a header.
    directed : {"sum", "max", "min", "keep"}, optional
        Needed for a directed or asymmetric file: folds the totals of the two directions into one
        edge, or keeps each row as an edge.
    columns : pair of str or int, optional
        The columns of an edge list that hold the two ends.
    header : bool, optional
        Whether an edge list has a row of column names.
    delimiter : str, optional
        The character between an edge list's columns. " " is any run of spaces and tabs.
    decimal : {".", ","}, optional
        An edge list's decimal mark. The other one then groups thousands.
    encoding : str, optional
        By default UTF-8, UTF-16 or UTF-32, and else Windows-1252 with a warning.

    Raises
    ------
    FormatError
        With the file, the line and the cause.

    See Also
    --------
    read_file : Also gives the file's terminals and notes.

    Examples
    --------
    >>> import io, faircut as fc
    >>> fc.read(io.StringIO("from,to,weight\\nAnn,Bo,2\\nBo,Cy,1\\n")).vertices.tolist()
    ['Ann', 'Bo', 'Cy']
    """
    file, doubts = _read(
        path_or_file, format, weight, directed, columns, header, delimiter, decimal, encoding
    )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return file.graph


def read_file(
    path_or_file: PathOrFile,
    format: str | None = None,
    *,
    weight: str | int | EllipsisType | None = ...,
    directed: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> GraphFile:
    """As `read`, with the file's source, sink and terminals. Its warnings are among the notes.

    Examples
    --------
    >>> import io, faircut as fc
    >>> text = "p max 3 2\\nn 1 s\\nn 3 t\\na 1 2 5\\na 2 3 4\\n"
    >>> file = fc.read_file(io.StringIO(text), directed="sum")
    >>> fc.max_flow(file.graph, file.source, file.sink).value
    4
    """
    return _read(
        path_or_file, format, weight, directed, columns, header, delimiter, decimal, encoding
    )[0]


def _read(
    path_or_file: PathOrFile,
    format: str | None,
    weight: str | int | EllipsisType | None,
    directed: str | None,
    columns: Sequence[str | int] | None,
    header: bool | None,
    delimiter: str | None,
    decimal: str | None,
    encoding: str | None,
) -> tuple[GraphFile, list[str]]:
    if isinstance(format, str):
        format = re.sub(r"[-_ ]", "", format.lower())
        format, implied = _ALIASES.get(format, (format, None))
        delimiter = delimiter or implied
    if format is not None:
        check_choice("format", format, FORMATS)
    if header not in (None, True, False):
        raise ValueError(f"header must be True, False or None, not {header!r}")
    if decimal is not None:
        check_choice("decimal", decimal, (".", ","))
    if delimiter is not None and not re.fullmatch(r"[\t -!#-/:-@\[-`{-~]", delimiter):
        raise ValueError(f"delimiter must be one mark, such as ',' or ' ', not {delimiter!r}")
    if columns is not None and (isinstance(columns, str) or len(columns) != 2):
        raise ValueError(f"columns must name the two ends, not {columns!r}")
    if format is None and any(x is not None for x in (columns, header, delimiter, decimal)):
        format = "edgelist"
    options: dict[str, Any] = {
        "format": format or "",
        "directed": directed_code(directed),
        "weighted": weight is not None,
        "weight": "" if weight is None or weight is ... else _column(weight),
        "source": "" if columns is None else _column(columns[0]),
        "target": "" if columns is None else _column(columns[1]),
        "header": header,
        "delimiter": delimiter or "",
        "decimal": decimal or "",
    }
    with open_source(path_or_file, encoding) as source:
        if format == "graphml" or (format is None and _XML.match(source.head)):
            graph, notes = read_graphml(source, options["weighted"], options["weight"], directed)
            none = graph.vertices[:0]
            return GraphFile(graph, "graphml", none, none, none, tuple(notes)), []
        return _parse(source, options)


def _column(column: str | int) -> str | int:
    if isinstance(column, str) and column:
        return column
    if isinstance(column, (str, bool)) or not 0 <= operator.index(column) < 2**31:
        raise ValueError(f"a column is a name or a number from 0, not {column!r}")
    return int(column)


def _parse(source: Source, options: dict[str, Any]) -> tuple[GraphFile, list[str]]:
    extension = source.extension.encode(errors="replace")
    options = {**options, "extension": extension, "bytes": source.size}
    raw = core.read(lambda: next(source.blocks, b""), options)
    if "cause" in raw:
        raise source.fault(_message(raw["cause"]), raw["line"] or None)
    doubts = [_message(doubt) for doubt in raw["doubts"]]
    labels = _labels(raw, source, doubts)
    graph = (
        Graph._of_core(labels, raw["graph"])
        if "graph" in raw
        else Graph._of(labels, *edges_of(raw))
    )
    marked = [frozen(labels.take(raw[role])) for role in ("source", "sink", "terminals")]
    notes = (*map(_message, raw["notes"]), *doubts)
    return GraphFile(graph, raw["format"], marked[0], marked[1], marked[2], notes), doubts


def _message(text: bytes) -> str:
    """The parser quotes the file, which may hold anything."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text.decode(errors="replace"))


def _labels(raw: Raw, source: Source, doubts: list[str]) -> Labels:
    if raw["numbers"].size:
        return Labels(raw["numbers"])
    if not raw["names"]:
        return Labels(range(raw["first_number"], raw["first_number"] + raw["num_vertices"]))
    names = _decoded(raw.pop("names"), source, doubts)
    labels = Labels(names)
    spellings: dict[str, str] = {}
    for name in (name for name in names if not name.isascii()):
        usual = unicodedata.normalize("NFKC", name)
        twin = (
            usual
            if usual != name and usual in labels._numbers
            else spellings.setdefault(usual, name)
        )
        if twin != name:
            doubts.append(f"{name[:40]!a} and {twin[:40]!a} look alike, but are two vertices")
            break
    return labels


def _decoded(names: list[bytes], source: Source, doubts: list[str]) -> list[str]:
    try:
        return [name.decode() for name in names]
    except UnicodeDecodeError as error:
        example = error.object[:40]
    # Text in a code page is almost never valid UTF-8 as well.
    for name in names:
        if not name.isascii() and "\ufffd" not in name.decode(errors="replace"):
            cause = f"the name {name[:40]!r} is UTF-8 and {example!r} is not; give encoding="
            raise source.fault(cause)
    try:
        decoded = [name.decode("cp1252") for name in names]
    except UnicodeDecodeError as error:
        cause = f"the name {error.object[:40]!r} is not UTF-8 or Windows-1252; give encoding="
        raise source.fault(cause) from None
    doubts.append(
        f"the names are not UTF-8, so they are read as Windows-1252, as in "
        f"{example.decode('cp1252')!r}; encoding= names another code page"
    )
    return decoded
