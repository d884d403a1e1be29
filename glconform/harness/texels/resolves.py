"""What a blit from a multisample image may give. The texts fix little of it (GL 4.6 §18.3.1)."""

from __future__ import annotations

from functools import partial

import numpy as np

from glconform.harness.texels import framebuffers, observing, precision
from glconform.harness.texels.expectations import Bits, Range
from glconform.harness.texels.layouts import Values
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL

MEAN_RULE = "texel.resolve_mean"


def _steps(source: Alias) -> float | None:
    """Samples may be averaged in pairs, and each mean be rounded."""
    halvings = (source.store.samples - 1).bit_length()
    return halvings * source.scene.tolerances["conversion_steps"] if halvings > 1 else None


def rounded(source: Alias, read: Bits) -> Bits:
    summed = precision.resolved(source.layout, read, source.store.samples)
    return precision.converted(source.layout, summed, source.scene.tolerances, _steps(source))


def certain_bits(source: Alias, box: Box) -> Bits:
    """An integer is that of one sample, so it has the bits on which they all agree. Others may be mixed."""
    layout, known = source.layout, source.known_of_every_sample(box)
    if layout.is_integer or not source.store.later_samples:
        return known
    return Bits(known.bits, known.unknown | layout.texels(layout.all_ones * layout.typed))


def check(source: Alias, source_box: Box, destination: Alias, box: Box) -> None:
    """At once, as the result of mixing samples that differ cannot be kept as bits."""
    if source.layout.is_integer or not source.store.later_samples:
        return
    ends, destination = (source, source_box, destination, box), destination.readable()
    lows, highs = _sample_values(source, source_box)
    between = Range(lows.min(axis=0), highs.max(axis=0), "f4")
    observing.expect_in_box(destination, box, between, "between the samples of the source")
    if source.layout.has_depth or source.format.srgb:
        return
    has_view = any(end is not end.store.whole for end in (source, ends[2]))
    control = partial(_expect_mean_without_views, *ends) if has_view else None
    source.gl.expect_usual(MEAN_RULE, partial(_expect_mean, source, source_box, destination, box), control)


def _sample_values(source: Alias, box: Box) -> tuple[Values, Values]:
    decode = observing.as_shader_reads(source)
    each = [decode(rounded(source, source.known(box, sample))) for sample in range(source.store.samples)]
    return np.stack([one.low for one in each]), np.stack([one.high for one in each])


def _expect_mean(source: Alias, source_box: Box, destination: Alias, box: Box) -> None:
    lows, highs = _sample_values(source, source_box)
    mean = Range(lows.mean(axis=0), highs.mean(axis=0), "f4")
    size = np.maximum(np.abs(lows), np.abs(highs)).max(axis=0)
    expected = precision.once_stored(source.layout, precision.widened(mean, size, source.scene.tolerances))
    observing.expect_in_box(destination, box, expected, "the mean of the samples of the source")


def _expect_mean_without_views(source: Alias, source_box: Box, destination: Alias, box: Box) -> None:
    """If the same resolve between plain textures takes the mean, one through a view must too."""
    original, source, destination = source, _plain_like(source), _plain_like(destination)
    _repeat_samples(original, source, source_box)
    framebuffers.attach(source, GL.READ_FRAMEBUFFER, source_box.level, source_box.z)
    framebuffers.attach(destination, GL.DRAW_FRAMEBUFFER, box.level, box.z)
    source.gl.call("glBlitFramebuffer", *source_box.corners, *box.corners, GL.COLOR_BUFFER_BIT, GL.NEAREST)
    destination.lost(box)
    _expect_mean(source, source_box, destination.readable(), box)


def _repeat_samples(original: Alias, control: Alias, box: Box) -> None:
    """With other values, a weighted mean could be near enough to the plain one by chance."""
    gl = control.gl
    box = next(one for one in control.slices() if (one.level, one.z) == (box.level, box.z))
    framebuffers.attach(control, GL.DRAW_FRAMEBUFFER, box.level, box.z)
    with framebuffers.switched(gl, GL.SAMPLE_MASK, False):
        for sample in framebuffers.masked_samples(control):
            framebuffers.draw(control, box, gl.is_es, sample=sample, texels=original.known(box, sample).bits)


def _plain_like(end: Alias) -> Alias:
    scene, shape = end.scene, Shape(end.extent.target, end.extent.levels, *end.extent.size())
    make = scene.new_renderbuffer if end.is_renderbuffer else scene.allocate
    return scene.fill(make("control", shape, end.format.token))
