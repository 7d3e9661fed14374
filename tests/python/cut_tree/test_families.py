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


@pytest.mark.parametrize("family", FAMILIES)
def test_threads_give_the_same_tree(family):
    g = graphs.generate(family, 5000, seed=6).graph()
    one, four = (fc.gomory_hu_tree(g, threads=threads) for threads in (1, 4))
    assert np.array_equal(one.edges, four.edges)
    assert dict(one.stats) == dict(four.stats)
    fc.verify(g, four, samples=10)
    assert fc.gomory_hu_tree(g, seed=1).weights.sum() == one.weights.sum()


@pytest.mark.parametrize("seed", range(6))
def test_a_sloped_ring_with_weak_spots(seed):
    """Its long flows plant sinks, and none may hide a cut."""
    rng = np.random.default_rng(seed)
    case = graphs.generate("sloped-ring", 700, seed)
    weights = case.rows[:, 2].copy()
    for spot in rng.integers(case.n, size=seed):
        near = (case.rows[:, 0] - spot) % case.n < 3
        weights[near] = weights[near] * rng.uniform(0.3, 0.9)
    g = fc.Graph(case.rows[:, :2], weights)
    fc.verify(g, fc.gomory_hu_tree(g), samples=case.n)


def test_weights_of_many_magnitudes_are_cut_coarsely_first():
    """A torus of well-joined vertices, each with a ring of followers."""
    rng = np.random.default_rng(1)
    core = graphs.generate("torus", 400, seed=1).rows
    rings = 400 + np.arange(400 * 5).reshape(400, 5)
    rings = np.c_[np.arange(400), rings, np.arange(400)]
    pairs = np.c_[rings[:, :-1].ravel(), rings[:, 1:].ravel()]
    weights = (10 ** rng.uniform(0, 6, len(pairs))).astype(int)
    g = fc.Graph(np.vstack([core, np.c_[pairs, weights]]))
    tree = fc.gomory_hu_tree(g)
    assert tree.stats["coarse_passes"] > 0
    fc.verify(g, tree, samples=g.num_vertices)


@needs_data
def test_the_nearest_neighbour_graph_of_a_tour_problem():
    g = graphs.read("rl5934", DATA / "real" / "rl5934.tsp").graph()
    tree = fc.gomory_hu_tree(g)
    assert tree.weights.sum() == 22194500
    fc.verify(g, tree, samples=10)
