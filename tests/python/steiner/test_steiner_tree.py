import dataclasses
import math
import pickle
import statistics

import networkx as nx
import numpy as np
import pytest

import faircut as fc
from support.brute import same_value
from support.data import DATA, needs_data, table
from support.graphs import WEIGHTS, random_graph
from support.lengths import (
    check_steiner_tree,
    joined_terminals,
    shortest_steiner_tree,
    usable_graph,
)

STAR = [
    (0, 1, 5),
    (1, 2, 5),
    (0, 3, 3),
    (1, 3, 3),
    (2, 3, 3),
    (0, 2, 30),
    (0, 4, 1),
    (0, 1, math.inf),
]


@pytest.mark.parametrize("kind", WEIGHTS)
def test_within_twice_the_optimum_by_brute_force(kind):
    for seed in range(60):
        g = random_graph(seed, kind)
        terminals = joined_terminals(g, seed)
        lengths = []
        for local_search in (False, True):
            tree = fc.steiner_tree(g, terminals, local_search=local_search)
            lengths.append(check_steiner_tree(g, tree.edge_ids, terminals))
            assert same_value(tree.value, lengths[-1])
            fc.verify(g, tree)
        assert lengths[1] <= lengths[0] <= 2 * shortest_steiner_tree(g, terminals)


@pytest.mark.parametrize("kind", ["unit", "ties", "whole"])
def test_no_key_path_has_a_shorter_replacement(kind):
    exchanged = 0
    for seed in range(25):
        g = random_graph(seed, kind, min_vertices=60, max_vertices=90)
        terminals = joined_terminals(g, seed)[:12]
        found = fc.steiner_tree(g, terminals)
        check_steiner_tree(g, found.edge_ids, terminals)
        exchanged += found.stats["key_paths_exchanged"]
        graph = usable_graph(g)
        tree = graph.edge_subgraph(map(tuple, found.edges.tolist()))
        keys = {v for v, degree in tree.degree if degree != 2} | set(terminals)
        for u in keys:
            for v, path in nx.single_source_shortest_path(tree, u).items():
                if v > u and keys.intersection(path) == {u, v}:
                    rest = nx.restricted_view(tree, path[1:-1], [tuple(path[:2])])
                    near, far = (nx.node_connected_component(rest, end) for end in (u, v))
                    distances = nx.multi_source_dijkstra_path_length(graph, near)
                    assert min(distances[x] for x in far) == nx.path_weight(tree, path, "weight")
    assert exchanged > 0


def test_a_vertex_is_inserted():
    g = fc.Graph(STAR)
    assert fc.steiner_tree(g, [0, 1, 2], local_search=False).value == 10
    tree = fc.steiner_tree(g, (0, 1, 2))
    assert (tree.value, tree.stats["vertices_inserted"]) == (9, 1)
    assert pickle.loads(pickle.dumps(tree)).edges.tolist() == [[0, 3], [1, 3], [2, 3]]


@pytest.mark.parametrize("local_search", [False, True])
@pytest.mark.parametrize(
    ("edges", "terminals", "value", "size"),
    [
        (
            [(0, 1, 1), (1, 2, 1), (1, 3, 1), (2, 4, 1), (3, 4, 1), (4, 5, 4), (4, 6, 4)],
            [0, 5, 6],
            11,
            5,
        ),
        ([(0, 1, 7), (1, 0, 2), (0, 1, 3)], [0, 1], 2, 1),
        ([(0, 1, 0), (1, 2, 0), (2, 0, 0), (2, 3, 0)], [0, 1, 2], 0, 2),
        ([(0, 1, math.inf), (0, 2, 2**61), (2, 1, 2**61 + 1)], [0, 1], 2**62 + 1, 2),
        ([(0, 1, 0.5), (1, 2, 1e-20)], [1, 2, 2], 1e-20, 1),
        ([(0, 1, 1)], [1], 0, 0),
        ([(0, 1, 1)], [], 0, 0),
    ],
)
def test_cases_that_other_libraries_get_wrong(edges, terminals, value, size, local_search):
    g = fc.Graph(edges, vertices=8)  # the last is an isolated non-terminal
    tree = fc.steiner_tree(g, terminals, local_search=local_search)
    assert (tree.value, type(tree.value), tree.edges.shape) == (value, type(value), (size, 2))
    fc.verify(g, tree)


def test_a_long_path():
    n = 200_000
    g = fc.Graph(np.column_stack([np.arange(n - 1), np.arange(1, n)]))
    assert fc.steiner_tree(g, [0, n // 2, n - 1]).value == n - 1


def test_bad_input_is_named():
    g = fc.Graph([("a", "b", 1), ("b", "c", math.inf)])
    with pytest.raises(ValueError, match="no path joins the terminals 'a' and 'c'"):
        fc.steiner_tree(g, ["a", "b", "c"])
    with pytest.raises(ValueError, match="terminal 'z'"):
        fc.steiner_tree(g, ["a", "z"])
    with pytest.raises(ValueError, match="unknown method"):
        fc.steiner_tree(g, ["a"], method="exact")


@pytest.mark.parametrize(
    ("ids", "value", "message"),
    [
        ([2, 3, 4], 8, "given as 8, but is 9"),
        ([2, 3], 6, "does not join the terminals 0 and 2"),
        ([0, 2, 3, 4], 14, "closes a cycle"),
        ([2, 3, 4, 6], 10, "the leaf 4"),
        ([1, 7], math.inf, "is infinite"),
        ([0, 5], 35, "join them with 10"),
    ],
)
def test_verify_rejects_spoiled_trees(ids, value, message):
    g = fc.Graph(STAR)
    tree = fc.steiner_tree(g, [0, 1, 2])
    spoiled = dataclasses.replace(tree, value=value, edge_ids=np.array(ids), edges=g.edges[ids])
    with pytest.raises(fc.VerificationError, match=message):
        fc.verify(g, spoiled)


@needs_data
def test_within_three_percent_of_published_optima():
    ratios = []
    for row in table("steiner/OPTIMA.tsv"):
        file = fc.read_file(DATA / "steiner" / row["file"])
        tree = fc.steiner_tree(file.graph, file.terminals)
        fc.verify(file.graph, tree)
        ratios.append(tree.value / int(row["optimum"]))
    assert min(ratios) >= 1
    assert statistics.geometric_mean(ratios) <= 1.03
