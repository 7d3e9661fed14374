"""A cut tree as nested classes: a row for each k, and a bar for each k-connected class.

The numbers of rows and of bars in a row are bounded, so the picture does not grow with the tree.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from faircut._cut_tree import CutTree
from faircut._plot import style
from faircut._types import Array, Number

_MOST_ROWS = 20
_MOST_BARS = 200  # of single classes in a row: smaller ones share a grey bar
_POOLED = -1  # as a colour


@dataclass(frozen=True)
class _Row:
    """Bars, from left to right, and the bar of each vertex, or -1 for one that is alone."""

    left: Array
    width: Array
    colour: Array
    bar_of: Array
    coloured: int = 0  # bars so far that took a new colour
    summary: str = ""


def hierarchy(
    tree: CutTree, *, levels: Iterable[Number] | None = None, ax: Axes | None = None
) -> Figure:
    """Draws the classes of `tree.components(k)` for rising k, each on top of the one it came from.

    A bar is as wide as its class has vertices. Classes under 1/200 of the vertices share a grey
    bar, and a vertex that is alone has none.

    Parameters
    ----------
    tree : CutTree
    levels : iterable of numbers, optional
        The values of k. The default is the tree's weights, or at most 20 of them.
    ax : matplotlib.axes.Axes, optional

    Examples
    --------
    >>> import faircut as fc
    >>> import faircut.plot
    >>> tree = fc.gomory_hu_tree(fc.Graph([(0, 1, 3), (1, 2, 1), (2, 3, 2)]))
    >>> fc.plot.hierarchy(tree).savefig("tree.png")
    """
    if not isinstance(tree, CutTree):
        raise TypeError(f"expected a CutTree, not {type(tree).__name__}")
    ks = _levels(tree) if levels is None else sorted(set(levels))
    n = len(tree.vertices)
    figure, ax = style.canvas(ax)
    summaries, paths = [], []
    for height, row in enumerate(_rows(tree, ks)):
        colours = [style.GREY if c == _POOLED else style.COLOURS[c] for c in row.colour]
        # An outline keeps in sight a class that is narrower than a pixel.
        narrow = row.width * _MOST_BARS < n
        outline: dict[str, Any] = {
            "edgecolor": np.where(narrow, colours, "white"),
            "linewidth": 0.6 + 0.6 * narrow,
        }
        ax.barh(height, row.width, 1, row.left, color=colours, snap=False, **outline)
        summaries.append(row.summary)
        if n <= style.MOST_NAMED:
            paths.append(np.where(row.bar_of < 0, n, row.bar_of))

    ax.set_yticks(range(len(ks)), [style.number(k) for k in ks])
    notes = ax.secondary_yaxis("right")
    notes.set_ticks(range(len(ks)), summaries, size=8)
    notes.tick_params(length=0)
    if paths:
        names = [style.name(label) for label in tree.vertices[np.lexsort(paths[::-1])].tolist()]
        ax.set_xticks(np.arange(n) + 0.5, names, rotation=90, size=8)
    else:
        ax.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        ax.set_xlabel("vertices")
    ax.set(xlim=(-n / 100, max(n, 1)), ylim=(-0.5, max(len(ks), 1) - 0.5), ylabel="k")
    ax.set_title(f"The k-connected classes of {style.counted(n, 'vertex', 'vertices')}")
    for spine in (ax.spines["top"], ax.spines["right"], notes.spines["right"]):
        spine.set_visible(False)
    return figure


def _levels(tree: CutTree) -> list[Number]:
    """Weights where the tree has many edges, and weights spread evenly in their logarithm."""
    weights = np.sort(tree.weights[tree.weights > 0])
    distinct = np.unique(weights)
    if len(distinct) > _MOST_ROWS:
        finite = distinct[distinct < math.inf].astype(np.float64)
        common = weights[np.linspace(0, len(weights) - 1, _MOST_ROWS // 3).astype(int)]
        steps = np.geomspace(finite[0], finite[-1], _MOST_ROWS - len(np.unique(common)) + 1)
        spread = distinct[np.searchsorted(finite, steps[1:]).clip(max=len(finite) - 1)]
        distinct = np.union1d(common, spread)
    return [int(k) if tree.whole and k < math.inf else k for k in distinct.tolist()]


def _rows(tree: CutTree, ks: list[Number]) -> Iterator[_Row]:
    n = len(tree.vertices)
    row = _Row(np.array([0]), np.array([n]), np.array([0]), np.zeros(n, dtype=np.int64))
    for k in ks:
        part = tree._membership(k)
        row = _row_above(row, part[part >= 0])
        yield row


def _row_above(below: _Row, part: Array) -> _Row:
    n, sizes = len(part), np.bincount(part, minlength=1)
    single = sizes * _MOST_BARS >= n
    single[sizes.argmax()] = True
    members = np.flatnonzero(sizes[part] > 1)
    # A key names a class, or from n on the pool of small classes that stands on one bar.
    key = np.where(single[part[members]], part[members], n + below.bar_of[members])
    widths = np.bincount(key)
    base_of = np.zeros_like(widths)
    base_of[key] = below.bar_of[members]
    keys = np.flatnonzero(widths)
    keys = keys[np.lexsort((-widths[keys], keys >= n, base_of[keys]))]
    width, base = widths[keys], base_of[keys]

    before = np.cumsum(width) - width
    first = np.searchsorted(base, base)
    # The largest class on a bar keeps that bar's colour, and the others take theirs in turn.
    colour = np.where(keys >= n, _POOLED, below.colour[base])
    new = (keys < n) & ((first != np.arange(len(keys))) | (colour == _POOLED))
    colour[new] = 1 + (below.coloured + np.arange(new.sum())) % (len(style.COLOURS) - 1)
    number = np.zeros_like(widths)
    number[keys] = np.arange(len(keys))
    bar_of = np.full(n, -1)
    bar_of[members] = number[key]
    left = below.left[base] + before - before[first]
    return _Row(left, width, colour, bar_of, below.coloured + int(new.sum()), _summary(sizes))


def _summary(sizes: Array) -> str:
    count = np.count_nonzero(sizes > 1)
    if count < 2:
        return f"1 class of {sizes.max():,}" if count else "no class"
    return f"{count:,} classes, up to {sizes.max():,}"
