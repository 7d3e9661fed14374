"""One suite for every method of min_cut."""

import math
import pickle
import random
from dataclasses import dataclass, field
from fractions import Fraction

import igraph
import pytest

import faircut as fc
from support.brute import AllCuts, same_value
from support.data import DATA, needs_data, table
from support.graphs import WEIGHTS, random_graph
from support.planted import planted_cut, ring


@dataclass
class Case:
    method: str
    options: dict = field(default_factory=dict)
    terminals: bool = True
    weighted: bool = True
    seeds: int = 25

    def solve(self, g, terminals=None, **more):
        return fc.min_cut(g, terminals, method=self.method, **self.options, **more)

    def check(self, g, cut, least):
        fc.verify(g, cut)
        eps = self.options.get("eps", 0)
        assert same_value(cut.value, least) or (
            eps > 0 and least < cut.value <= least * (1 + Fraction(eps))
        )


CASES = {
    "auto": Case("auto", seeds=60),
    "contraction": Case("contraction", terminals=False, seeds=60),
    "isolating": Case("isolating"),
    "fair": Case("fair", {"eps": 0.1}, seeds=10),
    "almost-fair": Case("fair", {"eps": 0.3, "fair_method": "almost-fair"}, seeds=4),
    "deterministic": Case("deterministic"),
    "local-flow": Case("local-flow", terminals=False, weighted=False),
}


def cases(condition=lambda case: True):
    chosen = [pytest.param(case, id=name) for name, case in CASES.items() if condition(case)]
    return pytest.mark.parametrize("case", chosen)


def simple(g):
    pairs = {(min(u, v), max(u, v)) for u, v in g.edges.tolist() if u != v}
    return fc.Graph(sorted(pairs), vertices=g.num_vertices)


def igraph_min_cut(g):
    return igraph.Graph(g.num_vertices, g.edges.tolist()).mincut_value(capacity=g.weights.tolist())


@cases()
@pytest.mark.parametrize("kind", WEIGHTS)
def test_global_cut_matches_brute_force(case, kind):
    for seed in range(case.seeds):
        g = random_graph(seed, kind, max_vertices=8)
        g = g if case.weighted else simple(g)
        cuts, cut, n = AllCuts(g), case.solve(g, seed=seed), g.num_vertices
        case.check(g, cut, cuts.splitting(range(n)))
        assert same_value(cut.value, cuts.of(cut.side))
        assert 2 * len(cut.side) < n or (2 * len(cut.side) == n and cut.side[0] == 0)


@cases(lambda case: case.terminals)
@pytest.mark.parametrize("kind", WEIGHTS)
def test_steiner_cut_matches_brute_force(case, kind):
    for seed in range(case.seeds):
        g, rng = random_graph(seed, kind, max_vertices=8), random.Random(seed)
        terminals = rng.sample(range(g.num_vertices), rng.randint(2, g.num_vertices))
        cuts, cut = AllCuts(g), case.solve(g, terminals, seed=seed)
        case.check(g, cut, cuts.splitting(terminals))
        assert same_value(cut.value, cuts.of(cut.side))
        assert set() < set(terminals) & set(cut.side.tolist()) < set(terminals)


@cases()
def test_planted_cuts_match_igraph(case):
    for seed in range(case.seeds):
        g = planted_cut(seed, heaviest=[1, 5, 10**5][seed % 3])
        g = g if case.weighted else simple(g)
        case.check(g, case.solve(g), int(igraph_min_cut(g)))


def clique(n):
    return [(u, v) for u in range(n) for v in range(u)]


TRIANGLES = [(0, 1, 4), (0, 2, 4), (1, 2, 2), (3, 4, 4), (3, 5, 4), (4, 5, 2), (0, 3, 5)]
KNOWN = [
    ([(0, 2, 0.5), (0, 4, 0.7), (1, 3, 0.8), (1, 4, 0.7), (2, 3, 0.9), (3, 4, 0.3)], 1.2),
    ([(0, 1, 1), (1, 2, 1e-20), (2, 3, 1)], 1e-20),
    ([(0, 1, 0.30000000000000004), (1, 2, 0.3)], 0.3),
    ([(0, 1, 1e18), (1, 2, 1), (0, 2, 1)], 2.0),
    ([(0, 1, math.inf), (1, 2, 1), (0, 2, 1)], 2),
    ([(0, 1, math.inf)], math.inf),
    ([(0, 1, 3 * 10**9)], 3 * 10**9),
    ([(0, 1, 2**32 + 5)], 2**32 + 5),
    ([(0, 1, 2**61), (1, 2, 2**61 - 1)], 2**61 - 1),
    (TRIANGLES, 5),
    ([(0, 1), (1, 2), (2, 0), (0, 0), (1, 1), (2, 2)], 2),
    ([(0, 1), (0, 1), (1, 2), (1, 2)], 2),
    ([(0, 1, 0), (1, 2, 5)], 0),
]


@cases(lambda case: case.weighted)
@pytest.mark.parametrize(("edges", "least"), KNOWN)
def test_known_weighted_cases(case, edges, least):
    g = fc.Graph(edges)
    cut = case.solve(g)
    case.check(g, cut, least)
    assert type(cut.value) is type(least)
    assert least > 0 or cut.edges.tolist() == [[0, 1]]


@cases()
def test_known_simple_cases(case):
    for g, least in [
        (fc.Graph(clique(4)), 3),
        (fc.Graph(clique(5)), 4),
        (fc.Graph([("a", "b"), ("c", "d")]), 0),
        (fc.Graph([], vertices=3), 0),
    ]:
        case.check(g, case.solve(g), least)


@cases()
def test_threads_and_pickling_change_nothing(case):
    g = simple(planted_cut(1))
    one, two = (case.solve(g, seed=5, threads=threads) for threads in (1, 2))
    two = pickle.loads(pickle.dumps(two))
    assert (one.side.tolist(), dict(one.stats)) == (two.side.tolist(), dict(two.stats))
    assert case.method in ("auto", one.stats["method"])


@cases()
def test_refusals(case):
    g = fc.Graph([("a", "b"), ("b", "c")])
    for n in (0, 1):
        with pytest.raises(ValueError, match="two vertices"):
            case.solve(fc.Graph([], vertices=n))
    for terminals, message in [(["a", "a"], "two terminals"), (["a", "z"], "'z'")]:
        with pytest.raises(ValueError, match=message if case.terminals else case.method):
            case.solve(g, terminals)
    if not case.weighted:
        with pytest.raises(ValueError, match=case.method):
            case.solve(fc.Graph(TRIANGLES))


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"method": "karger"}, ValueError, "karger"),
        ({"eps": -1}, ValueError, "eps"),
        ({"repair": False}, ValueError, "option of method 'isolating'"),
        ({"colour": 1}, TypeError, "colour"),
        ({"method": "isolating", "repetitions": 0}, ValueError, "repetitions"),
        ({"method": "isolating", "repetitions": 2**40}, ValueError, "repetitions"),
        ({"method": "isolating", "repetitions": 1.5}, TypeError, "repetitions"),
        ({"method": "isolating", "repair": "no"}, TypeError, "repair"),
    ],
)
def test_bad_options_are_named(options, error, message):
    with pytest.raises(error, match=message):
        fc.min_cut(fc.Graph([(0, 1)]), **options)


def test_isolating_stands_without_repair():
    right = 0
    for seed in range(100):
        g = planted_cut(seed, heaviest=1 + seed % 2 * 4)
        cut = fc.min_cut(g, method="isolating", repair=False, seed=seed)
        assert cut.stats["isolating_steps"] > 0
        right += cut.value == igraph_min_cut(g)
    assert right >= 95


def test_a_repair_is_counted_when_the_samples_miss():
    g, repairs = planted_cut(0, blocks=2), 0
    for seed in range(40):
        options = {"method": "isolating", "repetitions": 1, "seed": seed}
        bare, cut = fc.min_cut(g, repair=False, **options), fc.min_cut(g, **options)
        assert cut.stats["repairs"] == (bare.value > cut.value)
        repairs += cut.stats["repairs"]
    assert repairs > 0


def test_auto_turns_to_flows_where_contraction_stalls():
    g = ring(500, steps=(1, 7, 30))
    auto, contraction = fc.min_cut(g), fc.min_cut(g, method="contraction")
    assert auto.value == contraction.value == 6
    assert auto.stats["method"] == "sink-set"
    assert auto.stats["rounds"] < contraction.stats["rounds"]
    assert "max_flows" not in contraction.stats


def test_a_long_path_needs_no_deep_stack():
    g = ring(10**6, steps=(1,)).subgraph(range(1, 10**6))
    assert fc.min_cut(g).value == fc.min_cut(g, [1, 10**6 - 1]).value == 1


def test_progress_ends_at_its_total():
    seen = []
    fc.min_cut(ring(500, steps=(1, 7, 30)), progress=lambda *counts: seen.append(counts))
    assert seen[-1] == (500, 500)


@needs_data
@pytest.mark.parametrize("row", table("formats/ANSWERS.tsv"), ids=lambda row: row["file"])
def test_published_answers(row):
    pairs = (option.split("=") for option in row["options"].split(", ") if option)
    options = {key: None if value == "None" else value.strip('"') for key, value in pairs}
    g = fc.read(DATA / "formats" / row["file"], **options)
    for method in ("auto", "contraction", "isolating"):
        assert fc.min_cut(g, method=method).value == int(row["min_cut"])
