"""The command line, in this process or in one of its own."""

import contextlib
import io
import json
import subprocess
import sys
from typing import NamedTuple

from faircut._cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run(*argv):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(word) for word in argv])
    return Outcome(status, out.getvalue(), err.getvalue())


def facts(*argv):
    status, out, err = run(*argv, "--json")
    assert status == 0, err
    return json.loads(out)


def spawn(*argv, **options):
    command = [sys.executable, "-m", "faircut", *map(str, argv)]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(command, **pipes, **options)
