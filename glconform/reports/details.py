"""The Details of a run as JSON, for details.json and the page."""

from __future__ import annotations

from base64 import b64decode, b64encode
from collections.abc import Iterable
from typing import Any

from glconform.execution.results import Detail, Result
from glconform.harness.verdicts import Pictures


def encode_details(results: Iterable[Result]) -> dict[str, Any]:
    """Each distinct detail once, and for each case the number of its own."""
    numbers: dict[Detail, int] = {}
    cases = [numbers.setdefault(result.detail, len(numbers)) for result in results]
    details = [{**detail._asdict(), "pictures": encode_pictures(detail.pictures)} for detail in numbers]
    return {"details": details, "cases": cases}


def encode_pictures(pictures: Pictures | None) -> list[int | str] | None:
    if pictures is None:
        return None
    width, height, *images = pictures
    return [width, height, *(b64encode(image).decode() for image in images)]


def decode_details(data: dict[str, Any]) -> list[Detail]:
    details = [_decode(**row) for row in data["details"]]
    return [details[number] for number in data["cases"]]


def _decode(
    status: str, checks: list[str], rules: list[str], lines: list[str], pictures: Any, parameters: Any
) -> Detail:
    if pictures:
        width, height, *images = pictures
        pictures = Pictures(width, height, *map(b64decode, images))
    pairs = tuple((axis, label) for axis, label in parameters)
    return Detail(status, tuple(checks), tuple(rules), tuple(lines), pictures, pairs)
