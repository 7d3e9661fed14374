import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import faircut as fc

INF = math.inf


@pytest.mark.parametrize(
    ("edges", "vertices"),
    [
        ([(7, -2), (3, 7)], [-2, 3, 7]),
        ([(10**15, 5), (-(10**15), 5)], [-(10**15), 5, 10**15]),
        ([(2**63 - 1, 2**63 - 2), (-(2**63), 2**63 - 1)], [-(2**63), 2**63 - 2, 2**63 - 1]),
        ([(2**70, 1), (0, 1)], [0, 1, 2**70]),
        ([("b", "a"), ("c", "b")], ["b", "a", "c"]),
        ([((0, 1), (1, 1)), (None, 2.5)], [(0, 1), (1, 1), None, 2.5]),
        ([(1, "1"), (frozenset([1]), 1)], [1, "1", frozenset([1])]),
    ],
)
def test_labels_are_kept(edges, vertices):
    g = fc.Graph(edges)
    assert g.vertices.tolist() == vertices
    assert [tuple(edge) for edge in g.edges.tolist()] == edges
    u, v = edges[0]
    assert fc.min_st_cut(g, u, v).edges.tolist() == [[u, v]]
    assert fc.gomory_hu_tree(g).value(u, v) == 1


def test_named_vertices_keep_their_order_and_may_be_isolated():
    assert fc.Graph([(0, 1)], vertices=4).vertices.tolist() == [0, 1, 2, 3]
    g = fc.Graph(np.array([[30, 10]]), vertices=[30, 20, 10])
    assert g.vertices.tolist() == [30, 20, 10]
    assert fc.min_st_cut(g, 10, 20).side.tolist() == [30, 10]


def test_rows_are_never_merged():
    g = fc.Graph([(0, 1), (1, 0, 2), (1, 1, 9), (0, 1, 0)])
    assert g.weights.tolist() == [1, 2, 9, 0]
    cut = fc.min_st_cut(g, 0, 1)
    assert (cut.value, cut.edge_ids.tolist()) == (3, [0, 1, 3])


@pytest.mark.parametrize(
    ("edges", "value"),
    [
        (np.array([[0, 1, 3], [1, 2, 2]], dtype=np.uint8), 2),
        (np.array([[0, 1, 3.5], [1, 2, 2.5]]), 2.5),
        (np.array([[0, 1, 3], [1, 2, 2]], dtype=object), 2),
        (((u, u + 1, 3 - u) for u in range(2)), 2),
        ([[0, 1, np.float32(0.5)], [1, 2, Fraction(3, 4)]], 0.5),
        ([(0, 1, True), (1, 2, np.int8(4))], 1),
    ],
)
def test_ways_to_give_edges(edges, value):
    g = fc.Graph(edges)
    assert g.vertices.dtype == np.int64
    found = fc.min_st_cut(g, 0, 2).value
    assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"edges": [("a", "b", 1), ("b", "c", -1)]}, ValueError, r"edge 1 \('b', 'c'\).*negative"),
        ({"edges": [(4, 5, math.nan)]}, ValueError, r"edge 0 \(4, 5\).*NaN"),
        ({"edges": [(4, 5, -INF), (5, 6, INF)]}, ValueError, r"edge 0 \(4, 5\).*negative"),
        ({"edges": [(0, 1, "2")]}, ValueError, "edge 0 is not a number"),
        ({"edges": [(0, 1, None)]}, ValueError, "edge 0 is not a number"),
        ({"edges": [(0, 1), "ab"]}, ValueError, "edge 1 must be"),
        ({"edges": np.zeros((2, 4))}, ValueError, "shape"),
        ({"edges": [(0, 1)], "weights": [1, 2]}, ValueError, "1 edges but 2 weights"),
        ({"edges": [(0, 1, 1)], "weights": [1]}, ValueError, "twice"),
        ({"edges": [(0, 2)], "vertices": 2}, ValueError, "vertex 2 is not in"),
        ({"edges": [(0, 2**32)], "vertices": 2}, ValueError, "vertex 4294967296 is not in"),
        ({"edges": [(0, math.nan)]}, ValueError, "NaN"),
        ({"edges": np.array([[0, math.nan]])}, ValueError, "NaN"),
        ({"edges": [], "vertices": ["a", "b", "a"]}, ValueError, "'a' is named twice"),
        ({"edges": [], "vertices": [5, 1, 5]}, ValueError, "5 is named twice"),
        ({"edges": [], "vertices": -1}, ValueError, "not -1"),
        ({"edges": [], "vertices": 10**12}, ValueError, "1,000,000,000 vertices"),
        ({"edges": [(0, 1, 2**63)]}, OverflowError, r"2\^63"),
        ({"edges": [(0, 1, 2**62), (1, 2, 2**62)]}, OverflowError, r"2\^63"),
        ({"edges": [(0, 1, 1e308), (1, 2, 1e308)]}, OverflowError, "more than a float holds"),
    ],
)
def test_bad_input_names_its_cause(arguments, error, message):
    with pytest.raises(error, match=message):
        fc.Graph(**arguments)


def test_a_graph_cannot_be_changed_through_its_arrays():
    edges, weights = np.array([[0, 1], [1, 2]]), np.array([1.5, 2.5])
    g = fc.Graph(edges, weights)
    edges[0], weights[0] = 2, 9
    assert (g.edges[0].tolist(), g.weights[0]) == ([0, 1], 1.5)
    for array in (g.vertices, g.edges, g.weights):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize("big", [7, 2**60 + 1])
def test_whole_weights_stay_whole_beside_inf(big):
    g = fc.Graph([(0, 1, INF), (1, 2, big), (2, 3, INF)])
    for same in (g, fc.Graph(g.edges, g.weights), g.subgraph([1, 2]), g.to_networkx()):
        value = fc.min_st_cut(same, 1, 2).value
        assert (value, type(value)) == (big, int)
    assert fc.min_st_cut(g, 0, 1).value == INF


@pytest.mark.parametrize("scale", [5e-324, 1e-300, 1, 1e270])
def test_floats_are_exact_at_any_scale(scale):
    weights = [3 * scale, 2**89 * scale, scale, 2 * scale]
    g = fc.Graph([(0, 1), (1, 2), (2, 3), (2, 3)], np.array(weights, dtype=float))
    tree = fc.gomory_hu_tree(g)
    assert tree.value(1, 2) == 2**89 * scale
    assert tree.value(0, 1) == pytest.approx(3 * scale, rel=1e-9, abs=0)
    assert tree.value(2, 3) == pytest.approx(3 * scale, rel=1e-9, abs=0)


def test_weights_past_the_range_are_rounded_with_a_warning_and_stay_positive():
    with pytest.warns(RuntimeWarning, match=r"edge 1 \(1e-300\)"):
        g = fc.Graph([(0, 1, 1.0), (1, 2, 1e-300)])
    assert g.weights.tolist() == [1.0, 1e-300]
    assert 0 < fc.min_st_cut(g, 0, 2).value < 1e-30


def test_subgraph_keeps_labels_and_order():
    g = fc.Graph([("a", "b", 0.5), ("c", "a", 2.0), ("c", "d", 3.0), ("d", "a", 4.0)])
    part = g.subgraph(["d", "a", "c", "a"])
    assert part.vertices.tolist() == ["a", "c", "d"]
    assert part.edges.tolist() == [["c", "a"], ["c", "d"], ["d", "a"]]
    assert part.weights.tolist() == [2.0, 3.0, 4.0]
    with pytest.raises(ValueError, match="'z' is not in the graph"):
        g.subgraph(["z"])


def test_to_networkx_loses_no_edge():
    assert type(fc.Graph([(0, 1), (1, 2)]).to_networkx()) is nx.Graph
    multi = fc.Graph([(0, 1, 2), (1, 0, 3)], vertices=3).to_networkx()
    assert (list(multi), list(multi.edges(data="weight"))) == ([0, 1, 2], [(0, 1, 2), (0, 1, 3)])


def test_what_is_no_graph_is_refused():
    with pytest.raises(TypeError, match="not list"):
        fc.gomory_hu_tree([(0, 1)])
