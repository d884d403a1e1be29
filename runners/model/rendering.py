"""What every rendering command checks first (§9.4.4), and the draw that has no program (§10.4)."""

from __future__ import annotations

from collections.abc import Sequence

from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.errors import require
from glconform.runners.model.framebuffers import Framebuffer
from glconform.tables.tokens import GL

_BUFFER_BITS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT


def mask_errors(mask: int) -> list[int]:
    return [GL.INVALID_VALUE] if mask & ~_BUFFER_BITS else []


def complete_framebuffers(context: Context, *names: int, errors: Sequence[int] = ()) -> list[Framebuffer]:
    """The framebuffers that a command acts on. `errors` are those of its other arguments."""
    missing: list[int] = []
    framebuffers = [context.named_framebuffer(name, missing) for name in names]
    context.refuse([*(missing or context.completeness_errors(*framebuffers)), *errors])
    return framebuffers


class RenderingCommands(Commands):
    @records_errors
    def glDrawArraysInstanced(self, mode: int, first: int, count: int, instancecount: int) -> None:
        """The model has no programs, and without one the fragments are undefined (§7.3)."""
        context, framebuffer = self.context, self.context.draw_framebuffer
        require(mode == GL.TRIANGLES and min(first, count, instancecount) >= 0, "the model lacks this draw")
        errors = context.completeness_errors(framebuffer)
        if not context.es and not context.vertex_array:
            errors.append(GL.INVALID_OPERATION)
        context.refuse(errors)
        require(count < 3 or not instancecount or not framebuffer.attachments, "there is no program")
