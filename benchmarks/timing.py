"""What the studies in Python share. Import it before NumPy, whose BLAS it holds to one thread."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"

CLAIMS = ["searched", "counted", "exhaustive"]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    outcome = work()
    return time.process_time() - start, outcome


def in_child(
    script: str, *words: object, library: str = os.environ["MEPTT_LIBRARY"]
) -> list[float]:
    """The numbers that the script prints in a process of its own."""
    command = [sys.executable, "-B", script, *map(str, words)]
    printed = subprocess.check_output(command, env={**os.environ, "MEPTT_LIBRARY": library})
    return [*map(float, printed.split())]


def resident_megabytes(field: str) -> float:
    """VmRSS is the present size, and VmHWM the largest so far."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(float(line.split()[1]) for line in lines if line.startswith(field)) / 1000


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
