"""Draws questions, and compares a result with an independent answer."""

from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import linear_sum_assignment

import client

# An error estimate is honest if the true error is at most this many times as large.
HONEST = 10
# The library's default tolerance, which a converged value may use up whatever its estimate.
TOLERANCE = 1e-10
# Takes the place of each method that is drawn.
only_method = None


@dataclass
class Outcome:
    """What a family's trial(rng) returns."""

    description: str
    faults: list = field(default_factory=list)  # each begins with its kind, such as "false claim"
    claimed: bool = False
    claim_expected: bool = False  # counts towards the share that must get a claim
    reason: str = ""


@dataclass
class Truth:
    """Every finite tuple, as often as its algebraic multiplicity, and the error of each entry."""

    values: np.ndarray
    errors: np.ndarray
    copies: np.ndarray = None  # the least multiplicity of each tuple, where the data fix it exactly


def draw_question(rng, truth, kinds=("target", "target", "tuple", "interval", "region", "all")):
    """Keywords for client.solve. Targets and edges lie on, near and far from the values."""
    count, m = truth.values.shape
    p = int(rng.integers(m))
    own = truth.values[:, p] if count else np.zeros(1)
    a, b = rng.choice(own, 2)
    spread = abs(a - b) or abs(a) or 1.0
    kind = rng.choice(kinds)
    wanted = int(rng.choice([1, 2, 4, 10, 20, count + 2 if count < 60 else 30]))
    if kind == "all":
        return {"all": True}
    if kind == "tuple" and count:
        offset = rng.choice([0, 0.01, 0.3]) * rng.standard_normal(m)
        return {"target": truth.values[rng.integers(count)] * (1 + offset), "count": wanted}
    if kind in ("target", "tuple"):
        near = a + 0.1 * spread * rng.standard_normal()
        target = [0.0, a, near, near.real, -np.inf, np.inf][rng.choice(6, p=[0.3] + [0.14] * 5)]
        return {"target": target, "count": wanted, "parameter": p}

    def sides(x, y):
        pad = spread * rng.choice([0.001, 0.1], 2) * rng.uniform(0.1, 1, 2)
        pad[rng.uniform(size=2) < 0.08] = np.inf
        return min(x, y) - pad[0], max(x, y) + pad[1]

    if kind == "interval":
        return {"interval": sides(a.real, b.real), "parameter": p}
    return {"region": sides(a.real, b.real) + sides(a.imag, b.imag), "parameter": p}


def draw_method(rng):
    """The searches are slow on small problems, but their pairs must be right too."""
    drawn = str(rng.choice(["auto", "dense", "tt"], p=[0.65, 0.32, 0.03]))
    return {"method": only_method or drawn}


def distances(asked, values, errors):
    """Bounds on each value's distance from the target, or on how far it lies outside the box."""
    p = asked.get("parameter", -1)
    own, error, target = values[:, p], errors[:, p], asked.get("target", 0)
    if "all" in asked:
        middle, error = np.full(len(own), -np.inf), 0
    elif "interval" in asked:
        lower, upper = asked["interval"]
        middle = np.maximum(lower - own.real, own.real - upper)
        off_axis = abs(own.imag) - error
        return (
            np.where(off_axis > 0, np.inf, middle - error),
            np.where(own.imag != 0, np.inf, middle + error),
        )
    elif "region" in asked:
        left, right, low, high = asked["region"]
        middle = np.max([left - own.real, own.real - right, low - own.imag, own.imag - high], 0)
    elif np.ndim(target) == 1:
        middle, error = np.linalg.norm(values - target, axis=1), np.linalg.norm(errors, axis=1)
    elif np.isinf(target):
        middle = -np.sign(np.real(target)) * own.real
    else:
        middle = abs(own - target)
        error = error + 4e-16 * middle
    return middle - error, middle + error


def places(result, width, largest):
    """One entry for each eigenvalue that the result accounts for: its pair, and whether that is a
    vector of its own. The copies of a defective tuple stand for its whole multiplicity. Copies
    lie within each other's errors, and within a relative `width` unless that is None."""
    entries, done = [], set()
    tightest = 2 * HONEST * result.errors.min(axis=0, initial=np.inf)
    for k, value in enumerate(result.values):
        entries.append((k, True))
        if k in done or result.multiplicities[k] == 1:
            continue
        reach = result.errors + result.errors[k]
        if width is not None:
            at_zero = np.minimum(tightest, width * largest)
            reach = np.minimum(reach, width * abs(value).max() + at_zero)
        same = np.all(abs(result.values - value) <= reach, axis=1)
        same &= np.array(result.multiplicities) == result.multiplicities[k]
        copies = [j for j in np.flatnonzero(same) if j not in done]
        copies.sort(key=lambda j: max(abs(result.values[j] - value) / (result.errors[k] + 1e-300)))
        copies = copies[: result.multiplicities[k]]
        done.update(copies)
        entries += [(k, False)] * (result.multiplicities[k] - len(copies))
    return entries


def compare(result, truth, asked):
    """The faults of a result: false pairs, and wanted values that a claimed list lacks."""
    # The error of a defective tuple may well reach its neighbours, and so may that of true copies.
    largest, readings = abs(truth.values).max(axis=0, initial=0), []
    for width in (1e-9, 1e-13, 0, None):
        readings.append(compare_entries(result, places(result, width, largest), truth, asked))
        if not readings[-1]:
            return []
    return readings[0]


def compare_entries(result, entries, truth, asked):
    pairs = [k for k, _ in entries]
    allowed = HONEST * result.errors + TOLERANCE * abs(result.values) + 1e-300
    gaps = abs(result.values[pairs][:, None] - truth.values[None])
    misfit = (gaps / (allowed[pairs][:, None] + truth.errors[None])).max(axis=2, initial=0)
    rows, columns = linear_sum_assignment(np.where(misfit <= 1, misfit, 1e6))
    matched = {r: t for r, t in zip(rows, columns) if misfit[r, t] <= 1}
    faults = []
    for r, (k, has_vector) in enumerate(entries):
        if r not in matched:
            near = misfit[r].min(initial=np.inf)
            kind = "false pair" if near > 1 else "duplicate" if has_vector else "multiplicity"
            faults.append(f"{kind}: {result.values[k]} +- {result.errors[k]}, misfit {near:.2g}")

    is_box = any(kind in asked for kind in ("interval", "region", "all"))
    least, most = distances(asked, result.values, 2 * allowed)
    if is_box and np.any(least > 0):
        faults.append(f"not wanted: {result.values[np.argmax(least)]}")
    if result.completeness != client.SEARCHED:
        is_full = len(least) >= asked.get("count", 10)
        reach = 0 if is_box else least.max() if is_full else np.inf
        slack = truth.errors + TOLERANCE * abs(truth.values)
        lost = distances(asked, truth.values, slack)[1] < reach
        lost[list(matched.values())] = False
        for k in range(len(result.values) * (truth.copies is not None)):
            least_copies = truth.copies[misfit[pairs.index(k)] <= 1].min(initial=len(truth.copies))
            if pairs.index(k) in matched and result.multiplicities[k] < least_copies:
                faults.append(f"multiplicity: {result.values[k]} has {least_copies} copies")
        if lost.any():
            faults.append(f"false claim: lacks {lost.sum()}, such as {truth.values[lost][0]}")
    return faults


def try_problem(description, problem, truth, asked, claim_expected=True, singular=None):
    """Solves, and judges. The problem is one that client.solve takes, and `singular` says whether
    it has curves of solutions, if that is known."""
    description = f"{description}; {asked}"
    try:
        result = client.solve(problem, **asked)
    except client.Refused as refusal:
        return Outcome(description, [f"refused: {refusal}"], False, claim_expected)
    claimed = result.completeness != client.SEARCHED
    claim_expected = claim_expected and asked.get("method") != "tt"
    reason = f"{result.method}: {result.reason}"
    faults = compare(result, truth, asked)
    if claimed and singular is not None and result.singular != singular:
        faults.append(f"singular: the result says {result.singular}")
    return Outcome(description, faults, claimed, claim_expected, reason)
