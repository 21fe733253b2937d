"""Band diagrams, as scans over the phase of a Bloch multiplier, against plane waves."""

import cmath
import ctypes as c

import numpy as np

import judge
import ode_client
from client import SEARCHED, Handle, call, make_options, read_result
from families.rings import LEVELS, SPARE, WAVES, bands
from ode_client import PERIODIC, Equation

LENDER = c.CFUNCTYPE(c.c_int32, c.c_int64, c.c_double, c.POINTER(c.c_void_p), c.c_void_p)
POINTS = 8


def trial(rng: np.random.Generator) -> judge.Outcome:
    """y is exp(drift t) times the Bloch wave. The parameter may have either sign, and the lattice
    may deepen at one point of the scan."""
    cells, unit = int(rng.choice([1, 1, 1, 2, 3])), 10 ** rng.uniform(-3, 3)
    count, sign = int(rng.choice([1, 1, 2, 3])), float(rng.choice([1, -1]))
    turns = rng.uniform(size=count) * rng.choice([0, 1])
    harmonics = 10 ** rng.uniform(-3, 2.2, count) * np.exp(2j * np.pi * turns)
    phases = rng.uniform(-np.pi, np.pi, POINTS)
    phases[-1] = rng.choice([0, np.pi]) + 10 ** rng.uniform(-9, -1)
    depths = 1 + (np.arange(POINTS) >= rng.integers(3, 4 * POINTS)) * 10 ** rng.uniform(-9, -1)
    length = 2 * np.pi * cells * unit
    drift, depth = rng.choice([0, 0, rng.normal()]) / length, np.ones(1)

    def potential(t: np.ndarray) -> np.ndarray:
        waves = np.exp(1j * np.outer(t / unit, np.arange(1, count + 1)))
        return 2 * depth * (waves * harmonics).real.sum(axis=1) / unit**2

    terms = [(2, -1, -1), (1, -1, 2 * drift), (0, -1, -(drift**2)), (0, 0, -sign)]
    equation = Equation((0, length), (), ends=(PERIODIC, PERIODIC))
    equation.terms = [(0, 0, *term) for term in terms]
    ode = ode_client.make_ode([equation])

    @ode_client.BATCH
    def write(t, _, n, __, re, im):
        np.ctypeslib.as_array(re, (n,))[:] = potential(np.ctypeslib.as_array(t, (n,)))
        np.ctypeslib.as_array(im, (n,))[:] = 0

    call("ode_add_term", ode, 0, 0, 0, 0, -1, 1.0, 0.0, write, None)

    @LENDER
    def lend(point, phase, output, _):
        depth[0], multiplier = depths[point], cmath.exp(drift * length + 1j * phase)
        call("ode_set_bloch", ode, 0, multiplier.real, multiplier.imag)
        output[0] = ode._as_parameter_.value
        return 0

    levels = [sign * bands(d * harmonics, cells, k) / unit**2 for d, k in zip(depths, phases)]
    errors = np.full((LEVELS, 1), 1e-14 * (WAVES**2 + abs(harmonics).sum()) / unit**2)
    ends = np.interp(rng.uniform(0, LEVELS / 2, 2), np.arange(LEVELS), levels[0])
    questions: list[dict[str, object]] = [
        {"target": -sign * np.inf, "count": int(rng.integers(1, LEVELS - SPARE + 1))},
        {"target": float(ends[0]), "count": int(rng.integers(1, 5))},
        {"interval": tuple(np.sort(ends).tolist())},
    ]
    asked = questions[rng.integers(2 if ends[0] == ends[1] else 3)]
    scan = Handle("scan", "scan_odes", phases, POINTS, lend, None, make_options(threads=1, **asked))
    outcome = judge.Outcome(
        f"harmonics {harmonics}, {cells} cells of {unit}, {drift=}, {sign=}; {asked}",
        [],
        True,
        True,
    )
    for point, values in enumerate(levels):
        handle = Handle("result", "scan_result", scan, point)
        result = read_result(handle, handle.status)
        faults = judge.compare(result, judge.Truth(values[:, None], errors), asked)
        outcome.faults += [f"phase {phases[point]}: {fault}" for fault in faults]
        if result.completeness == SEARCHED:
            outcome.claimed, outcome.reason = False, result.reason
    return outcome
