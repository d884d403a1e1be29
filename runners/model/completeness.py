"""The rules on the images of a framebuffer: each alone (§9.4.1), and together (§9.4.2). Likewise in ES."""

from __future__ import annotations

from collections.abc import Mapping

from glconform.runners.model.attached import Attachment, component_at
from glconform.runners.model.dialect import Dialect
from glconform.runners.model.formats import components
from glconform.runners.model.limits import Limits
from glconform.runners.model.stores import Image
from glconform.tables.tokens import GL

Attachments = Mapping[int, Attachment]  # by attachment point


def _is_misplaced(image: Image, point: int) -> bool:
    return not image.format.renderable or component_at(point) not in components(image.format)


def has_misplaced_format(attached: Attachments) -> bool:
    return any(each.image and _is_misplaced(each.image, point) for point, each in attached.items())


def is_attachment_complete(attachment: Attachment, point: int, dialect: Dialect, limits: Limits) -> bool:
    image, texture, level = attachment.image, attachment.texture, attachment.level
    if not image or image.is_empty or not 0 <= attachment.layer < image.size[2]:
        return False
    if _is_misplaced(image, point):
        return False
    width, height, layers, samples = limits.framebuffer
    if image.size[0] > width or image.size[1] > height or image.samples > samples:
        return False
    if attachment.layered and image.size[2] > layers:
        return False
    if texture.immutable or attachment.is_renderbuffer:
        return True
    if dialect.checks_mutable_levels:
        levels = texture.mip_range()
        if level not in levels or (level != levels.start and not texture.is_mipmap_complete()):
            return False
    return not (attachment.layered and dialect.checks_layered_cubes) or len(image.faces) == 6


def samples_differ(attached: Attachments, dialect: Dialect) -> bool:
    """A renderbuffer counts as having fixed locations, and so does an image that was never specified."""
    images = [each.image for each in attached.values()]
    patterns = {(image.samples, image.fixed_sample_locations) if image else (0, True) for image in images}
    if len(patterns) > 1:
        return not _may_mix(attached, dialect)
    is_mixed = len({each.is_renderbuffer for each in attached.values()}) > 1
    return is_mixed and not dialect.mixes_multisample_images and patterns != {(0, True)}


def _may_mix(attached: Attachments, dialect: Dialect) -> bool:
    """By two extensions, depth and stencil may have a multiple of the colour samples, or the reverse."""
    images = {point: each.image for point, each in attached.items() if each.image}
    color = {image.samples for point, image in images.items() if component_at(point) == "r"}
    other = {image.samples for point, image in images.items() if component_at(point) != "r"}
    locations = {image.fixed_sample_locations for image in images.values()}
    if len(images) < len(attached) or not len(color) == len(other) == len(locations) == 1:
        return False
    colors, others = max(*color, 1), max(*other, 1)
    return (dialect.allows_more_depth_samples and others % colors == 0) or (
        dialect.allows_more_color_samples and colors % others == 0
    )


def layers_differ(attached: Attachments) -> bool:
    if not any(each.layered for each in attached.values()):
        return False
    targets = {each.texture.target.token for point, each in attached.items() if component_at(point) == "r"}
    return len(targets) > 1 or not all(each.layered for each in attached.values())


def is_unsupported(attached: Attachments, es: bool, dialect: Dialect, limits: Limits) -> bool:
    """Whether the driver declines a combination that §9.4.3 does not require, or that ES forbids."""
    return _is_unsupported_pair(attached, es, dialect) or any(
        _is_unsupported_image(each, dialect, limits) for each in attached.values()
    )


def _is_unsupported_pair(attached: Attachments, es: bool, dialect: Dialect) -> bool:
    """§9.4.3, ES §9.4.2 and EXT_separate_depth_stencil."""
    depth, stencil = attached.get(GL.DEPTH_ATTACHMENT), attached.get(GL.STENCIL_ATTACHMENT)
    if not depth or not stencil or depth == stencil:
        return False
    if not es:
        return dialect.avoids_separate_images
    if not dialect.has_separate_depth_stencil:
        return True
    return dialect.avoids_separate_images and any(
        image and image.format.base == GL.DEPTH_STENCIL for image in (depth.image, stencil.image)
    )


def _is_unsupported_image(attachment: Attachment, dialect: Dialect, limits: Limits) -> bool:
    image = attachment.image
    if not image:
        return False
    if dialect.avoids_deep_layers and attachment.layered and limits.is_deep(image.target, image.size):
        return True
    if dialect.optional_formats == "complete" or image.format.must_render or not image.format.renderable:
        return False
    return dialect.optional_formats == "unsupported" or image.format.token % 2 == 1
