"""The cases with which the player finds out that a context has stopped working.

It holds a context only to those that it passed when it was new.
"""

from __future__ import annotations

import ctypes

import numpy as np

from glconform.execution.watch import RESET_QUERIES
from glconform.harness.outcomes import error
from glconform.harness.session import Session
from glconform.harness.texels.expectations import Bits
from glconform.harness.verdicts import SETUP_RULE
from glconform.tables import Function, Tables
from glconform.tables.tokens import GL

_RESET_STATUS = "glGetGraphicsResetStatus"


def with_reset_query(tables: Tables) -> Tables:
    """No case calls it, so a suite's tables need not have it."""
    offers: dict[str, tuple[tuple[str, ...], ...]] = {}
    for offer, suffix in RESET_QUERIES[tables.api].items():
        offers[_RESET_STATUS + suffix] = (*offers.get(_RESET_STATUS + suffix, ()), (offer,))
    return tables._replace(
        functions={_RESET_STATUS: Function(_RESET_STATUS, "enum", (), offers), **tables.functions}
    )


def is_not_reset(gl: Session) -> None:
    gl.expect_answer(SETUP_RULE, GL.NO_ERROR, _RESET_STATUS)


def answers(gl: Session) -> None:
    gl.expect_answer(SETUP_RULE, int(gl.capabilities.version[0]), "glGetIntegerv", GL.MAJOR_VERSION)
    gl.check(SETUP_RULE, error(SETUP_RULE, GL.INVALID_ENUM), "glGetIntegerv", GL.NONE, gl.memory(16))


def reads_back(gl: Session) -> None:
    texture = gl.generate("glGenTextures", "glDeleteTextures")
    gl.glBindTexture(GL.TEXTURE_2D, texture)
    gl.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA8, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, bytes(4))
    gl.glBindFramebuffer(GL.FRAMEBUFFER, gl.generate("glGenFramebuffers", "glDeleteFramebuffers"))
    gl.glFramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, texture, 0)
    for colour in ((1, 0, 1, 1), (0, 1, 0, 1)):
        texel = (ctypes.c_ubyte * 4)()
        gl.glClearBufferfv(GL.COLOR, 0, (ctypes.c_float * 4)(*colour))
        gl.glReadPixels(0, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, texel)
        expected = Bits.exactly(255 * np.array([colour], np.uint8))
        gl.verify(SETUP_RULE, texel, expected, "a texture that is cleared", lambda: ([], None))


# The last waits for the GPU, so the player takes it only now and then.
HEALTH_CASES = (is_not_reset, answers, reads_back)
