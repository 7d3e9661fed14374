"""The inputs: files, their cores, and generated families. All have whole weights, as peers need."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.sparse import csgraph, csr_array

import faircut as fc
from benchmarks import families
from benchmarks.families.parts import nearest_neighbors

# The k of each graph's k-core, as is usual in benchmarks of minimum cuts.
CORES = {
    "astro-ph": 20,
    "BioGrid-All": 20,
    "ca-HepPh": 20,
    "email-Enron": 10,
    "gowalla": 10,
    "soc-Epinions1": 10,
}


@dataclass(frozen=True, eq=False)
class Case:
    """A graph on vertices 0 to n - 1. `rows` is int64, and each row is u, v, weight."""

    name: str
    n: int
    rows: np.ndarray
    family: str | None = None
    path: Path | None = None

    @property
    def m(self):
        return len(self.rows)

    def graph(self):
        """A new `faircut.Graph`, so that no timed call gains from what an earlier one cached."""
        return fc.Graph(self.rows[:, :2], self.rows[:, 2], vertices=self.n)

    def matrix(self):
        """The symmetric adjacency matrix. Parallel edges add up."""
        u, v, w = self.rows.T
        ends = np.r_[u, v].astype(np.int32), np.r_[v, u].astype(np.int32)
        return csr_array((np.r_[w, w], ends), shape=(self.n, self.n))

    def largest_component(self):
        """Its vertices, rising."""
        part = csgraph.connected_components(self.matrix(), directed=False)[1]
        return np.flatnonzero(part == np.bincount(part).argmax())

    def induced(self, name, vertices):
        """The graph of `vertices`, numbered afresh."""
        number = np.full(self.n, -1)
        number[vertices] = np.arange(len(vertices))
        ends = number[self.rows[:, :2]]
        return Case(name, len(vertices), np.c_[ends, self.rows[:, 2]][(ends >= 0).all(axis=1)])


def generate(family, size, seed):
    n, rows = families.FAMILIES[family](size, np.random.default_rng(seed))
    return Case(f"{family}-{size}", n, np.ascontiguousarray(rows, dtype=np.int64), family)


def files(folder):
    """(name, path) of each file, but for hidden ones and notes such as README or ANSWERS.tsv."""
    named = [(path.name.partition(".")[0], path) for path in folder.iterdir() if path.is_file()]
    notes = {"", "ANSWERS", "LICENSE", "README", "SOURCES"}
    return sorted((pair for pair in named if pair[0] not in notes), key=lambda p: p[0].lower())


def read(name, path):
    """Loops are dropped, arcs fold to the heavier direction, and floats become millionths.

    A TSPLIB file of points gives their 8-nearest-neighbour graph.
    """
    if path.suffix == ".tsp":
        lines = path.read_text().partition("NODE_COORD_SECTION")[2].partition("EOF")[0]
        points = np.loadtxt(lines.splitlines(), usecols=(1, 2))
        return Case(name, len(points), nearest_neighbors(points, 8))
    try:
        g = fc.read(path)
    except ValueError as error:
        if "directed" not in str(error):
            raise
        g = fc.read(path, directed="max")
    weights = g.weights if g.weights.dtype == np.int64 else np.rint(g.weights.astype(float) * 1e6)
    if not weights.sum(dtype=float) < 2**60:
        raise ValueError("its weights are too large for the peers")
    order = np.argsort(g.vertices)
    ends = order[np.searchsorted(g.vertices, g.edges, sorter=order)]
    rows = np.c_[ends, weights.astype(np.int64)]
    return Case(name, g.num_vertices, rows[ends[:, 0] != ends[:, 1]], path=path)


def core(case, k):
    """The largest component of the k-core."""
    name = f"{case.name}-core"
    while (low := np.bincount(case.rows[:, :2].ravel(), minlength=case.n) < k).any():
        case = case.induced(name, np.flatnonzero(~low))
    return case.induced(name, case.largest_component())
