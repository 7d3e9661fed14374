"""Cuts that part each terminal from all the others."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from faircut._core import fair
from faircut._core import min_cut as core
from faircut._graph import Graph, as_graph
from faircut._labels import Labels, label_array, plain
from faircut._methods import Method, choose
from faircut._results import Cut, Partition, Result
from faircut._run import check_choice, control
from faircut._stored import FrozenMapping
from faircut._types import Array, GraphLike, Indices, Label, LabelOrLabels, Progress

Terminals: TypeAlias = Iterable[Label] | Mapping[Any, LabelOrLabels]

_METHODS = {
    "auto": Method(core.isolating_cuts),
    "exact": Method(core.isolating_cuts),
    "fair": Method(
        fair.isolating_cuts, {"fair_method": ("residual", "almost-fair")}, approximate=True
    ),
}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class IsolatingCuts(Result, Mapping[Any, Cut]):
    """A read-only mapping from each terminal, or group name, to its `Cut`. The sides are disjoint.

    Attributes
    ----------
    names : array
        The keys, in the order given.
    cut_values : array
        The value of each one's cut.
    whole : bool
        Whether the weights are whole. Beside an inf, `cut_values` holds floats even then.
    sides, side_starts : array
        The side of cut i is `sides[side_starts[i]:side_starts[i + 1]]`.
    edges, edge_ids, edge_starts : array
        Likewise its edges.
    stats, problem : mapping
    """

    names: Array
    cut_values: Array
    whole: bool
    sides: Array
    side_starts: Array
    edges: Array
    edge_ids: Array
    edge_starts: Array

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __getitem__(self, name: Any) -> Cut:
        i = int(self._names.find(label_array([name]))[0])
        if i < 0:
            raise KeyError(name)
        value = plain(self.cut_values[i])
        crossing = slice(*self.edge_starts[i : i + 2])
        return Cut(
            value=int(value) if self.whole and value != np.inf else value,
            side=self.sides[slice(*self.side_starts[i : i + 2])],
            edges=self.edges[crossing],
            edge_ids=self.edge_ids[crossing],
            stats=self.stats,
            problem={**self.problem, "function": "IsolatingCuts.item", "place": i},
        )

    def __iter__(self) -> Iterator[Any]:
        names: list[Any] = self.names.tolist()
        return iter(names)

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def _names(self) -> Labels:
        return Labels(self.names)

    def __repr__(self) -> str:
        return f"IsolatingCuts({len(self):,} cuts)"


class Groups(NamedTuple):
    """Terminals as the extension takes them."""

    members: Indices
    group: Indices
    size: int


def terminal_groups(g: Graph, terminals: Terminals) -> tuple[Groups, Any]:
    """Both as vertex numbers, and as the argument of a result's `problem`."""
    if not isinstance(terminals, Mapping):
        labels = label_array(terminals)
        if labels.dtype == object and any(isinstance(x, (list, set, np.ndarray)) for x in labels):
            raise TypeError("groups of terminals need names: pass dict(enumerate(groups))")
        members = g._labels.indices(labels, "terminal")
        numbers = np.arange(len(members), dtype=np.int32)
        return Groups(members, numbers, len(members)), g._labels.take(members)
    groups = {name: g._labels.group(labels, "terminal") for name, labels in terminals.items()}
    for name, members in groups.items():
        if members.size == 0:
            raise ValueError(f"group {name!r} holds no vertex")
    members = np.concatenate([np.empty(0, dtype=np.int32), *groups.values()])
    numbers = np.repeat(np.arange(len(groups), dtype=np.int32), [len(x) for x in groups.values()])
    named = FrozenMapping({name: g._labels.take(group) for name, group in groups.items()})
    return Groups(members, numbers, len(groups)), named


def isolating_cuts(
    g: GraphLike,
    terminals: Terminals,
    *,
    eps: float = 0,
    method: str = "auto",
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
    **options: Any,
) -> IsolatingCuts:
    """For each of k terminals, the minimum cut between it and all the others, by ⌈lg k⌉ + 1 flows.

    Parameters
    ----------
    g : Graph
    terminals : sequence of labels, or mapping from a name to a group of labels
    eps : float
        Allows cuts within 1 + eps of the least. Only "fair" makes use of it, and needs it.
    method : str
        "auto" and "exact" give each cut's smallest side. "fair" runs on fair cuts, by
        `fair_method="residual"` or "almost-fair".
    **options
        The method's own, which its page of the manual lists.

    Raises
    ------
    ValueError
        For fewer than two terminals, an empty group, or a terminal that is given twice.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([("a", "x", 5), ("x", "b", 1), ("x", "c", 2)])
    >>> cuts = fc.isolating_cuts(g, ["a", "b", "c"])
    >>> cuts["a"].value, cuts["a"].side.tolist()
    (3, ['a', 'x'])
    >>> fc.isolating_cuts(g, {"left": ["a"], "right": ["b", "c"]})["right"].value
    3
    """
    g = as_graph(g)
    solve, arguments = choose(_METHODS, method, eps, options)
    groups, named = terminal_groups(g, terminals)
    with control(g, progress, threads, seed) as run:
        raw = solve(g._core, *groups, *arguments, run)
    return IsolatingCuts(
        names=label_array(named),
        cut_values=raw["values"],
        whole=not g._core.floating,
        sides=g._labels.take(raw["sides"]),
        side_starts=raw["side_starts"],
        edges=g._labels.take(g._ends[raw["edge_ids"]]),
        edge_ids=raw["edge_ids"],
        edge_starts=raw["edge_starts"],
        stats=raw["stats"],
        problem={"function": "isolating_cuts", "terminals": named, "eps": eps},
    )


def multiway_cut(
    g: GraphLike,
    terminals: Terminals,
    *,
    method: str = "auto",
    progress: Progress = None,
    threads: int | None = None,
) -> Partition:
    """Parts k terminals from one another, by edges that weigh at most 2 - 2/k times the least.

    `terminals` are as in `isolating_cuts`. Part i holds the i-th terminal or group.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([("a", "x", 5), ("x", "b", 1), ("x", "c", 2)])
    >>> cut = fc.multiway_cut(g, ["a", "b", "c"])
    >>> cut.value, [part.tolist() for part in cut.parts]
    (3, [['a', 'x'], ['b'], ['c']])
    """
    g = as_graph(g)
    check_choice("method", method, ["auto"])
    groups, named = terminal_groups(g, terminals)
    with control(g, progress, threads) as run:
        raw = core.multiway_cut(g._core, *groups, run)
    return Partition._of(g, raw, {"function": "multiway_cut", "terminals": named})
