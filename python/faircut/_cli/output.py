"""Where an answer goes: standard output, a file and a picture. Also messages."""

import argparse
import importlib
import os
import re
import sys
from typing import Any

from faircut._cli.summary import Answer
from faircut._cut_tree import CutTree
from faircut._flow import Flow
from faircut._io.json_form import dumps
from faircut._io.source import extension_of
from faircut._io.whole_file import whole_file
from faircut._io.write import output_format, write
from faircut._results import Partition

_PICTURES = ("png", "svg", "pdf", "eps", "jpg", "jpeg", "webp")
_OPTION = re.compile(
    r"(?<=[ (])(directed|weight|decimal|encoding|format|graph|table|method|eps)=(None|\"?\w*\"?)"
)


def say(message: str) -> None:
    """One line on standard error, with Python's options spelt as flags."""

    def flag(match: re.Match[str]) -> str:
        value = "none" if match[2] == "None" else match[2]
        spaced = value or match.string[match.end() :].startswith("'")
        return f"--{match[1]}{' ' if spaced else ''}{value}"

    text = _OPTION.sub(flag, message)
    text = text.replace("as load_tree(path, g)", "with --graph").replace("header=True", "--header")
    print("faircut:", "".join(c if c.isprintable() else " " for c in text), file=sys.stderr)


def note(args: argparse.Namespace, message: str) -> None:
    if not args.quiet:
        say(f"note: {message}")


def check_outputs(args: argparse.Namespace) -> None:
    """Finds before the long work what would fail after it."""
    if args.output == "-":
        args.output_format = args.output_format or ("json" if args.json else "csv")
    if args.output is not None:
        args.output_format = output_format(args.output, args.output_format, args.table)
    elif args.output_format or args.table:
        raise ValueError("--output-format and --table describe the file of -o, which is not given")
    if args.plot is not None:
        if extension_of(args.plot) not in _PICTURES:
            raise ValueError(f"the name of a picture ends in .{', .'.join(_PICTURES)}")
        _plot_module()
    words = [*(args.source or []), *(args.sink or []), *(args.terminals or [])]
    named = (args.file, args.graph, args.clusters, *(w[1:] for w in words if w.startswith("@")))
    inputs = [path for path in named if path is not None and os.path.isfile(path)]
    for path in {args.output, args.plot} - {None, "-"}:
        folder = os.path.dirname(os.path.realpath(path))
        if os.path.isdir(path) or not (os.path.exists(path) or os.access(folder, os.W_OK)):
            raise ValueError(f"{path} cannot be written: it is a folder, or in no writable one")
        if os.path.isfile(path) and any(os.path.samefile(path, other) for other in inputs):
            raise ValueError(f"{path} is an input, and would be overwritten")


def deliver(args: argparse.Namespace, answer: Answer) -> None:
    if args.output is not None:
        target = getattr(sys.stdout, "buffer", sys.stdout) if args.output == "-" else args.output
        write(answer.result, target, args.output_format, graph=answer.graph, table=args.table)
    if args.plot is not None:
        figure = _figure(answer)
        with whole_file(args.plot) as file:
            figure.savefig(file, format=extension_of(args.plot))
    if args.output != "-":
        text = dumps(answer.facts) if args.json else "\n".join(answer.lines)
        encoding = sys.stdout.encoding or "utf-8"
        print(text.encode(encoding, errors="backslashreplace").decode(encoding))


def _plot_module() -> Any:
    try:
        importlib.import_module("matplotlib")
    except ImportError:
        raise ValueError("--plot needs Matplotlib: pip install 'faircut[plot]'") from None
    return importlib.import_module("faircut.plot")


def _figure(answer: Answer) -> Any:
    plot, result = _plot_module(), answer.result
    if isinstance(result, CutTree):
        return plot.hierarchy(result)
    if isinstance(result, Partition):
        return plot.clusters(answer.graph, result)
    return plot.cut(answer.graph, result.cut if isinstance(result, Flow) else result)
