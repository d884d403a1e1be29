"""The rows of the tables as they hold for one driver: each requirement that the model reads is settled."""

from __future__ import annotations

from glconform.runners.model import validation_freedoms as free
from glconform.runners.model.dialect import choice, offers
from glconform.runners.model.formats import is_color
from glconform.runners.profile import Profile
from glconform.tables import ALWAYS, NEVER, Format, Requirement, Tables, Target
from glconform.tables.tokens import GL

_ODD_STENCIL = (GL.STENCIL_INDEX1, GL.STENCIL_INDEX4, GL.STENCIL_INDEX16)
# Extensions for ES 2.0 that make formats renderable without making them required.
_ES2_COLOR_FORMATS = {
    "APPLE_color_buffer_packed_float": (GL.R11F_G11F_B10F, GL.RGB9_E5),
    "CHROMIUM_color_buffer_float_rgb": (GL.RGB32F,),
    "CHROMIUM_color_buffer_float_rgba": (GL.RGBA32F,),
    "EXT_color_buffer_half_float": (GL.R16F, GL.RG16F, GL.RGB16F, GL.RGBA16F),
    "EXT_texture_format_BGRA8888": (GL.BGRA8_EXT,),
    "NV_packed_float": (GL.R11F_G11F_B10F,),
    "NV_sRGB_formats": (GL.SRGB8,),
}


def offered_targets(tables: Tables, profile: Profile) -> dict[int, Target]:
    targets = {token: target for token, target in tables.targets.items() if profile.meets(target.needs)}
    if offers(profile, "ANGLE_texture_rectangle") and GL.TEXTURE_RECTANGLE not in targets:
        # The rectangle textures of GL, for which the tables of ES have no row.
        targets[GL.TEXTURE_RECTANGLE] = targets[GL.TEXTURE_2D]._replace(
            token=GL.TEXTURE_RECTANGLE,
            name="TEXTURE_RECTANGLE",
            mipmaps=False,
            limit=GL.MAX_RECTANGLE_TEXTURE_SIZE,
            glsl="2DRect",
            view_targets=(),
        )
    return targets


def offered_formats(tables: Tables, profile: Profile) -> dict[int, Format]:
    return {
        token: _settled(format, profile)
        for token, format in tables.formats.items()
        if _exists(format, profile)
    }


def _exists(format: Format, profile: Profile) -> bool:
    if format.token in _ODD_STENCIL and format.needs and not offers(profile, gl="4.4", es="3.0"):
        return (
            offers(profile, "ARB_texture_stencil8") and choice(profile, free.ODD_STENCIL_FORMATS) == "later"
        )
    if (
        format.token == GL.RGB565
        and profile.version == "4.1"
        and not offers(profile, "ARB_ES2_compatibility")
    ):
        return choice(profile, free.RGB565_IN_4_1) == "later"
    return profile.meets(format.needs)


def _settled(format: Format, profile: Profile) -> Format:
    def verdict(holds: bool) -> Requirement:
        return ALWAYS if holds else NEVER

    return format._replace(
        needs=ALWAYS,
        targets=dict.fromkeys(_compressed_targets(format, profile) if format.family else (), ALWAYS),
        renderable=verdict(_is_renderable(format, profile)),
        must_render=verdict(_must_render(format, profile)),
        filterable=verdict(profile.meets(format.filterable)),
        exact=verdict(_is_required(format, profile)),
        image=verdict(profile.meets(format.image)),
    )


def _compressed_targets(format: Format, profile: Profile) -> set[int]:
    targets = {target for target, needs in format.targets.items() if profile.meets(needs)}
    if choice(profile, free.COMPRESSED_TARGETS) == "accepted":
        silent = {GL.TEXTURE_2D_ARRAY, GL.TEXTURE_CUBE_MAP_ARRAY}
        # ARB_texture_storage and ES go by CompressedTexImage2D, which takes no rectangle.
        if offers(profile, gl="4.2"):
            silent.add(GL.TEXTURE_RECTANGLE)
        targets |= silent.difference(format.forbidden_targets)
    if offers(profile, "NV_texture_rectangle_compressed"):
        targets.add(GL.TEXTURE_RECTANGLE)
    return targets


def _is_renderable(format: Format, profile: Profile) -> bool:
    if format.token == GL.RGB9_E5 and not offers(profile, gl="4.3", es="3.0"):
        return choice(profile, free.SHARED_EXPONENT_RENDERING) == "own"
    if format.token == GL.SR8_EXT and not offers(profile, gl="4.3", es="3.0"):
        return choice(profile, free.SRGB_R8_RENDERING) == "own"
    if profile.api == "gles" and not _must_render(format, profile):
        listed = any(
            format.token in _ES2_COLOR_FORMATS[name]
            for name in _ES2_COLOR_FORMATS.keys() & profile.extensions
        )
        return listed and choice(profile, free.ES2_COLOR_FORMATS) == "renderable"
    return profile.meets(format.renderable)


def _is_required(format: Format, profile: Profile) -> bool:
    """§8.5.1. Table 8.12 has marked every colour format since GL 4.4."""
    if format.token == GL.RGB565 and offers(profile, "ARB_ES2_compatibility"):
        return True
    return profile.meets(format.exact) or (is_color(format) and offers(profile, gl="4.4"))


def _must_render(format: Format, profile: Profile) -> bool:
    """§9.4.3, and the extensions that add required renderbuffer formats."""
    if format.base == GL.STENCIL_INDEX and not offers(profile, gl="4.3", es="3.0"):
        return False  # GL 4.2 §4.4.4 demands stencil only together with depth
    if profile.meets(format.must_render):
        return True
    if profile.api != "gles":
        return format.token == GL.RGB565 and offers(profile, "ARB_ES2_compatibility")
    demanding = profile.extensions.difference(_ES2_COLOR_FORMATS)
    return profile._replace(extensions=demanding).meets(format.renderable)


def view_classes(tables: Tables, profile: Profile, formats: dict[int, Format]) -> dict[int, str]:
    """The class of each format that has one in table 8.22, or to which the profile gives one."""
    classes = {}
    for token, format in formats.items():
        name = format.view_class
        if name and not profile.meets(tables.view_classes[name].needs):
            name = ""
        name = profile.view_classes.get(format.name, name)
        if name and name != "NONE":
            classes[token] = name
    return classes


def unviewable_formats(profile: Profile, formats: dict[int, Format]) -> set[int]:
    """Those whose class holds for CopyImageSubData alone, as the driver lacks what gives it to views."""
    if profile.api == "gles":
        classless = {GL.SR8_EXT} if choice(profile, free.SRGB_R8_VIEWS) == "classless" else set()
        if offers(profile, "EXT_texture_view") or choice(profile, free.NORM16_VIEWS) == "classed":
            return classless
        return classless | {
            token for token, row in formats.items() if row.type.endswith("norm") and row.bits[:1] == (16,)
        }
    if offers(profile, "ARB_texture_view") or choice(profile, free.S3TC_VIEWS) == "classed":
        return set()
    return {token for token, row in formats.items() if row.family == "s3tc"}


def reported_bits(format: Format, profile: Profile) -> tuple[int, ...]:
    """The component sizes that the queries give (§8.5.1, §8.11.3)."""
    if format.family:
        return (int(choice(profile, free.COMPRESSED_SIZES)),) * 4
    sizes = choice(profile, free.COMPONENT_SIZES)
    # A view class fixes the layout of the texel.
    if sizes == "exact" or format.view_class or format.type == "float":
        return format.bits
    if sizes == "common" and not format.exact:
        return tuple(24 if format.base == GL.DEPTH_COMPONENT else 8 for _ in format.bits)
    if format.base == GL.DEPTH_COMPONENT:
        return (max(format.bits[0], 24),)
    return tuple(-(-bits // 8) * 8 for bits in format.bits)
