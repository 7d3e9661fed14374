"""Local flows, and the contraction that is built on them.

The algorithms are those of Henzinger, Rao and Wang, "Local Flow Partitioning for Faster Edge
Connectivity".
"""

from faircut._cores import Cores, contract_cores, directed_min_cut
from faircut._local_flows import (
    LocalCut,
    LocalFlow,
    ScaledFlow,
    UnitFlow,
    excess_scaling,
    local_cut,
    unit_flow,
)

__all__ = [
    "Cores",
    "LocalCut",
    "LocalFlow",
    "ScaledFlow",
    "UnitFlow",
    "contract_cores",
    "directed_min_cut",
    "excess_scaling",
    "local_cut",
    "unit_flow",
]
