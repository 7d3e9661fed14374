import lzma
import math
import pickle
import random

import igraph
import numpy as np
import pytest

import faircut as fc
from support.brute import AllCuts, same_value
from support.data import DATA, needs_data
from support.graphs import WEIGHTS, random_graph


def random_ends(n, seed):
    rng = random.Random(seed)
    order = rng.sample(range(n), n)
    most = rng.choice([1, n // 2])
    return order[: rng.randint(1, most)], order[-rng.randint(1, most) :]


def assert_feasible(g, flow, sources, sinks):
    """Without the package's own checker."""
    slack = 1e-9 * flow.value if isinstance(flow.value, float) else 0
    outflow = [0] * g.num_vertices
    for (u, v), w, f in zip(g.edges.tolist(), g.weights.tolist(), flow.flow.tolist(), strict=True):
        assert abs(f) <= min(w, flow.value)
        outflow[u] += f
        outflow[v] -= f
    assert abs(sum(outflow[s] for s in sources) - flow.value) <= slack
    assert all(abs(f) <= slack for v, f in enumerate(outflow) if v not in (*sources, *sinks))


@pytest.mark.parametrize("kind", WEIGHTS)
def test_cut_and_flow_match_brute_force(kind):
    for seed in range(120):
        g = random_graph(seed, kind)
        sources, sinks = random_ends(g.num_vertices, seed)
        value, side = AllCuts(g).between(sources, sinks)
        cut = fc.min_st_cut(g, sources, sinks)
        assert same_value(cut.value, value)
        assert cut.side.tolist() == side
        fc.verify(g, cut)
        if value == math.inf:
            with pytest.raises(ValueError, match="unbounded"):
                fc.max_flow(g, sources, sinks)
            continue
        flow = fc.max_flow(g, sources, sinks)
        assert (flow.value, flow.cut.side.tolist()) == (cut.value, side)
        assert_feasible(g, flow, sources, sinks)
        fc.verify(g, flow)


@pytest.mark.parametrize("reach", [5, 30, 1000])
def test_larger_graphs_match_igraph(reach):
    methods = set()
    for seed in range(20):
        rng = np.random.default_rng(seed)
        n, size = 1000, [1, 100][seed % 2]
        u = rng.integers(n, size=4 * n)
        edges = np.c_[u, (u + rng.integers(reach, size=len(u))) % n]
        weights = rng.integers([2, 1000, 10**9][seed % 3], size=len(u))
        sources, sinks = np.arange(size), np.arange(size) + rng.choice([size, n // 2])
        merged = np.arange(n)
        merged[sources], merged[sinks] = 0, sinks[0]
        expected = igraph.Graph(n, merged[edges]).maxflow_value(0, sinks[0], weights.tolist())
        g = fc.Graph(edges, weights, vertices=n)
        flow = fc.max_flow(g, sources, sinks)
        assert flow.value == expected
        assert_feasible(g, flow, sources.tolist(), sinks.tolist())
        fc.verify(g, flow)
        methods.add(flow.stats["method"])
    assert methods == {"dinic", "push-relabel"}


TENTHS = [(0, 2, 0.5), (0, 4, 0.7), (1, 3, 0.8), (1, 4, 0.7), (2, 3, 0.9), (3, 4, 0.3)]
TRIANGLES = [(0, 1, 4), (0, 2, 4), (1, 2, 2), (3, 4, 4), (3, 5, 4), (4, 5, 2), (0, 3, 5)]


@pytest.mark.parametrize(
    ("edges", "source", "sink", "value", "side"),
    [
        (TENTHS, 3, 4, 1.5, [1, 2, 3]),
        (TENTHS, 2, 4, 1.4, [2]),
        (TENTHS, 0, 3, 1.2, [0]),
        ([(0, 1, 1), (1, 2, 1e-20), (2, 3, 1)], 0, 3, 1e-20, [0, 1]),
        ([(0, 1, 0.30000000000000004), (1, 2, 0.3)], 0, 2, 0.3, [0, 1]),
        ([(0, 1, 1e18), (1, 2, 1), (0, 2, 1)], 0, 2, 2.0, [0, 1]),
        ([(0, 1, math.inf), (1, 2, 1), (0, 2, 1)], 0, 2, 2, [0, 1]),
        ([(0, 1, 3 * 10**9)], 0, 1, 3 * 10**9, [0]),
        ([(0, 1, 2**32 + 5)], 1, 0, 2**32 + 5, [1]),
        ([(0, 1, 2**61), (0, 1, 2**61 - 1)], 0, 1, 2**62 - 1, [0]),
        (TRIANGLES, 1, 5, 5, [0, 1, 2]),
        ([(0, 1), (1, 2), (2, 0), (0, 0), (1, 1), (2, 2)], 0, 2, 2, [0]),
        ([(0, 1), (0, 1), (1, 2), (2, 1)], 0, 2, 2, [0]),
        ([(0, 1), (2, 3)], 0, 3, 0, [0, 1]),
    ],
)
def test_cases_that_trip_other_solvers(edges, source, sink, value, side):
    g = fc.Graph(edges)
    flow = fc.max_flow(g, source, sink)
    for cut in (fc.min_st_cut(g, source, sink), flow.cut):
        assert type(cut.value) is type(value)
        assert same_value(cut.value, value)
        assert cut.side.tolist() == side
    assert_feasible(g, flow, [source], [sink])
    fc.verify(g, flow)


def test_an_edge_of_weight_zero_is_listed():
    cut = fc.min_st_cut(fc.Graph([(0, 1, 0), (1, 2, 5)]), 0, 2)
    assert (cut.value, cut.edges.tolist()) == (0, [[0, 1]])


def test_a_graph_without_edges():
    flow = fc.max_flow(fc.Graph([], vertices=2), 0, 1)
    assert (flow.value, flow.flow.size, flow.cut.side.tolist()) == (0, 0, [0])


def test_a_path_of_a_million_vertices():
    n = 1_000_000
    weights = np.full(n - 1, 3)
    weights[700_000] = 2
    g = fc.Graph(np.c_[np.arange(n - 1), np.arange(1, n)], weights)
    flow = fc.max_flow(g, 0, n - 1)
    assert (flow.value, len(flow.cut.side)) == (2, 700_001)
    assert (flow.flow == 2).all()
    fc.verify(g, flow)


@pytest.mark.parametrize("heavy", [1e18, math.inf])
def test_nothing_circulates_on_heavy_edges(heavy):
    """Two heavy bands, joined by three light edges."""
    band = [(v, (v + step) % 200, heavy) for v in range(200) for step in (1, 2, 7)]
    light = [(v, v + 200, 0.1) for v in (50, 100, 150)]
    g = fc.Graph(band + [(u + 200, v + 200, w) for u, v, w in band] + light)
    sources, sinks = list(range(20)), list(range(200, 220))
    flow = fc.max_flow(g, sources, sinks)
    assert flow.stats["method"] == "push-relabel"
    assert flow.value == pytest.approx(0.3)
    assert_feasible(g, flow, sources, sinks)


@needs_data
def test_cherkassky_and_goldbergs_hard_network():
    with lzma.open(DATA / "formats/ak-4102.max.xz", "rt") as file:
        lines = [line.split() for line in file]
    ends = {line[2]: int(line[1]) for line in lines if line[:1] == ["n"]}
    rows = np.array([line[1:] for line in lines if line[:1] == ["a"]], dtype=np.int64)
    expected = igraph.Graph(rows[:, :2]).maxflow_value(ends["s"], ends["t"], rows[:, 2].tolist())
    g = fc.Graph(rows)
    flow = fc.max_flow(g, ends["s"], ends["t"])
    assert flow.value == expected
    fc.verify(g, flow)


def test_sets_and_tuples_of_labels():
    g = fc.Graph([((0, 0), "a", 2), ("a", "b", 3), ("c", "b", 4), ((0, 0), "c", 1)])
    assert fc.min_st_cut(g, (0, 0), "b").value == 3
    assert fc.min_st_cut(g, [(0, 0), "a", "a"], {"b", "c"}).value == 4


@pytest.mark.parametrize("solve", [fc.min_st_cut, fc.max_flow])
def test_bad_arguments_are_named(solve):
    g = fc.Graph([("a", "b"), ("b", "c")])
    for source, sink, message in [
        ("a", "z", "'z'"),
        (["a", "b"], ["b", "c"], "overlap.*'b'"),
        ("a", "a", "overlap.*'a'"),
        ([], "c", "source"),
        ("a", set(), "sink"),
    ]:
        with pytest.raises(ValueError, match=message):
            solve(g, source, sink)
    with pytest.raises(ValueError, match="'simplex'"):
        solve(g, "a", "c", method="simplex")


def test_a_flow_pickles_and_is_immutable():
    g = fc.Graph([("a", "b", 2), ("c", "b", 1)])
    flow = pickle.loads(pickle.dumps(fc.max_flow(g, "a", "c")))
    assert (flow.flow.tolist(), repr(flow)) == ([1, -1], "Flow(value=1, 2 edges)")
    fc.verify(g, flow)
    with pytest.raises(ValueError, match="read-only"):
        flow.flow[0] = 2
