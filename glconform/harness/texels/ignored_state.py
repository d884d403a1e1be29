"""State that would spoil a command which heeded it. A driver may do that command's work by drawing."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from glconform.harness.session import Session
from glconform.tables.tokens import GL

# Sets the state, and leaves on the stack what puts it back.
Setter = Callable[[Session, ExitStack], None]

_READS_MEMORY = re.compile(r"gl(Compressed)?Tex(ture)?SubImage")
_WRITES_MEMORY = re.compile("glGet|glReadPixels")


def _switch(capability: int, gl: Session, undo: ExitStack) -> None:
    gl.glEnable(capability)
    undo.callback(gl.glDisable, capability)


def _set(gl: Session, undo: ExitStack, function: str, now: tuple[int, ...], usual: tuple[int, ...]) -> None:
    getattr(gl, function)(*now)
    undo.callback(getattr(gl, function), *usual)


def _scissor_test(gl: Session, undo: ExitStack) -> None:
    _switch(GL.SCISSOR_TEST, gl, undo)
    gl.glScissor(0, 0, 0, 0)


def _masks(gl: Session, undo: ExitStack) -> None:
    _set(gl, undo, "glColorMask", (False,) * 4, (True,) * 4)
    _set(gl, undo, "glDepthMask", (False,), (True,))
    _set(gl, undo, "glStencilMask", (0,), (0xFF,))


def _blending(gl: Session, undo: ExitStack) -> None:
    _switch(GL.BLEND, gl, undo)
    _set(gl, undo, "glBlendFunc", (GL.ZERO, GL.ONE), (GL.ONE, GL.ZERO))


def _logic_op(gl: Session, undo: ExitStack) -> None:
    _switch(GL.COLOR_LOGIC_OP, gl, undo)
    _set(gl, undo, "glLogicOp", (GL.CLEAR,), (GL.COPY,))


def _tests(gl: Session, undo: ExitStack) -> None:
    _switch(GL.DEPTH_TEST, gl, undo)
    _switch(GL.STENCIL_TEST, gl, undo)
    _set(gl, undo, "glDepthFunc", (GL.NEVER,), (GL.LESS,))
    _set(gl, undo, "glStencilFunc", (GL.NEVER, 0, 0xFF), (GL.ALWAYS, 0, 0xFF))


def _primitives(gl: Session, undo: ExitStack) -> None:
    _switch(GL.CULL_FACE, gl, undo)
    _set(gl, undo, "glCullFace", (GL.FRONT_AND_BACK,), (GL.BACK,))
    gl.glViewport(0, 0, 0, 0)  # every probe sets its own


def _sample_mask(gl: Session, undo: ExitStack) -> None:
    _set(gl, undo, "glSampleMaski", (0, 0), (0, 0xFFFFFFFF))
    _switch(GL.SAMPLE_MASK, gl, undo)


def _srgb(gl: Session, undo: ExitStack) -> None:
    """FRAMEBUFFER_SRGB starts off in GL and on in ES."""
    gl.require_feature("srgb_write_control")
    switch, restore = (gl.glDisable, gl.glEnable) if gl.is_es else (gl.glEnable, gl.glDisable)
    switch(GL.FRAMEBUFFER_SRGB)
    undo.callback(restore, GL.FRAMEBUFFER_SRGB)


def _failed_condition(gl: Session, undo: ExitStack) -> None:
    query = gl.generate("glGenQueries", "glDeleteQueries")
    gl.glBeginQuery(GL.SAMPLES_PASSED, query)
    gl.glEndQuery(GL.SAMPLES_PASSED)
    gl.glBeginConditionalRender(query, GL.QUERY_WAIT)
    undo.callback(gl.glEndConditionalRender)


def _buffer(target: int, gl: Session, undo: ExitStack) -> None:
    """Too small for any image."""
    _set(gl, undo, "glBindBuffer", (target, gl.generate("glGenBuffers", "glDeleteBuffers")), (target, 0))
    gl.glBufferData(target, 1, None, GL.STATIC_DRAW)


def _modes(alignment: int, skips: tuple[int, ...], gl: Session, undo: ExitStack) -> None:
    _set(gl, undo, "glPixelStorei", (alignment, 8), (alignment, 1))
    for pname in skips:
        _set(gl, undo, "glPixelStorei", (pname, 3), (pname, 0))


STATES: dict[str, Setter] = {
    "scissor_test": _scissor_test,
    "masks": _masks,
    "blending": _blending,
    "logic_op": _logic_op,
    "tests": _tests,
    "primitives": _primitives,
    "discard": partial(_switch, GL.RASTERIZER_DISCARD),
    "sample_mask": _sample_mask,
    "srgb": _srgb,
    "failed_condition": _failed_condition,
    "unpack_buffer": partial(_buffer, GL.PIXEL_UNPACK_BUFFER),
    "pack_buffer": partial(_buffer, GL.PIXEL_PACK_BUFFER),
    "unpack_modes": partial(
        _modes, GL.UNPACK_ALIGNMENT, (GL.UNPACK_ROW_LENGTH, GL.UNPACK_SKIP_PIXELS, GL.UNPACK_SKIP_ROWS)
    ),
    "pack_modes": partial(
        _modes, GL.PACK_ALIGNMENT, (GL.PACK_ROW_LENGTH, GL.PACK_SKIP_PIXELS, GL.PACK_SKIP_ROWS)
    ),
}


def _is_spared(state: str, function: str) -> bool:
    """The sweep says which operations ignore a state. These are the transfers with which one prepares."""
    if state.endswith("_modes") and "Compressed" in function:
        return False
    transfers = _READS_MEMORY if state.startswith("unpack") else _WRITES_MEMORY
    return "pack" in state and bool(transfers.match(function))


@contextmanager
def in_force(gl: Session, state: str, function: str) -> Iterator[None]:
    with ExitStack() as undo:
        if state in STATES and not _is_spared(state, function):
            STATES[state](gl, undo)
        yield
