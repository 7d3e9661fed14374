"""Runs faircut beside its peers, compares the answers and prints Markdown tables."""

import argparse
import importlib
import math
import pkgutil
import sys
from pathlib import Path

from benchmarks import suites
from benchmarks.bench import KINDS, Bench


def words(text):
    return text.split(",")


def parse(arguments):
    names = sorted(module.name for module in pkgutil.iter_modules(suites.__path__))
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("suites", nargs="+", metavar="SUITE", choices=names, help=", ".join(names))
    add("--graphs", type=Path, metavar="FOLDER", help="graph files, in any format of faircut.read")
    add("--baseline", type=Path, metavar="PATH", help="a cut-tree program: see peers.baseline_tree")
    add("--plot", type=Path, metavar="FILE", help="for the picture of tree_growth")
    add("--kinds", type=words, default=KINDS, metavar="A,B", help=f"of {', '.join(KINDS)}")
    add("--only", type=words, default=(), metavar="A,B", help="graphs by name; * matches any text")
    add("--skip", type=words, default=(), metavar="A,B", help="graphs, or peers, to leave out")
    add("--sizes", type=lambda text: [int(n) for n in words(text)], metavar="N,N",
        help="vertices of the families, in place of each suite's own sizes")  # fmt: skip
    add("--seed", type=int, default=1)
    add("--repeats", type=int, default=3, help="a time is the best of this many (default 3)")
    add("--once-after", type=float, default=math.inf, metavar="SECONDS",
        help="do not repeat a run that took this long")  # fmt: skip
    add("--limit", type=float, default=120, metavar="SECONDS",
        help="a peer is stopped here, and counts as this (default 120)")  # fmt: skip
    options = parser.parse_args(arguments)
    if options.graphs and not options.graphs.is_dir():
        parser.error(f"{options.graphs} is not a folder")
    if options.baseline and not options.baseline.is_file():
        parser.error(f"{options.baseline} is not a file")
    if not set(options.kinds) <= set(KINDS):
        parser.error(f"the kinds are {', '.join(KINDS)}")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    return vars(options)


def main(arguments=None):
    options = parse(arguments)
    names = options.pop("suites")
    bench = Bench(**options)
    for name in names:
        importlib.import_module(f"{suites.__name__}.{name}").run(bench)
    for fault in bench.faults:
        print(f"WRONG: {fault}", file=sys.stderr)
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
