"""The state of the image units (§8.26, ES §8.23)."""

from __future__ import annotations

from typing import NamedTuple

from glconform.runners.model import copy_freedoms as free
from glconform.runners.model.dialect import choice, offers
from glconform.runners.model.textures import Texture, has_layers
from glconform.runners.profile import Profile
from glconform.tables.tokens import GL


class ImageBinding(NamedTuple):
    texture: Texture | None
    level: int
    layered: bool
    layer: int
    access: int
    format: int

    @property
    def single_layer(self) -> int | None:
        """None if the whole level is bound."""
        return self.layer if self.texture and has_layers(self.texture.target) and not self.layered else None


class ImageBindings:
    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        format = GL.R32UI if profile.api == "gles" else GL.R8
        self._initial = ImageBinding(None, 0, False, 0, GL.READ_ONLY, format)
        self._units: dict[int, ImageBinding] = {}

    def __getitem__(self, unit: int) -> ImageBinding:
        return self._units.get(unit, self._initial)

    def bind(self, unit: int, binding: ImageBinding) -> None:
        if not binding.texture:
            if choice(self._profile, free.UNBOUND_IMAGE_STATE) == "initial":
                binding = self._initial
        elif binding.single_layer is None and choice(self._profile, free.IGNORED_IMAGE_LAYER) == "cleared":
            binding = binding._replace(layered=has_layers(binding.texture.target), layer=0)
        self._set(unit, binding)

    def clear(self) -> None:
        for unit in self._units:
            self._set(unit, self._initial)

    def _set(self, unit: int, binding: ImageBinding) -> None:
        if binding.texture:
            binding.texture.retain()
            binding.texture.refresh()
        if previous := self[unit].texture:
            previous.release()
        self._units[unit] = binding

    def detach(self, texture: Texture) -> None:
        """From every unit, as the texture is deleted (§5.1.2)."""
        for unit, binding in self._units.items():
            if binding.texture is texture:
                resets = (
                    offers(self._profile, gl="4.4", es="3.0")
                    or choice(self._profile, free.DELETED_IMAGE_STATE) == "later"
                )
                self._set(unit, self._initial if resets else binding._replace(texture=None))
