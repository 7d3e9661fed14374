from faircut._core.call import Control
from faircut._core.graph import Graph
from faircut._types import Array, Indices, Raw

def min_st_cut(g: Graph, sources: Indices, sinks: Indices, control: Control, /) -> Raw: ...
def max_flow(
    g: Graph, sources: Indices, sinks: Indices, control: Control, /
) -> tuple[Array, Raw]: ...
