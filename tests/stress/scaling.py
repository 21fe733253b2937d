"""Scaling rows, columns or parameters by powers of 2 is exact, so it may change no list and no
claim. The problems are those of the families with exact answers."""

import argparse
import importlib
import os
import sys
import zlib

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
from scipy.optimize import linear_sum_assignment  # noqa: E402

import client  # noqa: E402
import exact_trials  # noqa: E402
import judge  # noqa: E402
from families.polynomials import make_problem  # noqa: E402

FAMILIES = ["decays", "markov", "laplacians", "pencils", "two_parameters"]
FAMILIES += ["scalars", "matrix_polynomials", "systems", "rectangles"]
SCALINGS = [["rows"], ["columns"], ["parameters"], ["rows", "columns", "parameters"]]


def in_units(asked, units):
    unit = units[asked.get("parameter", -1)]
    places = {key: np.multiply(asked[key], unit) for key in ("interval", "region") if key in asked}
    return asked | places | ({"target": asked["target"] * unit} if "target" in asked else {})


def differences(first, second, units, asked):
    """The second result is that of the scaled problem."""
    faults = [
        f"{name}: {getattr(first, name)} becomes {getattr(second, name)}"
        for name in ("status", "completeness", "singular")
        if getattr(first, name) != getattr(second, name)
    ]
    if len(first.values) != len(second.values):
        return faults + [f"{len(first.values)} pairs become {len(second.values)}"]
    values = first.values, second.values / units
    errors = [
        judge.HONEST * own + judge.TOLERANCE * abs(value) + 1e-300
        for value, own in zip(values, (first.errors, second.errors / units))
    ]
    is_near = np.all(abs(values[0][:, None] - values[1]) <= errors[0][:, None] + errors[1], axis=2)
    is_same = is_near & np.equal.outer(first.multiplicities, second.multiplicities)
    if len(first.values) == asked.get("count"):
        # Of the values that tie for the last place, any may be listed.
        least, most = zip(*(judge.distances(asked, *own) for own in zip(values, errors)))
        is_last = [own >= np.max(least) for own in most]
        is_same |= np.outer(*is_last) & ~is_near
    for k, j in zip(*linear_sum_assignment(~is_same)):
        if not is_same[k, j]:
            faults.append(f"{values[0][k]} of multiplicity {first.multiplicities[k]} is not kept")
    return faults


def trial(rng, draw):
    description, equations, truth = exact_trials.draw_regular(rng, draw)
    # The distance from a whole tuple depends on the units.
    asked = judge.draw_question(rng, truth, ("target", "interval", "region", "all", "all"))
    faults = []
    try:
        first = client.solve(make_problem(equations), **asked)
        for kinds in SCALINGS:
            scaled, units = exact_trials.rescale(rng, equations, kinds)
            second = client.solve(make_problem(scaled), **in_units(asked, units))
            faults += [f"{'+'.join(kinds)}: {f}" for f in differences(first, second, units, asked)]
    except client.Refused as refusal:
        faults.append(f"refused: {refusal}")
    return f"{description}; {asked}", faults


def main():
    parser = argparse.ArgumentParser(prog="./dev stress scaling", description=__doc__)
    parser.add_argument("--trials", type=int, default=100, help="so many of each family")
    parser.add_argument("--seed", type=int, default=0, help="that of the first trial")
    parser.add_argument("--family", action="append", choices=FAMILIES, help="may be repeated")
    arguments = parser.parse_args()
    names, failed = arguments.family or FAMILIES, 0
    for name in names:
        draw = importlib.import_module("families." + name).draw
        for seed in range(arguments.seed, arguments.seed + arguments.trials):
            rng = np.random.default_rng([seed, zlib.crc32(name.encode())])
            description, faults = trial(rng, draw)
            if faults:
                failed += 1
                print(f"FAILED {name} {seed}", description, *faults[:3], sep="\n  ", flush=True)
    print(f"{len(names) * arguments.trials - failed} passed, {failed} failed")
    return failed > 0 or arguments.trials < 1


if __name__ == "__main__":
    sys.exit(main())
