"""The options that all long calls share, and the checks of common arguments."""

import operator
import os
import sys
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from numbers import Real

from faircut._core.call import Control
from faircut._graph import Graph
from faircut._types import Progress

_MAX_THREADS = 1024


@contextmanager
def control(
    g: Graph, progress: Progress = None, threads: int | None = None, seed: int = 0
) -> Iterator[Control]:
    """Surrounds a long call into the extension, whose errors then speak in the labels of `g`."""
    if threads is not None and operator.index(threads) < 1:
        raise ValueError(f"threads must be at least 1, not {threads}")
    if not 0 <= operator.index(seed) < 2**64:
        raise ValueError(f"seed must be between 0 and 2**64 - 1, not {seed}")
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be a bool or a callable, not {progress!r}")
    line = _ProgressLine()
    report = progress if callable(progress) else line.show if progress else None
    try:
        with g._labels.in_errors():
            yield Control(seed, min(threads or usable_cores(), _MAX_THREADS), report)
    finally:
        line.close()


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"unknown {name} {value!r}: choose from {', '.join(map(repr, choices))}")


def real_number(name: str, value: object) -> float:
    """As the float that the extension gets, so that a result's `problem` holds the same number."""
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def check_eps(eps: float, *, zero_allowed: bool) -> None:
    if not (0 < real_number("eps", eps) <= 1 or (zero_allowed and eps == 0)):
        lowest = "at least 0" if zero_allowed else "above 0"
        raise ValueError(f"eps must be {lowest} and at most 1, not {eps!r}")


class _ProgressLine:
    """One line on standard error, rewritten in place."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._shown_at: float | None = None

    def show(self, done: int, total: int) -> None:
        now = time.monotonic() - self._start
        if done < total and self._shown_at is not None and now < self._shown_at + 0.2:
            return
        self._shown_at = now
        share = done / total if total else 1
        sys.stderr.write(f"\r{share:4.0%}  {done:,} of {total:,}  {now:.1f} s")
        sys.stderr.flush()

    def close(self) -> None:
        if self._shown_at is not None:
            sys.stderr.write("\n")
