"""BGRA in ES. EXT_texture_format_BGRA8888 was revised under one name, so cases keep to what every revision has."""

from __future__ import annotations

from typing import Any

from glconform.harness.outcomes import SUCCESS, error, one_of
from glconform.harness.session import Session
from glconform.harness.verdicts import Skip
from glconform.tables import Format
from glconform.tables.tokens import GL

# Before revision 1.4, the text gave BGRA_EXT to TexImage2D and TexSubImage2D alone.
_OPEN_TRANSFERS = ("glTexImage3D", "glTexSubImage3D", "glClearTexImage", "glClearTexSubImage")


def _is_bgra(gl: Session, format: Format) -> bool:
    return format.pixel_format == GL.BGRA_EXT and gl.is_es


def image_format(gl: Session, format: Format) -> int:
    """The internal format to give TexImage*, which takes the sized BGRA token only from revision 1.4."""
    return GL.BGRA_EXT if _is_bgra(gl, format) else format.token


def reported_format(gl: Session, format: Format) -> Any:
    """EXT_texture_storage makes the images of the sized token as TexImage* does with BGRA_EXT."""
    return one_of(format.token, GL.BGRA_EXT) if _is_bgra(gl, format) else format.token


def may_refuse(gl: Session, format: Format, function: str) -> bool:
    return _is_bgra(gl, format) and function in _OPEN_TRANSFERS


def call_or_skip(gl: Session, rule: str, function: str, *arguments: Any) -> None:
    """For a transfer that the driver `may_refuse`. One that it takes must move the right texels."""
    either = SUCCESS | error(rule, GL.INVALID_ENUM, GL.INVALID_VALUE, GL.INVALID_OPERATION)
    if not gl.check(rule, either, gl.preferred_name(function), *arguments):
        raise Skip(f"the driver does not take GL_BGRA_EXT in {function}, and need not")
