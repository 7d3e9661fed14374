"""One measurement of time or of memory."""

import multiprocessing
import re
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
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


def in_child(solve, prepare, limit):
    """As `once`, in a forked process that is killed when `solve` has run for `limit` seconds."""
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)

    def body():
        arguments = () if prepare is None else (prepare(),)
        writer.send("ready")
        writer.send(once(lambda: solve(*arguments)))

    child = context.Process(target=body)
    child.start()
    writer.close()
    try:
        reader.recv()
        return reader.recv() if reader.poll(limit) else Timing(limit, stopped=True)
    except EOFError:
        raise RuntimeError("a peer's process ended without an answer") from None
    finally:
        child.kill()
        child.join()
        reader.close()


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
