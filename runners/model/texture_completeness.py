"""Texture completeness (§8.17, ES §8.17) in its three parts, for the commands that make an error of it."""

from __future__ import annotations

from glconform.runners.model.context import Context
from glconform.runners.model.dialect import offers
from glconform.runners.model.formats import is_color, kind_of
from glconform.runners.model.sampling import lacks_base_level
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import Texture
from glconform.tables import Format
from glconform.tables.tokens import GL


def base_image(context: Context, texture: Texture) -> Image | None:
    """The base level, if it has any texels. It may lack faces."""
    image = texture.images.get(texture.mip_range().start)
    return image if image and not image.is_empty and not lacks_base_level(context, texture) else None


def lacks_mipmaps(texture: Texture) -> bool:
    return texture.uses_mipmaps and not texture.is_mipmap_complete()


def forbids_filters(context: Context, texture: Texture, format: Format) -> bool:
    """The rules that depend on the format, by the driver's own version."""
    parameters = texture.parameters
    minify, magnify = parameters[GL.TEXTURE_MIN_FILTER], parameters[GL.TEXTURE_MAG_FILTER]
    stencil = texture.samples_stencil(format)
    nearest = [GL.NEAREST]
    if not (stencil and format.base == GL.DEPTH_STENCIL) or offers(context.profile, gl="4.5", es="3.0"):
        nearest.append(GL.NEAREST_MIPMAP_NEAREST)
    if magnify == GL.NEAREST and minify in nearest:
        return False
    if stencil or kind_of(format) != "float":
        return True
    return context.es and not (format.filterable if is_color(format) else parameters[GL.TEXTURE_COMPARE_MODE])
