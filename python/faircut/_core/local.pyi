from faircut._core.call import Control
from faircut._core.graph import Graph
from faircut._types import Array, Indices, Raw

def unit_flow(
    g: Graph,
    vertices: Indices,
    amounts: Array,
    capacity: float,
    height: int,
    ceiling: float,
    control: Control,
    /,
) -> Raw: ...
def excess_scaling(
    g: Graph,
    vertices: Indices,
    amounts: Array,
    capacity: float,
    height: int,
    tau: float,
    control: Control,
    /,
) -> Raw: ...
def local_cut(
    g: Graph, seeds: Indices, phi: float, max_volume: float, control: Control, /
) -> Raw: ...
def expander_decomposition(g: Graph, phi: float, demands: Array, control: Control, /) -> Raw: ...
def contract_cores(g: Graph, control: Control, /) -> tuple[Raw, Raw]: ...
def local_flow(g: Graph, terminals: Indices, repair: bool, control: Control, /) -> Raw: ...
def directed_min_cut(g: Graph, control: Control, /) -> Raw: ...
def deterministic(
    g: Graph, terminals: Indices, phi: float, k: int, repair: bool, control: Control, /
) -> Raw: ...
def verify_unit_flow(
    g: Graph,
    vertices: Indices,
    amounts: Array,
    capacity: float,
    height: int,
    ceiling: float,
    flow: Raw,
    /,
) -> None: ...
def verify_excess_scaling(
    g: Graph,
    vertices: Indices,
    amounts: Array,
    capacity: float,
    height: int,
    tau: float,
    flow: Raw,
    /,
) -> None: ...
def verify_local_cut(g: Graph, seeds: Indices, cut: Raw, /) -> None: ...
def verify_expander_decomposition(
    g: Graph, phi: float, demands: Array, parts: Raw, sweeps: int, control: Control, /
) -> None: ...
def verify_cores(g: Graph, parts: Raw, cut: Raw, max_flows: int, control: Control, /) -> None: ...
def verify_directed_min_cut(g: Graph, cut: Raw, max_flows: int, control: Control, /) -> None: ...
