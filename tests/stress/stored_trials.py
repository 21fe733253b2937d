"""Replays the rare trials in trials/, each named after the fault that it would show. A file holds
the matrices, the question and the expected values, so it does not depend on any generator."""

import argparse
import json
import os
import sys
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
import scipy.sparse  # noqa: E402

import client  # noqa: E402
import judge  # noqa: E402

FOLDER = Path(__file__).with_name("trials")


def to_json(value):
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    return {"real": value.real, "imag": value.imag}


def from_json(entries):
    return complex(**entries) if set(entries) == {"real", "imag"} else entries


def save(path, case):
    """The file is NumPy's .npz, and holds no pickle."""
    problem, truth, arrays = case.problem, case.truth, {}
    for i, equation in enumerate(problem.equations):
        for j, matrix in enumerate(equation):
            if scipy.sparse.issparse(matrix):
                own = matrix.tocsc()
                arrays |= {f"{i} {j} {k}": getattr(own, k) for k in ("data", "indices", "indptr")}
            else:
                arrays[f"{i} {j}"] = matrix
    is_exact = isinstance(truth, judge.ExactTruth)
    names = ["multiplicities", "vectors", "radii", "units"] if is_exact else ["errors", "copies"]
    arrays |= {k: getattr(truth, k) for k in ["values", *names] if getattr(truth, k) is not None}
    facts = {
        "description": case.description,
        "shapes": [equation[0].shape for equation in problem.equations],
        "monomials": problem.monomials,
        "asked": case.asked,
        "singular": case.singular,
    }
    with open(path, "wb") as file:
        np.savez_compressed(file, facts=json.dumps(facts, default=to_json).encode(), **arrays)


def load(path):
    with np.load(path) as file:
        arrays = dict(file)
    facts = json.loads(arrays["facts"].item(), object_hook=from_json)

    def matrix(i, j):
        if f"{i} {j}" in arrays:
            return arrays[f"{i} {j}"]
        parts = tuple(arrays[f"{i} {j} {k}"] for k in ("data", "indices", "indptr"))
        return scipy.sparse.csc_matrix(parts, facts["shapes"][i])

    terms = 1 + arrays["values"].shape[1] + len(facts["monomials"])
    equations = [[matrix(i, j) for j in range(terms)] for i in range(len(facts["shapes"]))]
    if "radii" in arrays:
        parts = (arrays[name] for name in ("values", "multiplicities", "vectors"))
        truth = judge.ExactTruth(*parts, lambda: arrays["radii"], arrays["units"])
    else:
        truth = judge.Truth(arrays["values"], arrays["errors"], arrays.get("copies"))
    problem = client.make_problem(equations, facts["monomials"])
    return judge.Case(facts["description"], problem, truth, facts["asked"], facts["singular"])


def main():
    parser = argparse.ArgumentParser(prog="./dev stress replay", description=__doc__)
    parser.add_argument("trials", nargs="*", help="files, or parts of the names in trials/")
    every, paths = sorted(FOLDER.glob("*.npz")), []
    for name in parser.parse_args().trials or [""]:
        found = [Path(name)] if Path(name).is_file() else [p for p in every if name in p.stem]
        paths += found or parser.error(f"no trial is named {name!r}")
    failed = 0
    for path in paths:
        outcome = judge.try_case(load(path))
        failed += bool(outcome.faults)
        lines = [outcome.description, outcome.reason, *outcome.faults[:3]] * bool(outcome.faults)
        print(("FAIL " if lines else "pass ") + path.stem, *lines, sep="\n  ", flush=True)
    print(f"{len(paths) - failed} passed, {failed} failed")
    return failed > 0


if __name__ == "__main__":
    sys.exit(main())
