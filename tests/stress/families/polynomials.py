"""Polynomial and rectangular problems with known roots: products of planes, which may be parallel,
repeated or shared, as numbers or inside matrices; powers of the parameters; square roots."""

import itertools

import numpy as np
import scipy.sparse

import client
import judge
from families.coupled import meeting_point, waveguide
from references import EPS, by_qz

WEIGHT = 3


def monomials_of(m):
    """The exponents of 1 and of each parameter."""
    return [tuple(row) for row in np.eye(m + 1, dtype=int)[:, 1:]]


def expand(planes):
    """The product of the a - b . lambda, as {exponents: coefficient}."""
    units = monomials_of(planes.shape[1] - 1)
    terms = {units[0]: 1}
    for plane in planes:
        product = {}
        for (own, value), (unit, factor) in itertools.product(
            terms.items(), zip(units, [plane[0], *-plane[1:]])
        ):
            key = tuple(np.add(own, unit))
            product[key] = product.get(key, 0) + value * int(factor)
        terms = product
    return terms


def as_matrix(entries, shape):
    """{exponents: matrix} from {(row, column): planes}."""
    terms = {}
    for place, planes in entries.items():
        for key, value in expand(planes).items():
            terms.setdefault(key, np.zeros(shape))[place] = value
    return terms


def draw_planes(rng, count, m, width):
    planes = rng.integers(-width, width + 1, (count, m + 1))
    planes[~planes[:, 1:].any(axis=1), 1] = 1
    return planes


def crossings(groups):
    """Where one plane of each list of a group meets; None if some meet in a line."""
    found = [meeting_point(rows) for group in groups for rows in itertools.product(*group)]
    points = [point for point, _ in found if point is not None]
    if not points or any(many for _, many in found):
        return None
    return judge.Truth(np.array(points, complex), 4 * EPS * np.abs(points))


def mixed(rng, terms):
    left, right = (np.linalg.qr(rng.standard_normal((n, n)))[0] for n in [*terms.values()][0].shape)
    return {key: left @ matrix @ right for key, matrix in terms.items()}


def system(rng):
    m = int(rng.choice([1, 2, 2, 2, 3]))
    width = int(rng.choice([3, 9, 9]))
    highest = [12, 10 if rng.uniform() < 0.3 else 5, 3][m - 1]
    planes = [draw_planes(rng, d, m, width) for d in rng.integers(1, highest + 1, m)]
    truth = crossings([planes])
    is_singular = m == 2 and max(map(len, planes)) < 6 and rng.uniform() < 0.2
    if is_singular:
        shared = draw_planes(rng, 1, m, width)
        planes = [np.vstack([own, shared]) for own in planes]
    return [as_matrix({(0, 0): own}, (1, 1)) for own in planes], truth, is_singular


def matrices(rng):
    m = int(rng.choice([1, 2, 2, 3]))
    width = int(rng.choice([4, 20]))
    equations, planes = [], []
    for n in rng.integers(1, [6, 3, 2][m - 1] + 1, m):
        degrees = rng.integers(1, [4, 3, 2][m - 1] + 1, n if rng.uniform() < 0.5 else 1)
        own = [draw_planes(rng, d, m, width) for d in np.resize(degrees, n)]
        equations.append(mixed(rng, as_matrix({(k, k): own[k] for k in range(n)}, (n, n))))
        planes.append(np.vstack(own))
    return equations, crossings([planes]), False


def rectangular(rng):
    """A diagonal matrix times a generic tall one loses rank where m of its entries vanish."""
    m = int(rng.choice([2, 2, 3, 4]))
    n, d = int(rng.integers(1, 8 - m)), int(rng.integers(1, 3 if m < 4 else 2))
    width = int(rng.choice([4, 20, 20]))
    rows = [draw_planes(rng, d, m, width) for _ in range(n + m - 1)]
    tall = np.linalg.qr(rng.standard_normal((len(rows), n)))[0]
    terms = as_matrix({(k, k): own for k, own in enumerate(rows)}, (len(rows),) * 2)
    truth = crossings(itertools.combinations(rows, m))
    return [mixed(rng, {key: matrix @ tall for key, matrix in terms.items()})], truth, False


def powers(rng):
    """A Gaussian problem in the lambda_j^p_j."""
    m = int(rng.integers(1, 4))
    part = 1j * (rng.uniform() < 0.3) or 0
    linear = [
        [rng.standard_normal((n, n)) + part * rng.standard_normal((n, n)) for _ in range(m + 1)]
        for n in rng.integers(1, [8, 3, 2][m - 1] + 1, m)
    ]
    p = rng.integers(1, [7, 4, 2][m - 1] + 1, m)
    inner = by_qz(rng, linear)
    turns = np.exp(2j * np.pi * np.array([*itertools.product(*map(range, p))]) / p)
    values = ((inner.values[:, None] + 0j) ** (1 / p) * turns).reshape(-1, m)
    values.imag[abs(values.imag) < 20 * EPS * abs(values)] = 0
    errors = (np.repeat(inner.errors / abs(inner.values), len(turns), 0) + 20 * EPS) * abs(values)
    keys = [tuple(p * key) for key in monomials_of(m)]
    equations = [dict(zip(keys, [own[0], *(-b for b in own[1:])])) for own in linear]
    return equations, judge.Truth(values, errors), False


def leaky(rng):
    """The waveguide in z, g_1 and g_2, with each square root as an equation of order 1."""
    (_, first, second, plate), truth, *_ = waveguide(rng)
    one = np.ones((1, 1))
    keys = [(0, 0, 0), (2, 0, 0), (0, 1, 0), (0, 0, 1)]
    equations = [dict(zip(keys, [plate[0], *(-b for b in plate[2:])]))]
    for root, square in ((first, (0, 2, 0)), (second, (0, 0, 2))):
        equations.append({square: one, (4, 0, 0): one, (2, 0, 0): root[0][0, 1] * one})
    return equations, judge.Truth(truth.values[:, [0, 2, 3]], truth.errors[:, [0, 2, 3]]), False


def make_problem(equations, convert=np.asarray):
    """Each equation is sum(lambda^exponents matrix) x = 0, as {exponents: matrix}."""
    keys = monomials_of(len(next(iter(equations[0]))))
    further = sorted({key for terms in equations for key in terms} - set(keys))
    lists = []
    for terms in equations:
        zero = 0 * next(iter(terms.values()))
        own = [terms.get(key, zero) for key in keys + further]
        lists.append([convert(matrix) for matrix in [own[0], *(-b for b in own[1:])]])
    return client.make_problem(lists, further)


def trial(rng):
    kind = rng.choice([system, matrices, rectangular, powers, leaky], p=[0.35, 0.2, 0.2, 0.15, 0.1])
    truth = None
    while truth is None:
        equations, truth, is_singular = kind(rng)
    units = 2.0 ** (rng.integers(-20, 21, truth.values.shape[1]) * (rng.uniform() < 0.4))
    for i, terms in enumerate(equations):
        factor = 2.0 ** rng.integers(-30, 31) * (1j if rng.uniform() < 0.1 else 1)
        equations[i] = {key: factor / np.prod(units**key) * a for key, a in terms.items()}
    truth = judge.Truth(truth.values * units, truth.errors * units)
    problem = make_problem(equations, rng.choice([np.asarray, scipy.sparse.csc_matrix]))
    shapes = [([*terms.values()][0].shape, max(map(sum, terms))) for terms in equations]
    description = f"{kind.__name__}: shapes and degrees {shapes}, units {units}"
    asked = judge.draw_question(rng, truth) | judge.draw_method(rng, searched=0)
    return judge.try_problem(description, problem, truth, asked, singular=is_singular)
