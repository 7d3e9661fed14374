"""unit_flow, excess_scaling and local_cut."""

import math
import pickle
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import faircut as fc
from faircut.local import excess_scaling, local_cut, unit_flow
from support.clusters import cliques, degrees, weighted_clusters
from support.graphs import WEIGHTS, random_graph
from support.planted import planted_cut, ring

FINITE = [kind for kind in WEIGHTS if "inf" not in kind]


def left_by(g, supply, flow):
    """What the flow leaves at each vertex, worked out from its edges."""
    left, (u, v) = np.array(supply, dtype=float), g.edges[flow.edge_ids].T
    np.subtract.at(left, u, flow.flow)
    np.add.at(left, v, flow.flow)
    return left


def conductance(g, side):
    inside, degree = np.isin(g.vertices, side), degrees(g)
    weight = g.weights[inside[g.edges[:, 0]] != inside[g.edges[:, 1]]].sum()
    return weight / min(degree[inside].sum(), degree[~inside].sum())


def test_unit_flow_meets_each_clause_of_theorem_3_1():
    outcomes = Counter()
    for seed in range(150):
        rng = np.random.default_rng(seed)
        g = [planted_cut(seed), cliques(3, 12, 1 + seed % 3), ring(300, (1, 2))][seed % 3]
        degree, w = degrees(g), int(rng.integers(2, 4))
        capacity, height = 4 * w, math.ceil(100 * math.log(degree.sum()))
        bound = 20 * math.log(degree.sum()) / height + w / capacity
        assert bound < 0.5
        supply = w * degree * (g.vertices < g.num_vertices * rng.choice([0.1, 0.34, 0.9]))
        flow = unit_flow(g, supply, capacity=capacity, height=height, ceiling=w)
        outcomes[flow.outcome] += 1

        held = left_by(g, supply, flow)
        assert (held[flow.vertices] == flow.held).all()
        assert (np.abs(flow.flow) <= capacity).all()
        assert ((held >= 0) & (held <= w * degree) & (held % 1 == 0)).all()
        assert (flow.levels[flow.held > degree[flow.vertices]] == height).all()
        if flow.outcome == "routed":
            assert (held <= degree).all()
        elif flow.outcome == "saturated":
            assert (held >= degree).all()
            assert (held > degree).any()
        else:
            inside = np.isin(g.vertices, flow.cut.side)
            assert (held[inside] >= degree[inside]).all()
            assert (held[~inside] <= degree[~inside]).all()
            assert flow.cut.conductance == conductance(g, flow.cut.side) <= bound
            assert (held - degree).clip(0).sum() <= (w - 1) * degree[inside].sum()
        assert flow.stats["work"] <= 4 * w * supply.sum() * height
        fc.verify(g, flow)
    assert min(outcomes[name] for name in ("routed", "saturated", "cut")) >= 10


@pytest.mark.parametrize("capacity", [20, 10**6])
def test_some_level_meets_the_finer_bound_of_theorem_3_1(capacity):
    g = ring(20_000, (1,))
    m = g.num_edges
    height = math.ceil(60 * math.log(m) * math.log(math.log(m)))
    flow = unit_flow(g, dict.fromkeys(range(4000), 4), capacity=capacity, height=height)
    assert flow.outcome == "cut"

    def meets(side):
        volume = 2 * min(len(side), g.num_vertices - len(side))
        finer = (math.log(m) + 1 - math.ceil(math.log(volume))) / (50 * math.log(m))
        return conductance(g, side) <= finer + 2 / capacity

    assert any(meets(flow.vertices[flow.levels >= i]) for i in range(1, height + 1))


def test_a_low_height_stops_at_a_sparse_level_that_is_not_saturated():
    g = ring(20_000, (1,))
    flow = unit_flow(g, dict.fromkeys(range(2000), 4), capacity=10**6, height=600)
    assert (flow.outcome, flow.cut.value) == ("cut", 2)
    assert np.abs(flow.flow).max() < 10**6
    assert len(flow.vertices) < 2000 + 2 * 610


def test_excess_scaling_meets_lemma_3_5():
    outcomes = Counter()
    for seed in range(60):
        g = [planted_cut(seed), cliques(4, 10, 1 + seed % 3)][seed % 2]
        degree, capacity = degrees(g), [8, 200][seed % 4 // 2]
        supply = degree.sum() / 2 * np.isin(g.vertices, [0, 1 + seed % 7])
        height = math.ceil(100 * math.log(degree.sum()))
        flow = excess_scaling(g, supply, capacity=capacity, height=height, tau=0.2)
        outcomes[flow.outcome] += 1
        assert np.abs(flow.flow).max() <= capacity * (supply / degree).max()
        assert (flow.held <= left_by(g, supply, flow)[flow.vertices] + 1e-6).all()
        assert flow.routed.sum() == pytest.approx(flow.held.sum())
        if flow.outcome == "routed":
            assert flow.routed.sum() >= 0.8 * degree.sum()
            assert (flow.held <= degree[flow.vertices]).all()
        else:
            assert conductance(g, flow.cut.side) <= 0.2 + 2 / capacity
            assert 2 * degree[flow.cut.side].sum() <= degree.sum()
        fc.verify(g, flow)
    assert min(outcomes["routed"], outcomes["cut"]) >= 10


def test_excess_scaling_finds_a_small_cut_without_seeing_the_graph():
    g = cliques(500, 10, 1)
    flow = excess_scaling(g, {5: degrees(g).sum()}, capacity=10, height=100)
    assert flow.cut.side.tolist() == list(range(10))
    assert len(flow.vertices) <= 30


@pytest.mark.parametrize("kind", FINITE)
def test_every_kind_of_weight_verifies(kind):
    for seed in range(60):
        g, rng = random_graph(seed, kind), np.random.default_rng(seed)
        degree, options = degrees(g), {"capacity": rng.choice([0.5, 3, 50]), "height": 1 + seed}
        fc.verify(g, unit_flow(g, 2 * degree * rng.integers(0, 2, len(degree)), **options))
        if degree[0] > 0:
            fc.verify(g, excess_scaling(g, {0: degree.sum()}, **options))
            cut = local_cut(g, 0, rng.choice([0.01, 0.3, 1]))
            assert cut.conductance == pytest.approx(conductance(g, cut.side))
            fc.verify(g, cut)


def planted_in(n):
    """The same cluster, on vertices 0 to 99, joined by 20 edges to an expander of n vertices."""
    rng = np.random.default_rng(0)
    cluster, links = rng.integers(0, 100, (800, 2)), np.c_[np.arange(20), 100 + np.arange(20)]
    rounds = [100 + rng.permutation(n) for _ in range(4)]
    return fc.Graph(np.concatenate([cluster, links, *(np.c_[r, np.roll(r, 1)] for r in rounds)]))


def test_local_cut_costs_the_same_in_a_graph_a_hundred_times_larger():
    small, large = (local_cut(planted_in(n), [50], 0.1) for n in (2000, 200_000))
    assert small.side.tolist() == large.side.tolist() == list(range(100))
    assert 0 < large.stats["work"] <= 2 * small.stats["work"]


@pytest.mark.parametrize("phi", [0.02, 0.05, 0.15])
def test_local_cut_recovers_weighted_clusters(phi):
    g = weighted_clusters(3000, 1)
    for seed in range(0, 3000, 271):
        first = seed - seed % 100
        assert local_cut(g, seed, phi).side.tolist() == list(range(first, first + 100))


def test_local_cut_keeps_its_seeds_and_says_when_there_is_no_cluster():
    assert local_cut(cliques(8, 10, 1), [5, 75], 0.1).side.tolist() == [*range(10), *range(70, 80)]
    assert local_cut(cliques(2, 10, 1), 5, 0.1).side.tolist() == list(range(10))
    g = planted_in(20_000)
    everywhere, bounded = local_cut(g, 5000, 0.001), local_cut(g, 5000, 0.001, max_volume=500)
    assert min(everywhere.conductance, bounded.conductance) > 0.001
    assert 10 * bounded.stats["work"] < everywhere.stats["work"]


def test_local_cut_does_not_take_all_but_a_far_cluster_for_one():
    g = planted_in(2000)
    volume = degrees(g)
    assert volume[local_cut(g, 1000, 0.05).side].sum() <= 2 / 3 * volume.sum()
    assert volume[local_cut(g, 50, 0.05, max_volume=1000).side].sum() <= 1000
    assert local_cut(g, [50, 51], 0.05, max_volume=1).side.tolist() == [50, 51]


PATH = fc.Graph([("a", "b", 10), ("b", "c", 1), ("c", "d", 20)], vertices=list("abcde"))
LIMITS = {"capacity": 4, "height": 10}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: unit_flow(PATH, {"a": 21}, **LIMITS), "supply at 'a' is above ceiling"),
        (lambda: unit_flow(PATH, {"a": -1}, **LIMITS), "supply at 'a' must be"),
        (lambda: unit_flow(PATH, {"a": math.nan}, **LIMITS), "supply at 'a' must be"),
        (lambda: unit_flow(PATH, {"z": 1}, **LIMITS), "'z'"),
        (lambda: unit_flow(PATH, [1, 2], **LIMITS), "needs one supply"),
        (lambda: unit_flow(PATH, {}, capacity=0, height=1), "capacity"),
        (lambda: unit_flow(PATH, {}, capacity=1, height=0), "height"),
        (lambda: unit_flow(PATH, {}, capacity=1, height=2**40), "height"),
        (lambda: unit_flow(PATH, {}, ceiling=1, **LIMITS), "ceiling"),
        (lambda: excess_scaling(PATH, {"e": 1}, **LIMITS), "'e' has supply, but no edge"),
        (lambda: excess_scaling(PATH, {"a": 63}, **LIMITS), "more than the graph's volume"),
        (lambda: excess_scaling(PATH, {}, tau=1, **LIMITS), "tau"),
        (lambda: local_cut(PATH, "a", 0), "phi"),
        (lambda: local_cut(PATH, "a", math.nan), "phi"),
        (lambda: local_cut(PATH, "a", 0.1, max_volume=0), "max_volume"),
        (lambda: local_cut(PATH, "z", 0.1), "seed 'z'"),
        (lambda: local_cut(PATH, [], 0.1), "no seed has an edge"),
        (lambda: local_cut(PATH, "e", 0.1), "no seed has an edge"),
        (lambda: local_cut(PATH, list("abcd"), 0.1), "outside"),
        (lambda: local_cut(fc.Graph([(0, 1, math.inf), (1, 2)]), 2, 0.1), "inf"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_verify_rejects_spoiled_results():
    flow = pickle.loads(pickle.dumps(unit_flow(PATH, {"a": 20, "b": 10}, **LIMITS)))
    scaled, cut = excess_scaling(PATH, {"a": 60}, **LIMITS), local_cut(PATH, "a", 0.1)
    for right in (flow, flow.cut, scaled, cut):
        fc.verify(PATH, right)
    for spoiled, message in [
        (replace(flow, flow=2 * flow.flow), "carries more"),
        (replace(flow, held=flow.held + 1), "does not hold"),
        (replace(flow, outcome="routed", cut=None), "holds more"),
        (replace(flow, outcome="saturated", cut=None), "not full"),
        (replace(flow, cut=None), "outcome"),
        (replace(flow, levels=0 * flow.levels), "holds more"),
        (replace(scaled, routed=scaled.routed / 2), "add up"),
        (replace(scaled, outcome="routed", cut=None), "holds more|dropped"),
        (replace(cut, conductance=cut.conductance / 2), "conductance"),
        (replace(cut, problem={**cut.problem, "seeds": ["d"]}), "'d' is a seed"),
    ]:
        with pytest.raises(fc.VerificationError, match=message):
            fc.verify(PATH, spoiled)
