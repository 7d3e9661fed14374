"""What a command reads: the graph, vertices by their names, and tables of two columns."""

import argparse
import csv
import io
import re
import unicodedata
from collections.abc import Iterable
from functools import cached_property

from faircut._cli.output import note
from faircut._errors import FormatError
from faircut._graph import Graph
from faircut._io.read import GraphFile, read_file
from faircut._io.source import open_source
from faircut._io.text_forms import without_formula_guard
from faircut._labels import Labels, label_array
from faircut._types import Label

_READ_OPTIONS = ("weight", "directed", "columns", "header", "delimiter", "decimal", "encoding")
_WHOLE = re.compile(r"\s*[-+]?[0-9]{1,19}\s*")
_ONE_NUMBER = re.compile(r'"?(-?[0-9]{1,19})(?:\.0*)?"?[,;]*')
_VERTEX_COLUMNS = ("vertex", "node", "node_id", "id", "name", "label")
_CLUSTER_COLUMNS = (
    "cluster",
    "cluster_id",
    "community",
    "part",
    "partition",
    "membership",
    "modularity_class",
    "group",
)
_HEADER_LINES = 20


def read_graph(args: argparse.Namespace, path: str) -> GraphFile:
    file = read_file(path, args.format, **{name: vars(args)[name] for name in _READ_OPTIONS})
    for text in file.notes:
        note(args, text)
    return file


class Names:
    """Finds the label that some text stands for."""

    def __init__(self, args: argparse.Namespace, labels: Labels) -> None:
        self._args = args
        self._labels = labels
        self._are_numbers = isinstance(labels.compact, range) or labels.array.dtype != object

    def label(self, name: object) -> Label:
        """A name that is unknown passes, for the function that gets it to refuse."""
        text = str(name)
        if self._are_numbers:
            return int(text) if _WHOLE.fullmatch(text) else text
        if text in self._by_text:
            return self._by_text[text]
        # An accent may be stored as a character of its own, as macOS does.
        bare = without_formula_guard(text)
        forms = (bare, unicodedata.normalize("NFC", bare), unicodedata.normalize("NFD", bare))
        return next((self._by_text[form] for form in forms if form in self._by_text), text)

    def has(self, name: object) -> bool:
        return bool(self._labels.find(label_array([self.label(name)]))[0] >= 0)

    def labels(self, words: Iterable[str]) -> list[Label]:
        """Each word is a name, or else @FILE or names with commas between them."""
        names: list[str] = []
        for word in words:
            if word.startswith("@") and not self.has(word):
                for line in map(str.strip, _lines(self._args, word[1:])):
                    if not line.startswith("#") or self.has(line):
                        names += self._split(line)
            else:
                names += self._split(word)
        return [self.label(name) for name in names]

    def rows(
        self, lines: list[str], path: str, columns: tuple[str, str] | None = None
    ) -> list[list[Label]]:
        """Two columns of a table, without its header. The first holds vertices."""
        text = io.StringIO("\n".join(lines))
        try:
            table = read_file(text, "edgelist", weight=None, directed="keep", columns=columns)
        except FormatError as error:
            cause = error.cause.replace("two vertices", "two columns").replace(
                "no edges", "no rows"
            )
            raise FormatError(cause, path, error.line) from None
        rows: list[list[Label]] = table.graph.edges.tolist()
        notes = list(table.notes)
        if len(rows) > 1 and not any(self.has(c) or _WHOLE.fullmatch(str(c)) for c in rows[0]):
            notes.append(f"the row {tuple(rows.pop(0))!r:.80} names no vertex, so it is a header")
        for message in notes:
            note(self._args, f"{path}: {message.replace('the ends are', 'the rows are in')}")
        return rows

    def _split(self, text: str) -> list[str]:
        if _WHOLE.fullmatch(text) or self.has(text):
            return [text]
        try:
            cells = next(csv.reader([text], skipinitialspace=True))
        except csv.Error:
            return [text]
        return list(filter(None, map(str.strip, cells)))

    @cached_property
    def _by_text(self) -> dict[str, Label]:
        return {str(label): label for label in self._labels.array}


def read_pairs(
    args: argparse.Namespace, path: str, labels: Labels
) -> tuple[list[Label], list[Label]]:
    names = Names(args, labels)
    rows = names.rows(_lines(args, path), path)
    return [names.label(u) for u, _ in rows], [names.label(v) for _, v in rows]


def read_clusters(args: argparse.Namespace, path: str, g: Graph) -> dict[Label, Label]:
    """From rows "vertex cluster", or from a cluster's number for each vertex in order."""
    lines = _lines(args, path)
    words = [word for word in map(str.strip, lines) if word.strip(",;") and word[0] not in "#%"]
    titled = len(words) > 1 and not _ONE_NUMBER.fullmatch(words[0])
    numbers = [found[1] for word in words[titled:] if (found := _ONE_NUMBER.fullmatch(word))]
    if len(numbers) == len(words) - titled:
        if len(numbers) != g.num_vertices:
            raise FormatError(f"{len(numbers):,} clusters for {g.num_vertices:,} vertices", path)
        return dict(zip(g.vertices.tolist(), map(int, numbers), strict=True))
    names = Names(args, g._labels)
    clusters: dict[Label, Label] = {}
    for name, cell in names.rows(lines, path, _named_columns(words[:_HEADER_LINES])):
        # Beside names that are text the numbers are text too, and -1 must still mean no cluster.
        cluster = (
            int(cell) if isinstance(cell, str) and re.fullmatch("-[0-9]{1,19}", cell) else cell
        )
        if clusters.setdefault(names.label(name), cluster) != cluster:
            raise FormatError(f"vertex {name!r} is in two clusters", path)
    return clusters


def _named_columns(lines: list[str]) -> tuple[str, str] | None:
    """For a header such as Gephi's "Id,Label,modularity_class"."""
    for line in lines:
        cells = [cell.strip(' "') for cell in re.split(r"[\t,;|]", line.lower())]
        if len(cells) == 1 and len(cells[0].split()) == len(lines[-1].split()):
            cells = cells[0].split()
        vertex = [name for name in _VERTEX_COLUMNS if name in cells]
        cluster = [name for name in _CLUSTER_COLUMNS if name in cells]
        if vertex and cluster:
            return vertex[0], cluster[0]
    return None


def _lines(args: argparse.Namespace, path: str) -> list[str]:
    with open_source(path) as source:
        data = b"".join(source.blocks)
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        # A name that this gets wrong is no vertex, and is refused as such.
        text = data.decode(args.encoding or "cp1252", errors="replace")
    return re.split(r"\r\n|\r|\n", text)
