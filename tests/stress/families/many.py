"""Three to five parameters, and nothing definite: Gaussian matrices, hidden blocks, a singular
Delta_0, and blocks that repeat, which make values multiple."""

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


def trial(rng):
    kind = rng.choice([gaussian, hidden_blocks, repeated_block, singular_delta])
    names, equations, truth = disguise(rng, *kind(rng))
    asked = judge.draw_question(rng, truth)
    asked["method"] = judge.only_method or str(rng.choice(["auto", "paths", "slices"]))
    sizes = [equation[0].shape[0] for equation in equations]
    description = f"{kind.__name__} {sizes}; {names}"
    return judge.try_problem(description, equations, truth, asked, singular=False)
