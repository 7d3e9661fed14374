import itertools
import math
import pickle
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import faircut as fc
from faircut import fair
from support.brute import AllCuts, exact_edges
from support.graphs import WEIGHTS, random_graph
from support.planted import planted_cut

kinds = pytest.mark.parametrize("kind", WEIGHTS)
hierarchies = pytest.mark.parametrize("method", ["racke", "matching"])
SLACK = 1 + Fraction(1, 10**9)


def net_outflow(g, flow):
    net = [0] * g.num_vertices
    for (u, v), amount in zip(g.edges.tolist(), map(Fraction, flow.tolist()), strict=True):
        net[u] += amount
        net[v] -= amount
    return net


def true_congestion(cuts, demand, glued=()):
    """The largest ratio of demand to weight over all cuts that split no group of `glued`."""
    worst = 0
    for mask, weight in enumerate(cuts.weights):
        if any(len({mask >> v & 1 for v in group}) > 1 for group in glued):
            continue
        crossing = abs(sum(amount for v, amount in enumerate(demand) if mask >> v & 1))
        if crossing and weight != math.inf:
            worst = max(worst, crossing / weight if weight else math.inf)
    return worst


def weight_between(g, a, b):
    return sum(w for u, v, w in exact_edges(g) if (u in a and v in b) or (u in b and v in a))


def check_theorem_4_1(g, side, sink, eps, beta):
    result = fair.almost_fair(g, side, sink, eps=eps, beta=beta)
    fc.verify(g, result)
    pruned = set(result.pruned.tolist())
    kept, outside = set(side) - pruned, set(range(g.num_vertices)) - set(side)
    assert pruned <= set(side) - {sink}
    assert weight_between(g, pruned, kept) <= SLACK * (1 - Fraction(beta)) * weight_between(
        g, pruned, outside
    )
    gross = np.zeros(g.num_vertices)
    for (u, v, w), amount in zip(exact_edges(g), result.flow.tolist(), strict=True):
        assert abs(amount) <= SLACK * (1 + eps) * w
        gross[[u, v]] += abs(amount)
        if u not in kept and v not in kept:
            assert amount == 0
        elif u in outside or v in outside:
            assert (amount if u in outside else -amount) == pytest.approx(
                float((1 - beta) * w), rel=1e-9, abs=0
            )
    net = net_outflow(g, result.flow)
    assert all(abs(net[v]) <= 1e-9 * gross[v] for v in kept - {sink})
    return result


@kinds
def test_almost_fair_meets_its_theorem_on_small_graphs(kind):
    prunings = 0
    for seed in range(40):
        g, rng = random_graph(seed, kind, min_vertices=5, max_vertices=12), random.Random(seed)
        side = rng.sample(range(g.num_vertices), rng.randint(3, g.num_vertices - 1))
        outside = sorted(set(range(g.num_vertices)) - set(side))
        if fc.min_st_cut(g, outside, side[0]).value == math.inf:
            with pytest.raises(ValueError, match="infinite"):
                fair.almost_fair(g, side, side[0])
            continue
        eps, beta = rng.choice([0.5, 0.1, 0.05]), rng.choice([0, 0.1, 0.5])
        prunings += 0 < len(check_theorem_4_1(g, side, side[0], eps, beta).pruned) < len(side) - 1
    assert prunings >= 3


def test_almost_fair_prunes_part_of_a_larger_side():
    prunings = 0
    for seed in range(20):
        g = planted_cut(seed, heaviest=5)
        result = check_theorem_4_1(g, list(range(3, g.num_vertices)), g.num_vertices - 1, 0.1, 0.1)
        assert result.stats["rounds"] > 0
        prunings += result.stats["deletions"] > 0 and len(result.pruned) > 0
    assert prunings >= 15


@kinds
def test_residual_flow_meets_its_theorem(kind):
    outcomes = set()
    for seed in range(30):
        g, rng = random_graph(seed, kind, min_vertices=4, max_vertices=7), random.Random(seed)
        cuts, edges = AllCuts(g), exact_edges(g)
        sources, sinks = [0, 2][: 1 + seed % 2], [1]
        least, _ = cuts.between(sources, sinks)
        if least == math.inf:
            continue
        base = [
            0 if w == math.inf else float(w) * rng.choice([0, 1, -1, rng.uniform(-1, 1)])
            for *_, w in edges
        ]
        tau, eps = float(least or 1) * rng.choice([0.2, 0.9, 1, 1.5]), rng.choice([0.5, 0.1, 0.01])
        result = fair.residual_flow(g, sources, sinks, tau, flow=base, eps=eps)
        fc.verify(g, result)
        outcomes.add(result.flow is None)
        if result.flow is None:
            side = set(result.side.tolist())
            assert side >= set(sources)
            assert not side & set(sinks)
            spare = sum(
                float(w) - (f if u in side else -f)
                for (u, v, w), f in zip(edges, base, strict=True)
                if (u in side) != (v in side)
            )
            assert result.value == pytest.approx(spare, rel=1e-9, abs=0)
            assert result.value < tau
            continue
        assert all(
            abs(f + h) <= SLACK * w for (*_, w), f, h in zip(edges, base, result.flow, strict=True)
        )
        rest = [-amount for amount in net_outflow(g, result.flow)]
        rest[0] += Fraction(tau)
        rest[1] -= Fraction(tau)
        assert true_congestion(cuts, rest, [sources]) <= eps * SLACK
    assert outcomes == {True, False}


def test_residual_flow_adds_a_little_beside_a_far_larger_flow():
    g = fc.Graph([(0, 2, 2**54), (2, 3, 2**54), (0, 1, 1)])
    result = fair.residual_flow(g, 0, 1, 0.5, flow=[2**53, -(2**54), 0.25], eps=0.01)
    assert result.flow[2] == pytest.approx(0.5, abs=0.02)


@hierarchies
@kinds
def test_the_approximator_is_laminar_and_never_overestimates(method, kind):
    for seed in range(15):
        g, rng = random_graph(seed, kind, max_vertices=7), random.Random(seed)
        cuts, found = AllCuts(g), fair.congestion_approximator(g, method=method, seed=seed)
        fc.verify(g, found)
        sets = [set(members.tolist()) for members in found.sets]
        assert len(sets) <= 2 * g.num_vertices
        assert all(a < b or not a & b for a, b in itertools.combinations(sets, 2))
        assert found.boundary.tolist() == pytest.approx(
            [float(cuts.of(s)) for s in sets], rel=1e-9, abs=0
        )
        for _ in range(3):
            demand = [rng.randint(-9, 9) for _ in range(g.num_vertices - 1)]
            demand.append(-sum(demand))
            estimate, truth = found.congestion(demand), true_congestion(cuts, demand)
            assert estimate <= truth * SLACK
            assert truth <= 10 * estimate


@hierarchies
def test_the_approximator_finds_planted_bottlenecks(method):
    for seed in range(10):
        g = planted_cut(seed, heaviest=1 + seed % 2 * 4)
        cut = fc.min_cut(g)
        inside = np.isin(g.vertices, cut.side)
        demand = np.where(inside, 1 / inside.sum(), -1 / (~inside).sum())
        found = fair.congestion_approximator(g, method=method)
        assert found.stats["method"] == method
        assert method == "matching" or found.stats["games"] > 0
        assert found.congestion(demand) >= 1 / cut.value / (2 if method == "racke" else 10)


def test_the_approximator_speaks_in_labels_and_survives_pickling():
    g = fc.Graph([("a", "b", 9), ("b", "c", 1), ("c", "d", 9), ("x", "y", 1)])
    found = pickle.loads(pickle.dumps(fair.congestion_approximator(g)))
    assert ["a", "b"] in [members.tolist() for members in found.sets]
    assert found.congestion({"a": 0.1, "b": 0.2, "d": -0.3}) == pytest.approx(0.3)
    assert found.congestion({"a": 1, "x": -1}) == math.inf
    assert found.congestion({}) == 0
    for demand, message in [
        ({"a": 1}, "add up"),
        ({"z": 0}, "'z'"),
        ({"a": math.nan}, "'a'"),
        ([0], "6 vertices needs one demand"),
    ]:
        with pytest.raises(ValueError, match=message):
            found.congestion(demand)


@hierarchies
@pytest.mark.parametrize("n", [0, 1, 3])
def test_the_approximator_of_a_graph_without_edges(method, n):
    found = fair.congestion_approximator(fc.Graph([], vertices=n), method=method)
    assert [members.tolist() for members in found.sets] == [[v] for v in range(n)]


PATH = fc.Graph([("a", "b", 2), ("b", "c", 1)])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fair.almost_fair(PATH, ["b"], "c"), "sink 'c' is not in the side"),
        (lambda: fair.almost_fair(PATH, ["b", "c"], "c", beta=1), "beta"),
        (lambda: fair.almost_fair(PATH, ["b", "c"], "c", eps=1e-9), "eps"),
        (lambda: fair.residual_flow(PATH, "a", "c", 0), "tau"),
        (lambda: fair.residual_flow(PATH, "a", "c", 1, eps=math.nan), "eps"),
        (lambda: fair.residual_flow(PATH, "a", "c", 1, flow=[1]), "shape"),
        (lambda: fair.residual_flow(PATH, "a", "c", 1, flow=[2, 2]), r"edge 1 \('b', 'c'\)"),
        (lambda: fair.congestion_approximator(PATH, method="tree"), "tree"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


FORK = fc.Graph([("out", "a", 10), ("a", "t", 1), ("out", "b", 1), ("b", "t", 1)])
ANSWERS = {
    "family": lambda: fair.congestion_approximator(FORK),
    "pruning": lambda: fair.almost_fair(FORK, ["a", "b", "t"], "t"),
    "cut": lambda: fair.residual_flow(FORK, "out", "t", 3),
    "flow": lambda: fair.residual_flow(FORK, "out", "t", 1),
}


@pytest.mark.parametrize(
    ("answer", "field", "spoil", "message"),
    [
        ("family", "boundary", lambda boundary: boundary / 2, "boundary of set 0"),
        ("family", "parent", np.zeros_like, "parent"),
        ("family", "vertices", np.flip, "vertices"),
        ("pruning", "pruned", lambda _: ["t"], "a sink"),
        ("pruning", "pruned", lambda _: ["a", "b"], "outside what is kept"),
        ("pruning", "pruned", lambda _: ["b"], "too strongly"),
        ("pruning", "pruned", lambda _: [], "edge 0 does not bring"),
        ("pruning", "flow", lambda flow: 2 * flow, "too much"),
        ("pruning", "flow", lambda flow: flow * [1, 1, 1, 0.5], "conserved at 'b'"),
        ("pruning", "flow", lambda flow: flow[1:], "each edge"),
        ("cut", "side", lambda _: ["out"], "residual capacity is 11"),
        ("cut", "side", lambda _: ["a"], "does not part"),
        ("cut", "side", lambda _: None, "either"),
        ("flow", "flow", lambda flow: flow / 2, "congestion"),
        ("flow", "flow", lambda flow: flow * 9, "too much"),
        ("flow", "value", lambda _: 2, "tau"),
    ],
)
def test_verify_rejects_a_spoiled_result(answer, field, spoil, message):
    result = ANSWERS[answer]()
    fc.verify(FORK, result)
    with pytest.raises(fc.VerificationError, match=message):
        fc.verify(FORK, replace(result, **{field: spoil(getattr(result, field))}))
