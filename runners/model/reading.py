"""ReadPixels: which buffer it reads, and when it refuses to (§18.2, ES §16.1)."""

from __future__ import annotations

from glconform.runners.model.attached import Attachment
from glconform.runners.model.client_memory import Memory, Pixels
from glconform.runners.model.context import Commands, Context, records_errors
from glconform.runners.model.errors import require
from glconform.runners.model.readback import read_pixels
from glconform.tables.tokens import GL

# The buffers that pixels of a format come from; colours come from the read buffer.
_READ_POINTS = {
    GL.DEPTH_COMPONENT: (GL.DEPTH_ATTACHMENT,),
    GL.DEPTH_STENCIL: (GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT),
    GL.STENCIL_INDEX: (GL.STENCIL_ATTACHMENT,),
}


def read_source(context: Context, pixel_format: int, errors: list[int]) -> Attachment:
    """Where pixels of this format are read. `errors` are those of the command's other arguments."""
    framebuffer = context.read_framebuffer
    incomplete = context.completeness_errors(framebuffer)
    require(framebuffer.name or incomplete, "the model's default framebuffer has no pixels")
    first, *others = map(framebuffer.source, _READ_POINTS.get(pixel_format, (GL.COLOR_ATTACHMENT0,)))
    is_refused = not first or not all(others) or (not incomplete and first.existing_image().samples)
    context.refuse(incomplete + errors + ([GL.INVALID_OPERATION] if is_refused else []))
    assert first
    require(all(other == first for other in others), "the model reads depth and stencil from one image only")
    return first


class ReadingCommands(Commands):
    @records_errors
    def glReadPixels(
        self, x: int, y: int, width: int, height: int, format: int, type: int, out: Pixels
    ) -> None:
        context = self.context
        source = read_source(context, format, [GL.INVALID_VALUE] if min(width, height) < 0 else [])
        if width and height:
            blocks = source.rectangle(x, y, width, height)
            pixels = read_pixels(context, source.existing_image().format, blocks, (format, type))
            Memory(context, "PACK", out, has_images=False).write_pixels(pixels, type)
