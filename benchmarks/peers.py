"""Other solvers. Each returns a `Timing`, or None and a note when it is absent or in --skip.

All run in a process of their own, which is stopped at the limit.
"""

import functools
import importlib
import importlib.util
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measure import Timing


def available(bench, name, module):
    """Whether the peer `name`, which Python imports as `module`, is to run."""
    if name in bench.skip:
        return False
    if importlib.util.find_spec(module) is None:
        bench.note(f"{name} is skipped: it is not installed")
        return False
    return True


def ortools_flow(bench, case, sources, sinks):
    """Set-up is timed. Each set becomes one vertex."""
    if not available(bench, "OR-Tools", "ortools"):
        return None
    max_flow = importlib.import_module("ortools.graph.python.max_flow")
    u, v, w = case.rows.T.copy()

    def solve():
        merged = np.arange(case.n, dtype=np.int32)
        merged[sources], merged[sinks] = sources[0], sinks[0]
        tails, heads = merged[u], merged[v]
        kept = tails != heads
        tails, heads, capacities = tails[kept], heads[kept], w[kept]
        solver = max_flow.SimpleMaxFlow()
        solver.add_arcs_with_capacity(tails, heads, capacities)
        solver.add_arcs_with_capacity(heads, tails, capacities)
        solver.solve(int(sources[0]), int(sinks[0]))
        return solver.optimal_flow()

    return bench.time_in_child(solve)


def pymaxflow_flow(bench, case, sources, sinks):
    """Set-up is timed."""
    if not available(bench, "PyMaxflow", "maxflow"):
        return None
    maxflow = importlib.import_module("maxflow")
    u, v, w = case.rows.T.copy()
    plenty = int(w.sum()) + 1

    def solve():
        solver = maxflow.Graph[int](case.n, case.m)
        solver.add_nodes(case.n)
        solver.add_edges(u, v, w, w)
        solver.add_grid_tedges(sources, plenty, 0)
        solver.add_grid_tedges(sinks, 0, plenty)
        return solver.maxflow()

    return bench.time_in_child(solve)


def igraph_tree(bench, case):
    """The answer is the sum of the tree's weights."""
    if not available(bench, "igraph", "igraph"):
        return None
    graph = importlib.import_module("igraph").Graph(case.n, case.rows[:, :2])
    weights = case.rows[:, 2].tolist()
    return bench.time_in_child(lambda: round(sum(graph.gomory_hu_tree(weights).es["flow"])))


def lemon_tree(bench, case):
    """LEMON's GomoryHu. The answer is the sum of the tree's weights."""
    return _lemon(bench, case, "tree")


def lemon_min_cut(bench, case):
    """LEMON's NagamochiIbaraki."""
    return _lemon(bench, case, "mincut")


def baseline_tree(bench, case):
    """Any program that takes a file of "n m" and m lines "u v w", and prints "SUM SECONDS"."""
    if bench.baseline is None:
        bench.note("the baseline is skipped: no --baseline")
        return None
    return _program(bench, case, [bench.baseline.resolve()])


def _lemon(bench, case, problem):
    if "LEMON" in bench.skip:
        return None
    driver = _lemon_driver()
    if driver is None:
        bench.note("LEMON is skipped: lemon_driver.cpp does not compile (Debian: liblemon-dev)")
        return None
    return _program(bench, case, [driver, problem])


@functools.cache
def _lemon_driver():
    source = Path(__file__).with_name("lemon_driver.cpp")
    program = source.parents[1] / "build" / "lemon_driver"
    if not program.exists() or program.stat().st_mtime < source.stat().st_mtime:
        program.parent.mkdir(exist_ok=True)
        compiler = os.environ.get("CXX", "c++")
        command = [compiler, "-std=c++17", "-O2", "-DNDEBUG", source, "-o", program]
        try:
            subprocess.run(command, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError):
            return None
    return program


def _program(bench, case, command):
    """The program times its own solve. It is given a microsecond per number to read the file."""
    reading = 3e-6 * case.m

    def attempt():
        try:
            output = subprocess.check_output([*command, file.name], timeout=bench.limit + reading)
        except subprocess.TimeoutExpired:
            return Timing(bench.limit, stopped=True)
        answer, seconds = output.split()
        return Timing(float(seconds), int(answer))

    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        file.write(
            f"{case.n} {case.m}\n" + "%d %d %d\n" * case.m % tuple(case.rows.ravel().tolist())
        )
        file.flush()
        return bench.best_of(attempt)
