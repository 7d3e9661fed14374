from faircut._core.call import Control
from faircut._core.graph import Graph
from faircut._types import Array, Indices, Raw

def sparsify(g: Graph, eps: float, control: Control, /) -> Raw: ...
def pack_steiner_trees(g: Graph, terminals: Indices, eps: float, control: Control, /) -> Raw: ...
def guide_trees(g: Graph, terminals: Indices, count: int, control: Control, /) -> Raw: ...
def cuts_by_buckets(
    g: Graph, source: int, terminals: Indices, repair: bool, control: Control, /
) -> Raw: ...
def cuts_by_tree(
    g: Graph, source: int, terminals: Indices, tree: Indices, k: int, control: Control, /
) -> Raw: ...
def gomory_hu_tree(g: Graph, terminals: Indices, repair: bool, control: Control, /) -> Raw: ...
def verify_sparsifier(
    g: Graph, edge_ids: Array, weights: Array, eps: float, control: Control, /
) -> None: ...
def verify_guide_trees(
    g: Graph, terminals: Indices, trees: list[Array], control: Control, /
) -> None: ...
def verify_steiner_packing(
    g: Graph,
    terminals: Indices,
    trees: list[Array],
    values: Array,
    value: float,
    eps: float,
    max_flows: int,
    control: Control,
    /,
) -> None: ...
def verify_single_source_cuts(
    g: Graph,
    source: int,
    terminals: Indices,
    values: Array,
    exact: bool,
    max_flows: int,
    control: Control,
    /,
) -> None: ...
