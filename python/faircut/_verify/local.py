"""Checks of local flows, expander decompositions, cores and directed minimum cuts."""

import numpy as np

from faircut._core import graph as core_graph
from faircut._core import local as core
from faircut._cores import Cores
from faircut._errors import VerificationError
from faircut._local_flows import OUTCOMES, LocalCut, LocalFlow, ScaledFlow, UnitFlow
from faircut._results import Cut, Partition
from faircut._types import Array, Indices, Raw
from faircut._verify.claims import Checking, checks

_FEW_EDGES = 100_000  # up to here, a search from several starts is quick


@checks("expander_decomposition")
def check_expanders(checking: Checking, parts: Partition) -> None:
    phi, demands = parts.problem["phi"], parts.problem["demands"]
    sweeps = 4 if checking.g.num_edges <= _FEW_EDGES else 1
    core.verify_expander_decomposition(
        checking.g._core,
        phi,
        np.empty(0) if demands is None else demands,
        checking.partition(parts),
        sweeps if checking.samples is None else checking.max_flows,
        checking.run,
    )


@checks("local_cut")
@checks("LocalFlow.cut")
def check_local_cut(checking: Checking, cut: LocalCut) -> None:
    seeds = checking.vertices(cut.problem.get("seeds", ()), "seed")
    core.verify_local_cut(checking.g._core, seeds, _cut(checking, cut))


@checks("unit_flow")
def check_unit_flow(checking: Checking, flow: UnitFlow) -> None:
    claim = _flow(checking, flow) | {"levels": flow.levels}
    core.verify_unit_flow(
        checking.g._core, *_problem(checking, flow), flow.problem["ceiling"], claim
    )


@checks("excess_scaling")
def check_excess_scaling(checking: Checking, flow: ScaledFlow) -> None:
    claim = _flow(checking, flow) | {"routed": flow.routed}
    core.verify_excess_scaling(
        checking.g._core, *_problem(checking, flow), flow.problem["tau"], claim
    )


@checks("contract_cores")
def check_cores(checking: Checking, cores: Cores) -> None:
    claims = checking.partition(cores), checking.cut(cores.cut)
    core.verify_cores(checking.g._core, *claims, checking.max_flows, checking.run)


@checks("Cores.cut")
def check_known_cut(checking: Checking, cut: Cut) -> None:
    core_graph.verify_cut(checking.g._core, checking.cut(cut))


@checks("directed_min_cut")
def check_directed_min_cut(checking: Checking, cut: Cut) -> None:
    claim = checking.cut(cut)
    core.verify_directed_min_cut(checking.g._core, claim, checking.max_flows, checking.run)


def _cut(checking: Checking, cut: LocalCut) -> Raw:
    return checking.cut(cut) | {"conductance": cut.conductance}


def _problem(checking: Checking, flow: LocalFlow) -> tuple[Indices, Array, float, int]:
    problem = flow.problem
    sources = checking.vertices(problem["sources"], "supply vertex")
    return sources, problem["supply"], problem["capacity"], problem["height"]


def _flow(checking: Checking, flow: LocalFlow) -> Raw:
    if flow.outcome not in OUTCOMES:
        raise VerificationError(f"{flow.outcome!r} is no outcome")
    return {
        "outcome": OUTCOMES.index(flow.outcome),
        "vertices": checking.vertices(flow.vertices),
        "held": flow.held,
        "edge_ids": flow.edge_ids,
        "flow": flow.flow,
        "cut": None if flow.cut is None else _cut(checking, flow.cut),
    }
