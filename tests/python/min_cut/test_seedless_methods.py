"""What "local-flow" and "deterministic" must do beyond the shared suite, and the directed cut."""

import pickle
import random
from dataclasses import replace

import igraph
import numpy as np
import pytest

import faircut as fc
from faircut.local import contract_cores, directed_min_cut
from support.brute import AllCuts
from support.clusters import cliques
from support.data import DATA, needs_data
from support.planted import planted_cut, ring

METHODS = ["local-flow", "deterministic"]


def as_igraph(g, directed=False):
    return igraph.Graph(g.num_vertices, g.edges.tolist(), directed=directed)


def dense_blocks(seed, sizes, directed=False, most_links=8):
    """A simple graph of random blocks, with a few edges between each and the next."""
    rng = random.Random(seed)
    block = [i for i in range(rng.randint(2, 3)) for _ in range(rng.randint(*sizes))]
    rng.shuffle(block)
    n, density = len(block), rng.uniform(0.5, 1)
    pairs = [(u, v) for u in range(n) for v in range(n if directed else u) if u != v]
    edges = [(u, v) for u, v in pairs if block[u] == block[v] and rng.random() < density]
    for i in range(max(block)):
        for way in [{(i, i + 1)}, {(i + 1, i)}] if directed else [{(i, i + 1), (i + 1, i)}]:
            across = [(u, v) for u, v in pairs if (block[u], block[v]) in way]
            edges += rng.sample(across, rng.randint(1, min(most_links, len(across))))
    return fc.Graph(edges, vertices=n)


@pytest.mark.parametrize("method", METHODS)
def test_the_method_stands_without_repair(method):
    right = 0
    for seed in range(100):
        g = dense_blocks(seed, (8, 30)) if seed % 2 else planted_cut(seed, 1 + seed % 4 * 2)
        if method == "local-flow":
            g = fc.Graph(as_igraph(g).simplify().get_edgelist())
        least = as_igraph(g).mincut_value(capacity=g.weights.tolist())
        right += fc.min_cut(g, method=method, repair=False).value == least
        assert fc.min_cut(g, method=method).value == least
    assert right >= 95


def test_the_steiner_cut_stands_without_repair():
    right = 0
    for seed in range(60):
        g = planted_cut(seed, 1 + seed % 2 * 4)
        terminals = random.Random(seed).sample(range(g.num_vertices), g.num_vertices // 2)
        bare = fc.min_cut(g, terminals, method="deterministic", repair=False)
        right += bare.value == fc.min_cut(g, terminals).value
    assert right >= 57


@pytest.mark.parametrize(
    ("method", "count"), [("local-flow", "cores_contracted"), ("deterministic", "sparsifications")]
)
def test_the_method_does_its_own_work_whatever_the_seed(method, count):
    g = cliques(4, 25, 3)
    first, second = (fc.min_cut(g, method=method, seed=seed) for seed in (0, 99))
    assert (first.value, first.stats["repairs"]) == (3, 0)
    assert first.stats[count] > 0
    assert (first.side.tolist(), dict(first.stats)) == (second.side.tolist(), dict(second.stats))


def test_a_cut_that_sparsifying_loses_is_repaired():
    g, options = cliques(2, 12, 3), {"method": "deterministic", "k": 1, "phi": 1e-6}
    assert fc.min_cut(g, repair=False, **options).value == 11
    cut = fc.min_cut(g, **options)
    assert (cut.value, cut.stats["repairs"]) == (3, 1)


def test_gabow_alone_solves_what_has_no_core():
    for seed in range(20):
        rng = random.Random(seed)
        g = ring(200, rng.sample(range(1, 9), 2))
        g = fc.Graph([edge for edge in g.edges.tolist() if rng.random() < 0.98], vertices=200)
        cut = fc.min_cut(g, method="local-flow")
        assert cut.value == cut.stats["spanning_trees"] == as_igraph(g).mincut_value()


def test_contraction_keeps_every_minimum_cut():
    contracted = 0
    for g in [cliques(2, 5, 5), *(dense_blocks(seed, (4, 4), most_links=2) for seed in range(40))]:
        cores, cuts = contract_cores(g), AllCuts(g)
        least = cuts.splitting(range(g.num_vertices))
        contracted += cores.num_parts < g.num_vertices
        assert all(cuts.splitting(part) > least for part in cores.parts if len(part) > 1)
        fc.verify(g, cores)
    assert contracted >= 5
    assert contract_cores(cliques(2, 5, 5)).num_parts == 10


@needs_data
def test_contraction_halves_a_real_core():
    g = fc.read(next((DATA / "real").glob("astro-ph.*")))
    graph = igraph.Graph(np.searchsorted(g.vertices, g.edges).tolist()).simplify()
    core = fc.Graph.from_igraph(graph.k_core(20).components().giant())
    assert 2 * contract_cores(core).num_parts <= core.num_vertices


def test_the_directed_cut_matches_brute_force():
    for seed in range(150):
        g = dense_blocks(seed, (1, 3), directed=True)
        sides, (u, v) = np.arange(1, 2**g.num_vertices - 1)[:, None], g.edges.T
        cut = directed_min_cut(g)
        assert cut.value == (sides >> u & ~sides >> v & 1).sum(axis=1).min()
        assert cut.value == (np.isin(u, cut.side) & ~np.isin(v, cut.side)).sum()
        fc.verify(g, cut)


def test_the_directed_cut_contracts_and_matches_igraph():
    contracted = 0
    for seed in range(40):
        g = dense_blocks(seed, (10, 25), directed=True)
        cut = directed_min_cut(g)
        assert cut.value == as_igraph(g, directed=True).edge_connectivity()
        contracted += cut.stats["cores_contracted"] > 0
    assert contracted >= 30


@pytest.mark.parametrize(
    "solve", [contract_cores, directed_min_cut, lambda g: fc.min_cut(g, method="local-flow")]
)
@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([("a", "b", 2.0)], r"\('a', 'b'\) has a weight"),
        ([("a", "b", 0)], "has a weight"),
        ([("a", "b"), ("b", "b")], "self-loop"),
        ([("a", "b"), ("a", "b")], "parallel"),
        ([], "two vertices"),
    ],
)
def test_what_is_not_simple_is_refused(solve, edges, message):
    with pytest.raises(ValueError, match=message):
        solve(fc.Graph(edges))


def test_other_refusals():
    with pytest.raises(TypeError, match="keep"):
        directed_min_cut(igraph.Graph([(0, 1)], directed=True))
    for name, value in [("phi", 0), ("phi", 2), ("k", 0), ("k", 33)]:
        with pytest.raises(ValueError, match=name):
            fc.min_cut(cliques(1, 3, 0), method="deterministic", **{name: value})


def test_verify_rejects_spoiled_results():
    g = cliques(2, 8, 2)
    cores, none = pickle.loads(pickle.dumps(contract_cores(g))), np.empty(0, dtype=int)
    merged = replace(cores, membership=0 * cores.membership, value=0, edges=none, edge_ids=none)
    with pytest.raises(fc.VerificationError, match="a cut of 2 parts them"):
        fc.verify(g, merged)
    g = fc.Graph([(0, 1), (1, 0), (1, 2), (2, 0), (2, 1)])
    cut = directed_min_cut(g)
    larger = replace(cut, side=np.array([2]), value=2, edges=g.edges[3:], edge_ids=np.array([3, 4]))
    for spoiled, message in [(larger, "fewer arcs"), (replace(cut, side=np.array([1])), "listed")]:
        with pytest.raises(fc.VerificationError, match=message):
            fc.verify(g, spoiled)
