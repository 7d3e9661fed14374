"""Checks a fair cut by its witness."""

import numpy as np

from faircut._core import fair as core
from faircut._errors import VerificationError
from faircut._fair_cut import FairCut
from faircut._verify.claims import Checking, checks


@checks("fair_cut")
def _fair_cut(checking: Checking, cut: FairCut) -> None:
    flow = np.asarray(cut.flow, dtype=np.float64)
    if flow.ndim != 1:
        raise VerificationError("the witness does not give each edge a flow")
    core.verify_fair_cut(
        checking.g._core,
        checking.vertices(cut.problem["source"], "source"),
        checking.vertices(cut.problem["sink"], "sink"),
        cut.problem["eps"],
        checking.cut(cut),
        flow,
        cut.fairness,
        checking.run,
    )
