"""A texture that was in use before it got its storage, and is used afterwards without being bound anew."""

from __future__ import annotations

from collections.abc import Sequence

from glconform.harness import fixtures
from glconform.harness.session import Session
from glconform.harness.texels import framebuffers
from glconform.harness.texels.conditions import Conditions
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.scene import Scene
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL


def over_earlier_images(
    gl: Session,
    rule: str,
    earlier_use: Operation,
    operation: Operation,
    earlier: Shape,
    earlier_format: int,
    shape: Shape,
    format: int,
    filling: Operation,
    rebinding: str,
) -> None:
    """The texture is mutable, and its first image has just been used, when it gets its storage."""
    for one in (earlier_use, filling, operation):
        one.require(gl)
    gl.needs(earlier_format)
    scene = Scene(gl, shape, (format,), conditions=Conditions(rebinding=rebinding), filling=filling)
    name = fixtures.new_texture(gl)
    before = scene.describe("mutable texture", name, earlier, earlier_format).holding_anything()
    fixtures.specify_images(gl, name, earlier, earlier_format, before.store.samples)
    scene.stores.append(before.store)
    before.set_filter(GL.NEAREST)
    earlier_use.perform(before.focus_on(0, 0))
    scene.stores.remove(before.store)
    with scene.citing(rule):
        whole = scene.allocate("store", shape, format, name)
        scene.stores.insert(0, scene.stores.pop())
        view = scene.chain(scene.fill(whole), shape.views, format)[-1]
        operation.perform(view.focus_on(0, 0))
        check_store(whole.store)


def bound_before_storage(
    gl: Session,
    rule: str,
    operation: Operation,
    shape: Shape,
    format: int,
    image: Sequence[int],
    filling: Operation,
) -> None:
    """While the texture has no image, that level and slice is attached for drawing and for reading."""
    filling.require(gl)
    operation.require(gl)
    scene = Scene(gl, shape, (format,), conditions=Conditions(rebinding="when_needed"), filling=filling)
    empty = scene.describe("store", fixtures.new_texture(gl), shape, format)
    empty.bind()
    level, layer = image
    for binding in (GL.DRAW_FRAMEBUFFER, GL.READ_FRAMEBUFFER):
        framebuffers.attach_unchecked(empty, binding, level, layer)
        gl.glCheckFramebufferStatus(binding)  # a driver may keep the answer
    if gl.has("images") and gl.capabilities.meets(empty.format.image) and not gl.is_es:
        arguments = (empty.name, level, True, 0, GL.READ_ONLY, format)
        gl.call("glBindImageTexture", 0, *arguments)
        scene.bindings.changes("image unit", arguments)
    with scene.citing(rule):
        whole = scene.fill(scene.allocate("store", shape, format, empty.name))
        operation.perform(whole.focus_on(level, layer))
        check_store(whole.store)
