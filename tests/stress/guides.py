"""Scans of plates that radiate into one or two fluids, beside QZ on the operator determinants."""

import ctypes as c
import itertools
from functools import reduce

import numpy as np
import scipy.linalg

import client

CALLBACK = c.CFUNCTYPE(c.c_int32, c.c_int64, c.c_double, c.POINTER(c.c_void_p), c.c_void_p)


def plate(rng, n, is_reversible, is_damped):
    """Stiffness, mass, and the matrices of z and z^2. The first `cut` unknowns are odd in z."""
    cut = n // 2 - int(rng.integers(2))
    odd = np.arange(n) < cut
    same = np.equal.outer(odd, odd)

    def near_unit():
        x = rng.normal(size=(n, n)) * same / (4 * np.sqrt(n))
        return np.eye(n) + x + x.T

    levels = np.r_[np.arange(cut), np.arange(n - cut)] + rng.uniform(0.1, 0.9, n)
    stiffness = levels[:, None] * near_unit() * levels * (1 + 0.02j if is_damped else 1)
    mixed = rng.normal(size=(n, n)) * (~same if is_reversible else 1) / 4
    return stiffness, near_unit(), mixed - mixed.T, near_unit()


def equations(matrices, couplings, speeds, omega):
    """The parameters are g with g^2 + z^2 + (omega / speed)^2 = 0 for each fluid, z^2, and z."""
    stiffness, mass, linear, square = matrices
    ties = np.zeros((len(speeds) + 1, len(speeds) + 3, 2, 2))
    for j, speed in enumerate(speeds):
        ties[j, [0, 1 + j, -2]] = [[0, (omega / speed) ** 2], [-1, 0]], np.eye(2), [[0, -1], [0, 0]]
    ties[-1, [0, -2, -1]] = [[0, 0], [0, -1]], [[1, 0], [0, 0]], [[0, 1], [1, 0]]
    return [[stiffness - omega**2 * mass, *couplings, square, linear], *map(list, ties)]


def last_parameter(system):
    def determinant(columns):
        return sum(
            np.linalg.det(np.eye(len(order))[list(order)])
            * reduce(np.kron, [own[columns[k]] for own, k in zip(system, order)])
            for order in itertools.permutations(range(len(system)))
        )

    columns = list(range(1, len(system) + 1))
    return scipy.linalg.eigvals(determinant([*columns[:-1], 0]), determinant(columns))


def scan(systems, omegas, **asked):
    problems = [client.make_problem(system) for system in systems]

    def lend(point, _value, problem, _data):
        problem[0] = problems[point]._as_parameter_.value
        return 0

    arguments = omegas, len(omegas), CALLBACK(lend), None, client.make_options(**asked)
    handle = client.Handle("scan", "scan_problems", *arguments)
    results = [client.Handle("result", "scan_result", handle, k) for k in range(len(omegas))]
    return [client.read_result(result, result.status) for result in results]


def trial(rng, fluids, is_reversible=True, is_damped=False, is_nearest=False):
    """For each point, its result, wanted values of z, and the length of the list."""
    n = int(rng.integers(40, 46)) // fluids
    matrices = plate(rng, n, is_reversible, is_damped)
    couplings = np.zeros((fluids, n, n))
    for j in range(fluids):  # An entry between the two classes makes g odd.
        couplings[j, n - 1 - j, rng.choice([j, n - 1 - j])] = rng.uniform(0.5, 2)
    speeds = rng.uniform(0.5, 2, fluids)
    omegas = rng.uniform(2, 4) + 0.02 * np.arange(4)
    systems = [equations(matrices, couplings, speeds, omega) for omega in omegas]
    left, right, height = -rng.uniform(0.2, 0.6), 0.01, rng.uniform(3, 6)
    asked = {"count": 16} if is_nearest else {"region": (left, right, -height, height)}
    for system, result in zip(systems, scan(systems, omegas, **asked)):
        z = last_parameter(system)
        if is_nearest:  # Mirror images tie for the last place.
            yield result, z[abs(z) < np.sort(abs(z))[15] * (1 - 1e-6)], 16
        else:
            inside = z[(left < z.real) & (z.real < right) & (abs(z.imag) < height)]
            yield result, inside, len(inside)
