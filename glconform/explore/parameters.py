"""The steps that set the parameters of a texture, or of a sampler object in its place."""

from __future__ import annotations

from glconform.explore import actions
from glconform.explore.menu import pick
from glconform.explore.operations import subject_of
from glconform.explore.textures import TextureSteps
from glconform.harness.texels import lookups
from glconform.tables.tokens import GL

_FAR = (8, 1000, 2**31 - 1)


class ParameterSteps:
    def __init__(self, textures: TextureSteps) -> None:
        self._textures, self._announce = textures, textures.announce

    def set_range(self, action: actions.SetRange) -> None:
        texture = self._textures.chosen(action.texture)
        alias, last = texture.alias, texture.alias.extent.levels - 1
        base, top = (
            pick([*range(last + 2), *_FAR], number) for number in (action.base_level, action.max_level)
        )
        if texture.stage not in ("plain", "view") or not alias.target.mipmaps:
            return
        if self._announce(
            texture.describe("set_range", *["past_levels"] * (base > last), detail=f"{base} to {top}")
        ):
            alias.set(GL.TEXTURE_BASE_LEVEL, base)
            alias.set(GL.TEXTURE_MAX_LEVEL, top)

    def change(self, action: actions.ChangeParameters) -> None:
        """Or undoes the last change, as the suite says what may follow one, and not what may follow two."""
        texture, menu = self._textures.chosen(action.texture), self._textures.menu
        alias, known = texture.alias, menu.precedents
        if texture.change:
            if self._announce(texture.describe("reset_parameters")):
                alias.change(texture.undoing, by_name=texture.holder == "by_name")
                lookups.take_sampler(alias)
                texture.change, texture.changed = "", []
            return
        names = [
            name
            for name in known.changeable.given(**subject_of(alias))
            if not any(skip(alias.gl) if callable(skip) else skip for skip in known.changes[name].skips)
        ]
        if texture.stage not in ("plain", "view") or not names:
            return
        name = pick(names, action.change)
        holders = sorted(known.holders.given(change=name), key=lambda holder: holder != "texture")
        holder = pick(
            [one for one in holders if one != "by_name" or menu.has("direct_state_access")], action.holder
        )
        if self._announce(texture.describe("set_parameters", f"to_{name}", f"in_{holder}")):
            if holder.startswith("sampler"):
                lookups.give_sampler(alias)
            alias.change(known.changes[name].values, by_name=holder == "by_name")
            texture.change, texture.holder, texture.changed = name, holder, list(known.changes[name].values)
