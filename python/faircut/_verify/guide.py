"""The checks of a Steiner packing and of single-source cuts."""

import numpy as np

from faircut._core import guide as core
from faircut._errors import VerificationError
from faircut._guide_results import SingleSourceCuts, SteinerPacking
from faircut._verify.claims import Checking, checks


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
