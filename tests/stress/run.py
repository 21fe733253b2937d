"""Runs seeded trials of every module in families/, each of which has trial(rng) -> Outcome and may
have a WEIGHT. A trial is named by its family and seed, and `--family F --seed S --trials 1`
repeats it."""

import argparse
import importlib
import itertools
import os
import sys
import time
import zlib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # The trials run side by side.

import numpy as np  # noqa: E402

import judge  # noqa: E402
import stored_trials  # noqa: E402

LEAST_CLAIMED_SHARE = 0.99
ENOUGH_FOR_A_SHARE = 500


def family(name):
    return importlib.import_module("families." + name)


def work(names, job, arguments):
    judge.only_method = arguments.method
    if arguments.save:
        judge.before_solve = partial(stored_trials.save, arguments.save)
    counts = Counter()
    deadline = time.time() + arguments.seconds
    for number in itertools.count(job, arguments.jobs):
        if number >= arguments.trials if arguments.trials else time.time() > deadline:
            return counts
        seed = arguments.seed + number
        name = names[seed % len(names)]
        start = time.process_time()
        outcome = family(name).trial(np.random.default_rng([seed, zlib.crc32(name.encode())]))
        seconds = time.process_time() - start
        counts[name, "seconds"] += seconds
        counts[name, "trials"] += 1
        counts[name, "failed"] += bool(outcome.faults)
        counts[name, "unclaimed"] += not outcome.claimed
        counts[name, "expected"] += outcome.claim_expected
        counts[name, "claimed"] += outcome.claim_expected and outcome.claimed
        notable = outcome.claim_expected and not outcome.claimed or seconds > 2
        if outcome.faults or arguments.verbose and notable:
            lines = [outcome.description, outcome.reason, *outcome.faults[:3]]
            title = "FAILED" if outcome.faults else "slow" if outcome.claimed else "no claim"
            print(f"{title} {name} {seed} ({seconds:.2f} s)", *lines, sep="\n  ", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="./dev stress", description=__doc__)
    parser.add_argument("seconds", nargs="?", type=float, default=60)
    parser.add_argument("--trials", type=int, default=0, help="so many, whatever the time")
    parser.add_argument("--seed", type=int, default=0, help="that of the first trial")
    parser.add_argument("--family", action="append", help="only this one; may be repeated")
    parser.add_argument("--method", help="this one, wherever a trial would draw a method")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="also list slow and unclaimed ones")
    parser.add_argument("--save", type=Path, metavar="FILE", help="store the one trial as data")
    arguments = parser.parse_args()
    if arguments.save and (arguments.trials != 1 or arguments.save.exists()):
        parser.error("--save needs --trials 1, and the name of a new file")
    every = sorted(path.stem for path in Path(__file__).with_name("families").glob("*.py"))
    chosen = arguments.family or every
    if not set(chosen) <= set(every):
        parser.error("the families are " + ", ".join(every))
    names = [name for name in chosen for _ in range(getattr(family(name), "WEIGHT", 1))]
    with ProcessPoolExecutor(arguments.jobs) as pool:
        jobs = [pool.submit(work, names, job, arguments) for job in range(arguments.jobs)]
        counts = sum((job.result() for job in jobs), Counter())
    if arguments.save and not arguments.save.exists():
        parser.error("only a trial with matrices can be stored")

    keys = "trials", "failed", "unclaimed", "expected", "claimed"
    total = {key: sum(counts[name, key] for name in chosen) for key in keys}
    print(
        "| family | trials | failed | no claim | claim expected | of these claimed | ms a trial |"
    )
    for name in chosen:
        cost = 1000 * counts[name, "seconds"] / max(counts[name, "trials"], 1)
        print("|", name, "|", *(f"{counts[name, key]} |" for key in keys), f"{cost:.1f} |")
    share = total["claimed"] / max(total["expected"], 1)
    too_few = total["expected"] >= ENOUGH_FOR_A_SHARE and share < LEAST_CLAIMED_SHARE
    print(f"{share:.1%} of those that should get a claim got one" + ": too few" * too_few)
    print(f"{total['trials'] - total['failed']} passed, {total['failed'] + too_few} failed")
    return total["failed"] > 0 or too_few or total["trials"] == 0


if __name__ == "__main__":
    sys.exit(main())
