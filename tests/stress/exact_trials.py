"""The trial of each family whose answers come from exact arithmetic."""

import numpy as np
import scipy.sparse

import exact
import judge
from families.polynomials import make_problem

LARGEST_EXPONENT = 30


def draw_regular(rng, draw):
    """draw(rng) gives a description and equations. This adds their truth, and draws anew until
    the problem is regular and has a finite eigenvalue."""
    while True:
        description, equations = draw(rng)
        if (truth := exact.solve(equations)) and len(truth.values):
            return description, equations, truth


def rescale(rng, equations, kinds):
    """Multiplies any of "rows", "columns" and "parameters" by powers of 2. Returns the equations,
    and the factor by which each parameter grows."""

    def factors(kind, n):
        reach = rng.choice([3, LARGEST_EXPONENT]) * (kind in kinds)
        return 2.0 ** rng.integers(-reach, reach + 1, n)

    # No power of a unit leaves the range of the numbers.
    degree = max(sum(key) for terms in equations for key in terms)
    units = factors("parameters", len(next(iter(equations[0]))))
    units = 2.0 ** np.round(np.log2(units) * min(1, 8 / degree))
    scaled = []
    for terms in equations:
        height, width = next(iter(terms.values())).shape
        weights = np.outer(factors("rows", height), factors("columns", width))
        scaled.append({key: a * weights / np.prod(units**key) for key, a in terms.items()})
    return scaled, units


def reorder(rng, terms):
    """The columns follow the rows, or half of the time go their own way."""
    height, width = next(iter(terms.values())).shape
    rows = rng.permutation(height)
    columns = rows if height == width and rng.uniform() < 0.5 else rng.permutation(width)
    return {key: a[np.ix_(rows, columns)] for key, a in terms.items()}


def is_linear(equations):
    shapes = [next(iter(terms.values())).shape for terms in equations]
    degree = max(sum(key) for terms in equations for key in terms)
    return degree == 1 and all(height == width for height, width in shapes)


def trial(rng, draw):
    description, equations, truth = draw_regular(rng, draw)
    names = ("rows", "columns", "parameters", "order", "sparse")
    kinds = [kind for kind in names if rng.uniform() < 0.2]
    equations, units = rescale(rng, equations, kinds)
    if "order" in kinds:
        equations = [reorder(rng, terms) for terms in equations]
    problem = make_problem(equations, scipy.sparse.csc_matrix if "sparse" in kinds else np.asarray)
    truth = truth.in_units(units)
    asked = judge.draw_question(rng, truth, ("target", "tuple", "interval", "region", "all", "all"))
    asked |= judge.draw_method(rng, searched=0.005 * is_linear(equations))
    description = f"{description}; {'+'.join(kinds)}"
    return judge.try_problem(description, problem, truth, asked, truth.is_semisimple(), False)
