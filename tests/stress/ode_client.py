"""The C interface of differential equations through ctypes."""

import ctypes as c
from dataclasses import dataclass, field, replace

import numpy as np

import judge
from client import SEARCHED, Handle, Refused, call, make_options, read_result

DIRICHLET, NEUMANN, ROBIN, BOUNDED, PERIODIC = range(5)
NUMBER = c.POINTER(c.c_double)
CALLBACK = c.CFUNCTYPE(None, c.c_double, c.c_void_p, NUMBER, NUMBER)
BATCH = c.CFUNCTYPE(None, NUMBER, NUMBER, c.c_int64, c.c_void_p, NUMBER, NUMBER)


@dataclass
class Equation:
    """p y'' + q y' + r y = sum_j lambda_j s[j] y. A coefficient is a number or a function, and an
    end is a kind of condition or the pair (alpha, beta)."""

    interval: tuple
    s: tuple = (-1,)
    p: object = None
    q: object = None
    r: object = None
    ends: tuple = (DIRICHLET, DIRICHLET)
    flux_form: bool = False
    breakpoints: list = field(default_factory=list)
    points: int = 0
    bloch: complex = 1
    terms: list = field(default_factory=list)  # (row, unknown, derivative, j, coefficient)
    conditions: list = field(default_factory=list)  # (row, end, unknown, derivative, j, factor)


def relay(coefficient):
    def write(t, _, re, im):
        try:
            value = coefficient(t) if callable(coefficient) else coefficient
        except (OverflowError, ZeroDivisionError):
            value = np.inf
        re[0], im[0] = value.real, value.imag

    return CALLBACK(write)


def batch_relay(function):
    def write(t, _, count, __, re, im):
        for k, value in enumerate(map(function, t[:count])):
            re[k], im[k] = value.real, value.imag

    return BATCH(write)


def make_ode(equations):
    ode = Handle("ode", "ode_create", len(equations))
    ode.callbacks = []
    for i, equation in enumerate(equations):
        call("ode_set_interval", ode, i, *map(float, equation.interval))
        for j, f in enumerate([equation.p, equation.q, equation.r, *equation.s], -3):
            if f is not None:
                ode.callbacks.append(relay(f))
                call("ode_set_coefficient_complex", ode, i, j, ode.callbacks[-1], None)
        for side, end in enumerate(equation.ends):
            kind, *robin = (ROBIN, *end) if isinstance(end, tuple) else (end, 0, 0)
            call("ode_set_condition", ode, i, side, kind, *map(float, robin))
        if equation.bloch != 1:
            call("ode_set_bloch", ode, i, float(equation.bloch.real), float(equation.bloch.imag))
        for *place, f in equation.terms:
            ode.callbacks.append(batch_relay(f) if callable(f) else None)
            factor = complex(1 if callable(f) else f)
            call("ode_add_term", ode, i, *place, factor.real, factor.imag, ode.callbacks[-1], None)
        for *place, factor in equation.conditions:
            call("ode_add_to_condition", ode, i, *place, float(factor.real), float(factor.imag))
        call("ode_set_flux_form", ode, i, int(equation.flux_form))
        breakpoints = np.array(equation.breakpoints, float)
        call("ode_set_breakpoints", ode, i, breakpoints, len(breakpoints))
        call("ode_set_points", ode, i, equation.points)
    return ode


def solve(ode, **asked):
    """The ODE is a Handle, or a list of equations. The result also has `modes` and `resolved`."""
    if not isinstance(ode, Handle):
        ode = make_ode(ode)
    modes = Handle("modes", "ode_solve", ode, make_options(**{"threads": 1, **asked}))
    result = read_result(Handle("result", "modes_result", modes), modes.status)
    result.modes = modes
    result.resolved = [call("modes_is_resolved", modes, k) == 1 for k in range(len(result.values))]
    return result


def evaluate(result, k, i, t, derivative=0):
    t = np.array(t, float)
    re, im = np.empty(len(t)), np.empty(len(t))
    call("modes_evaluate", result.modes, k, i, derivative, t, re, im, len(t))
    return re + 1j * im


def try_equation(
    rng: np.random.Generator,
    description: str,
    equation: Equation,
    values: np.ndarray,
    errors: np.ndarray,
    is_whole: bool,
    spare: int = 0,
) -> judge.Outcome:
    """Asks about an equation with m = 1, alone or beside a string, and judges the answer. `values`
    are its lowest eigenvalues in ascending order, and with `is_whole` all of them. It never asks
    for the last `spare` ones, which may be copies of one that it does ask for."""
    equations, truth = [equation], judge.Truth(values[:, None], errors[:, None])
    own = values[: len(values) - spare]
    if len(values) > 1 and not is_whole and rng.uniform() < 0.3:
        # The string has lambda_1 - lambda_0 = (k pi / length)^2.
        spread = own[-1] - values[0] + 1e-3 * abs(values[0])
        squares = spread * (np.arange(1, 5) / 4.3) ** 2
        string = Equation((0, np.pi / np.sqrt(squares[0])), (1, -1))
        equations = [replace(equation, s=(*equation.s, None)), string]
        pairs = np.array([(value, value + square) for square in squares for value in values])
        order = np.argsort(pairs[:, 1])
        highest = min(own[-1] + squares[0], values[0] + squares[-1])
        own = pairs[order, 1][pairs[order, 1] <= highest]
        pair_errors = np.tile(errors, len(squares))[:, None] + [0, 1e-15 * spread]
        truth = judge.Truth(pairs[order], pair_errors[order])
    kind = rng.choice(["lowest", "nearest", "interval"])
    asked: dict[str, object]
    if is_whole and (kind == "lowest" or len(own) < 2):
        asked = {"all": True}
    elif kind == "lowest" or len(own) < 2:
        asked = {"target": -np.inf, "count": int(rng.integers(1, len(own) + 1))}
    else:
        points = np.interp(rng.uniform(0, len(own) - 1, 2), np.arange(len(own)), own)
        lower, upper = np.sort(points).tolist()
        known = int(np.sum(abs(own - lower) <= own[-1] - lower))
        asked = {"target": lower, "count": int(rng.integers(1, max(known, 1) + 1))}
        if kind == "interval" and lower < upper:
            asked = {"interval": (lower if rng.uniform() < 0.7 else -np.inf, upper)}
    return try_question(description, equations, truth, asked)


def try_complex(
    rng: np.random.Generator,
    description: str,
    equation: Equation,
    values: np.ndarray,
    errors: np.ndarray,
    near: np.ndarray,
    edge: float = np.inf,
) -> judge.Outcome:
    """Asks about the neighbourhood of the two values `near`. The `values` must hold all those up
    to the real part `edge`, and six more."""
    spread = np.sort(abs(values - near[0]))[4]
    first, second = (near + 0.3 * spread * rng.standard_normal((2, 2)) @ [1, 1j]).tolist()
    asked: dict[str, object] = {
        "target": complex(min(first.real, edge), first.imag),
        "count": int(rng.integers(1, 7)),
    }
    if rng.uniform() < 0.4:
        sides = sorted([first.real, second.real]) + sorted([first.imag, second.imag])
        box = sides + 0.2 * spread * np.array([-1, 1, -1, 1])
        box[:2] = np.minimum(box[:2], [edge - spread, edge])
        asked = {"region": tuple(box.tolist())}
    truth = judge.Truth(values[:, None], errors[:, None])
    return try_question(description, [equation], truth, asked)


def try_question(
    description: str, equations: list[Equation], truth: judge.Truth, asked: dict[str, object]
) -> judge.Outcome:
    description = f"{description}; m = {len(equations)}; {asked}"
    try:
        result = solve(equations, time_limit=10.0, **asked)
    except Refused as refusal:
        return judge.Outcome(description, [f"refused: {refusal}"], False, True)
    faults = judge.compare(result, truth, asked)
    return judge.Outcome(description, faults, result.completeness != SEARCHED, True, result.reason)
