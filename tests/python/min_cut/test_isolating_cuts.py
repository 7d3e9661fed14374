"""One suite for every method of isolating_cuts, and the multiway cut."""

import itertools
import math
import pickle
import random
from fractions import Fraction

import igraph
import pytest

import faircut as fc
from support.brute import AllCuts, exact_edges, same_value
from support.graphs import WEIGHTS, random_graph
from support.planted import planted_cut

# Each method's options, and how many seeds it can afford.
METHODS = {
    "auto": ({"method": "auto"}, 5),
    "exact": ({"method": "exact"}, 40),
    "fair": ({"method": "fair", "eps": 0.1}, 20),
    "almost-fair": ({"method": "fair", "eps": 0.3, "fair_method": "almost-fair"}, 10),
}
methods = pytest.mark.parametrize(("options", "seeds"), METHODS.values(), ids=METHODS)


def random_groups(seed, n):
    rng = random.Random(seed)
    chosen = rng.sample(range(n), rng.randint(2, n))
    k = rng.randint(2, len(chosen))
    return {f"group {i}": chosen[i::k] for i in range(k)}


def others(groups, name):
    return [v for key, group in groups.items() if key != name for v in group]


def within(value, least, eps):
    return same_value(value, least) or (eps > 0 and least < value <= least * (1 + Fraction(eps)))


@methods
@pytest.mark.parametrize("kind", WEIGHTS)
def test_cuts_match_brute_force(options, seeds, kind):
    eps = options.get("eps", 0)
    for seed in range(seeds):
        g = random_graph(seed, kind, max_vertices=8)
        groups, every = random_groups(seed, g.num_vertices), AllCuts(g)
        if seed % 2:
            groups = {group[0]: group[:1] for group in groups.values()}
        cuts = fc.isolating_cuts(g, list(groups) if seed % 2 else groups, **options)
        fc.verify(g, cuts)
        assert list(cuts) == list(groups)
        for name, cut in cuts.items():
            least, side = every.between(groups[name], others(groups, name))
            assert within(cut.value, least, eps)
            assert same_value(cut.value, every.of(cut.side))
            assert cut.side.tolist() == side or eps > 0
            assert isinstance(cut.value, float) == (g._core.floating or least == math.inf)
        fc.verify(g, cut)


@methods
def test_cuts_match_igraph(options, seeds):
    for seed in range(min(seeds, 10)):
        g = planted_cut(seed, heaviest=9)
        terminals = random.Random(seed).sample(range(g.num_vertices), 2 + seed)
        for t, cut in fc.isolating_cuts(g, terminals, **options).items():
            sink = g.num_vertices
            merged = [
                [sink if v in terminals and v != t else v for v in e] for e in g.edges.tolist()
            ]
            least = igraph.Graph(sink + 1, merged).maxflow_value(t, sink, g.weights.tolist())
            assert within(cut.value, int(least), options.get("eps", 0))


@methods
def test_threads_and_pickling_change_nothing(options, seeds):
    g = planted_cut(3, heaviest=9)
    groups = {("a", 1): [0, 1], None: 2, "c": {3, 4}}
    one, two = (fc.isolating_cuts(g, groups, threads=t, **options) for t in (1, 2))
    two = pickle.loads(pickle.dumps(two))
    fc.verify(g, two)
    assert [one[name].side.tolist() for name in groups] == [c.side.tolist() for c in two.values()]
    assert dict(one.stats) == dict(two.stats)


@pytest.mark.parametrize("k", [2, 3, 4, 5, 16, 17])
def test_it_takes_lg_k_plus_one_flows(k):
    cuts = fc.isolating_cuts(planted_cut(0, blocks=3), range(k))
    assert cuts.stats["max_flows"] == math.ceil(math.log2(k)) + 1


def test_the_result_is_a_read_only_mapping():
    cuts = fc.isolating_cuts(fc.Graph([(0, 1, 2), (1, 2, 3)]), [2, 0])
    assert (len(cuts), 0 in cuts, 1 in cuts, "x" in cuts) == (2, True, False, False)
    assert repr(cuts) == "IsolatingCuts(2 cuts)"
    with pytest.raises(ValueError, match="read-only"):
        cuts[2].side[0] = 0


@pytest.mark.parametrize("function", [fc.isolating_cuts, fc.multiway_cut])
@pytest.mark.parametrize(
    ("terminals", "message"),
    [
        ([], "two terminals"),
        ({}, "two terminals"),
        ({"all": ["a", "b"]}, "two terminals"),
        (["a", "z"], "'z' is not in the graph"),
        (["a", "b", "a"], "'a' is given twice"),
        ({1: ["a", "b"], 2: ["b"]}, "'b' is given twice"),
        ({"full": ["a"], "hollow": []}, "'hollow' holds no vertex"),
    ],
)
def test_bad_terminals_are_named(function, terminals, message):
    with pytest.raises(ValueError, match=message):
        function(fc.Graph([("a", "b"), ("b", "c")]), terminals)


def test_groups_without_names_are_refused():
    with pytest.raises(TypeError, match="need names"):
        fc.isolating_cuts(fc.Graph([(0, 1), (1, 2)]), [[0, 1], [2]])


@pytest.mark.parametrize("heaviest", [1, 3, 100])
def test_sides_stay_smallest_where_trees_and_chains_are_contracted(heaviest):
    for seed in range(10):
        rng, n = random.Random(seed), 200
        pairs = [(v, rng.randrange(max(v - 3, 0), v)) for v in range(1, n)]
        pairs += [(rng.randrange(n), rng.randrange(n)) for _ in range(40)]
        g = fc.Graph(pairs, [rng.randint(1, heaviest) for _ in pairs])
        terminals = rng.sample(range(n), 2 + 2 * seed)
        for t, cut in fc.isolating_cuts(g, terminals).items():
            alone = fc.min_st_cut(g, t, set(terminals) - {t})
            assert (cut.value, cut.side.tolist()) == (alone.value, alone.side.tolist())


@pytest.mark.parametrize("kind", WEIGHTS)
def test_multiway_cut_is_within_its_ratio(kind):
    for seed in range(30):
        g = random_graph(seed, kind, max_vertices=7)
        groups, edges = random_groups(seed, g.num_vertices), exact_edges(g)
        k, fixed = len(groups), {v: i for i, group in enumerate(groups.values()) for v in group}
        choices = [[fixed[v]] if v in fixed else range(k) for v in range(g.num_vertices)]
        weights = {
            part: sum(w for u, v, w in edges if part[u] != part[v])
            for part in itertools.product(*choices)
        }
        cut = fc.multiway_cut(g, groups)
        fc.verify(g, cut)
        weight = weights[tuple(cut.membership.tolist())]
        assert same_value(cut.value, weight)
        assert weight <= (2 - Fraction(2, k)) * min(weights.values())
