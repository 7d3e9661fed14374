from faircut._core.call import Control
from faircut._core.graph import Graph
from faircut._types import Array, Indices, Raw

def min_st_cut(g: Graph, sources: Indices, sinks: Indices, control: Control, /) -> Raw: ...
def max_flow(
    g: Graph, sources: Indices, sinks: Indices, control: Control, /
) -> tuple[Array, Raw]: ...
def verify_min_st_cut(
    g: Graph, sources: Indices, sinks: Indices, cut: Raw, control: Control, /
) -> None: ...
def verify_max_flow(
    g: Graph, sources: Indices, sinks: Indices, flow: Raw, control: Control, /
) -> None: ...
