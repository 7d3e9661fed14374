import itertools
from dataclasses import replace

import numpy as np
import pytest

import faircut as fc

K4 = fc.Graph(itertools.combinations(range(4), 2))
PATH = np.array([[0, 1], [1, 2], [2, 3]])
CHAIN = fc.Graph(PATH, [5, 1, 5])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        # The right value for every pair, but the middle edge stands for a cut of 4.
        ({"edges": PATH}, r"edge 1 \(1, 2\) is given as 3, but is 4"),
        ({"edges": PATH, "weights": np.array([3, 4, 3])}, "weighs 4, but the minimum is 3"),
        ({"weights": np.array([3, 2, 3])}, "is given as 2"),
        ({"weights": np.array([3, 3.25, 3])}, "not whole"),
        ({"weights": np.array([3, np.inf, 3])}, "is given as inf"),
        ({"weights": np.array([3, 3])}, "differ in number"),
        ({"edges": np.array([[0, 1], [1, 0], [2, 3]])}, "not connected"),
        ({"edges": PATH[:2], "weights": np.array([3, 3])}, "do not form a tree"),
        ({"edges": PATH + 1}, "vertex 4 is not in the graph"),
        ({"assignment": np.array([0, 1, 2, 2])}, "does not span"),
    ],
)
def test_spoiled_trees_are_rejected(changes, message):
    with pytest.raises(fc.VerificationError, match=message):
        fc.verify(K4, replace(fc.gomory_hu_tree(K4), **changes))


def test_a_tree_of_another_graph_is_rejected():
    with pytest.raises(fc.VerificationError, match="is given as 3"):
        fc.verify(CHAIN, fc.gomory_hu_tree(K4))
    with pytest.raises(fc.VerificationError, match="other vertices"):
        fc.verify(fc.Graph(PATH, vertices=5), fc.gomory_hu_tree(K4))


def test_a_misplaced_vertex_is_rejected():
    tree = fc.gomory_hu_tree(CHAIN, [0, 3])
    with pytest.raises(fc.VerificationError, match="given as 1, but is 5"):
        fc.verify(CHAIN, replace(tree, assignment=np.array([0, 3, 3, 3])))


def test_eps_is_the_slack_that_is_allowed():
    tree = replace(fc.gomory_hu_tree(K4), edges=PATH, weights=np.array([3, 4, 3]))
    fc.verify(K4, replace(tree, problem={**tree.problem, "eps": 0.34}))
    with pytest.raises(fc.VerificationError, match="minimum is 3"):
        fc.verify(K4, replace(tree, problem={**tree.problem, "eps": 0.33}))


def test_spoiled_answers_to_queries_are_rejected():
    tree = fc.gomory_hu_tree(CHAIN)
    with pytest.raises(fc.VerificationError, match="weighs 5, but the minimum is 1"):
        fc.verify(CHAIN, replace(tree.cut(0, 1), problem=tree.cut(0, 3).problem))
    with pytest.raises(fc.VerificationError, match="hold the source"):
        fc.verify(CHAIN, replace(tree.cut(3, 0), problem=tree.cut(0, 3).problem))
    for k, message in [(1, "two parts"), (6, "one part")]:
        with pytest.raises(fc.VerificationError, match=message):
            fc.verify(CHAIN, replace(tree.components(5), problem=tree.components(k).problem))
