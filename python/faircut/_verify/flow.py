"""Checks maximum flows, and minimum cuts between a source and a sink."""

import numpy as np

from faircut._core import flow as core
from faircut._errors import VerificationError
from faircut._flow import Flow
from faircut._results import Cut, Result
from faircut._types import Indices
from faircut._verify.claims import Checking, checks


def source_and_sink(checking: Checking, result: Result) -> tuple[Indices, Indices]:
    return (
        checking.vertices(result.problem["source"], "source"),
        checking.vertices(result.problem["sink"], "sink"),
    )


@checks("min_st_cut")
def check_min_st_cut(checking: Checking, cut: Cut) -> None:
    sources, sinks = source_and_sink(checking, cut)
    core.verify_min_st_cut(checking.g._core, sources, sinks, checking.cut(cut), checking.run)


@checks("max_flow")
def check_max_flow(checking: Checking, flow: Flow) -> None:
    sources, sinks = source_and_sink(checking, flow)
    checking.numbers(flow.value, "the flow's value")
    checking.numbers(flow.flow, "an edge's flow")
    if np.ndim(flow.flow) != 1 or np.isinf(np.asarray(flow.flow, dtype=np.float64)).any():
        raise VerificationError("each edge needs one finite flow")
    claim = {"value": flow.value, "flow": flow.flow, "cut": checking.cut(flow.cut)}
    core.verify_max_flow(checking.g._core, sources, sinks, claim, checking.run)
