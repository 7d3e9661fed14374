"""Flows and cuts whose cost depends on what they reach, not on the graph."""

import math
from dataclasses import dataclass
from typing import Any

from faircut._amounts import Amounts, amounts_given
from faircut._core import local as core
from faircut._graph import Graph, as_graph
from faircut._methods import checked_option
from faircut._results import Cut, Result
from faircut._run import control, real_number
from faircut._types import Array, GraphLike, LabelOrLabels, Raw

OUTCOMES = ("routed", "saturated", "cut")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LocalCut(Cut):
    """A `Cut` with its `conductance`: the value, over the volume of the side that has less."""

    conductance: float

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, conductance={self.conductance:.3g})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LocalFlow(Result):
    """A preflow, on the vertices and edges that it reached. Its amounts are floats.

    Attributes
    ----------
    outcome : {"routed", "saturated", "cut"}
        The supply was absorbed; or some is left, but every vertex is full; or there is a cut.
    vertices : array of labels
    held : array
        The supply that ends at each of `vertices`.
    edge_ids : array of int
    flow : array
        On each of `edge_ids`, positive from the edge's first end to its second.
    cut : LocalCut or None
    stats, problem : mapping
    """

    outcome: str
    vertices: Array
    held: Array
    edge_ids: Array
    flow: Array
    cut: LocalCut | None

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.outcome!r}, {len(self.vertices):,} vertices reached)"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class UnitFlow(LocalFlow):
    """A `LocalFlow` with `levels`: the push-relabel label of each of `vertices`."""

    levels: Array


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ScaledFlow(LocalFlow):
    """A `LocalFlow` with `routed`: how much of each supply was never dropped.

    It is in the order of ``problem["sources"]``, with which `vertices` begins.
    """

    routed: Array


def unit_flow(
    g: GraphLike,
    supply: Amounts,
    *,
    capacity: float,
    height: int,
    ceiling: float = 2,
) -> UnitFlow:
    """Spreads `supply` until no vertex holds more than its degree, or finds a sparse cut.

    Each vertex on a cut's side holds between 1 and `ceiling` times its degree, and each other
    vertex at most its degree. With whole weights that add up to m, the cut's conductance is at most
    20 ln(2m) / height + ceiling / capacity.

    Parameters
    ----------
    g : Graph
        With finite weights.
    supply : mapping or Series from label to number, or a number for each of `g.vertices`
        At most `ceiling` times each degree.
    capacity : float
        U: an edge carries at most this many times its weight.
    height : int
        h: the highest level.
    ceiling : float
        w, at least 2: a vertex holds at most this many times its degree.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([("a", "b", 10), ("b", "c", 1), ("c", "d", 20)])
    >>> flow = fc.local.unit_flow(g, {"a": 20, "b": 10}, capacity=4, height=10)
    >>> flow.outcome, flow.cut.side.tolist()
    ('cut', ['a', 'b'])
    """
    g = as_graph(g)
    sources, amounts = amounts_given(g._labels, supply, "supply")
    limits = _limits(capacity, height, ceiling=ceiling)
    capacity, height, ceiling = limits.values()
    with control(g) as run:
        raw = core.unit_flow(g._core, sources, amounts, capacity, height, ceiling, run)
    problem = {"function": "unit_flow", "sources": g._labels.take(sources), "supply": amounts}
    return UnitFlow(**_fields(g, raw), problem=problem | limits)


def excess_scaling(
    g: GraphLike,
    supply: Amounts,
    *,
    capacity: float,
    height: int,
    tau: float = 0.1,
) -> ScaledFlow:
    """Spreads a supply that is heaped on few vertices, by Unit-Flows in ever smaller units.

    Either all but a share `tau` is absorbed, or there is a cut as in `unit_flow` with a ceiling of
    2, given by its side of less volume. An edge carries at most its weight times `capacity` times
    the largest ratio of supply to degree, if that ratio is above 1.

    Parameters
    ----------
    g : Graph
        With finite weights.
    supply : mapping or Series from label to number, or a number for each of `g.vertices`
        At most the sum of the degrees in all.
    capacity, height
        Of each Unit-Flow.
    tau : float
        Above 0 and below 1.

    Examples
    --------
    >>> import faircut as fc
    >>> ring = fc.Graph([(v, (v + 1) % 10) for v in range(10)])
    >>> flow = fc.local.excess_scaling(ring, {0: 16}, capacity=8, height=20)
    >>> flow.outcome, flow.routed.tolist(), float(flow.held.max())
    ('routed', [16.0], 2.0)
    """
    g = as_graph(g)
    sources, amounts = amounts_given(g._labels, supply, "supply")
    limits = _limits(capacity, height, tau=tau)
    capacity, height, tau = limits.values()
    with control(g) as run:
        raw = core.excess_scaling(g._core, sources, amounts, capacity, height, tau, run)
    problem = {"function": "excess_scaling", "sources": g._labels.take(sources), "supply": amounts}
    return ScaledFlow(**_fields(g, raw), problem=problem | limits)


def local_cut(
    g: GraphLike, seeds: LabelOrLabels, phi: float, *, max_volume: float = math.inf
) -> LocalCut:
    """A cluster around `seeds`, at a cost that depends on the cluster and not on the graph.

    The side holds all the seeds. It is the first set that traps a growing flow from them, with a
    conductance of at most `phi`. If there is none, it is the sparsest that the search met, and its
    `conductance` may be above `phi`. Unless it is the seeds alone, it has at most `max_volume`, and
    at most 2/3 of the graph's volume.

    Parameters
    ----------
    g : Graph
        With finite weights. The first call on a graph indexes its edges, once.
    seeds : label, or list, set or array of labels
    phi : float
        Above 0 and at most 1.
    max_volume : float, optional
        The largest sum of degrees that is worth looking for. Without it, a search that finds no
        cluster covers the graph.

    Examples
    --------
    >>> import faircut as fc
    >>> cliques = [(u, v) for u in range(30) for v in range(u - u % 10, u)]
    >>> fc.local.local_cut(fc.Graph([*cliques, (0, 10), (11, 20)]), 3, 0.1)
    LocalCut(value=1, side of 10, 1 edges, conductance=0.011)
    """
    g, phi = as_graph(g), real_number("phi", phi)
    chosen, most = g._labels.group(seeds, "seed"), real_number("max_volume", max_volume)
    with control(g) as run:
        raw = core.local_cut(g._core, chosen, phi, most, run)
    problem = {"function": "local_cut", "seeds": g._labels.take(chosen), "phi": phi}
    return LocalCut._of(g, raw, problem, conductance=raw["conductance"])


def _limits(capacity: float, height: int, **last: float) -> dict[str, Any]:
    given = {"capacity": capacity, "height": height, **last}
    return {k: checked_option(k, x, 0 if k == "height" else 0.0) for k, x in given.items()}


def _fields(g: Graph, raw: Raw) -> dict[str, Any]:
    cut = raw["cut"]
    if cut is not None:
        cut = LocalCut._of(g, cut, {"function": "LocalFlow.cut"}, conductance=cut["conductance"])
    vertices = g._labels.take(raw["vertices"])
    return raw | {"outcome": OUTCOMES[raw["outcome"]], "vertices": vertices, "cut": cut}
