"""EGL images: making them (EGL_KHR_gl_image), and importing them (OES_EGL_image, EXT_EGL_image_storage)."""

from __future__ import annotations

import itertools
from dataclasses import replace

from glconform.runners.model import pipeline_freedoms as free
from glconform.runners.model.context import CUBE_FACES, Commands, Context, elements, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.renderbuffers import RENDERBUFFER_TARGET
from glconform.runners.model.stores import ALL_FACES, Image
from glconform.runners.model.texture_completeness import base_image, forbids_filters, lacks_mipmaps
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL


class EglImageCommands(Commands):
    """It is also the model's `egl_images`. An image keeps the target of its source, and holds its store."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._images: dict[int, Image] = {}
        self._handles = itertools.count(1)

    def create(self, target: int, name: int, level: int, layer: int) -> int | None:
        """What EGL must refuse is a Misuse, so that it cannot pass for a driver's choice."""
        texture = self._source(target, name, level)
        layer = CUBE_FACES.get(target, layer if target == GL.TEXTURE_3D else 0)
        source = texture.image_with(level, layer % 6)
        require(source and not source.is_empty and 0 <= layer < source.size[2], "there is no such image")
        assert source
        require(not source.samples, "EGL makes no image of a multisample renderbuffer")
        require(
            all(each.slice_at(0) != source.slice_at(layer) for each in self._images.values()),
            "these texels are an EGL image already",
        )
        sources = self.context.choice(free.EGL_IMAGE_SOURCES)
        is_offered = sources == "all" or (sources == "2d_textures" and target == GL.TEXTURE_2D)
        if not is_offered or source.format.block[2] > 1:
            return None
        texture.is_egl_sibling = True
        source.store.retain()
        handle, size = next(self._handles), (source.size[0], source.size[1], 1)
        self._images[handle] = replace(
            source, size=size, first_slice=source.first_slice + layer, faces=ALL_FACES
        )
        return handle

    def destroy(self, image: int) -> None:
        require(image in self._images, "this is no EGL image")
        self._images.pop(image).store.release()

    def _source(self, target: int, name: int, level: int) -> Texture:
        context = self.context
        if target == GL.RENDERBUFFER:
            return context.renderbuffers[name].texture
        require(target in (GL.TEXTURE_2D, GL.TEXTURE_3D, *CUBE_FACES), "EGL makes no image of this target")
        texture = context.textures[name]
        require(texture.target.token == context.image_targets[target][0], "the texture has another target")
        base = base_image(context, texture)
        is_complete = (
            base
            and texture.is_base_complete()
            and not (lacks_mipmaps(texture) or forbids_filters(context, texture, base.format))
        )
        is_lone = (
            level == 0 and list(texture.images) == [0] and len(texture.images[0].faces) == len(ALL_FACES)
        )
        require(is_complete or is_lone, "EGL takes an incomplete texture only if level 0 is its only one")
        return texture

    @records_errors
    def glEGLImageTargetTexture2DOES(self, target: int, image: int | None) -> None:
        if target != GL.TEXTURE_2D:
            raise GLError(GL.INVALID_ENUM)
        self._import_texture(target, self._image(image), is_refused=False)

    @records_errors
    def glEGLImageTargetTexStorageEXT(
        self, target: int, image: int | None, attrib_list: Buffer | None
    ) -> None:
        context = self.context
        require(target in context.targets and context.bound_textures[target].name, "no texture is bound")
        require(not image or image in self._images, "this is no EGL image")
        if attrib_list is not None and elements(attrib_list, "int", 1) != [GL.NONE]:
            raise GLError(GL.INVALID_VALUE)
        source = self._image(image)
        is_foreign = source.target.token != target and context.choice(free.EGL_IMAGE_IMPORTS) == "same_target"
        self._import_texture(target, source, target != GL.TEXTURE_2D or is_foreign).freeze(1, 0, 0, 1)

    @records_errors
    def glEGLImageTargetRenderbufferStorageOES(self, target: int, image: int | None) -> None:
        if target != GL.RENDERBUFFER:
            raise GLError(GL.INVALID_ENUM)
        source, renderbuffer = self._image(image), self.context.bound_renderbuffer
        if not renderbuffer or source.format.token not in self.context.renderbuffer_formats:
            raise GLError(GL.INVALID_OPERATION)
        self._adopt(renderbuffer.texture, replace(source, target=RENDERBUFFER_TARGET))
        renderbuffer.internal_format = source.format.token

    def _image(self, handle: int | None) -> Image:
        if handle is None or handle not in self._images:
            raise GLError(GL.INVALID_VALUE)
        return self._images[handle]

    def _import_texture(self, target: int, source: Image, is_refused: bool) -> Texture:
        texture = self.context.bound_textures[target]
        if is_refused or texture.immutable or source.format.token not in self.context.formats:
            raise GLError(GL.INVALID_OPERATION)
        self._adopt(texture, replace(source, target=texture.target))
        return texture

    def _adopt(self, texture: Texture, image: Image) -> None:
        if self.context.choice(free.EGL_IMAGE_IMPORTS) == "none":
            raise GLError(GL.INVALID_OPERATION)
        texture.drop_images()
        texture.set_image(0, image)
        texture.is_egl_sibling = True
        texture.refresh()
