"""What the pictures share."""

import math
from typing import Any

from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from faircut._labels import plain

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, RED, GREY = "#0072b2", "#e69f00", "#d55e00", "#c4c4c4"
COLOURS = (BLUE, ORANGE, "#009e73", "#cc79a7", "#56b4e9", RED, "#f0e442")
MOST_NAMED = 60  # vertices whose names fit in a picture
_LONGEST_NAME = 20


def canvas(ax: Axes | None) -> tuple[Figure, Axes]:
    if ax is None:
        return pyplot.subplots(figsize=(8, 5), layout="constrained")
    if not isinstance(ax, Axes):
        raise TypeError(f"ax must be one Matplotlib Axes, not {type(ax).__name__}")
    return ax.figure.figure, ax


def number(value: Any) -> str:
    value = plain(value)
    if value == math.inf:
        return "∞"
    return f"{value:,}" if isinstance(value, int) else f"{value:,.6g}"


def counted(count: Any, one: str, many: str) -> str:
    return f"{count:,} {one if count == 1 else many}"


def name(label: Any) -> str:
    """Short, and safe from being read as mathematics."""
    text = "".join(c if c.isprintable() else " " for c in str(label))
    text = text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…"
    return text.replace("$", r"\$")
