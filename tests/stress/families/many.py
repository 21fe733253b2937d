"""Three to five parameters, and nothing definite: Gaussian matrices, hidden blocks, a singular
Delta_0, blocks that repeat, which make values multiple, and ill-conditioned integer matrices."""

import itertools

import numpy as np

import judge
import many_parameters
from disguises import disguise
from references import by_qz

WEIGHT = 2


def shape(rng):
    m = int(rng.choice([3, 3, 3, 4, 5]))
    return m, int(rng.integers(2, {3: 6, 4: 4, 5: 3}[m]))


def gaussian(rng):
    m, n = shape(rng)
    equations = many_parameters.gaussian(rng, rng.integers(2, n + 1, m), rng.uniform() < 0.3)
    return equations, by_qz(rng, equations)


def hidden(rng, blocks):
    choices = [by_qz(rng, choice) for choice in itertools.product(*blocks)]
    values, errors = (np.vstack([getattr(c, key) for c in choices]) for key in ("values", "errors"))
    return [many_parameters.hide(rng, own) for own in blocks], judge.Truth(values, errors)


def hidden_blocks(rng):
    return hidden(rng, many_parameters.diagonal_blocks(rng, *shape(rng), orders=[1, 2, 3]))


def repeated_block(rng):
    """The entries above the blocks make the double values defective."""
    blocks = many_parameters.diagonal_blocks(rng, 3, int(rng.integers(2, 4)), orders=[1, 2])
    blocks[0].append(blocks[0][0])
    return hidden(rng, blocks)


def singular_delta(rng):
    """A row without parameters in one equation puts a sheet of its solutions at infinity."""
    m, n = shape(rng)
    equations = many_parameters.gaussian(rng, [n] * m)
    for matrix in equations[0][1:]:
        matrix[0] = 0
    return equations, by_qz(rng, equations, finite=(n - 1) * n ** (m - 1))


def integer_planes(rng):
    """Triangular integer matrices under unimodular mixing, which makes the Delta matrices very
    ill-conditioned. Small entries give multiple and infinite values."""
    largest, n = rng.choice([3, 9, 20]), int(rng.integers(3, 5))

    def mixing():
        lower, upper = rng.integers(-2, 3, (2, n, n))
        return (np.eye(n) + np.triu(upper, 1)) @ (np.eye(n) + np.tril(lower, -1))

    while True:
        triangles = np.triu(rng.integers(-largest, largest + 1, (3, 4, n, n)))
        planes = triangles.diagonal(axis1=2, axis2=3).transpose(0, 2, 1)
        systems = np.array(list(itertools.product(*planes)))
        if (np.linalg.matrix_rank(systems) == 3).all():  # Otherwise there is a line of solutions.
            break
    # By Cramer's rule, in integers.
    minors = np.rint([np.linalg.det(np.delete(systems, j, 2)) for j in range(4)]).T
    minors = minors[minors[:, 0] != 0]
    values = minors[:, 1:] * [1, -1, 1] / minors[:, :1] + 0j
    equations = [list(mixing() @ own @ mixing()) for own in triangles]
    return equations, judge.Truth(values, np.finfo(float).eps * abs(values))


def trial(rng):
    kind = rng.choice([gaussian, hidden_blocks, repeated_block, singular_delta, integer_planes])
    # Rounding would split the multiple values of the integer matrices, whose truth is exact.
    is_exact = kind is integer_planes
    names, equations, truth = ("", *kind(rng)) if is_exact else disguise(rng, *kind(rng))
    asked = judge.draw_question(rng, truth)
    asked["method"] = judge.only_method or str(rng.choice(["auto", "paths", "slices"]))
    sizes = [equation[0].shape[0] for equation in equations]
    description = f"{kind.__name__} {sizes}; {names}"
    return judge.try_problem(description, equations, truth, asked, singular=False)
