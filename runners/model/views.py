"""TextureView (§8.18, OES_texture_view)."""

from __future__ import annotations

from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.offerings import reported_bits
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import Texture
from glconform.tables import Format, Target
from glconform.tables.tokens import GL


def _takes_layers(target: Target, given: int, clamped: int) -> bool:
    if target.cube:
        return clamped % 6 == 0 if target.array else clamped == 6
    return target.array or given == 1


class ViewCommands(Commands):
    @records_errors
    def glTextureView(
        self,
        name: int,
        target_token: int,
        origtexture: int,
        internalformat: int,
        minlevel: int,
        numlevels: int,
        minlayer: int,
        numlayers: int,
    ) -> None:
        context, dialect = self.context, self.context.dialect
        original = context.textures.objects.get(origtexture)
        target, format = context.targets.get(target_token), context.formats.get(internalformat)
        errors = []
        if name == 0:
            errors.append(GL.INVALID_VALUE)
        elif name not in context.textures.used or name in context.textures.objects:
            errors.append(GL.INVALID_OPERATION)
        if not original:
            errors.append(GL.INVALID_VALUE)
        elif not original.immutable:
            errors.append(GL.INVALID_OPERATION)
        if not target or not format:
            errors.append(dialect.view_enum_error)
        if original:
            errors += self._mismatches(original, target, format)

        levels, layers = numlevels, numlayers
        if original and original.immutable:
            inherited = original.parameters
            levels_left = inherited[GL.TEXTURE_VIEW_NUM_LEVELS] - minlevel
            layers_left = inherited[GL.TEXTURE_VIEW_NUM_LAYERS] - minlayer
            if levels_left < 1 or layers_left < 1:
                errors.append(dialect.view_range_error)
            levels, layers = min(numlevels, levels_left), min(numlayers, layers_left)
        if target and not _takes_layers(target, numlayers, layers):
            errors.append(GL.INVALID_VALUE)
        if original and target and not self._fits(original, target):
            errors.append(GL.INVALID_OPERATION)
        if not (numlevels and numlayers) and dialect.refuses_empty_views:
            errors.append(GL.INVALID_OPERATION)
        context.refuse(errors)
        assert original and target and format

        bits = reported_bits(format, context.profile)
        view = context.textures.objects[name] = Texture(name, target)
        for level in range(levels):
            source = original.images[minlevel + level]
            width, height, depth = source.size
            image = Image(
                target,
                format,
                (width, height, depth if target.texel_dimensions == 3 else layers),
                source.store,
                source.store_level,
                source.first_slice + minlayer,
                source.samples,
                source.fixed_sample_locations,
                bits,
                source.is_conformant,
            )
            view.set_image(level, image)
        view.freeze(
            inherited[GL.TEXTURE_IMMUTABLE_LEVELS],
            inherited[GL.TEXTURE_VIEW_MIN_LEVEL] + minlevel,
            inherited[GL.TEXTURE_VIEW_MIN_LAYER] + minlayer,
            layers,
        )

    def _mismatches(self, original: Texture, target: Target | None, format: Format | None) -> list[int]:
        """Tables 8.21 and 8.22."""
        context, errors = self.context, []
        if target and target.token not in original.target.view_targets:
            errors.append(GL.INVALID_OPERATION)
        if format and 0 in original.images and format is not (own := original.images[0].format):
            is_viewable = context.unviewable_formats.isdisjoint((own.token, format.token))
            if not (is_viewable and context.compatible(own, format)):
                errors.append(GL.INVALID_OPERATION)
        return errors

    def _fits(self, original: Texture, target: Target) -> bool:
        """The text speaks of the original's dimensions, whichever of its levels the view selects."""
        if 0 not in original.images or not target.dimensions:
            return True
        width, height, _ = original.images[0].size
        if target.cube:
            # Here §8.18 names the limit itself, whatever else the driver could store.
            return width == height <= self.context.limits.by_token[target.limit]
        return self.context.limits.admit(target, (width, height, 1))
