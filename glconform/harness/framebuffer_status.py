"""Procedures about what a framebuffer says of its attachments, and whether it is complete."""

from __future__ import annotations

import ctypes
from typing import Any

from glconform.harness import checks, fixtures
from glconform.harness.outcomes import error
from glconform.harness.session import Session
from glconform.harness.verdicts import UNCHANGED_RULE
from glconform.tables.objects import WHOLE_LEVEL, Framebuffer, Texture
from glconform.tables.tokens import GL

_SIZES = (
    GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE,
    GL.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE,
)


def combination(gl: Session, rule: str, framebuffer: Framebuffer, status: Any, exactly: bool = False) -> None:
    """Unless it must give `exactly` that status, a driver may find an incomplete framebuffer unsupported."""
    if GL.COLOR_ATTACHMENT0 not in fixtures.create(gl, framebuffer).points_in_use:
        gl.require_feature("colorless_framebuffer")
    required = exactly or status in (GL.FRAMEBUFFER_UNSUPPORTED, GL.FRAMEBUFFER_COMPLETE)
    gl.expect_status(rule, framebuffer.binding, status, required)


def attached_level(
    gl: Session, rule: str, texture: Texture, level: int, base_level: int, max_level: int, status: Any
) -> None:
    """The range of levels is set before the first layer of the level is attached."""
    name = fixtures.create(gl, texture)
    gl.call("glTexParameteri", texture.target, GL.TEXTURE_BASE_LEVEL, base_level)
    gl.call("glTexParameteri", texture.target, GL.TEXTURE_MAX_LEVEL, max_level)
    _attach(gl, name, texture.target, level, 0)
    gl.expect_status(rule, GL.FRAMEBUFFER, status, required=True)


def missing_face(
    gl: Session, rule: str, face: int, layer: int, status: Any = GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
) -> None:
    """Attaches that face of a cube map, or all its faces, while it has only the other five."""
    name = fixtures.new_texture(gl)
    gl.glBindTexture(GL.TEXTURE_CUBE_MAP, name)
    image = (0, GL.RGBA8, 4, 4, 0, GL.RGBA, GL.UNSIGNED_BYTE, None)
    for number, target in enumerate(fixtures.CUBE_FACES):
        if number != face:
            gl.call("glTexImage2D", target, *image)
    gl.call("glTexParameteri", GL.TEXTURE_CUBE_MAP, GL.TEXTURE_MAX_LEVEL, 0)
    _attach(gl, name, GL.TEXTURE_CUBE_MAP, 0, layer)
    gl.expect_status(rule, GL.FRAMEBUFFER, status, required=True)
    gl.call("glTexImage2D", fixtures.CUBE_FACES[face], *image)
    gl.expect_status(rule, GL.FRAMEBUFFER, GL.FRAMEBUFFER_COMPLETE, required=True)


def missing_image(
    gl: Session,
    rule: str,
    texture: Texture,
    level: int,
    layer: int,
    status: Any = GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
) -> None:
    if layer == WHOLE_LEVEL:
        gl.require_feature("layered_attachment")
    name = fixtures.create(gl, texture)
    framebuffer = fixtures.LiveFramebuffer(fixtures.new_framebuffer(gl, GL.FRAMEBUFFER))
    function, *arguments = fixtures.attach_call(gl, name, texture.target, level, layer)
    call = (GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, *arguments)
    if texture.kind != "immutable":
        gl.call(function, *call, rule="attach.valid")
    elif not gl.attempt(GL.INVALID_VALUE, function, *call, rule="attach.valid"):  # attach.level judges that
        empty = {GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: GL.NONE}
        checks.attachment(gl, UNCHANGED_RULE, framebuffer, (GL.COLOR_ATTACHMENT0,), empty)
        return
    gl.expect_status(rule, GL.FRAMEBUFFER, status, required=True)
    if gl.has("absent_image_queries"):
        state = {**dict.fromkeys(_SIZES, 0), GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE: GL.NONE}
        checks.attachment(gl, rule, framebuffer, (GL.COLOR_ATTACHMENT0,), state)


def refused_query(gl: Session, rule: str, framebuffer: Framebuffer, point: int, pname: int) -> None:
    fixtures.create(gl, framebuffer)
    arguments = (framebuffer.binding, point, pname, (ctypes.c_int * 4)())
    gl.check(rule, error(rule, GL.INVALID_OPERATION), "glGetFramebufferAttachmentParameteriv", *arguments)


def _attach(gl: Session, texture: int, target: int, level: int, layer: int) -> None:
    fixtures.new_framebuffer(gl, GL.FRAMEBUFFER)
    fixtures.attach(gl, GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, texture, target, level, layer)
