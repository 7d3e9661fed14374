"""Congestion approximators: the true congestion over the estimate, and the growth of their time."""

from itertools import chain

import numpy as np

import faircut as fc
from benchmarks.set_to_set import balls
from benchmarks.table import Table, ratio
from faircut.fair import congestion_approximator

METHODS = ("racke", "matching")


def run(bench):
    columns = ("graph", "method", "time", "random", "across a cut", "tailored to the family")
    with Table("True congestion over the estimate, at worst", *columns) as table:
        for case in chain(bench.real(), bench.families([10_000])):
            g = case.graph()
            sides = probing_sides(case, g, bench.seed)
            plain = random_demands(case, bench.seed), [d for s in sides for d in across(case, s)]
            truths = [[true_congestion(case, d) for d in demands] for demands in plain]
            for method in METHODS:
                timing = build(bench, case, method)
                hard = [tailored(timing.answer, side) for side in sides]
                kinds = zip(
                    [*plain, hard], [*truths, [true_congestion(case, d) for d in hard]], strict=True
                )
                worst = [quality(bench, case, timing.answer, *kind) for kind in kinds]
                table.row(case.name, method, timing, *worst)
    with Table("Growth at ten times the size", "family", *METHODS) as table:
        cases = bench.families([3_000, 30_000])
        for small, large in zip(cases, cases, strict=False):
            if small.family == large.family:
                growth = (ratio(build(bench, large, m), build(bench, small, m)) for m in METHODS)
                table.row(large.name, *growth)


def build(bench, case, method):
    return bench.time(lambda g: congestion_approximator(g, method=method, threads=1), case.graph)


def quality(bench, case, approximator, demands, truths):
    ratios = [t / approximator.congestion(d) for d, t in zip(demands, truths, strict=True)]
    bench.expect(min(ratios) >= 1 - 1e-6, f"{case.name}: an estimate is above the truth")
    return ratio(max(ratios), 1)


def probing_sides(case, g, seed):
    """Minimum cuts between balls, and the balls themselves, as masks."""
    pairs = balls(case, seed, count=2)
    sides = [fc.min_st_cut(g, *pair).side for pair in pairs] + [near for near, _ in pairs]
    return [np.isin(np.arange(case.n), side) for side in sides]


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


def true_congestion(case, demand):
    """The largest ratio of a cut's demand to its weight, by Newton's method over exact cuts."""
    n, (u, v, w), degree = case.n, case.rows.T, degrees(case)
    edges = np.r_[case.rows[:, :2], np.c_[np.arange(n), np.where(demand > 0, n, n + 1)]]
    best = (abs(demand)[degree > 0] / degree[degree > 0]).max()
    while True:
        weights = np.r_[best * w, abs(demand)]
        g = fc.Graph(edges, np.rint(weights * (2.0**58 / weights.sum())).astype(np.int64))
        side = np.isin(np.arange(n), fc.min_st_cut(g, n, n + 1).side)
        weight = w[side[u] != side[v]].sum()
        if weight == 0 or demand[side].sum() <= best * weight * (1 + 1e-7):
            return best
        best = demand[side].sum() / weight
