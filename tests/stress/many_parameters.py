"""Problems with many parameters that are not definite, and polynomial systems from the literature."""

import itertools

import numpy as np
import scipy.linalg as la

import models
from disguises import orthogonal
from references import delta


def gaussian(rng, sizes, is_complex=False):
    part = 1j if is_complex else 0
    shapes = [(len(sizes) + 1, n, n) for n in sizes]
    return [list(rng.standard_normal(s) + part * rng.standard_normal(s)) for s in shapes]


def diagonal_blocks(rng, m, n, orders):
    """For each equation, Gaussian blocks whose orders are drawn from these and add up to n."""
    equations = []
    for _ in range(m):
        blocks = []
        while left := n - sum(len(block[0]) for block in blocks):
            blocks.append(rng.standard_normal((m + 1, *[min(rng.choice(orders), left)] * 2)))
        equations.append(blocks)
    return equations


def hide(rng, blocks):
    """One equation with these diagonal blocks, small entries above them, and orthogonal mixing."""
    own = np.repeat(np.arange(len(blocks)), [len(block[0]) for block in blocks])
    n = len(own)
    left, right = orthogonal(rng, n), orthogonal(rng, n)
    above = (own[:, None] < own) * 0.3 / np.sqrt(n)
    return [
        left @ (la.block_diag(*parts) + above * rng.standard_normal((n, n))) @ right
        for parts in zip(*blocks)
    ]


def last_parameter(blocks):
    """That parameter of every eigenvalue. Each choice of one block an equation is a small problem."""
    m = len(blocks)
    if all(len(block[0]) == 1 for own in blocks for block in own):
        return np.concatenate([planes_last(blocks, first) for first in blocks[0]])
    return np.concatenate(
        [
            la.eigvals(la.solve(delta(choice, 0), delta(choice, m)))
            for choice in itertools.product(*blocks)
        ]
    )


def planes_last(blocks, first):
    """For blocks of order 1, with the first equation's fixed: each equation in turn eliminates one
    parameter from the planes of those after it."""
    planes = [np.array(own)[None, :, :, 0, 0] for own in ([first], *blocks[1:])]
    while len(planes) > 1:
        pivot = (planes[0] / planes[0][..., 1:2])[:, :, None]
        planes = [
            np.delete(own[:, None] - own[:, None, :, 1:2] * pivot, 1, -1) for own in planes[1:]
        ]
        planes = [own.reshape(-1, *own.shape[2:]) for own in planes]
    return (planes[0][..., 0] / planes[0][..., 1]).ravel()


def polynomial(m, terms):
    """From pairs of a coefficient and the unknowns that it multiplies."""
    total = {}
    for coefficient, unknowns in terms:
        key = tuple(np.bincount(np.array(unknowns, int), minlength=m).tolist())
        total[key] = total.get(key, 0) + coefficient
    return total


def katsura(m):
    """It has 2^(m - 1) roots."""
    both = range(1 - m, m)
    quadrics = [
        [(-1, [k])] + [(1, [abs(j), abs(k - j)]) for j in both if abs(k - j) < m]
        for k in range(m - 1)
    ]
    plane = [(-1, [])] + [(1, [abs(j)]) for j in both]
    return models.system(*(polynomial(m, own) for own in (*quadrics, plane)))


def cyclic(m):
    """It has 70 roots for m = 5, 156 for m = 6 and 924 for m = 7 (Bjoerck and Froeberg)."""
    sums = [[(1, (j + np.arange(d)) % m) for j in range(m)] for d in range(1, m)]
    return models.system(*(polynomial(m, own) for own in (*sums, [(1, range(m)), (-1, [])])))
