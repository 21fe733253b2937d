"""The exact answers agree with closed forms, and the judge tells right lists from wrong ones."""

import importlib
from dataclasses import replace

import numpy as np

import client
import exact
import exact_trials
import judge
import models
from scaling import FAMILIES

ALL = {"all": True}


def listing(values, multiplicities, errors=0.0, reason=""):
    values = np.array(values, complex)
    errors = errors + judge.EPS * abs(values)
    return client.Result(0, client.COUNTED, False, "", reason, values, errors, multiplicities, [])


def kinds(result, truth, asked=ALL):
    return {fault.split(":")[0] for fault in judge.assess("", result, truth, asked).faults}


def right_answer(truth, asked):
    pairs = np.repeat(np.arange(len(truth.values)), np.maximum(truth.vectors, 1))
    distances = judge.distances(asked, truth.values[pairs], 0 * truth.sizes[pairs])[0]
    pairs = pairs[np.argsort(distances)[: asked.get("count", np.sum(distances <= 0))]]
    return listing(truth.values[pairs], truth.multiplicities[pairs].tolist())


def check_closed_forms():
    def spectrum(equations):
        truth = exact.solve(equations)
        return dict(zip(map(tuple, truth.values.tolist()), truth.multiplicities.tolist()))

    assert spectrum(models.decay(np.array([0.1, 360, 0.1]))) == {(-0.1,): 2, (-360,): 1}
    circle = {(2, 0): 1, (0, 2): 1, (0, 0): -1}
    parabola = {(0, 1): 1, (2, 0): -1, (0, 0): 1}
    assert spectrum(models.system(circle, parabola)) == {(0, -1): 2, (1, 0): 1, (-1, 0): 1}
    assert spectrum(models.system(circle, circle | {(0, 0): -4})) == {}
    assert exact.solve(models.system(circle, circle)) is None
    # Two of the lines x = 1, y = 2 and x + y = 7 meet where diag(lines) times this loses rank.
    tall = np.array([[1, 0], [0, 1], [1, 1]])
    equation = models.linear(*(np.diag(d) @ tall for d in ([1, 2, 7], [1, 0, 1], [0, 1, 1])))
    assert spectrum([equation]) == {(1, 2): 1, (1, 6): 1, (5, 2): 1}


def check_wrong_lists():
    truth = exact.solve(models.standard(np.diag([1e-6, 2e-6, 3, 3])))
    right = listing([[1e-6], [2e-6], [3], [3]], [1, 1, 2, 2])
    assert not kinds(right, truth)
    assert kinds(replace(right, reason="dropped 1 pair"), truth) == {"dropped"}
    assert kinds(replace(right, multiplicities=[1, 1, 1, 1]), truth) == {"multiplicity"}
    assert kinds(replace(right, multiplicities=[2, 1, 2, 2]), truth) == {"multiplicity"}
    assert kinds(listing([[1e-6], [3], [3]], [1, 2, 2]), truth) == {"false claim"}
    assert kinds(listing([[1e-6], [2e-6], [3]], [1, 1, 2]), truth) == {"eigenvectors"}
    assert "wrong value" in kinds(listing([[1.5e-6], [3], [3]], [2, 2, 2], 0.04), truth)
    assert "error estimate" in kinds(replace(right, values=right.values * (1 + 1e-9)), truth)
    assert kinds(right, truth, {"interval": (0, 1)}) == {"not wanted"}
    for gap, expected in (2.0**-51, set()), (2.0**-36, {"multiplicity"}):
        close = exact.solve(models.standard(np.diag([1, 1 + gap])))
        assert kinds(listing([[1]], [2], gap), close) - {"false claim"} == expected


def check_right_lists():
    rng = np.random.default_rng(0)
    for name in FAMILIES:
        draw = importlib.import_module("families." + name).draw
        for _ in range(60):
            description, _, truth = exact_trials.draw_regular(rng, draw)
            asked = judge.draw_question(rng, truth)
            assert not kinds(right_answer(truth, asked), truth, asked), (description, asked)


if __name__ == "__main__":
    check_closed_forms()
    check_wrong_lists()
    check_right_lists()
