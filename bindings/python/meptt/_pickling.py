"""Pickles hold the name of a class, a format version and plain data, but nothing of its layout."""

from __future__ import annotations

import dataclasses
import pickle
from typing import Any

FORMAT_VERSION = 3
_CLASSES: dict[str, type[Versioned]] = {}


class Versioned:
    """By default, the state is the public fields of a dataclass."""

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith("meptt."):
            _CLASSES[cls.__name__] = cls

    def _state(self) -> dict[str, Any]:
        fields = dataclasses.fields(self)  # type: ignore[arg-type]
        return {f.name: getattr(self, f.name) for f in fields if not f.name.startswith("_")}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Versioned:
        return cls(**state)

    def __reduce__(self) -> tuple[Any, ...]:
        own = next(kind for kind in type(self).__mro__ if kind in _CLASSES.values())
        return restore, (own.__name__, FORMAT_VERSION, self._state())


def restore(name: str, version: int, state: dict[str, Any]) -> Versioned:
    """Every pickle names this function, so it must stay in this module."""
    if version not in range(1, FORMAT_VERSION + 1) or name not in _CLASSES:
        raise pickle.UnpicklingError(
            f"cannot read a {name} of format version {version}: this meptt reads up to version "
            f"{FORMAT_VERSION}. Install a newer one."
        )
    return _CLASSES[name]._from_state(state)
