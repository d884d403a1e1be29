"""One call of the program, as the faults see it."""

from __future__ import annotations

from typing import Any

from glconform.runners.protocol import GLFunction

from . import enums as e
from .objects import Texture
from .shadow import Shadow
from .work import Work


class Call:
    """The real function runs at most once. Only `error` reaches the program, so side queries may fail."""

    def __init__(self, name: str, function: GLFunction, args: tuple[Any, ...], shadow: Shadow) -> None:
        self.name, self.args, self.shadow, self.gl = name, args, shadow, shadow.gl
        self._function = function
        self._is_done = False
        self.work = Work(self)
        self.error = e.NO_ERROR
        self.result: Any = None
        # These two belong to the fault whose turn it is.
        self.is_armed = False
        self.has_fired = False

    def strikes(self) -> bool:
        """Note that the fault's conditions are met, and tell whether it is to misbehave."""
        self.has_fired = True
        return self.is_armed

    def run(self, *other_args: Any) -> int:
        """Pass the call on, with other arguments if any are given, and return its error."""
        if not self._is_done:
            self._is_done = True
            self.gl.glGetError()
            self.result = self._function(*(other_args or self.args))
            self.error = self.gl.glGetError()
        return self.error

    def succeeds(self) -> bool:
        return self.run() == e.NO_ERROR

    def drop(self, error: int = e.NO_ERROR) -> None:
        """Keep the call from the driver."""
        self._is_done, self.error = True, error

    def texture(self) -> Texture | None:
        """The one that the first argument means, by its name or by its target."""
        if "Texture" in self.name or self.name == "glClearTexImage":
            return self.shadow.textures.get(self.args[0])
        return self.shadow.bound_texture(self.args[0])

    def parameter(self, texture: Texture, pname: int) -> int:
        """Unless the call names the texture, it must be bound on the active unit."""
        if "Texture" in self.name:
            return self.gl.ask("glGetTextureParameteriv", texture.name, pname)
        return self.gl.ask("glGetTexParameteriv", texture.target, pname)
