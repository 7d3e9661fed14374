"""Fair cuts between a source and a sink."""

from dataclasses import dataclass

from faircut._core import fair as core
from faircut._flow import source_and_sink
from faircut._graph import as_graph
from faircut._results import Cut
from faircut._run import check_choice, check_eps, control
from faircut._types import Array, GraphLike, LabelOrLabels, Progress


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FairCut(Cut):
    """A `Cut`, and a flow that nearly fills every one of its edges.

    Attributes
    ----------
    flow : array of float
        The witness: a feasible source-sink flow, to a relative 1e-9. One number for each edge of
        the graph, positive from its first end to its second.
    fairness : float
        The largest capacity / flow over the cut's edges of positive weight, or 1 if there is none.
        It is what this witness proves, and the cut may be fairer.
    """

    flow: Array
    fairness: float

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, fairness={self.fairness:.4g})"


def fair_cut(
    g: GraphLike,
    source: LabelOrLabels,
    sink: LabelOrLabels,
    *,
    eps: float = 0.1,
    method: str = "auto",
    progress: Progress = None,
    threads: int | None = None,
) -> FairCut:
    """A cut between `source` and `sink` of which one flow fills every edge to 1 / (1 + eps).

    Parameters
    ----------
    g : Graph
    source, sink : label, or list, set or array of labels
        A tuple is one label.
    eps : float
        Above 0 and at most 1.
    method : {"auto", "residual", "almost-fair"}
        "residual" is Li and Li's algorithm, and is what "auto" runs. "almost-fair" is that of Li,
        Nanongkai, Panigrahi and Saranurak. Neither is randomized.

    Raises
    ------
    ValueError
        If infinite edges join the two.

    Examples
    --------
    >>> import faircut as fc
    >>> cut = fc.fair_cut(fc.Graph([(0, 1, 3), (1, 2, 1), (2, 3, 2)]), 0, 3, eps=0.1)
    >>> cut.value, cut.side.tolist(), cut.fairness <= 1.1
    (1, [0, 1], True)
    """
    g = as_graph(g)
    check_choice("method", method, ["auto", "residual", "almost-fair"])
    check_eps(eps, zero_allowed=False)
    sources, sinks, arguments = source_and_sink(g, source, sink)
    name = "residual" if method == "auto" else method
    with control(g, progress, threads) as run:
        raw, flow, fairness = core.fair_cut(g._core, sources, sinks, eps, name, 0, run)
    problem = {"function": "fair_cut", **arguments, "eps": float(eps)}
    return FairCut._of(g, raw, problem, flow=flow, fairness=fairness)
