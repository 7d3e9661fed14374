"""Exact flows beside OR-Tools and PyMaxflow, set-up included."""

from benchmarks import peers
from benchmarks.set_to_set import balls, median, our_flow
from benchmarks.table import Table, fastest, ratio

SOLVERS = (our_flow, peers.ortools_flow, peers.pymaxflow_flow)
COLUMNS = ("graph", "vertices", "edges", "faircut", "OR-Tools", "PyMaxflow", "best peer / faircut")


def run(bench):
    compare(bench, "Set-to-set flows on real graphs", bench.real())
    compare(bench, "Set-to-set flows on the families", bench.families([100_000]))
    compare(bench, "Flows between the centres alone", bench.families([100_000]), centres=True)


def compare(bench, title, cases, centres=False):
    with Table(title, *COLUMNS) as table:
        for case in cases:
            pairs = [(s[:1], t[:1]) if centres else (s, t) for s, t in balls(case, bench.seed)]
            runs = [[solve(bench, case, *pair) for solve in SOLVERS] for pair in pairs]
            for timings in runs:
                bench.agree(case, *timings)
            ours, *theirs = map(median, zip(*runs, strict=True))
            table.row(case.name, case.n, case.m, ours, *theirs, ratio(fastest(*theirs), ours))
