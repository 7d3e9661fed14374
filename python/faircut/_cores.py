"""The Kawarabayashi-Thorup contraction, and the directed minimum cut that rests on it."""

from dataclasses import dataclass

from faircut._core import local as core
from faircut._graph import Graph, as_graph
from faircut._results import Cut, Partition
from faircut._run import control
from faircut._types import GraphLike, Progress


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cores(Partition):
    """A `Partition` whose parts no minimum cut splits.

    Its evidence is `cut`: any two vertices of one part are better connected than that cut's value.
    """

    cut: Cut

    def __repr__(self) -> str:
        return f"Cores({len(self.vertices):,} vertices in {self.num_parts:,} parts)"


def contract_cores(g: GraphLike, *, progress: Progress = None) -> Cores:
    """Parts of a simple unweighted graph that can be contracted without losing any minimum cut.

    Raises
    ------
    ValueError
        For fewer than two vertices, a weight other than 1, a self-loop or parallel edges.

    Examples
    --------
    >>> import faircut as fc
    >>> cliques = [(u, v) for u in range(20) for v in range(u - u % 10, u)]
    >>> fc.local.contract_cores(fc.Graph([*cliques, (0, 10), (1, 11)]))
    Cores(20 vertices in 2 parts)
    """
    g = as_graph(g)
    with control(g, progress) as run:
        raw, cut = core.contract_cores(g._core, run)
    parts = Partition._of(g, raw, {"function": "contract_cores"})
    return Cores(**parts._fields(), cut=Cut._of(g, cut, {"function": "Cores.cut"}))


def directed_min_cut(g: Graph, *, progress: Progress = None) -> Cut:
    """A set of vertices that the fewest arcs leave, and those arcs.

    It is exact on any simple directed graph. The better the graph is balanced, the more of it is
    contracted before Gabow's algorithm runs.

    Parameters
    ----------
    g : Graph
        Each edge is an arc from its first end to its second, as ``Graph(arcs)`` gives them, or
        `read` and the converters with ``directed="keep"``. Two opposite arcs are not parallel.

    Raises
    ------
    ValueError
        For fewer than two vertices, a weight other than 1, a self-loop or parallel arcs.

    Examples
    --------
    >>> import faircut as fc
    >>> arcs = [("a", "b"), ("b", "a"), ("b", "c"), ("c", "a"), ("c", "b")]
    >>> fc.local.directed_min_cut(fc.Graph(arcs)).edges.tolist()
    [['a', 'b']]
    """
    if not isinstance(g, Graph):
        # Converting it here would drop the directions, or give an undirected graph arbitrary ones.
        raise TypeError(
            f"directed_min_cut takes a faircut.Graph of arcs, not {type(g).__name__}: "
            'convert it with directed="keep"'
        )
    with control(g, progress) as run:
        raw = core.directed_min_cut(g._core, run)
    return Cut._of(g, raw, {"function": "directed_min_cut"})
