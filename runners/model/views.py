"""TextureView (§8.18, OES_texture_view)."""

from __future__ import annotations

from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.errors import GLError
from glconform.runners.model.limits import LIMITS
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import Texture
from glconform.specs.tables import Target
from glconform.specs.tokens import GL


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
        context = self.context
        if name == 0:
            raise GLError(GL.INVALID_VALUE)
        if name not in context.textures.used or name in context.textures.objects:
            raise GLError(GL.INVALID_OPERATION)
        original = context.textures.objects.get(origtexture)
        if not original:
            raise GLError(GL.INVALID_VALUE)
        if not original.immutable:
            raise GLError(GL.INVALID_OPERATION)
        target = context.targets.get(target_token)
        if not target or target_token not in original.target.view_targets:
            raise GLError(GL.INVALID_OPERATION)
        format = context.formats.get(internalformat)
        if not format or not context.compatible(original.images[0].format, format):
            raise GLError(GL.INVALID_OPERATION)

        inherited = original.parameters
        levels_left = inherited[GL.TEXTURE_VIEW_NUM_LEVELS] - minlevel
        layers_left = inherited[GL.TEXTURE_VIEW_NUM_LAYERS] - minlayer
        if levels_left < 1 or layers_left < 1:
            raise GLError(GL.INVALID_VALUE)
        levels, layers = min(numlevels, levels_left), min(numlayers, layers_left)
        if not _takes_layers(target, numlayers, layers):
            raise GLError(GL.INVALID_VALUE)
        # The text speaks of the original's dimensions, whichever of its levels the view selects.
        width, height, _ = original.images[0].size
        if (target.cube and width != height) or max(width, height) > LIMITS[target.limit]:
            raise GLError(GL.INVALID_OPERATION)
        # ES defines neither an error for an empty view nor what one would be, so it is refused there too.
        if levels == 0 or layers == 0:
            raise GLError(GL.INVALID_OPERATION)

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
            )
            view.set_image(level, image)
        view.freeze(
            inherited[GL.TEXTURE_IMMUTABLE_LEVELS],
            inherited[GL.TEXTURE_VIEW_MIN_LEVEL] + minlevel,
            inherited[GL.TEXTURE_VIEW_MIN_LAYER] + minlayer,
            layers,
        )
