"""The ways to sample that have state or hardware of their own: gather, comparison, gradients and wrapping."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from glconform.harness import families
from glconform.harness.texels import framebuffers, observing, precision, reads, sampling
from glconform.harness.texels.expectations import Range
from glconform.harness.texels.layouts import srgb_decoded
from glconform.harness.texels.parameters import SAMPLER_STATE, SWIZZLES, WRAPS, Sampler
from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

_BORDERS = {
    "float": [(1, 0, 1, 0), (0, 1, 0, 1)],
    "int": [(-3, 5, -7, 1), (2, -1, 4, -2)],
    "uint": [(3, 5, 7, 2), (6, 1, 4, 3)],
}
_COMPONENTS = {GL.RG: 2, GL.RGB: 3, GL.RGBA: 4}  # of a base format, if more than one
# It is not its own inverse, so it shows if a driver swizzles the border twice.
_ROTATED = dict(zip(SWIZZLES, (GL.GREEN, GL.BLUE, GL.ALPHA, GL.RED), strict=True))
_GATHERED = [(1, 0), (1, 1), (0, 1), (0, 0)]  # the row and the column of each result (GL 4.6 §8.14.2)


def _look(view: Alias, box: Box, probe: observing.Probe, expected: Callable[[], Range], should: str) -> None:
    if view.format.family:
        observing.compare_with_twin(view, observing.twin_of(view), box, probe)
    else:
        out = observing.probed(view, box, probe)
        observing.compare(view, box, out, observing.as_sampled(view), expected(), should)


def _texels(view: Alias, box: Box) -> Range:
    return observing.as_sampled(view)(view.known(box))


def _wrapped(view: Alias, axis: int, places: np.ndarray, side: int) -> np.ndarray:
    """GL 4.6 table 8.20. The border is not among the results."""
    mode = view.parameter(WRAPS[axis])
    if mode == GL.REPEAT:
        return np.asarray(places % side)
    if mode == GL.MIRROR_CLAMP_TO_EDGE:
        return np.asarray(np.maximum(places, -1 - places).clip(0, side - 1))
    mirrored = np.minimum(places % (2 * side), 2 * side - 1 - places % (2 * side))
    return np.asarray(mirrored if mode == GL.MIRRORED_REPEAT else places.clip(0, side - 1))


def gather(view: Alias, last_component: bool = False) -> None:
    """Of the base level. At the edge of a cube's face, the texels of another face are not checked."""
    box, target, probes = view.level(view.sampled_levels.start), view.target, view.gl.pipeline_probes
    component = max(view.layout.count - 1, 0) * (last_component and not view.layout.has_depth)

    def expected() -> Range:
        bounds = _texels(view, box)
        rows, columns = (
            _wrapped(view, axis, np.arange(side + 1), side)
            for axis, side in ((1, box.height), (0, box.width))
        )
        low, high = (
            np.stack(
                [
                    values[:, rows[y:][: box.height]][:, :, columns[x:][: box.width], component]
                    for y, x in _GATHERED
                ],
                -1,
            )
            for values in bounds[:2]
        )
        if target.cube:
            low[:, -1], low[:, :, -1] = np.nan, np.nan
        return Range(low, high, bounds.type)

    def probe(kind: Any, box: Box, out: Buffer) -> None:
        probes.gather(target.token, kind, component, box.size, out)

    _look(view, box, probe, expected, f"component {component} of the four texels from there")


def compare_depth(view: Alias) -> None:
    """With one function and then another, against a reference that about half of the test data exceeds."""
    box, probes = view.level(view.sampled_levels.start), view.gl.pipeline_probes
    reference = 1 / 16 if view.layout.is_float else 1 / 2
    low, high, _ = observing.as_shader_reads(view)(view.known(box))
    margin = 2.0 ** -view.format.bits[0]  # the reference may be rounded as a texel is
    is_sure = (low > reference + margin) | (high < reference - margin)
    state = view.filters(GL.NEAREST) | {GL.TEXTURE_COMPARE_MODE: GL.COMPARE_REF_TO_TEXTURE}
    with view.setting(state | {GL.TEXTURE_COMPARE_FUNC: GL.LEQUAL}):
        for function in (GL.LEQUAL, GL.GREATER):
            view.change({GL.TEXTURE_COMPARE_FUNC: function})
            results = np.where(is_sure & ~np.isnan(low), (low > reference) == (function == GL.LEQUAL), np.nan)
            out = observing.probed(
                view, box, lambda _, box, out: probes.compare(view.target.token, reference, box.size, out)
            )
            should = f"the result of {view.gl.spelling.token(function)} with {reference}"
            observing.compare(
                view, box, out, observing.as_sampled(view), Range(results, results, "f4"), should
            )


def sample_by_gradient(view: Alias) -> None:
    """The level of detail follows from the width of the view's own base level."""
    width, probes = view.level(view.sampled_levels.start).width, view.gl.pipeline_probes

    def probe(lod: int, kind: Any, box: Box, out: Buffer) -> None:
        probes.sample_gradient(view.target.token, kind, 2**lod / width, box.size, out)

    for lod in range(min(len(view.sampled_levels), 3)):
        box = view.level(sampling.level_read(view, lod))
        _look(view, box, partial(probe, lod), partial(_texels, view, box), "")


def wrap(view: Alias) -> None:
    """Samples the next repeat on every axis, and again after each change of one piece of state."""
    axes = WRAPS[: view.target.texel_dimensions]
    with view.setting({pname: view.parameter(pname) for pname in axes}):
        _look_at_repeat(view, 1)
        for pname, mode in zip(
            axes, (GL.MIRRORED_REPEAT, GL.CLAMP_TO_EDGE, GL.MIRRORED_REPEAT), strict=False
        ):
            view.set(pname, mode)
            _look_at_repeat(view, 1)


def mirror(view: Alias, once: bool = False) -> None:
    """On every axis: the image itself, and the repeats on both sides of it."""
    mode = GL.MIRROR_CLAMP_TO_EDGE if once else GL.MIRRORED_REPEAT
    with view.setting(dict.fromkeys(WRAPS[: view.target.texel_dimensions], mode)):
        for repeat in (0, -1, -2, 1):
            _look_at_repeat(view, repeat)


def _shifted(view: Alias, repeat: int, kind: Any, box: Box, out: Buffer) -> None:
    view.gl.pipeline_probes.sample_shifted(view.target.token, kind, 0, (repeat,) * 3, box.size, out)


def _look_at_repeat(view: Alias, repeat: int) -> None:
    box, dimensions = view.level(sampling.level_read(view, 0)), view.target.texel_dimensions

    def expected() -> Range:
        bounds = _texels(view, box)
        x, y, z = (
            _wrapped(view, axis, np.arange(side) + repeat * side, side)
            if axis < dimensions
            else np.arange(side)
            for axis, side in enumerate(box.size)
        )
        return Range(bounds.low[np.ix_(z, y, x)], bounds.high[np.ix_(z, y, x)], bounds.type)

    _look(view, box, partial(_shifted, view, repeat), expected, "the texel that wrapping leads to")


def border(view: Alias, swizzled: bool = False, of_sampler: bool = False) -> None:
    """Samples past the last axis, in one colour and then another."""
    box, last = view.level(sampling.level_read(view, 0)), WRAPS[view.target.texel_dimensions - 1]
    has_own_sampler = of_sampler and not view.sampler
    if has_own_sampler:
        give_sampler(view)
    with view.setting({last: GL.CLAMP_TO_BORDER, **(_ROTATED if swizzled else {})}):
        for color in _BORDERS[observing.sampler_kind(view)]:
            _set_border(view, color)
            out = observing.probed(view, box, partial(_shifted, view, 1))
            _expect_border(view, box, out, _border(view, box, color))
    if has_own_sampler:
        take_sampler(view)


def _set_border(view: Alias, color: tuple[int, ...]) -> None:
    kind = observing.sampler_kind(view)
    view.bind()
    holder = view.sampler.name if view.sampler else view.target.token
    function = families.BORDER_COLOR[kind][bool(view.sampler)]
    view.gl.call(function, holder, GL.TEXTURE_BORDER_COLOR, (framebuffers.C_WORDS[kind] * 4)(*color))


def _border(view: Alias, box: Box, color: tuple[int, ...]) -> Range:
    """It has the components of the view's format (GL 4.6 §8.14.2)."""
    values = precision.padded(np.array(color[: _COMPONENTS.get(view.format.base, 1)], np.float64))
    if view.layout.has_depth or view.layout.has_stencil:
        values[1:] = np.nan
    kind = observing.sampler_kind(view)
    margin = precision.read_margin(view.format, view.scene.tolerances) * (kind == "float")
    low, high = values - margin, values + margin
    if observing.decodes_srgb(view):  # a driver may decode it as a texel, and as roughly
        low, high = np.minimum(low, srgb_decoded(low)), np.maximum(high, srgb_decoded(high))
    low, high = (np.broadcast_to(end, (*box.size[::-1], 4)) for end in (low, high))
    return observing.swizzled(view, Range(low, high, precision.WORD_TYPES[kind]))


def _expect_border(view: Alias, box: Box, out: Buffer, expected: Range) -> None:
    if not view.format.family:
        observing.compare(view, box, out, observing.as_sampled(view), expected, "the border colour")
        return
    what = f"the border of level {box.level} of the view"

    def explain() -> tuple[list[str], None]:
        found = expected.found_in(out)
        wanted, got = expected.typical()[0, 0, 0].round(), found[expected.wrong(found)][0]
        return [f"{what} should be the border colour: expected {wanted.tolist()}, got {got.tolist()}"], None

    view.gl.verify(view.scene.rule, out, expected, what, explain)


def give_sampler(view: Alias) -> None:
    """It takes over the view's state, and the view's own is then set so that it would show."""
    sampler = Sampler(view.gl)
    for pname, value in view.parameters.items():
        if pname in SAMPLER_STATE:
            sampler.set(pname, value)
    if view.target.mipmaps:
        view.set(GL.TEXTURE_MIN_LOD, 1)
        view.set(GL.TEXTURE_WRAP_S, GL.CLAMP_TO_EDGE)
    view.sampler = sampler


def take_sampler(view: Alias) -> None:
    sampler, view.sampler = view.sampler, None
    if sampler and view.target.mipmaps:
        view.change(
            {
                pname: sampler.parameters.get(pname, SAMPLER_STATE[pname])
                for pname in (GL.TEXTURE_MIN_LOD, GL.TEXTURE_WRAP_S)
            }
        )


def sample_with_sampler(view: Alias) -> None:
    """And then without. With its own filters, a texture whose format has none would be incomplete."""
    if view.sampler:
        reads.sample(view)
        return
    own = {pname: view.parameter(pname) for pname in view.filters()}
    give_sampler(view)
    sampler, view.sampler = view.sampler, None
    view.change(view.filters(GL.LINEAR, GL.LINEAR))
    view.sampler = sampler
    reads.sample(view)
    take_sampler(view)
    view.change(own)
    reads.sample(view)
