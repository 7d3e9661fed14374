"""The cut threshold, and well-connected clusters."""

import math
import pickle
import random

import igraph
import numpy as np
import pandas as pd
import pytest

import faircut as fc
from faircut._threshold import cut_threshold
from support.brute import AllCuts
from support.graphs import WEIGHTS, random_graph
from support.planted import planted_cut

BARBELL = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]


def parts_of(partition):
    return {frozenset(part.tolist()) for part in partition.parts}


@pytest.mark.parametrize("kind", WEIGHTS)
def test_cut_threshold_matches_brute_force(kind):
    for seed in range(15):
        g = random_graph(seed, kind, max_vertices=8)
        cuts = AllCuts(g)
        values = {v: cuts.between([v], [0])[0] for v in range(1, g.num_vertices)}
        middle = sorted(values.values())[len(values) // 2]
        near = int(middle) if middle < 2**63 and middle % 1 == 0 else float(middle)
        for threshold in (near, near - 1, near * 0.99, 0, -0.5, 1e300, math.inf):
            result = cut_threshold(g, 0, threshold, seed=seed)
            assert result.vertices.tolist() == [v for v in values if values[v] <= threshold]
            fc.verify(g, result)


def test_cut_threshold_stands_without_repair():
    right = 0
    for seed in range(60):
        g = planted_cut(seed, heaviest=5)
        other = igraph.Graph(g.num_vertices, g.edges.tolist())
        values = {v: other.maxflow_value(0, v, g.weights.tolist()) for v in g.vertices[1:].tolist()}
        threshold = random.Random(seed).choice(list(values.values()))
        result = cut_threshold(g, 0, threshold, repair=False, seed=seed)
        right += result.vertices.tolist() == [v for v in values if values[v] <= threshold]
    assert right >= 57


def reachable_parts(g, vertices, threshold):
    """Every outcome of splitting along one minimum cut at a time."""
    if len(vertices) == 1:
        return [{frozenset(vertices)}]
    part = g.subgraph(vertices)
    ends = np.searchsorted(vertices, part.edges).tolist()
    rows = [(*e, w) for e, w in zip(ends, part._weights_of(slice(None)).tolist(), strict=True)]
    weights = AllCuts(fc.Graph(rows, vertices=len(vertices))).weights
    least = min(weights[1:-1])
    if least > threshold(len(vertices)):
        return [{frozenset(vertices)}]
    outcomes = []
    for mask in range(1, len(weights) // 2):
        if weights[mask] == least:
            sides = [[v for i, v in enumerate(vertices) if mask >> i & 1 == b] for b in (0, 1)]
            left, right = (reachable_parts(g, side, threshold) for side in sides)
            outcomes += [a | b for a in left for b in right if a | b not in outcomes]
    return outcomes


@pytest.mark.parametrize("kind", WEIGHTS)
def test_parts_come_from_minimum_cuts(kind):
    for seed in range(20):
        g = random_graph(seed, kind, min_vertices=4, max_vertices=6)
        unit = max(w for w in [*g.weights.tolist(), 1e-9] if w < math.inf)
        for threshold in (unit, lambda size, unit=unit: unit * size / 3):
            result = fc.well_connected(g, [0] * g.num_vertices, threshold)
            fc.verify(g, result)
            rule = threshold if callable(threshold) else lambda _, most=threshold: most
            assert parts_of(result) in reachable_parts(g, g.vertices.tolist(), rule)


def fringed_graph(seed, n):
    """Small dense blocks, in a tree with a few more edges."""
    rng = np.random.default_rng(seed)
    u = rng.integers(0, n, 4 * n)
    inside = np.c_[u, u - u % 10 + rng.integers(0, 10, len(u))]
    return fc.Graph(np.r_[inside, rng.integers(0, n, (n // 5, 2))], vertices=n)


@pytest.mark.parametrize("threshold", [0, 1, 2, 3, 4])
def test_a_large_cluster_ends_in_its_most_connected_subgraphs(threshold):
    g = fringed_graph(threshold, 600)
    whole = igraph.Graph(600, g.edges.tolist(), vertex_attrs={"name": range(600)})
    expected, waiting = set(), [whole]
    while waiting:
        part = waiting.pop()
        if part.vcount() == 1 or (cut := part.mincut()).value > threshold:
            expected.add(frozenset(part.vs["name"]))
        else:
            waiting += cut.subgraphs()
    for given in (threshold, lambda _: threshold):
        assert parts_of(fc.well_connected(g, np.zeros(600, dtype=int), given)) == expected


def test_fringes_are_shed_many_at_a_time():
    g = fringed_graph(1, 20_000)
    result = fc.well_connected(g, np.zeros(20_000, dtype=int), lambda size: math.log10(size) / 2)
    fc.verify(g, result, samples=20)
    assert result.stats["splits"] == result.num_parts - 1 > 500


@pytest.mark.parametrize("name", [int, "v{}".format])
def test_a_cluster_depends_only_on_its_own_edges_and_labels(name):
    for seed in range(20):
        rng = random.Random(seed)
        rows = [(name(u), name(v), 1) for u, v in planted_cut(seed).edges.tolist()]
        alone = fc.Graph(rows)
        labels, clusters = alone.vertices.tolist(), dict.fromkeys(alone.vertices.tolist(), 7)
        rows = [(v, u, w) for u, v, w in rng.sample(rows, len(rows))]
        rows += [("x", "y", 1e-12), ("y", "z", math.inf), ("x", labels[0], 1e9)]
        among = fc.Graph(rows, vertices=["x", "y", "z", *rng.sample(labels, len(labels))])

        def threshold(size):
            return size / 2

        expected = parts_of(fc.well_connected(alone, clusters, threshold, threads=1))
        result = fc.well_connected(among, {"y": 0, "z": 0, **clusters}, threshold, threads=2)
        assert parts_of(result) == expected | {frozenset("yz")}


def test_threads_change_nothing():
    g, clusters = fringed_graph(2, 3000), np.arange(3000) // 50
    one, two = (fc.well_connected(g, clusters, math.log2, threads=t) for t in (1, 2))
    assert (one.membership.tolist(), dict(one.stats)) == (two.membership.tolist(), dict(two.stats))


@pytest.mark.parametrize(
    "clusters",
    [
        [10**12, 10**12, 10**12, -1, 3, 3],
        ["a", "a", "a", None, "b", "b"],
        np.array([1, 1, 1, np.nan, 0, 0]),
        {5: "b", 4: "b", 0: (), 1: (), 2: ()},
        pd.Series([3, 3, 1, 1, 1], index=[5, 4, 2, 1, 0]),
        pd.Series(["a", "a", "a", pd.NA, "b", "b"], dtype="string"),
        [{4, 5}, frozenset({0, 1, 2})],
        [[0, 1, 2], [], np.array([5, 4])],
    ],
)
def test_ways_to_give_clusters(clusters):
    result = fc.well_connected(fc.Graph(BARBELL), clusters, 1)
    assert result.membership.tolist() == [0, 0, 0, -1, 1, 2]


def test_a_clustering_gives_its_membership():
    g = fc.Graph(BARBELL)
    whole = igraph.VertexClustering(igraph.Graph(6), [0] * 6)
    once = fc.well_connected(g, whole, 1)
    assert once.membership.tolist() == [0, 0, 0, 1, 1, 1]
    assert fc.well_connected(g, once, 1).stats["splits"] == 0


def test_a_name_among_collections_is_not_split_into_letters():
    with pytest.raises(TypeError, match="but one is 'bc'"):
        fc.well_connected(fc.Graph([("a", "b"), ("b", "c")]), [["a"], "bc"], 1)


@pytest.mark.parametrize("closed", [False, True])
def test_a_row_of_cliques_is_not_split_one_clique_at_a_time(closed):
    count = 300
    rows = [(5 * c + u, 5 * c + v, 9) for c in range(count) for u in range(5) for v in range(u)]
    rows += [(5 * c, (5 * c + 6) % (5 * count), 1) for c in range(count - 1 + closed)]
    result = fc.well_connected(fc.Graph(rows), [0] * (5 * count), 2)
    assert result.membership.tolist() == [v // 5 for v in range(5 * count)]
    # One for each clique that passes, and one for each split of a part of up to 256 vertices.
    assert result.stats["min_cuts"] < count + 100


def test_extreme_thresholds_and_graphs():
    g = fc.Graph([(0, 1, math.inf), (1, 2, 2**60 + 1)], vertices=4)
    for threshold, parts in [
        (-1, 1),
        (0, 2),
        (2**60, 2),
        (2**60 + 1, 3),
        (2**70, 3),
        (math.inf, 4),
    ]:
        result = fc.well_connected(g, [0] * 4, threshold)
        fc.verify(g, result)
        assert result.num_parts == parts
    assert fc.well_connected(fc.Graph([]), [], math.log10).num_parts == 0
    assert fc.well_connected(g, {}, 1).num_parts == 0


def test_a_function_does_not_keep_the_result_from_being_pickled():
    g = fc.Graph(BARBELL)
    result = pickle.loads(pickle.dumps(fc.well_connected(g, [0] * 6, lambda size: size / 4)))
    fc.verify(g, result)
    assert result.num_parts == 2


@pytest.mark.parametrize(
    ("clusters", "threshold", "error", "message"),
    [
        ([0, 0], 1, ValueError, "6 vertices but 2"),
        ([{0, 1}, {1, 2}], 1, ValueError, "vertex 1 is in the clusters twice"),
        ({9: 0}, 1, ValueError, "vertex 9"),
        ([0] * 6, math.nan, ValueError, "NaN"),
        ([0] * 6, "log10", TypeError, "must be a number"),
        ([0] * 6, lambda _: None, TypeError, "must be a number"),
    ],
)
def test_bad_input_is_named(clusters, threshold, error, message):
    with pytest.raises(error, match=message):
        fc.well_connected(fc.Graph(BARBELL), clusters, threshold)
