"""The rows of a covering array as text: a word for each case, with a sign for each axis."""

from __future__ import annotations

import re
import string
from typing import NamedTuple

_LETTERS = string.ascii_lowercase + string.ascii_uppercase + string.digits
_SIGN = re.compile(r"\+*\w")


def sign_of(position: int) -> str:
    """Of a value in the list of its axis: a to z, A to Z, 0 to 9, and then again with a plus before it."""
    rounds, letter = divmod(position, len(_LETTERS))
    return "+" * rounds + _LETTERS[letter]


def positions_in(row: str) -> list[int]:
    return [(len(sign) - 1) * len(_LETTERS) + _LETTERS.index(sign[-1]) for sign in _SIGN.findall(row)]


class Rows(NamedTuple):
    quick: str
    others: str

    def of_tier(self, tier: str) -> list[list[int]]:
        words = self.quick.split() + (self.others.split() if tier == "full" else [])
        return sorted(map(positions_in, words))
