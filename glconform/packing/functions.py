"""The functions of one API as the player knows them: by number, with a letter for each type."""

from __future__ import annotations

from typing import NamedTuple

from glconform.harness.spelling import ENUMS_TYPED_AS_INT
from glconform.tables import Function, Tables

_LETTERS = {
    "void": "v", "enum": "e", "bitfield": "m", "boolean": "b", "ubyte": "b", "float": "f",
    "int": "i", "sizei": "i", "intptr": "i", "sizeiptr": "i", "uint": "u",
}  # fmt: skip


class Entry(NamedTuple):
    number: int
    signature: str  # the result, and then the parameters
    row: Function


def _letter(c_type: str, name: str = "") -> str:
    """The player skips a case with a function that has a question mark."""
    if "*" in c_type:
        return "p"
    return "n" if c_type == "int" and name in ENUMS_TYPED_AS_INT else _LETTERS.get(c_type, "?")


def entries_of(tables: Tables) -> dict[str, Entry]:
    rows = {name: row for row in tables.functions.values() for name in (row.name, *row.entry_points)}
    return {
        name: Entry(number, _letter(row.result) + "".join(_letter(*one) for one in row.parameters), row)
        for number, (name, row) in enumerate(rows.items())
    }
