"""A framebuffer's status (§9.4.2), parameters (§9.2.1), draw buffers (§17.4.1) and read buffer (§18.2.1)."""

from __future__ import annotations

from glconform.runners.model.context import FRAMEBUFFER_TARGETS, Commands, elements, records_errors
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import GLError
from glconform.runners.model.framebuffers import BOUNDED_DEFAULTS, Framebuffer
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

# Table 17.4, from FRONT_LEFT to FRONT_AND_BACK. The tables have few of these tokens.
_WINDOW_BUFFERS = range(GL.FRONT_LEFT, GL.FRONT_LEFT + 9)
_STEREO_BUFFERS = (0x0401, 0x0403, 0x0407)  # FRONT_RIGHT, BACK_RIGHT and RIGHT


class FramebufferCommands(Commands):
    def glCheckFramebufferStatus(self, target: int) -> int:
        name = self.context.framebuffer_at(target).name if target in FRAMEBUFFER_TARGETS else 0
        return self.glCheckNamedFramebufferStatus(name, target)

    def glCheckNamedFramebufferStatus(self, framebuffer: int, target: int) -> int:
        context = self.context
        errors = [] if target in FRAMEBUFFER_TARGETS else [GL.INVALID_ENUM]
        found = context.named_framebuffer(framebuffer, errors)
        try:
            context.refuse(errors)
        except GLError as error:
            context.record(error.code)
            return 0
        return found.status(context.es)

    @records_errors
    def glFramebufferParameteri(self, target: int, pname: int, param: int) -> None:
        context, errors = self.context, []
        framebuffer = context.default_framebuffer
        limits = dict(zip(BOUNDED_DEFAULTS, context.limits.framebuffer, strict=True))
        if target not in FRAMEBUFFER_TARGETS:
            errors.append(GL.INVALID_ENUM)
        elif not (framebuffer := context.framebuffer_at(target)).name:
            errors.append(GL.INVALID_OPERATION)
        if pname not in framebuffer.defaults or (
            pname == GL.FRAMEBUFFER_DEFAULT_LAYERS and not context.dialect.has_layered_query
        ):
            errors.append(GL.INVALID_ENUM)
        elif pname in limits and not 0 <= param <= limits[pname]:
            errors.append(GL.INVALID_VALUE)
        context.refuse(errors)
        framebuffer.defaults[pname] = param

    @records_errors
    def glDrawBuffer(self, buf: int) -> None:
        framebuffer = self.context.draw_framebuffer
        self._check_buffer(framebuffer, buf, self.context.dialect.excess_draw_error, GL.INVALID_OPERATION)
        framebuffer.draw_buffers = [buf]

    @records_errors
    def glDrawBuffers(self, n: int, bufs: Buffer) -> None:
        context, framebuffer = self.context, self.context.draw_framebuffer
        if not 0 <= n <= context.limits.draw_buffers:
            raise GLError(GL.INVALID_VALUE)
        buffers = elements(bufs, "uint", n)
        errors = [GL.INVALID_OPERATION] if context.es and not framebuffer.name and n != 1 else []
        for index, buffer in enumerate(buffers):
            if buffer != GL.NONE:
                errors += self._listed_buffer_errors(framebuffer, buffer, index, n)
                errors += [GL.INVALID_OPERATION] * (buffer in buffers[:index])
        context.refuse(errors)
        framebuffer.draw_buffers = buffers

    def _listed_buffer_errors(self, framebuffer: Framebuffer, buffer: int, index: int, n: int) -> list[int]:
        """§17.4.1, ES §15.2.1."""
        context, number = self.context, buffer - GL.COLOR_ATTACHMENT0
        is_window = not framebuffer.name and context.dialect.has_default_framebuffer
        if GL.COLOR_ATTACHMENT0 <= buffer <= GL.COLOR_ATTACHMENT31:
            is_in_place = number == index or not context.es
            is_present = bool(framebuffer.name) and number < context.limits.color_attachments and is_in_place
        elif buffer == GL.BACK and offers(context.profile, gl="4.5", es="3.0"):
            is_present = is_window and n == 1
        elif buffer in _WINDOW_BUFFERS[:4] and not context.es:  # table 17.6
            is_present = is_window and buffer not in _STEREO_BUFFERS
        else:
            return [GL.INVALID_ENUM]
        return [] if is_present else [GL.INVALID_OPERATION]

    @records_errors
    def glReadBuffer(self, src: int) -> None:
        framebuffer, dialect = self.context.read_framebuffer, self.context.dialect
        self._check_buffer(framebuffer, src, dialect.excess_read_error, dialect.window_read_error)
        framebuffer.read_buffer = src

    def _check_buffer(
        self, framebuffer: Framebuffer, buffer: int, excess_error: int, window_error: int
    ) -> None:
        """The errors are for an attachment past the last, and for a window's buffer in an object."""
        context = self.context
        if GL.COLOR_ATTACHMENT0 <= buffer <= GL.COLOR_ATTACHMENT31:
            errors = [] if framebuffer.name else [GL.INVALID_OPERATION]
            if buffer - GL.COLOR_ATTACHMENT0 >= context.limits.color_attachments:
                errors.append(excess_error)
            context.refuse(errors)
        elif buffer == GL.BACK or (not context.es and buffer in _WINDOW_BUFFERS):
            if framebuffer.name:
                raise GLError(window_error)
            if not context.dialect.has_default_framebuffer or buffer in _STEREO_BUFFERS:
                raise GLError(GL.INVALID_OPERATION)
        elif buffer != GL.NONE:
            raise GLError(GL.INVALID_ENUM)
