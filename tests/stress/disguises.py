"""Changes that leave a problem's eigenvalues as they are, or only change their units."""

import numpy as np
import scipy.sparse

from judge import Truth


def orthogonal(rng, n, is_complex=False):
    a = rng.standard_normal((n, n)) + (1j * rng.standard_normal((n, n)) if is_complex else 0)
    return np.linalg.qr(a)[0]


def units(rng, n):
    """One unknown, one half of them, or each in its own unit, up to 8 digits apart."""
    sizes = 10.0 ** rng.uniform(-8, 8, n)
    kind = rng.integers(3)
    chosen = [np.arange(n) == rng.integers(n), np.arange(n) < n // 2, np.full(n, True)][kind]
    return np.where(chosen, np.sqrt(sizes) if kind == 2 else sizes[0], 1)


def disguise(rng, equations, truth, may_mix=True):
    """Returns the names of the disguises that were drawn, the equations and their truth. Mixing
    would destroy values that only the grading of the entries determines."""
    names = [name for name in ("rows", "columns", "parameters", "order") if rng.uniform() < 0.35]
    names += ["mixing"] * bool(may_mix and rng.uniform() < 0.35)
    names += ["sparse"] * (rng.uniform() < 0.2)
    symmetric, is_complex = rng.uniform(size=2) < [0.4, 0.15]
    m = len(equations)
    weights = 10.0 ** rng.uniform(-9, 9, m + 1) if "parameters" in names else np.ones(m + 1)
    changed = []
    for matrices in equations:
        n = len(matrices[0])
        if "mixing" in names:
            v = orthogonal(rng, n, is_complex)
            u = v.conj().T if symmetric else orthogonal(rng, n)
            matrices = [u @ a @ v for a in matrices]
        if "order" in names:
            p = rng.permutation(n)
            q = p if symmetric else rng.permutation(n)
            matrices = [a[p][:, q] for a in matrices]
        rows = units(rng, n) if "rows" in names else np.ones(n)
        columns = units(rng, n) if "columns" in names else np.ones(n)
        if symmetric and "columns" in names:
            rows = columns
        matrices = [w * a * np.outer(rows, columns) for w, a in zip(weights, matrices)]
        changed.append([scipy.sparse.csc_matrix(a) if "sparse" in names else a for a in matrices])
    if "order" in names:
        changed = [changed[i] for i in rng.permutation(m)]
    factors = weights[0] / weights[1:]
    values = truth.values * factors
    errors = truth.errors * factors + 4e-16 * abs(values)
    return "+".join(names + ["symmetric"] * int(symmetric)), changed, Truth(values, errors)
