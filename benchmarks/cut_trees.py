"""What the cut-tree suites share."""

import faircut as fc
from benchmarks.measure import Timing


def timed_tree(bench, make_graph, threads=1):
    """The answer is the tree."""
    return bench.time(lambda g: fc.gomory_hu_tree(g, threads=threads), make_graph)


def our_tree(bench, case):
    """The answer is the sum of the tree's weights, as the peers give it."""
    timing = timed_tree(bench, case.graph)
    return Timing(timing.seconds, sum(timing.answer.weights.tolist()))
