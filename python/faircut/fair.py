"""The building blocks of fair cuts."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from faircut._amounts import numbers_in_order
from faircut._approximator import CongestionApproximator, congestion_approximator
from faircut._core import fair as core
from faircut._flow import source_and_sink
from faircut._graph import as_graph
from faircut._results import Result
from faircut._run import control, real_number
from faircut._types import Array, GraphLike, LabelOrLabels, Progress

__all__ = [
    "AlmostFair",
    "CongestionApproximator",
    "ResidualFlow",
    "almost_fair",
    "congestion_approximator",
    "residual_flow",
]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class AlmostFair(Result):
    """What `almost_fair` pruned, and the flow through what it kept.

    Attributes
    ----------
    pruned : array of labels
    flow : array of float
        One number for each edge of the graph, positive from its first end to its second.
    stats, problem : mapping
    """

    pruned: Array
    flow: Array

    def __repr__(self) -> str:
        return f"AlmostFair({len(self.pruned):,} pruned)"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ResidualFlow(Result):
    """Either a cut of a residual graph, or a flow in it.

    Attributes
    ----------
    side : array of labels, or None
        The source side of the cut.
    flow : array of float, or None
        What may be added to the given flow, for each edge from its first end to its second.
    value : float
        The cut's residual capacity, or with a flow, tau.
    stats, problem : mapping
    """

    side: Array | None
    flow: Array | None
    value: float

    def __repr__(self) -> str:
        return f"ResidualFlow({'flow' if self.side is None else 'cut'} of value {self.value:g})"


def almost_fair(
    g: GraphLike,
    side: LabelOrLabels,
    sink: LabelOrLabels,
    *,
    eps: float = 0.1,
    beta: float = 0.1,
    progress: Progress = None,
    threads: int | None = None,
) -> AlmostFair:
    """ALMOSTFAIR: prunes `side` until `sink` can take what the edges into it bring.

    This is Theorem 4.1 of Li, Nanongkai, Panigrahi and Saranurak. The pruned set's weight to the
    rest of the side is at most 1 - beta of its weight to the outside. In the flow, each edge from
    the outside to that rest brings 1 - beta of its capacity, which ends at the sink or in the
    pruned set. No edge carries more than 1 + eps times its capacity.

    Parameters
    ----------
    g : Graph
    side : list, set or array of labels
    sink : label, or list, set or array of labels
        Inside `side`. It is never pruned.
    eps : float
        From 0.001 to 1. The time grows as 1 / eps**2.
    beta : float
        At least 0 and below 1.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([("out", "a", 10), ("a", "t", 1), ("out", "b", 1), ("b", "t", 1)])
    >>> fc.fair.almost_fair(g, ["a", "b", "t"], "t").pruned.tolist()
    ['a']
    """
    g = as_graph(g)
    eps, beta = real_number("eps", eps), real_number("beta", beta)
    inside, sinks = g._labels.group(side, "vertex"), g._labels.group(sink, "sink")
    with control(g, progress, threads) as run:
        pruned, flow, stats = core.almost_fair(g._core, inside, sinks, eps, beta, run)
    take = g._labels.take
    problem = {"side": take(inside), "sink": take(sinks), "eps": eps, "beta": beta}
    return AlmostFair(
        pruned=take(pruned), flow=flow, stats=stats, problem={"function": "almost_fair", **problem}
    )


def residual_flow(
    g: GraphLike,
    source: LabelOrLabels,
    sink: LabelOrLabels,
    tau: float,
    *,
    flow: Iterable[float] | None = None,
    eps: float = 0.1,
    progress: Progress = None,
    threads: int | None = None,
) -> ResidualFlow:
    """In the residual graph of `flow`, a cut below `tau` or a flow of about `tau`.

    This is Theorem 4 of Li and Li. The flow keeps to the residual capacities, and what it leaves of
    a demand of `tau` from source to sink can be routed in `g` with congestion `eps`.

    Parameters
    ----------
    g : Graph
    source, sink : label, or list, set or array of labels
    tau : float
        Above 0.
    flow : a number for each edge, optional
        Within the capacities; it need not be conserved. The default is no flow.
    eps : float
        From 0.001 to 1.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([(0, 1, 5), (1, 2, 3)])
    >>> fc.fair.residual_flow(g, 0, 2, 2, flow=[2, 2])
    ResidualFlow(cut of value 1)
    >>> fc.fair.residual_flow(g, 0, 2, 2)
    ResidualFlow(flow of value 2)
    """
    g = as_graph(g)
    tau, eps = real_number("tau", tau), real_number("eps", eps)
    sources, sinks, arguments = source_and_sink(g, source, sink)
    if flow is None:
        base = np.zeros(g.num_edges)
    else:
        base = numbers_in_order(flow, g.num_edges, "flow", "edges")
    with control(g, progress, threads) as run:
        side, more, value, stats = core.residual_flow(g._core, sources, sinks, tau, base, eps, run)
    return ResidualFlow(
        side=g._labels.take(side) if side.size else None,
        flow=None if side.size else more,
        value=value,
        stats=stats,
        problem={"function": "residual_flow", **arguments, "tau": tau, "flow": base, "eps": eps},
    )
