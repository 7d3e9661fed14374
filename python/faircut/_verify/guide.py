"""The checks of the results of `faircut.guide`."""

import numpy as np

from faircut._core import guide as core
from faircut._errors import VerificationError
from faircut._guide_results import GuideTrees, SingleSourceCuts, Sparsifier, SteinerPacking
from faircut._verify.claims import Checking, checks


@checks("sparsify")
def check_sparsifier(checking: Checking, sparse: Sparsifier) -> None:
    if not np.array_equal(
        checking.vertices(sparse.graph.vertices), np.arange(checking.g.num_vertices)
    ):
        raise VerificationError("the sparsifier's vertices are not the graph's")
    core.verify_sparsifier(
        checking.g._core,
        checking.edge_ids(sparse.edge_ids, sparse.graph.edges),
        np.asarray(sparse.graph.weights, dtype=np.float64),
        sparse.problem["eps"],
        checking.run,
    )


@checks("guide_trees")
def check_guide_trees(checking: Checking, guides: GuideTrees) -> None:
    checking.edge_ids(guides.edge_ids, guides.edges)
    terminals = checking.vertices(guides.problem["terminals"], "terminal")
    core.verify_guide_trees(checking.g._core, terminals, guides.tree_edge_ids, checking.run)


@checks("pack_steiner_trees")
def check_packing(checking: Checking, packing: SteinerPacking) -> None:
    checking.edge_ids(packing.edge_ids, packing.edges)
    core.verify_steiner_packing(
        checking.g._core,
        checking.vertices(packing.problem["terminals"], "terminal"),
        packing.tree_edge_ids,
        packing.values,
        packing.value,
        packing.problem["eps"],
        checking.max_flows,
        checking.run,
    )


@checks("single_source_min_cuts")
def check_single_source_cuts(checking: Checking, cuts: SingleSourceCuts) -> None:
    checking.numbers(cuts.values, "a cut's value")
    terminals = checking.vertices(cuts.terminals, "terminal")
    if not np.array_equal(terminals, checking.vertices(cuts.problem["terminals"], "terminal")):
        raise VerificationError("the terminals are not those that were asked for")
    core.verify_single_source_cuts(
        checking.g._core,
        int(checking.vertices([cuts.problem["source"]], "source")[0]),
        terminals,
        np.asarray(cuts.values),
        cuts.problem["tree"] is None,
        checking.max_flows,
        checking.run,
    )
