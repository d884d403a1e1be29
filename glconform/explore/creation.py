"""The steps that make a texture or a renderbuffer, and give it its store."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from glconform.explore import actions
from glconform.explore.families import Family, Texture
from glconform.explore.menu import pick
from glconform.explore.operations import subject_of
from glconform.explore.textures import TextureSteps
from glconform.harness import fixtures
from glconform.harness.texels import histories
from glconform.harness.texels.conditions import Bindings, Conditions
from glconform.harness.verdicts import Skip
from glconform.tables import Format, Target
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL

_SIDES = (4, 8, 1, 2, 3, 7, 13, 16, 21)
_LARGE_SIZES = ((32, 32), (67, 35), (64, 64), (128, 64), (33, 130), (300, 130), (256, 256))
_MOST_TEXELS = 2**14  # of a level with several slices, as the model's time grows with them


def _most_levels(target: Target, width: int, height: int, slices: int) -> int:
    return (
        max(width, height, slices if target.texel_dimensions == 3 else 1).bit_length()
        if target.mipmaps
        else 1
    )


def _shape_of(target: Target, action: actions.NewTexture) -> Shape:
    width, height = pick(_SIDES, action.width), pick(_SIDES, action.height)
    if action.large:
        width, height = pick(_LARGE_SIZES, action.large - 1)
    if target.cube:
        width = height = min(width, 67)
    height = height if target.texel_dimensions > 1 else 1
    slices = 1 + action.slices if target.array or target.dimensions == 3 else 1
    slices = min(slices, max(_MOST_TEXELS // (width * height), 2))
    slices = (slices + 5) // 6 * 6 if target.cube else slices
    levels = 1 + action.levels % _most_levels(target, width, height, slices)
    return Shape(target.token, levels, width, height, slices)


class CreationSteps:
    def __init__(self, textures: TextureSteps) -> None:
        self._textures, self._announce = textures, textures.announce
        self._gl, self._menu, self._known = textures.gl, textures.menu, textures.menu.precedents
        self._bindings = Bindings(are_kept=False)
        self._multisample_targets = [row.token for row in self._menu.targets if row.multisample]

    def new_texture(self, action: actions.NewTexture) -> None:
        gl, target = self._gl, pick(self._menu.targets, action.target)
        stage = pick(("plain", "empty", "mutable", "renderbuffer"), action.stage)
        if stage == "renderbuffer":
            flat = GL.TEXTURE_2D_MULTISAMPLE if target.multisample else GL.TEXTURE_2D
            target, action = gl.tables.targets[flat], replace(action, levels=0, bits=0)
        family = self._family(target, action)
        format = gl.tables.formats[family.palette[0]]
        if stage == "renderbuffer" and not self._menu.has_renderbuffers(format):
            stage = "plain"
        if stage == "mutable" and (format.family or family.has_any_bits or (gl.is_es and target.multisample)):
            stage = "empty"
        name = 0 if stage == "renderbuffer" else fixtures.new_texture(gl)
        texture = family.original = Texture(
            family, family.describe("store", name, family.shape, format.token), stage
        )
        texture.filling = action.filling
        earlier = self._earlier(texture, action.earlier) if stage == "mutable" and action.earlier else None
        samples = family.conditions.samples
        where = "in it" if family.shape.target in self._multisample_targets else "in the source of a resolve"
        details = [f"up to {samples} samples {where}, each with its own value"] * bool(samples)
        details += [f"for now{earlier.describe('').partition(':')[2]}"] if earlier else []
        traits = ["own_samples"] * texture.has_own_samples + ["other_images"] * bool(earlier)
        if not self._announce(texture.describe("new", *traits, detail="; ".join(details))):
            return
        self._textures.textures.append(texture)
        if stage == "renderbuffer":
            texture.alias = family.fill(family.new_renderbuffer("store", family.shape, format.token))
            self._textures.families.append(family)
            return
        texture.alias.bind()
        if earlier:
            self._specify(texture, earlier)
        elif stage == "mutable":
            histories.give_mutable_image(family, name, family.shape, format.token)
        elif stage == "plain":
            self._give_storage(texture)

    def _family(self, target: Target, action: actions.NewTexture) -> Family:
        menu, shape = self._menu, _shape_of(target, action)
        if action.bits and (pairs := menu.wild_stores(target.token)):
            format, integers = pick(pairs, action.format)
            bits = pick(list(self._known.wild_bits), action.bits - 1)
            conditions = Conditions(partner_format=integers, bits=bits)
            return Family(self._gl, shape, [format, integers], conditions, self._bindings)
        row = pick(menu.formats(target.token, action.is_much_used), action.format)
        palette = menu.palette(target.token, row, action.palette)
        counts = (
            self._textures.oracle.agreed(lambda: self._sample_counts(row, palette)) if action.samples else []
        )
        conditions = Conditions(samples=pick(counts, action.samples - 1) if counts else 0)
        return Family(self._gl, shape, palette, conditions, self._bindings)

    def _sample_counts(self, format: Format, palette: list[int]) -> list[int]:
        menu, counts = self._menu, list[int]()
        targets, formats = self._multisample_targets, self._gl.tables.formats
        if (
            "pipeline_probes" in menu.runner_parts
            and self._known.with_own_samples.given(format=format.token)
            and all(menu.holds(target, formats[one]) for target in targets for one in palette)
        ):
            for count in self._known.sample_counts if targets else ():
                with suppress(Skip):
                    self._gl.samples_up_to(targets, palette, count)
                    counts.append(count)
        return counts

    def _earlier(self, texture: Texture, number: int) -> Texture | None:
        """Mutable images that differ from the store which will replace them."""
        family, alias, target = texture.family, texture.alias, texture.alias.target
        formats = self._known.earlier_formats.given(**subject_of(alias))
        formats = [one for one in formats if self._menu.holds(target.token, self._gl.tables.formats[one])]
        if not formats:
            return None
        width, height, slices = (
            pick((side, -(-side // 2), 2 * side), number) for side in alias.extent.size()
        )
        height = height if target.texel_dimensions > 1 else 1
        slices = slices if target.array or target.dimensions == 3 else alias.extent.layers
        slices = (slices + 5) // 6 * 6 if target.cube else slices
        shape = Shape(
            target.token, 1 + number % _most_levels(target, width, height, slices), width, height, slices
        )
        format = pick(formats, number // 3)
        return Texture(family, family.describe("mutable texture", alias.name, shape, format), "mutable")

    def _specify(self, texture: Texture, earlier: Texture) -> None:
        alias, extent = earlier.alias.holding_anything(), earlier.alias.extent
        shape = Shape(extent.target, extent.levels, *extent.size())
        fixtures.specify_images(self._gl, alias.name, shape, alias.format.token, alias.store.samples)
        alias.set_filter(GL.NEAREST)
        texture.earlier = earlier

    def _give_storage(self, texture: Texture) -> None:
        family, planned = texture.family, texture.in_use()
        family.stores.clear()
        alias = texture.alias = family.allocate("store", family.shape, planned.format.token, planned.name)
        texture.stage, texture.earlier = "plain", None
        self._textures.families.append(family)
        if family.has_any_bits:  # only integers are sure to keep them
            alias.store.whole = family.new_view(alias, histories.everything(alias), family.palette[1])
        elif texture.filling and self._fill_by_operation(texture):
            return
        family.view = alias.store.whole
        family.fill(alias.store.whole)

    def _fill_by_operation(self, texture: Texture) -> bool:
        operations = self._textures.operations
        possible = operations.possible(texture)
        labels = [one for one in self._known.fillings.given(**subject_of(texture.alias)) if one in possible]
        if not labels:
            return False
        texture.alias.holding_anything()
        return operations.perform(texture, pick(labels, texture.filling - 1), "filling", extent="all")

    def storage(self, action: actions.Storage) -> None:
        texture = self._textures.chosen(action.texture)
        if texture.alias.is_renderbuffer or not self._announce(texture.describe("storage")):
            return
        if not texture.has_store:
            self._give_storage(texture)
            return
        alias, target = texture.alias, texture.alias.target
        sizes = fixtures.size_arguments(target, *alias.extent.size())
        alias.bind()
        fixed = [True] * target.multisample
        self._textures.oracle.command(
            fixtures.storage_function(target), target.token, 1, alias.format.token, *sizes, *fixed
        )
