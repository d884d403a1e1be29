"""Digests the code that makes a suite, so that no other code's results are reused."""

from __future__ import annotations

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from glconform import __version__
from glconform.generator.enumerating.fingerprints import digest
from glconform.tables.tokens import GL

# By package: the generator, and all that it uses to record a case. A test holds this list to the imports.
_SOURCES = {
    "glconform": ("former_names.py", "text_files.py"),
    "glconform.generator": ("**/*.py", "**/templates/*"),
    "glconform.harness": ("**/*.py",),
    "glconform.recording": ("**/*.py",),
    "glconform.runners": ("__init__.py", "profile.py", "protocol.py", "shader_*.py"),
    "glconform.tables": ("**/*.py",),
}
_STRING = "|".join(
    [rf"{mark * 3}(?:[^\\{mark}]|\\.|{mark}(?!{mark * 2}))*{mark * 3}" for mark in "\"'"]
    + [rf"{mark}(?:[^\\{mark}\n]|\\.)*{mark}" for mark in "\"'"]
)
_PIECE = re.compile(rf"{_STRING}|#[^\n]*|\\\n|[][(){{}}\n]|[^][(){{}}\n\\#\"']+|.", re.DOTALL)


def source_files() -> dict[str, Path]:
    """By names that are the same in a checkout and in an installed copy."""
    files = {}
    for package, patterns in _SOURCES.items():
        found = find_spec(package)
        assert found and found.origin
        folder = Path(found.origin).parent
        for path in (path for pattern in patterns for path in folder.glob(pattern)):
            if path.is_file() and not path.name.startswith(".") and not path.name.endswith("~"):
                files[f"{package.replace('.', '/')}/{path.relative_to(folder).as_posix()}"] = path
    return dict(sorted(files.items()))


@cache
def source_digest() -> str:
    texts = {name: path.read_text("utf-8") for name, path in source_files().items()}
    code = {name: statements(text) if name.endswith(".py") else text for name, text in texts.items()}
    return digest([__version__, code, vars(GL)])  # the harness has its tokens from the packaged specs


def statements(source: str) -> list[str]:
    """Python without its comments, docstrings and empty lines.

    `ast` and `tokenize` give other results on other versions of Python.
    """
    found: list[str] = []
    pieces: list[str] = []
    depth = 0
    for piece in _PIECE.findall(source + "\n"):
        depth += (piece in ("(", "[", "{")) - (piece in (")", "]", "}"))
        if piece != "\n" and piece[0] != "#":
            pieces.append(piece)
            continue
        while pieces and pieces[-1].isspace():
            pieces.pop()
        if depth > 0 and pieces:
            pieces[-1:] = [pieces[-1].rstrip(), "\n"]
            continue
        words = [own for own in pieces if not own.isspace()]
        if words and not (len(words) == 1 and words[0].startswith('"""')):
            found.append("".join(pieces).rstrip())
        pieces = []
    return found
