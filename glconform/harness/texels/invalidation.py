"""Invalidation may cost the texels that it names. All others must stay (GL 4.6 §8.20 and §17.4.4)."""

from __future__ import annotations

import ctypes

from glconform.harness.fixtures import points_of
from glconform.harness.texels import framebuffers, transfers
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.partners import new_image
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL


def invalidate(view: Alias, command: str = "attachment") -> None:
    """Of one image, so that others are left."""
    box = view.ends()[0]
    corner = box._replace(
        x=box.width // 2, y=box.height // 2, width=-(-box.width // 2), height=-(-box.height // 2)
    )
    if command == "level":
        view.call("glInvalidateTexImage", view.name, box.level)
        view.lost(view.level(box.level))
    elif command == "box":
        view.call("glInvalidateTexSubImage", view.name, *transfers.box_arguments(view, corner))
        view.lost(corner)
    elif command == "read_attachment":
        _of_the_read_framebuffer(view, box)
    else:
        _of_the_draw_framebuffer(view, corner if command == "attachment_box" else box, command)


def _points(*points: int) -> tuple[int, ctypes.Array[ctypes.c_uint]]:
    return len(points), (ctypes.c_uint * len(points))(*points)


def _of_the_draw_framebuffer(view: Alias, box: Box, command: str) -> None:
    layout, only = view.layout, None
    point = framebuffers.attachment_point(layout)
    if command in ("depth", "stencil"):
        point = GL.DEPTH_ATTACHMENT if command == "depth" else GL.STENCIL_ATTACHMENT
        only = layout.texels(layout.all_ones * (layout.typed == (command == "depth")))
    framebuffer = framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
    points = _points(*points_of(point))
    if command == "attachment_by_name":
        view.gl.bind_framebuffer(GL.DRAW_FRAMEBUFFER, 0)
        view.call("glInvalidateNamedFramebufferData", framebuffer, *points)
    elif command == "attachment_box":
        view.call(
            "glInvalidateSubFramebuffer", GL.DRAW_FRAMEBUFFER, *points, box.x, box.y, box.width, box.height
        )
    else:
        view.call("glInvalidateFramebuffer", GL.DRAW_FRAMEBUFFER, *points)
    view.lost(box, only)


def _of_the_read_framebuffer(view: Alias, box: Box) -> None:
    """Each of the view and another image is once the one that is kept, in the draw framebuffer."""
    other = new_image(view, "other image", box.size, view.target.multisample)
    points = _points(*points_of(framebuffers.attachment_point(view.layout)))
    ends = [(other, other.level(0)), (view, box)]
    for (kept, kept_box), (given_up, given_up_box) in (ends, ends[::-1]):
        framebuffers.attach(kept, GL.DRAW_FRAMEBUFFER, kept_box.level, kept_box.z)
        color = framebuffers.telling_colors(kept, 1)
        framebuffers.clear(kept, color.bits[0], view.gl.is_es)
        kept.wrote(kept_box, color)
        framebuffers.attach(given_up, GL.READ_FRAMEBUFFER, given_up_box.level, given_up_box.z, shares=False)
        view.call("glInvalidateFramebuffer", GL.READ_FRAMEBUFFER, *points)
        given_up.lost(given_up_box)
        if kept is other:
            check_store(other.store)
