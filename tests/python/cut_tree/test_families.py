"""The default method on graphs large enough for its threads, its pivot search and its halving."""

import numpy as np
import pytest

import faircut as fc
from benchmarks import graphs
from benchmarks.families import FAMILIES
from support.data import DATA, needs_data


@pytest.mark.parametrize("family", FAMILIES)
def test_every_edge_is_a_minimum_cut(family):
    case = graphs.generate(family, 100 if family == "dense" else 500, seed=5)
    floats = fc.Graph(case.rows[:, :2], case.rows[:, 2] / 7, vertices=case.n)
    for g, terminals in [(case.graph(), None), (floats, np.arange(0, case.n, 3))]:
        fc.verify(g, fc.gomory_hu_tree(g, terminals), samples=case.n)


@pytest.mark.parametrize("family", sorted(FAMILIES.keys() - {"sloped-ring"}))
def test_threads_give_the_same_tree(family):
    g = graphs.generate(family, 5000, seed=6).graph()
    one, four = (fc.gomory_hu_tree(g, threads=threads) for threads in (1, 4))
    assert np.array_equal(one.edges, four.edges)
    assert dict(one.stats) == dict(four.stats)
    fc.verify(g, four, samples=10)
    assert fc.gomory_hu_tree(g, seed=1).weights.sum() == one.weights.sum()


@needs_data
def test_the_nearest_neighbour_graph_of_a_tour_problem():
    g = graphs.read("rl5934", DATA / "real" / "rl5934.tsp").graph()
    tree = fc.gomory_hu_tree(g)
    assert tree.weights.sum() == 22194500
    fc.verify(g, tree, samples=10)
