"""Operations on a framebuffer that has a second attachment beside the view."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence

import numpy as np

from glconform.harness.texels import blending, copies, fragments, framebuffers, precision
from glconform.harness.texels.expectations import Bits, Mask
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.partners import new_image
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.objects import WHOLE_LEVEL, Shape
from glconform.tables.tokens import GL

Attached = tuple[Alias, Box]

_MARGIN = 3  # of a larger attachment, in texels
_COLORS = (GL.COLOR_ATTACHMENT0, GL.COLOR_ATTACHMENT1)


def _framebuffer_of(binding: int, attached: Sequence[Attached], layered: bool = False) -> None:
    """The colour attachments are the draw buffers, in this order."""
    gl = attached[0][0].gl
    points: list[int] = []
    attached[0][0].scene.new_framebuffer(binding)
    for texture, box in attached:
        gl.require(texture.format.renderable, "rendering to this format")
        point = framebuffers.attachment_point(texture.layout)
        if point == GL.COLOR_ATTACHMENT0:
            points.append(point := _COLORS[len(points)])
        framebuffers.attach_at(texture, binding, point, box.level, WHOLE_LEVEL if layered else box.z)
    if binding == GL.DRAW_FRAMEBUFFER:
        gl.call("glDrawBuffers", len(points), (ctypes.c_uint * len(points))(*points))
    least_sure = min(
        (texture for texture, _ in attached), key=lambda one: gl.capabilities.meets(one.format.must_render)
    )
    least_sure.expect_complete(binding)


def _companion(view: Alias, box: Box, size: str = "equal", format: int = 0) -> Attached:
    """An image of the kind that the case has for partners."""
    sides = {"equal": box.size, "larger": [side + _MARGIN for side in box.size]}.get(size)
    width, height, _ = sides or (-(-side // 2) for side in box.size)
    other = new_image(view, "other attachment", (width, height, 1), view.target.multisample, format)
    return other, other.level(0)


def _common(attached: Sequence[Attached]) -> list[Attached]:
    """The area that all have. What lies outside it is undefined after any rendering (GL 4.6 §9.2)."""
    width, height = min(box.width for _, box in attached), min(box.height for _, box in attached)
    for texture, box in attached:
        texture.lost(box._replace(x=width, width=box.width - width))
        texture.lost(box._replace(y=height, height=box.height - height))
    return [(texture, box._replace(width=width, height=height)) for texture, box in attached]


def beside_another(
    view: Alias, command: str = "draw", place: int = 1, other_size: str = "equal", other_format: bool = False
) -> None:
    """Two draw buffers, of which the view is number `place`. With another format, sRGB is encoded."""
    format = _unlike(view) if other_format else 0
    for box in view.ends():
        other = _companion(view, box, other_size, format)
        source = _companion(view, box) if command == "blit" else None
        attached = [other, (view, box)] if place else [(view, box), other]
        _framebuffer_of(GL.DRAW_FRAMEBUFFER, attached)
        attached = _common(attached)
        with framebuffers.srgb_state(view.gl, other_format and not view.gl.is_es) as encoded:
            if source:
                _blit_to_all(view, source[0], attached)
            elif command == "clear":
                _clear_each(attached, encoded)
            else:
                _draw_all(view, attached, command, encoded)
            if command in ("blend_one", "mask_one"):  # the common state must hold again
                halves = [(texture, box._replace(width=-(-box.width // 2))) for texture, box in attached]
                _draw_all(view, halves, "draw", encoded)
        check_store(other[0].store)


def _unlike(view: Alias) -> int:
    """A required format that takes the same type of output."""
    if view.layout.is_integer:
        return GL.R16I if view.format.type == "int" else GL.R16UI
    return GL.RGB10_A2 if view.format.srgb else GL.SRGB8_ALPHA8


def behind_a_gap(view: Alias, place: int = 1) -> None:
    """A clear, and at once a draw over part of it, with no draw buffer before the view's."""
    gl, point = view.gl, GL.COLOR_ATTACHMENT0 + place
    gl.require(view.format.renderable, "rendering to this format")
    gl.require_feature("colorless_framebuffer")  # for the read buffer
    for box in view.ends():
        view.scene.new_framebuffer(GL.DRAW_FRAMEBUFFER)
        framebuffers.attach_at(view, GL.DRAW_FRAMEBUFFER, point, box.level, box.z)
        gl.call("glDrawBuffers", place + 1, (ctypes.c_uint * (place + 1))(*[GL.NONE] * place, point))
        view.expect_complete(GL.DRAW_FRAMEBUFFER)
        color, half = framebuffers.telling_colors(view, 1), box._replace(width=-(-box.width // 2))
        framebuffers.clear(view, color.bits[0], gl.is_es, drawbuffer=place)
        view.wrote(box, color)
        drawn = precision.converted(view.layout, Bits.exactly(view.new_texels(half)), view.scene.tolerances)
        values = framebuffers.shader_values(view.layout, drawn.bits, gl.is_es)
        fragments.draw_values(view, half, [0 * values] * place + [values])
        view.wrote(half, drawn)


def _blit_to_all(view: Alias, source: Alias, attached: Sequence[Attached]) -> None:
    area = attached[0][1]._replace(level=0, z=0)
    framebuffers.attach(source, GL.READ_FRAMEBUFFER, 0, 0, shares=False)
    view.scene.call("glBlitFramebuffer", *area.corners, *area.corners, GL.COLOR_BUFFER_BIT, GL.NEAREST)
    for texture, box in attached:
        texture.wrote(box, copies.as_blitted(view, source.known(area)))


def _clear_each(attached: Sequence[Attached], encoded: bool) -> None:
    for number, (texture, box) in enumerate(attached):
        color = framebuffers.telling_colors(texture, 1)
        framebuffers.clear(texture, color.bits[0], encoded, drawbuffer=number)
        is_open = encoded and not texture.gl.has("srgb_clear")
        texture.wrote(box, precision.perhaps_srgb(texture.layout, color, is_open))


def _draw_all(view: Alias, attached: Sequence[Attached], command: str, encoded: bool) -> None:
    """A `draw`, a `blend` of all buffers, or one in which each has its own state: `blend_one`, `mask_one`."""
    gl, outputs = view.gl, []
    for texture, box in attached:
        layout = texture.layout
        if command == "blend" or (command == "blend_one" and texture is view):
            values, after = blending.addend(texture, box, encoded)
        else:
            after = precision.converted(layout, Bits.exactly(texture.new_texels(box)), view.scene.tolerances)
            values = framebuffers.shader_values(layout, after.bits, encoded)
        outputs.append(values)
        if command != "mask_one" or texture is view:
            texture.wrote(box, after)
    other = next(number for number, (texture, _) in enumerate(attached) if texture is not view)
    with fragments.blend_factors(gl, GL.ONE, GL.ONE):
        if command == "blend_one" and not other:
            gl.glDisablei(GL.BLEND, other)
        elif command != "blend":
            gl.glDisable(GL.BLEND)
        if command == "blend_one" and other:
            gl.glEnablei(GL.BLEND, 0)
        try:
            if command == "mask_one":
                gl.glColorMaski(other, *[False] * 4)
            fragments.draw_values(view, attached[0][1], outputs)
        finally:
            gl.glColorMask(*[True] * 4)


def read_second_attachment(view: Alias) -> None:
    for box in view.ends():
        first, (copy, place) = _companion(view, box), _single(view, box)
        _framebuffer_of(GL.READ_FRAMEBUFFER, [first, (view, box)])
        view.gl.call("glReadBuffer", GL.COLOR_ATTACHMENT1)
        framebuffers.attach(copy, GL.DRAW_FRAMEBUFFER, 0, 0)
        view.scene.call("glBlitFramebuffer", *box.corners, *box.corners, GL.COLOR_BUFFER_BIT, GL.NEAREST)
        copy.wrote(place, copies.as_blitted(view, view.known(box)))
        check_store(copy.store)


def _single(view: Alias, box: Box) -> Attached:
    copy = new_image(view, "copy", box.size)
    return copy, copy.level(0)


def unequal_layers(view: Alias, other_layers: str = "more") -> None:
    """A layered draw to the view, beside a depth attachment with `more` layers, or with `fewer`."""
    gl, box, cubes = view.gl, view.levels()[0], 6 if view.target.cube else 1
    layers = box.depth + cubes if other_layers == "more" else max(box.depth - cubes, cubes)
    shape = Shape(view.target.token, 1, box.width, box.height, layers)
    format = GL.RGBA8 if view.layout.has_depth else GL.DEPTH_COMPONENT16
    other = view.scene.fill(view.scene.allocate("other attachment", shape, format))
    _framebuffer_of(GL.DRAW_FRAMEBUFFER, [(view, box), (other, other.level(0))], layered=True)
    common = box._replace(depth=min(box.depth, layers))
    view.lost(box._replace(z=common.depth, depth=box.depth - common.depth))
    framebuffers.draw(view, common, gl.is_es, layered=True)


def tested_draw(
    view: Alias, test: str = "depth", other_size: str = "equal", cleared: str = "nothing"
) -> None:
    """The view has the colours, or else the depth or the stencil that decides which of them are drawn.

    One buffer of that framebuffer may have been `cleared` just before.
    """
    is_color = framebuffers.attachment_point(view.layout) == GL.COLOR_ATTACHMENT0
    for box in view.ends():
        other = _companion(view, box, other_size, GL.DEPTH24_STENCIL8 if is_color else GL.RGBA8)
        attached = [(view, box), other] if is_color else [other, (view, box)]
        _framebuffer_of(GL.DRAW_FRAMEBUFFER, attached)
        (color, area), tested = _common(attached)
        if cleared == "color":
            _clear_each([(color, area)], view.gl.is_es)
        elif cleared != "nothing":
            fragments.clear_aspect(*tested, cleared)
        drawn = precision.converted(color.layout, Bits.exactly(color.new_texels(area)), view.scene.tolerances)
        values = framebuffers.shader_values(color.layout, drawn.bits, view.gl.is_es)
        passes, fails = _TESTS[test](color, values, *tested)
        _write_where(color, area, drawn, passes, fails)
        check_store(other[0].store)


def _write_where(texture: Alias, box: Box, new: Bits, passes: Mask, fails: Mask) -> None:
    """Where it is not known which, a texel may be either."""
    old, passes, fails = texture.known(box), passes[..., None], fails[..., None]
    either = old.unknown | new.unknown | (old.bits ^ new.bits)
    unknown = np.where(passes, new.unknown, np.where(fails, old.unknown, either))
    texture.wrote(box, Bits(np.where(passes, new.bits, old.bits), unknown))


def _depth_tested(color: Alias, values: np.ndarray, tested: Alias, box: Box) -> tuple[Mask, Mask]:
    new, passes, fails = _draw_at_middle_depth(color, values, tested, box)
    _write_where(tested, box, new, passes, fails)
    return passes, fails


def _draw_at_middle_depth(
    color: Alias, values: np.ndarray, tested: Alias, box: Box
) -> tuple[Bits, Mask, Mask]:
    """Much of the test data lies behind it. Gives the texels with it, and where it passes and fails."""
    gl, layout, tolerances = tested.gl, tested.layout, tested.scene.tolerances
    # A third has no neighbour with other high bits.
    octave = 1 << layout.mantissa_bits[0]
    middle = layout.one[0] - 4 * octave + octave // 3 if layout.is_float else layout.one[0] // 3
    old = tested.known(box)
    fields = np.where(layout.typed, middle, layout.fields(old.bits))
    depth = float(layout.values(fields)[0, 0, 0, 0])
    gl.glDepthFunc(GL.LESS)
    with framebuffers.switched(gl, GL.DEPTH_TEST, False):
        fragments.draw_values(color, box, [values], depth)
    stencil_doubt = old.unknown & ~layout.texels(layout.all_ones * layout.typed)
    steps = tolerances["depth_steps"]
    new = precision.converted(layout, Bits(layout.texels(fields), stencil_doubt), tolerances, steps)
    slack = precision.step_counts(layout, tolerances, steps)[0]
    lowest, highest = (ends[..., 0] for ends in precision.ends(layout, old))
    is_a_depth = highest <= layout.one[0]
    return new, (lowest > middle + slack) & is_a_depth, highest < middle - slack


def _stencil_tested(color: Alias, values: np.ndarray, tested: Alias, box: Box) -> tuple[Mask, Mask]:
    """A fragment passes where the lowest bit is set, and then turns over the highest four."""
    with framebuffers.stencil_test(tested.gl, GL.EQUAL, 1, 0x01, GL.INVERT, 0xF0):
        fragments.draw_values(color, box, [values])
    passes, fails = _lowest_stencil_bits(tested, box)
    _write_where(tested, box, _turned_over(tested, box), passes, fails)
    return passes, fails


def _both_tested(color: Alias, values: np.ndarray, tested: Alias, box: Box) -> tuple[Mask, Mask]:
    """As those two, but the stencil turns over where it passes and the depth fails."""
    is_set, is_clear = _lowest_stencil_bits(tested, box)
    with framebuffers.stencil_test(tested.gl, GL.EQUAL, 1, 0x01, GL.KEEP, 0xF0):
        tested.gl.glStencilOp(GL.KEEP, GL.INVERT, GL.KEEP)
        new, is_nearer, is_farther = _draw_at_middle_depth(color, values, tested, box)
    passes, fails = is_set & is_nearer, is_clear | is_farther
    _write_where(tested, box, new, passes, fails)
    _write_where(tested, box, _turned_over(tested, box), is_set & is_farther, is_clear | is_nearer)
    return passes, fails


def _lowest_stencil_bits(tested: Alias, box: Box) -> tuple[Mask, Mask]:
    """Where it is surely set, and where surely not."""
    lowest, highest = (ends[..., -1] & 1 for ends in precision.ends(tested.layout, tested.known(box)))
    return lowest == 1, highest == 0


def _turned_over(tested: Alias, box: Box) -> Bits:
    old = tested.known(box)
    return Bits(old.bits ^ framebuffers.stencil_bits(tested.layout, 0xF0), old.unknown)


_TESTS = {"depth": _depth_tested, "stencil": _stencil_tested, "both": _both_tested}
