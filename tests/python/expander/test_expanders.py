"""One suite for every method of expander_decomposition."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import eigsh

import faircut as fc
from support.clusters import cliques, degrees, weighted_clusters
from support.data import DATA, needs_data
from support.graphs import WEIGHTS, random_graph
from support.planted import planted_cut, ring

# Each method's options, and how many seeds it can afford.
METHODS = {
    "unit-flow": ({"method": "unit-flow"}, 20),
    "fair-residual": ({"method": "fair"}, 5),
    "fair-almost-fair": ({"method": "fair", "fair_method": "almost-fair"}, 2),
}
methods = pytest.mark.parametrize(("options", "seeds"), METHODS.values(), ids=METHODS)


def least_conductance(g, part, volumes):
    """By trying every side."""
    piece, sides = g.subgraph(part), np.arange(1, 2 ** (len(part) - 1))
    inside = [(sides >> i & 1).astype(bool) for i in range(len(part))]
    weight = np.zeros(len(sides))
    for (u, v), w in zip(np.searchsorted(part, piece.edges), piece.weights.tolist(), strict=True):
        weight[inside[u] != inside[v]] += w
    one, other = (
        sum(volumes[v] * (x == s) for v, x in zip(part, inside, strict=True)) for s in (0, 1)
    )
    smaller = np.minimum(one, other)
    return (weight[smaller > 0] / smaller[smaller > 0]).min(initial=math.inf)


def least_by_sweeps(g, part, volumes):
    """Along the slowest eigenvectors of the part's random walk."""
    piece, d, n = g.subgraph(part), volumes[part], len(part)
    (u, v), w = np.searchsorted(part, piece.edges).T, piece.weights.astype(float)
    a = sparse.coo_array((np.r_[w, w], (np.r_[u, v], np.r_[v, u])), (n, n)).tocsr()
    scale = sparse.diags_array(d**-0.5)
    walk = scale @ (a + sparse.diags_array(d - a.sum(axis=1))) @ scale
    least = math.inf
    for x in eigsh(walk, 3, which="LA", tol=1e-4, rng=0)[1].T[:2]:
        order = np.argsort(x / np.sqrt(d))
        first, last = np.sort(np.argsort(order)[np.array([u, v])], axis=0)
        weight = np.cumsum(np.bincount(first, w, n) - np.bincount(last, w, n))[:-1]
        volume = np.cumsum(d[order])[:-1]
        least = min(least, (weight / np.minimum(volume, d.sum() - volume)).min())
    return least


def check(g, found, phi, volumes):
    fc.verify(g, found)
    assert found.value <= 2 * phi * math.log2(max(g.num_edges, 2)) * volumes.sum()
    for part in found.parts:
        least = least_conductance if len(part) <= 18 else least_by_sweeps
        assert least(g, part, volumes) >= phi * (1 - 1e-9)


@methods
@pytest.mark.parametrize("kind", WEIGHTS)
def test_no_part_has_a_cut_below_phi(options, seeds, kind):
    for seed in range(seeds):
        # Every fourth graph is too large for the solver to try all its cuts.
        g = random_graph(seed, kind, *((17, 18) if seed % 4 == 0 else (2, 10)))
        phi = [0.05, 0.1, 0.2, 0.4, 1][seed % 5]
        check(g, fc.expander_decomposition(g, phi, seed=seed, **options), phi, degrees(g))


@methods
@pytest.mark.parametrize("kind", ["whole", "float", "whole-inf"])
def test_demands_take_the_place_of_degrees(options, seeds, kind):
    for seed in range(seeds // 2):
        g, rng = random_graph(seed, kind, 17, 18), np.random.default_rng(seed)
        demands = rng.integers(0, 3, g.num_vertices) * degrees(g).mean() / 20
        check(g, fc.expander_decomposition(g, 2, demands=demands, **options), 2, demands)


@methods
def test_planted_blocks_and_rings(options, seeds):
    for seed in range(seeds):
        g = planted_cut(seed, 1 + seed % 2 * 9) if seed % 3 else ring(100 + 50 * seed, (1, 2))
        found = fc.expander_decomposition(g, 0.04, seed=seed, **options)
        check(g, found, 0.04, degrees(g))
        assert found.stats["method"] == options["method"]
        assert found.stats["rounds"] > 0


@methods
def test_clusters_are_recovered(options, seeds):
    g = weighted_clusters(200 * seeds, 1)
    found = fc.expander_decomposition(g, 0.03, **options)
    assert found.membership.tolist() == (g.vertices // 100).tolist()


@pytest.mark.parametrize("options", [options for options, _ in METHODS.values()], ids=METHODS)
def test_an_unbalanced_cut_is_followed_by_trimming(options):
    large = [(u, v) for u in range(40) for v in range(u)]
    small = [(u, v) for u in range(40, 48) for v in range(40, u)]
    found = fc.expander_decomposition(fc.Graph([*large, *small, (0, 40)]), 0.05, **options)
    assert found.membership.tolist() == [0] * 40 + [1] * 8
    assert found.stats["trimmings"] > 0


@methods
def test_threads_and_pickling_change_nothing(options, seeds):
    g = cliques(4, 20, 2)
    one, two = (
        fc.expander_decomposition(g, 0.05, seed=seeds, threads=t, **options) for t in (1, 2)
    )
    two = pickle.loads(pickle.dumps(two))
    assert (one.membership.tolist(), dict(one.stats)) == (two.membership.tolist(), dict(two.stats))


@needs_data
@pytest.mark.parametrize("name", ["power", "PGPgiantcompo", "ca-HepPh"])
def test_real_graphs_pass_spectral_sweeps(name):
    read = fc.read(next((DATA / "real").glob(f"{name}.*")))
    g = fc.Graph(np.searchsorted(read.vertices, read.edges), vertices=read.num_vertices)
    found, volumes = fc.expander_decomposition(g, 0.01), degrees(g)
    assert found.value <= 0.02 * math.log2(g.num_edges) * volumes.sum()
    assert min(least_by_sweeps(g, p, volumes) for p in found.parts if len(p) > 16) >= 0.01


def test_graphs_without_edges_and_demands_by_label():
    for n in (0, 1, 3):
        g = fc.Graph([], vertices=n)
        found = fc.expander_decomposition(g, 0.1)
        assert found.membership.tolist() == list(range(n))
        fc.verify(g, found)
    g = fc.Graph([("a", "b", 0.5), ("b", "c", 0.25)])
    assert fc.expander_decomposition(g, 1, demands={"a": 0.25, "c": 9}).num_parts == 1
    assert fc.expander_decomposition(g, 1, demands={"a": 0.3, "c": 9}).value == 0.25


@pytest.mark.parametrize(("phi", "parts"), [(5e-324, 1), (1e-27, 1), (1e-18, 20)])
def test_a_tiny_phi_beside_weights_of_a_wide_range(phi, parts):
    g = fc.Graph(ring(40, (1,)).edges, [2.0**-40, 2.0**40] * 20)
    found = fc.expander_decomposition(g, phi)
    assert found.num_parts == parts
    fc.verify(g, found)


@pytest.mark.parametrize(
    ("phi", "options", "message"),
    [
        (0, {}, "phi"),
        (1.5, {}, "phi"),
        (math.nan, {}, "phi"),
        (math.inf, {"demands": [1, 1]}, "phi"),
        (0.1, {"demands": [1]}, "needs one demand"),
        (0.1, {"demands": {"b": -1}}, "demand of 'b'"),
        (0.1, {"demands": {"z": 1}}, "'z'"),
        (0.1, {"method": "spectral"}, "spectral"),
    ],
)
def test_bad_input_is_named(phi, options, message):
    with pytest.raises(ValueError, match=message):
        fc.expander_decomposition(fc.Graph([("a", "b")]), phi, **options)


def test_verify_rejects_spoiled_results():
    def claimed_for(g, found_at, phi):
        found = fc.expander_decomposition(g, found_at)
        return g, replace(found, problem={**found.problem, "phi": phi})

    apart = fc.Graph([(0, 1), (2, 3)])
    joined = replace(fc.expander_decomposition(apart, 0.1), membership=np.zeros(4, dtype=int))
    for (g, spoiled), message in [
        (claimed_for(cliques(2, 5, 1), 0.001, 0.05), "below phi"),
        (claimed_for(cliques(2, 30, 5), 0.0001, 0.006), "below phi"),
        (claimed_for(cliques(2, 30, 30), 0.001, 0.04), "below phi"),
        (claimed_for(ring(400, (1,)), 0.0001, 0.006), "below phi"),
        (claimed_for(ring(400, (1,)), 0.4, 0.001), "between parts"),
        ((apart, joined), "not connected"),
    ]:
        with pytest.raises(fc.VerificationError, match=message):
            fc.verify(g, spoiled)
