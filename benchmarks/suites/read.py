"""Reading edge lists beside pandas.read_csv, and the memory of `faircut tree` as a whole."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import faircut as fc
from benchmarks import peers
from benchmarks.table import Table, ratio

# A row's form, and the share of the rows that it is measured on.
KINDS = {"u v": ("%d %d\n", 1), "u v w": ("%d %d %d\n", 1), "names": ("n%d n%d %d\n", 0.1)}
PEAK = """
import sys, faircut, faircut._cli
def size(key):
    return 1024 * int(open("/proc/self/status").read().split(key)[1].split()[0])
before = size("VmRSS:")
{}
print(before, size("VmHWM:"))
"""


def run(bench):
    with tempfile.TemporaryDirectory() as folder:
        speed(bench, Path(folder) / "edges.txt")
    memory(bench)


def speed(bench, path):
    columns = ("rows", "count", "faircut", "pandas", "pandas / faircut", "bytes per row")
    with Table("Reading an edge list into a graph, and into a table", *columns) as table:
        for kind, (form, share) in KINDS.items():
            for size in bench.sizes or [1_000_000, 10_000_000]:
                count = int(size * share)
                write_rows(path, form, count, bench.seed)
                ours = bench.time(lambda: graph_rows(path))
                theirs = None
                if peers.available(bench, "pandas", "pandas"):
                    theirs = bench.time(lambda: table_rows(path))
                    bench.expect(ours.answer == theirs.answer, f"{kind}: the counts differ")
                peak = peak_bytes("faircut.read(sys.argv[1])", path)
                per_row = peak and (peak[1] - peak[0]) / count
                table.row(kind, count, ours, theirs, ratio(theirs, ours), per_row)


def memory(bench):
    columns = ("graph", "MB", "bytes per edge plus vertex", "without the interpreter")
    with Table("Peak memory of `faircut tree FILE`", *columns) as table:
        for case in bench.real(["FLA", "gowalla"]):
            peak = peak_bytes("faircut._cli.main(sys.argv[1:])", "tree", case.path, "--threads=1")
            if peak is not None:
                size = case.n + case.m
                table.row(case.name, peak[1] / 1e6, peak[1] / size, (peak[1] - peak[0]) / size)


def peak_bytes(statement, *arguments):
    """The size of a new interpreter before `statement`, and its peak. None off Linux."""
    if not Path("/proc/self/status").exists():
        return None
    command = [sys.executable, "-c", PEAK.format(statement), *arguments]
    output = subprocess.run(command, capture_output=True, check=True).stdout
    return [int(word) for word in output.split()[-2:]]


def write_rows(path, form, count, seed):
    """In no order, and in either direction, but no pair in both: the costliest kind to classify."""
    rng = np.random.default_rng(seed)
    with open(path, "w") as file:
        for start in range(0, count, 100_000):
            rows = rng.integers(0, count // 10 + 2, (min(100_000, count - start), 3))
            flip = (rows[:, 0] < rows[:, 1]) == ((rows[:, 0] + rows[:, 1]) % 2 == 0)
            rows[flip, :2] = rows[flip, 1::-1]
            rows[:, 2] = rows[:, 2] % 100 + 1
            file.write(form * len(rows) % tuple(rows[:, : form.count("%")].ravel().tolist()))


def graph_rows(path):
    return fc.read(path).num_edges


def table_rows(path):
    import pandas as pd

    return len(pd.read_csv(path, sep=" ", header=None))
