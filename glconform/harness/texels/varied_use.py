"""One operation, with whatever a sweep varies around it: the size, the filling, the bits, the state."""

from __future__ import annotations

from glconform.harness.session import Session
from glconform.harness.texels import histories, reads, writes
from glconform.harness.texels.conditions import Conditions
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.scenarios import with_control
from glconform.harness.texels.scene import Scene
from glconform.tables.objects import Shape


def under_conditions(
    gl: Session,
    rule: str,
    operation: Operation,
    shape: Shape,
    store_format: int,
    view_format: int,
    filling: Operation,
    history: str = "fresh",
    partner: str = "texture",
    extent: str = "part",
    samples: int = 0,
    ignored: str = "nothing",
) -> None:
    conditions = Conditions(partner=partner, extent=extent, samples=samples, ignored=ignored)

    def run(shape: Shape, store_format: int) -> None:
        scene = Scene(gl, shape, (view_format, store_format), conditions=conditions, filling=filling)
        view = histories.after(history, scene, shape, store_format, view_format)
        operation.perform(view)
        check_store(view.store)

    filling.require(gl)
    operation.require(gl)
    with_control(gl, [rule], shape, store_format, view_format, run)


def with_any_bits(
    gl: Session,
    rule: str,
    operation: Operation,
    shape: Shape,
    store_format: int,
    view_format: int,
    integer_format: int,
    bits: str,
    partner: str = "texture",
) -> None:
    """The store is filled and checked in `integer_format`: through a view, or without one by copies."""
    operation.require(gl)
    formats = (view_format, store_format, integer_format)
    conditions = Conditions(partner=partner, partner_format=integer_format, bits=bits)
    if shape.views:
        scene = Scene(gl, shape, formats, conditions=conditions)
        original = scene.allocate("store", shape, store_format)
        original.store.whole = scene.new_view(original, histories.everything(original), integer_format)
        scene.fill(original.store.whole)
        operation.perform(scene.chain(original, shape.views, view_format)[-1])
        check_store(original.store)
        return
    gl.require_feature("copy_image")
    copy_in, copy_out = (
        Operation(rule, method, "") for method in (writes.copy_image_to, reads.copy_image_from)
    )
    scene = Scene(gl, shape, formats[:1], formats[2:], conditions, copy_in)
    texture = scene.fill(scene.allocate("store", shape, view_format))
    operation.perform(texture)
    scene.conditions = conditions._replace(extent="all")
    copy_out.perform(texture)
