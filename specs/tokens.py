"""The packaged tokens as attributes, for hand-written code: `GL.TEXTURE_2D`."""

from pathlib import Path
from typing import TYPE_CHECKING

import yaml


class Tokens:
    def __init__(self, values: dict[str, int]) -> None:
        self.__dict__.update(values)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> int: ...


def _packaged() -> Tokens:
    text = Path(__file__).with_name("tokens.yaml").read_bytes()
    document = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return Tokens({name.removeprefix("GL_"): int(value, 0) for name, value in document["tokens"].items()})


GL = _packaged()
