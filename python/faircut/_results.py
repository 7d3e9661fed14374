"""The base of all results, and the two that many problems share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from faircut._graph import Graph
from faircut._stored import FrozenMapping, Stored, frozen
from faircut._types import Array, Number, Raw

C = TypeVar("C", bound="Cut")


class NeedsGraph(Stored):
    """Stands for a field that a tree which was saved alone cannot fill."""

    def _fields(self) -> dict[str, Any]:
        return {}


NEEDS_GRAPH: Any = NeedsGraph()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Stored):
    """An immutable answer. Its fields are its stored form: see `faircut._stored`.

    Attributes
    ----------
    stats : mapping
        "method" is what really ran, and the other keys are that method's counts.
    problem : mapping
        "function" and the arguments that it was given, which `verify` checks the result against.
    """

    stats: Mapping[str, Any]
    problem: Mapping[str, Any]

    def __post_init__(self) -> None:
        for name, value in self._fields().items():
            kept = FrozenMapping(value) if isinstance(value, dict) else frozen(value)
            object.__setattr__(self, name, kept)
            if isinstance(value, NeedsGraph):
                object.__delattr__(self, name)

    if not TYPE_CHECKING:  # or any misspelt attribute would pass

        def __getattr__(self, name: str) -> Any:
            if name in self.__dataclass_fields__:
                raise ValueError(f"{name} needs the graph: pass it as load_tree(path, g)")
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

    def _fields(self) -> dict[str, Any]:
        return {name: vars(self).get(name, NEEDS_GRAPH) for name in self.__dataclass_fields__}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cut(Result):
    """One side of a cut, and the edges that leave it.

    Attributes
    ----------
    value : int or float
    side : array of labels
        In the order of the graph's vertices.
    edges : array of label pairs, of shape (k, 2)
    edge_ids : array of int
        The places of `edges` in the graph, rising.
    stats, problem : mapping
    """

    value: Number
    side: Array
    edges: Array
    edge_ids: Array

    @classmethod
    def _of(cls: type[C], g: Graph, raw: Raw, problem: Mapping[str, Any], **more: Any) -> C:
        return cls(
            value=raw["value"],
            side=g._labels.take(raw["side"]),
            edges=g._labels.take(g._ends[raw["edge_ids"]]),
            edge_ids=raw["edge_ids"],
            stats=raw["stats"],
            problem=problem,
            **more,
        )

    def __repr__(self) -> str:
        edges = f", {len(self.edge_ids):,} edges" if "edge_ids" in vars(self) else ""
        return f"{type(self).__name__}(value={self.value!r}, side of {len(self.side):,}{edges})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Partition(Result):
    """A division of the vertices into parts.

    Attributes
    ----------
    vertices : array of labels
        The graph's vertices.
    membership : array of int
        The part of each of `vertices`, or -1 for a vertex in none.
    value : int or float
        The weight between parts.
    edges : array of label pairs, of shape (k, 2)
        The edges between parts.
    edge_ids : array of int
    stats, problem : mapping
    """

    vertices: Array
    membership: Array
    value: Number
    edges: Array
    edge_ids: Array

    @classmethod
    def _of(cls, g: Graph, raw: Raw, problem: Mapping[str, Any]) -> Partition:
        return cls(
            vertices=g.vertices,
            membership=raw["membership"],
            value=raw["value"],
            edges=g._labels.take(g._ends[raw["edge_ids"]]),
            edge_ids=raw["edge_ids"],
            stats=raw["stats"],
            problem=problem,
        )

    @property
    def num_parts(self) -> int:
        """The number of parts."""
        return int(self.membership.max(initial=-1)) + 1

    @property
    def parts(self) -> list[Array]:
        """The labels in each part."""
        return list(self._parts)

    @cached_property
    def _parts(self) -> tuple[Array, ...]:
        grouped = frozen(self.vertices[np.argsort(self.membership, kind="stable")])
        ends = np.cumsum(np.bincount(self.membership + 1, minlength=1))
        return tuple(np.split(grouped, ends)[1:-1])

    def __repr__(self) -> str:
        value = f", value={self.value!r}" if "value" in vars(self) else ""
        return f"Partition({self.num_parts:,} parts{value})"
