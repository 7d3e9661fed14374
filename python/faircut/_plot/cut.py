"""A cut on its graph."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from faircut._flow import Flow
from faircut._graph import Graph, as_graph
from faircut._plot import style
from faircut._plot.layout import layout
from faircut._results import Cut
from faircut._types import Array, GraphLike

_MOST_PLACED = 300  # vertices, by our own layout
_MOST_LINES = 100_000  # beyond which the edges that are not cut would only hide the vertices
_MOST_VECTORS = 5_000  # beyond which SVG and PDF hold pixels
_CUT_LENGTH = 2.5  # in edges: pulls the sides apart


def cut(
    g: GraphLike,
    result: Cut | Flow,
    *,
    positions: Mapping[Any, Any] | Array | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draws the two sides of a cut in two colours, and its edges in black.

    Parameters
    ----------
    g : Graph
    result : Cut or Flow
    positions : mapping from label to (x, y), or array of shape (n, 2), optional
        With them the whole graph is drawn. Without them, at most 300 vertices nearest the cut.
    ax : matplotlib.axes.Axes, optional

    Examples
    --------
    >>> import faircut as fc
    >>> import faircut.plot
    >>> g = fc.Graph([(0, 1, 3), (1, 2, 1), (2, 3, 2)])
    >>> fc.plot.cut(g, fc.min_cut(g)).savefig("cut.png")
    """
    g = as_graph(g)
    found = result.cut if isinstance(result, Flow) else result
    if not isinstance(found, Cut):
        raise TypeError(f"expected a Cut or a Flow, not {type(result).__name__}")
    inside = np.zeros(g.num_vertices, dtype=bool)
    inside[g._labels.indices(found.side)] = True
    crossing = inside[g._ends[:, 0]] != inside[g._ends[:, 1]]
    title = f"A cut of {style.number(found.value)}, "
    title += f"across {style.counted(crossing.sum(), 'edge', 'edges')}"

    if positions is None:
        shown = _nearest(g, inside, crossing)
        kept = shown[g._ends].all(axis=1)
        ends, crossing = (np.cumsum(shown) - 1)[g._ends[kept]], crossing[kept]
        points = layout(int(shown.sum()), ends, np.where(crossing, _CUT_LENGTH, 1))
        if not shown.all():
            title += f"\n{len(points)} vertices near it, with {crossing.sum():,} of its edges"
    else:
        shown, ends, points = np.ones_like(inside), g._ends, _points(g, positions)

    figure, ax = style.canvas(ax)
    _draw_edges(ax, points, ends, crossing)
    area = float(np.clip(600 / len(points) ** 0.6, 0.5, 120))
    for side, colour, text in ((~inside, style.BLUE, "the rest"), (inside, style.ORANGE, "side")):
        label = f"{text}: {style.counted(side.sum(), 'vertex', 'vertices')}"
        many = len(points) > _MOST_VECTORS
        x, y = points[side[shown]].T
        ax.scatter(x, y, area, colour, lw=0, label=label, rasterized=many)
    if len(points) <= style.MOST_NAMED:
        for vertex, point in zip(g.vertices[shown].tolist(), points, strict=True):
            text = style.name(vertex)
            ax.annotate(text, point, (0, 7), textcoords="offset points", ha="center", size=8)
    scale = (60 / area) ** 0.5
    ax.legend(
        loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False, markerscale=scale
    )
    ax.set_title(title)
    ax.margins(0.08)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()
    return figure


def _draw_edges(ax: Axes, points: Array, ends: Array, crossing: Array) -> None:
    for chosen, colour, widest in ((~crossing, style.GREY, 1.2), (crossing, "black", 2.2)):
        count = int(chosen.sum())
        if count > _MOST_LINES and chosen is not crossing:
            continue
        width = max(widest * min(1, (10 / max(count, 1)) ** 0.3), 0.4)
        lines = LineCollection(list(points[ends[chosen]]), colors=colour, lw=width, zorder=0)
        lines.set_rasterized(count > _MOST_VECTORS)
        ax.add_collection(lines)


def _points(g: Graph, positions: Mapping[Any, Any] | Array) -> Array:
    rows: Any = positions
    if isinstance(positions, Mapping):
        try:
            rows = [positions[label] for label in g.vertices.tolist()]
        except KeyError as error:
            raise ValueError(f"vertex {error.args[0]!r} has no position") from None
    points = np.asarray(rows, dtype=np.float64)
    if points.shape != (g.num_vertices, 2):
        raise ValueError(f"positions must have shape ({g.num_vertices}, 2), not {points.shape}")
    lost = ~np.isfinite(points).all(axis=1)
    if lost.any():  # Matplotlib would leave out the vertex and its edges without a word
        raise ValueError(f"vertex {g._labels.label(int(lost.argmax()))!r} has no finite position")
    return points


def _nearest(g: Graph, inside: Array, crossing: Array) -> Array:
    """Marks the ends of the cut's edges, or of some of them, and then their surroundings."""
    if g.num_vertices <= _MOST_PLACED:
        return np.ones_like(inside)
    rng = np.random.default_rng(0)
    shown = np.zeros_like(inside)
    shown[g._ends[rng.permutation(np.flatnonzero(crossing))[: _MOST_PLACED // 3]]] = True
    tails, heads = np.concatenate([g._ends[~crossing], g._ends[~crossing, ::-1]]).T
    order = np.argsort(tails)
    heads, starts = heads[order], np.searchsorted(tails[order], np.arange(len(inside) + 1))
    # The smaller side goes first, and leaves to the other what it does not use of its half.
    smaller = inside if 2 * inside.sum() <= len(inside) else ~inside
    for side in (smaller, ~smaller):
        if not shown[side].any():
            shown[side.argmax()] = True
        layer = np.flatnonzero(shown & side)
        room = _MOST_PLACED // 2 - len(layer) if side is smaller else _MOST_PLACED - shown.sum()
        while room > 0 and len(layer):
            near = np.unique(np.concatenate([heads[starts[v] : starts[v + 1]] for v in layer]))
            layer = rng.permutation(near[~shown[near]])[:room]
            shown[layer] = True
            room -= len(layer)
    return shown
