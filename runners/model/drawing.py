"""Draws a random correct driver."""

from __future__ import annotations

from random import Random

from glconform.runners.model.completing import FREEDOMS, completed, versions
from glconform.runners.model.dialect import has_sample_query
from glconform.runners.model.extensions import is_core, is_possible
from glconform.runners.model.limits import minimums
from glconform.runners.model.offerings import offered_formats
from glconform.runners.model.samples import counts_up_to, limit_of, may_lack_counts, multisample_targets
from glconform.runners.profile import Profile
from glconform.tables import Tables

__all__ = ["FREEDOMS", "draw_profile"]

# Without these there is little to test.
_CHANCES = {
    "ARB_texture_storage": 0.95,
    "ARB_texture_storage_multisample": 0.7,
    "ARB_texture_view": 0.8,
    "EXT_texture_format_BGRA8888": 0.9,
    "OES_texture_view": 0.7,
}
_Counts = dict[str, dict[str, tuple[int, ...]]]


def draw_profile(tables: Tables, seed: int, *, readings: bool = True) -> Profile:
    """Without `readings`, the same driver reads each doubtful text in the more natural way."""
    random = Random(f"{tables.api} {seed}")
    profile = Profile(tables.api, True, "", "", "", random.choice(versions(tables)), frozenset(), {})
    profile = profile._replace(extensions=_extensions(random, tables, profile))
    profile = profile._replace(choices=_choices(random, readings), limits=_limits(random, tables, profile))
    counts, nonconformant = _sample_counts(random, tables, profile)
    profile = profile._replace(
        sample_counts=counts,
        nonconformant_counts=nonconformant,
        view_classes=_view_classes(random, tables, profile),
    )
    completed(tables, profile)  # raises if the drawing is not lawful
    return profile


def _extensions(random: Random, tables: Tables, profile: Profile) -> frozenset[str]:
    density = random.choice((0.15, 0.5, 0.5, 0.9))
    chances = dict.fromkeys(tables.relaxing_extensions, 0.3) | dict.fromkeys(tables.extensions, density)
    # A driver usually goes on listing what has become core.
    drawn = frozenset(
        name
        for name, chance in chances.items()
        if random.random() < (0.8 if is_core(profile, name) else _CHANCES.get(name, chance))
    )
    while True:
        possible = frozenset(name for name in drawn if is_possible(profile._replace(extensions=drawn), name))
        if possible == drawn:
            return drawn
        drawn = possible


def _choices(random: Random, readings: bool) -> dict[str, str]:
    drawn = {freedom: random.choice(freedom.values) for freedom in FREEDOMS}
    return {
        freedom.name: value if readings or not freedom.is_reading else freedom.values[0]
        for freedom, value in drawn.items()
    }


def _size(random: Random, least: int) -> int:
    """Often the minimum. No text demands a power of two."""
    size = least << random.choice((0, 0, 0, 1, 1, 2, 3))
    return size + random.choice((1, size // 2, size - 1)) if random.random() < 0.15 else size


def _limits(random: Random, tables: Tables, profile: Profile) -> dict[str, int]:
    least = minimums(profile)
    limits = {name: _size(random, value) for name, value in least.items()}
    samples = random.choice((4, 4, 4, 6, 8, 16, 32))
    special = {
        "MAX_SAMPLES": samples,
        "MAX_FRAMEBUFFER_SAMPLES": random.choice((4, samples, samples, 4 * samples)),
        "MAX_COLOR_TEXTURE_SAMPLES": random.choice((samples, *counts_up_to(samples))),
        "MAX_DEPTH_TEXTURE_SAMPLES": random.choice((samples, *counts_up_to(samples))),
        "MAX_INTEGER_SAMPLES": random.choice((1, *counts_up_to(samples))),
        "MAX_IMAGE_SAMPLES": random.choice((0, samples, *counts_up_to(samples))),
        # There are tokens for 32 colour attachments.
        "MAX_COLOR_ATTACHMENTS": max(least["MAX_COLOR_ATTACHMENTS"], random.choice((4, 4, 5, 8, 9, 16, 32))),
        "MAX_FRAGMENT_IMAGE_UNIFORMS": least.get("MAX_FRAGMENT_IMAGE_UNIFORMS", 0) + random.choice((0, 0, 8)),
        "MAX_DEEP_3D_TEXTURE_WIDTH_HEIGHT_NV": random.choice((64, 128, 256)),
        "MAX_DEEP_3D_TEXTURE_DEPTH_NV": 1
        << (limits["MAX_3D_TEXTURE_SIZE"].bit_length() + random.randint(-1, 2)),
    }
    limits |= {name: value for name, value in special.items() if name in least}
    # Only those that a case can ask for. The model fills in the others so that they do not show.
    return {name: limits.get(name, 0) for name in tables.limits}


def _sample_counts(random: Random, tables: Tables, profile: Profile) -> tuple[_Counts, _Counts]:
    """All counts, and those among them that are not conformant."""
    formats = [format for format in offered_formats(tables, profile).values() if format.renderable]
    limits = completed(tables, profile).limits
    # Which lower counts the hardware has, and how often a format goes beyond its limit.
    lower = random.choice(((1, 2, 4, 8, 16), (2, 4, 8, 16), (4, 8, 16), (4,), ()))
    excess, lack = random.choice((0, 0, 0.3)), random.choice((0, 0.5, 1))
    marks = "NV_internalformat_sample_query" in profile.extensions
    is_alike = random.random() < 0.7
    counts: _Counts = {}
    nonconformant: _Counts = {}
    seed = random.random()
    for target in multisample_targets(tables, profile):
        each = Random(seed if is_alike else random.random())
        counts[target] = {}
        for format in formats:
            greatest = limits[limit_of(format)]
            if may_lack_counts(profile, format) and each.random() < lack:
                greatest = each.choice((0, 0, 1, min(2, greatest)))
            elif each.random() < excess:
                # Before the query, more than MAX_SAMPLES is an error (GL 4.1 §3.8.6).
                greatest = 2 * greatest if has_sample_query(profile) else limits["MAX_SAMPLES"]
            listed = (greatest, *(count for count in reversed(lower) if count < greatest)) if greatest else ()
            if marks and listed and each.random() < 0.7:
                nonconformant.setdefault(target, {})[format.name] = (2 * greatest,)
                listed = (2 * greatest, *listed)
            counts[target][format.name] = listed
    return counts, nonconformant


def _view_classes(random: Random, tables: Tables, profile: Profile) -> dict[str, str]:
    formats, chance = offered_formats(tables, profile), random.choice((0, 0.5, 1))
    chosen: dict[str, str] = {}
    for view_class in tables.view_classes.values():
        if view_class.driver_choice:
            name = view_class.name if random.random() < chance else "NONE"
            chosen |= {formats[token].name: name for token in view_class.formats if token in formats}
    return chosen
