"""Making renderbuffers, giving them storage and asking about them (§9.2.4 to §9.2.6, likewise in ES)."""

from __future__ import annotations

from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.errors import GLError
from glconform.runners.model.formats import NULL_IMAGE
from glconform.runners.model.offerings import reported_bits
from glconform.runners.model.renderbuffers import RENDERBUFFER_TARGET, Renderbuffer
from glconform.runners.model.samples import RENDERBUFFER, allocated_count, is_integer
from glconform.runners.model.stores import Image, Store, byte_count
from glconform.runners.protocol import Buffer
from glconform.tables import Format
from glconform.tables.tokens import GL

# Table 23.27, each with the level parameter that has the same meaning.
_COMPONENT_SIZES = {
    GL.RENDERBUFFER_RED_SIZE: GL.TEXTURE_RED_SIZE,
    GL.RENDERBUFFER_GREEN_SIZE: GL.TEXTURE_GREEN_SIZE,
    GL.RENDERBUFFER_BLUE_SIZE: GL.TEXTURE_BLUE_SIZE,
    GL.RENDERBUFFER_ALPHA_SIZE: GL.TEXTURE_ALPHA_SIZE,
    GL.RENDERBUFFER_DEPTH_SIZE: GL.TEXTURE_DEPTH_SIZE,
    GL.RENDERBUFFER_STENCIL_SIZE: GL.TEXTURE_STENCIL_SIZE,
}
_PARAMETERS = {
    GL.RENDERBUFFER_WIDTH: GL.TEXTURE_WIDTH,
    GL.RENDERBUFFER_HEIGHT: GL.TEXTURE_HEIGHT,
    GL.RENDERBUFFER_SAMPLES: GL.TEXTURE_SAMPLES,
    **_COMPONENT_SIZES,
}
# The renderbuffer, if the command can act on it, and the errors so far.
Found = tuple[Renderbuffer | None, list[int]]


def _check_count(n: int) -> None:
    if n < 0:
        raise GLError(GL.INVALID_VALUE)


class RenderbufferCommands(Commands):
    @records_errors
    def glGenRenderbuffers(self, n: int, renderbuffers: Buffer) -> None:
        _check_count(n)
        self.context.renderbuffers.generate(n, renderbuffers)

    @records_errors
    def glCreateRenderbuffers(self, n: int, renderbuffers: Buffer) -> None:
        _check_count(n)
        self.context.renderbuffers.generate(n, renderbuffers)
        for index in range(n):
            self.context.renderbuffers.objects[renderbuffers[index]] = Renderbuffer(renderbuffers[index])

    @records_errors
    def glDeleteRenderbuffers(self, n: int, renderbuffers: Buffer) -> None:
        """§9.2.7: a framebuffer that is not bound keeps its attachment, and so the image."""
        _check_count(n)
        context = self.context
        for renderbuffer in context.renderbuffers.delete(n, renderbuffers) if n else ():
            if context.bound_renderbuffer is renderbuffer:
                context.bind_renderbuffer(None)
            context.draw_framebuffer.detach(renderbuffer.texture)
            context.read_framebuffer.detach(renderbuffer.texture)
            renderbuffer.texture.release()

    def glIsRenderbuffer(self, renderbuffer: int) -> int:
        return GL.TRUE if renderbuffer in self.context.renderbuffers.objects else GL.FALSE

    @records_errors
    def glBindRenderbuffer(self, target: int, name: int) -> None:
        """ES also makes an object for a name that was never generated."""
        context, names = self.context, self.context.renderbuffers
        errors = [] if target == GL.RENDERBUFFER else [GL.INVALID_ENUM]
        if name and name not in names.used and not context.es:
            errors.append(GL.INVALID_OPERATION)
        context.refuse(errors)
        if name:
            names.used.add(name)
        context.bind_renderbuffer(names.bind(name, lambda: Renderbuffer(name)) if name else None)

    @records_errors
    def glRenderbufferStorage(self, target: int, internalformat: int, width: int, height: int) -> None:
        self._allocate(self._bound(target), 0, internalformat, width, height)

    @records_errors
    def glRenderbufferStorageMultisample(
        self, target: int, samples: int, internalformat: int, width: int, height: int
    ) -> None:
        self._allocate(self._bound(target), samples, internalformat, width, height)

    @records_errors
    def glNamedRenderbufferStorage(self, name: int, internalformat: int, width: int, height: int) -> None:
        self._allocate(self._named(name), 0, internalformat, width, height)

    @records_errors
    def glNamedRenderbufferStorageMultisample(
        self, name: int, samples: int, internalformat: int, width: int, height: int
    ) -> None:
        self._allocate(self._named(name), samples, internalformat, width, height)

    @records_errors
    def glGetRenderbufferParameteriv(self, target: int, pname: int, params: Buffer) -> None:
        params[0] = self._parameter(self._bound(target), pname)

    @records_errors
    def glGetNamedRenderbufferParameteriv(self, name: int, pname: int, params: Buffer) -> None:
        params[0] = self._parameter(self._named(name), pname)

    def _bound(self, target: int) -> Found:
        renderbuffer = self.context.bound_renderbuffer
        if target != GL.RENDERBUFFER:
            return None, [GL.INVALID_ENUM]
        return renderbuffer, [] if renderbuffer else [GL.INVALID_OPERATION]

    def _named(self, name: int) -> Found:
        renderbuffer = self.context.renderbuffers.objects.get(name)
        return renderbuffer, [] if renderbuffer else [GL.INVALID_OPERATION]

    def _allocate(self, found: Found, samples: int, internalformat: int, width: int, height: int) -> None:
        (renderbuffer, errors), context, dialect = found, self.context, self.context.dialect
        format = context.renderbuffer_formats.get(internalformat)
        if not context.es:
            format = context.stand_ins.get(internalformat, format)
        if not format:
            errors.append(GL.INVALID_ENUM)
        if min(samples, width, height) < 0 or max(width, height) > context.limits.renderbuffer_size:
            errors.append(GL.INVALID_VALUE)
        context.refuse(errors + self._sample_errors(format, samples))
        assert renderbuffer and format

        size, is_conformant = (width, height, 1), True
        if dialect.memory and byte_count(format, [size], samples) > dialect.memory:
            if dialect.empties_without_memory:
                renderbuffer.texture.drop_images()
                renderbuffer.internal_format = None
            raise GLError(GL.OUT_OF_MEMORY)
        if samples:
            samples, is_conformant = allocated_count(context.profile, dialect, RENDERBUFFER, format, samples)
        store, bits = (
            Store(format, [size], samples, context.share_group),
            reported_bits(format, context.profile),
        )
        image = Image(RENDERBUFFER_TARGET, format, size, store, 0, 0, samples, True, bits, is_conformant)
        renderbuffer.texture.set_image(0, image)
        renderbuffer.internal_format = internalformat

    def _sample_errors(self, format: Format | None, samples: int) -> list[int]:
        context, dialect, limits = self.context, self.context.dialect, self.context.limits
        if dialect.checks_max_samples:
            # GL 4.1 §4.4.2 goes by the limits alone.
            errors = [dialect.max_samples_error] if samples > limits.samples else []
            if format and is_integer(format) and samples > limits.integer_samples:
                errors.append(GL.INVALID_OPERATION)
            return errors
        if not format:
            return []
        least = int(dialect.takes_one_float_sample and format.type == "float" and bool(format.must_render))
        greatest = max(context.profile.sample_counts[RENDERBUFFER][format.name], default=least)
        return [GL.INVALID_OPERATION] if samples > greatest else []

    def _parameter(self, found: Found, pname: int) -> int:
        (renderbuffer, errors), context = found, self.context
        if pname not in _PARAMETERS and pname != GL.RENDERBUFFER_INTERNAL_FORMAT:
            errors.append(GL.INVALID_ENUM)
        context.refuse(errors)
        assert renderbuffer
        if pname == GL.RENDERBUFFER_INTERNAL_FORMAT:
            return renderbuffer.internal_format or (GL.RGBA4 if context.es else GL.RGBA)
        image = renderbuffer.image
        if image and image.is_empty and pname in _COMPONENT_SIZES and context.dialect.hides_empty_images:
            return 0
        return (image.parameters if image else NULL_IMAGE)[_PARAMETERS[pname]]
