"""The Jinja environment. Templates are the package's own; a spec supplies only values."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from glconform.generator.enumerating.source import comment

_WIDTH = 110


def markdown(text: str) -> str:
    return re.sub(r"[\\`*\[\]<>|&~!$]|\b_|_\b", r"\\\g<0>", comment(text))


def _wrap(source: str, indent: int) -> str:
    """Breaks a long list or mapping into lines, between its own items only."""
    if len(source) <= _WIDTH or source[0] not in "[{":
        return source
    items, depth, start = [], 0, 1
    for found in re.finditer(r"""[][(){},]|"[^"]*"|'(?:\\.|[^'\\])*'""", source):
        depth += (found[0] in "[({") - (found[0] in "])}")
        if (found[0], depth) == (",", 1) or depth == 0:
            items.append(source[start : found.start()].strip() + ",")
            start = found.end()
    lines = [items[0]]
    for item in items[1:]:
        if len(lines[-1]) + len(item) + indent < _WIDTH:
            lines[-1] += " " + item
        else:
            lines.append(item)
    return (
        source[0]
        + "".join(f"\n{' ' * indent}{line}" for line in lines)
        + f"\n{' ' * (indent - 4)}{source[-1]}"
    )


def _narrow(source: str) -> str:
    """With half the indentation, of which the tables have a great deal."""
    return re.sub(r"(?m)^( +)\1", r"\1", source)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"comment": comment, "markdown": markdown, "narrow": _narrow, "wrap": _wrap}
    environment.tests["indented"] = lambda line: line.startswith(" ")
    environment.tests["keyword"] = lambda argument: bool(re.match(r"\w+=", argument))
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)
