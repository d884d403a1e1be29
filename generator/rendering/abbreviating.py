"""Writes each long name of a JSON value once. A mark comes from its name, so an edit moves no other."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

_SIGN = "#"  # no name starts with it
_LETTERS = 3


@cache
def _mark_of(name: str) -> str:
    return _SIGN + base64.b64encode(hashlib.sha256(name.encode()).digest()).decode()[:_LETTERS]


def _in_lists(value: Any, change: Callable[[str], str], is_item: bool = False) -> Any:
    if isinstance(value, dict):
        return {key: _in_lists(item, change) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_in_lists(item, change, is_item=True) for item in value]
    return change(value) if is_item and isinstance(value, str) else value


def abbreviated(value: Any) -> tuple[Any, list[str]]:
    """With marks for the texts in its lists, and those texts. One whose mark is taken stays."""
    names: dict[str, str] = {}

    def shorten(name: str) -> str:
        is_long = len(name) > len(_SIGN) + _LETTERS
        return _mark_of(name) if is_long and names.setdefault(_mark_of(name), name) == name else name

    return _in_lists(value, shorten), sorted(names.values())


def spelt_out(value: Any, names: Iterable[str]) -> Any:
    by_mark = {_mark_of(name): name for name in names}
    return _in_lists(value, lambda text: by_mark.get(text, text))
