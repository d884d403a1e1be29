"""Operations in turn, with nothing between them but one change. A driver's caches must notice it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from glconform.harness import fixtures
from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, histories, lookups
from glconform.harness.texels.conditions import Conditions
from glconform.harness.texels.observing import check_store, check_writes
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.parameters import USUAL
from glconform.harness.texels.partners import new_image
from glconform.harness.texels.scenarios import with_control
from glconform.harness.texels.scene import Scene
from glconform.harness.texels.stores import Alias
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL


def _other_store(view: Alias, shape: Shape, format: int) -> Alias:
    scene = view.scene
    whole = scene.fill(scene.allocate("other texture", shape, view.store.whole.format.token))
    return scene.chain(whole, shape.views, format)[-1]


def _renderbuffer(view: Alias, shape: Shape, format: int) -> Alias:
    """Of the size of the image that it takes the place of."""
    assert view.focus
    target = GL.TEXTURE_2D_MULTISAMPLE if view.target.multisample else GL.TEXTURE_2D
    return view.scene.fill(
        view.scene.new_renderbuffer("renderbuffer", Shape(target, 1, *view.focus.size), format)
    )


# What the second operation goes through, given the view, and the shape and the format that the sweep names.
NEIGHBOURS: dict[str, Callable[[Alias, Shape, int], Alias]] = {
    "itself": lambda view, shape, format: view,
    "same_store": lambda view, shape, format: view.scene.chain(view.store.whole, shape.views, format)[-1],
    "image_format": lambda view, shape, format: Alias(view.scene, view.store, view.name, format, view.extent),
    "other_store": _other_store,
    "renderbuffer": _renderbuffer,
}


def _clear_another(view: Alias) -> Callable[[], None]:
    other = new_image(view, "other image", (4, 4, 1), format=GL.RGBA8)

    def clear() -> None:
        view.scene.new_framebuffer(GL.DRAW_FRAMEBUFFER)
        framebuffers.attach_at(other, GL.DRAW_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, 0, 0)
        view.gl.call("glClear", GL.COLOR_BUFFER_BIT)

    return clear


def _detach(view: Alias) -> None:
    view.scene.bind_framebuffer(GL.DRAW_FRAMEBUFFER)
    point = framebuffers.attachment_point(view.layout)
    fixtures.attach(view.gl, GL.DRAW_FRAMEBUFFER, point, 0, GL.TEXTURE_2D, 0, 0)
    view.scene.bindings.forget()


# Each prepares, and gives what then happens between two operations.
INTERLUDES: dict[str, Callable[[Alias], Callable[[], None]]] = {
    "nothing": lambda view: lambda: None,
    "new_view": lambda view: lambda: None,
    "flush": lambda view: view.gl.glFlush,
    "other_clear": _clear_another,
    "detach": lambda view: lambda: _detach(view),
    "delete_framebuffer": lambda view: view.scene.delete_framebuffers,
    "delete_view": lambda view: lambda: view.scene.delete(view),
}


def in_turn(
    gl: Session,
    rule: str,
    first: Operation,
    second: Operation,
    shape: Shape,
    store_format: int,
    view_format: int,
    image: Sequence[int],
    neighbour: str,
    other: Shape,
    other_format: int,
    other_image: Sequence[int],
    between: str = "nothing",
    first_again: bool = False,
    partner: str = "texture",
    extent: str = "part",
    rebinding: str = "always",
) -> None:
    """`first` on one image of the view, and at once `second` on one of its neighbour: a level and a slice."""
    first.require(gl)
    second.require(gl)
    fixtures.require_views(gl, other)
    conditions = Conditions(partner=partner, extent=extent, rebinding=rebinding)
    in_class = neighbour != "image_format"  # an image unit goes by the size of a texel, and needs no views
    formats = (other_format, view_format, store_format)
    scene = Scene(gl, shape, formats[not in_class :], formats[:1], conditions)
    view = histories.fresh(scene, shape, store_format, view_format).focus_on(*image)
    interlude = INTERLUDES[between](view)

    def new_neighbour() -> Alias:
        alias = NEIGHBOURS[neighbour](view, other, other_format).focus_on(*other_image)
        second.prepare(alias)
        return alias

    alias = None if between == "new_view" else new_neighbour()
    for _ in range(1 + first_again):
        first.prepare(view.focus_on(*image))
    with scene.citing(rule, first.rule, second.rule):
        first.perform(view)
        first_writes = view.store.is_unchecked
        interlude()
        alias = alias or new_neighbour()
        second.perform(alias.focus_on(*other_image))
        if first_again:
            if first_writes:
                check_writes(view.store)
            first.perform(view.focus_on(*image))
        for store in dict.fromkeys([view.store, alias.store]):
            check_store(store)


def changed_parameters(
    gl: Session,
    rule: str,
    first: Operation,
    second: Operation,
    shape: Shape,
    store_format: int,
    view_format: int,
    holder: str,
    moment: str,
    rebinding: str,
    state: Mapping[int, int],
) -> None:
    """`first`; the change; `second`, also through a twin view without it; and again once it is undone."""
    changes = {pname: value for pname, value in state.items() if value != USUAL[pname]}

    def run(shape: Shape, store_format: int) -> None:
        scene = Scene(gl, shape, (view_format, store_format), conditions=Conditions(rebinding=rebinding))
        name = fixtures.new_texture(gl)
        early = changes if moment == "before_storage" else {}
        gl.glBindTexture(shape.target, name)
        for pname, value in early.items():
            gl.call("glTexParameteri", shape.target, pname, value)
        whole = scene.fill(scene.allocate("store", shape, store_format, name))
        for pname, value in early.items():
            whole.note(pname, value)
        view, twin = (scene.chain(whole, shape.views, view_format)[-1] for _ in range(2))
        if holder == "sampler_object":
            lookups.give_sampler(view)
        if moment == "after_use":
            first.perform(view)
            check_writes(view.store)
        view.change(changes, by_name=holder == "by_name")
        second.perform(view)
        for texture in (twin, view) if twin is not view else ():
            check_writes(view.store)
            second.perform(texture)
        view.change({pname: USUAL[pname] for pname in changes}, by_name=holder == "by_name")
        check_writes(view.store)
        (second if moment == "after_use" else first).perform(view)
        lookups.take_sampler(view)
        check_store(view.store)

    first.require(gl)
    second.require(gl)
    if holder == "by_name":
        gl.require_feature("direct_state_access")
    with_control(gl, [rule], shape, store_format, view_format, run)
