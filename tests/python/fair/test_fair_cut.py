import math
import pickle
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import faircut as fc
from support.brute import AllCuts, exact_edges, same_value
from support.graphs import WEIGHTS, random_graph
from support.planted import planted_cut

methods = pytest.mark.parametrize("method", ["residual", "almost-fair"])
PRECISION = Fraction(1, 10**9)


def check_witness(g, cut, sources, sinks, eps):
    """The definition of a fair cut, in exact arithmetic."""
    side = set(cut.side.tolist())
    assert side >= set(sources)
    assert not side & set(sinks)
    net, gross = [0] * g.num_vertices, [0] * g.num_vertices
    fairness = 1
    for (u, v, w), amount in zip(exact_edges(g), map(Fraction, cut.flow.tolist()), strict=True):
        assert abs(amount) <= w * (1 + PRECISION)
        for end, sign in ((u, 1), (v, -1)):
            net[end] += sign * amount
            gross[end] += abs(amount)
        if (u in side) != (v in side) and w > 0:
            outward = amount if u in side else -amount
            assert outward * (1 + Fraction(eps)) >= w
            fairness = max(fairness, w / outward)
    for v in set(range(g.num_vertices)) - {*sources, *sinks}:
        assert abs(net[v]) <= PRECISION * gross[v]
    assert cut.fairness == pytest.approx(float(fairness), rel=1e-9)
    assert cut.fairness <= 1 + eps


def random_terminals(seed, n):
    rng = random.Random(seed)
    chosen = rng.sample(range(n), min(n, rng.choice([2, 2, 3, 4])))
    return chosen[::2], chosen[1::2]


def weighted_grid(side, weight):
    ids = np.arange(side * side).reshape(side, side)
    across, down = (
        np.c_[ids[:, :-1].ravel(), ids[:, 1:].ravel()],
        np.c_[ids[:-1].ravel(), ids[1:].ravel()],
    )
    edges = np.r_[across, down]
    return fc.Graph(edges, weight(len(edges))), ids[0].tolist(), ids[-1].tolist()


@methods
@pytest.mark.parametrize("eps", [0.5, 0.1, 0.01])
@pytest.mark.parametrize("kind", WEIGHTS)
def test_witness_and_value_on_small_graphs(method, eps, kind):
    for seed in range(6 if (method, eps) == ("almost-fair", 0.01) else 25):
        g = random_graph(seed, kind, min_vertices=3, max_vertices=8)
        sources, sinks = random_terminals(seed, g.num_vertices)
        cuts = AllCuts(g)
        least, _ = cuts.between(sources, sinks)
        if least == math.inf:
            with pytest.raises(ValueError, match="infinite"):
                fc.fair_cut(g, sources, sinks, eps=eps, method=method)
            continue
        cut = fc.fair_cut(g, sources, sinks, eps=eps, method=method)
        check_witness(g, cut, sources, sinks, eps)
        assert same_value(cut.value, cuts.of(cut.side))
        assert cuts.of(cut.side) <= least * (1 + Fraction(eps))
        assert cut.stats["repairs"] == 0
        fc.verify(g, cut)


@methods
def test_the_iteration_stands_without_the_exact_flows(method):
    first_time = 0
    for seed in range(100):
        g = planted_cut(seed, heaviest=[1, 5, 10**5][seed % 3])
        cut = fc.fair_cut(g, *random_terminals(seed, g.num_vertices), method=method)
        assert cut.stats["method"] == method
        assert cut.stats["rounds"] > 0
        first_time += cut.stats["failed_checks"] == 0
    assert first_time >= 95


@pytest.mark.parametrize(
    ("method", "steps"),
    [
        ("residual", ["flow_steps", "cut_steps"]),
        ("almost-fair", ["almost_fair_calls", "deletions"]),
    ],
)
def test_each_method_takes_its_papers_steps(method, steps):
    g, top, bottom = weighted_grid(20, lambda m: np.random.default_rng(1).integers(1, 100, m))
    cut = fc.fair_cut(g, top, bottom, method=method)
    check_witness(g, cut, top, bottom, 0.1)
    assert all(cut.stats[step] > 0 for step in steps)
    assert (cut.stats["max_flows"], cut.stats["repairs"]) == (2, 0)


@methods
@pytest.mark.parametrize("bits", [20, 80])
def test_weights_over_many_orders_of_magnitude_need_no_repair(method, bits):
    for seed in range(5):
        rng = np.random.default_rng(seed)
        g, top, bottom = weighted_grid(10, lambda m, rng=rng: 2 ** rng.uniform(0, bits, m))
        cut = fc.fair_cut(g, top, bottom, method=method)
        check_witness(g, cut, top, bottom, 0.1)
        assert cut.stats["repairs"] == 0


@methods
def test_a_light_path_beside_a_heavy_one_is_cut_at_its_own_bottleneck(method):
    heavy = 2.0**85
    g = fc.Graph([(0, 1, 2 * heavy), (1, 9, heavy), (0, 2, 3), (2, 3, heavy), (3, 4, 1), (4, 9, 3)])
    assert fc.fair_cut(g, 0, 9, method=method).side.tolist() == [0, 1, 2, 3]


@methods
@pytest.mark.parametrize("unit", [1e-300, 1e300])
def test_the_unit_of_the_weights_does_not_matter(method, unit):
    g = fc.Graph([(0, 1, 3 * unit), (1, 2, unit), (2, 3, 2 * unit)])
    check_witness(g, fc.fair_cut(g, 0, 3, method=method), [0], [3], 0.1)


@methods
def test_an_eps_beyond_single_precision_is_met_by_a_repair(method):
    g = fc.Graph([(0, 1, 10**12 + 1), (1, 2, 10**12), (2, 3, 10**12 + 1)])
    cut = fc.fair_cut(g, 0, 3, eps=1e-14, method=method)
    assert (cut.side.tolist(), cut.stats["repairs"]) == ([0, 1], 1)
    check_witness(g, cut, [0], [3], 1e-14)


@methods
@pytest.mark.parametrize("weights", [np.ones(5000, int), np.arange(5000, 0, -1) + 500])
def test_a_long_path_takes_fewer_rounds_than_it_has_edges(method, weights):
    g = fc.Graph(np.c_[np.arange(5000), np.arange(1, 5001)], weights)
    cut = fc.fair_cut(g, 0, 5000, method=method)
    fc.verify(g, cut)
    assert cut.stats["rounds"] < g.num_edges


def test_threads_and_pickling_change_nothing():
    g, top, bottom = weighted_grid(160, lambda m: np.random.default_rng(1).integers(1, 100, m))
    one, two = (fc.fair_cut(g, top, bottom, eps=0.5, threads=threads) for threads in (1, 2))
    two = pickle.loads(pickle.dumps(two))
    assert np.array_equal(one.flow, two.flow)
    assert (one.side.tolist(), dict(one.stats)) == (two.side.tolist(), dict(two.stats))
    assert repr(two).startswith("FairCut(value=")


def test_no_path_gives_an_empty_cut():
    cut = fc.fair_cut(fc.Graph([("a", "b", 2), ("b", "c", 0), ("c", "d", 1)]), "a", "d")
    assert (cut.value, cut.edges.tolist(), cut.fairness) == (0, [["b", "c"]], 1)
    assert not cut.flow.any()


@pytest.mark.parametrize(
    ("sink", "options", "message"),
    [
        ("b", {"eps": 0}, "eps"),
        ("b", {"eps": math.nan}, "eps"),
        ("b", {"method": "sherman"}, "sherman"),
        ("z", {}, "'z'"),
        ("a", {}, "overlap"),
        ([], {}, "sink"),
    ],
)
def test_refusals(sink, options, message):
    with pytest.raises(ValueError, match=message):
        fc.fair_cut(fc.Graph([("a", "b")]), "a", sink, **options)


TWO_PATHS = fc.Graph([(0, 1, 100), (1, 3, 200), (0, 2, 3), (2, 3, 1)])


def test_verify_rejects_a_cut_that_is_near_the_minimum_but_not_fair():
    cut = fc.fair_cut(TWO_PATHS, 0, 3)
    assert cut.value == 101
    near = replace(
        cut,
        value=103,
        side=np.array([0]),
        edges=np.array([[0, 1], [0, 2]]),
        edge_ids=np.array([0, 2]),
        flow=fc.max_flow(TWO_PATHS, 0, 3).flow.astype(float),
        fairness=3.0,
    )
    with pytest.raises(fc.VerificationError, match=r"does not fill edge 2 \(0, 2\)"):
        fc.verify(TWO_PATHS, near)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"flow": np.array([101.0, 101, 1, 1])}, "exceeds the capacity"),
        ({"flow": np.array([100, 100, math.nan, 1])}, "exceeds the capacity"),
        ({"flow": np.array([100.0, 99, 1, 1])}, "not conserved at 1"),
        ({"flow": np.array([-100.0, -100, -1, -1])}, "does not fill"),
        ({"flow": np.zeros(4)}, "does not fill"),
        ({"flow": np.zeros(3)}, "each edge"),
        ({"flow": np.array([100.0, 100, 1, 1]), "fairness": 1.05}, "fairness is given"),
        ({"value": 100}, "value"),
        ({"problem": {"function": "fair_cut", "source": [1], "sink": [3], "eps": 0.1}}, "lacks"),
        ({"problem": {"function": "fair_cut", "source": [0], "sink": [2], "eps": 0.1}}, "holds"),
    ],
)
def test_verify_rejects_a_spoiled_result(changes, message):
    with pytest.raises(fc.VerificationError, match=message):
        fc.verify(TWO_PATHS, replace(fc.fair_cut(TWO_PATHS, 0, 3), **changes))
