import copy
import math
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from networkx.utils import UnionFind

from faircut.dynamic import SpanningForest
from support.graphs import WEIGHTS


def check_against_kruskal(forest, edges):
    joined, kept = UnionFind(), []
    for e, (u, v, _) in sorted(edges.items(), key=lambda item: (item[1][2], item[0])):
        if joined[u] != joined[v]:
            joined.union(u, v)
            kept.append(e)
    assert forest.edge_ids.tolist() == sorted(kept)
    weights = [edges[e][2] for e in kept]
    assert type(forest.weight) is type(sum(weights))
    assert forest.weight == sum(weights) or math.isclose(
        forest.weight, math.fsum(weights), rel_tol=1e-14
    )
    assert forest.num_edges == len(edges)
    return joined, kept


@pytest.mark.parametrize("kind", WEIGHTS)
def test_agrees_with_kruskal_after_every_update(kind):
    for seed in range(4):
        rng = random.Random(seed)
        n = rng.randint(2, 30)
        forest, edges, kept = SpanningForest(n), {}, []
        for step in range(400):
            u, v = rng.randrange(n), rng.randrange(n)
            if not edges or rng.random() < (0.75 if step < 200 else 0.3):
                w = WEIGHTS[kind](rng)
                edges[forest.insert(u, v, w)] = (u, v, w)
            else:
                e = rng.choice(kept if kept and rng.random() < 0.7 else list(edges))
                forest.remove(e)
                del edges[e]
            joined, kept = check_against_kruskal(forest, edges)
            assert forest.connected(0, v) == (joined[0] == joined[v])


def test_a_bridge_between_dense_halves_is_searched_for_once():
    forest = SpanningForest(80)
    for u in range(80):
        for v in range(u % 2, u, 2):
            forest.insert(u, v, u * v % 17)
    forest.remove(forest.insert(0, 1, 99))
    first = dict(forest.stats)
    assert first["promotions"] >= 40 * 39 // 2
    for i in range(500):
        forest.remove(forest.insert(2 * i % 80, (6 * i + 1) % 80, 99))
        assert not forest.connected(0, 1)
    assert dict(forest.stats) == first


def test_weights_are_exact():
    forest = SpanningForest(4)
    forest.insert(0, 1, 2**62 + 1)
    forest.insert(0, 1, 2**62)
    forest.insert(1, 2, 2**63 - 1)
    forest.insert(2, 3, 2**63 - 1)
    assert (forest.edge_ids.tolist(), forest.weight) == ([1, 2, 3], 2**64 + 2**62 - 2)
    forest = SpanningForest(3)
    forest.insert(0, 1, 5e-324)
    forest.remove(forest.insert(1, 2, 1.7e308))
    assert forest.weight == 5e-324


def test_a_refused_call_changes_nothing():
    forest = SpanningForest(3)
    forest.remove(forest.insert(0, 1, 1))
    edges = {forest.insert(0, 1, 2): (0, 1, 2)}
    for call, arguments, message in [
        (forest.remove, [0], "edge 0 was removed"),
        (forest.remove, [2], "edge 2 is unknown"),
        (forest.remove, [-1], "edge -1 is unknown"),
        (forest.remove, [10**30], "is unknown"),
        (forest.insert, [0, 3, 1], "vertex 3"),
        (forest.insert, [0, 2, -1], "negative"),
        (forest.insert, [0, 2, math.nan], "NaN"),
        (forest.insert, [0, 2, "1"], "not a number"),
        (forest.connected, [-1, 0], "vertex -1"),
        (SpanningForest, [10**12], "1,000,000,000"),
    ]:
        with pytest.raises(ValueError, match=message):
            call(*arguments)
        check_against_kruskal(forest, edges)
    with pytest.raises(OverflowError, match="2\\^63"):
        forest.insert(0, 2, 2**63)
    for save in (pickle.dumps, copy.copy):
        with pytest.raises(TypeError, match="cannot be pickled or copied"):
            save(forest)
    assert forest.insert(1, 2, 1) == 2


def test_several_threads_share_a_forest():
    forest = SpanningForest(50)

    def work(seed):
        rng, mine = random.Random(seed), {}
        for _ in range(1500):
            edge = (rng.randrange(50), rng.randrange(50), rng.randint(0, 99))
            mine[forest.insert(*edge)] = edge
            if len(mine) > 40:
                forest.remove(e := next(iter(mine)))
                del mine[e]
        return mine

    with ThreadPoolExecutor(4) as pool:
        edges = {e: edge for mine in pool.map(work, range(4)) for e, edge in mine.items()}
    check_against_kruskal(forest, edges)
