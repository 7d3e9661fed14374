"""Global minimum cuts beside LEMON and VieCut, and what is built on isolating cuts."""

import functools
import importlib
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np

import faircut as fc
from benchmarks import peers
from benchmarks.measure import Timing
from benchmarks.set_to_set import flow_time
from benchmarks.table import Table, fastest, ratio

MESHES = ("4elt", "crack", "delaunay_n15", "rgg_n_2_15_s0", "rl5934", "wing")
CLUSTER_SIZE = 50


def run(bench):
    for part in (beside_peers, growth, named_methods, isolating_cuts, isolating_tree, clusters):
        if part.__name__ not in bench.skip:
            part(bench)


def ours(bench, case, **options):
    return bench.time(lambda g: fc.min_cut(g, threads=1, **options).value, case.graph)


def viecut(bench, case):
    if not peers.available(bench, "VieCut", "chszlablib"):
        return None
    library, matrix = importlib.import_module("chszlablib"), case.matrix()
    graph = library.Graph.from_csr(matrix.indptr, matrix.indices, edge_weights=matrix.data)
    return bench.time_in_child(
        lambda: library.Decomposition.mincut(graph, "exact", threads=1).cut_value
    )


def beside_peers(bench):
    columns = "graph", "vertices", "edges", "cut", "faircut", "LEMON", "VieCut", "best / faircut"
    with Table("Global minimum cuts", *columns) as table:
        for cases in (bench.cores(), bench.real(MESHES), bench.families([100_000])):
            for case in cases:
                own, theirs = (
                    ours(bench, case),
                    (peers.lemon_min_cut(bench, case), viecut(bench, case)),
                )
                bench.agree(case, own, *theirs)
                gain = ratio(fastest(*theirs), own)
                table.row(case.name, case.n, case.m, own.answer, own, *theirs, gain)


def growth(bench):
    before = {}
    with Table("Growth of the minimum cut", "graph", "smaller", "time", "growth") as table:
        for case in bench.families([30_000, 300_000]):
            timing = ours(bench, case)
            if smaller := before.get(case.family):
                table.row(case.name, smaller, timing, ratio(timing, smaller))
            before[case.family] = timing


def named_methods(bench):
    methods = ("auto", "contraction", "isolating")
    with Table("The methods of min_cut", "graph", "edges", *methods) as table:
        for cases in (bench.cores(), bench.families([3000])):
            for case in cases:
                timings = [ours(bench, case, method=method) for method in methods]
                bench.agree(case, *timings)
                table.row(case.name, case.m, *timings)


def isolating_cuts(bench):
    columns = "graph", "isolating cuts", "Steiner cut", "set-to-set flow", "isolating, in flows"
    with Table("Cuts of 1,000 terminals", *columns) as table:
        for case in bench.real(["gowalla", "NY"]):
            terminals = np.random.default_rng(bench.seed).choice(case.n, 1000, replace=False)
            solve = functools.partial(fc.isolating_cuts, terminals=terminals, threads=1)
            each, least = bench.time(solve, case.graph), ours(bench, case, terminals=terminals)
            bench.expect(least.answer <= each.answer.cut_values.min(), f"{case.name}: Steiner cut")
            flow = flow_time(bench, case)
            table.row(case.name, each, least, flow, ratio(each, flow))


def isolating_tree(bench):
    columns = "graph", "default", "isolating", "steps", "isolating steps"
    with Table("Cut trees by isolating cuts", *columns) as table:
        for case in bench.real(["power", "PGPgiantcompo"]):
            default, named = (
                bench.time(functools.partial(fc.gomory_hu_tree, method=m, threads=1), case.graph)
                for m in ("auto", "isolating")
            )
            tree = named.answer
            fc.verify(case.graph(), tree, samples=0)
            bench.expect(tree.weights.sum() == default.answer.weights.sum(), f"{case.name}: tree")
            table.row(case.name, default, named, tree.stats["steps"], tree.stats["isolating_steps"])


def clusters(bench):
    """Each cluster is a cycle and twice as many random edges, so all pass a threshold of 1."""
    columns = "clusters", "edges", "well_connected", "min_cut in C++", "ratio"
    with Table("Well-connected clusters of 50 vertices", *columns) as table:
        for count in (bench.sizes or [100_000]) if "families" in bench.kinds else ():
            rng, v = np.random.default_rng(bench.seed), np.arange(CLUSTER_SIZE)
            local = rng.integers(CLUSTER_SIZE, size=(count, 3 * CLUSTER_SIZE, 2), dtype=np.int32)
            local[:, :CLUSTER_SIZE] = np.c_[v, np.roll(v, 1)]
            first = CLUSTER_SIZE * np.arange(count)
            g = fc.Graph((local + first[:, None, None]).reshape(-1, 2), vertices=count * len(v))
            given = np.arange(g.num_vertices) // CLUSTER_SIZE
            own = bench.time(lambda g=g, c=given: fc.well_connected(g, c, 1, threads=1).num_parts)
            plain = in_cpp(bench, local)
            bench.expect(own.answer == plain.answer == count, "clusters: not all pass")
            table.row(count, g.num_edges, own, plain, ratio(own, plain))


def in_cpp(bench, local):
    here = Path(__file__).parents[1]
    with tempfile.TemporaryDirectory() as folder:
        program, data = Path(folder, "driver"), Path(folder, "edges")
        flags = ["-std=c++20", "-O2", "-DNDEBUG", "-I", here.parent / "cpp" / "include"]
        compiler = os.environ.get("CXX", "c++")
        subprocess.run([compiler, *flags, here / "min_cut_driver.cpp", "-o", program], check=True)
        local.tofile(data)

        def attempt():
            output = subprocess.check_output([program, data, str(len(local)), str(CLUSTER_SIZE)])
            passed, seconds = output.split()
            return Timing(float(seconds), int(passed))

        return bench.best_of(attempt)
