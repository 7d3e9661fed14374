from typing import Any

from faircut._core.call import Control
from faircut._core.graph import Graph
from faircut._types import Array, Indices, Raw

def fair_cut(
    g: Graph,
    sources: Indices,
    sinks: Indices,
    eps: float,
    method: str,
    lanes: int,
    control: Control,
    /,
) -> tuple[Raw, Array, float]: ...
def verify_fair_cut(
    g: Graph,
    sources: Indices,
    sinks: Indices,
    eps: float,
    cut: Raw,
    flow: Array,
    fairness: float,
    control: Control,
    /,
) -> None: ...
def congestion_approximator(
    g: Graph, top_down: bool, control: Control, /
) -> tuple[Indices, Array, dict[str, Any]]: ...
def congestion(num_vertices: int, parent: Array, boundary: Array, demand: Array, /) -> float: ...
def almost_fair(
    g: Graph, side: Indices, sinks: Indices, eps: float, beta: float, control: Control, /
) -> tuple[Indices, Array, dict[str, Any]]: ...
def residual_flow(
    g: Graph,
    sources: Indices,
    sinks: Indices,
    tau: float,
    flow: Array,
    eps: float,
    control: Control,
    /,
) -> tuple[Indices, Array, float, dict[str, Any]]: ...
def min_cut(
    g: Graph, terminals: Indices, eps: float, fair_method: str, control: Control, /
) -> Raw: ...
def isolating_cuts(
    g: Graph,
    members: Indices,
    group: Indices,
    count: int,
    eps: float,
    fair_method: str,
    control: Control,
    /,
) -> Raw: ...
def gomory_hu_tree(
    g: Graph, terminals: Indices, eps: float, fair_method: str, control: Control, /
) -> Raw: ...
def expander_decomposition(
    g: Graph, phi: float, demands: Array, fair_method: str, control: Control, /
) -> Raw: ...
