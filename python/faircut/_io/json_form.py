"""Results as JSON: each field under its own name, with inf as "inf" and a tuple as a list."""

import json
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from faircut._cut_tree import CutTree
from faircut._io.tables import CHUNK
from faircut._labels import plain
from faircut._results import NeedsGraph, Result
from faircut._stored import Stored
from faircut._types import Array
from faircut._weights import exact_weights

VERSION = 1


def stamp(result: Result) -> dict[str, Any]:
    """What every saved result starts with."""
    return {"format": "faircut", "version": VERSION, "kind": type(result).__name__}


def tree_facts(tree: CutTree) -> dict[str, Any]:
    """All of a tree but its vertices, edges and weights."""
    facts = {"whole": tree.whole, "problem": tree.problem, "stats": tree.stats}
    if len(tree.vertices) == len(tree.graph_vertices):
        return facts
    return {**facts, "graph_vertices": tree.graph_vertices, "assignment": tree.assignment}


def json_text(result: Result) -> Iterator[str]:
    if isinstance(result, CutTree):
        weights = exact_weights(result.weights, result.whole)
        arrays = {"vertices": result.vertices, "edges": result.edges, "weights": weights}
        fields = {**tree_facts(result), **arrays}
    else:
        fields = _fields(result)
    yield from _object({**stamp(result), **fields}, "\n")
    yield "\n"


def dumps(value: Any) -> str:
    return "".join(_pieces(value))


def _fields(result: Stored) -> dict[str, Any]:
    if isinstance(result, Result) and isinstance(result, Mapping):  # its names need not be text
        cuts = [{"terminal": name, **_fields(cut)} for name, cut in result.items()]
        return {"problem": result.problem, "stats": result.stats, "cuts": cuts}
    fields = result._fields()
    return {name: value for name, value in fields.items() if not isinstance(value, NeedsGraph)}


def _object(fields: Mapping[str, Any], space: str) -> Iterator[str]:
    yield "{"
    for place, (name, value) in enumerate(fields.items()):
        yield f"{',' + space if place else ''}{json.dumps(name)}: "
        yield from _pieces(value)
    yield "}"


def _pieces(value: Any) -> Iterator[str]:
    if isinstance(value, np.ndarray):
        yield from _array(value)
    elif isinstance(value, Mapping) and not isinstance(value, Result):
        named = all(isinstance(key, str) for key in value)
        yield from _object(value, " ") if named else _pieces(list(value.items()))
    elif isinstance(value, Stored):
        yield from _object(_fields(value), " ")
    elif isinstance(value, (list, tuple, range)):
        yield f"[{', '.join(map(dumps, value))}]"
    else:
        yield json.dumps(_scalar(value))


def _array(array: Array) -> Iterator[str]:
    yield "["
    for start in range(0, len(array), CHUNK):
        items = array[start : start + CHUNK].tolist()
        try:
            text = json.dumps(items, allow_nan=False, default=_scalar)
        except ValueError:
            text = dumps(items)
        yield (", " if start else "") + text[1:-1]
    yield "]"


def _scalar(value: Any) -> Any:
    value = plain(value)
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if value is None or isinstance(value, (int, str)):
        return value
    return getattr(value, "__name__", "function") if callable(value) else str(value)
