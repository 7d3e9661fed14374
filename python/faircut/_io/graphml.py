"""GraphML, by the standard library's expat. A file that declares an entity is refused."""

import math
import re
from collections.abc import Iterable
from typing import NoReturn
from xml.parsers import expat

import numpy as np

from faircut._core.io import MAX_NESTING
from faircut._directions import DirectionError, Listing, undirected
from faircut._graph import Graph
from faircut._io.source import Source
from faircut._labels import Labels
from faircut._types import Number
from faircut._weights import weight_array

# Before version 2.6, expat scans an unfinished tag again for each block.
MAX_TAG_BYTES = 8 << 20
_WEIGHT_NAMES = ("weight", "capacity", "value")
_PLAIN_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_NUMBER = re.compile(r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|inf|infinity)", re.I)


def read_graphml(
    source: Source, weighted: bool, weight: str | int, directed: str | None
) -> tuple[Graph, list[str]]:
    """The graph and its notes. `weight` is an attribute's name, or "" for the usual ones."""
    names = () if not weighted else (str(weight).lower(),) if weight != "" else _WEIGHT_NAMES
    reader = GraphmlReader(source, names)
    reader.parse()
    if weighted and weight != "" and reader.ends and not reader.weight_keys:
        raise source.fault(f"no edge has the attribute {weight!r}")
    labels = reader.labels()
    ends = np.array(reader.ends, dtype=np.int32).reshape(-1, 2)
    weights = weight_array(reader.weights) if reader.weight_keys else None
    is_edge = np.array(reader.is_edge, dtype=bool)
    listing = Listing.UNDIRECTED if is_edge.all() else Listing.DIRECTED
    try:
        graph = Graph._of(labels, *undirected(labels, ends, weights, listing, directed, is_edge))
    except DirectionError as error:
        line = None if error.row is None else reader.lines[error.row]
        raise source.fault(str(error), line) from None
    missing = reader.without_weight if reader.weight_keys else 0
    return graph, [f"the {missing} edges without a weight weigh 1"] if missing else []


class GraphmlReader:
    """`parse` fills the public attributes. The first of `weight_names` that is declared counts."""

    def __init__(self, source: Source, weight_names: tuple[str, ...], saved: bool = False) -> None:
        self.ids: dict[str, int] = {}
        self.ends: list[int] = []
        self.weights: list[Number] = []
        self.is_edge: list[bool] = []
        self.lines: list[int] = []
        self.without_weight = 0
        self.facts = ""  # what a result says of itself, if this is a `saved` one
        # NetworkX declares one key for each type that an attribute takes.
        self.weight_keys: set[str] = set()
        self._source = source
        self._saved = saved
        self._weight_names = weight_names
        self._weight_rank = len(weight_names)
        self._default: Number | None = None
        self._weight: Number | None = None
        self._name_keys: dict[str, str] = {}
        self._names: dict[str, dict[int, str]] = {"name": {}, "label": {}}
        self._undeclared: dict[str, int] = {}  # an id, and the line that first uses it
        self._open: list[tuple[str, dict[str, str]]] = []
        self._graphs = 0
        self._directed: list[bool] = []
        self._text: list[str] | None = None
        self._text_room = 0.0
        self._parser = expat.ParserCreate("utf-8" if source.decoded else None)
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._add_text
        self._parser.EntityDeclHandler = self._refuse_entity
        self._parser.SkippedEntityHandler = self._refuse_entity

    def parse(self) -> None:
        fed = 0
        try:
            for block in self._source.blocks:
                data = block if fed else block.lstrip()
                self._parser.Parse(data, False)
                fed += len(data)
                if fed - self._parser.CurrentByteIndex > MAX_TAG_BYTES:
                    self._fail(f"a tag is longer than the limit of {MAX_TAG_BYTES >> 20} MiB")
            self._parser.Parse(b"", True)
        except expat.ExpatError as error:
            cause = f"the XML is broken or cut off: {expat.ErrorString(error.code)}"
            if expat.ErrorString(error.code) == expat.errors.XML_ERROR_INVALID_TOKEN:
                cause += "; if it is in a code page that it does not declare, give encoding="
            raise self._source.fault(cause, error.lineno) from None
        except (LookupError, ValueError) as error:
            if self._open or type(error) not in (LookupError, ValueError, UnicodeDecodeError):
                raise
            self._fail(f"its encoding cannot be read ({error}); name it with encoding=")
        if not self._graphs:
            raise self._source.fault("there is no <graph>")
        for name, line in self._undeclared.items():
            raise self._source.fault(f"no node has the id {name[:40]!r}", line)

    def labels(self) -> Labels:
        """The ids, unless they are only n0, n1, ... and every node has a name of its own."""
        if all(name == f"n{v}" for name, v in self.ids.items()):
            for names in self._names.values():
                if len(set(names.values()) - {""}) == len(self.ids):
                    return _labels_of(names[v] for v in range(len(self.ids)))
        return _labels_of(self.ids)

    def _fail(self, cause: str) -> NoReturn:
        raise self._source.fault(cause, self._parser.CurrentLineNumber)

    def _refuse_entity(self, name: str, *_: object) -> None:
        self._fail(f"the XML entity {name[:40]!r} is refused: entities are never expanded")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        parent = self._open[-1][0] if self._open else None
        if len(self._open) == MAX_NESTING:
            self._fail(f"elements are nested deeper than the limit of {MAX_NESTING}")
        if parent is None and tag != "graphml":
            self._fail(f"this XML is <{tag[:40]}>, not GraphML")
        if parent in ("data", "default", ""):
            tag = ""  # another program's drawing data
        self._open.append((tag, attributes))
        if tag == "edge":
            self._start_edge(attributes)
        elif tag in ("data", "default"):
            key = attributes.get("key") if tag == "data" else self._open[-2][1].get("id")
            if key in self.weight_keys or key in self._name_keys:
                self._text, self._text_room = [], MAX_TAG_BYTES
            elif key == "faircut" and self._saved:
                self._text, self._text_room = [], math.inf
        elif tag == "node":
            name = attributes.get("id")
            if name in self.ids and name not in self._undeclared:
                self._fail(f"two nodes have the id {name!r:.40}")
            self._vertex(attributes, "id")
            del self._undeclared[attributes["id"]]
        elif tag == "key":
            self._declare(attributes)
        elif tag == "graph":
            self._graphs += parent == "graphml"
            if self._graphs > 1:
                self._fail("the file holds a second graph")
            self._directed.append(attributes.get("edgedefault") == "directed")
        elif tag == "hyperedge":
            self._fail("a hyperedge is no edge of a graph")

    def _declare(self, key: dict[str, str]) -> None:
        name = key.get("attr.name", key.get("id", "")).lower()
        if key.get("for", "all") in ("node", "all") and name in self._names:
            self._name_keys[key.get("id", "")] = name
        if key.get("for", "all") in ("edge", "all") and name in self._weight_names:
            if self.ends:
                self._fail(f"the key {name!r} is declared after the edges")
            rank = self._weight_names.index(name)
            if rank < self._weight_rank:
                self._weight_rank, self.weight_keys, self._default = rank, set(), None
            if rank == self._weight_rank:
                self.weight_keys.add(key.get("id", ""))

    def _vertex(self, attributes: dict[str, str], role: str) -> int:
        if role not in attributes:
            self._fail(f"<{self._open[-1][0]}> has no {role}")
        name = attributes[role]
        if name not in self.ids:
            self.ids[name] = len(self.ids)
            self._undeclared[name] = self._parser.CurrentLineNumber
        return self.ids[name]

    def _start_edge(self, attributes: dict[str, str]) -> None:
        if self._open[-2][0] != "graph":
            self._fail("this <edge> is not in a <graph>")
        self.ends += self._vertex(attributes, "source"), self._vertex(attributes, "target")
        own = attributes.get("directed")
        self.is_edge.append(not self._directed[-1] if own is None else own in ("false", "0"))
        self.lines.append(self._parser.CurrentLineNumber)
        self._weight = self._default

    def _add_text(self, text: str) -> None:
        if self._text is not None:
            self._text.append(text)
            self._text_room -= len(text)
            if self._text_room < 0:
                self._fail(f"a value is longer than the limit of {MAX_TAG_BYTES >> 20} MiB")

    def _end(self, _: str) -> None:
        tag, attributes = self._open.pop()
        if tag == "edge":
            self.without_weight += self._weight is None
            self.weights.append(1 if self._weight is None else self._weight)
        elif tag == "graph":
            self._directed.pop()
        elif tag in ("data", "default") and self._text is not None:
            text, self._text = "".join(self._text).strip(), None
            owner, of_owner = self._open[-1]
            key = attributes.get("key", "")
            if owner == "key" and of_owner.get("id") in self.weight_keys:
                self._default = self._number(text)
            elif owner == "graph" and key == "faircut":
                self.facts = text
            elif owner == "edge" and key in self.weight_keys:
                self._weight = self._number(text)
            elif owner == "node" and key in self._name_keys:
                self._names[self._name_keys[key]][self.ids[of_owner["id"]]] = text

    def _number(self, text: str) -> Number:
        if len(text) > 400 or not _NUMBER.fullmatch(text):
            self._fail(f"the weight {text[:40]!r} is not a number; weight=None ignores weights")
        number = int(text) if text.lstrip("+-").isdigit() else float(text)
        if number < 0:
            self._fail(f"the weight {text[:40]!r} is negative; weight=None ignores weights")
        if number == math.inf and "i" not in text.lower():
            self._fail(f"the weight {text[:40]!r} is not a number that a float holds")
        return number


def _labels_of(names: Iterable[str]) -> Labels:
    texts = list(names)
    return Labels(list(map(int, texts)) if all(map(_PLAIN_NUMBER.fullmatch, texts)) else texts)
