"""Input that looks like something else gets the right result, or an error that names the cause."""

import dataclasses
import pickle
from decimal import Decimal
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import faircut as fc
from faircut._results import Result
from faircut._stored import FrozenMapping
from support.stored import SAMPLES

PATH = [(0, 1, 3), (1, 2, 1), (2, 3, 2)]
TAKES_LABELS = {
    "tree": lambda g, labels: fc.gomory_hu_tree(g, labels),
    "min_cut": lambda g, labels: fc.min_cut(g, labels),
    "isolating": lambda g, labels: fc.isolating_cuts(g, labels),
    "subgraph": lambda g, labels: g.subgraph(labels),
    "values": lambda g, labels: fc.gomory_hu_tree(g).values(labels, labels[::-1]),
    "vertices": lambda g, labels: fc.Graph(g.edges, vertices=labels),
}
TAKES_ONE_OR_MORE = {
    "source": lambda g, labels: fc.min_st_cut(g, labels, g.vertices[-1]),
    "sink": lambda g, labels: fc.max_flow(g, g.vertices[-1], labels),
    "seeds": lambda g, labels: fc.local.local_cut(g, labels, 0.1),
    "steiner": lambda g, labels: fc.steiner_tree(g, labels),
    "group": lambda g, labels: fc.isolating_cuts(g, {"x": labels, "y": g.vertices[-1]}),
}
TAKERS = TAKES_LABELS | TAKES_ONE_OR_MORE


def assert_immutable(value):
    assert not isinstance(value, (dict, list, set))
    if isinstance(value, np.ndarray):
        assert not value.flags.writeable
    if isinstance(value, (fc.Graph, Result)):
        for name in (name for name in dir(value) if not name.startswith("_")):
            with pytest.raises(AttributeError):
                setattr(value, name, None)
            with pytest.raises(AttributeError):
                delattr(value, name)
    if isinstance(value, (Result, FrozenMapping)):
        for item in (value._fields() if isinstance(value, Result) else value).values():
            assert_immutable(item)


@pytest.mark.parametrize("name", SAMPLES)
def test_graphs_and_results_are_immutable(name):
    g, solve = SAMPLES[name]
    assert_immutable(g)
    assert_immutable(solve(g))


@pytest.mark.parametrize(
    ("edges", "advice"),
    [
        (sparse.csr_array(np.ones((3, 3))), "Graph.from_scipy"),
        (sparse.dok_matrix(np.ones((2, 2))), "Graph.from_scipy"),
        (nx.grid_2d_graph(2, 2), "Graph.from_networkx"),
        (igraph.Graph([(0, 1)]), "Graph.from_igraph"),
        ({(0, 1): 5}, r"Graph\(d.keys\(\), d.values\(\)\)"),
        (nx.grid_2d_graph(2, 2).adj, "rows of edges"),
        ("edges.txt", "faircut.read"),
        (Path("edges.txt"), "faircut.read"),
    ],
)
def test_what_is_not_rows_is_refused_with_advice(edges, advice):
    with pytest.raises(TypeError, match=advice):
        fc.Graph(edges)


def test_mappings_and_sets_are_not_read_by_their_keys():
    for weights in ({0: 5}, {5}, frozenset([5]), b"5"):
        with pytest.raises(TypeError, match="in the order of the edges"):
            fc.Graph([(0, 1)], weights)
    with pytest.raises(TypeError, match="no order"):
        fc.Graph({(0, 1), (1, 2)}, [4, 5])
    for row in ({"source": 0, "target": 1}, {7, 8, 1}):
        with pytest.raises(ValueError, match="edge 0 must be"):
            fc.Graph([row])
    d = {(0, 1): 5, frozenset([1, 2]): 6}
    assert fc.Graph(d.keys(), d.values()).weights.tolist() == [5, 6]


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_the_keys_of_a_multigraph_are_not_weights(kind):
    multi = kind([(0, 1, {"weight": 4}), (0, 1, {"weight": 5})])
    for view in (multi.edges, multi.edges(), multi.edges([0], keys=True)):
        assert fc.Graph(view).weights.tolist() == [1, 1]
    for keys in (False, True):
        assert fc.Graph(multi.edges(data="weight", keys=keys)).weights.tolist() == [4, 5]
    assert fc.Graph(nx.path_graph(3).edges).edges.tolist() == [[0, 1], [1, 2]]


@pytest.mark.parametrize("form", [list, np.array, pd.Series, lambda mask: list(np.array(mask))])
@pytest.mark.parametrize("taker", TAKERS)
def test_a_mask_is_refused(taker, form):
    for g in (fc.Graph(PATH), fc.Graph([("a", "b"), ("b", "c"), ("c", "d")])):
        with pytest.raises(ValueError, match=r"not booleans.*g.vertices\[mask\]"):
            TAKERS[taker](g, form([False, True, True, False]))


def test_booleans_name_only_vertices_that_are_booleans():
    with pytest.raises(ValueError, match="not booleans"):
        fc.gomory_hu_tree(fc.Graph(PATH)).value(True, 3)
    with pytest.raises(TypeError, match="not True"):
        fc.Graph([], vertices=True)
    g = fc.Graph([(True, False, 2), (False, "x", 1)])
    assert fc.min_cut(g, np.array([True, False])).value == 2
    assert fc.Graph([(True, False)], vertices=[False, True]).vertices.tolist() == [False, True]


@pytest.mark.parametrize("taker", TAKERS)
def test_a_string_is_not_split(taker):
    error, message = (TypeError, "string 'ab'") if taker in TAKES_LABELS else (ValueError, "'ab'")
    with pytest.raises(error, match=message):
        TAKERS[taker](fc.Graph([("a", "b"), ("b", "c")]), "ab")


@pytest.mark.parametrize(
    ("convert", "prepare"),
    [(fc.Graph.from_networkx, nx.Graph), (fc.Graph.from_igraph, igraph.Graph.from_networkx)],
)
def test_a_weight_that_no_edge_has_is_refused(convert, prepare):
    graph = prepare(nx.Graph([(0, 1), (1, 2, {"capacity": 7})]))
    with pytest.raises(ValueError, match=r"no edge has the attribute 'capcity'.*'capacity'"):
        convert(graph, "capcity")
    assert convert(graph, "capacity").weights.tolist() == [1, 7]
    assert convert(graph).weights.tolist() == convert(graph, None).weights.tolist() == [1, 1]
    assert convert(prepare(nx.empty_graph(2)), "capacity").num_vertices == 2


def test_one_column_does_not_round_another():
    u, v = 2**60 + 1, 2**60 + 2
    for columns in ([[u], [v], [0.5]], [[u], np.array([v], dtype=np.uint64)]):
        assert fc.Graph(pd.DataFrame(dict(enumerate(columns)))).edges.tolist() == [[u, v]]
    assert fc.Graph(pd.DataFrame({"u": [0.0], "v": [1.0], "w": [u]})).weights.tolist() == [u]
    for array in (np.array([[u, v, 0.5]]), np.array([[2**24 + 1, 0, 0.5]], dtype=np.float32)):
        with pytest.raises(ValueError, match="rounds labels"):
            fc.Graph(array)
    assert fc.Graph(np.array([[0, 1, 0.5]], dtype=np.float16)).edges.tolist() == [[0, 1]]


@pytest.mark.parametrize(
    "label",
    [np.float32("nan"), np.float16("nan"), complex("nan"), Decimal("nan"), pd.NaT, pd.NA],
    ids=repr,
)
def test_no_kind_of_nan_is_a_label(label):
    with pytest.raises(ValueError, match="cannot name a vertex"):
        fc.Graph([("a", label)])
    with pytest.raises(ValueError, match="cannot name a vertex"):
        fc.Graph([], vertices=[label])


@pytest.mark.parametrize(
    ("graph", "converter"),
    [
        (nx.DiGraph([(0, 1)]), "from_networkx"),
        (igraph.Graph([(0, 1)], directed=True), "from_igraph"),
        (sparse.csr_array([[0, 1], [0, 0]]), "from_scipy"),
    ],
)
def test_directed_input_names_the_converter_that_takes_directed(graph, converter):
    with pytest.raises(ValueError, match=rf"Graph\.{converter}\(G, directed=\.\.\.\)"):
        fc.gomory_hu_tree(graph)


@pytest.mark.parametrize(
    "other",
    [
        fc.Graph([(0, 1, 3), (1, 2, 9), (2, 3, 2)]),
        fc.Graph([(0, 1, 3), (0, 2, 1), (2, 3, 2)]),
        fc.Graph(PATH[:2], vertices=4),
        fc.Graph(PATH, vertices=5),
        fc.Graph(PATH, vertices=[3, 2, 1, 0]),
        nx.path_graph(4),
    ],
)
def test_verify_refuses_a_tree_that_holds_another_graph(other):
    g = fc.Graph(PATH)
    with pytest.raises(fc.VerificationError, match="own graph"):
        fc.verify(g, dataclasses.replace(fc.gomory_hu_tree(g), graph=other))


def test_verify_accepts_the_same_graph_in_another_order():
    rows = [*PATH, (1, 0, 2**60), (2, 3, np.inf)]
    g = fc.Graph(rows)
    tree = fc.gomory_hu_tree(g)
    fc.verify(fc.Graph([(v, u, w) for u, v, w in rows[::-1]], vertices=[2, 0, 3, 1]), tree)
    fc.verify(g, pickle.loads(pickle.dumps(tree)))
    fc.verify(g, dataclasses.replace(tree, graph=None))


def test_verify_refuses_a_tree_that_would_truncate_its_values():
    g = fc.Graph([(0, 1, 1.5)])
    with pytest.raises(fc.VerificationError, match="whole"):
        fc.verify(g, dataclasses.replace(fc.gomory_hu_tree(g), whole=True))
