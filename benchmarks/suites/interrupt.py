"""How long after Ctrl-C each long call ends, on graphs with their weights set to 1.

A timer plays the user, and its handler is the one that Python gives to Ctrl-C. It rings at moments
that triple up to --limit, until the call ends before it. --skip also takes the names of calls.
"""

import signal
import tempfile
import time
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path

import numpy as np

import faircut as fc
from benchmarks.long_calls import long_calls
from benchmarks.measure import Timing
from benchmarks.table import Table

FIRST_MOMENT = 0.02
LAST_MOMENT = 5
COLUMNS = ("call", "interrupts", "the last after", "longest delay", "for the one after")


def run(bench):
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for case in bench.families([250_000], ["grid", "regular"]):
            with tempfile.TemporaryDirectory() as folder:
                measure(bench, case, Path(folder))
    finally:
        signal.signal(signal.SIGALRM, before)


def measure(bench, case, folder):
    pairs = np.unique(np.sort(case.rows[:, :2]), axis=0)
    g = fc.Graph(pairs, vertices=case.n)
    np.savetxt(folder / "graph.txt", pairs, "%d")
    with Table(f"Ctrl-C on {case.name}, of {g.num_edges:,} edges", *COLUMNS) as table:
        for name, prepare in calls(g, folder):
            if any(fnmatchcase(name, pattern) for pattern in bench.skip):
                continue
            if found := list(delays(prepare(), min(bench.limit, LAST_MOMENT))):
                delay, moment = max(found)
                table.row(name, len(found), *map(Timing, (found[-1][1], delay, moment)))


def calls(g, folder):
    """Yields names, and functions that prepare the calls, so that a skipped one costs nothing."""
    solvers = long_calls(g)
    yield "Graph", lambda: partial(fc.Graph, g.edges)
    yield "read", lambda: partial(fc.read, folder / "graph.txt")
    yield "write", lambda: partial(fc.write, fc.gomory_hu_tree(g), folder / "tree.graphml")
    for name in solvers:
        if not name.endswith(" auto"):
            yield name, partial(solvers.get, name)
    for name in ("gomory_hu_tree auto", "min_cut auto", "max_flow", "steiner_tree"):
        yield f"verify {name.split()[0]}", lambda name=name: partial(fc.verify, g, solvers[name]())


def delays(call, last):
    """Yields the delay and the moment of each interrupt."""
    moment = FIRST_MOMENT
    while moment <= last:
        start = time.perf_counter()
        try:
            signal.setitimer(signal.ITIMER_REAL, moment)
            call()
            signal.setitimer(signal.ITIMER_REAL, 0)
            return
        except KeyboardInterrupt:
            if signal.setitimer(signal.ITIMER_REAL, 0)[0]:
                raise  # the user's own
            yield time.perf_counter() - start - moment, moment
        moment *= 3
