"""Keeps a case from asking for more memory than a phone has, which would end the process there."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, prod
from typing import Any

from glconform.harness.verdicts import Skip
from glconform.tables import Function, Tables

MEGABYTE = 1 << 20
DEFAULT_MAX_MEGABYTES = 128


def require_room(tables: Tables, function: Function, arguments: Sequence[Any], megabytes: int) -> None:
    """Skips the case if this storage call asks for more."""
    named = dict(zip((name for _, name in function.parameters), arguments, strict=False))
    target = tables.targets.get(named.get("target") or getattr(named.get("texture"), "target", 0))
    format = tables.formats.get(named.get("internalformat", 0))
    if not (target or "renderbuffer" in function.name.lower()) or not format:
        return
    sides = [named.get(side, 1) for side in ("width", "height", "depth")]
    blocks = prod(ceil(side / block) for side, block in zip(sides, format.block, strict=True))
    faces = 6 if target and target.cube and not target.array else 1
    with_mipmaps = 2 if named.get("levels", 1) > 1 else 1  # at most
    size = ceil(blocks * format.bytes * faces * max(named.get("samples", 1), 1) * with_mipmaps / MEGABYTE)
    if size > megabytes:
        raise Skip(f"needs a texture of {size:,} MB; --max-texture-mb allows {megabytes:,}")
