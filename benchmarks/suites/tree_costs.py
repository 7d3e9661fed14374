"""What a second thread gains the cut tree, what float weights cost it, and its peak memory."""

from functools import partial

import numpy as np

import faircut as fc
from benchmarks.cut_trees import timed_tree
from benchmarks.measure import peak_memory
from benchmarks.table import Table, ratio

COLUMNS = ("graph", "one thread", "two threads", "gain", "floats", "floats / whole", "bytes each")


def run(bench):
    with Table("Threads, floats, and memory for each edge and vertex", *COLUMNS) as table:
        for case in bench.real():
            one, two = (timed_tree(bench, case.graph, threads) for threads in (1, 2))
            same = np.array_equal(one.answer.edges, two.answer.edges)
            bench.expect(same, f"{case.name}: two threads give another tree")
            real = timed_tree(bench, partial(float_graph, case))
            sums = real.answer.weights.sum() * 10, one.answer.weights.sum()
            bench.expect(np.isclose(*sums, rtol=1e-9, atol=0), f"{case.name}: float sums {sums}")
            peak = peak_memory(partial(fc.gomory_hu_tree, threads=1), case)
            each = peak and peak // (case.n + case.m)
            table.row(case.name, one, two, ratio(one, two), real, ratio(real, one), each)


def float_graph(case):
    """A tenth is no binary fraction, so the weights use all their 53 bits."""
    return fc.Graph(case.rows[:, :2], case.rows[:, 2] / 10, vertices=case.n)
