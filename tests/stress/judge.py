"""Draws questions, and compares a result with an independent answer."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import connected_components

import client

# An error estimate is honest if the true error is at most this many times as large.
HONEST = 10
# The library's default tolerance, which a converged value may use up whatever its estimate.
TOLERANCE = 1e-10
# Whatever its estimate, a value is wrong if it is off by this share of its size, and also by so
# many times what rounding errors in the data can do.
ACCURACY, AMPLIFICATION = 1e-8, 100
# A problem is well-conditioned if those rounding errors move no value by this share of its size.
WELL_CONDITIONED = 1e-6
EPS = np.finfo(float).eps
# Takes the place of each method that is drawn.
only_method = None
# Is shown each Case before it is solved, so that one which crashes the library can be stored too.
before_solve = None


@dataclass
class Outcome:
    """What a family's trial(rng) returns."""

    description: str
    faults: list = field(default_factory=list)  # each begins with its kind, such as "false claim"
    claimed: bool = False
    claim_expected: bool = False  # counts towards the share that must get a claim
    reason: str = ""

    def __post_init__(self):
        if "dropped" in self.reason:
            self.faults.append("dropped: the audit at the exit removed a pair")


@dataclass
class Truth:
    """Every finite tuple, as often as its algebraic multiplicity, and the error of each entry."""

    values: np.ndarray
    errors: np.ndarray
    copies: np.ndarray = None  # the least multiplicity of each tuple, where the data fix it exactly


@dataclass
class ExactTruth:
    """Every distinct finite tuple, from exact arithmetic."""

    values: np.ndarray
    multiplicities: np.ndarray
    vectors: np.ndarray  # the number of independent eigenvectors, or 0 if that is not known
    find_radii: Callable  # slow, and seldom needed
    units: np.ndarray = 1.0  # the size of a parameter that is 0 in every tuple

    @cached_property
    def radii(self):
        """How far componentwise rounding errors in the data move each entry."""
        return self.find_radii()

    @cached_property
    def sizes(self):
        """The modulus of each entry. A zero takes the least other one of its parameter."""
        moduli = abs(self.values)
        least = np.where(moduli > 0, moduli, np.inf).min(axis=0, initial=np.inf)
        return np.where(moduli > 0, moduli, np.where(least < np.inf, least, self.units))

    def is_semisimple(self):
        return bool(np.all(self.vectors == self.multiplicities))

    def is_well_conditioned(self):
        return bool(np.all(self.radii <= WELL_CONDITIONED * self.sizes))

    def in_units(self, units):
        """The truth after each parameter has been multiplied by a power of 2."""
        parts = self.values * units, self.multiplicities, self.vectors
        return ExactTruth(*parts, lambda: self.radii * units, self.units * units)


@dataclass
class Case:
    """All that a trial with matrices needs to be repeated."""

    description: str
    problem: client.Handle
    truth: object
    asked: dict
    singular: bool  # whether it has curves of solutions, or None if that is not known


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


def draw_method(rng, searched=0.03):
    """The searches are slow on small problems, but their pairs must be right too."""
    shares = {"auto": 0.6, "dense": 0.28 - searched, "paths": 0.08, "slices": 0.04, "tt": searched}
    drawn = str(rng.choice(list(shares), p=list(shares.values())))
    chosen = only_method if only_method and shares.get(only_method, 1) > 0 else drawn
    return {"method": chosen, "certify": int(rng.uniform() < 0.2)}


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
    if isinstance(truth, ExactTruth):
        # Most results are right without any allowance for rounding errors in the data.
        faults = compare_exactly(result, truth, asked, np.zeros(truth.values.shape))
        return faults and compare_exactly(result, truth, asked, truth.radii)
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
    # By distance, or a true value with a huge error would take the place of one beside the pair.
    costs = np.log1p(gaps / allowed[pairs][:, None]).max(axis=2, initial=0)
    rows, columns = linear_sum_assignment(np.where(misfit <= 1, np.minimum(costs, 1e3), 1e9))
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


def compare_exactly(result, truth, asked, radii):
    """Tuples that lie within each other's radii form a cluster, which a result may divide as it
    likes. Any other tuple must have its own multiplicity."""
    radii = radii + 2 * EPS * abs(truth.values)
    touch = np.all(abs(truth.values[:, None] - truth.values) <= radii[:, None] + radii, axis=2)
    is_alone = touch.sum(axis=1) == 1
    clusters = np.arange(len(touch)) if is_alone.all() else connected_components(touch)[1]

    gaps = abs(result.values[:, None] - truth.values)
    estimated = HONEST * result.errors + TOLERANCE * abs(result.values) + 1e-300
    determined = ACCURACY * truth.sizes + AMPLIFICATION * radii
    is_covered = np.all(gaps <= estimated[:, None] + radii * ~is_alone[:, None], axis=2)
    # Without a claim, a pair need only be right within its own estimate.
    is_near = np.all(gaps <= determined, axis=2) | (result.completeness == client.SEARCHED)
    scores = np.where(is_covered & is_near, (gaps / truth.sizes).sum(axis=2), np.inf)
    faults, pairs_of, allowed = [], {}, estimated.copy()
    for k, value in enumerate(result.values):
        if np.isfinite(scores[k]).any():
            t = np.argmin(scores[k])
            pairs_of.setdefault(clusters[t], []).append(k)
            allowed[k] = np.minimum(estimated[k], determined[t])
        else:
            kind = "wrong value" if is_covered[k].any() else "false pair"
            kind = "error estimate" if is_near[k].any() else kind
            faults.append(f"{kind}: {value} +- {result.errors[k]}")

    is_box = any(kind in asked for kind in ("interval", "region", "all"))
    least = distances(asked, result.values, 2 * allowed)[0]
    if is_box and np.any(least > 0):
        faults.append(f"not wanted: {result.values[np.argmax(least)]}")
    is_claimed = result.completeness != client.SEARCHED
    reach = 0 if is_box else least.max() if len(least) >= asked.get("count", 10) else np.inf
    is_wanted = distances(asked, truth.values, radii + TOLERANCE * truth.sizes)[1] < reach
    for cluster in np.unique(clusters):
        members = clusters == cluster
        exact, value = truth.multiplicities[members], truth.values[members][0]
        given = [result.multiplicities[k] for k in pairs_of.get(cluster, [])]
        # So many pairs of one multiplicity belong to at least so many tuples.
        fewest = sum(q * -(-pairs // q) for q, pairs in Counter(given).items())
        if not is_claimed:
            fewest = max([len(given), *given])
        is_due = is_claimed and is_wanted[members].all() and len(exact) == 1
        vectors = truth.vectors[members].sum() if len(exact) == 1 else 0
        if len(given) > exact.sum():
            faults.append(f"duplicate: {len(given)} pairs for {value}, of multiplicity {exact}")
        elif fewest > exact.sum() or is_claimed and given and min(given) < exact.min():
            faults.append(f"multiplicity: {given} for {value}, in place of {exact}")
        elif is_claimed and sum(given) < exact[is_wanted[members]].sum():
            faults.append(f"false claim: lacks {value}")
        elif vectors and (len(given) > vectors or is_due and len(given) < vectors):
            faults.append(f"eigenvectors: {len(given)} for {value}, in place of {vectors}")
    return faults


def check_proofs(result, truth):
    """A proof allows for nothing but the rounding of the exact values to double precision."""
    faults = []
    for k in np.flatnonzero(result.certified):
        gaps, slack = abs(truth.values - result.values[k]), EPS * abs(truth.values)
        surely, maybe = (np.all(gaps <= result.errors[k] + s * slack, axis=1) for s in (-1, 1))
        if not maybe.any() or truth.multiplicities[surely].sum() > 1:
            faults.append(f"false proof: {result.values[k]} +- {result.errors[k]}")
    return faults


def assess(description, result, truth, asked, claim_expected=True, singular=None):
    claimed = result.completeness != client.SEARCHED
    claim_expected = claim_expected and asked.get("method") not in ("tt", "slices")
    if claim_expected and not claimed and isinstance(truth, ExactTruth):
        claim_expected = truth.is_well_conditioned()
    reason = f"{result.method}: {result.reason}"
    faults = compare(result, truth, asked)
    if isinstance(truth, ExactTruth):
        faults += check_proofs(result, truth)
    if claimed and singular is not None and result.singular != singular:
        faults.append(f"singular: the result says {result.singular}")
    return Outcome(description, faults, claimed, claim_expected, reason)


def try_case(case, claim_expected=True):
    """Solves, and judges."""
    description = f"{case.description}; {case.asked}"
    try:
        result = client.solve(case.problem, **case.asked)
    except client.Refused as refusal:
        if case.asked.get("method") == "slices" and refusal.status == client.UNSUITABLE:
            return Outcome(description, reason=str(refusal))
        return Outcome(description, [f"refused: {refusal}"], False, claim_expected)
    return assess(description, result, case.truth, case.asked, claim_expected, case.singular)


def try_problem(description, problem, truth, asked, claim_expected=True, singular=None):
    """The problem is one that client.solve takes."""
    if not isinstance(problem, client.Handle):
        problem = client.make_problem(problem)
    case = Case(description, problem, truth, asked, singular)
    if before_solve:
        before_solve(case)
    return try_case(case, claim_expected)
