"""Rows of the table in `run`: a whole call in Python beside the C function on prepared handles."""

import ctypes
import time
from typing import Any, Callable

import meptt
import numpy as np
from meptt import c

SOLVE_SECONDS = 0.01
REPEATS = 40


def cpu_times(*calls: Callable[[], object], repeats: int = REPEATS) -> Any:
    """The median of each. The calls take turns, so that both meet the same load."""
    times = np.empty((repeats, len(calls)))
    for repeat, k in np.ndindex(times.shape):
        start = time.process_time()
        calls[k]()
        times[repeat, k] = time.process_time() - start
    return np.median(times, axis=0)


def made(construct: Any, *arguments: Any) -> ctypes.c_void_p:
    handle = ctypes.c_void_p()
    if construct(*arguments, ctypes.byref(handle)) < 0:
        raise RuntimeError(c.meptt_last_error())
    return handle


def report(case: str, in_c: Callable[[], object], in_python: Callable[[], object]) -> None:
    bare, whole = 1e3 * cpu_times(in_c, in_python)
    print(f"| Python | {case} | {bare:.1f} | {whole:.1f} | {whole / bare - 1:.0%} |")


def matrices(options: ctypes.c_void_p) -> None:
    def in_c() -> None:
        c.meptt_result_destroy(made(c.meptt_solve, problem, options))

    n = 4
    while True:
        problem = made(c.meptt_gallery_coupled, 2, n, 0)
        if cpu_times(in_c, repeats=5)[0] >= SOLVE_SECONDS:
            break
        c.meptt_problem_destroy(problem)
        n += 1 + n // 10
    A, B = meptt.gallery.coupled(2, n).matrices()
    report(f"matrices, n = {n}", in_c, lambda: meptt.solve(A, B, threads=1))


def membrane(options: ctypes.c_void_p) -> None:
    def in_c() -> None:
        c.meptt_modes_destroy(made(c.meptt_ode_solve, ode, options))

    ode = made(c.meptt_gallery_mathieu, 2, 1, 0, 0)
    report("gallery ODE", in_c, lambda: meptt.solve(meptt.gallery.mathieu(2, 1), threads=1))
    angular: list[Any] = [-1, lambda t: 2 * np.cos(2 * t)]
    radial: list[Any] = [1, lambda t: -2 * np.cosh(2 * t)]
    own = meptt.ODE(
        meptt.Equation((0, np.pi / 2), angular, lower="neumann", upper="neumann"),
        meptt.Equation((0, np.arccosh(2 / np.sqrt(3))), radial, lower="neumann"),
    )
    report("the same, own coefficients", in_c, lambda: meptt.solve(own, threads=1))


if __name__ == "__main__":
    one_thread = made(c.meptt_options_create)
    c.meptt_options_set_int(one_thread, b"threads", 1)
    matrices(one_thread)
    membrane(one_thread)
