"""Rendering feedback loops (§9.3.1, ES §9.3.1, ARB_texture_barrier)."""

from __future__ import annotations

from glconform.runners.model.areas import Area, area_at, reached
from glconform.runners.model.attached import Attachment
from glconform.runners.model.context import Context
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import require
from glconform.runners.model.stores import Image
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Grid


def require_no_loop(context: Context, texture: Texture, fetched: Image, origin: Grid, grid: Grid) -> None:
    """For a draw in which each pixel fetches its own place, plus `origin`, from an image of the texture."""
    framebuffer = context.draw_framebuffer
    if not offers(context.profile, "ARB_texture_barrier", gl="4.5"):
        require(
            not any(_can_sample(texture, each) for each in framebuffer.attachments.values()),
            "a feedback loop: an attached image is among the levels that can be sampled",
        )
        return
    x, y, z = origin
    for attachment in framebuffer.attachments.values():
        if attachment.first_slice != fetched.slice_at(z):
            continue
        written = reached(context, framebuffer, [attachment], Area(0, 0, *grid[:2]))
        read = area_at(
            written.left + x, written.bottom + y, written.right - written.left, written.top - written.bottom
        )
        # A fragment may read the very texel that it writes.
        require((x, y) == (0, 0) or read.within(written).is_empty, "a feedback loop: the texels overlap")
        require(
            fetched.store_level not in context.rendered_levels.get(fetched.store, ()),
            "a feedback loop: no TextureBarrier since the image was rendered to",
        )


def _can_sample(texture: Texture, attachment: Attachment) -> bool:
    """Within one texture the level decides, whatever the layer. Between views, the texels in common do."""
    levels = texture.mip_range()[: None if texture.uses_mipmaps else 1]
    if attachment.texture.images is texture.images:  # `texture` may be a stand-in with a sampler's state
        return attachment.level in levels
    attached = attachment.existing_image()
    slices = {attached.slice_at(layer) for layer in range(attached.size[2])[attachment.layers]}
    images = [texture.images[level] for level in levels if level in texture.images]
    return any(image.slice_at(layer) in slices for image in images for layer in range(image.size[2]))
