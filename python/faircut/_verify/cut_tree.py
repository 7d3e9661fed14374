"""Checks of a cut tree, and of the answers to its queries."""

import itertools
import math
import random
from fractions import Fraction

import numpy as np

from faircut._core import cut_tree as core
from faircut._core import flow as core_flow
from faircut._core import graph as core_graph
from faircut._cut_tree import CutTree
from faircut._errors import VerificationError
from faircut._graph import Graph
from faircut._results import Cut, Partition, Result
from faircut._types import Array, Indices, Number
from faircut._verify.claims import Checking, checks


@checks("gomory_hu_tree")
def check_tree(checking: Checking, tree: CutTree) -> None:
    everyone = np.arange(checking.g.num_vertices)
    order = checking.vertices(tree.graph_vertices)
    if not np.array_equal(np.sort(order), everyone) or len(tree.assignment) != len(order):
        raise VerificationError("the tree is of a graph with other vertices")
    assignment = np.empty_like(order)
    assignment[order] = checking.vertices(tree.assignment)
    terminals = _terminals(checking, tree)
    spanned = np.sort(checking.vertices(tree.vertices)), np.flatnonzero(assignment == everyone)
    if not all(np.array_equal(terminals, vertices) for vertices in spanned):
        raise VerificationError("the tree does not span exactly the terminals")
    if len(tree.weights) != len(tree.edges):
        raise VerificationError("the tree's edges and weights differ in number")
    checking.numbers(tree.weights, "a tree edge's weight")
    edges = checking.vertices(np.ravel(tree.edges))
    claim = {"edges": edges, "weights": tree.weights, "assignment": assignment}
    eps = tree.problem["eps"]
    core.verify_cut_tree(checking.g._core, claim, eps, checking.max_flows, checking.run)
    # The queries also read `whole` and `graph`.
    if tree.whole and checking.g._core.floating and (tree.weights != np.floor(tree.weights)).any():
        raise VerificationError("the tree says that its weights are whole, but they are not")
    if tree.graph is not None:
        _check_own_graph(checking.g, tree.graph, order)


@checks("CutTree.cut")
def check_cut(checking: Checking, cut: Cut) -> None:
    claim = checking.cut(cut)
    core_graph.verify_cut(checking.g._core, claim)
    (u,), (v,) = checking.vertices(cut.problem["source"]), checking.vertices(cut.problem["sink"])
    if u not in claim["side"] or v in claim["side"]:
        raise VerificationError("the side must hold the source and not the sink")
    least = _connectivity(checking, u, v)
    if cut.value > _with_slack(checking, least, cut.problem["eps"]):
        raise VerificationError(f"the cut weighs {cut.value}, but the minimum is {least}")


@checks("CutTree.components")
def check_components(checking: Checking, partition: Partition) -> None:
    core_graph.verify_partition(checking.g._core, checking.partition(partition))
    part, k, eps = partition.membership, partition.problem["k"], partition.problem["eps"]
    terminals = _terminals(checking, partition)
    if not np.array_equal(np.flatnonzero(part >= 0), terminals):
        raise VerificationError("the parts do not hold exactly the terminals")
    numbers, first = np.unique(part[terminals], return_index=True)
    if not np.array_equal(numbers, np.arange(len(numbers))):
        raise VerificationError("a part is empty")
    # Being k-connected is transitive, so one vertex can stand for each part.
    leaders = terminals[first]
    rng, budget = random.Random(checking.seed), checking.max_flows // 2
    members = np.setdiff1d(terminals, leaders).tolist()
    pairs = [(leaders[part[v]], v) for v in rng.sample(members, min(budget, len(members)))]
    if math.comb(len(leaders), 2) <= budget:
        pairs += itertools.combinations(leaders, 2)
    else:
        pairs += [tuple(leaders[rng.sample(range(len(leaders)), 2)]) for _ in range(budget)]
    for u, v in pairs:
        value, together = _connectivity(checking, u, v), part[u] == part[v]
        if _with_slack(checking, value, eps) < k if together else value >= _with_slack(checking, k):
            raise VerificationError(
                f"{checking.g._labels.label(u)!r} and {checking.g._labels.label(v)!r} are "
                f"{value}-connected, but are in {'one part' if together else 'two parts'}"
            )


def _check_own_graph(g: Graph, own: object, order: Indices) -> None:
    """`own` must be `g` with its vertices in this order, and its edges in any."""
    if not isinstance(own, Graph) or not np.array_equal(g._labels.find(own.vertices), order):
        raise VerificationError("the vertices of the tree's own graph are not its graph_vertices")
    if own is not g:
        mine, theirs = _sorted_edges(own, order[own._ends]), _sorted_edges(g, g._ends)
        if not all(map(np.array_equal, mine, theirs)):
            raise VerificationError("the tree's own graph has other edges or weights than this one")


def _sorted_edges(g: Graph, ends: Indices) -> tuple[Array, Array]:
    pairs = np.sort(ends, axis=1).astype(np.int64) @ [g.num_vertices, 1]
    order = np.argsort(g.weights, kind="stable")
    order = order[np.argsort(pairs[order], kind="stable")]
    return pairs[order], g.weights[order]


def _terminals(checking: Checking, result: Result) -> Array:
    named = result.problem["terminals"]
    if named is None:
        return np.arange(checking.g.num_vertices)
    return np.unique(checking.vertices(named, "terminal"))


def _connectivity(checking: Checking, u: int, v: int) -> Number:
    ends = np.array([u, v], dtype=np.int32)
    value: Number = core_flow.min_st_cut(checking.g._core, ends[:1], ends[1:], checking.run)[
        "value"
    ]
    return value


def _with_slack(checking: Checking, value: Number, eps: float = 0) -> Number | Fraction:
    slack = eps + (1e-9 if checking.g._core.floating else 0)
    return Fraction(value) * (1 + Fraction(slack)) if math.isfinite(value) else value
