"""The commands and their flags."""

import argparse
import os
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import faircut
from faircut import _paths
from faircut._io import read, write
from faircut._types import Number


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def _printing(text: Callable[[], object]) -> type[argparse.Action]:
    class Print(argparse.Action):
        def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
            print(text())
            parser.exit()

    return Print


def number(text: str) -> Number:
    try:
        return int(text)
    except ValueError:
        return float(text)


def threshold(text: str) -> Number | str:
    return text if text in ("log10", "log2", "sqrt") else number(text)


def _column(text: str) -> str | int:
    return int(text) if text.isascii() and text.isdigit() else text


def _vertices(help: str) -> dict[str, Any]:
    return {"nargs": "+", "action": "extend", "metavar": "V", "help": help}


_FLAGS: dict[str, dict[str, Any]] = {
    "source": _vertices("one vertex or several; by default the file's"),
    "sink": _vertices("likewise"),
    "terminals": _vertices("the vertices that matter, or 'all'; by default the file's"),
    "group": {
        "action": "append",
        "metavar": "NAME=V,V",
        "help": "vertices that count as one terminal; once for each group",
    },
    "multiway": {
        "action": "store_true",
        "help": "one cut that parts all terminals from each other",
    },
    "eps": {"type": float, "help": "the answer is within a factor 1 + EPS"},
    "phi": {"type": float, "required": True, "help": "the least conductance of a part"},
    "fair-method": {"metavar": "NAME", "help": "with --method fair: residual or almost-fair"},
    "no-local-search": {"action": "store_true", "help": "stop at Mehlhorn's tree"},
    "clusters": {
        "metavar": "FILE",
        "help": "rows 'vertex cluster', or a cluster for each vertex in order; by default the "
        "whole graph is one cluster",
    },
    "threshold": {
        "type": threshold,
        "default": "log10",
        "help": "a number, or log10 (the default), log2 or sqrt of a part's size",
    },
    "plot": {"metavar": "FILE", "help": "a picture, such as cut.png or cut.svg; needs Matplotlib"},
    "pairs": {"metavar": "FILE", "help": "the value for each row 'u v', as CSV"},
    "components": {"type": number, "metavar": "K", "help": "the classes that are K-connected"},
    "min-cut": {"action": "store_true", "help": "the least of all cuts"},
    "graph": {"metavar": "FILE", "help": "the tree's graph, for the edges of a cut"},
}

# Each command's summary, its own flags, and its methods beside "auto".
_COMMANDS = {
    "tree": (
        "all-pairs minimum cuts, as a Gomory-Hu tree",
        "terminals eps fair-method plot",
        "sink-set, isolating, guide-trees, fair",
    ),
    "mincut": (
        "the weakest cut of the graph, or between terminals",
        "terminals eps fair-method plot",
        "contraction, isolating, deterministic, local-flow, fair",
    ),
    "flow": ("a maximum flow and its minimum cut", "source sink plot", ""),
    "fair": ("a fair cut and its witness flow", "source sink eps plot", "almost-fair, residual"),
    "isolate": (
        "for each terminal, the least cut that parts it from the others",
        "terminals group multiway eps fair-method",
        "exact, fair",
    ),
    "expanders": ("an expander decomposition", "phi fair-method plot", "unit-flow, fair"),
    "steiner": ("a short tree that joins the terminals", "terminals no-local-search", ""),
    "clusters": ("split clusters until each is well connected", "clusters threshold plot", ""),
    "query": (
        "answers from a tree that 'tree -o' saved",
        "source sink pairs components min-cut graph plot",
        None,
    ),
}
_VERTEX_HELP = (
    "Vertices are named as in the file: 'a b c', 'a,b,c', or @FILE with one on each line."
)


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """Flags that a command lacks are None."""
    parser = _Parser(
        prog="faircut", description="Minimum cuts in undirected graphs.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"faircut {faircut.__version__}")
    for flag, text, help in (
        ("--includedir", _paths.include_dir, "print the folder of the C++ headers"),
        ("--cmakedir", _paths.cmake_dir, "print the folder of the CMake package"),
    ):
        parser.add_argument(flag, action=_printing(text), nargs=0, help=help)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, (summary, flags, methods) in _COMMANDS.items():
        epilog = _VERTEX_HELP if "source" in flags or "terminals" in flags else None
        command = commands.add_parser(
            name,
            help=summary,
            description=summary,
            usage="%(prog)s FILE [options]",
            prog=f"faircut {name}",
            epilog=epilog,
            allow_abbrev=False,
        )
        what = "the saved tree" if methods is None else "the graph"
        command.add_argument("file", nargs="?", metavar="FILE", help=f"{what}; - is standard input")
        for flag in flags.split():
            command.add_argument(f"--{flag}", **_FLAGS[flag])
        if methods is not None:
            _add_run_flags(command, methods)
        _add_input_flags(command)
        _add_output_flags(command)
    args = parser.parse_args(argv)
    for flag in _FLAGS:
        vars(args).setdefault(flag.replace("-", "_"), None)
    if args.file is None:
        args.file = _swallowed_file(args)
    return args


def _add_run_flags(command: argparse.ArgumentParser, methods: str) -> None:
    add = command.add_argument
    add("--method", metavar="NAME", help=", ".join(filter(None, ["auto (the default)", methods])))
    add("--seed", type=int, help="for the methods that are randomized (default: 0)")
    add("--threads", type=int, help="default: all cores")
    add("--verify", action="store_true", help="check the result; exit status 1 if it is wrong")


def _add_input_flags(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("reading the graph").add_argument
    add("--format", metavar="NAME", help=f"{', '.join(read.FORMATS)}; by default the content's")
    add("--directed", choices=["sum", "max", "min", "keep"], help="what becomes of arcs")
    add(
        "--weight",
        type=lambda text: None if text.lower() == "none" else _column(text),
        default=...,
        metavar="COLUMN",
        help="a name, a number from 0, or none",
    )
    add(
        "--columns",
        type=lambda text: tuple(map(_column, text.split(","))),
        metavar="U,V",
        help="the columns of the two ends",
    )
    add("--header", action=argparse.BooleanOptionalAction, help="whether columns have names")
    add(
        "--delimiter",
        type=lambda text: "\t" if text in ("tab", "\\t") else text,
        metavar="MARK",
        help="such as ';' or tab",
    )
    add("--decimal", metavar="MARK", help="'.' or ','")
    add("--encoding", metavar="NAME", help="such as cp1251")


def _add_output_flags(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("output").add_argument
    add("--json", action="store_true", help="the summary as one JSON object")
    add("-o", "--output", metavar="FILE", help="the whole result; - is standard output")
    add("--output-format", choices=write.FORMATS, help="by default the extension's")
    add("--table", choices=write.TABLES, help="what a CSV file lists")
    add("-q", "--quiet", action="store_true", help="no notes and no progress")


def _swallowed_file(args: argparse.Namespace) -> str:
    """In "--sink a b FILE", the list of vertices takes the file too."""
    for names in (args.terminals, args.sink, args.source):
        if names and len(names) > 1 and (names[-1] == "-" or os.path.exists(names[-1])):
            return str(names.pop())
    raise ValueError(f"no FILE is given, or it does not exist (see faircut {args.command} --help)")
