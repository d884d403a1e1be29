"""Puts the faults between a program and a driver."""

from __future__ import annotations

import re
from collections.abc import Set
from typing import Any

from glconform.runners.protocol import GLFunction

from .call import Call
from .catalogue import FAULTS
from .real import Lookup, Real
from .recording import RECORDERS
from .shadow import Shadow

_SUFFIX = re.compile("(OES|EXT|ARB|KHR)$")


class Planted:
    """Stands for one context. Make it before the program makes its objects.

    To learn whether a call worked, a wrapper has to take the driver's error flag. The flag is kept
    here until the program asks for it, so the program must get glGetError from `function` too.
    """

    def __init__(self, function: Lookup, api: str, armed: Set[str]) -> None:
        self._lookup = function
        self._faults = [fault for fault in FAULTS if api in fault.apis]
        self._shadow = Shadow(Real(function))
        self._held_error = 0
        self.fired: set[str] = set()
        self.armed = armed

    @property
    def armed(self) -> Set[str]:
        return self._armed

    @armed.setter
    def armed(self, names: Set[str]) -> None:
        self._armed = names
        # No program can delete a proxy, and a newly armed fault must not see an earlier program's.
        self._shadow.used_proxies.clear()

    def function(self, name: str) -> GLFunction | None:
        real = self._lookup(name)
        if real is None:
            return None
        if name == "glGetError":
            return self._error_query(real)
        return self._wrapped(_SUFFIX.sub("", name), real)

    def _error_query(self, real: GLFunction) -> GLFunction:
        def get_error() -> Any:
            if not self._held_error:
                return real()
            real()  # Mesa has one flag, and forgets the errors that follow the first
            error, self._held_error = self._held_error, 0
            return error

        return get_error

    def _wrapped(self, name: str, real: GLFunction) -> GLFunction:
        faults = [fault for fault in self._faults if name in fault.calls]
        record = RECORDERS.get(name)
        if not faults and not record:
            return real
        shadow = self._shadow
        take_error = shadow.gl.glGetError

        def wrapper(*args: Any) -> Any:
            earlier = take_error()
            self._held_error = self._held_error or earlier
            call, armed = Call(name, real, args, shadow), self._armed
            try:
                # An armed fault goes first, as another may pass the call on to learn its error.
                for fault in sorted(faults, key=lambda f: f.name not in armed) if armed else faults:
                    call.is_armed, call.has_fired = fault.name in armed, False
                    try:
                        fault.behaviour(call)
                    finally:
                        if call.has_fired:
                            self.fired.add(fault.name)
                if call.succeeds() and record:
                    record(call)
            finally:
                take_error()
                self._held_error = self._held_error or call.error
            return call.result

        return wrapper
