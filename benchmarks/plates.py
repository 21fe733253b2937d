"""A free plate of three layers, for waves exp(i(kx - wt)): (z^2 L2 + z L1 + L0 + w^2 M) u = 0 with z = ik."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre


class Layer(NamedTuple):
    thickness: float
    density: float
    longitudinal: float
    transverse: float


# Aluminium, epoxy and steel, in mm, mg / mm^3 and mm / microsecond.
LAYERS = [Layer(0.4, 2.7, 6.3, 3.1), Layer(0.2, 1.17, 2.6, 1.1), Layer(0.4, 7.85, 5.9, 3.2)]


def element(degree: int, thickness: float) -> list[np.ndarray]:
    """The integrals of u v, u v' and u' v' for Lagrange's polynomials on the Lobatto points."""
    top = legendre.Legendre.basis(degree)
    nodes = np.r_[-1, np.sort(top.deriv().roots().real), 1]
    basis = np.linalg.inv(legendre.legvander(nodes, degree))
    x, weights = legendre.leggauss(degree + 1)
    values, slopes = (legendre.legval(x, c) for c in (basis, legendre.legder(basis)))
    half = thickness / 2
    return [
        half * (values * weights) @ values.T,
        (values * weights) @ slopes.T,
        (slopes * weights) @ slopes.T / half,
    ]


def plate(n: int) -> list[np.ndarray]:
    """L2, L1, L0 and M of order n = 6 degree + 2."""
    degree = (n - 2) // 6
    matrices = np.zeros((4, n, n))
    for index, layer in enumerate(LAYERS):
        mass, mixed, stiffness = element(degree, layer.thickness)
        shear, normal = (layer.density * c**2 for c in (layer.transverse, layer.longitudinal))
        coupling = np.kron(mixed, [[0, normal - 2 * shear], [shear, 0]])
        own = slice(2 * degree * index, 2 * degree * (index + 1) + 2)
        matrices[:, own, own] += [
            np.kron(mass, np.diag([normal, shear])),
            coupling - coupling.T,
            -np.kron(stiffness, np.diag([shear, normal])),
            layer.density * np.kron(mass, np.eye(2)),
        ]
    return [(a + sign * a.T) / 2 for a, sign in zip(matrices, (1, -1, 1, 1))]
