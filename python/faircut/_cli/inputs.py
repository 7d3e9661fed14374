"""What a command reads: the graph, vertices by their names, and tables of two columns."""

import argparse
import io
import re
from collections.abc import Iterable
from functools import cached_property

from faircut._cli.output import note
from faircut._errors import FormatError
from faircut._graph import Graph
from faircut._io.read import GraphFile, read_file
from faircut._io.source import open_source
from faircut._labels import Labels, label_array
from faircut._types import Label

_READ_OPTIONS = ("weight", "directed", "columns", "header", "delimiter", "decimal", "encoding")


def read_graph(args: argparse.Namespace, path: str) -> GraphFile:
    file = read_file(path, args.format, **{name: vars(args)[name] for name in _READ_OPTIONS})
    for text in file.notes:
        note(args, text)
    return file


class Names:
    """Finds the label that some text stands for."""

    def __init__(self, labels: Labels) -> None:
        self._labels = labels
        self._are_numbers = isinstance(labels.compact, range) or labels.array.dtype != object

    def label(self, name: object) -> Label:
        """A name that is unknown passes, for the function that gets it to refuse."""
        text = str(name)
        if self._are_numbers:
            return int(text) if re.fullmatch(r"\s*[-+]?[0-9]{1,19}\s*", text) else text
        return self._by_text.get(text, text)

    def has(self, name: object) -> bool:
        return bool(self._labels.find(label_array([self.label(name)]))[0] >= 0)

    def labels(self, words: Iterable[str]) -> list[Label]:
        """Each word is a name, or else @FILE or names with commas between them."""
        names: list[str] = []
        for word in words:
            if self.has(word):
                names.append(word)
            elif word.startswith("@"):
                names += _lines(word[1:])
            else:
                names += filter(None, map(str.strip, word.split(",")))
        return [self.label(name) for name in names]

    def rows(self, lines: list[str], path: str) -> list[list[Label]]:
        """The first two columns of a table, without its header. The first holds vertices."""
        text = io.StringIO("\n".join(lines))
        try:
            table = read_file(text, "edgelist", weight=None, directed="keep").graph
        except FormatError as error:
            raise FormatError(error.cause, path, error.line) from None
        rows: list[list[Label]] = table.edges.tolist()
        is_header = len(rows) > 1 and not any(self.has(c) or str(c).isdigit() for c in rows[0])
        return rows[1:] if is_header else rows

    @cached_property
    def _by_text(self) -> dict[str, Label]:
        return {str(label): label for label in self._labels.array}


def read_pairs(path: str, labels: Labels) -> tuple[list[Label], list[Label]]:
    names = Names(labels)
    rows = names.rows(_all_lines(path), path)
    return [names.label(u) for u, _ in rows], [names.label(v) for _, v in rows]


def read_clusters(path: str, g: Graph) -> dict[Label, Label]:
    """From rows "vertex cluster", or from a cluster's number for each vertex in order."""
    lines = _all_lines(path)
    words = [line.strip() for line in lines if line.strip() and line[0] not in "#%"]
    if all(re.fullmatch(r"-?[0-9]+", word) for word in words):
        if len(words) != g.num_vertices:
            raise FormatError(f"{len(words):,} clusters for {g.num_vertices:,} vertices", path)
        return dict(zip(g.vertices.tolist(), map(int, words), strict=True))
    names = Names(g._labels)
    clusters: dict[Label, Label] = {}
    for name, cluster in names.rows(lines, path):
        if clusters.setdefault(names.label(name), cluster) != cluster:
            raise FormatError(f"vertex {name!r} is in two clusters", path)
    return clusters


def _all_lines(path: str) -> list[str]:
    with open_source(path) as source:
        data = b"".join(source.blocks)
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return re.split(r"\r\n|\r|\n", text)


def _lines(path: str) -> list[str]:
    return [line.strip() for line in _all_lines(path) if line.strip()]
