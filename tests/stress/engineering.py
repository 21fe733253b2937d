"""Finite-element models of an engineer, as sparse matrices."""

from functools import reduce

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import LinearOperator, eigs, splu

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
    return [
        k - inertia,
        sp.csc_matrix(mixed - sp.csc_matrix(mixed).T),
        -sp.kron(mass, moduli(2, 2), "csc"),
    ]


def duct(n: int, impedance: float = 1.0) -> Matrices:
    """The coefficients of 1, lambda and lambda^2 for sound in a duct with an absorbing end."""
    weights = np.r_[np.ones(n - 1), 0.5]
    k = n * sp.diags([-np.ones(n - 1), 2 * weights, -np.ones(n - 1)], [-1, 0, 1], format="csc")
    end = sp.csc_matrix(([2j * np.pi / impedance], ([n - 1], [n - 1])), shape=(n, n))
    return [k, end, sp.diags(-4 * np.pi**2 / n * weights, format="csc")]


def directed_graph(rng: np.random.Generator, n: int) -> sp.csc_matrix:
    """The adjacency matrix of a random graph with two edges out of a node on average."""
    return sp.csc_matrix((rng.random((n, n)) < 2 / n).astype(float))


def chain(n: int, ring: bool) -> tuple[sp.csc_matrix, np.ndarray]:
    """Second differences on a ring or with free ends, and their eigenvalues."""
    steps = sp.eye(n, k=1) + sp.eye(n, k=1 - n) - sp.eye(n)
    steps = sp.csr_matrix(steps)[: n if ring else n - 1]
    angles = np.pi * np.arange(n) / (n if ring else 2 * n)
    return sp.csc_matrix(steps.T @ steps), 4 * np.sin(angles) ** 2


def laplacian(side: int) -> sp.csc_matrix:
    """Second differences on a cube."""
    one = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (side, side))
    return sp.csc_matrix(sp.kronsum(sp.kronsum(one, one), one))


def stokes(cells: int) -> Matrices:
    """The pencil of Stokes's modes in a square, by Taylor-Hood elements. The pressure's constant is
    free, so the pencil is singular."""
    points, weights = np.polynomial.legendre.leggauss(3)
    quadratic = np.array([points * (points - 1) / 2, 1 - points**2, points * (points + 1) / 2])
    slopes = 2 * cells * np.array([points - 0.5, -2 * points, points + 0.5])
    linear = np.array([1 - points, 1 + points]) / 2

    def assembled(left: np.ndarray, right: np.ndarray) -> sp.csc_matrix:
        p, q = len(left) - 1, len(right) - 1
        whole = np.zeros((p * cells + 1, q * cells + 1))
        for k in range(cells):
            whole[p * k : p * k + p + 1, q * k : q * k + q + 1] += left * weights @ right.T
        return sp.csc_matrix(whole[slice(1, -1) if p == 2 else slice(None), 1:-1] / (2 * cells))

    m, k = assembled(quadratic, quadratic), assembled(slopes, slopes)
    mixed, derived = assembled(linear, quadratic), assembled(linear, slopes)
    viscous = sp.kron(sp.eye(2), sp.kron(k, m) + sp.kron(m, k))
    divergence = sp.hstack([sp.kron(derived, mixed), sp.kron(mixed, derived)])
    none = sp.csc_matrix((divergence.shape[0],) * 2)
    return [
        sp.bmat([[viscous, divergence.T], [divergence, None]], "csc"),
        sp.block_diag([sp.kron(sp.eye(2), sp.kron(m, m)), none], "csc"),
    ]


def orr_sommerfeld(n: int, reynolds: float = 5772, omega: float = 0.26943) -> list[np.ndarray]:
    """The coefficients of 1 to alpha^4 for waves exp(i alpha x - i omega t) in plane Poiseuille
    flow, collocated with n polynomials that meet the four end conditions."""
    y = np.cos(np.pi * np.arange(1, n + 1) / (n + 1))
    chebyshev = np.polynomial.Chebyshev
    basis = [chebyshev.basis(k) * chebyshev([0.5, 0, -0.5]) ** 2 for k in range(n)]
    d0, d2, d4 = (np.array([p.deriv(k)(y) for p in basis]).T for k in (0, 2, 4))
    d2, d4 = (np.linalg.solve(d0.T, d.T).T for d in (d2, d4))
    flow, unit, r = np.diag(1 - y * y), np.eye(n), 1j * reynolds
    return [
        d4 + r * omega * d2,
        -r * (flow @ d2 + 2 * unit),
        -2 * d2 - r * omega * unit,
        r * flow,
        unit,
    ]


def fixed_distance(
    plate: list[np.ndarray], delta: float
) -> list[dict[tuple[int, int], np.ndarray]]:
    """A plate at k and at (1 + delta) k, in omega^2 and k. Its matrices multiply 1, ik and (ik)^2."""
    return [
        {(1, 0): np.eye(len(plate[0]))} | {(0, d): (1j * s) ** d * a for d, a in enumerate(plate)}
        for s in (1, 1 + delta)
    ]


def by_scipy(quadratic: Matrices, shift: complex, count: int) -> np.ndarray:
    """The values nearest to the shift, by one LU of order n and ARPACK on the companion form."""
    k, c, m = quadratic
    n, shifted = k.shape[0], sp.csc_matrix(k + shift * c + shift * shift * m)
    lu = splu(shifted, permc_spec="MMD_AT_PLUS_A", options={"SymmetricMode": True})
    slope, mass = sp.csr_matrix(c + shift * m), sp.csr_matrix(m)
    kind = np.result_type(shifted.dtype, slope.dtype)

    def inverted(v: np.ndarray) -> np.ndarray:
        x = -lu.solve(slope @ v[:n] + mass @ v[n:])
        return np.concatenate([x, v[:n] + shift * x])

    return np.asarray(
        shift + 1 / eigs(LinearOperator((2 * n, 2 * n), inverted, dtype=kind), count)[0]
    )
