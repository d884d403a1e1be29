"""Procedures about what belongs to one texture object alone: its parameters, bindings and attachments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from glconform.harness import checks
from glconform.harness.fixtures import (
    LiveFramebuffer,
    allocate,
    attach,
    new_framebuffer,
    new_texture,
    new_view,
    points_of,
    require_views,
    samples_for,
)
from glconform.harness.outcomes import error
from glconform.harness.queries import Query
from glconform.harness.session import Session
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL


def _store(gl: Session, shape: Shape, format: int) -> int:
    require_views(gl, shape)
    name = new_texture(gl)
    allocate(gl, name, shape, format, samples_for(gl, shape, format))
    return name


def own_parameter(
    gl: Session,
    rule: str,
    shape: Shape,
    format: int,
    pname: int,
    numbers: Sequence[int],
    tokens: Sequence[int],
    order: str,
) -> None:
    """`numbers` or `tokens` holds the parameter's initial value, and one to set as `order` says."""
    initial, other = numbers or tokens
    if pname == GL.DEPTH_STENCIL_TEXTURE_MODE:
        gl.require_feature("stencil_sampling")
    (window,) = shape.views
    original = _store(gl, shape, format)
    if order == "original_first":
        gl.call("glTexParameteri", shape.target, pname, other)
    view = new_view(gl, original, window, format)
    if order != "original_first":
        target, name = (window.target, view) if order == "view" else (shape.target, original)
        gl.glBindTexture(target, name)
        gl.call("glTexParameteri", target, pname, other)
    for target, name, changed in (
        (window.target, view, order == "view"),
        (shape.target, original, order != "view"),
    ):
        gl.glBindTexture(target, name)
        functions = ("glGetTexParameteriv", "glGetTexParameterfv")
        batch = gl.batch([Query(function, target, (pname,)) for function in functions])
        gl.expect_state(rule, batch, name, [other if changed else initial] * 2)


def delete_attached(
    gl: Session, rule: str, shape: Shape, point: int, format: int, binding: int, deleted: str
) -> None:
    """Attaches a texture, binds the framebuffer to `binding` if any, and deletes the texture.

    Of a view, `deleted` may also be the `original`.
    """
    original = attached = _store(gl, shape, format)
    for window in shape.views:
        attached = new_view(gl, attached, window, format)
    framebuffer = LiveFramebuffer(new_framebuffer(gl, GL.FRAMEBUFFER))
    attach(gl, GL.FRAMEBUFFER, point, attached, shape.views[-1].target if shape.views else shape.target, 0, 0)
    gl.bind_framebuffer(GL.FRAMEBUFFER, 0)
    if binding:
        gl.bind_framebuffer(binding, framebuffer)
    gone, kept = (original, attached) if deleted == "original" else (attached, original)
    gl.delete_now(gone, "glDeleteTextures")
    gl.expect_result(rule, False, "glIsTexture", gone)
    if kept != gone:
        gl.expect_result(rule, True, "glIsTexture", kept)
    gl.bind_framebuffer(GL.FRAMEBUFFER, framebuffer)
    state = {GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: GL.NONE if binding and gone == attached else GL.TEXTURE}
    if gone != attached:
        state[GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME] = attached
    checks.attachment(gl, rule, framebuffer, points_of(point), state)


def _expect_bindings(gl: Session, rule: str, bindings: Mapping[int, int]) -> None:
    batch = gl.batch([Query("glGetIntegerv", pname, ()) for pname in bindings])
    gl.expect_state(rule, batch, 0, list(bindings.values()))


def view_binding(gl: Session, rule: str, shape: Shape, query: int, other_target: int) -> None:
    """`query` gives the binding of the view's target."""
    (window,) = shape.views
    gl.needs(window.target, other_target)
    original, bystander, view = _store(gl, shape, GL.RGBA8), new_texture(gl), new_texture(gl)
    gl.glBindTexture(window.target, bystander)
    gl.call("glTextureView", view, window.target, original, GL.RGBA8, *window[1:], rule="view.valid")
    _expect_bindings(gl, rule, {query: bystander})
    gl.check(rule, error(rule, GL.INVALID_OPERATION), "glBindTexture", other_target, view)
    gl.show_no_call()
    gl.call("glBindTexture", window.target, view, rule=rule)
    gl.delete_now(original, "glDeleteTextures")
    _expect_bindings(gl, rule, {query: view})
    gl.delete_now(view, "glDeleteTextures")
    _expect_bindings(gl, rule, {query: 0})


def delete_framebuffer(gl: Session, rule: str, binding: int, other: int) -> None:
    """Each binding has a framebuffer of its own, and that of `binding` is deleted."""
    queries = {
        GL.DRAW_FRAMEBUFFER: GL.DRAW_FRAMEBUFFER_BINDING,
        GL.READ_FRAMEBUFFER: GL.READ_FRAMEBUFFER_BINDING,
    }
    kept, gone = new_framebuffer(gl, other), new_framebuffer(gl, binding)
    _expect_bindings(gl, rule, {queries[other]: kept, queries[binding]: gone})
    gl.delete_now(gone, "glDeleteFramebuffers")
    _expect_bindings(gl, rule, {queries[other]: kept, queries[binding]: 0})
