"""What all checkers share: turning a result's labels and values into claims for the extension."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from faircut._core.call import Control
from faircut._errors import VerificationError
from faircut._graph import Graph
from faircut._results import Cut, Partition
from faircut._types import Array, Indices, Label, Number, Raw

# Flows times graph size that a check spends unless told otherwise: a few seconds.
_FLOW_BUDGET = 200_000_000


@dataclass(frozen=True)
class Checking:
    """One call of `verify`."""

    g: Graph
    run: Control
    samples: int | None
    seed: int

    @property
    def max_flows(self) -> int:
        """How many maximum flows over the whole graph a check may run."""
        if self.samples is not None:
            return min(self.samples, 2**31 - 1)
        return max(20, _FLOW_BUDGET // (self.g.num_vertices + self.g.num_edges + 1))

    def vertices(self, labels: Iterable[Label], role: str = "vertex") -> Indices:
        try:
            return self.g._labels.indices(labels, role)
        except ValueError as error:
            raise VerificationError(str(error)) from None

    def numbers(self, values: Number | Array, what: str) -> None:
        """Refuses what would be rounded into a right value on its way to the extension."""
        array = np.asarray(values, dtype=np.float64)
        if np.isnan(array).any():
            raise VerificationError(f"{what} is NaN")
        if not self.g._core.floating and (array != np.floor(array)).any():
            raise VerificationError(f"{what} is not whole, although the weights are")

    def edge_ids(self, edge_ids: Array, edges: Array) -> Array:
        """The ids, if they name the same edges of the graph as the label pairs do."""
        ids = np.asarray(edge_ids, dtype=np.int64)
        if ((ids < 0) | (ids >= self.g.num_edges)).any():
            raise VerificationError("edge_ids holds an edge that is not in the graph")
        if not np.array_equal(self.g._ends[ids].ravel(), self.vertices(np.ravel(edges))):
            raise VerificationError("edges and edge_ids name different edges")
        return ids

    def cut(self, cut: Cut) -> Raw:
        self.numbers(cut.value, "the cut's value")
        ids = self.edge_ids(cut.edge_ids, cut.edges)
        return {"value": cut.value, "side": self.vertices(cut.side), "edge_ids": ids}

    def partition(self, partition: Partition) -> Raw:
        self.numbers(partition.value, "the weight between parts")
        if not np.array_equal(self.vertices(partition.vertices), np.arange(self.g.num_vertices)):
            raise VerificationError("the partition's vertices are not the graph's")
        return {
            "value": partition.value,
            "num_parts": partition.num_parts,
            "membership": partition.membership,
            "edge_ids": self.edge_ids(partition.edge_ids, partition.edges),
        }


Checker = TypeVar("Checker", bound=Callable[[Checking, Any], None])
CHECKERS: dict[str, Callable[[Checking, Any], None]] = {}


def checks(function: str) -> Callable[[Checker], Checker]:
    """Marks the checker of the results whose `problem["function"]` is `function`."""

    def register(checker: Checker) -> Checker:
        CHECKERS[function] = checker
        return checker

    return register
