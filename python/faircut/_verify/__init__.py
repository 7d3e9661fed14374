"""The checker. Each module here checks the results of some functions: see `claims.checks`."""

import importlib
import pkgutil

from faircut._graph import as_graph
from faircut._results import Result
from faircut._run import control
from faircut._types import GraphLike, Progress
from faircut._verify.claims import CHECKERS, Checking

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")


def verify(
    g: GraphLike,
    result: Result,
    *,
    samples: int | None = None,
    seed: int = 0,
    progress: Progress = None,
    threads: int | None = None,
) -> None:
    """Checks `result` against `g` and against the problem that it says it answers.

    The checks share only the graph and a maximum flow with the solvers. The manual's page on
    each problem says what is proved and what is sampled.

    Parameters
    ----------
    g : Graph
    result : any result of this package
    samples : int, optional
        Where a proof takes many maximum flows: run at most this many, chosen by `seed`. By default
        a small graph gets them all, and a large one gets as many as a few seconds allow.

    Raises
    ------
    VerificationError
        Saying what is wrong.

    Examples
    --------
    >>> import faircut as fc
    >>> g = fc.Graph([(0, 1, 3), (1, 2, 1)])
    >>> fc.verify(g, fc.min_st_cut(g, 0, 2))
    """
    g = as_graph(g)
    function = result.problem.get("function") if isinstance(result, Result) else None
    if function not in CHECKERS:
        raise TypeError(f"verify has no check for {function or type(result).__name__}")
    if samples is not None and samples < 0:
        raise ValueError(f"samples must be at least 0, not {samples}")
    with control(g, progress, threads, seed) as run:
        CHECKERS[function](Checking(g, run, samples, seed), result)
