"""Loads the shared library, and declares its functions to ctypes."""

from __future__ import annotations

import ctypes
import os
import sys
from importlib import resources
from typing import Any, Callable, ClassVar

import numpy as np


def _load() -> ctypes.CDLL:
    # The package's own copy, and the one that `meson install` writes.
    bundled, installed = {
        "darwin": ("libmeptt.dylib", "libmeptt.0.dylib"),
        "win32": ("libmeptt.dll", "libmeptt-0.dll"),
    }.get(sys.platform, ("libmeptt.so", "libmeptt.so.0"))
    own = resources.files(__name__.rpartition(".")[0]) / bundled
    path = str(own) if own.is_file() else os.environ.get("MEPTT_LIBRARY") or installed
    try:
        # Local symbols keep its OpenBLAS apart from those of NumPy and SciPy. A CDLL releases the
        # GIL for every call.
        return ctypes.CDLL(path, mode=ctypes.RTLD_LOCAL)
    except OSError as error:
        raise ImportError(
            f"cannot load libmeptt: {error}. Install the package with pip, or set MEPTT_LIBRARY "
            "to the library's file."
        ) from None


_library = _load()


class _Array:
    """An argument that is a contiguous NumPy array, None, or any pointer of ctypes."""

    dtypes: ClassVar[tuple[np.dtype[Any], ...]]

    @classmethod
    def from_param(cls, value: Any) -> Any:
        if not isinstance(value, np.ndarray):
            return ctypes.c_void_p.from_param(value)
        if value.dtype not in cls.dtypes or not (value.flags.forc and value.flags.aligned):
            raise TypeError(f"expected a contiguous array of {cls.dtypes[0]}")
        return ctypes.c_void_p(value.ctypes.data)


class Reals(_Array):
    """``double *``. A complex array counts as its (re, im) pairs."""

    dtypes = (np.dtype(np.float64), np.dtype(np.complex128))


class Wholes(_Array):
    """``int64_t *``."""

    dtypes = (np.dtype(np.int64),)


def declare(name: str, result: Any, *parameters: Any) -> Callable[..., Any]:
    try:
        function = _library[name]
    except AttributeError:
        raise ImportError(f"{_library._name} is older than this package: it lacks {name}") from None
    function.restype, function.argtypes = result, parameters
    return function
