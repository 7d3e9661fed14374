"""The set-to-set flow: the unit in which other algorithms' times are given."""

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

import faircut as fc
from benchmarks.measure import Timing


def balls(case, seed, count=5):
    """Pairs of disjoint breadth-first balls of n/10 vertices each.

    One centre is drawn from the largest component, and the other is as far from it as any vertex.
    """
    matrix, component = case.matrix(), case.largest_component()
    size = max(1, min(case.n // 10, len(component) // 2))
    pairs = []
    for centre in np.random.default_rng(seed).choice(component, count):
        near = breadth_first_order(matrix, centre, return_predecessors=False)
        far = breadth_first_order(matrix, near[-1], return_predecessors=False)
        pairs.append((near[:size], far[~np.isin(far, near[:size])][:size]))
    return pairs


def median(timings):
    """The median time, with all the answers; None for a peer that is absent."""
    if None in timings:
        return None
    middle = sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]
    return Timing(middle.seconds, [timing.answer for timing in timings], middle.stopped)


def our_flow(bench, case, sources, sinks):
    """On a new graph each time, so that building its adjacency is counted."""
    return bench.time(lambda g: fc.min_st_cut(g, sources, sinks, threads=1).value, case.graph)


def flow_time(bench, case):
    """The `Timing` of one set-to-set flow of faircut's: the median of five pairs."""
    return median([our_flow(bench, case, *pair) for pair in balls(case, bench.seed)])
