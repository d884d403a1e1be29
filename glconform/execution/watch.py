"""Notices when a context can no longer be trusted with another case."""

from __future__ import annotations

import contextlib
import ctypes
import sys
from typing import Any, NamedTuple

from glconform.harness.capabilities import Capabilities
from glconform.harness.session import Session
from glconform.runners.protocol import Driver, GLFunction
from glconform.tables import Tables
from glconform.tables.tokens import GL

CONTEXT_LOST = 0x0507
_RESETS = {0x8253: "GUILTY", 0x8254: "INNOCENT", 0x8255: "UNKNOWN"}
RESET_QUERIES = {  # the suffix of glGetGraphicsResetStatus, by what offers it
    "gl": {"4.5": "", "KHR_robustness": "", "ARB_robustness": "ARB"},
    "gles": {"3.2": "", "KHR_robustness": "KHR", "EXT_robustness": "EXT"},
}
_COLOURS = ((1, 0, 1, 1), (0, 1, 0, 1))


class Damage(NamedTuple):
    """Why the worker must be replaced."""

    cause: str
    fails_the_case: bool = True  # a driver may run out of memory; the case itself judges that
    is_crash: bool = False
    is_from_outside: bool = False  # the driver says that another context is to blame


def damage_from(error: BaseException | None) -> Damage | None:
    """On Windows, ctypes turns a fault in the driver into an OSError, and leaves its locks held."""
    if isinstance(error, OSError):
        # For a fault that it has no words for, ctypes gives the exception's code, which has its top bit set.
        if str(error).startswith("exception: ") or (getattr(error, "winerror", None) or 0) & 0x80000000:
            return Damage(f"the driver crashed ({error})", is_crash=True)
        return Damage(f"the driver raised {type(error).__name__}")
    return Damage("the process ran out of memory") if isinstance(error, MemoryError) else None


class WatchedDriver:
    """Sees every answer of glGetError, whichever part of the harness asks."""

    def __init__(self, driver: Driver) -> None:
        self._driver = driver
        self.is_model, self.probes = driver.is_model, driver.probes
        self.sharing, self.egl_images = getattr(driver, "sharing", None), getattr(driver, "egl_images", None)
        self.damage: Damage | None = None  # the first that was seen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._driver, name)

    def function(self, name: str) -> GLFunction | None:
        found = self._driver.function(name)
        return self._watched(found) if found and name == "glGetError" and not self.is_model else found

    def _watched(self, get_error: GLFunction) -> GLFunction:
        def watched() -> Any:
            error = get_error()
            if error and not self.damage:
                if error == CONTEXT_LOST:
                    self.damage = Damage("the context was lost: glGetError gave GL_CONTEXT_LOST")
                elif error == GL.OUT_OF_MEMORY:  # all state is undefined from here on (GL 4.6 §2.3.1)
                    self.damage = Damage("the driver ran out of memory", fails_the_case=False)
            return error

        return watched

    def close(self) -> None:
        """A damaged driver may crash or hang if it is called again."""
        if not self.damage:
            self._driver.close()


class WatchedSession(Session):
    """Its checks hold a context only to what it did when it was new, so no standing bug trips them."""

    driver: WatchedDriver

    def __init__(self, driver: WatchedDriver, tables: Tables, capabilities: Capabilities) -> None:
        super().__init__(driver, tables, capabilities)
        self._version = (ctypes.c_int * 4)()
        self._clears = 0
        self._can_read_back = False
        self._reset_status: GLFunction | None = None
        self._first_answers: tuple[int, ...] | None = None
        if not driver.is_model:
            with contextlib.suppress(Exception):  # a simulator may raise on a call that it lacks
                self._first_answers = self._answers()
            with contextlib.suppress(Exception):
                self._reset_status = self._reset_query()

    def _reset_query(self) -> GLFunction | None:
        for offer, suffix in RESET_QUERIES[self.tables.api].items():
            query = self.meets(offer) and self.driver.function(f"glGetGraphicsResetStatus{suffix}")
            if query and not query():
                return query
        return None

    def clean_up(self) -> None:
        self.note(sys.exception())
        if not self.driver.damage:  # or else the context is dropped whole
            super().clean_up()

    def note(self, error: BaseException | None) -> None:
        """Of an exception that a call of the driver may have raised."""
        if error and not self.driver.is_model:
            self.driver.damage = self.driver.damage or damage_from(error)

    def damage(self) -> Damage | None:
        """After a case. This takes a few calls, and does not wait for the GPU."""
        seen = self.driver.damage
        if seen and (seen.is_crash or not seen.fails_the_case):
            return seen
        try:
            if self._reset_status and (status := self._reset_status()) in _RESETS:
                cause = f"the context was lost: its reset status is GL_{_RESETS[status]}_CONTEXT_RESET"
                self.driver.damage = Damage(cause, is_from_outside=_RESETS[status] == "INNOCENT")
            elif not seen and self._first_answers and self._answers() != self._first_answers:
                self._stopped("it no longer answers a query and refuses a wrong call")
        except Exception as error:
            self._raised(error)
        return self.driver.damage

    def try_reading_back(self) -> None:
        """In a new context. Unless that works now, `deep_damage` does not ask it later."""
        try:
            self._can_read_back = not self.driver.is_model and self._reads_back() and self._reads_back()
        except Exception as error:
            self.note(error)

    def deep_damage(self) -> Damage | None:
        """Waits for the GPU, and so also finds what an earlier case has set going."""
        if not self._can_read_back:
            return None
        try:
            if not self._reads_back() and not self.damage():
                self._stopped("a texture that is cleared no longer reads back")
        except Exception as error:
            self._raised(error)
        return self.damage()

    def _stopped(self, how: str) -> None:
        self.driver.damage = self.driver.damage or Damage(f"the context has stopped working: {how}")

    def _raised(self, error: Exception) -> None:
        self.note(error)
        self._stopped(f"it raises {type(error).__name__}")

    def _answers(self) -> tuple[int, ...]:
        self._version[0] = 0
        self.glGetIntegerv(GL.MAJOR_VERSION, self._version)
        version = self._version[0]
        self.glGetIntegerv(GL.NONE, self._version)
        return version, self.glGetError(), self.glGetError()

    def _reads_back(self) -> bool:
        self._clears += 1
        colour = _COLOURS[self._clears % 2]  # what is left of the last time is wrong now
        texel = (ctypes.c_ubyte * 4)()
        try:
            texture = self.generate("glGenTextures", "glDeleteTextures")
            self.glBindTexture(GL.TEXTURE_2D, texture)
            self.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA8, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, bytes(4))
            self.glBindFramebuffer(GL.FRAMEBUFFER, self.generate("glGenFramebuffers", "glDeleteFramebuffers"))
            self.glFramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, texture, 0)
            self.glClearBufferfv(GL.COLOR, 0, (ctypes.c_float * 4)(*colour))
            self.glReadPixels(0, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, texel)
        finally:
            self.clean_up()
        return list(texel) == [255 * part for part in colour]
