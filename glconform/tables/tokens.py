"""The packaged tokens as attributes, for hand-written code: `GL.TEXTURE_2D`."""

import re
from typing import TYPE_CHECKING

from glconform.tables.packaged import PACKAGED


class Tokens:
    def __init__(self, values: dict[str, int]) -> None:
        self.__dict__.update(values)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> int: ...


def _packaged() -> Tokens:
    """The file is a flat list. Loading a YAML library for it would slow the start of every worker."""
    text = (PACKAGED / "tokens.yaml").read_text(encoding="utf-8-sig")
    rows = re.findall(r"^ +(?:GL_)?(\w+): *(\w+)", text, re.MULTILINE)
    return Tokens({name: int(value, 0) for name, value in rows})


GL = _packaged()
