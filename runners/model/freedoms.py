"""What a freedom is: a place where the text lets drivers differ, and so a setting of the model."""

from __future__ import annotations

from typing import NamedTuple


class Freedom(NamedTuple):
    """`Profile.choices` holds one of its values under its name."""

    name: str
    values: tuple[str, ...]  # the first is the default
    summary: str
    source: str  # the text that allows each value
    is_reading: bool = False  # the text can be read two ways, and does not plainly allow both
