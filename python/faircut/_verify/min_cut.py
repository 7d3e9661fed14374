"""Checks of minimum cuts, isolating and multiway cuts, and the results of thresholds."""

import dataclasses

import numpy as np

from faircut._core import flow as core_flow
from faircut._core import graph as core_graph
from faircut._core import min_cut as core
from faircut._errors import VerificationError
from faircut._isolating import Groups, IsolatingCuts, terminal_groups
from faircut._results import Cut, Partition, Result
from faircut._threshold import CutThreshold
from faircut._verify.claims import CHECKERS, Checking, checks


@checks("min_cut")
def check_min_cut(checking: Checking, cut: Cut) -> None:
    g, named, eps = checking.g, cut.problem["terminals"], cut.problem["eps"]
    terminals = checking.vertices(g.vertices if named is None else named, "terminal")
    core.verify_min_cut(
        g._core, terminals, checking.cut(cut), eps, checking.max_flows, checking.run
    )
    if 2 * len(cut.side) > g.num_vertices:
        raise VerificationError("the cut is least, but is given by its larger side")


@checks("isolating_cuts")
def check_isolating_cuts(checking: Checking, cuts: IsolatingCuts) -> None:
    groups = _groups(checking, cuts)
    if list(cuts) != list(cuts.problem["terminals"]) or len(cuts.cut_values) != groups.size:
        raise VerificationError("the cuts are not those of the terminals")
    checking.numbers(cuts.cut_values, "a cut's value")
    sides = np.split(checking.vertices(cuts.sides), cuts.side_starts)[1:-1]
    edge_ids = np.split(checking.edge_ids(cuts.edge_ids, cuts.edges), cuts.edge_starts)[1:-1]
    claims = [
        {"value": value, "side": side, "edge_ids": ids}
        for value, side, ids in zip(cuts.cut_values.tolist(), sides, edge_ids, strict=False)
    ]
    core.verify_isolating_cuts(
        checking.g._core, *groups, claims, cuts.problem["eps"], checking.max_flows, checking.run
    )


@checks("IsolatingCuts.item")
def check_isolating_cut(checking: Checking, cut: Cut) -> None:
    g, eps = checking.g, cut.problem["eps"]
    members, group, _ = _groups(checking, cut)
    own, others = members[group == cut.problem["place"]], members[group != cut.problem["place"]]
    if eps == 0:
        ends = {"source": g._labels.take(own), "sink": g._labels.take(others)}
        CHECKERS["min_st_cut"](checking, dataclasses.replace(cut, problem=ends))
        return
    claim = checking.cut(cut)
    core_graph.verify_cut(g._core, claim)
    if not np.isin(own, claim["side"]).all() or np.isin(others, claim["side"]).any():
        raise VerificationError("the side must hold its own terminals and no others")
    least = core_flow.min_st_cut(g._core, own, others, checking.run)["value"]
    if cut.value > least * (1 + eps + 1e-9):
        raise VerificationError(f"the cut weighs {cut.value}, but there is one of {least}")


@checks("multiway_cut")
def check_multiway_cut(checking: Checking, partition: Partition) -> None:
    groups, claim = _groups(checking, partition), checking.partition(partition)
    core.verify_multiway_cut(checking.g._core, *groups, claim, checking.max_flows, checking.run)


@checks("cut_threshold")
def check_cut_threshold(checking: Checking, result: CutThreshold) -> None:
    (source,) = checking.vertices([result.problem["source"]], "source")
    threshold, listed = np.array([result.problem["threshold"]]), checking.vertices(result.vertices)
    core.verify_cut_threshold(
        checking.g._core, source, threshold, listed, checking.max_flows, checking.run
    )


@checks("well_connected")
def check_well_connected(checking: Checking, partition: Partition) -> None:
    claim, clusters = checking.partition(partition), partition.problem["clusters"]
    thresholds = np.atleast_1d(partition.problem["threshold"])
    core.verify_well_connected(
        checking.g._core, clusters, thresholds, claim, checking.max_flows, checking.run
    )


def _groups(checking: Checking, result: Result) -> Groups:
    try:
        return terminal_groups(checking.g, result.problem["terminals"])[0]
    except ValueError as error:
        raise VerificationError(str(error)) from None
