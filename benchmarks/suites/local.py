"""Local clusters, expander decompositions, and the two minimum-cut methods that rest on them."""

import numpy as np

import faircut as fc
from benchmarks.measure import Timing
from benchmarks.set_to_set import flow_time
from benchmarks.table import Table, ratio

PHI = 0.01
CLUSTER_SIZE = 100  # of the family "clusters"
CLUSTER_PHI = 0.03  # between that family's outer and inner conductance


def run(bench):
    for part in (locality, recovery, expanders, methods):
        if part.__name__ not in bench.skip:
            part(bench)


def locality(bench):
    columns = "graph", "recovered", "work", "first call", "later call"
    with Table("local_cut from one seed in each of 100 clusters: the mean", *columns) as table:
        for case in bench.families([10_000, 1_000_000], ["clusters"]):
            g, seeds = case.graph(), range(0, min(case.n, 100 * CLUSTER_SIZE), CLUSTER_SIZE)
            first = bench.time(lambda new: fc.local.local_cut(new, 0, CLUSTER_PHI), case.graph)
            fc.local.local_cut(g, 0, CLUSTER_PHI)
            later = bench.time(
                lambda g=g, seeds=seeds: [fc.local.local_cut(g, v, CLUSTER_PHI) for v in seeds]
            )
            cuts = later.answer
            exact = sum(
                cut.side.tolist() == list(range(v, v + CLUSTER_SIZE))
                for v, cut in zip(seeds, cuts, strict=True)
            )
            work = sum(cut.stats["work"] for cut in cuts) // len(cuts)
            table.row(case.name, exact, work, first, Timing(later.seconds / len(cuts)))


def decompose(bench, case, phi):
    timing = bench.time(lambda g: fc.expander_decomposition(g, phi, threads=1), case.graph)
    fc.verify(case.graph(), timing.answer)
    return timing


def recovery(bench):
    columns = "graph", "time", "parts", "vertices with their cluster"
    with Table(f"Planted clusters at phi = {CLUSTER_PHI}", *columns) as table:
        for case in bench.families([10_000, 100_000], ["clusters"]):
            timing = decompose(bench, case, CLUSTER_PHI)
            share = share_with_own_cluster(timing.answer.membership)
            table.row(case.name, timing, timing.answer.num_parts, f"{share:.3%}")


def share_with_own_cluster(membership):
    """A vertex counts if its part and its cluster have most of their vertices in common."""
    pairs = np.c_[membership, np.arange(len(membership)) // CLUSTER_SIZE]
    distinct, common = np.unique(pairs, axis=0, return_counts=True)
    larger = np.maximum(np.bincount(membership)[distinct[:, 0]], CLUSTER_SIZE)
    return common[2 * common > larger].sum() / len(membership)


def expanders(bench):
    columns = "graph", "edges", "time", "in set-to-set flows", "parts", "between, of the volume"
    with Table(f"Expander decompositions at phi = {PHI}", *columns) as table:
        for case in bench.real():
            timing = decompose(bench, case, PHI)
            flows, found = ratio(timing, flow_time(bench, case)), timing.answer
            between = found.value / (2 * case.rows[:, 2].sum())
            table.row(case.name, case.m, timing, flows, found.num_parts, f"{between:.2%}")


def methods(bench):
    names = "auto", "local-flow", "deterministic"
    columns = "graph", "vertices", "edges", *names, "vertices left", "sparsifications", "repairs"
    with Table("Minimum cuts without random numbers", *columns) as table:
        for case in bench.cores():
            timings = [
                bench.time(lambda g, m=m: fc.min_cut(g, method=m, threads=1), simple(case))
                for m in names
            ]
            default, local, deterministic = (timing.answer for timing in timings)
            bench.expect(default.value == local.value == deterministic.value, f"{case.name}: cuts")
            counts = local.stats["vertices_left"], deterministic.stats["sparsifications"]
            repairs = f"{local.stats['repairs']}, {deterministic.stats['repairs']}"
            table.row(case.name, case.n, case.m, *timings, *counts, repairs)


def simple(case):
    """Makes the case's graph without weights or parallel edges, as "local-flow" needs."""
    pairs = np.unique(np.sort(case.rows[:, :2]), axis=0)
    return lambda: fc.Graph(pairs, vertices=case.n)
