"""Sample counts: those that a driver must have (§22.3, ES §20.3.1), and those that the model then takes."""

from __future__ import annotations

from collections.abc import Mapping

from glconform.runners.model.dialect import has_sample_query, offers
from glconform.runners.model.formats import is_color, kind_of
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


def limit_of(format: Format) -> str:
    """The name of the limit for multisample textures of this format."""
    if not is_color(format):
        return "MAX_DEPTH_TEXTURE_SAMPLES"
    return "MAX_COLOR_TEXTURE_SAMPLES" if kind_of(format) == "float" else "MAX_INTEGER_SAMPLES"


def may_lack_counts(profile: Profile, format: Format) -> bool:
    return profile.api == "gles" and (format.token in _EXEMPT_IN_ES or not format.must_render)


def guaranteed_count(profile: Profile, target: str, format: Format) -> int:
    """What the greatest count must reach: the lowest of the limits that apply."""
    if may_lack_counts(profile, format):
        return 0
    names = ["MAX_SAMPLES"]
    if limit_of(format) == "MAX_INTEGER_SAMPLES":
        names.append("MAX_INTEGER_SAMPLES")
    if target != RENDERBUFFER:
        names.append("MAX_COLOR_TEXTURE_SAMPLES" if is_color(format) else "MAX_DEPTH_TEXTURE_SAMPLES")
    return min(profile.limits.get(name, 0) for name in names)


def counts_up_to(greatest: int) -> tuple[int, ...]:
    powers = (1 << exponent for exponent in range(greatest.bit_length()))
    return tuple(sorted({greatest, *powers} - {0}, reverse=True))


def _usual_counts(profile: Profile, target: str, format: Format) -> tuple[int, ...]:
    name = limit_of(format)
    if name == "MAX_INTEGER_SAMPLES" and not offers(profile, gl="3.3", es="3.1"):
        return ()  # ES 3.0 §6.1.15
    if target == RENDERBUFFER and name != "MAX_INTEGER_SAMPLES":
        name = "MAX_SAMPLES"
    greatest = profile.limits[name]
    return counts_up_to(
        greatest if has_sample_query(profile) else min(greatest, profile.limits["MAX_SAMPLES"])
    )


def all_counts(
    tables: Tables, profile: Profile, formats: Mapping[int, Format]
) -> dict[str, dict[str, tuple[int, ...]]]:
    """The profile's counts, and for every other renderable format the powers of two up to its limit."""
    counts: dict[str, dict[str, tuple[int, ...]]] = {}
    for target in (*multisample_targets(tables, profile), RENDERBUFFER):
        usual = {row.name: _usual_counts(profile, target, row) for row in formats.values() if row.renderable}
        given = profile.sample_counts.get(target, {})
        counts[target] = usual | {name: tuple(sorted(given[name], reverse=True)) for name in given}
    return counts
