"""One measurement of time or of memory."""

import multiprocessing
import re
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Timing:
    seconds: float
    answer: Any = None
    stopped: bool = False  # at the limit, which `seconds` then is


def once(solve, prepare=None):
    """Times `solve()`, or `solve(prepare())` without `prepare`."""
    arguments = () if prepare is None else (prepare(),)
    start = time.perf_counter()
    answer = solve(*arguments)
    return Timing(time.perf_counter() - start, answer)


@contextmanager
def in_child(solve, prepare, limit):
    """Gives a function that does `once` in a forked process, and waits `limit` seconds for it.

    All the calls share the process, so that a peer's later runs are as warm as ours.
    """
    context = multiprocessing.get_context("fork")
    here, there = context.Pipe()

    def serve():
        here.close()
        while there.recv():
            timed = solve if prepare is None else partial(solve, prepare())
            there.send("ready")
            there.send(once(timed))

    def attempt():
        try:
            here.send("go")
            here.recv()
            return here.recv() if here.poll(limit) else Timing(limit, stopped=True)
        except (EOFError, ConnectionError):
            raise RuntimeError("a peer's process ended without an answer") from None

    child = context.Process(target=serve)
    child.start()
    there.close()
    try:
        yield attempt
    finally:
        child.kill()
        child.join()
        here.close()


def peak_memory(solve, case):
    """The most bytes that `case.graph()` and `solve(graph)` hold together, or None off Linux.

    They run in a new interpreter, whose heap has no free space from earlier work. So `solve` must
    pickle: `functools.partial(fc.gomory_hu_tree, threads=1)` does.
    """
    if not Path("/proc/self/clear_refs").exists():
        return None
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_peak_memory_here, solve, case).result()


def _peak_memory_here(solve, case):
    def status(key):
        return 1024 * int(re.search(rf"{key}:\s*(\d+)", Path("/proc/self/status").read_text())[1])

    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = status("VmRSS")
    solve(case.graph())
    return status("VmHWM") - before
