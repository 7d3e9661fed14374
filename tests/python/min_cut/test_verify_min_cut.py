"""The checkers reject spoiled results."""

from dataclasses import replace

import numpy as np
import pytest

import faircut as fc
from faircut._threshold import cut_threshold

# Two triangles of weight 4, joined by 2-3 of weight 5.
G = fc.Graph([(0, 1, 4), (1, 2, 4), (2, 0, 4), (2, 3, 5), (3, 4, 4), (4, 5, 4), (5, 3, 4)])


def claiming(result, **problem):
    return replace(result, problem={**result.problem, **problem})


def rejected(result, message, g=G):
    with pytest.raises(fc.VerificationError, match=message):
        fc.verify(g, result)


def test_min_cut():
    least, heavier = fc.min_cut(G), fc.min_cut(G, [0, 1])
    rejected(replace(least, value=4), "given as 4")
    rejected(claiming(least, terminals=np.array([0, 1])), "on one side")
    rejected(claiming(heavier, terminals=None), "weighs 8, but there is one of 5")
    rejected(claiming(heavier, terminals=None, eps=0.5), "weighs 8")
    fc.verify(G, claiming(heavier, terminals=None, eps=0.61))
    rejected(replace(heavier, side=np.setdiff1d(G.vertices, heavier.side)), "larger side")


def test_a_missed_component_is_found_without_any_flow():
    g = fc.Graph([(0, 1), (2, 3)])
    with pytest.raises(fc.VerificationError, match="one of 0"):
        fc.verify(g, claiming(fc.min_cut(g, [0, 1]), terminals=None), samples=0)


def test_isolating_cuts():
    cuts = fc.isolating_cuts(G, [0, 5])
    rejected(replace(cuts, cut_values=np.array([5, 6])), "given as 6")
    rejected(replace(cuts, sides=cuts.sides[::-1]), "not on its own side")
    rejected(replace(cuts, sides=np.array([0, 1, 2, 2, 4, 5])), "twice")
    rejected(replace(cuts, edge_starts=np.array([0, 2, 2])), "does not list")
    rejected(replace(cuts, names=np.array([0, 4])), "not those of the terminals")
    tighter = fc.isolating_cuts(G, {0: [0], 5: [1, 5]})
    loose = claiming(tighter, terminals=np.array([0, 5]))
    rejected(loose, "weighs 8, but there is one of 5")
    rejected(claiming(loose, eps=0.5), "weighs 8")
    rejected(claiming(loose, eps=0.5)[0], "weighs 8")
    rejected(loose[0], "5")
    fc.verify(G, claiming(loose, eps=0.61))
    fc.verify(G, claiming(loose, eps=0.61)[0])


def test_an_exact_isolating_side_must_be_the_smallest():
    g = fc.Graph([(0, 1), (1, 2)])
    cuts = fc.isolating_cuts(g, {0: [0, 1], 2: [2]})
    rejected(claiming(cuts, terminals=np.array([0, 2])), "not the smallest", g)


def test_multiway_cut():
    rejected(claiming(fc.multiway_cut(G, [0, 5]), terminals=np.array([5, 0])), "own side")
    rejected(claiming(fc.multiway_cut(G, [0, 1, 5]), terminals=np.array([0, 1])), "each vertex")
    heavy = fc.multiway_cut(G, {0: [0], 5: [1, 5]})
    rejected(claiming(heavy, terminals=np.array([0, 5])), "more than the isolating cuts allow")


def test_cut_threshold():
    result = cut_threshold(G, 0, 5)
    rejected(replace(result, vertices=np.array([3, 4])), "5 is 5-connected.*not listed")
    rejected(replace(result, vertices=np.array([1, 3, 4, 5])), "1 is 8-connected.*is listed")
    rejected(replace(result, vertices=np.array([0, 3, 4, 5])), "source itself")


def test_well_connected():
    whole, halves = (fc.well_connected(G, [0] * 6, threshold) for threshold in (4, 5))
    rejected(claiming(whole, threshold=5), "has a cut of 5")
    rejected(claiming(halves, threshold=4), "was split")
    rejected(claiming(whole, clusters=np.array([0, 0, 0, 1, 1, 1])), "spans two clusters")
    rejected(claiming(whole, clusters=np.array([0, 0, 0, 0, 0, -1])), "in a cluster")
    rejected(replace(halves, membership=halves.membership * 2), "empty")
