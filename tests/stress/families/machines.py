"""Second-order models with stiff links, penalties, massless nodes or one-way coupling, in
first-order form or as quadratics. The roots are those of the exact determinant."""

import mpmath
import numpy as np

import judge
from families.polynomials import make_problem
from references import EPS

WEIGHT = 1


def chain(rng):
    """Springs and dashpots in SI units."""
    n = int(rng.integers(2, 6))
    links = np.eye(n) - np.eye(n, k=-1)
    springs = rng.choice([1e3, 1e6, 1e6, 1e10, 1e12, 1e12], n)
    dashpots = rng.choice([0, 0, 10, 1e3], n)
    masses = np.r_[rng.choice([1, 1, 10, 0, 0, 1e-6], n - 1), 1]
    return links.T * springs @ links, links.T * dashpots @ links, np.diag(masses)


def bar(rng):
    """Linear elements with consistent mass and Rayleigh damping, held by penalties."""
    n = int(rng.integers(3, 7))
    links = np.eye(n - 1, n) - np.eye(n - 1, n, k=1)
    spring, mass = 10.0 ** rng.integers(3, 10), 10.0 ** rng.integers(-3, 3)
    shape = links.T @ links
    k, m = spring * shape, mass / 6 * (abs(shape) + np.diag(np.diag(shape)))
    k[0, 0] *= 10.0 ** rng.integers(4, 17)
    k[-1, -1] *= rng.choice([1, 10.0 ** rng.integers(4, 17)])
    frequency = np.sqrt(spring / mass)
    shares = 10.0 ** rng.uniform(-4, -0.5, 2) * [rng.integers(2), 1]
    return k, shares[0] * frequency * m + shares[1] / frequency * k, m


def platoon(rng):
    """Each car follows the one ahead, so the roots are far more sensitive than their formula."""
    n = int(rng.integers(2, 8))
    links = np.eye(n) - np.eye(n, k=-1)
    gains = 1 + rng.choice([1e-8, 1e-4, 1e-2, 0.1]) * rng.permutation(n)
    damping = rng.choice([1, 2, 3]) * [links, np.eye(n)][rng.integers(2)]
    return gains[:, None] * links, damping, np.eye(n)


def roots(*terms):
    """Of det(K + s C + s^2 M), by the recurrence for tridiagonal matrices."""
    with mpmath.workdps(150):

        def entry(i, j):
            return np.array([mpmath.mpf(term[i, j]) for term in terms[::-1]])

        if not np.triu(terms, 1).any():
            quadratics = [entry(i, i) for i in range(len(terms[0]))]
            halves = [(b / a / 2, mpmath.sqrt(b * b - 4 * a * c) / a / 2) for a, b, c in quadratics]
            return np.array([complex(sign * root - b) for b, root in halves for sign in (1, -1)])
        before, minor = np.array([mpmath.mpf(1)]), entry(0, 0)
        for i in range(1, len(terms[0])):
            pair = np.convolve(entry(i, i - 1), entry(i - 1, i))
            before, minor = minor, np.convolve(entry(i, i), minor) - np.convolve(pair, before)
        minor = list(np.trim_zeros(minor, "f"))
    with mpmath.workdps(30):
        return np.array([complex(x) for x in mpmath.polyroots(minor, 2000, extraprec=400)])


def trial(rng):
    kind = rng.choice([chain, chain, platoon, bar])
    k, c, m = kind(rng)
    values = roots(k, c, m)
    # A value ties with others as far as rounding errors in the stiffnesses move it.
    moved = roots(k * (1 + 20 * EPS * rng.choice([-1, 1], k.shape)), c, m)
    errors = abs(values[:, None] - moved).min(axis=1) + 4 * EPS * abs(values)
    truth = judge.Truth(values[:, None], errors[:, None])
    zero, one = 0 * k, np.eye(len(k))
    if rng.uniform() < 0.5:
        form, problem = "quadratic", make_problem([{(0,): k, (1,): c, (2,): m}])
    elif np.diag(m).all() and rng.uniform() < 0.6:
        form = "symmetric"
        problem = [[np.block([[-k, zero], [zero, m]]), np.block([[c, m], [m, zero]])]]
    else:
        form = "first order"
        problem = [[np.block([[zero, one], [-k, -c]]), np.block([[one, zero], [zero, m]])]]
    description = f"{kind.__name__} of {len(k)}, {form}"
    asked = judge.draw_question(rng, truth)
    return judge.try_problem(description, problem, truth, asked, claim_expected=kind is not platoon)
