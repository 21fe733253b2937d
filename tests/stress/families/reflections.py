"""Two equations with small integer entries, whose solutions come as (x, y) and (x, -y)."""

import exact_trials
import models

WEIGHT = 3
LINEAR = [(0, 0), (1, 0), (0, 1)]


def equation(rng, n, monomials, density):
    """An entry is even or odd in y, by the classes of its row and column."""
    rows = rng.integers(0, 2, n)
    columns = rng.permutation(rows) if rng.uniform() < 0.8 else rng.integers(0, 2, n)
    is_odd = rows[:, None] != columns
    return {
        key: models.integers(rng, (n, n), density) * (is_odd == key[1] % 2) for key in monomials
    }


def draw(rng):
    further = [key for key in [(0, 2), (1, 1), (2, 0)] if rng.uniform() < 0.2]
    sizes, density = rng.integers(2, 4 if further else 7, 2), rng.choice([0.6, 0.95])
    equations = [equation(rng, n, LINEAR + further, density) for n in sizes]
    return f"sizes {sizes}, density {density}, and {further}", equations


def trial(rng):
    return exact_trials.trial(rng, draw)
