"""Sample counts: those that a driver must have (§22.3, ES §20.3.1), and those that the model then takes."""

from __future__ import annotations

from glconform.runners.model.dialect import Dialect, has_sample_query, offers
from glconform.runners.model.formats import is_color, kind_of
from glconform.runners.model.offerings import renderbuffer_formats
from glconform.runners.profile import Profile
from glconform.tables import Format, Tables
from glconform.tables.tokens import GL

RENDERBUFFER = "RENDERBUFFER"  # has counts too, and in ES 3.0 nothing else has
# ES §20.3.1, EXT_color_buffer_float and QCOM_render_shared_exponent.
_EXEMPT_IN_ES = (GL.RGBA16F, GL.R32F, GL.RG32F, GL.RGBA32F, GL.RGB9_E5)


def multisample_targets(tables: Tables, profile: Profile) -> list[str]:
    return [
        target.name
        for target in tables.targets.values()
        if target.multisample and profile.meets(target.needs)
    ]


def formats_with_counts(
    tables: Tables, profile: Profile, offered: dict[int, Format]
) -> dict[str, list[Format]]:
    """By the name of each multisample target, and of RENDERBUFFER."""
    renderable = [format for format in offered.values() if format.renderable]
    return dict.fromkeys(multisample_targets(tables, profile), renderable) | {
        RENDERBUFFER: list(renderbuffer_formats(tables, profile, offered).values())
    }


def is_integer(format: Format) -> bool:
    return is_color(format) and kind_of(format) != "float"


def limit_of(target: str, format: Format) -> str:
    """The name of the limit for multisample images of this target and format."""
    if is_integer(format):
        return "MAX_INTEGER_SAMPLES"
    if target == RENDERBUFFER:
        return "MAX_SAMPLES"
    return "MAX_COLOR_TEXTURE_SAMPLES" if is_color(format) else "MAX_DEPTH_TEXTURE_SAMPLES"


def must_lack_counts(profile: Profile, format: Format) -> bool:
    """ES 3.0 §6.1.15."""
    return is_integer(format) and not offers(profile, gl="3.3", es="3.1")


def may_lack_counts(profile: Profile, format: Format) -> bool:
    return profile.api == "gles" and (format.token in _EXEMPT_IN_ES or not format.must_render)


def guaranteed_count(profile: Profile, target: str, format: Format) -> int:
    """What the greatest count must reach: the lowest of the limits that apply."""
    if may_lack_counts(profile, format) or must_lack_counts(profile, format):
        return 0
    names = ["MAX_SAMPLES"]
    if is_integer(format):
        names.append("MAX_INTEGER_SAMPLES")
    if target != RENDERBUFFER:
        names.append("MAX_COLOR_TEXTURE_SAMPLES" if is_color(format) else "MAX_DEPTH_TEXTURE_SAMPLES")
    return min(profile.limits.get(name, 0) for name in names)


def counts_up_to(greatest: int) -> tuple[int, ...]:
    powers = (1 << exponent for exponent in range(greatest.bit_length()))
    return tuple(sorted({greatest, *powers} - {0}, reverse=True))


def _usual_counts(profile: Profile, target: str, format: Format) -> tuple[int, ...]:
    if must_lack_counts(profile, format):
        return ()
    greatest = profile.limits[limit_of(target, format)]
    return counts_up_to(
        greatest if has_sample_query(profile) else min(greatest, profile.limits["MAX_SAMPLES"])
    )


def all_counts(profile: Profile, formats: dict[str, list[Format]]) -> dict[str, dict[str, tuple[int, ...]]]:
    """The profile's counts, and for every other of the formats the powers of two up to its limit."""
    counts: dict[str, dict[str, tuple[int, ...]]] = {}
    for target, rows in formats.items():
        usual = {row.name: _usual_counts(profile, target, row) for row in rows}
        given = profile.sample_counts.get(target, {})
        counts[target] = usual | {name: tuple(sorted(given[name], reverse=True)) for name in given}
    return counts


def allocated_count(
    profile: Profile, dialect: Dialect, target: str, format: Format, samples: int
) -> tuple[int, bool]:
    """§8.8 and §9.2.4: the count that a request gets, and whether it is conformant.

    A request above all counts, which the command has let pass, gets what it asks for.
    """
    enough = [count for count in profile.sample_counts[target][format.name] if count >= max(samples, 1)]
    nonconformant = profile.nonconformant_counts.get(target, {}).get(format.name, ())
    count = enough.pop() if enough else samples
    if (
        dialect.skips_a_count
        and count == samples
        and enough
        and enough[-1] not in nonconformant
        # Or it could not render to the count that it promises to (§9.4.1).
        and enough[-1] <= (profile.limits.get("MAX_FRAMEBUFFER_SAMPLES") or enough[-1])
    ):
        count = enough[-1]
    return count, count not in nonconformant
