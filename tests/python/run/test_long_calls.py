"""Ctrl-C, and several Python threads on one graph, for every long call in every method."""

import inspect
import signal
import sys
import threading
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import faircut as fc
from benchmarks.long_calls import long_calls
from faircut import _run
from faircut._stored import Stored
from support.planted import ring

NAMES = list(long_calls(ring(16, [1, 2])))
CONSTRUCTORS = {c.__init__.__code__ for c in (fc.dynamic.ShortestPaths, fc.dynamic.SteinerSubgraph)}
TICK = 0.002  # seconds of CPU between attempts to send the signal
ENDED_BY_IT = ["c_call", "signal", "c_exception"]


def small_graph():
    return ring(24, [1, 2, 5])


@pytest.fixture(scope="module")
def large():
    """An expander, on which no method finds a short cut."""
    n, rng = 100_000, np.random.default_rng(0)
    tours = [rng.permutation(n) for _ in range(4)]
    pairs = np.sort(np.vstack([np.c_[tour, np.roll(tour, 1)] for tour in tours]))
    g = fc.Graph(np.column_stack(np.divmod(np.unique(pairs @ [n, 1]), n)))
    return g, long_calls(g)


@pytest.fixture
def interrupted(monkeypatch):
    """Runs a call, sends SIGINT while the extension works on it, and lists what the extension did.

    A signal that Python sees only after the extension has returned is never sent. The delay is
    measured in benchmarks/suites/interrupt.py. A slow method that ignored the signal would not end.
    """
    control, entries = _run.Control, []

    def watch(frame, event, function):
        if event.startswith("c_") and str(function.__module__).startswith("faircut._core"):
            entries.append((event, frame))

    def arm(*arguments):
        sys.setprofile(watch)
        signal.setitimer(signal.ITIMER_PROF, TICK, TICK)
        return control(*arguments)

    def tick(_, frame):
        # A profiler is not told of the extension's constructors.
        if frame.f_code in CONSTRUCTORS or entries[-1:] == [("c_call", frame)]:
            signal.setitimer(signal.ITIMER_PROF, 0)
            entries.append(("signal", frame))
            signal.raise_signal(signal.SIGINT)

    def run(call):
        entries.clear()
        with monkeypatch.context() as patch:
            patch.setattr(_run, "Control", arm)
            try:
                with pytest.raises(KeyboardInterrupt):
                    call()
            finally:
                signal.setitimer(signal.ITIMER_PROF, 0)
                sys.setprofile(None)
        return [event for event, _ in entries]

    before = signal.signal(signal.SIGPROF, tick)
    yield run
    signal.signal(signal.SIGPROF, before)


def test_no_long_call_is_left_out():
    listed = {call.func for call in long_calls(small_graph()).values()} | {fc.verify}
    for module in (fc, fc.dynamic, fc.fair, fc.guide, fc.local):
        for function in filter(inspect.isfunction, map(vars(module).get, module.__all__)):
            if {"g", "progress"} <= inspect.signature(function).parameters.keys():
                assert function in listed


@pytest.mark.parametrize("name", NAMES)
def test_ctrl_c_ends_the_call_and_spares_the_graph(name, large, interrupted):
    g, calls = large
    events = interrupted(calls[name])
    assert inspect.isclass(calls[name].func) or events[-3:] == ENDED_BY_IT
    assert fc.min_st_cut(g, 0, 1).value == 8


def test_ctrl_c_ends_a_check_and_the_same_call_then_works(large, interrupted):
    g, calls = large
    assert interrupted(calls["min_cut auto"])[-3:] == ENDED_BY_IT
    cut = calls["min_cut auto"]()
    assert interrupted(lambda: fc.verify(g, cut, samples=g.num_vertices))[-3:] == ENDED_BY_IT
    fc.verify(g, cut, samples=2)


def test_an_error_in_progress_ends_the_call(large):
    with pytest.raises(ZeroDivisionError):
        large[1]["gomory_hu_tree isolating"](progress=lambda done, total: 1 / 0)


def contents(value):
    if isinstance(value, fc.dynamic.ShortestPaths):
        return value.path(12).tolist()
    if isinstance(value, fc.dynamic.SteinerSubgraph):
        return contents(value.tree())
    if isinstance(value, Stored):
        return contents(value._fields())
    if isinstance(value, Mapping):
        return {key: contents(item) for key, item in value.items()}
    return value.tolist() if isinstance(value, np.ndarray) else value


def together(function, count=3):
    barrier = threading.Barrier(count)

    def run(_):
        barrier.wait()
        return function()

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, range(count)))


@pytest.mark.parametrize("name", NAMES)
def test_threads_share_a_new_graph(name):
    """New, so that they also race for what a graph builds on first use."""
    results = together(long_calls(small_graph())[name], 2)
    expected = contents(long_calls(small_graph())[name]())
    assert [contents(result) for result in results] == [expected] * 2


def test_threads_share_a_large_graph_and_a_tree():
    pairs = ring(3000, [1, 7, 50]).edges
    weights = np.random.default_rng(1).integers(1, 50, len(pairs))
    g = fc.Graph([(f"v{u}", f"v{v}") for u, v in pairs], weights)
    us, vs = g.vertices[:-1], g.vertices[1:]
    tree, *others = together(lambda: fc.gomory_hu_tree(g, threads=2))
    expected = others[0].values(us, vs).tolist()
    assert together(lambda: tree.values(us, vs).tolist()) == [expected] * 3
    assert together(lambda: fc.verify(g, tree, samples=20)) == [None] * 3


def test_a_short_call_passes_a_long_one(large):
    started, stop = threading.Event(), threading.Event()

    def progress(done, total):
        started.set()
        stop.wait()
        raise InterruptedError

    g, calls = large
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(calls["gomory_hu_tree isolating"], progress=progress)
        started.wait()
        try:
            assert fc.min_st_cut(g, 0, 1).value == 8
        finally:
            stop.set()
        assert isinstance(running.exception(), InterruptedError)
