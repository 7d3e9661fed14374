"""The cut tree by guide trees beside the default, and the sparsifier on dense graphs."""

import numpy as np

import faircut as fc
from benchmarks.table import Table, ratio
from faircut.guide import sparsify

COLUMNS = ("graph", "vertices", "edges", "guide trees", "repairs", "time", "default", "/ default")


def run(bench):
    with Table("The cut tree by guide trees", *COLUMNS) as table:
        for n in (bench.sizes or [500]) if "families" in bench.kinds else []:
            for heaviest in (1, 100):
                rng = np.random.default_rng(bench.seed)
                ends, weights = rng.integers(n, size=(6 * n, 2)), rng.integers(heaviest, size=6 * n)
                name = f"random, weights to {heaviest}"
                compare(bench, table, name, fc.Graph(ends, weights + 1, vertices=n))
        for case in [*bench.families([500], ["weighted-grid"]), *bench.real(["power"])]:
            compare(bench, table, case.name, case.graph())
    with Table("Sparsifiers of complete graphs", "edges", "eps", "kept", "time") as table:
        for eps in (0.5, 0.25) if "families" in bench.kinds else ():
            sparsify_complete(bench, table, 1500, eps)


def compare(bench, table, name, g):
    ours = bench.time(lambda: fc.gomory_hu_tree(g, method="guide-trees", threads=1))
    default = bench.time(lambda: fc.gomory_hu_tree(g, threads=1))
    same = sorted(ours.answer.weights) == sorted(default.answer.weights)
    bench.expect(same, f"{name}: the trees' weights differ")
    counts = (ours.answer.stats[key] for key in ("guide_trees", "repairs"))
    table.row(name, g.num_vertices, g.num_edges, *counts, ours, default, ratio(ours, default))


def sparsify_complete(bench, table, n, eps):
    g = fc.Graph(np.column_stack(np.triu_indices(n, 1)))
    timing = bench.time(lambda: sparsify(g, eps).graph)
    least = fc.min_cut(timing.answer).value
    bench.expect(abs(least - (n - 1)) <= eps * (n - 1), f"the sparsifier's minimum cut is {least}")
    table.row(g.num_edges, eps, timing.answer.num_edges, timing)
