"""The ground state of Heisenberg's chain by four sweeps, beside TeNPy without symmetries if that is
installed. Prints a Markdown table of CPU seconds on one thread."""

from __future__ import annotations

import importlib.util
import logging
import warnings

from timing import row, timed

# isort: split
import meptt
import numpy as np

SWEEPS = 4
CASES = [(20, 64), (100, 32)]  # spins and rank


def ours(spins: int, rank: int) -> float:
    z, up, unit = np.diag([0.5, -0.5]), np.eye(2, k=1), np.eye(2)
    core = np.zeros((5, 2, 2, 5))
    core[0, :, :, 0] = core[4, :, :, 4] = unit
    for k, (first, second) in enumerate([(z, z), (up / 2, up.T), (up.T / 2, up)], 1):
        core[0, :, :, k], core[k, :, :, 4] = first, second
    chain = meptt.TrainOperator([core[:1], *[core] * (spins - 2), core[..., 4:]])
    return float(chain.eigenpairs(1, max_rank=rank, sweeps=SWEEPS, threads=1).values[0])


def tenpy(spins: int, rank: int) -> float:
    from tenpy import MPS, SpinChain, TwoSiteDMRGEngine

    model = SpinChain({"L": spins, "Jx": 1, "Jy": 1, "Jz": 1, "conserve": None})
    state = MPS.from_lat_product_state(model.lat, [["up"], ["down"]])
    options = {"min_sweeps": SWEEPS, "max_sweeps": SWEEPS - 1, "trunc_params": {"chi_max": rank}}
    return float(TwoSiteDMRGEngine(state, model, options).run()[0])


def main() -> None:
    warnings.simplefilter("ignore")
    logging.disable()
    has_peer = importlib.util.find_spec("tenpy") is not None
    if has_peer:
        tenpy(4, 4)  # Its imports take a second.
    row("spins", "rank", "libmeptt", "TeNPy", "ratio", "our energy less TeNPy's")
    print("|---" * 6 + "|")
    for spins, rank in CASES:
        seconds, energy = timed(lambda: ours(spins, rank))
        other, its = timed(lambda: tenpy(spins, rank)) if has_peer else (np.nan, np.nan)
        cells = f"{seconds:.2f}", f"{other:.2f}", f"{other / seconds:.1f}", f"{energy - its:.1e}"
        row(spins, rank, *cells)


if __name__ == "__main__":
    main()
