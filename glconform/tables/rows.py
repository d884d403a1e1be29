"""The rows of a covering array as text: a word for each case, with a sign for each axis.

A word leaves out the signs at its start that the word before it has too.
"""

from __future__ import annotations

import re
import string
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

_LETTERS = string.ascii_lowercase + string.ascii_uppercase + string.digits
_SIGN = re.compile(r"\+*\w")


def _sign_of(position: int) -> str:
    """Of a value in the list of its axis: a to z, A to Z, 0 to 9, and then again with a plus before it."""
    rounds, letter = divmod(position, len(_LETTERS))
    return "+" * rounds + _LETTERS[letter]


def words_of(rows: Iterable[Sequence[int]]) -> Iterator[str]:
    before: Sequence[int] = ()
    for row in sorted(map(tuple, rows)):
        same = next((at for at, (old, new) in enumerate(zip(before, row, strict=False)) if old != new), 0)
        yield "".join(map(_sign_of, row[same:]))
        before = row


def _rows_in(text: str) -> Iterator[list[int]]:
    row: list[int] = []
    for word in text.split():
        end = [(len(sign) - 1) * len(_LETTERS) + _LETTERS.index(sign[-1]) for sign in _SIGN.findall(word)]
        row = row[: -len(end)] + end
        yield row


class Rows(NamedTuple):
    quick: str
    others: str

    def of_tier(self, tier: str) -> list[list[int]]:
        return sorted([*_rows_in(self.quick), *_rows_in(self.others if tier == "full" else "")])
