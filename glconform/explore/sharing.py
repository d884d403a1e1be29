"""Operations in a second context and through an EGL image.

Neither outlasts its step. So a driver may refuse one, and still has the same textures as the model.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from glconform.explore import actions
from glconform.explore.families import Texture
from glconform.explore.menu import pick
from glconform.explore.operations import image_of
from glconform.explore.textures import TextureSteps
from glconform.harness import fixtures
from glconform.harness.texels import shared_objects
from glconform.harness.texels.conditions import Bindings
from glconform.harness.texels.stores import Alias
from glconform.harness.verdicts import Skip


class SharingSteps:
    def __init__(self, textures: TextureSteps) -> None:
        self._textures, self._operations = textures, textures.operations
        self._known, self._parts = textures.menu.precedents, textures.menu.runner_parts

    def in_second_context(self, action: actions.InSecondContext) -> None:
        texture = self._textures.chosen(action.texture)
        labels = [one for one in self._operations.possible(texture) if one in self._known.in_second_context]
        if "sharing" in self._parts and texture.stage in ("plain", "view") and labels:
            label = pick(labels, action.operation)
            self._operations.perform(texture, label, "second_context", around=self._second_context)

    @contextmanager
    def _second_context(self, texture: Texture) -> Iterator[Alias]:
        family, first = texture.family, texture.family.bindings
        shared = [one.alias for one in self._textures.textures if one.family is family]
        family.bindings = Bindings(are_kept=False)
        try:
            with shared_objects.in_second_context(family, [texture.alias.store.whole, *shared], False):
                yield texture.alias
        finally:
            family.bindings = first
            first.forget()

    def through_egl_image(self, action: actions.ThroughEglImage) -> None:
        texture = self._textures.chosen(action.texture)
        alias, format = texture.alias, texture.alias.format.token
        source = alias.target.token, texture.stage == "view", alias.is_renderbuffer
        imports = self._known.imports.given(source=source, format=format)
        is_usual = not (texture.change or texture.is_ranged) and format == texture.family.palette[0]
        is_usual &= texture.has_store and not texture.family.has_any_bits
        if not ("egl_images" in self._parts and imports and is_usual):
            return
        imported = pick(imports, action.imported)
        if labels := self._known.through_import.given(imported=imported, format=format):
            self._operations.perform(
                texture,
                pick(labels, action.operation),
                f"egl_image_as_{imported}",
                image=image_of(alias, action.image),
                around=partial(_imported, imported),
            )


@contextmanager
def _imported(imported: str, texture: Texture) -> Iterator[Alias]:
    source, gl = texture.alias, texture.alias.gl
    images: Any = getattr(gl.driver, "egl_images", None)
    assert source.focus
    level, z, is_face = source.focus.level, source.focus.z, source.target.cube
    if imported == "view_of_storage":
        gl.require_feature("views")
    gl.glFinish()
    target = fixtures.CUBE_FACES[z] if is_face else source.copy_target
    if not (handle := images.create(target, source.name, level, z * (not is_face))):
        raise Skip("EGL gives no image of this object, and need not")
    try:
        yield shared_objects.import_image(source, handle, imported)
        gl.glFinish()
    finally:
        images.destroy(handle)
        texture.family.bindings.forget()
