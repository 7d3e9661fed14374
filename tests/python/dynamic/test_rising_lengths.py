"""ShortestPaths and SteinerSubgraph."""

import math
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import faircut as fc
from faircut.dynamic import ShortestPaths, SteinerSubgraph
from support.brute import same_value
from support.graphs import WEIGHTS, random_graph
from support.lengths import (
    check_steiner_tree,
    joined_terminals,
    shortest_steiner_tree,
    usable_graph,
)

ROUNDING = 1 + 1e-12


def raise_some(structure, g, in_use, rng):
    """Raises a few lengths, mostly of edges in use."""
    for _ in range(rng.choice([1, 1, 4])):
        e = rng.choice(in_use if in_use and rng.random() < 0.8 else range(g.num_edges))
        old = structure.length(e)
        new = math.inf if rng.random() < 0.03 else old + rng.choice([0, 1, min(old, 2**54)])
        structure.increase(e, new)
        assert structure.length(e) == new


def check_paths(paths, sources, eps):
    now = paths.graph
    distances = nx.multi_source_dijkstra_path_length(usable_graph(now), sources)
    in_use = []
    for v in range(now.num_vertices):
        if v not in distances:
            assert paths.distance(v) == math.inf
            continue
        path, ids = paths.path(v).tolist(), paths.path_edge_ids(v).tolist()
        assert (path[0] in sources, path[-1]) == (True, v)
        assert [sorted(now.edges[e]) for e in ids] == [sorted(p) for p in nx.utils.pairwise(path)]
        assert sum(map(paths.length, ids)) <= paths.distance(v) * ROUNDING
        assert paths.distance(v) <= distances[v] * (1 + eps) * ROUNDING
        in_use += ids
    return in_use


@pytest.mark.parametrize("kind", WEIGHTS)
def test_distances_stay_within_eps(kind):
    for seed, eps in enumerate([0, 0.01, 0.1, 1] * 2):
        rng = random.Random(seed)
        g = random_graph(seed, kind, min_vertices=3, max_vertices=20)
        sources = rng.sample(range(g.num_vertices), rng.randint(1, 3))
        paths = ShortestPaths(g, sources, eps)
        for _ in range(25):
            raise_some(paths, g, check_paths(paths, sources, eps), rng)


@pytest.mark.parametrize("kind", WEIGHTS)
def test_the_steiner_tree_stays_within_two_plus_eps(kind):
    for seed, eps in enumerate([0, 0.1, 1] * 4):
        rng = random.Random(seed)
        g = random_graph(seed, kind, max_vertices=8)
        terminals = joined_terminals(g, seed)
        steiner = SteinerSubgraph(g, terminals, eps)
        for _ in range(20):
            now = steiner.graph
            best = shortest_steiner_tree(now, terminals)
            if best == math.inf:
                with pytest.raises(ValueError, match="no path joins the terminals"):
                    steiner.tree()
                break
            tree = steiner.tree()
            length = check_steiner_tree(now, tree.edge_ids, terminals)
            assert same_value(tree.value, length)
            assert length <= (2 + eps) * best * ROUNDING
            fc.verify(now, tree)
            raise_some(steiner, g, tree.edge_ids.tolist(), rng)


@pytest.mark.parametrize("eps", [0, 0.1])
def test_a_grid_is_repaired_and_not_rebuilt(eps):
    rng = random.Random(0)
    g = fc.Graph(nx.grid_2d_graph(30, 30).edges)
    steiner = SteinerSubgraph(g, rng.sample(g.vertices.tolist(), 40), eps)
    for _ in range(400):
        fc.verify(steiner.graph, tree := steiner.tree())
        e = rng.choice(tree.edge_ids)
        steiner.increase(e, 2 * steiner.length(e))
    assert 0 < tree.stats["vertices_repaired"] < 400 * g.num_vertices / 50
    assert 0 < tree.stats["helper_removals"] < 400 * g.num_edges / 50
    assert tree.stats["layers_built"] > 0


def test_small_rises_cost_nothing():
    paths = ShortestPaths(fc.Graph([(0, 1, 1000), (1, 2, 1000)]), 0, 0.1)
    for length in range(1001, 2001):
        paths.increase(0, length)
        assert length <= paths.distance(1) <= 1.1 * length
    assert paths.stats["lengths_changed"] <= math.log(2, 1.1) + 2


def test_whole_lengths_stay_whole_until_a_float_joins():
    steiner = SteinerSubgraph(fc.Graph([(0, 1, 2**60), (1, 2, 1), (0, 2, 2**62)]), [0, 2])
    steiner.increase(2, math.inf)
    steiner.increase(0, 2**60 + 2)
    assert steiner.tree().value == 2**60 + 3
    steiner.increase(1, 1.5)
    assert type(steiner.tree().value) is float
    assert steiner.graph.weights.tolist() == [2.0**60, 1.5, math.inf]


@pytest.mark.parametrize("structure", [ShortestPaths, SteinerSubgraph])
def test_a_length_that_the_graph_rounded_up_may_rise(structure):
    with pytest.warns(RuntimeWarning, match="rounded"):
        s = structure(fc.Graph([(0, 1, 1e-30), (1, 2, 1e30)]), [0, 2])
    for length in (1e-30, 2e-30, 1e31):
        s.increase(0, length)
        assert s.length(0) == length
    assert (s.distance(1) if structure is ShortestPaths else s.tree().value) >= 1e30


@pytest.mark.parametrize("structure", [ShortestPaths, SteinerSubgraph])
def test_a_refused_call_changes_nothing(structure):
    weights = [2**60 + 1, 2, math.inf]
    s = structure(fc.Graph([("a", "b"), ("b", "c"), ("a", "c")], weights), ["a", "c"], 0.1)

    def state():
        answer = s.distance("b") if structure is ShortestPaths else s.tree().value
        return answer, s.graph.weights.tolist()

    before = state()
    for e, length, error, message in [
        (3, 5, ValueError, "edge 3 is unknown"),
        (-1, 5, ValueError, "edge -1 is unknown"),
        (1, 1, ValueError, r"edge 1 \('b', 'c'\) cannot go from 2 to 1"),
        (0, 2**60, ValueError, "may only rise"),
        (2, 7, ValueError, "from inf to 7"),
        (1, math.nan, ValueError, "nan"),
        (1, None, ValueError, "not a number"),
        (1, 2**63 - 1, OverflowError, "add up"),
        (1, 1e300, OverflowError, "1e290"),
    ]:
        with pytest.raises(error, match=message):
            s.increase(e, length)
        assert state() == before
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(s)


def test_bad_input_is_named():
    g = fc.Graph([("a", "b")], vertices=list("abc"))
    for call, message in [
        (lambda: ShortestPaths(g, [], 0.1), "at least one source"),
        (lambda: ShortestPaths(g, ["z"], 0.1), "source 'z'"),
        (lambda: ShortestPaths(g, ["a"], 2), "eps"),
        (lambda: ShortestPaths(g, ["a"]).path("c"), "no path joins 'c'"),
        (lambda: ShortestPaths(g, ["a"]).distance("z"), "vertex 'z'"),
        (lambda: SteinerSubgraph(g, ["a", "c"]), "no path joins the terminals 'a' and 'c'"),
        (lambda: SteinerSubgraph(g, ["a"], math.nan), "eps"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()


def test_several_threads_share_the_structures():
    g = fc.Graph(nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 12)).edges)
    paths, steiner = ShortestPaths(g, [0, 77], 0.1), SteinerSubgraph(g, range(0, 144, 11), 0.1)

    def work(first):
        for length in range(2, 6):
            for e in range(first, g.num_edges, 4):
                paths.increase(e, length * (1 + e % 5))
                steiner.increase(e, length * (1 + e % 5))
                assert paths.distance(143) < steiner.tree().value * 100

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    check_paths(paths, [0, 77], 0.1)
    fc.verify(steiner.graph, steiner.tree())
