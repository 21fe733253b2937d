"""Python functions that C calls, and signals that arrive meanwhile."""

from __future__ import annotations

import ctypes
import os
import signal
import threading
from functools import partial
from types import FrameType
from typing import Any, Callable

# Ctrl-C, and the usual means to end a job or to time it out.
_SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGALRM") if hasattr(signal, name)
]
# Windows has no sigaction, so nothing is saved there.
_sigaction: Any = ctypes.CDLL(None).sigaction if os.name == "posix" else lambda *_: -1
_Action = ctypes.c_int64 * 64  # room for any system's struct sigaction


def _set_python_handler(number: int, handler: Any) -> None:
    """`signal.signal` alone would also replace a handler or flags that were installed from C."""
    action = _Action()
    is_saved = _sigaction(int(number), None, action) == 0
    try:
        signal.signal(number, handler)
    finally:
        if is_saved:
            _sigaction(int(number), action, None)


class Relay:
    """Spans one call of a solver. An exception cannot unwind C frames, so it waits here.

    Python runs a signal's handler as soon as a callback begins, before any ``try``, and ctypes would
    drop the KeyboardInterrupt. So the handlers are wrapped for the length of the call.
    """

    def __init__(self) -> None:
        self.exception: BaseException | None = None
        self.gets_signals = threading.current_thread() is threading.main_thread()
        self.in_callback = False  # and within its try, so that a handler may raise
        self._handlers: list[tuple[int, Any, Any]] = []

    def __enter__(self) -> Relay:
        for number in _SIGNALS if self.gets_signals else ():
            if callable(handler := signal.getsignal(number)):
                wrapper = partial(self._on_signal, handler)
                self._handlers.append((number, handler, wrapper))
                _set_python_handler(number, wrapper)
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler, wrapper in reversed(self._handlers):
            if signal.getsignal(number) is wrapper:
                _set_python_handler(number, handler)
        self._handlers.clear()
        if (exception := self.exception) is not None:
            self.exception = None
            # What the library then reported is only a consequence.
            raise exception from exception.__cause__

    def _on_signal(self, handler: Any, number: int, frame: FrameType | None) -> None:
        try:
            handler(number, frame)
        except BaseException as exception:
            self.keep(exception)
            if self.in_callback:
                self.in_callback = False
                raise

    def keep(self, exception: BaseException) -> None:
        if self.exception is None:
            self.exception = exception

    def guard(self, function: Callable[..., Any], give_up: Any) -> Callable[..., Any]:
        """A function for C to call, which returns `give_up` from the first exception on."""

        def guarded(*arguments: Any) -> Any:
            if self.exception is None:
                try:
                    self.in_callback = True
                    answer = function(*arguments)
                    self.in_callback = False
                    return answer
                except BaseException as exception:
                    self.in_callback = False
                    self.keep(exception)
            return give_up

        return guarded
