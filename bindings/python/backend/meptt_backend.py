"""meson-python's build backend, with wheels tagged py3-none.

meson-python takes every binary in a package for an extension module of one Python. Ours is a plain
shared library, which ctypes loads.
"""

from __future__ import annotations

import os
import subprocess
import sys
from typing import Any

import mesonpy


def __getattr__(hook: str) -> Any:
    return getattr(mesonpy, hook)


def build_wheel(wheel_directory: str, *arguments: Any, **keywords: Any) -> str:
    built = mesonpy.build_wheel(wheel_directory, *arguments, **keywords)
    retag = [
        sys.executable,
        "-m",
        "wheel",
        "tags",
        "--remove",
        "--python-tag=py3",
        "--abi-tag=none",
    ]
    return subprocess.check_output(
        [*retag, os.path.join(wheel_directory, built)], text=True
    ).strip()
