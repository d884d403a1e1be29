"""The procedures of the texel sweeps: fill a store, do something through a view, check all of the store."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from glconform.harness import fixtures
from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, histories
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.overreach import Overreach, Refused
from glconform.harness.texels.scene import Scene
from glconform.harness.verdicts import Failure, Skip
from glconform.tables.objects import WHOLE_LEVEL, Shape, extent_of
from glconform.tables.tokens import GL


def with_control(
    gl: Session,
    rules: Sequence[str],
    shape: Shape,
    store_format: int,
    view_format: int,
    run: Callable[..., None],
) -> None:
    """After a failure, runs the same on a plain texture like the view, and says how that went."""
    try:
        run(shape, store_format)
    except Failure as failure:
        lines = list(failure.lines)
        if shape.views and gl.explains:
            extent = extent_of(shape, gl.tables.targets)
            gl.clean_up()
            try:
                run(Shape(extent.target, extent.levels, *extent.size()), view_format)
                lines.append("the same works on a plain texture")
            except Failure:
                lines.append("the same fails on a plain texture too")
            except Skip as skip:
                lines.append(f"the same cannot be tried on a plain texture: {skip}")
        raise Failure([*dict.fromkeys([*failure.rules, *rules])], lines, failure.pictures) from None


def one_operation(
    gl: Session,
    rule: str,
    operation: Operation,
    shape: Shape,
    store_format: int,
    view_format: int,
    history: str,
) -> None:
    operate_beside(gl, rule, operation, shape, (store_format, view_format), history, beside=())


def operate_beside(
    gl: Session,
    rule: str,
    operation: Operation,
    shape: Shape,
    formats: tuple[int, int],
    history: str,
    beside: Sequence[int],
) -> None:
    """`one_operation`, where that copies bits to or from textures of the formats `beside`."""
    store_format, view_format = formats

    def run(shape: Shape, store_format: int) -> None:
        scene = Scene(gl, shape, (view_format, store_format), beside)
        view = histories.after(history, scene, shape, store_format, view_format)
        bystanders = view.scene.stores[1:]
        operation.perform(view)
        for store in (view.store, *bystanders):
            check_store(store)

    operation.require(gl)
    with_control(gl, [rule], shape, store_format, view_format, run)


def past_the_end(
    gl: Session, rule: str, operation: Operation, shape: Shape, format: int, refusal: Any
) -> None:
    def run(shape: Shape, format: int) -> None:
        view = histories.fresh(Scene(gl, shape, (format,)), shape, format, format)
        with suppress(Refused):
            operation.perform(Overreach(view, rule, refusal))
        view.scene.rule, view.scene.view = rule, view
        check_store(view.store)

    operation.require(gl)
    with_control(gl, [rule], shape, format, format, run)


def two_aliases(
    gl: Session,
    rule: str,
    first: Operation,
    second: Operation,
    shape: Shape,
    store_format: int,
    view_format: int,
    other: Shape,
    other_format: int,
) -> None:
    """`first` goes through the view, and at once `second` through `other`, a texture of the same store."""

    def run(own: Shape, store_format: int) -> None:
        scene = Scene(gl, own, (other_format, view_format, store_format))
        view = histories.fresh(scene, own, store_format, view_format)
        is_same = own is not shape or (other, other_format) == (shape, view_format)
        alias = view if is_same else scene.chain(view.store.whole, other.views, other_format)[-1]
        first.perform(view)
        second.perform(alias)
        check_store(view.store)

    first.require(gl)
    second.require(gl)
    with_control(gl, [first.rule, rule], shape, store_format, view_format, run)


def level_range(
    gl: Session,
    rule: str,
    operation: Operation,
    shape: Shape,
    format: int,
    base_level: int,
    max_level: int,
    moment: str,
) -> None:
    """The range is set `before_storage`, `after_storage` or `after_use`."""
    parameters = {GL.TEXTURE_BASE_LEVEL: base_level, GL.TEXTURE_MAX_LEVEL: max_level}

    def run(shape: Shape, format: int) -> None:
        scene, name = Scene(gl, shape, (format,)), fixtures.new_texture(gl)
        if moment == "before_storage":
            gl.glBindTexture(shape.target, name)
            for pname, value in parameters.items():
                gl.call("glTexParameteri", shape.target, pname, value)
        view = scene.chain(scene.fill(scene.allocate("store", shape, format, name)), shape.views, format)[-1]
        if moment == "after_use":
            operation.perform(view)
        for pname, value in parameters.items() if moment != "before_storage" else ():
            view.set(pname, value)
        for pname, value in parameters.items():
            view.note(pname, value)
        operation.perform(view)
        if view is view.store.whole:
            view.set(GL.TEXTURE_BASE_LEVEL, 0)
            view.set(GL.TEXTURE_MAX_LEVEL, view.extent.levels - 1)
        check_store(view.store)

    operation.require(gl)
    with_control(gl, [rule], shape, format, format, run)


def attached_before_storage(
    gl: Session, rule: str, shape: Shape, format: int, level: int, layer: int, earlier: str
) -> None:
    """The texture is attached while it is `empty` or `mutable`, or has been `cleared` as a mutable one."""
    scene = Scene(gl, shape, (format,))
    name = fixtures.new_texture(gl)
    gl.glBindTexture(shape.target, name)
    texture = scene.describe("store", name, shape, format)
    if earlier != "empty":
        histories.give_mutable_image(scene, name, shape, format)
        texture.set_filter(GL.NEAREST)
    point = framebuffers.attachment_point(texture.layout)
    if point != GL.COLOR_ATTACHMENT0:
        gl.require_feature("colorless_framebuffer")
    framebuffer = fixtures.new_framebuffer(gl, GL.FRAMEBUFFER)
    fixtures.attach(gl, GL.FRAMEBUFFER, point, name, shape.target, level, layer)
    colors = framebuffers.telling_colors(texture, 2)
    if earlier == "cleared":
        framebuffers.clear(texture, colors.bits[0], gl.is_es)
    texture = scene.fill(scene.allocate("store", shape, format, name))
    scene.rule = rule
    if texture.target.multisample:  # filling it took another framebuffer
        gl.bind_framebuffer(GL.FRAMEBUFFER, framebuffer)
    texture.expect_complete(GL.FRAMEBUFFER)
    framebuffers.clear(texture, colors.bits[1], gl.is_es)
    box = texture.level(level)
    texture.wrote(box if layer == WHOLE_LEVEL else box._replace(z=layer, depth=1), colors.part(1))
    check_store(texture.store)
