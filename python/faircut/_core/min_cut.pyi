from faircut._core.call import Control
from faircut._core.graph import Graph
from faircut._types import Array, Indices, Raw

def fastest(g: Graph, terminals: Indices, control: Control, /) -> Raw: ...
def contraction(g: Graph, terminals: Indices, control: Control, /) -> Raw: ...
def isolating(
    g: Graph, terminals: Indices, repetitions: int, repair: bool, control: Control, /
) -> Raw: ...
def isolating_tree(g: Graph, terminals: Indices, control: Control, /) -> Raw: ...
def isolating_cuts(
    g: Graph, members: Indices, group: Indices, count: int, control: Control, /
) -> Raw: ...
def multiway_cut(
    g: Graph, members: Indices, group: Indices, count: int, control: Control, /
) -> Raw: ...
def cut_threshold(
    g: Graph, source: int, threshold: Array, patience: int, repair: bool, control: Control, /
) -> tuple[Indices, Raw]: ...
def well_connected(
    g: Graph, clusters: Indices, order: Indices, thresholds: Array, control: Control, /
) -> Raw: ...
def verify_min_cut(
    g: Graph, terminals: Indices, cut: Raw, eps: float, max_flows: int, control: Control, /
) -> None: ...
def verify_isolating_cuts(
    g: Graph,
    members: Indices,
    group: Indices,
    count: int,
    cuts: list[Raw],
    eps: float,
    max_flows: int,
    control: Control,
    /,
) -> None: ...
def verify_multiway_cut(
    g: Graph,
    members: Indices,
    group: Indices,
    count: int,
    partition: Raw,
    max_flows: int,
    control: Control,
    /,
) -> None: ...
def verify_cut_threshold(
    g: Graph, source: int, threshold: Array, vertices: Indices, max_flows: int, control: Control, /
) -> None: ...
def verify_well_connected(
    g: Graph,
    clusters: Indices,
    thresholds: Array,
    partition: Raw,
    max_flows: int,
    control: Control,
    /,
) -> None: ...
