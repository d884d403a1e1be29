"""The JSON form of profiles. One file holds a driver's profile for each of its APIs."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from glconform.runners.profile import Profile, SampleCounts
from glconform.runners.protocol import RunnerError
from glconform.tables import APIS
from glconform.text_files import UndecodableError, decode

PROFILE_FORMAT = 1
MAX_BYTES = 2_000_000
_LARGEST = 2**31 - 1  # of a GLint


class ProfileError(RunnerError):
    """A profile cannot be read, or describes no driver that can exist."""


def profiles_json(profiles: Iterable[Profile]) -> str:
    members: dict[str, Any] = {"format": PROFILE_FORMAT}
    for profile in profiles:
        fields = profile._asdict() | {"extensions": sorted(f"GL_{name}" for name in profile.extensions)}
        members[profile.api] = {key: fields[key] for key in _FIELDS}
    # A list of counts stays on the line of its format.
    return re.sub(r"\[\n[\d,\s]+\]", _on_one_line, json.dumps(members, indent=2)) + "\n"


def _on_one_line(numbers: re.Match[str]) -> str:
    return json.dumps(json.loads(numbers[0]))


def read_profiles(path: Path) -> dict[str, Profile]:
    """By API. Only `version` is required; the model fills in what else is left out."""
    text = _text_of(path)
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        raise ProfileError(f"{path}:{error.lineno}: this is not JSON: {error.msg}") from None
    except (ValueError, RecursionError):
        raise ProfileError(f"{path}:1: the JSON is nested too deeply, or has too long a number") from None
    try:
        return _profiles(data)
    except _Wrong as wrong:
        place = ".".join(wrong.keys) + ": " * bool(wrong.keys)
        raise ProfileError(f"{path}:{_line_of(text, wrong.keys)}: {place}{wrong.cause}") from None


def profiles_of(data: Any) -> dict[str, Profile]:
    """Of JSON that lies within another file. Raises ValueError if it is no profile."""
    try:
        return _profiles(data)
    except _Wrong as wrong:
        raise ValueError(wrong.cause) from None


def locate(path: Path, *keys: str) -> str:
    """FILE:LINE of a member, for a message about its value."""
    return f"{path}:{_line_of(_text_of(path), keys)}"


def _text_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise ProfileError(f"{path}: a profile may have at most {MAX_BYTES:,} bytes")
        return decode(data)
    except OSError as error:
        raise ProfileError(f"{path}: {error.strerror}; `info --write-profile` writes a profile") from None
    except UndecodableError as error:
        raise ProfileError(f"{path}:{error.line}: {error}") from None


def _line_of(text: str, keys: Iterable[str]) -> int:
    at = 0
    for key in keys:
        at = max(at, text.find(json.dumps(key), at))
    return text.count("\n", 0, at) + 1


class _Wrong(Exception):
    def __init__(self, cause: str, *keys: str) -> None:
        self.cause, self.keys = cause, keys


def _profiles(data: Any) -> dict[str, Profile]:
    if not isinstance(data, dict) or "format" not in data:
        raise _Wrong("this is no profile: it has no `format`")
    if data["format"] != PROFILE_FORMAT:
        raise _Wrong(f"this release reads format {PROFILE_FORMAT}, not {data['format']!r:.30}", "format")
    rows = _members(data, {"format": int, **dict.fromkeys(APIS, _context)})
    if len(rows) == 1:
        raise _Wrong(f"the profile has no API; give it {' or '.join(APIS)}")
    return {api: Profile(api, False, **rows[api]) for api in APIS if api in rows}


def _context(data: Any) -> dict[str, Any]:
    fields = _members(data, _FIELDS)
    if "version" not in fields:
        raise _Wrong("`version` is missing")
    return {
        "vendor": "",
        "renderer": "",
        "version_text": "",
        "extensions": frozenset(),
        "limits": {},
    } | fields


def _members(data: Any, readers: Mapping[str, Callable[[Any], Any]]) -> dict[str, Any]:
    for key in _mapping(data):
        if key not in readers:
            raise _Wrong(f"unknown key; the keys are: {', '.join(readers)}", key)
    return {key: _member(data, key, readers[key]) for key in data}


def _member(data: Mapping[str, Any], key: str, read: Callable[[Any], Any]) -> Any:
    try:
        return read(data[key])
    except _Wrong as wrong:
        raise _Wrong(wrong.cause, key, *wrong.keys) from None


def _mapping(data: Any) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise _Wrong(f"must be an object, but is {json.dumps(data):.60}")
    return data


def _by_name(read: Callable[[Any], Any]) -> Callable[[Any], dict[str, Any]]:
    return lambda data: {key.removeprefix("GL_"): _member(data, key, read) for key in _mapping(data)}


def _list(data: Any) -> list[Any]:
    if not isinstance(data, list):
        raise _Wrong(f"must be a list, but is {json.dumps(data):.60}")
    return data


def _text(data: Any) -> str:
    if not isinstance(data, str):
        raise _Wrong(f"must be text, but is {json.dumps(data):.60}")
    return data


def _name(data: Any) -> str:
    return _text(data).removeprefix("GL_")


def _version(data: Any) -> str:
    if not re.fullmatch(r"[1-9]\.[0-9]", str(data)):
        raise _Wrong(f'must be major.minor, such as "4.3", but is {json.dumps(data):.60}')
    return str(data)


def _number(data: Any) -> int:
    if type(data) is not int or not 0 <= data <= _LARGEST:
        raise _Wrong(f"must be a whole number from 0 to {_LARGEST}, but is {json.dumps(data):.60}")
    return data


def _counts(data: Any) -> tuple[int, ...]:
    return tuple(sorted(map(_number, _list(data)), reverse=True))


_sample_counts: Callable[[Any], SampleCounts] = _by_name(_by_name(_counts))
_FIELDS: dict[str, Callable[[Any], Any]] = {
    "vendor": _text,
    "renderer": _text,
    "version_text": _text,
    "version": _version,
    "limits": _by_name(_number),
    "extensions": lambda data: frozenset(map(_name, _list(data))),
    "sample_counts": _sample_counts,
    "nonconformant_counts": _sample_counts,
    "view_classes": _by_name(_name),
    "choices": _by_name(_text),
}
