"""Discretised differential operators, which the index method should count, and near relatives of
them, which it must count rightly or not at all."""

from dataclasses import dataclass, replace
from functools import reduce
from typing import Callable

import numpy as np
import scipy.linalg
import scipy.sparse as sp

import client
import judge

WEIGHT = 2
EPS = np.finfo(float).eps
PENALTY = 1e20
UNSUITABLE = "the index method cannot count"


@dataclass
class Operator:
    """stiffness x = mu mass(1) x. mass(w) has the weight w, a function on (0, 1)."""

    name: str
    stiffness: sp.spmatrix
    mass: Callable
    symmetric: bool = True
    countable: bool = True
    values: np.ndarray = None  # a closed form, if there is one
    fixed: tuple = ()  # unknowns that a penalty or a boundary row holds at 0, and multipliers
    penalty: bool = False


def one(t):
    return np.ones_like(t)


def lumped(n):
    return lambda w: sp.diags(w((np.arange(n) + 0.5) / n))


def chain(n, lower=-1.0, upper=-1.0):
    return sp.diags([lower, 2.0, upper], [-1, 0, 1], shape=(n, n))


def angles(n):
    return np.pi * np.arange(1, n + 1) / (n + 1)


def differences(rng, n):
    return Operator("differences", chain(n), lumped(n), values=4 * np.sin(angles(n) / 2) ** 2)


def ring(rng, n):
    """Double values and a zero; or, with a phase on each edge, complex Hermitian."""
    phase = rng.choice([0, 0, rng.uniform(0, 1 / n)])
    step = sp.eye(n, k=1) + sp.eye(n, k=1 - n)
    step = step * np.exp(1j * phase) if phase else step
    values = 4 * np.sin(np.pi * np.arange(n) / n + phase / 2) ** 2
    return Operator("ring", 2 * sp.eye(n) - step - step.conj().T, lumped(n), values=values)


def assemble(diagonal, off):
    """From each element's diagonal and off-diagonal entry, with fixed ends."""
    return sp.diags([off[1:-1], diagonal[:-1] + diagonal[1:], off[1:-1]], [-1, 0, 1])


def elements(rng, n, graded=False):
    nodes = np.linspace(0, 1, n + 2) ** (rng.uniform(1, 2) if graded else 1)
    h, centres = np.diff(nodes), (nodes[1:] + nodes[:-1]) / 2
    values = 12 * ((n + 1) * np.sin(angles(n) / 2)) ** 2 / (2 + np.cos(angles(n)))
    return Operator(
        "elements",
        assemble(1 / h, -1 / h),
        lambda w: assemble(w(centres) * h / 3, w(centres) * h / 6),
        values=None if graded else values,
    )


def mesh(rng, n):
    """A square, with many multiple values."""
    line = rng.choice([differences, elements])(rng, max(2, round(n**0.5)))
    mass = line.mass(one)
    return Operator(
        "mesh of " + line.name,
        sp.kron(line.stiffness, mass) + sp.kron(mass, line.stiffness),
        lambda w: sp.kron(line.mass(w), mass),
        values=np.add.outer(line.values, line.values).ravel(),
    )


def wells(rng, n):
    """Two chains with a weak link, whose values come in pairs at any distance."""
    half = max(2, n // 2)
    link = sp.coo_matrix(([10 ** rng.uniform(-15, -2)], ([half - 1], [half])), (2 * half,) * 2)
    return Operator("wells", sp.block_diag([chain(half)] * 2) - link - link.T, lumped(2 * half))


def held(rng, n):
    """Some unknowns are fixed, by a penalty, by Lagrange multipliers or by rows of the identity."""
    free = rng.choice([differences, elements, mesh])(rng, n + 2)
    n = free.stiffness.shape[0]
    fixed = sorted({0, n - 1, *rng.integers(n, size=rng.choice([0, n // 8]))})
    holds = np.isin(np.arange(n), fixed) * 1.0
    kind = rng.uniform()
    if kind < 0.55:
        stiffness = free.stiffness + sp.diags(PENALTY * holds)
        return Operator("penalised " + free.name, stiffness, free.mass, fixed=fixed, penalty=True)
    if kind < 0.8:
        picks, none = sp.eye(n, format="csr")[fixed], sp.csr_matrix((len(fixed),) * 2)
        return Operator(
            "multipliers in " + free.name,
            sp.bmat([[free.stiffness, picks.T], [picks, none]]),
            lambda w: sp.block_diag([free.mass(w), none]),
            fixed=[*fixed, *range(n, n + len(fixed))],
        )
    keep = sp.diags(1 - holds)
    stiffness = keep @ free.stiffness + sp.diags(holds)
    return Operator("rows in " + free.name, stiffness, lambda w: keep @ free.mass(w), fixed=fixed)


def convection(rng, n):
    """Beyond a cell Peclet number of 1, the values are complex."""
    peclet = (
        rng.uniform(1.1, 2) if n < 12 and rng.uniform() < 0.3 else rng.uniform(0, min(1, 8 / n))
    )
    values = 2 - 2 * np.emath.sqrt(1 - peclet**2) * np.cos(angles(n))
    stiffness = chain(n, -1 - peclet, -1 + peclet)
    return Operator("convection", stiffness, lumped(n), False, peclet < 1, values)


def collocation(rng, n):
    x = np.cos(np.pi * np.arange(n + 2) / (n + 1))
    c = np.r_[2, np.ones(n), 2] * (-1.0) ** np.arange(n + 2)
    d = np.outer(c, 1 / c) / (x[:, None] - x + np.eye(n + 2))
    d -= np.diag(d.sum(axis=1))
    a = (rng.choice([0, 2]) * d - d @ d)[1:-1, 1:-1]
    return Operator("collocation", a, lambda w: sp.diags(w((1 + x[1:-1]) / 2)), False, False)


def fields(rng, n):
    """Two fields with a symmetric or a skew coupling, or one beside a rotation."""
    line = rng.choice([differences, collocation])(rng, max(2, n // 2))
    a, n = sp.csc_matrix(line.stiffness), line.stiffness.shape[0]
    size = 10 ** rng.uniform(0, 2) * abs(scipy.linalg.eigvals(a.toarray())).min()
    sign = rng.choice([-1, 0, 1])
    if sign == 0:
        turn = size * 10 ** rng.uniform(-1, 2)
        both = sp.block_diag([a, [[size, turn], [-turn, 0]]])
    else:
        link = size * rng.uniform(0.1, 0.7) * sp.eye(n)
        both = sp.bmat([[a + size * sp.eye(n), link], [sign * link, a]])
    symmetric = line.symmetric and sign == 1
    return Operator(f"fields of {line.name}", both, lumped(both.shape[0]), symmetric, symmetric)


def graded(rng, n):
    return elements(rng, n, graded=True)


WITH_CLOSED_FORM = [differences, ring, elements, mesh, convection]
STRUCTURES = WITH_CLOSED_FORM + [graded, wells, held, held, collocation, fields]


def dense(matrix):
    return matrix.toarray() if sp.issparse(matrix) else matrix


def without(matrix, fixed):
    return np.delete(np.delete(dense(matrix), fixed, 0), fixed, 1)


def joint_values(deltas, rng):
    """The tuples of commuting pencils, and their errors, from the vectors of a combination."""
    quotients = [np.linalg.solve(deltas[0], delta) for delta in deltas[1:]]
    sizes = np.array([np.linalg.norm(q, 1) for q in quotients])
    mixed = sum(rng.uniform(1, 2) * q / size for q, size in zip(quotients, sizes))
    right = np.linalg.eig(mixed)[1]
    left = np.linalg.inv(right)
    values = np.array([np.einsum("ij,ji->i", left, q @ right) for q in quotients]).T
    errors = 100 * EPS * np.outer(np.linalg.norm(left, axis=1), sizes)
    return np.where(abs(values.imag) < errors, values.real, values), errors


def own_values(operator, rng):
    mass = operator.mass(one)
    if operator.values is not None:
        return operator.values, np.full(mass.shape[0], 20 * EPS * abs(operator.values).max())
    fixed = list(operator.fixed)
    values, errors = joint_values([without(mass, fixed), without(operator.stiffness, fixed)], rng)
    huge = np.zeros(0)
    if operator.penalty:
        huge = PENALTY * np.linalg.eigvalsh(np.linalg.inv(dense(mass))[np.ix_(fixed, fixed)])
    return np.r_[values[:, 0], huge], np.r_[errors[:, 0], 100 * EPS * huge]


def determinant(rows):
    if len(rows) == 1:
        return rows[0][0]
    minors = ([row[:j] + row[j + 1 :] for row in rows[1:]] for j in range(len(rows)))
    return sum(
        (-1) ** j * np.kron(rows[0][j], determinant(minor)) for j, minor in enumerate(minors)
    )


def separable(operators, coupling, rng):
    """Constant weights: the tuples solve coupling lambda = mu, for each choice of the mu."""
    equations = [
        [own.stiffness] + [c * own.mass(one) for c in row] for own, row in zip(operators, coupling)
    ]
    parts = zip(*(own_values(own, rng) for own in operators))
    values, errors = (np.stack(np.meshgrid(*p), -1).reshape(-1, len(coupling)) for p in parts)
    inverse = np.linalg.inv(coupling)
    return equations, judge.Truth(values @ inverse.T + 0j, errors @ abs(inverse).T)


def coupled(operators, coupling, rng):
    """Weights that vary, and the full Delta matrices. The values of a penalty are left out."""

    def weight(mean):
        wave, phase = rng.uniform(0, 6, 2)
        return lambda t: mean * (1 + 0.25 * np.cos(wave * t + phase))

    equations = [
        [own.stiffness] + [own.mass(weight(c)) for c in row]
        for own, row in zip(operators, coupling)
    ]
    free = [[without(a, list(own.fixed)) for a in row] for own, row in zip(operators, equations)]
    deltas = [determinant([row[1:] for row in free])] + [
        determinant([row[1:j] + row[:1] + row[j + 1 :] for row in free])
        for j in range(1, len(free) + 1)
    ]
    values, errors = joint_values(deltas, rng)
    return equations, judge.Truth(values + 0j, errors)


def disguise(operator, equation, units, rng):
    """Returns the equation in other units and another basis, and the names of what was done."""
    n = equation[0].shape[0]
    kinds = [kind for kind in ("order", "rows", "columns") if rng.uniform() < 0.3]
    left = sp.eye(n, format="csr")[rng.permutation(n) if "order" in kinds else np.arange(n)]
    if n <= 100 and not operator.fixed and rng.uniform() < 0.15:
        kinds.append("mixing")
        left = np.linalg.qr(rng.standard_normal((n, n)))[0]
    rows, columns = (
        sp.diags(10 ** rng.uniform(-3, 3, n) if kind in kinds else np.ones(n))
        for kind in ("rows", "columns")
    )
    size = rng.choice([-1, 1]) * 10 ** rng.uniform(-6, 6)
    return [
        rows @ (left @ a @ left.T) @ columns * (size / unit)
        for a, unit in zip(equation, np.r_[1, units])
    ], kinds


def draw_sizes(rng, m, scale):
    """Small: all have Delta matrices. Otherwise the first equation is long, or the first two."""
    if scale == "small":
        return rng.integers(3, [60, 13, 6][m - 1], m)
    longest = {"medium": 200, "large": 3000 if m == 1 else 1500}[scale]
    rest = [rng.integers(3, 40 if m == 2 else 10) for _ in range(m - 1)]
    return [rng.integers(longest // 4, longest), *rest]


def low_part(truth, count):
    lowest = np.argsort(truth.values.real.sum(axis=1))[:count]
    return judge.Truth(truth.values[lowest], truth.errors[lowest])


def is_modest(asked, truth, most):
    """Whether the answer has at most so many pairs."""
    if "count" in asked:
        return asked["count"] <= most
    return np.sum(judge.distances(asked, truth.values, truth.errors)[0] <= 0) <= most


def draw_question(rng, truth, units, whole):
    """About any part of the spectrum, or else only about its lowest values."""
    part = truth if whole else low_part(truth, min(60, len(truth.values) * 2 // 3))
    part = replace(part, values=part.values * units)
    scaled = judge.Truth(truth.values * units, truth.errors * units)
    while True:
        asked = judge.draw_question(rng, part)
        ends = [
            np.real(asked.get("target", 0)),
            asked.get("interval", asked.get("region", [0, 0]))[1],
        ]
        is_low = "all" not in asked and not any(np.any(end == np.inf) for end in ends)
        if (whole or is_low and is_modest(asked, scaled, len(part.values))) and is_modest(
            asked, scaled, 250
        ):
            return asked, scaled


def trial(rng):
    m = rng.choice([1, 2, 3], p=[0.45, 0.35, 0.2])
    scale = rng.choice(["small", "medium", "large"], p=[0.65, 0.27, 0.08])
    choices = WITH_CLOSED_FORM if scale == "large" else STRUCTURES
    operators = [rng.choice(choices)(rng, int(n)) for n in draw_sizes(rng, m, scale)]
    coupling = -rng.uniform(0.2, 0.8, (m, m)) / m
    np.fill_diagonal(coupling, rng.uniform(1.3, 2, m))
    varies = scale == "small" and rng.uniform() < 0.6
    equations, truth = (coupled if varies else separable)(operators, coupling, rng)

    units = 10 ** rng.uniform(-4, 4) * 10 ** rng.uniform(-0.3, 0.3, m)
    equations, kinds = zip(*(disguise(*pair, units, rng) for pair in zip(operators, equations)))
    has_penalty = any(own.penalty for own in operators)
    whole = not (varies and has_penalty) and (m == 1 or scale == "small")
    asked, truth = draw_question(rng, truth, units, whole)

    order = reduce(np.multiply, (equation[0].shape[0] for equation in equations))
    asked["method"] = "auto" if order <= 200 and rng.uniform() < 0.5 else "index"
    countable = all(
        own.countable and (own.symmetric or "mixing" not in done)
        for own, done in zip(operators, kinds)
    )
    names = [f"{o.name} {e[0].shape[0]} {k}" for o, e, k in zip(operators, equations, kinds)]
    description = f"{', '.join(names)}; {'varying' if varies else 'constant'} weights"
    outcome = judge.try_problem(
        description, client.make_problem(equations), truth, asked, countable
    )
    if any(UNSUITABLE in fault for fault in outcome.faults):
        outcome.reason = outcome.faults.pop()
    return outcome
