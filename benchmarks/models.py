"""Finite-element models of an engineer, as sparse matrices."""

from functools import reduce

import numpy as np
import scipy.sparse as sp

LAME, SHEAR, DENSITY = 115e9, 77e9, 7850.0  # steel
Matrices = list[sp.csc_matrix]


def line(cells: int, length: float, share: float = 1.0) -> Matrices:
    """The integrals of u v, u' v and u' v' for linear elements, over the last share of a line."""
    h = length / cells
    kept = sp.diags((np.arange(cells) >= round((1 - share) * cells)).astype(float))
    first, second = sp.eye(cells, cells + 1), sp.eye(cells, cells + 1, 1)
    mean, slope = (first + second) / 2, (second - first) / h
    stiffness = h * slope.T @ kept @ slope
    return [h * mean.T @ kept @ mean + h * h / 12 * stiffness, h * slope.T @ kept @ mean, stiffness]


def integral(lines: list[Matrices], left: int = -1, right: int = -1) -> sp.csc_matrix:
    """Of u v on the product of the lines, with u derived along `left` and v along `right`."""
    factors = [
        [[mass, mixed.T], [mixed, stiffness]][axis == left][axis == right]
        for axis, (mass, mixed, stiffness) in enumerate(lines)
    ]
    return reduce(lambda a, b: sp.kron(a, b, "csc"), factors)


def moduli(a: int, b: int) -> np.ndarray:
    """Couples the derivative of u along axis a with that of v along axis b."""
    unit = np.eye(3)
    outer = np.outer(unit[a], unit[b])
    return np.asarray(LAME * outer + SHEAR * (outer.T + (a == b) * unit))


def block(cells: tuple[int, int, int]) -> Matrices:
    """K, C and M of a steel block of 1 x 0.3 x 0.2 m, clamped at one end and damped at the other."""
    lines = [line(n, length) for n, length in zip(cells, (1, 0.3, 0.2))]
    lines[0] = [a.tocsc()[1:, 1:] for a in lines[0]]
    end = [[a.tocsc()[1:, 1:] for a in line(cells[0], 1, 0.1)], *lines[1:]]
    k = sum(sp.kron(integral(lines, a, b), moduli(a, b), "csc") for a, b in np.ndindex(3, 3))
    m, m_end = (DENSITY * sp.kron(integral(x), sp.eye(3), "csc") for x in (lines, end))
    return [k, 1e-6 * k + 200 * m_end, m]


def bar(cells: tuple[int, int], omega: float) -> Matrices:
    """The coefficients of 1, z and z^2 for waves exp(z x) in a bar of 0.3 x 0.2 m; z = i k."""
    lines = [line(n, length) for n, length in zip(cells, (0.3, 0.2))]
    k = sum(sp.kron(integral(lines, a, b), moduli(a, b), "csc") for a, b in np.ndindex(2, 2))
    mixed = sum(sp.kron(integral(lines, a), moduli(a, 2), "csc") for a in range(2))
    mass = integral(lines)
    inertia = omega**2 * DENSITY * sp.kron(mass, sp.eye(3), "csc")
    return [k - inertia, sp.csc_matrix(mixed - sp.csc_matrix(mixed).T), -sp.kron(mass, moduli(2, 2), "csc")]


def duct(n: int, impedance: float = 1.0) -> Matrices:
    """The coefficients of 1, lambda and lambda^2 for sound in a duct with an absorbing end."""
    weights = np.r_[np.ones(n - 1), 0.5]
    k = n * sp.diags([-np.ones(n - 1), 2 * weights, -np.ones(n - 1)], [-1, 0, 1], format="csc")
    end = sp.csc_matrix(([2j * np.pi / impedance], ([n - 1], [n - 1])), shape=(n, n))
    return [k, end, sp.diags(-4 * np.pi**2 / n * weights, format="csc")]
