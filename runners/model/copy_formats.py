"""Which formats CopyImageSubData can copy between (§18.3.2, ES §16.2.2)."""

from __future__ import annotations

from glconform.runners.model.context import Context
from glconform.runners.model.copy_freedoms import EXTENSION_COPIES
from glconform.runners.model.dialect import offers
from glconform.tables import Format
from glconform.tables.tokens import GL

_DESKTOP_FAMILIES = ("rgtc", "bptc", "s3tc")


def can_copy(context: Context, first: Format, second: Format) -> bool:
    if first.token == second.token:
        return True
    if bool(first.family) == bool(second.family):
        return (
            context.compatible(first, second)
            and _keeps_class(context, first)
            and _keeps_class(context, second)
        )
    # Table 18.4 and ES table 16.3 pair a block with the view class of its size.
    compressed, plain = (first, second) if first.family else (second, first)
    return (
        bool(plain.view_class)
        and plain.bytes == compressed.bytes
        and _has_row(context, compressed)
        and _has_row(context, plain)
    )


def _keeps_class(context: Context, format: Format) -> bool:
    """GL borrows the classes from views. ES has table 16.4, which a view extension replaces in the OES."""
    profile = context.profile
    has_view_class = (
        profile.meets(context.tables.features["views"]) and format.token not in context.unviewable_formats
    )
    if not context.es:
        return has_view_class
    if format.token == GL.RG16 and offers(profile, es="3.2"):
        return True  # the table has it, though ES 3.2 itself has no such format
    return _has_row(context, format) or (has_view_class and offers(profile, "OES_copy_image"))


def _has_row(context: Context, format: Format) -> bool:
    """Whether the driver's tables of copies know this format."""
    if not context.es:
        if format.family == "s3tc":
            return _follows(context, "ARB_copy_image")
        return not format.family or format.family in _DESKTOP_FAMILIES
    if format.family in _DESKTOP_FAMILIES or format.block[2] > 1:
        return _follows(context, "EXT_copy_image", "OES_copy_image")
    # EXT_texture_norm16 adds its formats to the tables of the EXT alone.
    is_norm16 = format.type.endswith("norm") and format.bits[:1] == (16,)
    return not is_norm16 or _follows(context, "EXT_copy_image")


def _follows(context: Context, *extensions: str) -> bool:
    return offers(context.profile, *extensions) or context.choice(EXTENSION_COPIES) == "accepted"
