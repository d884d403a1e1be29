"""A session to record from where no runner may be asked."""

from __future__ import annotations

from glconform.harness.session import Session
from glconform.recording.driver import RecordingDriver
from glconform.runners.profile import Profile
from glconform.tables import Tables

_SIZE, _COUNT = 2048, 4


def newest_driver(tables: Tables) -> Session:
    """It has the newest version, every extension that brings something to test, and small limits."""
    limits = {name: _SIZE if name.endswith(("_SIZE", "_LAYERS")) else _COUNT for name in tables.limits}
    by_format = dict.fromkeys((format.name for format in tables.formats.values()), (_COUNT,))
    counts = {target.name: by_format for target in tables.targets.values() if target.multisample}
    counts["RENDERBUFFER"] = by_format
    profile = Profile(
        tables.api, False, "", "", "", tables.newest, frozenset(tables.extensions), limits, counts
    )
    return Session(RecordingDriver(tables, profile), tables, profile)
