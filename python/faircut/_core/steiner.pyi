from faircut._core.call import Control
from faircut._core.graph import Graph
from faircut._types import Array, Indices, Number, Raw

def steiner_tree(g: Graph, terminals: Indices, local_search: bool, control: Control, /) -> Raw: ...
def verify_steiner_tree(
    g: Graph, terminals: Indices, value: Number, edge_ids: Array, eps: float, control: Control, /
) -> None: ...
