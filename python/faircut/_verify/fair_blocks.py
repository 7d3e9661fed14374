"""Checks the results of `faircut.fair` against their theorems, in floats."""

import numpy as np

from faircut._approximator import CongestionApproximator
from faircut._errors import VerificationError
from faircut._flow import min_st_cut
from faircut._graph import Graph
from faircut._types import Array
from faircut._verify.claims import Checking, checks
from faircut.fair import AlmostFair, ResidualFlow

_PRECISION = 1e-9


@checks("congestion_approximator")
def _approximator(checking: Checking, family: CongestionApproximator) -> None:
    g, parent = checking.g, np.asarray(family.parent)
    n, size = g.num_vertices, len(parent)
    if not np.array_equal(checking.vertices(family.vertices), np.arange(n)):
        raise VerificationError("the approximator's vertices are not the graph's")
    if not n <= size <= 2 * n or len(family.boundary) != size:
        raise VerificationError("there must be from n to 2n sets, each with a boundary")
    is_later_set = (parent > np.arange(size)) & (parent >= n) & (parent < size)
    if not (is_later_set | (parent == -1)).all():
        raise VerificationError("a set's parent is not a later set")
    # Both ends of each edge climb, the earlier set first, until they meet.
    above, boundary = np.where(parent < 0, size, parent), np.zeros(size)
    (a, b), weights = g._ends.T, _capacities(g)
    while (apart := a != b).any():
        a, b, weights = np.minimum(a, b)[apart], np.maximum(a, b)[apart], weights[apart]
        boundary += np.bincount(a, weights, size)
        a = above[a]
    wrong = np.flatnonzero(~np.isclose(family.boundary, boundary, _PRECISION, 0))
    if wrong.size:
        raise VerificationError(f"the boundary of set {wrong[0]} is {boundary[wrong[0]]:g}")


@checks("almost_fair")
def _almost_fair(checking: Checking, result: AlmostFair) -> None:
    g, problem = checking.g, result.problem
    side, sink = _mask(checking, problem["side"]), _mask(checking, problem["sink"])
    pruned = _mask(checking, result.pruned)
    if (pruned & (sink | ~side)).any():
        raise VerificationError("a sink, or a vertex outside the side, is pruned")
    kept, capacity, share = side & ~pruned, _capacities(g), 1 - problem["beta"]
    to_kept, to_outside = (capacity[_direction(g, pruned, x) != 0].sum() for x in (kept, ~side))
    if to_kept > (1 + _PRECISION) * share * to_outside:
        raise VerificationError("the pruned set is joined too strongly to the rest of the side")

    flow = _flow(g, result.flow)
    _each_edge(abs(flow) <= (1 + _PRECISION) * (1 + problem["eps"]) * capacity, "carries too much")
    _each_edge(kept[g._ends].any(axis=1) | (flow == 0), "carries flow outside what is kept")
    inward = _direction(g, ~side, kept)
    brings = np.isclose(inward * flow, share * capacity, _PRECISION, 0)
    _each_edge(brings | (inward == 0), "does not bring 1 - beta of its capacity")
    net, gross = _outflow(g._ends, flow, g.num_vertices)
    leaks = np.flatnonzero(kept & ~sink & (abs(net) > _PRECISION * gross))
    if leaks.size:
        raise VerificationError(f"the flow is not conserved at {g._labels.label(leaks[0])!r}")


@checks("residual_flow")
def _residual_flow(checking: Checking, result: ResidualFlow) -> None:
    g, problem = checking.g, result.problem
    source, sink = _mask(checking, problem["source"]), _mask(checking, problem["sink"])
    capacity, base = _capacities(g), _flow(g, problem["flow"])
    if result.side is not None and result.flow is None:
        side = _mask(checking, result.side)
        if (source & ~side).any() or (sink & side).any():
            raise VerificationError("the side does not part the source from the sink")
        outward = _direction(g, side, ~side)
        spare = np.maximum(capacity - outward * base, 0)[outward != 0].sum()
        if not (np.isclose(result.value, spare, _PRECISION, 0) and result.value < problem["tau"]):
            raise VerificationError(f"the cut's residual capacity is {spare:g}")
    elif result.flow is not None and result.side is None:
        if result.value != problem["tau"]:
            raise VerificationError("a flow's value must be tau")
        flow = _flow(g, result.flow)
        _each_edge(abs(base + flow) <= (1 + _PRECISION) * capacity, "carries too much")
        _check_the_rest(g, source, sink, flow, problem["tau"], problem["eps"] * capacity)
    else:
        raise VerificationError("there must be either a side or a flow")


def _check_the_rest(
    g: Graph, source: Array, sink: Array, flow: Array, tau: float, capacity: Array
) -> None:
    """What `flow` leaves of the demand fits `capacity` if it fits the tightest cut."""
    n = g.num_vertices
    merged = np.where(source, source.argmax(), np.where(sink, sink.argmax(), np.arange(n)))
    ends = merged[g._ends]
    net, gross = _outflow(ends, flow, n)
    net[source.argmax()] -= tau
    net[sink.argmax()] += tau
    rest = np.where(abs(net) > _PRECISION * gross, -net, 0)
    feeds = np.c_[np.arange(n), np.where(rest > 0, n, n + 1)]
    problem = Graph(np.r_[ends, feeds], np.r_[capacity, abs(rest)], vertices=n + 2)
    side = np.isin(np.arange(n), min_st_cut(problem, n, n + 1).side)
    boundary = capacity[side[ends[:, 0]] != side[ends[:, 1]]].sum()
    # The side's complement has the opposite demand, but for rounding.
    if min(rest[side].sum(), -rest[~side].sum()) > boundary + _PRECISION * (boundary + tau):
        raise VerificationError("what the flow leaves of tau needs a congestion above eps")


def _capacities(g: Graph) -> Array:
    return np.asarray(g.weights, dtype=np.float64)


def _mask(checking: Checking, labels: Array) -> Array:
    return np.isin(np.arange(checking.g.num_vertices), checking.vertices(labels))


def _flow(g: Graph, given: Array) -> Array:
    flow = np.asarray(given, dtype=np.float64)
    if flow.shape != (g.num_edges,) or not np.isfinite(flow).all():
        raise VerificationError("each edge needs a finite flow")
    return flow


def _direction(g: Graph, tails: Array, heads: Array) -> Array:
    """For each edge: 1 if it runs from `tails` to `heads`, -1 if back, and otherwise 0."""
    u, v = g._ends.T
    return np.where(tails[u] & heads[v], 1, np.where(tails[v] & heads[u], -1, 0))


def _outflow(ends: Array, flow: Array, n: int) -> tuple[Array, Array]:
    """Each vertex's net outflow, and all that passes through it."""
    amounts = np.outer(flow * (ends[:, 0] != ends[:, 1]), [1, -1]).ravel()
    net, gross = (np.bincount(ends.ravel(), x, n).astype(float) for x in (amounts, abs(amounts)))
    return net, gross


def _each_edge(holds: Array, fault: str) -> None:
    if not holds.all():
        raise VerificationError(f"edge {holds.argmin()} {fault}")
