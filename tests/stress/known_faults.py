"""Inputs whose lists are easy to get wrong, each against a closed form or exact arithmetic. Prints
one line for each row."""

import argparse
import itertools
import math
import os
import sys
import time
import zlib
from fractions import Fraction

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
import scipy.linalg  # noqa: E402
from flint import fmpz_poly  # noqa: E402

import client  # noqa: E402
import exact  # noqa: E402
import judge  # noqa: E402
import models  # noqa: E402
from families.polynomials import make_problem  # noqa: E402

ALL = {"all": True}
ROWS = {}


def row(function):
    """A row takes a generator of random numbers, and yields the faults of each of its cases."""
    ROWS[function.__name__] = function
    return function


def check(equations, asked, truth=None, least=client.COUNTED, further=lambda result: []):
    """The faults of one solve, whose claim must be at least `least`."""
    truth = truth or exact.solve(equations)
    try:
        result = client.solve(make_problem(equations), **asked)
    except client.Refused as refusal:
        return [f"refused: {refusal}"]
    faults = judge.assess("", result, truth, asked, False).faults + further(result)
    if result.completeness < least:
        faults.append(f"too low a claim: {result.reason}")
    return faults


def regular(draw, count):
    """So many of the problems that draw() makes, with their truths."""
    drawn = ((equations, exact.solve(equations)) for equations in iter(draw, None))
    return itertools.islice(((equations, truth) for equations, truth in drawn if truth), count)


def are_simple_and_real(expected, tolerance):
    def faults(result):
        found = np.sort_complex(result.values[:, 0])
        if len(found) != len(expected) or found.imag.any() or max(result.multiplicities) > 1:
            return [f"not {len(expected)} simple real values: {found.tolist()}"]
        error = abs(found - np.sort(expected)).max()
        return [f"off by {error:.1e}"] * int(error > tolerance)

    return faults


@row
def decay_chain(rng):
    chain = models.decay(np.array([0.1, 360, 4.1, 42, 7e-6, 5e-4, 5.1e-4]))
    yield check(chain, ALL)
    yield check(chain, {"interval": (-1e-5, 0)})
    for _ in range(96):
        yield check(models.decay(10 ** rng.uniform(-6, 3, rng.integers(5, 13))), ALL)


@row
def markov_generator(rng):
    for _ in range(96):
        n = rng.integers(5, 13)
        links = rng.uniform(size=(n, n)) < 1.5 / n
        yield check(models.generator(links * models.graded(rng, (n, n), -20, 10)), ALL)


@row
def huge_roots_of_cubics(rng):
    first = {(0, 3): 48, (0, 2): 6, (0, 0): -1}
    second = {(3, 0): -3 / 2048, (2, 0): 96, (1, 0): 2, (0, 2): -64, (0, 0): 3 / 4096}
    yield check(models.system(first, second), ALL)

    def like(terms):
        return {key: rng.choice([-3, -1, 1, 3]) * 2.0 ** rng.integers(-12, 7) for key in terms}

    for equations, truth in regular(lambda: models.system(like(first), like(second)), 60):
        yield check(equations, ALL, truth)


@row
def chebyshev_in_monomials(rng):
    equations = models.scalar(fmpz_poly.chebyshev_t(40).coeffs())
    expected = np.cos((2 * np.arange(4) + 1) * np.pi / 80)
    asked = {"target": 1.0, "count": 4}
    yield check(equations, asked, further=are_simple_and_real(expected, 1e-12))


@row
def wilkinson_polynomial(rng):
    equations = models.scalar(math.prod(fmpz_poly([-k, 1]) for k in range(1, 21)).coeffs())
    yield check(equations, ALL, further=are_simple_and_real(np.arange(1, 21), 1e-3))


@row
def rectangular_with_tiny_column(rng):
    for _ in range(12):
        matrices = rng.standard_normal((3, 4, 3))
        matrices[1:, :, 0] *= 1e-9
        yield check([models.linear(*matrices)], ALL)


@row
def huge_parameter_in_region(rng):
    """The tuples of triangular matrices are the crossings of the lines on their diagonals."""
    n = 30
    for _ in range(3):
        diagonals = rng.standard_normal((2, n, 3))
        diagonals[:, 0, 1] = 1e-13, 2e-13
        equations = [
            models.linear(*(np.diag(d) + np.triu(rng.normal(0, 0.05, (n, n)), 1) for d in own.T))
            for own in diagonals
        ]
        lines = np.vectorize(Fraction)(diagonals)
        values = np.array(
            [
                [(a * f - c * d) / (b * f - c * e), (b * d - a * e) / (b * f - c * e)]
                for (a, b, c), (d, e, f) in itertools.product(*lines)
            ],
            complex,
        )
        ones = np.ones(n * n, int)
        truth = judge.ExactTruth(values, ones, ones, lambda values=values: 1e-13 * abs(values))
        mu = values[0, 1].real
        width = 1.01 * np.sort(abs(values[:, 1] - mu))[4]
        yield check(equations, {"region": (mu - width, mu + width, -width, width)}, truth)


@row
def laplacian_with_components(rng):
    for _ in range(48):
        links = rng.uniform(size=(30, 30)) < rng.uniform(0.02, 0.06)
        equations = models.laplacian(links * np.round(10 ** rng.uniform(0, 6, (30, 30))))
        yield check(equations, {"target": -np.inf, "count": 3})


@row
def homogeneous_system(rng):
    yield check(models.system({(2, 0): 1, (1, 1): -1}, {(0, 2): 2, (1, 1): -1, (2, 0): 1}), ALL)

    def form():
        degree = int(rng.integers(2, 4))
        return {(k, degree - k): rng.integers(-3, 4) for k in range(degree + 1)}

    for equations, truth in regular(lambda: models.system(form(), form()), 48):
        yield check(equations, ALL, truth)


@row
def pascal_matrix(rng):
    """These may go without a claim."""
    for n in range(17, 22):
        equations = [models.linear(np.eye(n), scipy.linalg.pascal(n).astype(float))]
        yield check(equations, ALL, least=client.SEARCHED)


@row
def stopped_kerr(rng):
    problem = make_problem(models.kerr(0.68, 50))
    left, right, low, high = region = 0.2, 1, -0.3, 0
    for last in (1, 16, 40, 64):
        calls = itertools.count(1)
        result = client.solve(problem, region=region, progress=lambda *_: next(calls) >= last)
        omega = result.values[:, 1]
        excess = [left - omega.real, omega.real - right, low - omega.imag, omega.imag - high]
        outside = np.sum(np.max(excess, axis=0) > 1e-6)
        faults = [f"{outside} of {len(omega)} values lie outside, at call {last}"] * int(
            outside > 0
        )
        if last == 1 and result.status != client.STOPPED:
            faults.append("the callback did not stop it")
        yield judge.Outcome("", faults, reason=result.reason).faults


@row
def lines_as_determinants(rng):
    for _ in range(6):
        products = [models.product_of_lines(rng.standard_normal((5, 3))) for _ in range(2)]
        equations = [models.as_determinant(own) for own in products]
        truth = exact.solve(models.system(*products))
        yield check(equations, ALL, truth, least=client.EXHAUSTIVE)


@row
def error_of_multiple_root(rng):
    """The estimate is that of the cluster's mean, and still covers the true error."""

    def faults(result):
        found = []
        for value, error, multiplicity in zip(result.values, result.errors, result.multiplicities):
            gaps = abs(truth.values - value)
            gap = gaps[np.argmin(gaps.max(axis=1))]
            if multiplicity > 1 and error.max() > 1e-6 * max(1, abs(value).max()):
                found.append(f"too large an estimate: {value} +- {error}")
            if multiplicity > 1 and np.any(gap > error + judge.EPS * abs(value).max()):
                found.append(f"too small an estimate: {value} +- {error} is off by {gap}")
        return found

    for equations, truth in regular(lambda: models.with_multiple_root(rng), 60):
        yield check(equations, ALL, truth, further=faults)


@row
def free_frame(rng):
    """It has three rigid-body modes. So 0 is a triple value, and a sixfold one if the damping is
    proportional to the stiffness."""
    for _ in range(24):
        k, m = models.frame(rng)
        zero, one = 0 * k, np.eye(len(k))
        a, b = np.block([[zero, one], [-k, -k / 64]]), np.block([[one, zero], [zero, m]])
        quadratics = [{(0,): k, (1,): damping, (2,): m} for damping in (k / 64, m / 8)]
        for terms in models.linear(k, m), models.linear(a, b), *quadratics:
            truth = exact.solve([terms])
            for target, count in itertools.product((-np.inf, np.inf), (5, 2 * len(k))):
                yield check([terms], {"target": target, "count": count}, truth)


@row
def kinetics_with_equal_rates(rng):
    """Copies and close values in separate blocks, of which some are far better conditioned."""
    a = np.zeros((14, 14))
    links = {
        2600.0: [(5, 11), (6, 11), (7, 8), (7, 10), (10, 7), (13, 6), (13, 12)],
        8.7e-06: [(5, 13), (6, 13), (8, 9), (11, 13), (12, 9)],
        4.3e-06: [(6, 5), (9, 5), (10, 11)],
    }
    for rate, places in links.items():
        a[tuple(zip(*places))] = rate
    for k, entry in {
        1: -8400.000081999999,
        2: -4200.000041,
        4: -18.0,
        5: -1.2900000000000002e-05,
        6: -2600.0,
        7: -2600.0,
        8: -2600.0,
        9: -2600.0000174,
        10: -2600.0,
        11: -5200.0000043,
        12: -2600.0,
        13: -2.6099999999999997e-05,
    }.items():
        a[k, k] = entry
    yield check(models.standard(a), ALL)
    for _ in range(48):
        n = rng.integers(6, 15)
        rates = rng.choice(models.graded(rng, 3, -16, 14), (n, n))
        yield check(models.generator(rates * (rng.uniform(size=(n, n)) < 1.5 / n)), ALL)


@row
def long_chain_with_massless_nodes(rng):
    """The pencil is bidiagonal, so its values are the quotients of the diagonals."""
    for n in (140, 203):
        rates = 10 ** rng.uniform(-5, 5, n)
        masses = 10 ** rng.uniform(-1, 1, n) * (rng.uniform(size=n) < 0.6)
        values = (-rates[masses > 0] / masses[masses > 0]).astype(complex)[:, None]
        ones = np.ones(len(values), int)
        truth = judge.ExactTruth(values, ones, ones, lambda values=values: 1e-14 * abs(values))
        chain = models.linear(np.diag(-rates) + np.diag(rates[:-1], -1), np.diag(masses))
        yield check([chain], {"target": np.inf, "count": 8}, truth)


@row
def tangent_conics_in_decimals(rng):
    """They touch in two points, but for the rounding of their coefficients."""

    def faults(result):
        exact_roots = np.array([-0.35, -55]) + np.outer([-1, 1], [0.05j, 10j]) / np.sqrt(3)
        found = result.values[np.argsort(result.values[:, 0].imag)]
        is_right = result.multiplicities == [2, 2] and np.allclose(found, exact_roots, rtol=1e-9)
        return [] if is_right else [f"{result.values} with {result.multiplicities}"]

    first = {(0, 0): 37, (1, 0): 210, (2, 0): 300}
    second = {(0, 0): 46, (1, 0): 450, (0, 1): -1.2, (0, 2): 0.04, (1, 1): -16, (2, 0): 1900}
    yield check(models.system(first, second), ALL, further=faults)


@row
def plate_in_water_at_low_frequency(rng):
    """Its huge values lie near the infinite ones. Linear elements on n nodes give 8n + 2 finite
    ones, since the fluid's row enters once."""
    lame, shear, density, thickness = 5.8e10, 2.6e10, 2700, 1e-3
    for n, hertz in (14, 5e3), (16, 1e4), (25, 1e4), (25, 2e4):
        step, omega = thickness / (n - 1), 2 * np.pi * hertz
        mass, stiffness, slope = np.zeros((3, n, n))
        for k in range(n - 1):
            cell = np.ix_([k, k + 1], [k, k + 1])
            mass[cell] += step / 6 * np.array([[2, 1], [1, 2]])
            stiffness[cell] += np.array([[1, -1], [-1, 1]]) / step
            slope[cell] += np.array([[-0.5, 0.5], [-0.5, 0.5]])
        mixed, blocks = lame * slope - shear * slope.T, scipy.linalg.block_diag
        constant = omega**2 * (density * blocks(mass, mass, 0))
        constant -= blocks(shear * stiffness, (lame + 2 * shear) * stiffness, 0)
        constant[n, -1], constant[-1, n] = 1, -(omega**2) * 1e3
        plate = {
            (0, 0): constant,
            (1, 0): blocks(0 * mass, 0 * mass, 1),
            (0, 1): blocks(np.block([[0 * mass, mixed], [-mixed.T, 0 * mass]]), 0),
            (0, 2): blocks((lame + 2 * shear) * mass, shear * mass, 0),
        }
        one = np.ones((1, 1))
        fluid = {(0, 0): (omega / 1480) ** 2 * one, (2, 0): one, (0, 2): one}
        result = client.solve(make_problem([plate, fluid]), **ALL)
        found = sum(result.multiplicities)
        yield [f"{found} values: {result.reason}"] * (found != 8 * n + 2)


def main(rows=ROWS, command="known", description=__doc__):
    parser = argparse.ArgumentParser(prog="./dev stress " + command, description=description)
    parser.add_argument("rows", nargs="*", help="only these, of: " + ", ".join(rows))
    parser.add_argument("--verbose", action="store_true", help="list every fault of every case")
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(rows):
        parser.error(f"no row {unknown.pop()}; the rows are " + ", ".join(rows))
    status = 0
    for name in arguments.rows or rows:
        start = time.process_time()
        cases = list(rows[name](np.random.default_rng(zlib.crc32(name.encode()))))
        failed = [f"case {k}: " + "; ".join(faults) for k, faults in enumerate(cases) if faults]
        line = f"{name}: {len(cases) - len(failed)} of {len(cases)} right"
        line += f" ({time.process_time() - start:.1f} s)"
        if failed:
            status = 1
            causes = "\n  ".join(["", *failed]) if arguments.verbose else " " + failed[0][:200]
            print(f"FAIL {line};{causes}", flush=True)
        else:
            print("pass", line, flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main())
