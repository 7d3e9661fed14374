import math
from dataclasses import replace

import numpy as np
import pytest

import faircut as fc

# The minimum 0-4 cuts, of 3, have the sides {0, 1, 2} and {0, 1, 2, 3}.
EDGES = np.array([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4)])


@pytest.fixture(params=[1, 0.125, 0.1 * 2**70], ids=["whole", "float", "wide"])
def unit(request):
    return request.param


@pytest.fixture
def g(unit):
    return fc.Graph(EDGES, np.array([4, 4, 1, 1, 2, 3]) * unit)


def with_side(g, cut, side):
    """A true cut of `g`, given as the answer to the problem of `cut`."""
    ids = np.flatnonzero(np.isin(g.edges, side).sum(axis=1) == 1)
    value = g.weights[ids].sum().item()
    return replace(cut, value=value, side=np.array(side), edges=g.edges[ids], edge_ids=ids)


def rejects(g, result, message):
    with pytest.raises(fc.VerificationError, match=message):
        fc.verify(g, result)


def test_spoiled_cuts(g, unit):
    cut = fc.min_st_cut(g, 0, 4)
    fc.verify(g, with_side(g, cut, [0, 1, 2]))
    rejects(g, replace(cut, value=2 * unit), "value")
    rejects(g, with_side(g, cut, [0]), "the minimum is")
    rejects(g, with_side(g, cut, [3, 4]), "lacks the source 0")
    rejects(g, with_side(g, cut, [0, 4]), "holds the sink 4")
    rejects(g, with_side(g, cut, [0, 1, 2, 3]), "not the smallest.* 3|the minimum is")
    rejects(g, replace(cut, edges=cut.edges[1:], edge_ids=cut.edge_ids[1:]), "not listed")


def test_spoiled_flows(g, unit):
    flow = fc.max_flow(g, 0, 4)

    def with_flow(amounts, value=3):
        return replace(flow, flow=np.array(amounts) * unit, value=value * unit)

    fc.verify(g, with_flow([2, 1, 1, 1, 2, 3]))
    rejects(g, with_flow([3, 0, 2, 1, 2, 3]), r"edge 2 \(1, 2\) carries more")
    rejects(g, with_flow([-1, 4, -2, 1, 2, 3]), r"edge 2 \(1, 2\) carries more")
    rejects(g, with_flow([2, 1, 0, 1, 2, 3]), "not conserved at 1")
    rejects(g, with_flow([1, 1, 0, 1, 1, 2], value=2), "does not fill")
    rejects(g, with_flow([1, 1, 0, 1, 1, 2]), "the flow's value")
    rejects(g, with_flow([-1, -2, 0, -1, -2, -3]), "the flow's value")
    rejects(g, with_flow([1, 2, 0, 1, 2]), "each edge")
    rejects(g, with_flow([1, 2, math.nan, 1, 2, 3]), "NaN")
    rejects(g, with_flow([1, 2, math.inf, 1, 2, 3]), "finite")
    rejects(g, replace(flow, cut=with_side(g, flow.cut, [0])), "does not fill")


@pytest.mark.parametrize("weight", [1, 0.1])
def test_a_minimum_cut_whose_side_is_not_the_smallest(weight):
    g = fc.Graph([(0, 1, weight), (1, 2, weight)])
    flow = fc.max_flow(g, 0, 2)
    larger = with_side(g, flow.cut, [0, 1])
    rejects(g, larger, "not the smallest.* 1")
    rejects(g, replace(flow, cut=larger), "not the smallest.* 1")


def test_an_infinite_cut_is_right_only_if_no_cut_is_finite():
    g = fc.Graph([(0, 1, math.inf), (1, 2, 1)])
    fc.verify(g, fc.min_st_cut(g, 0, 1))
    rejects(g, with_side(g, fc.min_st_cut(g, 0, 2), [0]), "weighs inf, but the minimum is 1")
