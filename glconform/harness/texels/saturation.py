"""Drawing values that a view's format cannot hold, though its original's could."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, observing
from glconform.harness.texels.expectations import Range
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.scenarios import one_operation
from glconform.harness.texels.stores import Alias
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL

_DRAWN = (100_000, -4, 100_000, -4)


def _assume_exact_bits(view: Alias) -> None:
    """Without views, a driver may store a format with more bits (§8.5.1), and so a wider range."""
    question = (GL.DRAW_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE)
    bits = view.format.bits[0]
    stored = view.gl.ask(bits, "glGetFramebufferAttachmentParameteriv", *question)
    view.gl.assume(stored <= bits, "the driver stores the format with more bits, as it may")


def saturated_draw(
    gl: Session, rule: str, shape: Shape, store_format: int, view_format: int, stored: Sequence[int]
) -> None:
    """Red and blue are drawn too large, green and alpha negative. `stored` is what a shader then reads."""

    def perform(view: Alias) -> None:
        box = view.slices()[0]
        shape = (*view.blocks(box), 4)
        framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
        if view.format.type == "float" and not gl.has("views"):
            _assume_exact_bits(view)
        gl.probes.draw("float", box.size, False, np.broadcast_to(_DRAWN, shape).astype("f4").tobytes())
        values = np.broadcast_to(np.array(stored, np.float64), shape)
        margin = view.scene.tolerances["float_relative"] * np.maximum(np.abs(values), 1)
        out = observing.probed(view, box, observing.fetching(view))
        expected = Range(values - margin, values + margin, "f4")
        observing.compare(view, box, out, observing.as_shader_reads(view), expected, "the nearest that fits")
        view.lost(box)  # a format may have two patterns for a value

    one_operation(gl, rule, Operation(rule, perform, ""), shape, store_format, view_format, "fresh")
