"""Puts the faults between a program and a driver."""

from __future__ import annotations

import re
from collections.abc import Set
from typing import Any

from glconform.runners.protocol import EglImages, GLFunction, Sharing
from glconform.tables import Tables

from .call import Call
from .catalogue import FAULTS
from .entry_points import CONTEXT_SWITCH
from .history import HISTORIANS
from .neighbours import WatchedImages, WatchedSharing
from .real import Lookup, Real
from .recording import LEVEL_LIMITS, PARAMETER_SETTERS, RECORDERS
from .shadow import Shadow

_SUFFIX = re.compile("(OES|EXT|ARB|KHR)$")


class Planted:
    """Stands for a context and the one that shares with it. Make it before the program makes its objects.

    To learn whether a call worked, a wrapper has to take the driver's error flag. The flag is kept
    here until the program asks for it, so the program must get glGetError from `function` too.
    """

    def __init__(self, function: Lookup, tables: Tables, armed: Set[str]) -> None:
        self._lookup = function
        self._faults = [fault for fault in FAULTS if tables.api in fault.apis]
        self._shadow = Shadow(Real(function), tables)
        self.fired: set[str] = set()
        self.armed = armed

    @property
    def armed(self) -> Set[str]:
        return self._armed

    @armed.setter
    def armed(self, names: Set[str]) -> None:
        self._armed = names
        self._shadow.forget_program()

    def function(self, name: str) -> GLFunction | None:
        real = self._lookup(name)
        if real is None:
            return None
        if name == "glGetError":
            return self._error_query(real)
        name = _SUFFIX.sub("", name)
        wrapped = self._wrapped(name, real)
        if name in PARAMETER_SETTERS:  # they are frequent, and only two parameters are recorded
            return lambda *args: (wrapped if args[1] in LEVEL_LIMITS else real)(*args)
        return wrapped

    def sharing(self, sharing: Sharing) -> Sharing:
        """The program must switch contexts through this one."""
        return WatchedSharing(sharing, self._shadow, self._wrapped(CONTEXT_SWITCH, sharing.make_current))

    def egl_images(self, images: EglImages) -> EglImages:
        return WatchedImages(images, self._shadow)

    def _error_query(self, real: GLFunction) -> GLFunction:
        def get_error() -> Any:
            context = self._shadow.context
            if not context.held_error:
                return real()
            real()  # Mesa has one flag, and forgets the errors that follow the first
            error, context.held_error = context.held_error, 0
            return error

        return get_error

    def _wrapped(self, name: str, real: GLFunction) -> GLFunction:
        faults = [fault for fault in self._faults if name in fault.calls]
        recorders = [table[name] for table in (RECORDERS, HISTORIANS) if name in table]
        if not faults and not recorders:
            return real
        shadow = self._shadow
        take_error = shadow.gl.glGetError

        def wrapper(*args: Any) -> Any:
            context, earlier = shadow.context, take_error()
            context.held_error = context.held_error or earlier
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
                if call.succeeds():
                    for record in recorders:
                        record(call)
            finally:
                take_error()
                context.held_error = context.held_error or call.error
            return call.result

        return wrapper
