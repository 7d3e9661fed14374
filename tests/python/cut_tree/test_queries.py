import dataclasses
import itertools
import math
import pickle

import numpy as np
import pytest

import faircut as fc
from support.brute import AllCuts, same_value
from support.graphs import WEIGHTS, random_graph

BARBELL = fc.Graph(
    [("a", "b", 4), ("b", "c", 4), ("a", "c", 2), ("c", "d", 1), ("d", "e", 3), ("e", "f", 3)]
)


@pytest.mark.parametrize("kind", WEIGHTS)
def test_queries_match_brute_force(kind):
    for seed in range(15):
        g = random_graph(seed, kind, max_vertices=7)
        tree, cuts = fc.gomory_hu_tree(g), AllCuts(g)
        pairs = list(itertools.permutations(range(g.num_vertices), 2))
        values = tree.values(*np.transpose(pairs)).tolist()
        for (u, v), value in zip(pairs, values, strict=True):
            cut = tree.cut(u, v)
            assert value == tree.value(u, v) == cut.value
            assert same_value(cut.value, cuts.between([u], [v])[0])
            assert same_value(cut.value, cuts.of(cut.side))
            assert u in cut.side
            assert v not in cut.side
        fc.verify(g, cut)

        least = tree.min_cut()
        assert same_value(least.value, cuts.splitting(range(g.num_vertices)))
        assert (2 * len(least.side), 0 not in least.side) <= (g.num_vertices, False)
        fc.verify(g, least)

        classes = tree.components(values[0])
        part = classes.membership
        assert [part[u] == part[v] for u, v in pairs] == [x >= values[0] for x in values]
        fc.verify(g, classes)


def test_a_tree_of_terminals_speaks_of_those_alone():
    tree = fc.gomory_hu_tree(BARBELL, ["f", "a", "b", "a"])
    assert tree.vertices.tolist() == ["a", "b", "f"]
    assert tree.assignment.tolist() == ["a", "b", "b", "f", "f", "f"]
    assert tree.cut("f", "a").side.tolist() == ["d", "e", "f"]
    assert tree.components(2).membership.tolist() == [0, 0, -1, -1, -1, 1]
    assert [part.tolist() for part in tree.components(2).parts] == [["a", "b"], ["f"]]
    for query in (tree.value, tree.cut, lambda u, v: tree.values([u], [v])):
        with pytest.raises(ValueError, match="'c' is not a terminal"):
            query("a", "c")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda tree: tree.value("a", "z"), "'z' is not in the graph"),
        (lambda tree: tree.value("a", "a"), "no cut parts 'a' from itself"),
        (lambda tree: tree.values(["a"], ["b", "c"]), "differ in length"),
        (lambda tree: tree.components(math.nan), "NaN"),
        (lambda _: fc.gomory_hu_tree(BARBELL, []), "at least one terminal"),
        (lambda _: fc.gomory_hu_tree(BARBELL, ["z"]), "terminal 'z' is not in the graph"),
        (lambda _: fc.gomory_hu_tree(BARBELL, method="fast"), "unknown method 'fast'"),
        (lambda _: fc.gomory_hu_tree(BARBELL, eps=-1), "eps"),
        (lambda _: fc.gomory_hu_tree(BARBELL, threads=0), "threads"),
        (lambda _: fc.gomory_hu_tree(BARBELL, ["a"]).min_cut(), "two terminals"),
    ],
)
def test_bad_calls_name_their_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call(fc.gomory_hu_tree(BARBELL))


def test_components_compare_large_whole_values_exactly():
    tree = fc.gomory_hu_tree(fc.Graph([(0, 1, 2**60 - 1), (1, 2, 2**60)]))
    assert tree.components(2.0**60).membership.tolist() == [0, 1, 1]
    assert tree.components(2**70).num_parts == tree.components(math.inf).num_parts == 3


@pytest.mark.parametrize("closed", [False, True])
def test_a_million_vertices_in_a_row(closed):
    n = 10**6
    ends = np.c_[np.arange(n), (np.arange(n) + 1) % n][: n - 1 + closed]
    g = fc.Graph(ends, None if closed else np.arange(1, n))
    tree = fc.gomory_hu_tree(g)
    assert tree.value(n - 1, n // 2) == (2 if closed else n // 2 + 1)
    fc.verify(g, tree, samples=1)


def test_progress_rises_to_its_total():
    calls = []
    fc.gomory_hu_tree(random_graph(0, "whole", 300, 300), progress=lambda *x: calls.append(x))
    assert calls == sorted(calls)
    assert calls[-1][0] == calls[-1][1] > 0


def test_a_pickled_tree_holds_its_graph():
    tree = pickle.loads(pickle.dumps(fc.gomory_hu_tree(BARBELL)))
    assert tree.cut("a", "f").edges.tolist() == [["c", "d"]]
    assert repr(tree) == "CutTree(6 vertices, values from 1 to 6)"
    with pytest.raises(dataclasses.FrozenInstanceError):
        tree.weights = None
    with pytest.raises(ValueError, match="read-only"):
        tree.weights[0] = 0
