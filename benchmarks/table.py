"""Markdown tables, printed row by row."""

import math
from dataclasses import dataclass
from statistics import geometric_mean

from benchmarks.measure import Timing


@dataclass(frozen=True)
class Ratio:
    value: float
    at_least: bool = False  # a peer was stopped


def ratio(above, below):
    """Of two `Timing`s or numbers; None if either is."""
    if above is None or below is None:
        return None
    top, bottom = (x.seconds if isinstance(x, Timing) else x for x in (above, below))
    return Ratio(top / bottom, isinstance(above, Timing) and above.stopped)


def fastest(*timings):
    """The best of the peers that ran, or None."""
    return min((t for t in timings if t is not None), key=lambda t: t.seconds, default=None)


class Table:
    """`with Table(title, *columns) as table`. Ends with the geometric mean of each `Ratio` column.

    A cell is text, a number, a `Timing`, a `Ratio`, or None for what did not run. A table without
    rows prints nothing.
    """

    def __init__(self, title, *columns):
        self._title, self._columns, self._rows = title, columns, []

    def row(self, *cells):
        if len(cells) != len(self._columns):
            raise ValueError(f"{len(cells)} cells for {len(self._columns)} columns")
        if not self._rows:
            print(f"\n### {self._title}\n")
            _print(self._columns)
            _print(["---"] + ["--:"] * (len(cells) - 1))
        self._rows.append(cells)
        _print(cells)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        means = [_mean(column) for column in zip(*self._rows, strict=True)]
        if len(self._rows) > 1 and any(means):
            _print(["**geometric mean**", *means[1:]])


def _mean(cells):
    ratios = [cell for cell in cells if isinstance(cell, Ratio) and cell.value > 0]
    if not ratios:
        return ""
    return Ratio(geometric_mean(r.value for r in ratios), any(r.at_least for r in ratios))


def _print(cells):
    print("|", " | ".join(map(_text, cells)), "|", flush=True)


def _text(cell):
    match cell:
        case None:
            return "–"
        case Timing(seconds, _, stopped):
            shown = f"{_text(seconds * 1000.0)} ms" if seconds < 1 else f"{_text(1.0 * seconds)} s"
            return "> " * stopped + shown
        case Ratio(value, at_least):
            return "> " * at_least + _text(float(value))
        case float() if 100 <= abs(cell) < math.inf:
            return f"{cell:,.0f}"
        case float():
            return f"{cell:.3g}"
        case int():
            return f"{cell:,}"
    return str(cell)
