"""Checks that a profile describes a driver that can exist, and fills in what it leaves out."""

from __future__ import annotations

from collections.abc import Iterator

from glconform.runners.model.competence import unclaimable_extensions
from glconform.runners.model.copy_freedoms import COPY_FREEDOMS
from glconform.runners.model.framebuffer_freedoms import FRAMEBUFFER_FREEDOMS
from glconform.runners.model.limits import DEFAULT_LIMITS, minimums, token_named
from glconform.runners.model.offerings import offered_formats
from glconform.runners.model.pipeline_freedoms import PIPELINE_FREEDOMS
from glconform.runners.model.region_freedoms import REGION_FREEDOMS
from glconform.runners.model.samples import (
    all_counts,
    formats_with_counts,
    guaranteed_count,
    limit_of,
    may_lack_counts,
    must_lack_counts,
)
from glconform.runners.model.texel_freedoms import TEXEL_FREEDOMS
from glconform.runners.model.validation_freedoms import VALIDATION_FREEDOMS
from glconform.runners.profile import Profile
from glconform.runners.profile_files import ProfileError
from glconform.runners.protocol import Request
from glconform.tables import Format, Tables

FREEDOMS = (
    *VALIDATION_FREEDOMS,
    *FRAMEBUFFER_FREEDOMS,
    *COPY_FREEDOMS,
    *REGION_FREEDOMS,
    *TEXEL_FREEDOMS,
    *PIPELINE_FREEDOMS,
)
VENDOR, RENDERER = "glconform", "reference model"
_TEXTURE_SAMPLE_LIMITS = ("MAX_COLOR_TEXTURE_SAMPLES", "MAX_DEPTH_TEXTURE_SAMPLES", "MAX_INTEGER_SAMPLES")
_Formats = dict[str, list[Format]]  # those that have sample counts, by target


class UnlawfulProfileError(ProfileError):
    """`keys` lead to the member of the profile's JSON form that is at fault."""

    def __init__(self, cause: str, *keys: str) -> None:
        super().__init__(f"{'.'.join(keys)}: {cause}")
        self.keys = keys


def versions(tables: Tables) -> list[str]:
    return [f"{major}.{minor}" for major, minor in reversed(Request(tables.api, tables, {}).versions())]


def default_profile(tables: Tables) -> Profile:
    profile = Profile(tables.api, True, VENDOR, RENDERER, "", tables.newest, frozenset(tables.extensions), {})
    return profile._replace(limits={name: DEFAULT_LIMITS[name] for name in minimums(profile)})


def completed(tables: Tables, given: Profile) -> Profile:
    """A profile that names a renderer was taken from a driver, and keeps that driver's small faults."""
    if given.api != tables.api:
        raise UnlawfulProfileError(f"the tables are those of {tables.api}", given.api)
    if given.version not in versions(tables):
        raise UnlawfulProfileError(f"must be one of {', '.join(versions(tables))}", given.api, "version")
    given = given._replace(extensions=given.extensions - unclaimable_extensions(tables))
    _check_choices(given)
    _check_limits(tables, given)
    formats = formats_with_counts(tables, given, offered_formats(tables, given))
    profile = given._replace(limits=_all_limits(tables, given, formats))
    if not given.renderer:
        _check_counts(profile, formats)
        _check_view_classes(tables, profile)
    return profile._replace(
        is_model=True,
        vendor=VENDOR,
        renderer=RENDERER,
        version_text=("OpenGL ES " if given.api == "gles" else "") + given.version,
        sample_counts=all_counts(profile, formats),
    )


def _check_choices(profile: Profile) -> None:
    known = {freedom.name: freedom.values for freedom in FREEDOMS}
    for name, value in profile.choices.items():
        if name not in known:
            cause = f"there is no such freedom; there are: {', '.join(sorted(known))}"
        elif value not in known[name]:
            cause = f"must be one of {', '.join(known[name])}, but is {value!r:.60}"
        else:
            continue
        raise UnlawfulProfileError(cause, profile.api, "choices", name)


def _check_limits(tables: Tables, profile: Profile) -> None:
    least = minimums(profile)
    if profile.renderer:
        # Real drivers fall short of their version's limits, but no case can run below the oldest one's.
        oldest = minimums(profile._replace(version="3.0", extensions=frozenset()))
        least = {name: 1 if name == "MAX_COLOR_ATTACHMENTS" else oldest[name] for name in oldest}
        del least["MAX_SAMPLES"]
    for name, value in profile.limits.items():
        if not (name in DEFAULT_LIMITS or name in tables.limits or profile.renderer):
            cause = (
                f"there is no such limit; there are: {', '.join(sorted({*DEFAULT_LIMITS, *tables.limits}))}"
            )
        elif value < least.get(name, 0):
            cause = f"is {value}, but the specification demands at least {minimums(profile)[name]}"
        else:
            continue
        raise UnlawfulProfileError(cause, profile.api, "limits", name)


def _given_counts(profile: Profile, formats: _Formats) -> Iterator[tuple[str, Format, int]]:
    """The greatest count of each target and renderable format that the profile lists."""
    for target, counts in profile.sample_counts.items():
        for format in formats.get(target, ()):
            if format.name in counts:
                yield target, format, max(counts[format.name], default=0)


def _all_limits(tables: Tables, profile: Profile, formats: _Formats) -> dict[str, int]:
    given = profile.limits
    samples = given.get("MAX_SAMPLES", max(4, *(given.get(name, 0) for name in _TEXTURE_SAMPLE_LIMITS)))
    usual = DEFAULT_LIMITS | dict.fromkeys(
        ("MAX_SAMPLES", "MAX_IMAGE_SAMPLES", *_TEXTURE_SAMPLE_LIMITS), samples
    )
    # A limit promises its count for all its formats, so it cannot be above any that are given.
    for target, format, greatest in _given_counts(profile, formats):
        if not may_lack_counts(profile, format):
            usual[limit_of(target, format)] = min(usual[limit_of(target, format)], greatest)
    greatest_counts = (greatest for _, _, greatest in _given_counts(profile, formats))
    texture_limits = (given.get(name, 0) for name in _TEXTURE_SAMPLE_LIMITS)
    usual["MAX_FRAMEBUFFER_SAMPLES"] = max(samples, *texture_limits, *greatest_counts)
    filled = {name: max(usual[name], least) for name, least in minimums(profile).items()}
    return dict.fromkeys(tables.limits, 0) | filled | given


def _check_counts(profile: Profile, formats: _Formats) -> None:
    for member in ("sample_counts", "nonconformant_counts"):
        for target, counts in getattr(profile, member).items():
            if target not in formats:
                raise UnlawfulProfileError(
                    f"must be one of {', '.join(formats)}", profile.api, member, target
                )
            renderable = {format.name for format in formats[target]}
            for name in counts:
                if name not in renderable:
                    cause = "this driver has no such renderable format"
                elif 0 in counts[name]:
                    cause = "a count must be positive"
                else:
                    continue
                raise UnlawfulProfileError(cause, profile.api, member, target, name)
    for target, format, greatest in _given_counts(profile, formats):
        if greatest < (least := guaranteed_count(profile, target, format)):
            cause = f"the limits promise a count of at least {least}"
        elif greatest and must_lack_counts(profile, format):
            cause = "an integer format has no samples in ES 3.0"
        else:
            continue
        raise UnlawfulProfileError(cause, profile.api, "sample_counts", target, format.name)


def _check_view_classes(tables: Tables, profile: Profile) -> None:
    for name, given in profile.view_classes.items():
        format = tables.formats.get(token_named(tables, name) or 0)
        if format:
            allowed = [format.view_class or "NONE"]
            if format.view_class and tables.view_classes[format.view_class].driver_choice:
                allowed.append("NONE")
            if given in allowed:
                continue
        cause = f"must be {' or '.join(allowed)}" if format else "there is no such format"
        raise UnlawfulProfileError(cause, profile.api, "view_classes", name)
