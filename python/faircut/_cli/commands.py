"""The commands that solve a problem on a graph."""

import argparse
import inspect
import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

import faircut as fc
from faircut._cli.inputs import Names, read_clusters, read_graph
from faircut._cli.output import note
from faircut._cli.summary import Answer, summarize
from faircut._results import Result
from faircut._types import Label

_THRESHOLDS = {"log10": math.log10, "log2": math.log2, "sqrt": math.sqrt}


def answer(args: argparse.Namespace) -> Answer:
    job = _Job(args)
    result: Result = getattr(job, args.command)()
    found = summarize(result, job.g)
    if args.verify:
        fc.verify(job.g, result, threads=args.threads, progress=job.progress)
        found.facts["verified"] = True
        found.lines.append("verified")
    return found


class _Job:
    """Each public method is a command."""

    def __init__(self, args: argparse.Namespace) -> None:
        self._args = args
        self._file = read_graph(args, args.file)
        self.g = self._file.graph
        self.progress = sys.stderr.isatty() and not args.quiet
        self._names = Names(args, self.g._labels)

    def tree(self) -> Result:
        return self._call(fc.gomory_hu_tree, self._terminals())

    def mincut(self) -> Result:
        return self._call(fc.min_cut, self._terminals())

    def flow(self) -> Result:
        return self._call(fc.max_flow, self._needed("source"), self._needed("sink"))

    def fair(self) -> Result:
        return self._call(fc.fair_cut, self._needed("source"), self._needed("sink"))

    def isolate(self) -> Result:
        function = fc.multiway_cut if self._args.multiway else fc.isolating_cuts
        if not self._args.group:
            return self._call(function, self._needed("terminals"))
        groups: dict[Label, list[Label]] = {
            label: [label] for label in self._names.labels(self._args.terminals or [])
        }
        for text in self._args.group:
            name, _, members = text.partition("=")
            if not members or name in groups:
                raise ValueError(f"--group takes NAME=V,V with a name of its own, not {text!r}")
            groups[name] = self._names.labels([members])
        return self._call(function, groups)

    def expanders(self) -> Result:
        return self._call(fc.expander_decomposition, self._args.phi)

    def steiner(self) -> Result:
        quick = {"local_search": False} if self._args.no_local_search else {}
        return self._call(fc.steiner_tree, self._needed("terminals"), **quick)

    def clusters(self) -> Result:
        clusters: Any = np.zeros(self.g.num_vertices, dtype=np.int64)
        if self._args.clusters is not None:
            clusters = read_clusters(self._args, self._args.clusters, self.g)
        threshold = _THRESHOLDS.get(self._args.threshold, self._args.threshold)
        return self._call(fc.well_connected, clusters, threshold)

    def _call(self, function: Callable[..., Result], *arguments: Any, **options: Any) -> Result:
        taken = inspect.signature(function).parameters
        for name in ("method", "eps", "fair_method", "threads", "seed"):
            value = vars(self._args)[name]
            if value is not None and (
                name in taken or (name == "fair_method" and "options" in taken)
            ):
                options[name] = value
            elif value is not None and name != "seed" and value != "auto":
                raise ValueError(f"{function.__name__} takes no --{name.replace('_', '-')}")
        return function(self.g, *arguments, progress=self.progress, **options)

    def _terminals(self) -> Any:
        return None if self._asks_for_all("terminals") else self._given("terminals")

    def _needed(self, role: str) -> Any:
        given = self.g.vertices if self._asks_for_all(role) else self._given(role)
        if given is None:
            raise ValueError(f"the file names no {role}: give --{role}")
        return given

    def _asks_for_all(self, role: str) -> bool:
        return (
            role == "terminals" and self._args.terminals == ["all"] and not self._names.has("all")
        )

    def _given(self, role: str) -> Any:
        if vars(self._args)[role] is not None:
            return self._names.labels(vars(self._args)[role])
        own = getattr(self._file, role)
        if own.size == 0:
            return None
        if self._args.command in ("tree", "mincut"):
            note(self._args, f"only the file's {own.size:,} terminals count; see --terminals all")
        return np.unique(own)
