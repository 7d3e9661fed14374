"""The cut tree's time against the size of each family. Every tree goes through `verify`."""

from itertools import groupby

import faircut as fc
from benchmarks.cut_trees import timed_tree
from benchmarks.measure import Timing
from benchmarks.set_to_set import flow_time
from benchmarks.table import Table, ratio

SIZES = (30_000, 300_000)
CHECKED_FLOWS = 10


def run(bench):
    sizes = bench.sizes or SIZES
    columns = [f"n = {size:,}" for size in sizes]
    curves = {}
    with Table("Cut trees of the families", "family", *columns, "growth", "in flows") as table:
        for family, cases in groupby(bench.families(SIZES), lambda case: case.family):
            curve = curves[family] = []
            for case in cases:
                curve.append((case.m, checked_time(bench, case)))
            times = [seconds for _, seconds in curve]
            if len(times) == len(sizes):
                growth = ratio(times[-1], times[-2]) if len(times) > 1 else None
                table.row(family, *times, growth, ratio(times[-1], flow_time(bench, case)))
    if bench.plot:
        plot(curves, bench.plot)


def checked_time(bench, case):
    timing = timed_tree(bench, case.graph)
    try:
        fc.verify(timing.answer.graph, timing.answer, samples=CHECKED_FLOWS, threads=1)
    except fc.VerificationError as error:
        bench.expect(False, f"{case.name}: {error}")
    return Timing(timing.seconds)


def plot(curves, path):
    from matplotlib import colormaps
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    colors = colormaps["tab10"].colors
    axes.set_prop_cycle(color=3 * colors, marker=[mark for mark in "o^s" for _ in colors])
    for family, curve in sorted(curves.items(), key=lambda item: -item[1][-1][1].seconds):
        axes.loglog([m for m, _ in curve], [t.seconds for _, t in curve], ms=4, label=family)
    ends = axes.get_xlim()
    axes.loglog(ends, [m * 1e-6 for m in ends], "k:", marker="", label="1 µs per edge")
    axes.set(xlabel="edges", ylabel="seconds, on one thread", xlim=ends)
    figure.legend(loc="outside right center", fontsize="small", frameon=False)
    figure.savefig(path, dpi=100)
