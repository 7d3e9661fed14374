"""Exact maximum flows and minimum cuts between a source and a sink."""

from dataclasses import dataclass
from typing import Any

from faircut._core import flow as core
from faircut._graph import Graph, as_graph
from faircut._results import Cut, Result
from faircut._run import check_choice, control
from faircut._types import Array, GraphLike, Indices, LabelOrLabels, Number, Progress


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Flow(Result):
    """A maximum flow, and the cut that proves it.

    Attributes
    ----------
    value : int or float
    flow : array
        One number for each edge of the graph, positive from its first end to its second.
    cut : Cut
        The minimum cut with the smallest source side.
    stats, problem : mapping
    """

    value: Number
    flow: Array
    cut: Cut

    def __repr__(self) -> str:
        return f"Flow(value={self.value!r}, {len(self.flow):,} edges)"


def source_and_sink(
    g: Graph, source: LabelOrLabels, sink: LabelOrLabels
) -> tuple[Indices, Indices, dict[str, Any]]:
    """Both as vertex numbers, and as the arguments of a result's `problem`."""
    sources, sinks = g._labels.group(source, "source"), g._labels.group(sink, "sink")
    return sources, sinks, {"source": g._labels.take(sources), "sink": g._labels.take(sinks)}


def min_st_cut(
    g: GraphLike,
    source: LabelOrLabels,
    sink: LabelOrLabels,
    *,
    method: str = "auto",
    progress: Progress = None,
    threads: int | None = None,
) -> Cut:
    """The minimum cut between `source` and `sink` that has the smallest source side.

    Parameters
    ----------
    g : Graph
    source, sink : label, or list, set or array of labels
        A tuple is one label.

    Examples
    --------
    >>> import faircut as fc
    >>> cut = fc.min_st_cut(fc.Graph([(0, 1, 3), (1, 2, 1), (2, 3, 2)]), 0, 3)
    >>> cut.value, cut.side.tolist()
    (1, [0, 1])
    """
    g = as_graph(g)
    check_choice("method", method, ["auto"])
    sources, sinks, arguments = source_and_sink(g, source, sink)
    with control(g, progress, threads) as run:
        raw = core.min_st_cut(g._core, sources, sinks, run)
    return Cut._of(g, raw, {"function": "min_st_cut", **arguments})


def max_flow(
    g: GraphLike,
    source: LabelOrLabels,
    sink: LabelOrLabels,
    *,
    method: str = "auto",
    progress: Progress = None,
    threads: int | None = None,
) -> Flow:
    """A maximum flow from `source` to `sink`, which are as in `min_st_cut`.

    Raises
    ------
    ValueError
        If infinite edges join the two.

    Examples
    --------
    >>> import faircut as fc
    >>> fc.max_flow(fc.Graph([(0, 1, 3), (2, 1, 1)]), 0, 2).flow.tolist()
    [1, -1]
    """
    g = as_graph(g)
    check_choice("method", method, ["auto"])
    sources, sinks, arguments = source_and_sink(g, source, sink)
    with control(g, progress, threads) as run:
        flow, raw = core.max_flow(g._core, sources, sinks, run)
    cut = Cut._of(g, raw, {"function": "min_st_cut", **arguments})
    problem = {"function": "max_flow", **arguments}
    return Flow(value=cut.value, flow=flow, cut=cut, stats=cut.stats, problem=problem)
