"""faircut.guide, and what sets method="guide-trees" apart."""

import dataclasses
import itertools
import math
import pickle
import random

import igraph
import networkx as nx
import numpy as np
import pytest

import faircut as fc
from faircut import guide
from support.brute import AllCuts, same_value
from support.graphs import WEIGHTS, random_graph
from support.lengths import check_steiner_tree


def blocks(seed, sizes, inner, across, heaviest):
    """Dense blocks joined by few edges, whose minimum cuts are not all single vertices."""
    chances = [[inner if a == b else across for a in range(len(sizes))] for b in range(len(sizes))]
    edges = np.array(nx.stochastic_block_model(sizes, chances, seed=seed).edges)
    weights = np.random.default_rng(seed).integers(1, heaviest + 1, len(edges))
    return fc.Graph(edges, weights, vertices=sum(sizes))


def weigh(g, inside):
    return g.weights[inside[g.edges[:, 0]] != inside[g.edges[:, 1]]].sum()


def connectivities(g, source):
    peer = igraph.Graph(g.num_vertices, g.edges.tolist())
    others = (t for t in range(g.num_vertices) if t != source)
    return [peer.maxflow_value(source, t, g.weights.tolist()) for t in others]


@pytest.mark.parametrize("heaviest", [1, 9])
def test_a_sparsifier_drops_half_and_keeps_the_cuts(heaviest):
    g = blocks(1, [300, 300], 0.95, 0.002, heaviest)
    sparse = guide.sparsify(g, 0.5)
    assert sparse.graph.num_edges <= g.num_edges / 2
    assert np.array_equal(sparse.graph.edges, g.edges[sparse.edge_ids])
    tree, rng, vertices = fc.gomory_hu_tree(g), np.random.default_rng(0), g.vertices
    sides = [vertices < 300, *(rng.random(600) < share for share in np.geomspace(0.01, 0.5, 50))]
    cuts = (tree.cut(u, v).side for u, v in tree.edges)
    sides += [np.isin(vertices, side) for side in cuts if 1 < len(side) < 599]
    for inside in sides:
        assert abs(weigh(sparse.graph, inside) - weigh(g, inside)) <= 0.5 * weigh(g, inside)
    before, after = (np.bincount(h.edges.ravel(), h.weights.repeat(2)) for h in (g, sparse.graph))
    assert (abs(after - before) <= 0.5 * before).all()


@pytest.mark.parametrize("kind", WEIGHTS)
def test_a_sparsifier_keeps_every_cut_by_brute_force(kind):
    dropped = 0
    for seed in range(4):
        rng = random.Random(seed)
        rows = [(rng.randrange(5), rng.randrange(5), WEIGHTS[kind](rng)) for _ in range(120)]
        rows += [(u, v, w) for u, v, w in rows if w < 2**50] * 6 + [(5, 6, 1)]
        g = fc.Graph([row for row in rows if row[2] < math.inf or row[0] + row[1] < 3], vertices=8)
        fc.verify(g, found := guide.sparsify(g, 0.5, seed=seed))
        sparse = found.graph
        assert sparse.weights.dtype == g.weights.dtype or "inf" in kind
        for old, new in zip(AllCuts(g).weights, AllCuts(sparse).weights, strict=True):
            assert old == new or old / 2 <= new <= old * 1.5
        dropped += g.num_edges - sparse.num_edges
    assert dropped > 4 * 400


@pytest.mark.parametrize("kind", WEIGHTS)
def test_a_packing_is_feasible_and_worth_enough(kind):
    for seed, eps in enumerate([0.01, 0.1, 1] * 20):
        g, rng = random_graph(seed, kind, max_vertices=8), random.Random(seed)
        terminals = rng.sample(range(g.num_vertices), rng.randint(2, g.num_vertices))
        least = AllCuts(g).splitting(terminals)
        if least in (0, math.inf):
            with pytest.raises(ValueError, match="unbounded" if least else "no path joins"):
                guide.pack_steiner_trees(g, terminals, eps)
            continue
        packing = guide.pack_steiner_trees(g, terminals, eps)
        load = np.zeros(g.num_edges)
        for ids, value in zip(packing.tree_edge_ids, packing.values, strict=True):
            check_steiner_tree(g, ids, terminals)
            load[ids] += value
        assert (load <= g.weights).all()
        assert math.isclose(packing.value, packing.values.sum())
        assert least / (4 + eps) <= packing.value <= least
        assert least / 2 <= packing.upper_bound <= (2 + eps / 2) * packing.value
        assert kind != "unit" or "static_augmentations" not in packing.stats


def test_a_packing_spreads_over_many_trees():
    g = fc.Graph(itertools.combinations(range(30), 2))
    reports = []
    packing = guide.pack_steiner_trees(g, range(30), 0.1, progress=lambda *at: reports.append(at))
    assert reports == sorted(reports)
    assert reports[-1][0] == reports[-1][1]
    assert 15 / 2.05 <= packing.value <= 15 <= packing.upper_bound  # 15 is the best
    assert packing.stats["dynamic_augmentations"] >= len(packing.trees) >= 8
    assert pickle.loads(pickle.dumps(packing)).value == packing.value


@pytest.mark.parametrize("heaviest", [1, 20])
def test_under_the_promise_some_guide_tree_4_respects_a_minimum_cut(heaviest):
    for seed in range(15):
        g = blocks(seed, [6, 5], 0.9, 0.15, heaviest)
        cuts = AllCuts(g)
        values = {t: cuts.between([0], [t])[0] for t in range(1, 11)}
        for least in set(values.values()) - {0}:
            promised = [t for t, value in values.items() if least <= value <= 1.1 * least]
            found = guide.guide_trees(g, [0, *promised], seed=seed)
            for ids in found.tree_edge_ids:
                check_steiner_tree(g, ids, [0, *promised])
            for t in promised:
                sides = [
                    s for s, w in enumerate(cuts.weights) if w == values[t] and s & 1 > s >> t & 1
                ]
                crossings = (
                    ((s >> tree[:, 0] ^ s >> tree[:, 1]) & 1).sum()
                    for tree in found.trees
                    for s in sides
                )
                assert min(crossings) <= 4


@pytest.mark.parametrize("heaviest", [1, 3])
def test_a_guide_tree_4_respects_a_cut_that_a_plain_steiner_tree_does_not(heaviest):
    # Two cliques are joined by a matching of 12 edges, the one minimum cut. Its edges come first,
    # and so a minimum spanning tree takes them all.
    n = 20
    rows = [(v, v + n, 1) for v in range(12)]
    rows += [(u + s, v + s, heaviest) for s in (0, n) for u in range(n) for v in range(u)]
    g = fc.Graph(rows)

    def crossings(tree):
        return ((tree[:, 0] < n) != (tree[:, 1] < n)).sum()

    assert fc.min_cut(g).value == 12
    assert crossings(fc.steiner_tree(g, range(2 * n), local_search=False).edges) == 12
    for seed in range(5):
        assert min(map(crossings, guide.guide_trees(g, range(2 * n), seed=seed).trees)) <= 4


@pytest.mark.parametrize("kind", WEIGHTS)
def test_single_source_cuts_by_brute_force(kind):
    for seed in range(20):
        g = random_graph(seed, kind, max_vertices=10)
        cuts, found = AllCuts(g), guide.single_source_min_cuts(g, 1, seed=seed)
        assert found.terminals.tolist() == [0, *range(2, g.num_vertices)]
        for t in found.terminals:
            assert same_value(found.value(t), cuts.between([1], [t])[0])
        fc.verify(g, found)


def test_a_given_tree_finds_the_cuts_that_respect_it():
    for seed in range(10):
        g = blocks(seed, [8] * 5, 0.8, 0.02, 9)
        exact = connectivities(g, 3)
        # Each minimum cut of a cut tree crosses one of its edges.
        found = guide.single_source_min_cuts(g, 3, tree=fc.gomory_hu_tree(g), k=1)
        assert found.values.tolist() == exact
        assert found.stats["centroid_steps"] > 0
        order = random.Random(seed).sample(range(40), 40)
        found = guide.single_source_min_cuts(g, 3, tree=nx.path_graph(order), k=1)
        assert (found.values >= exact).all()
        assert (found.values > exact).any()


def test_guide_trees_stand_without_repair():
    counts = ["guide_trees", "centroid_steps", "source_moves", "guided_cuts"]
    right, totals = 0, dict.fromkeys(counts, 0)
    for seed in range(40):
        sizes = [[20, 20], [10] * 4, [5] * 8, [40]][seed % 4]
        g = blocks(seed, sizes, 0.7, 0.015, [1, 1, 50][seed % 3])
        tree = fc.gomory_hu_tree(g, method="guide-trees", repair=False, seed=seed)
        assert tree.stats["repairs"] == tree.stats.get("checking_flows", 0) == 0
        assert ("dynamic_augmentations" in tree.stats) == (seed % 3 < 2)
        right += tree.values([0] * 39, range(1, 40)).tolist() == connectivities(g, 0) and (
            tree.weights.sum() == fc.gomory_hu_tree(g).weights.sum()
        )
        totals = {name: total + tree.stats.get(name, 0) for name, total in totals.items()}
    assert right >= 0.95 * 40
    assert min(totals.values()) > 0


def test_single_source_cuts_stand_without_repair():
    """Unlike a step of the cut tree, they start from no bounds."""
    right = guided = 0
    for seed in range(40):
        g = blocks(seed, [[20, 20], [10] * 4, [5] * 8][seed % 3], 0.7, 0.015, [1, 50][seed % 2])
        found = guide.single_source_min_cuts(g, 0, repair=False, seed=seed)
        right += found.values.tolist() == connectivities(g, 0)
        guided += found.stats.get("guided_cuts", 0)
    assert right >= 0.95 * 40
    assert guided >= 40 * 5


def test_verify_rejects_spoiled_results():
    g = blocks(0, [6, 6], 1, 0.2, 5)
    cuts = guide.single_source_min_cuts(g, 0)
    packing = guide.pack_steiner_trees(g, [0, 3, 7, 11])
    fc.verify(g, packing)
    values = packing.values
    fc.verify(g, guides := guide.guide_trees(g, [0, 3, 7, 11]))
    fc.verify(g, sparse := guide.sparsify(g))

    def reweighted(kept, factor):
        graph = fc.Graph(g.edges[kept], g.weights[kept] * factor, vertices=12)
        return dataclasses.replace(sparse, graph=graph, edge_ids=np.arange(g.num_edges)[kept])

    for spoiled, message in [
        (reweighted(slice(None), 2), "degree of 0"),
        (reweighted(slice(None), 0), "weighs nothing"),
        (reweighted(slice(None, None, -1), 1), "out of order"),
        (reweighted((g.edges[:, 0] < 6) == (g.edges[:, 1] < 6), 1), "no path is left"),
        (dataclasses.replace(guides, problem={**guides.problem, "terminals": range(12)}), "join"),
        (dataclasses.replace(cuts, values=cuts.values + (cuts.terminals == 9)), "between 0 and 9"),
        (dataclasses.replace(cuts, terminals=cuts.terminals[::-1]), "terminals"),
        (dataclasses.replace(packing, value=packing.value + 1), "add up"),
        (dataclasses.replace(packing, values=2 * values, value=2 * packing.value), "more than"),
        (dataclasses.replace(packing, values=values / 9, value=packing.value / 9), "minimum cut"),
        (dataclasses.replace(packing, problem={**packing.problem, "terminals": range(12)}), "join"),
    ]:
        with pytest.raises(fc.VerificationError, match=message):
            fc.verify(g, spoiled)


def test_bad_input_is_named():
    g = fc.Graph([("a", "b"), ("b", "c"), ("c", "d")])
    cuts = guide.single_source_min_cuts
    for call, message in [
        (lambda: guide.sparsify(g, 0), "eps"),
        (lambda: guide.pack_steiner_trees(g, ["a", "b"], 0.001), "at least 0.01"),
        (lambda: guide.pack_steiner_trees(g, ["a", "a"]), "two terminals"),
        (lambda: guide.guide_trees(g, ["a", "b"], count=0), "at least 1"),
        (lambda: cuts(g, "z"), "source 'z'"),
        (lambda: cuts(g, "a", tree=[("a", "z")]), "vertex 'z'"),
        (lambda: cuts(g, "a", tree=[("a", "b"), ("b", "a")]), "cycle through 'b' and 'a'"),
        (lambda: cuts(g, "a", tree=[("a", "b"), ("c", "d")]), "does not join 'c'"),
        (lambda: cuts(g, "a", ["d"], tree=[("a", "b")]), "does not join 'd'"),
        (lambda: cuts(g, "a", tree=[("a", "b")], k=10**12), "between 1 and 32"),
        (lambda: cuts(g, "a").value("a"), "terminal 'a'"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
