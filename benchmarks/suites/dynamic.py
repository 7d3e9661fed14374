"""An update of each dynamic structure, through Python, beside recomputing."""

import itertools
import math
from dataclasses import replace

import numpy as np

import faircut as fc
from benchmarks import measure, peers
from benchmarks.table import Table, ratio
from faircut.dynamic import ShortestPaths, SpanningForest, SteinerSubgraph

EPS = 0.1
FOREST_COLUMNS = ("first removal", "update", "growth", "SciPy's Kruskal", "Kruskal / update")


def run(bench):
    for workload in (replace_tree_edges, remove_the_bridge):
        if "families" in bench.kinds:
            forest_table(bench, workload)
    title = "A length in use doubles, and a query follows"
    with Table(
        title, "graph", "structure", "update", "recomputing", "recomputing / update"
    ) as table:
        for case in itertools.chain(
            bench.real(["NY"]), bench.families([100_000], ["weighted-grid"])
        ):
            for workload in (shortest_paths, steiner_subgraph):
                g, rng = case.graph(), np.random.default_rng(bench.seed)
                name, update, anew = workload(bench, g, rng.choice(g.vertices, 100), rng)
                table.row(case.name, name, update, anew, ratio(anew, update))


def each(count, step):
    """The mean time of `step()`."""

    def steps():
        for _ in range(count):
            step()

    timing = measure.once(steps, None)
    return replace(timing, seconds=timing.seconds / count)


class Edges:
    """A random graph in a forest. With two halves, an edge's ends are both even or both odd."""

    def __init__(self, n, m, halves, rng):
        self.n, self.rng = n, rng
        self.ends = rng.integers(n, size=(2 * m, 2))
        if halves:
            self.ends[:, 1] += self.ends[:, 0] % 2 - self.ends[:, 1] % 2
        self.weights = 1 + rng.random(2 * m)
        self.present = np.arange(2 * m) < m
        self.rows = zip(*self.ends.T.tolist(), self.weights.tolist(), strict=True)
        self.forest = SpanningForest(n)
        for row in itertools.islice(self.rows, m):
            self.forest.insert(*row)

    def kruskal(self, bench):
        if not peers.available(bench, "SciPy", "scipy"):
            return None
        from scipy.sparse import csgraph, csr_array

        ends, weights = np.sort(self.ends[self.present]), self.weights[self.present]
        order = np.argsort(weights)  # of parallel edges, a matrix holds the lightest
        kept = order[np.unique(ends[order] @ [self.n, 1], return_index=True)[1]]
        matrix = csr_array((weights[kept], ends[kept].T.astype(np.int32)), (self.n, self.n))
        timing = bench.time(lambda: csgraph.minimum_spanning_tree(matrix).sum())
        bench.expect(math.isclose(timing.answer, self.forest.weight), "the forests' weights differ")
        return timing


def replace_tree_edges(m, rng):
    """Forest edges of a random graph of degree 10 give way to random edges"""
    edges = Edges(m // 5, m, False, rng)
    victims = iter(rng.permutation(edges.forest.edge_ids).tolist())

    def step():
        edges.forest.remove(e := next(victims))
        edges.present[e] = False
        edges.present[edges.forest.insert(*next(edges.rows))] = True

    return edges, step


def remove_the_bridge(m, rng):
    """The one edge between two halves of degree 100 comes and goes"""
    edges = Edges(m // 100 * 2, m, True, rng)
    bridges = iter((2 * rng.integers(edges.n // 2, size=(m // 5, 2)) + [0, 1]).tolist())
    return edges, lambda: edges.forest.remove(edges.forest.insert(*next(bridges), 3.0))


def forest_table(bench, workload):
    """The first removal pays for all insertions before it. After it come m/10 updates."""
    with Table(workload.__doc__, "edges", *FOREST_COLUMNS) as table:
        before = None
        for m in bench.sizes or (10_000, 100_000, 1_000_000):
            edges, step = workload(m, np.random.default_rng(bench.seed))
            first, pair = each(1, step), each(m // 20, step)
            update, anew = replace(pair, seconds=pair.seconds / 2), edges.kruskal(bench)
            table.row(m, first, update, ratio(update, before), anew, ratio(anew, update))
            before = update


def double_one(structure, edge_ids, rng):
    if len(edge_ids):
        e = edge_ids[rng.integers(len(edge_ids))]
        structure.increase(e, 2 * structure.length(e))


def shortest_paths(bench, g, sources, rng):
    paths, targets = ShortestPaths(g, sources, EPS), rng.choice(g.vertices, 1000).tolist()
    queue = iter(targets)

    def step():
        double_one(paths, paths.path_edge_ids(v := next(queue)), rng)
        paths.distance(v)

    update, now = each(len(targets), step), paths.graph
    anew = bench.time(lambda: ShortestPaths(now, sources, 0))
    pairs = ((anew.answer.distance(v), paths.distance(v)) for v in targets)
    bench.expect(all(d <= ours <= (1 + EPS) * d for d, ours in pairs), "a distance is out of range")
    return "ShortestPaths", update, anew


def steiner_subgraph(bench, g, terminals, rng):
    steiner = SteinerSubgraph(g, terminals, EPS)
    update = each(1000, lambda: double_one(steiner, steiner.tree().edge_ids, rng))
    fc.verify(now := steiner.graph, steiner.tree())
    anew = bench.time(lambda: fc.steiner_tree(now, terminals, local_search=False))
    return "SteinerSubgraph", update, anew
