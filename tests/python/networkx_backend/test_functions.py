"""Each function beside NetworkX's own. With backend="faircut", nothing falls back."""

import itertools
import math
import pickle
import random
import warnings
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms.approximation import steiner_tree
from networkx.algorithms.flow import dinitz, edmonds_karp

from support.graphs import WEIGHTS

OURS = {"backend": "faircut"}
FLOWS = [nx.maximum_flow, nx.maximum_flow_value, nx.minimum_cut, nx.minimum_cut_value]
NAMES = [lambda v: v, lambda v: f"v{v}", lambda v: (v, "x"), lambda v: frozenset([v]), np.int64]


def graphs(attribute="capacity", kinds=("ties", "whole", "huge"), connected=False):
    """With loops and every kind of node. Floats are eighths, which NetworkX adds exactly."""
    for seed in range(24):
        rng = random.Random(seed)
        n = rng.randint(2, 14)
        G = nx.gnm_random_graph(n, rng.randint(n // 2, 3 * n), seed)
        if connected:
            nx.add_path(G, rng.sample(range(n), n))
        for *_, data in G.edges(data=True):
            weight = WEIGHTS[kinds[seed % len(kinds)]](rng)
            data[attribute] = weight / 8 if seed % 6 == 1 else weight
        G.add_edge(0, 0, **{attribute: 3})
        G = nx.relabel_nodes(G, NAMES[seed % len(NAMES)])
        yield G, *rng.sample(list(G), 2)


def outcome(function, *arguments, **options):
    try:
        result = function(*arguments, **options)
    except (nx.NetworkXException, ValueError) as error:
        return type(error), str(error)
    return list(result) if function is nx.k_edge_components else result


def agree(function, *arguments, **options):
    ours = outcome(function, *arguments, **options, **OURS)
    assert ours == outcome(function, *arguments, **options, backend="networkx")
    return ours


@pytest.mark.parametrize("function", FLOWS[1:])
def test_values_and_sides(function):
    for G, s, t in graphs():
        result = agree(function, G, s, t)
        assert type(result[0] if function is nx.minimum_cut else result) in (int, float)
        agree(function, flowG=G, _s=s, _t=t, flow_func=dinitz)
    for G, s, t in graphs("width", ["whole-inf"]):
        agree(function, G, s, t, "width")


def test_maximum_flow():
    for G, s, t in graphs():
        value, flows = nx.maximum_flow(G, s, t, **OURS)
        assert value == nx.maximum_flow_value(G, s, t)
        assert {u: set(flows[u]) for u in flows} == {u: set(G[u]) for u in G}
        for u in G:
            assert all(0 <= flows[u][v] <= G[u][v]["capacity"] for v in G[u])
            assert {type(amount) for amount in flows[u].values()} <= {int, float}
            assert sum(flows[u][v] - flows[v][u] for v in G[u]) == {s: value, t: -value}.get(u, 0)


def test_gomory_hu_tree():
    for G, _, _ in graphs():
        tree, theirs = nx.gomory_hu_tree(G, **OURS), nx.gomory_hu_tree(G)
        assert type(tree) is nx.Graph
        assert list(tree) == list(G)
        assert nx.is_tree(tree)
        weights = [sorted(w for *_, w in T.edges(data="weight")) for T in (tree, theirs)]
        assert weights[0] == weights[1]
        for u, v, weight in tree.edges(data="weight"):
            assert type(weight) in (int, float)
            side = nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
            assert nx.cut_size(G, side, weight="capacity") == weight


def test_stoer_wagner():
    for G, _, _ in graphs("weight", connected=True):
        value, (one, other) = nx.stoer_wagner(G, **OURS)
        assert value == nx.stoer_wagner(G)[0] == nx.cut_size(G, one, other, "weight")
        assert one
        assert sorted(map(repr, one + other)) == sorted(map(repr, G))
        assert nx.stoer_wagner(G, "absent", **OURS)[0] == nx.stoer_wagner(G, "absent")[0]


@pytest.mark.parametrize("connected", [False, True])
def test_edge_connectivity_and_cuts(connected):
    for G, s, t in graphs(connected=connected):
        agree(nx.minimum_edge_cut, G, s, t)
        G.remove_edges_from(list(nx.selfloop_edges(G)))  # NetworkX counts them in a least degree
        for cutoff in (None, 0, 1.5, 2, math.inf):
            agree(nx.edge_connectivity, G, s, t, cutoff=cutoff)
            agree(nx.edge_connectivity, G, cutoff=cutoff)
        if nx.is_connected(G):
            cut = nx.minimum_edge_cut(G, **OURS)
            assert len(cut) == nx.edge_connectivity(G)
            assert not nx.is_connected(nx.restricted_view(G, [], cut))
        else:
            agree(nx.minimum_edge_cut, G)


def test_k_edge_components():
    for (G, _, _), k in itertools.product(graphs(), [1, 2, 3, 4.5]):
        ours = nx.k_edge_components(G, k, **OURS)
        assert iter(ours) is ours
        assert set(map(frozenset, ours)) == set(map(frozenset, nx.k_edge_components(G, k)))


@pytest.mark.parametrize("method", [None, "mehlhorn"])
def test_steiner_tree(method):
    ours = theirs = 0
    for G, _, _ in graphs("weight", ["whole"], connected=True):
        terminals = list(G)[::2] + list(G)[-1:]
        tree = steiner_tree(G, terminals, method=method, **OURS)
        assert nx.is_tree(tree)
        assert {v for v, degree in tree.degree if degree == 1} <= set(terminals) <= set(tree)
        assert all(data is G[u][v] for u, v, data in tree.edges(data=True))
        ours += tree.size("weight")
        theirs += steiner_tree(G, terminals).size("weight")
    assert ours <= (1.01 if method else 1) * theirs


def test_steiner_tree_takes_the_shorter_edge_and_passes_over_a_lone_node():
    G = nx.MultiGraph([(0, 1, {"km": 5}), (0, 1, {"km": 2}), (1, 2)])
    G.add_node(9)
    assert list(steiner_tree(G, [0, 2], "km", **OURS).edges) == [(0, 1, 1), (1, 2, 0)]


def test_errors_and_corner_cases_are_networkxs():
    path, lone, apart = nx.path_graph(3), nx.empty_graph(1), nx.empty_graph(2)
    negative = nx.Graph([(0, 1, {"capacity": -2, "weight": -2}), (1, 2, {"capacity": math.nan})])
    for function in FLOWS:
        assert agree(function, path, 0, 2)[0] is nx.NetworkXUnbounded
        for s, t in [(0, 0), (7, 0), (0, "7"), ([0], 2)]:
            assert agree(function, path, s, t)[0] is nx.NetworkXError
        assert agree(function, nx.MultiGraph(path), 0, 1)[0] is nx.NetworkXError
        agree(function, negative, 0, 2)
    for G in (nx.Graph(), lone, apart):
        for function in (nx.stoer_wagner, nx.edge_connectivity, nx.minimum_edge_cut):
            agree(function, G)
        for k in (0, 1, 2):
            agree(nx.k_edge_components, G, k)
    for function in (nx.edge_connectivity, nx.minimum_edge_cut):
        for ends in [(0,), (None, 0), (0, 0), (0, 7), ([0], 2)]:
            assert agree(function, path, *ends)[0] is nx.NetworkXError
    assert agree(nx.stoer_wagner, negative)[0] is nx.NetworkXError
    for G in (nx.Graph(), path, nx.MultiGraph(path), nx.DiGraph(path)):
        assert issubclass(agree(nx.gomory_hu_tree, G)[0], nx.NetworkXException)
    assert list(nx.gomory_hu_tree(lone, **OURS)) == [0]
    agree(steiner_tree, path, [])
    agree(steiner_tree, path, [0, 7])
    agree(steiner_tree, path, [0, 1], method="best")
    assert len(steiner_tree(path, [1], **OURS)) == 0


def with_capacity(value, kind=nx.Graph, second=None):
    return kind([(0, 1, {"capacity": value}), (1, 2, {"capacity": second or value})])


@pytest.mark.parametrize(
    ("function", "arguments", "options"),
    [
        (nx.minimum_cut, (with_capacity(1, nx.DiGraph), 0, 2), {}),
        (nx.minimum_cut, (with_capacity(Fraction(1, 3)), 0, 2), {}),
        (nx.minimum_cut, (with_capacity(2**70), 0, 2), {}),
        (nx.minimum_cut, (with_capacity(1e-30, second=1e30), 0, 2), {}),
        (nx.minimum_cut, (with_capacity(1), 0, 2), {"flow_func": dinitz, "residual": None}),
        (nx.minimum_cut, (with_capacity(1), 0, 2), {"flow_func": lambda *a, **k: dinitz(*a, **k)}),
        (nx.maximum_flow, (with_capacity(5), 0, 2), {"flow_func": edmonds_karp, "cutoff": 2}),
        (nx.edge_connectivity, (with_capacity(1, nx.MultiGraph),), {}),
        (nx.edge_connectivity, (with_capacity(1), 0, 2), {"flow_func": dinitz, "cutoff": 1}),
        (steiner_tree, (nx.path_graph(3), [0, 2]), {"method": "kou"}),
        (steiner_tree, (nx.Graph([(0, 1), (2, 3)]), [0, 1, 2, 3]), {}),
    ],
)
def test_what_is_declined_goes_to_networkx(function, arguments, options):
    with pytest.raises(NotImplementedError):
        function(*arguments, **options, **OURS)
    expected = function(*arguments, **options)
    with nx.config.backend_priority(algos=["faircut"], generators=["faircut"]):
        result = function(*arguments, **options)
    assert result.edges == expected.edges if function is steiner_tree else result == expected


def test_an_edit_in_place_is_seen_and_nothing_is_left_on_the_graph():
    G = with_capacity(4)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert nx.minimum_cut_value(G, 0, 2, **OURS) == 4
        G[0][1]["capacity"] = 3
        assert nx.minimum_cut_value(G, 0, 2, **OURS) == 3
        assert nx.stoer_wagner(G, **OURS)[0] == 1
    assert b"faircut" not in pickle.dumps(G)


def test_a_view_is_read_as_it_is_filtered():
    G = nx.complete_graph(6)
    assert nx.edge_connectivity(nx.restricted_view(G, [0], [(1, 2)]), **OURS) == 3
