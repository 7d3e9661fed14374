"""Congestion approximators."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from faircut._amounts import Amounts, amount_of_each
from faircut._core import fair as core
from faircut._graph import as_graph
from faircut._labels import Labels
from faircut._results import Result
from faircut._run import check_choice, control
from faircut._stored import frozen
from faircut._types import Array, GraphLike, Progress


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CongestionApproximator(Result):
    """A laminar family of at most 2n vertex sets, whose cuts estimate any demand's congestion.

    Attributes
    ----------
    vertices : array of labels
        The graph's vertices. Set i, for i below their number, is vertex i alone.
    parent : array of int
        For each set, the next larger one, which comes later, or -1.
    boundary : array of float
        The weight that leaves each set.
    stats, problem : mapping
    """

    vertices: Array
    parent: Array
    boundary: Array

    @property
    def sets(self) -> list[Array]:
        """The labels in each set, in the order of the graph's vertices."""
        return list(self._sets)

    @cached_property
    def _sets(self) -> tuple[Array, ...]:
        members = [np.arange(len(self.vertices))]
        holders = [members[0]]
        while holders[-1].size:
            above = self.parent[holders[-1]]
            members.append(members[-1][above >= 0])
            holders.append(above[above >= 0])
        member, holder = np.concatenate(members), np.concatenate(holders)
        grouped = frozen(self.vertices[member[np.lexsort((member, holder))]])
        return tuple(np.split(grouped, np.cumsum(np.bincount(holder)))[:-1])

    @cached_property
    def _labels(self) -> Labels:
        return Labels(self.vertices)

    def congestion(self, demand: Amounts) -> float:
        """The largest ratio of a set's net demand to its boundary.

        No flow routes `demand` with less congestion. It is inf if the demands of a component do not
        cancel.

        Parameters
        ----------
        demand : mapping or Series from label to number, or a number for each of `vertices`
            Each vertex's net outflow. They must add up to 0, to a relative 1e-9.
        """
        amounts = amount_of_each(self._labels, demand, "demand")
        with self._labels.in_errors():
            return core.congestion(len(self.vertices), self.parent, self.boundary, amounts)

    def __repr__(self) -> str:
        return f"CongestionApproximator({len(self.parent):,} sets, {len(self.vertices):,} vertices)"


def congestion_approximator(
    g: GraphLike,
    *,
    method: str = "auto",
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
) -> CongestionApproximator:
    """A few nested cuts that tell how hard any demand is to route.

    Parameters
    ----------
    g : Graph
    method : {"auto", "racke", "matching"}
        "racke" builds the family top down by expander decompositions, and is what "auto" runs.
        "matching" builds it bottom up along heavy edges, and is far faster.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([("a", "b", 9), ("b", "c", 1), ("c", "d", 9)])
    >>> fc.fair.congestion_approximator(g).congestion({"a": 2, "d": -2})
    2.0
    """
    g = as_graph(g)
    check_choice("method", method, ["auto", "racke", "matching"])
    with control(g, progress, threads, seed) as run:
        parent, boundary, stats = core.congestion_approximator(g._core, method != "matching", run)
    return CongestionApproximator(
        vertices=g.vertices,
        parent=parent,
        boundary=boundary,
        stats=stats,
        problem={"function": "congestion_approximator"},
    )
