"""The methods that read through a view. Their keyword arguments are the `options` of an operation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from glconform.harness.fixtures import size_arguments
from glconform.harness.texels import (
    completeness,
    copies,
    framebuffers,
    images,
    observing,
    precision,
    sampling,
    transfers,
)
from glconform.harness.texels.expectations import Bits, Range
from glconform.harness.texels.partners import partner_of, with_partner
from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Buffer, Stage
from glconform.tables.tokens import GL

_QUERY_LEVELS_RULE = "texel.query_levels_of_view"
_ES_READS = {
    "unorm": (GL.RGBA, GL.UNSIGNED_BYTE, "u1"),
    "float": (GL.RGBA, GL.FLOAT, "f4"),
    "int": (GL.RGBA_INTEGER, GL.INT, "i4"),
    "uint": (GL.RGBA_INTEGER, GL.UNSIGNED_INT, "u4"),
}


def fetch(view: Alias, stage: Stage = "fragment", stencil: bool = False) -> None:
    with view.setting({GL.DEPTH_STENCIL_TEXTURE_MODE: GL.STENCIL_INDEX} if stencil else {}):
        observing.compare_fetched(view, stage)


def sample(view: Alias, at: str = "levels", linear: bool = False, skip_decode: bool = False) -> None:
    state = {GL.TEXTURE_SRGB_DECODE_EXT: GL.SKIP_DECODE_EXT} if skip_decode else {}
    if linear or at == "between_levels":
        view.gl.require(view.format.filterable, "filtering this format")
        state |= view.filters(
            *(GL.LINEAR_MIPMAP_NEAREST, GL.LINEAR) if linear else (GL.NEAREST_MIPMAP_LINEAR,)
        )
    with view.setting(state):
        twin = observing.twin_of(view) if view.format.family else None
        for lookup in sampling.LOOKUPS[at](view):
            if not view.visits(lookup.grid.level):
                continue
            if twin:
                observing.compare_with_twin(view, twin, lookup.grid, partial(_sample, view, lookup))
            else:
                _compare_lookup(view, lookup, linear)


def _compare_lookup(view: Alias, lookup: sampling.Lookup, linear: bool) -> None:
    out = observing.probed(view, lookup.grid, partial(_sample, view, lookup))
    decode = observing.as_sampled(view)
    expected = sampling.expected_range(view, lookup, decode, linear)
    if observing.decodes_srgb(view) and (linear or lookup.lod % 1):
        encoded = sampling.expected_range(view, lookup, observing.as_sampled(view, False), linear)
        expected = sampling.or_decoded_afterwards(expected, encoded)
    observing.compare(view, lookup.grid, out, decode, expected, lookup.should)


def _sample(view: Alias, lookup: sampling.Lookup, kind: Any, box: Box, out: Buffer) -> None:
    view.gl.probes.sample(view.target.token, kind, lookup.lod, lookup.first_layer, box.size, out)


def _expect_integers(
    view: Alias,
    what: str,
    expected: tuple[int, ...],
    probe: Callable[[Buffer], None],
    other_reading: tuple[int, str] | None = None,
) -> None:
    """`other_reading` is an answer that only breaks an interpretation, and that rule."""
    out = observing.cells_for(Box(0, 0, 0, 0, 1, 1, 1))
    observing.bind_for_sampling(view)
    probe(out)
    values = np.array(expected, np.float64)
    bounds = Range(values, values, "i4")

    def explain() -> tuple[list[str], None]:
        return [f"{what}: expected {list(expected)}, got {bounds.found_in(out).tolist()}"], None

    answer, rule = other_reading or (0, False)
    with view.gl.interpreting_if(rule, transfers.part_of(out, 0, 4), [answer & 0xFFFFFFFF]):
        view.gl.verify(view.scene.rule, out, bounds, what, explain)


def _size_in_shader(view: Alias, box: Box) -> tuple[int, ...]:
    """A cube map array counts cubes."""
    return size_arguments(view.target, box.width, box.height, box.depth // (6 if view.target.cube else 1))


def texture_size(view: Alias) -> None:
    kind = observing.sampler_kind(view)
    for lod, level in enumerate(view.sampled_levels):
        probe = partial(view.gl.probes.texture_size, view.target.token, kind, lod)
        _expect_integers(view, f"textureSize at lod {lod}", _size_in_shader(view, view.level(level)), probe)


def query_levels(view: Alias) -> None:
    kind = observing.sampler_kind(view)
    probe = partial(view.gl.probes.query_levels, view.target.token, kind)
    levels = view.sampled_levels
    by_the_formula = min(len(view.store.levels) - 1, view.max_level) - levels.start + 1  # GL 4.6 §11.1.3.4
    _expect_integers(view, "textureQueryLevels", (len(levels),), probe, (by_the_formula, _QUERY_LEVELS_RULE))


def image_size(view: Alias) -> None:
    images.require_images(view, "compute")
    for variable, _, box in images.bound_images(view, False, GL.READ_ONLY):
        probe = partial(view.gl.probes.image_size, variable, view.format.token)
        _expect_integers(view, f"imageSize of level {box.level}", _size_in_shader(view, box), probe)


def image_load(view: Alias, one_layer: bool = False, stage: Stage = "compute") -> None:
    images.require_images(view, stage)
    for variable, grid, box in images.bound_images(view, one_layer, GL.READ_ONLY):
        for sample in observing.samples_to_read(view)[0 if view.store.later_samples else -1 :]:
            out = observing.cells_for(grid)
            view.gl.probes.image_load(variable, view.format.token, sample, grid.size, stage, out)
            view.gl.expect_no_error(view.scene.rule)
            _compare_loaded(view, grid, box, sample, out)


def is_taken_for_incomplete(view: Alias, one_layer: bool = False, stage: Stage = "compute") -> bool:
    """As an image, by the other reading of an older text. The driver would then drop all stores."""
    if not completeness.rests_on_filters(view):
        return False
    image_load(view, one_layer, stage)
    return view.gl.has_warned()


def _compare_loaded(view: Alias, grid: Box, box: Box, sample: int, out: Buffer) -> None:
    inside = len(observing.cells_for(box))
    if inside:
        loaded = transfers.part_of(out, 0, inside)
        with completeness.excusing(view, loaded):
            observing.compare(view, box, loaded, observing.as_shader_reads(view), sample=sample)
    if grid != box:
        zero = np.tile([0, 0, 0, np.nan], (box.height, box.width, 1))  # ES leaves alpha undefined
        past = transfers.part_of(out, inside, len(out) - inside)
        what = f"the texels that imageLoad gives past the last layer of level {box.level}"
        _expect_zeros(
            view, past, Range(zero, zero, precision.WORD_TYPES[precision.kind_of(view.layout)]), what
        )


def _expect_zeros(view: Alias, buffer: Buffer, expected: Bits | Range, what: str) -> None:
    view.gl.verify(
        view.scene.rule, buffer, expected, what, lambda: ([f"{what} must be zero, but are not"], None)
    )


def _in_whole_blocks(view: Alias, box: Box) -> Box:
    """Unlike an upload, a download may end in part of a block only if it starts at zero (GL 4.6 §8.11.4)."""
    ends = [start + size for start, size in zip(box[1:4], box.size, strict=True)]
    starts = [
        0 if end % block else start
        for start, end, block in zip(box[1:4], ends, view.format.block, strict=True)
    ]
    return Box(box.level, *starts, *(end - start for start, end in zip(starts, ends, strict=True)))


def whole_images(view: Alias, by_name: bool) -> Sequence[Box]:
    """What one download each gives: a level, or a face."""
    is_by_face = view.target.token == GL.TEXTURE_CUBE_MAP and not by_name
    return view.slices() if is_by_face else view.levels()


def download(view: Alias, by_name: bool = False, part: bool = False) -> None:
    whole = view.store.whole
    room = transfers.byte_count(whole, whole.level(0))  # for a driver that writes the whole store's layers
    if by_name:
        view.unbind()
    for box in map(partial(_in_whole_blocks, view), view.parts()) if part else whole_images(view, by_name):
        size = transfers.byte_count(view, box)
        out = transfers.new_buffer(size + room)
        transfers.download(view, box, out, by_name, part)
        observing.compare(view, box, transfers.part_of(out, 0, size), observing.as_transferred(view))
        what = f"the bytes in memory after the {size} of level {box.level}"
        _expect_zeros(view, transfers.part_of(out, size, room), Bits.exactly(np.zeros(room, np.uint8)), what)


def as_read_in_own_transfer(view: Alias) -> Callable[[Bits], Bits]:
    layout, tolerances = view.layout, view.scene.tolerances
    return lambda known: observing.as_packed(
        view, precision.converted(layout, precision.without_negatives(layout, known), tolerances)
    )


def read_pixels(view: Alias) -> None:
    format, layout, tolerances = view.format, view.layout, view.scene.tolerances
    # ES §16.1.2 has one transfer for each type of component.
    is_own_transfer = not view.gl.is_es or (
        format.type.endswith("norm") and format.pixel_format == GL.RGBA and format.bits[0] >= 8
    )
    *transfer, word = (
        (format.pixel_format, format.pixel_type, "") if is_own_transfer else _ES_READS[format.type]
    )

    def decode(known: Bits) -> Bits | Range:
        if is_own_transfer:
            return as_read_in_own_transfer(view)(known)
        low, high, _ = precision.reading(layout, known, tolerances, decode_srgb=False)
        return (
            Range(np.floor(low * 255), np.ceil(high * 255), word) if word == "u1" else Range(low, high, word)
        )

    texel_bytes = format.bytes if is_own_transfer else 4 * np.dtype(word).itemsize
    for box in (one for part in view.parts() for one in part.slices()):
        framebuffers.attach(view, GL.READ_FRAMEBUFFER, box.level, box.z)
        out = transfers.new_buffer(box.width * box.height * texel_bytes)
        with framebuffers.with_read_buffer(view, box.level):
            view.call("glReadPixels", box.x, box.y, box.width, box.height, *transfer, out)
        observing.compare(view, box, out, decode)


@with_partner("copy")
def blit_from(view: Alias, by_name: bool = False, switch_srgb: bool = False) -> None:
    copy = partner_of(blit_from, view)
    copies.blit(view, copy, view, by_name, switch_srgb)
    copy.check()


@with_partner("copy")
def copy_to_texture(view: Alias) -> None:
    copy = partner_of(copy_to_texture, view)
    for ends in copies.ends_of(view, copy, view):
        copies.copy_pixels(*ends, view, by_name=False)
    copy.check()


@with_partner("copy", multisample=None)
def copy_image_from(view: Alias) -> None:
    copy = partner_of(copy_image_from, view)
    copies.copy_image(view, copy, view)
    copy.check()
