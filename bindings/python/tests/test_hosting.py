"""Callbacks, signals, threads, processes, and the optional packages."""

import ctypes
import multiprocessing
import signal
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import meptt
import pytest
from numpy.testing import assert_allclose


def solve(**options: Any) -> meptt.Result:
    """The least last parameter is 1."""
    return meptt.solve(meptt.gallery.random(2, 12), count=1, **options)


def test_progress_stops_a_solve_or_raises() -> None:
    with pytest.warns(meptt.IncompleteWarning, match="stopped"):
        assert solve(progress=lambda *_: True).status == "stopped"
    with pytest.raises(ZeroDivisionError):
        solve(progress=lambda *_: 1 // 0)


@pytest.mark.filterwarnings("ignore::meptt.IncompleteWarning")
def test_a_singular_polynomial_problem_has_no_claim_at_any_stop() -> None:
    """y (x^2 + y^2 - 3) = 0 = y (x^2 - y^2 - 1)"""
    b = [[0, [[-3]], [[1]], [[1]]], [0, [[-1]], [[1]], [[-1]]]]
    problem = meptt.Problem([[[0]], [[0]]], b, monomials=[(2, 1), (0, 3)])
    steps = []
    whole = meptt.solve(problem, all=True, progress=lambda step, *_: steps.append(step))
    assert whole.completeness == "exhaustive" and whole.singular and steps
    for last in steps:
        result = meptt.solve(problem, all=True, progress=lambda step, *_, k=last: step == k)
        assert (result.status, result.completeness) == ("stopped", "searched")


def test_ctrl_c_ends_a_scan() -> None:
    calls = []

    def problem(t: float) -> Any:
        calls.append(t)
        if len(calls) == 2:
            signal.raise_signal(signal.SIGINT)
        return [[[t]]], [[[[1]]]]

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            meptt.scan(problem, range(100), count=1)
        assert len(calls) == 2 and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)


def test_a_signal_that_arrives_inside_the_library_ends_the_solve() -> None:
    steps = []

    def arm(step: int, found: int, seconds: float) -> None:
        steps.append(step)
        if len(steps) == 1:
            signal.setitimer(signal.ITIMER_REAL, 0.01)

    sweeps = 10**5
    options: dict[str, Any] = {"method": "tt", "neighbour_search": 0, "sweeps": sweeps}
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            meptt.solve(meptt.gallery.random(3, 12), progress=arm, **options)
        assert len(steps) < sweeps
    finally:
        signal.signal(signal.SIGALRM, before)


def test_a_handler_installed_from_c_survives_a_solve() -> None:
    prototype, calls = ctypes.CFUNCTYPE(None, ctypes.c_int), []
    handler, libc = prototype(calls.append), ctypes.CDLL(None)
    before = signal.signal(signal.SIGINT, lambda *_: pytest.fail("Python's handler is back"))
    try:
        libc.signal(signal.SIGINT, handler)
        solve(progress=lambda *_: calls or libc["raise"](signal.SIGINT))
        libc["raise"](signal.SIGINT)
        assert calls == [signal.SIGINT] * 2
    finally:
        signal.signal(signal.SIGINT, before)


def test_python_runs_while_another_thread_solves(monkeypatch: Any) -> None:
    solver, calls, entered = meptt.c.meptt_solve, [], threading.Event()

    def marked(*arguments: Any) -> Any:
        entered.set()
        calls.append(solver(*arguments))
        return calls[-1]

    monkeypatch.setattr(meptt.c, "meptt_solve", marked)
    worker = threading.Thread(target=lambda: meptt.solve(meptt.gallery.random(2, 20), all=True))
    before = sys.getswitchinterval()
    sys.setswitchinterval(100)  # Now this thread runs only where the other gives up the GIL.
    try:
        worker.start()
        assert entered.wait(300) and not calls
    finally:
        sys.setswitchinterval(before)
        worker.join()


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers(method: str) -> None:
    solve(threads=2)  # A forked worker inherits whatever this leaves behind.
    problem = meptt.gallery.random(2, 12)
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        result = pool.submit(meptt.solve, problem, count=1, threads=2).result(timeout=300)
    assert_allclose(result.values[0, 1], 1)


def test_an_extra_that_is_missing_is_named(monkeypatch: Any) -> None:
    monkeypatch.setitem(sys.modules, "tqdm.auto", None)
    with pytest.raises(ImportError, match="pip install tqdm"):
        solve(progress=True)
