"""Each cluster's minimum cut against its size."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from faircut._graph import Graph, as_graph
from faircut._labels import Labels
from faircut._min_cut import min_cut
from faircut._plot import style
from faircut._results import Partition
from faircut._threshold import threshold_array
from faircut._types import Array, GraphLike, Indices, Number
from faircut._well_connected import _cluster_numbers

_WIDEST_LINEAR = 50  # the ratio of the largest cut to the least, on an axis that is not logarithmic
_CURVE_POINTS = 200


def clusters(
    g: GraphLike,
    clusters: Partition | Iterable[Any] | Mapping[Any, Any],
    threshold: Number | Callable[[int], Number] | None = None,
    *,
    ax: Axes | None = None,
) -> Figure:
    """Draws how well connected each cluster is: the minimum cut of its own edges, by its size.

    Equal clusters share a larger dot. A cluster of one vertex is only counted.

    Parameters
    ----------
    g : Graph
    clusters : Partition, or as in `well_connected`
    threshold : number, or function of a cluster's size, optional
        Drawn as a line, and the clusters that do not exceed it in red. A result of
        `well_connected` brings its own.
    ax : matplotlib.axes.Axes, optional

    Examples
    --------
    >>> import faircut as fc
    >>> import faircut.plot
    >>> g = fc.Graph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)])
    >>> fc.plot.clusters(g, [0, 0, 0, 1, 1], 1).savefig("clusters.png")
    """
    g = as_graph(g)
    if isinstance(clusters, Partition):
        if not np.array_equal(clusters.vertices, g.vertices):
            raise ValueError("the partition's vertices are not the graph's")
        if threshold is None:
            threshold = clusters.problem.get("threshold")
        clusters = clusters.membership
    numbers = _cluster_numbers(g, clusters)
    sizes = np.bincount(numbers + 1)[1:]
    cuts = _min_cuts(g, numbers, sizes)
    title = style.counted(len(cuts), "cluster", "clusters")
    if alone := np.count_nonzero(sizes == 1):
        title += f", and {style.counted(alone, 'vertex', 'vertices')} alone"
    sizes = sizes[sizes > 1]
    groups = {"": (np.ones(len(cuts), dtype=bool), style.BLUE)}
    if threshold is not None and len(cuts):
        passes = cuts > _thresholds(threshold, sizes)
        groups = {"above it": (passes, style.BLUE), "not above it": (~passes, style.RED)}

    figure, ax = style.canvas(ax)
    if len(groups) > 1:
        steps = np.unique(np.geomspace(2, sizes.max(), _CURVE_POINTS).round().astype(int))
        ax.plot(steps, _thresholds(threshold, steps), "k--", lw=1, label="threshold")
    finite = cuts[cuts < math.inf]
    for text, (chosen, colour) in groups.items():
        _draw_dots(ax, sizes[chosen], cuts[chosen], colour, f"{text}: {chosen.sum():,}")
    if len(groups) > 1:
        for handle in ax.legend(loc="best").legend_handles[1:]:
            handle.set(sizes=[30])  # type: ignore[union-attr]
    _set_scales(ax, int(sizes.max(initial=2)), finite[finite > 0])
    ax.set(title=title, xlabel="vertices in the cluster", ylabel="its minimum cut")
    return figure


def _min_cuts(g: Graph, numbers: Indices, sizes: Array) -> Array:
    """Of each cluster of two vertices or more. The edges are sorted once for all of them."""
    local = np.empty_like(numbers)
    grouped = np.argsort(numbers, kind="stable")
    local[grouped] = np.arange(len(numbers)) - np.searchsorted(numbers[grouped], numbers[grouped])
    owner, other = numbers[g._ends].T
    inner = np.flatnonzero(owner == other)
    inner = inner[np.argsort(owner[inner], kind="stable")]
    starts = np.searchsorted(owner[inner], np.arange(len(sizes) + 1))
    cuts = []
    for c in np.flatnonzero(sizes > 1):
        own = inner[starts[c] : starts[c + 1]]
        part = Graph._of(Labels(range(sizes[c])), local[g._ends[own]], g._weights_of(own))
        cuts.append(min_cut(part).value)
    return np.array(cuts)


def _thresholds(threshold: Any, sizes: Array) -> Array:
    if isinstance(threshold, np.ndarray):  # a result's table, by size
        return np.take(threshold, sizes)
    return threshold_array(
        threshold(s) if callable(threshold) else threshold for s in sizes.tolist()
    )


def _draw_dots(ax: Axes, sizes: Array, cuts: Array, colour: str, label: str) -> None:
    dots, counts = np.unique(np.column_stack([sizes, cuts]), axis=0, return_counts=True)
    areas, finite = 16 * (1 + np.log2(counts)), dots[:, 1] < math.inf
    x, y = dots[finite].T
    ax.scatter(x, y, areas[finite], colour, alpha=0.7, lw=0, label=label, clip_on=False)
    for size in dots[~finite, 0]:
        ax.text(
            size, 1, "∞", color=colour, ha="center", va="top", transform=ax.get_xaxis_transform()
        )


def _set_scales(ax: Axes, largest: int, positive: Array) -> None:
    ax.set_xscale("log")
    ax.set_xlim(1.5, 1.5 * largest)
    ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if largest < 2000 else (1,)))
    if len(positive) and positive.max() / _WIDEST_LINEAR > positive.min():
        ax.set_yscale("symlog", linthresh=10 ** math.floor(math.log10(positive.min())))
    else:
        ax.yaxis.set_major_locator(MaxNLocator(integer=bool((positive % 1 == 0).all())))
    ax.set_ylim(bottom=0)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: style.number(value)))
        axis.set_minor_formatter(NullFormatter())
    ax.spines[["top", "right"]].set_visible(False)
