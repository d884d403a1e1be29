"""Reads the profile that a pack is made for."""

from __future__ import annotations

from pathlib import Path

from glconform.harness.capabilities import limits_of
from glconform.harness.suite import Suite
from glconform.runners.model.completing import UnlawfulProfileError, completed
from glconform.runners.profile import Profile
from glconform.runners.profile_files import ProfileError, locate, read_profiles
from glconform.tables import Tables


def device_profiles(path: Path, suite: Suite) -> dict[str, Profile]:
    try:
        return {api: _whole(suite.tables(api), profile) for api, profile in read_profiles(path).items()}
    except UnlawfulProfileError as error:
        raise ProfileError(f"{locate(path, *error.keys)}: {error}") from None


def _whole(tables: Tables, profile: Profile) -> Profile:
    """One that a device wrote is taken as it is. Any other is filled in as the model would."""
    if not profile.renderer:
        profile = completed(tables, profile)._replace(is_model=False)
        return profile._replace(limits=dict.fromkeys(limits_of(tables), 0) | profile.limits)
    if profile.version < tables.oldest:
        raise UnlawfulProfileError(f"the suite needs {tables.oldest} or later", profile.api, "version")
    if missing := [name for name in limits_of(tables) if name not in profile.limits]:
        advice = "write the profile again, with a player that was made for this suite"
        raise UnlawfulProfileError(f"{', '.join(missing)} is missing; {advice}", profile.api, "limits")
    return profile
