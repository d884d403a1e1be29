"""Stand-ins for a driver's second context and EGL images, which tell the shadow state of them."""

from __future__ import annotations

from glconform.runners.protocol import EglImages, GLFunction, Sharing

from . import enums as e
from .objects import Attachment
from .shadow import Context, Shadow


class WatchedSharing:
    def __init__(self, sharing: Sharing, shadow: Shadow, switch: GLFunction) -> None:
        self._sharing, self._shadow, self._switch = sharing, shadow, switch

    def create(self) -> bool:
        is_made = self._sharing.create()
        self._shadow.contexts[1:] = [Context(is_second=True)] if is_made else []
        return is_made

    def make_current(self, second: bool) -> None:
        self._switch(second)

    def destroy(self) -> None:
        self._sharing.destroy()
        del self._shadow.contexts[1:]


class WatchedImages:
    def __init__(self, images: EglImages, shadow: Shadow) -> None:
        self._images, self._shadow = images, shadow

    def create(self, target: int, name: int, level: int, layer: int) -> int | None:
        image, shadow = self._images.create(target, name, level, layer), self._shadow
        shadow.context.pending = []
        texture = (shadow.renderbuffers if target == e.RENDERBUFFER else shadow.textures).get(name)
        if image and texture:
            texture.root.is_exported = True
            slice = target - e.CUBE_FACES[0] if target in e.CUBE_FACES else layer * (target == e.TEXTURE_3D)
            shadow.egl_images[image] = Attachment(texture, level * (target != e.RENDERBUFFER), slice)
        return image

    def destroy(self, image: int) -> None:
        self._shadow.egl_images.pop(image, None)
        self._images.destroy(image)
