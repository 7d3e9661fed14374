"""Congestion approximators: the true congestion over the estimate, and the growth of their time."""

from itertools import chain

import numpy as np

import faircut as fc
from benchmarks.set_to_set import balls
from benchmarks.table import Table, ratio
from faircut.fair import congestion_approximator

METHODS = ("racke", "matching")


def run(bench):
    qualities(bench)
    growth(bench)


def qualities(bench):
    kinds = ("random", "across a cut", "tailored")
    columns = [f"{method}: {column}" for method in METHODS for column in ("time", *kinds)]
    with Table("True congestion over the estimate, at worst", "graph", *columns) as table:
        for case in chain(bench.real(), bench.families([10_000])):
            sides = probing_sides(case, case.graph(), bench.seed)
            random = [(d, true_congestion(case, d)) for d in random_demands(case, bench.seed)]
            crossing = [(d, true_congestion(case, d, s)) for s in sides for d in across(case, s)]
            cells = []
            for method in METHODS:
                timing = build(bench, case, method)
                made = [(tailored(timing.answer, side), side) for side in sides]
                hard = [(d, true_congestion(case, d, side)) for d, side in made]
                worst = (quality(bench, case, timing.answer, k) for k in (random, crossing, hard))
                cells += [timing, *worst]
            table.row(case.name, *cells)


def growth(bench):
    with Table("Growth at ten times the size", "family", *METHODS) as table:
        cases = bench.families([3_000, 30_000])
        for small, large in zip(cases, cases, strict=False):
            if small.family == large.family:
                ratios = (ratio(build(bench, large, m), build(bench, small, m)) for m in METHODS)
                table.row(large.name, *ratios)


def build(bench, case, method):
    return bench.time(lambda g: congestion_approximator(g, method=method, threads=1), case.graph)


def quality(bench, case, approximator, probes):
    ratios = [truth / approximator.congestion(demand) for demand, truth in probes]
    bench.expect(min(ratios) >= 1 - 1e-6, f"{case.name}: an estimate is above the truth")
    return ratio(max(ratios), 1)


def probing_sides(case, g, seed):
    """A ball, and its minimum cut from a far one, as masks."""
    [(near, far)] = balls(case, seed, count=1)
    return [np.isin(np.arange(case.n), side) for side in (near, fc.min_st_cut(g, near, far).side)]


def degrees(case):
    return np.bincount(case.rows[:, :2].ravel(), np.repeat(case.rows[:, 2], 2), case.n)


def random_demands(case, seed):
    """Noise in proportion to the degrees, and 100 random pairs, on the largest component."""
    rng, component, degree = np.random.default_rng(seed), case.largest_component(), degrees(case)
    noise, pairs = np.zeros(case.n), np.zeros(case.n)
    noise[component] = rng.normal(size=len(component)) * degree[component]
    noise[component] -= noise.sum() * degree[component] / degree[component].sum()
    np.add.at(pairs, rng.choice(component, 200), np.repeat([1, -1], 100))
    return [noise, pairs]


def across(case, side):
    """From all of one side to all of the other, by degree; and across each of the cut's edges."""
    weight = degrees(case) * np.isin(np.arange(case.n), case.largest_component())
    spread = np.where(side, weight / weight[side].sum(), -weight / weight[~side].sum())
    u, v, w = case.rows.T
    outward = w * (side[u].astype(int) - side[v])
    return [spread, np.bincount(u, outward, case.n) - np.bincount(v, outward, case.n)]


def tailored(approximator, side):
    """Of all demands whose estimate is 1, the one that sends the most across the cut.

    It is a maximum flow in the family's tree, from the leaves on one side to those on the other.
    """
    sets = len(approximator.parent)
    above = np.where(approximator.parent < 0, sets, approximator.parent)
    tree = fc.Graph(np.c_[np.arange(sets), above], approximator.boundary, vertices=sets + 1)
    return fc.max_flow(tree, np.flatnonzero(side), np.flatnonzero(~side)).flow[: len(side)]


def true_congestion(case, demand, side=None):
    """The largest ratio of a cut's demand to its weight, by Newton's method over exact cuts.

    It starts from the best single vertex, or from `side` if that is better.
    """
    n, (u, v, w), degree = case.n, case.rows.T, degrees(case)
    edges = np.r_[case.rows[:, :2], np.c_[np.arange(n), np.where(demand > 0, n, n + 1)]]
    best = (abs(demand)[degree > 0] / degree[degree > 0]).max()
    if side is not None:
        best = max(best, demand[side].sum() / w[side[u] != side[v]].sum())
    while True:
        weights = np.r_[best * w, abs(demand)]
        g = fc.Graph(edges, np.rint(weights * (2.0**58 / weights.sum())).astype(np.int64))
        side = np.isin(np.arange(n), fc.min_st_cut(g, n, n + 1).side)
        weight = w[side[u] != side[v]].sum()
        if weight == 0 or demand[side].sum() <= best * weight * (1 + 1e-7):
            return best
        best = demand[side].sum() / weight
