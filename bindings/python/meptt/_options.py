"""Keyword arguments become C options for the length of one call."""

from __future__ import annotations

import ctypes
import warnings
from contextlib import ExitStack, contextmanager
from typing import Any, Callable, Iterator, NamedTuple, Union

import numpy as np

from . import c
from ._callbacks import Relay
from ._errors import check, require
from ._extras import optional
from ._handle import Handle
from ._input import kind_of, numbers, parts, real, reals, text, whole, wholes
from ._result import Result
from ._terms import calling_terms

Progress = Union[bool, Callable[[int, int, float], object], None]
_TYPES = {c.MEPTT_OPTION_INT: int, c.MEPTT_OPTION_REAL: float, c.MEPTT_OPTION_STRING: str}


class Option(NamedTuple):
    """One row of the library's table of options."""

    type: type
    default: str
    range: str
    description: str


def options() -> dict[str, Option]:
    """The options that the solvers take as keywords, by name."""
    table = {}
    for index in range(c.meptt_option_count()):
        kind, (name, *texts) = ctypes.c_int32(), (ctypes.c_char_p() for _ in range(4))
        check(c.meptt_option_describe(index, *map(ctypes.byref, (name, kind, *texts))))
        strings = [(string.value or b"").decode() for string in (name, *texts)]
        table[strings[0]] = Option(_TYPES[kind.value], *strings[1:])
    return table


def _set_named(handle: Handle, name: str, value: Any) -> int:
    key, subject = text(name, "the name of an option"), f"option '{name}'"
    if isinstance(value, str):
        return int(c.meptt_options_set_string(handle, key, text(value, subject)))
    if isinstance(value, np.ndarray) and value.ndim == 0 and value.dtype.kind in "biu":
        value = value[()]
    if isinstance(value, (int, np.integer, np.bool_)):
        return int(c.meptt_options_set_int(handle, key, whole(value, subject)))
    return int(c.meptt_options_set_real(handle, key, real(value, subject)))


def _set_target(handle: Handle, value: Any) -> int:
    target = numbers(value, "target")
    require(target.ndim <= 1, "target must be a number, or a tuple of m numbers")
    if target.ndim == 1:
        return int(c.meptt_options_set_target_tuple(handle, *parts([target])))
    if target.imag:
        check(c.meptt_options_set_real(handle, b"target_imag", float(target.imag)))
    return int(c.meptt_options_set_real(handle, b"target", float(target.real)))


def _set_multi_index(handle: Handle, value: Any) -> int:
    indices = wholes(value, "multi_index")
    return int(c.meptt_options_set_multi_index(handle, indices, len(indices)))


def _set_warm_start(handle: Handle, earlier: Any) -> int:
    if not isinstance(earlier, Result):
        raise TypeError(f"warm_start must be the result of a solve, not {kind_of(earlier)}")
    require(earlier._handle is not None, "a result that was pickled cannot be a warm_start")
    return int(c.meptt_options_set_warm_start(handle, earlier._handle))


_QUESTIONS: dict[str, Callable[[Handle, Any], int]] = {
    "target": _set_target,
    "interval": lambda handle, x: c.meptt_options_set_interval(handle, *reals(x, "interval", 2)),
    "region": lambda handle, x: c.meptt_options_set_region(handle, *reals(x, "region", 4)),
    "all": lambda handle, _: c.meptt_options_set_all(handle),
    "multi_index": _set_multi_index,
}
_SETTERS = {**_QUESTIONS, "warm_start": _set_warm_start}


def given(keywords: dict[str, Any]) -> dict[str, Any]:
    """Without those that stand for their defaults."""
    return {
        name: value
        for name, value in keywords.items()
        if value is not None and (name != "all" or whole(value, name))
    }


def warn_of_unused_count(asked: dict[str, Any]) -> None:
    """The warning points at the caller of the function that calls this one."""
    for question in _QUESTIONS:
        if question != "target" and {"count", question} <= asked.keys():
            message = f"count is ignored beside {question}; it goes with target"
            warnings.warn(message, UserWarning, stacklevel=3)


def _new_options(keywords: dict[str, Any]) -> Handle:
    asked = [name for name in _QUESTIONS if name in keywords]
    if "target_imag" in keywords and asked and np.ndim(keywords.get("target", ())):
        asked.append("target_imag")
    require(len(asked) <= 1, f"{' and '.join(asked)} are different questions; give one of them")
    handle = Handle(c.meptt_options_destroy, c.meptt_options_create)
    for name, value in keywords.items():
        setter = _SETTERS.get(name)
        check(setter(handle, value) if setter else _set_named(handle, name, value))
    return handle


def _bar(stack: ExitStack, points: int | None) -> Progress:
    tqdm = optional("tqdm.auto", "progress=True").tqdm
    bar = stack.enter_context(tqdm(total=points, unit=" points" if points else " steps"))

    def show(step: int, found: int, seconds: float) -> None:
        bar.set_postfix(found=found, refresh=False)
        bar.update(step - bar.n)

    return show


@contextmanager
def solver_call(
    keywords: dict[str, Any], points: int | None = None
) -> Iterator[tuple[Handle, Relay]]:
    """The options and the relay for one call. `points` is the length of a scan."""
    keywords = given(keywords)
    progress = keywords.pop("progress", False)
    if not (isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be True, False or a function, not {kind_of(progress)}")
    handle = _new_options(keywords)
    with ExitStack() as stack:
        report: Any = _bar(stack, points) if progress is True else progress

        def on_step(step: int, found: int, seconds: float, _: object) -> bool:
            answer = report is not False and report(step, found, seconds)
            return answer is True or answer is np.True_

        relay = stack.enter_context(Relay())
        # Python handles a signal only while it runs, so the main thread needs the callback anyway.
        if report is not False or relay.gets_signals:
            callback = c.meptt_progress_callback(relay.guard(on_step, True))
            handle.borrowed.append(callback)
            check(c.meptt_options_set_progress(handle, callback, None))
        with calling_terms(relay):
            yield handle, relay
