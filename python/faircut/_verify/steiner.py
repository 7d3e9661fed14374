"""The check of a Steiner tree."""

from faircut._core import steiner as core
from faircut._steiner import SteinerTree
from faircut._verify.claims import Checking, checks


@checks("steiner_tree")
def check_steiner_tree(checking: Checking, tree: SteinerTree) -> None:
    checking.numbers(tree.value, "the tree's length")
    core.verify_steiner_tree(
        checking.g._core,
        checking.vertices(tree.problem["terminals"], "terminal"),
        tree.value,
        checking.edge_ids(tree.edge_ids, tree.edges),
        tree.problem["eps"],
        checking.run,
    )
