"""Changes the state of the context for a fault's own calls, and puts it back."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from . import enums as e
from .objects import Rectangle
from .real import Real
from .shadow import Shadow


@contextmanager
def switched(gl: Real, capability: int, is_on: bool) -> Iterator[None]:
    was_on = gl.is_enabled(capability)
    (gl.glEnable if is_on else gl.glDisable)(capability)
    yield
    (gl.glEnable if was_on else gl.glDisable)(capability)


@contextmanager
def unconditional(shadow: Shadow) -> Iterator[None]:
    condition = shadow.context.condition
    if condition:
        shadow.gl.glEndConditionalRender()
    yield
    if condition:
        shadow.gl.glBeginConditionalRender(*condition)


@contextmanager
def colour_mask(gl: Real, index: int, mask: tuple[int, ...]) -> Iterator[None]:
    before = gl.four("glGetIntegeri_v", e.COLOR_WRITEMASK, index)
    gl.glColorMaski(index, *mask)
    yield
    gl.glColorMaski(index, *before)


@contextmanager
def plain_clears(shadow: Shadow, area: Rectangle | None) -> Iterator[None]:
    """Nothing but the area limits a clear of the first draw buffer, the depth or the stencil."""
    gl = shadow.gl
    with ExitStack() as stack:
        stack.enter_context(unconditional(shadow))
        stack.enter_context(switched(gl, e.RASTERIZER_DISCARD, False))
        stack.enter_context(switched(gl, e.SCISSOR_TEST, bool(area)))
        stack.enter_context(colour_mask(gl, 0, (1, 1, 1, 1)))
        stack.callback(gl.glScissor, *gl.four("glGetIntegerv", e.SCISSOR_BOX))
        stack.callback(gl.glDepthMask, gl.integer(e.DEPTH_WRITEMASK))
        stack.callback(gl.glStencilMask, gl.integer(e.STENCIL_WRITEMASK))
        gl.glScissor(*(area or (0, 0, 0, 0)))
        gl.glDepthMask(True)
        gl.glStencilMask(0xFF)
        yield


@contextmanager
def tight_client_memory(gl: Real) -> Iterator[None]:
    modes = {pname: gl.integer(pname) for pname in e.TIGHT_PIXELS}
    buffers = {target: gl.integer(binding) for target, binding in e.PIXEL_BUFFER_BINDINGS.items()}
    for pname, value in e.TIGHT_PIXELS.items():
        gl.glPixelStorei(pname, value)
    for target in buffers:
        gl.glBindBuffer(target, 0)
    yield
    for pname, value in modes.items():
        gl.glPixelStorei(pname, value)
    for target, name in buffers.items():
        gl.glBindBuffer(target, name)


@contextmanager
def bound_texture(shadow: Shadow, target: int, name: int) -> Iterator[None]:
    """On the active unit."""
    before = shadow.bound_name(target)
    shadow.gl.glBindTexture(target, name)
    yield
    shadow.gl.glBindTexture(target, before)
