"""Reading edge lists beside pandas.read_csv, each format's growth, and `faircut tree`'s memory."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import faircut as fc
from benchmarks import peers
from benchmarks.table import Table, ratio

# A row's form, and the share of the rows that it is measured on.
KINDS = {
    "u v": ("%d %d\n", 1),
    "u v w": ("%d %d %d\n", 1),
    "float w": ("%d %d %d.25\n", 0.1),
    "names": ("n%d n%d %d\n", 0.1),
}
# A format's start, its text for a vertex, for what follows the vertices, for an edge, and its end.
FORMATS = {
    "dimacs": ("p sp {n} {m}\n", "", "", "a %d %d 7\n", ""),
    "mtx": (
        "%%MatrixMarket matrix coordinate real general\n{n} {n} {m}\n",
        "",
        "",
        "%d %d 7\n",
        "",
    ),
    "stp": ("SECTION Graph\nNodes {n}\n", "", "", "E %d %d 7\n", "END\n"),
    "pajek": ("*Vertices {n}\n", '{0} "v{0}"\n', "*Edges\n", "%d %d 7\n", ""),
    "gml": ("graph [\n", "node [ id {0} ]\n", "", "edge [ source %d target %d weight 7 ]\n", "]\n"),
    "graphml": (
        "<graphml><graph>\n",
        '<node id="{0}"/>\n',
        "",
        '<edge source="%d" target="%d"/>\n',
        "</graph></graphml>\n",
    ),
}
STEPS = np.array([1, 7, 61, 509, 4099])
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
        growth(bench, Path(folder) / "graph")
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


def growth(bench, path):
    columns = ("format", "edges", "faircut", "growth", "bytes per edge", "growth of memory")
    with Table("Reading ten times the edges", *columns) as table:
        for name in ("metis", *FORMATS):
            times, peaks = [], []
            for count in (100_000, 1_000_000):
                path.write_text(circulant_text(name, count // len(STEPS)))
                times.append(bench.time(lambda: graph_rows(path)))
                bench.expect(times[-1].answer == count, f"{name}: the count is wrong")
                peak = peak_bytes("faircut.read(sys.argv[1])", path)
                peaks.append(peak and peak[1] - peak[0])
            size = [peaks[1] / count, peaks[1] / peaks[0]] if all(peaks) else [None, None]
            table.row(name, count, times[1], ratio(times[1], times[0]), *size)


def circulant_text(name, n):
    """Each vertex is joined to those `STEPS` ahead of it."""
    vertices = np.arange(n)[:, None]
    m = n * len(STEPS)
    if name == "metis":
        neighbours = (vertices + np.concatenate([STEPS, -STEPS])) % n + 1
        line = "%d " * 2 * len(STEPS) + "\n"
        return f"{n} {m}\n" + line * n % tuple(neighbours.ravel().tolist())
    start, vertex, middle, edge, end = FORMATS[name]
    ends = np.stack(np.broadcast_arrays(vertices, (vertices + STEPS) % n), axis=2) + 1
    declared = "".join(map(vertex.format, range(1, n + 1)))
    edges = edge * m % tuple(ends.ravel().tolist())
    return start.format(n=n, m=m) + declared + middle + edges + end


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
