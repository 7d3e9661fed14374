"""One suite for every method of gomory_hu_tree."""

import itertools
import math
import random
from fractions import Fraction

import igraph
import networkx as nx
import pytest

import faircut as fc
from support.brute import AllCuts, same_value
from support.graphs import WEIGHTS, random_graph

# The options, and how many seeds each kind of weight gets.
METHODS = {
    "sink-set": ({"method": "sink-set"}, 300),
    "isolating": ({"method": "isolating"}, 50),
    "guide-trees": ({"method": "guide-trees"}, 30),
    "fair": ({"method": "fair", "eps": 0.25}, 20),
    "almost-fair": ({"method": "fair", "eps": 0.5, "fair_method": "almost-fair"}, 10),
}


@pytest.fixture(params=METHODS)
def method(request):
    return METHODS[request.param]


def within(value, least, eps):
    return same_value(value, least) or least <= value <= least * (1 + Fraction(eps))


def tree_cuts(tree):
    """Each edge's ends, weight and side, found without the tree's own queries."""
    forest = tree.to_networkx()
    homes = list(zip(tree.graph_vertices.tolist(), tree.assignment.tolist(), strict=True))
    assert nx.is_tree(forest)
    for u, v, weight in list(forest.edges(data="weight")):
        forest.remove_edge(u, v)
        near = nx.node_connected_component(forest, u)
        forest.add_edge(u, v)
        yield u, v, weight, [x for x, home in homes if home in near]


def some_terminals(g, seed):
    rng = random.Random(seed)
    return None if seed % 3 else rng.sample(range(g.num_vertices), rng.randint(1, g.num_vertices))


@pytest.mark.parametrize("kind", WEIGHTS)
def test_every_cut_is_minimum_by_brute_force(method, kind):
    options, seeds = method
    for seed in range(seeds):
        g = random_graph(seed, kind, max_vertices=8)
        terminals = some_terminals(g, seed)
        tree = fc.gomory_hu_tree(g, terminals, seed=seed, **options)
        assert tree.stats["method"] == options["method"]
        assert tree.vertices.tolist() == sorted(terminals or range(g.num_vertices))
        cuts = AllCuts(g)
        for u, v, weight, side in tree_cuts(tree):
            assert same_value(weight, cuts.of(side))
            assert within(weight, cuts.between([u], [v])[0], options.get("eps", 0))
        fc.verify(g, tree, threads=1)


@pytest.mark.parametrize("kind", ["unit", "ties", "whole"])
def test_every_cut_is_minimum_by_igraph(method, kind):
    options, seeds = method
    for seed in range(seeds // 5):
        g = random_graph(seed, kind, min_vertices=15, max_vertices=50)
        tree = fc.gomory_hu_tree(g, some_terminals(g, seed), seed=seed, **options)
        edges, weights = g.edges.tolist(), g.weights.tolist()
        peer = igraph.Graph(g.num_vertices, edges)
        for u, v, weight, side in tree_cuts(tree):
            inside = set(side)
            crossing = [(a in inside) != (b in inside) for a, b in edges]
            assert weight == g.weights[crossing].sum()
            assert within(weight, int(peer.maxflow_value(u, v, weights)), options.get("eps", 0))


FLOATS = [(0, 2, 0.5), (0, 4, 0.7), (1, 3, 0.8), (1, 4, 0.7), (2, 3, 0.9), (3, 4, 0.3)]
TRIANGLES = [(0, 1, 4), (0, 2, 4), (1, 2, 2), (3, 4, 4), (3, 5, 4), (4, 5, 2), (0, 3, 5)]


@pytest.mark.parametrize(
    ("edges", "u", "v", "value", "side"),
    [
        (FLOATS, 3, 4, 1.5, None),
        (FLOATS, 2, 4, 1.4, [2]),
        (FLOATS, 0, 3, 1.2, None),
        ([(0, 1, 1), (1, 2, 1e-20), (2, 3, 1)], 0, 3, 1e-20, [0, 1]),
        ([(0, 1, 0.30000000000000004), (1, 2, 0.3)], 0, 2, 0.3, [0, 1]),
        ([(0, 1, 1e18), (1, 2, 1), (0, 2, 1)], 0, 2, 2.0, [0, 1]),
        ([(0, 1, math.inf), (1, 2, 1), (0, 2, 1)], 0, 2, 2, [0, 1]),
        ([(0, 1, math.inf), (1, 2, 1), (0, 2, 1)], 0, 1, math.inf, None),
        ([(0, 1, 3 * 10**9)], 0, 1, 3 * 10**9, [0]),
        ([(0, 1, 2**32 + 5)], 0, 1, 2**32 + 5, [0]),
        ([(0, 1, 2**61 + 1), (0, 1, 2**61), (1, 2, math.inf)], 0, 2, 2**62 + 1, [0]),
        (TRIANGLES, 1, 4, 5, [0, 1, 2]),
        ([(0, 1), (1, 2), (0, 2), (0, 0), (1, 1), (2, 2)], 0, 1, 2, None),
        ([(0, 1), (1, 0), (1, 2), (1, 2)], 0, 2, 2, None),
        ([(0, 1, 0), (1, 2, 5)], 0, 2, 0, [0]),
        ([(0, 1), (2, 3)], 0, 3, 0, [0, 1]),
    ],
)
def test_cases_that_other_libraries_get_wrong(method, edges, u, v, value, side):
    options, _ = method
    tree = fc.gomory_hu_tree(fc.Graph(edges), **options)
    found = tree.value(u, v)
    assert type(found) is type(value)
    assert found == tree.cut(u, v).value
    if "eps" in options:
        assert within(found, value, options["eps"])
    else:
        assert found == value
        assert side is None or tree.cut(u, v).side.tolist() == side


@pytest.mark.parametrize("n", [4, 5])
def test_a_complete_graph_gives_a_star(method, n):
    tree = fc.gomory_hu_tree(fc.Graph(itertools.combinations(range(n), 2)), **method[0])
    assert max(degree for _, degree in tree.to_networkx().degree) == n - 1
    assert tree.weights.tolist() == [n - 1] * (n - 1)


@pytest.mark.parametrize("n", [0, 1, 3])
def test_no_edges(method, n):
    g = fc.Graph([], vertices=n)
    tree = fc.gomory_hu_tree(g, **method[0])
    assert tree.weights.tolist() == [0] * (n - 1)
    assert tree.edges.shape == (max(n - 1, 0), 2)
    fc.verify(g, tree)


def test_the_tree_is_the_same_at_any_thread_count(method):
    options, seeds = method
    g = random_graph(1, "whole", min_vertices=seeds, max_vertices=seeds)
    one, three = (fc.gomory_hu_tree(g, threads=threads, **options) for threads in (1, 3))
    assert one.edges.tolist() == three.edges.tolist()
    assert dict(one.stats) == dict(three.stats)


def test_the_isolating_method_does_its_own_work():
    g = fc.Graph([(u, (u + step) % 12, 1 + u * step % 5) for u in range(12) for step in (1, 3)])
    tree = fc.gomory_hu_tree(g, method="isolating")
    assert tree.stats["isolating_steps"] > 0
    assert "passes" not in tree.stats
    fc.verify(g, tree, samples=g.num_vertices)
