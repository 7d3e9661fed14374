"""Fair cuts beside exact flows, the gain from vectors and threads, and the four applications."""

import faircut as fc
from benchmarks import peers
from benchmarks.set_to_set import balls, median, our_flow
from benchmarks.table import Table, ratio
from faircut._core import fair as core
from faircut._flow import source_and_sink
from faircut._run import control

EPS = 0.1
METHODS = ("residual", "almost-fair")


def run(bench):
    beside_exact_flows(bench, "real graphs", (c for c in bench.real() if 10_000 <= c.n <= 200_000))
    beside_exact_flows(bench, "the families", bench.families([30_000]))
    large_meshes(bench)
    lanes_and_threads(bench)
    applications(bench)


def beside_exact_flows(bench, title, cases):
    columns = ("graph", "OR-Tools", "min_st_cut", *METHODS, *(f"{m} / OR-Tools" for m in METHODS))
    counts = [f"{m} {count}" for count in ("rounds", "failed first checks") for m in METHODS]
    with Table(f"Fair cuts at eps = {EPS} on {title}", *columns, *counts) as table:
        for case in cases:
            runs = [one_pair(bench, case, *pair) for pair in balls(case, bench.seed)]
            peer, exact, *fair = map(median, zip(*runs, strict=True))
            rounds = [sorted(cut.stats["rounds"] for cut in t.answer)[len(runs) // 2] for t in fair]
            failed = [sum(cut.stats["failed_checks"] > 0 for cut in t.answer) for t in fair]
            ratios = [ratio(t, peer) for t in fair]
            table.row(case.name, peer, exact, *fair, *ratios, *rounds, *failed)


def one_pair(bench, case, sources, sinks):
    peer, exact = (solve(bench, case, sources, sinks) for solve in (peers.ortools_flow, our_flow))
    bench.agree(case, peer, exact)
    timings = []
    for method in METHODS:
        options = {"eps": EPS, "method": method, "threads": 1}
        timing = bench.time(lambda g, o=options: fc.fair_cut(g, sources, sinks, **o), case.graph)
        cut = timing.answer
        fc.verify(case.graph(), cut)
        bench.expect(cut.value <= (1 + EPS) * exact.answer, f"{case.name}: {method} is too large")
        timings.append(timing)
    return peer, exact, *timings


def large_meshes(bench):
    """Exact flows are slowest on these, so a fair cut has its best chance."""
    columns = ("graph", "min_st_cut", "residual", "residual / min_st_cut", "rounds")
    with Table(f"Fair cuts at eps = {EPS} on large meshes", *columns) as table:
        for case in bench.families([1_000_000], ["weighted-grid", "mesh-3d"]):
            [pair] = balls(case, bench.seed, count=1)
            exact = our_flow(bench, case, *pair)
            fair = bench.time(lambda g, p=pair: fc.fair_cut(g, *p, eps=EPS, threads=1), case.graph)
            bench.expect(fair.answer.value <= (1 + EPS) * exact.answer, f"{case.name}: too large")
            table.row(case.name, exact, fair, ratio(fair, exact), fair.answer.stats["rounds"])


def lanes_and_threads(bench):
    settings = {"scalar": (1, 1), "4 lanes": (4, 1), "widest": (0, 1), "widest, 2 threads": (0, 2)}
    with Table("Vector instructions and threads", "graph", "method", *settings) as table:
        for case in bench.real(["gowalla"]):
            g = case.graph()
            sources, sinks, _ = source_and_sink(g, *balls(case, bench.seed)[0])
            for method in METHODS:
                timings = [
                    time_setting(bench, g, sources, sinks, method, *setting)
                    for setting in settings.values()
                ]
                bench.agree(case, *timings)
                table.row(case.name, method, *timings)


def time_setting(bench, g, sources, sinks, method, lanes, threads):
    def solve():
        with control(g, None, threads) as run:
            raw, flow, _ = core.fair_cut(g._core, sources, sinks, EPS, method, lanes, run)
        return hash((raw["side"].tobytes(), flow.tobytes(), raw["stats"]["rounds"]))

    return bench.time(solve)


def applications(bench):
    columns = ("graph", "problem", "default", "fair", "fair / default", "fair cuts", "repairs")
    with Table(f'method="fair" at eps = {EPS}', *columns) as table:
        for case in bench.real(["power"]):
            compare(bench, table, case, case.graph(), fc.gomory_hu_tree, eps=EPS)
        for case in bench.real(["ca-HepPh"]):
            g = case.graph().subgraph(case.largest_component())
            terminals = g.vertices[:: g.num_vertices // 100]
            compare(bench, table, case, g, fc.isolating_cuts, terminals, eps=EPS)
            compare(bench, table, case, g, fc.min_cut, terminals, eps=EPS)
            compare(bench, table, case, g, fc.expander_decomposition, 0.01)


def compare(bench, table, case, g, solve, *arguments, **options):
    default = bench.time(lambda: solve(g, *arguments, threads=1))
    fair = bench.time(lambda: solve(g, *arguments, method="fair", threads=1, **options))
    every_edge = g.num_vertices if solve is fc.gomory_hu_tree else None
    fc.verify(g, fair.answer, samples=every_edge)
    counts = (fair.answer.stats.get(name, 0) for name in ("fair_cuts", "repairs"))
    table.row(case.name, solve.__name__, default, fair, ratio(fair, default), *counts)
