"""Writes the JSON files of a suite."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from glconform.generator.rendering.output import marker_for


def _compact(row: Any) -> str:
    """Half of a surrogate pair has no UTF-8, and keeps its escape."""
    return (
        json.dumps(row, separators=(",", ":"), ensure_ascii=False).encode(errors="backslashreplace").decode()
    )


def json_text(path: str, sections: Mapping[str, Any]) -> str:
    """One line a row, so that a diff shows the rows that changed."""

    def rows(value: Any) -> str:
        if isinstance(value, dict) and value:
            return (
                "{\n"
                + ",\n".join(f"  {json.dumps(key)}: {_compact(row)}" for key, row in value.items())
                + "\n }"
            )
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {_compact(row)}" for row in value) + "\n ]"
        return json.dumps(value)

    members = {"about": marker_for(path), **sections}
    return "{" + ",\n ".join(f"{json.dumps(key)}: {rows(value)}" for key, value in members.items()) + "\n}\n"
