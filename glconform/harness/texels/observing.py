"""Looks at the texels of a texture, and holds them to what its store must contain."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from glconform.former_names import former_parameters
from glconform.harness.texels import completeness, precision, transfers
from glconform.harness.texels.diagnosis import Decoder, diagnose
from glconform.harness.texels.expectations import Bits, Expectation, Range, SameAs
from glconform.harness.texels.parameters import SWIZZLE_SOURCES, SWIZZLES
from glconform.harness.texels.stores import Alias, Box, Store
from glconform.runners.protocol import MAX_PROBE_WIDTH, Buffer, Stage
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL

# Reads a box of a texture that is bound, given the kind of its sampler.
Probe = Callable[[Any, Box, Buffer], None]

_CELL_BYTES = 16


@former_parameters(sight="decode")
def compare(
    texture: Alias,
    box: Box,
    buffer: Buffer,
    decode: Decoder,
    expected: Expectation | None = None,
    should: str = "",
    sample: int = 0,
) -> None:
    """`decode` says how the bits of texels show in the buffer."""
    expectation = expected or decode(texture.known(box, sample))
    if texture.store.later_samples:
        should = should or f"what was written to sample {sample}"
    explain = partial(diagnose, texture, box, buffer, expectation, decode, should)
    title = texture.store.title if texture is texture.store.whole else "view"
    what = f"level {box.level} of the {title}, size {box.size} from {box[1:4]},"
    gl = texture.gl
    with completeness.excusing(texture, buffer, applies=not gl.has("multisample_ignores_filters")):
        gl.verify(texture.scene.rule, buffer, expectation, what, explain)


def cells_for(box: Box) -> Buffer:
    return transfers.new_buffer(_CELL_BYTES * box.width * box.height * box.depth)


def as_shader_reads(texture: Alias, decode_srgb: bool = True, stencil: bool = False) -> Any:
    tolerances = texture.scene.tolerances
    return partial(
        precision.reading, texture.layout, tolerances=tolerances, decode_srgb=decode_srgb, stencil=stencil
    )


def reads_stencil(texture: Alias) -> bool:
    mode = texture.parameter(GL.DEPTH_STENCIL_TEXTURE_MODE)
    return mode == GL.STENCIL_INDEX and texture.format.base == GL.DEPTH_STENCIL


def decodes_srgb(texture: Alias) -> bool:
    return texture.format.srgb and texture.parameter(GL.TEXTURE_SRGB_DECODE_EXT) == GL.DECODE_EXT


def sampler_kind(texture: Alias) -> Any:
    return precision.kind_of(texture.layout, reads_stencil(texture))


def swizzled(texture: Alias, bounds: Range) -> Range:
    sources = [SWIZZLE_SOURCES.index(texture.parameter(pname)) for pname in SWIZZLES]
    if sources == [0, 1, 2, 3]:
        return bounds
    constants = np.broadcast_to((0, 1), (*bounds.low.shape[:-1], 2))
    low, high = (np.concatenate([values, constants], axis=-1)[..., sources] for values in bounds[:2])
    return Range(low, high, bounds.type)


def as_sampled(texture: Alias, decode_srgb: bool = True) -> Callable[[Bits], Range]:
    """Under the texture's present parameters."""
    read = as_shader_reads(texture, decode_srgb and decodes_srgb(texture), reads_stencil(texture))
    return lambda known: swizzled(texture, read(known))


def bind_for_sampling(texture: Alias) -> None:
    texture.bind()
    texture.scene.bindings.use_sampler(texture.gl, texture.sampler.name if texture.sampler else 0)


def probed(texture: Alias, box: Box, probe: Probe, stencil: bool = False) -> Buffer:
    out = cells_for(box)
    bind_for_sampling(texture)
    probe("uint" if stencil else sampler_kind(texture), box, out)
    texture.gl.expect_no_error(texture.scene.rule)
    return out


def expect_in_box(texture: Alias, box: Box, bounds: Range, should: str) -> None:
    """For values that are no texel's own. The texture's parameters must be the usual ones."""
    level = texture.level(box.level)
    low, high = (np.full((*texture.blocks(level), 4), np.nan) for _ in range(2))
    place = np.s_[box.z : box.z + box.depth, box.y : box.y + box.height, box.x : box.x + box.width]
    low[place], high[place] = bounds[:2]
    out = probed(texture, level, fetching(texture))
    compare(texture, level, out, as_shader_reads(texture), Range(low, high, bounds.type), should)


def fetching(texture: Alias, sample: int = 0, stage: Stage = "fragment") -> Probe:
    """texelFetch, or for a cube the sampling that gives the same."""
    probes, target, base = texture.gl.probes, texture.target, texture.sampled_levels.start
    if target.cube:
        return lambda kind, box, out: probes.sample(target.token, kind, box.level - base, 0, box.size, out)
    return lambda kind, box, out: probes.fetch(
        target.token, kind, box.level - base, sample, box.size, stage, out
    )


def twin_of(texture: Alias) -> Alias:
    """A plain texture that has the bytes which a compressed one must hold, and its parameters."""
    extent = texture.extent
    shape = Shape(extent.target, extent.levels, *extent.size())
    twin = texture.scene.allocate("twin", shape, texture.format.token)
    for box in twin.levels():
        transfers.upload(twin, box, texture.known(box).bits)
    twin.change(texture.parameters)
    twin.sampler = texture.sampler
    return twin


def compare_with_twin(
    texture: Alias, twin: Alias, box: Box, probe: Probe, twin_probe: Probe | None = None
) -> None:
    """The suite has no decoder for compressed blocks, so the driver's own is the reference."""
    if texture.known(texture.level(box.level)).unknown.any():
        return
    expected = SameAs(probed(twin, box, twin_probe or probe), (box.depth, box.height, box.width, 4))
    compare(texture, box, probed(texture, box, probe), lambda _: expected, expected)


def filtered_levels(texture: Alias) -> range:
    """Those that the minification filter reaches."""
    has_mipmaps = texture.parameter(GL.TEXTURE_MIN_FILTER) not in (GL.NEAREST, GL.LINEAR)
    return texture.sampled_levels if has_mipmaps else texture.sampled_levels[:1]


def _each_as_base(texture: Alias) -> Iterator[int]:
    """Makes each level in turn the only one, for a texture that is complete only without a mipmap filter."""
    levels = filtered_levels(texture)
    for level in levels:
        with texture.setting({GL.TEXTURE_MIN_FILTER: GL.NEAREST, GL.TEXTURE_BASE_LEVEL: level}):
            yield level


def compare_fetched(texture: Alias, stage: Stage = "fragment", stencil: bool = False) -> None:
    """Every level that can be sampled. Of samples that are alike, the first and the last."""
    twin = twin_of(texture) if texture.format.family else None
    stencil = stencil or reads_stencil(texture)
    is_by_level = stencil and texture.target.mipmaps and not texture.gl.has("stencil_mipmap_filter")
    for level in _each_as_base(texture) if is_by_level else filtered_levels(texture):
        box = texture.level(level)
        if not texture.gl.has_pipeline_probes:
            box = box._replace(width=min(box.width, MAX_PROBE_WIDTH))
        for sample in samples_to_read(texture) if texture.visits(level) else ():
            probe = fetching(texture, sample, stage)
            if twin:
                compare_with_twin(
                    texture, twin, box, probe, fetching(twin)
                )  # a stage may fail to decode both
            else:
                compare(
                    texture, box, probed(texture, box, probe, stencil), as_sampled(texture), sample=sample
                )


def samples_to_read(texture: Alias) -> Sequence[int]:
    count = texture.store.samples
    return range(count) if texture.store.later_samples else sorted({0, max(count - 1, 0)})


def as_packed(texture: Alias, known: Bits) -> Bits:
    """Older texts pack a signed normalized value by another equation than they store it."""
    if texture.format.type != "snorm" or texture.format.family or texture.gl.has("one_snorm_equation"):
        return known
    tolerances = texture.scene.tolerances
    return precision.converted(texture.layout, known, tolerances, tolerances["conversion_steps"])


def as_transferred(texture: Alias) -> Callable[[Bits], Bits]:
    return lambda known: as_packed(
        texture, precision.transferred(texture.layout, known, texture.scene.tolerances)
    )


def check_store(store: Store) -> None:
    """All of it, by the most direct path that the API has, and never through a view under test."""
    whole = store.whole.readable()
    focus, whole.focus = whole.focus, None
    (_check_in_shaders if whole.gl.is_es or whole.target.multisample else _check_by_download)(whole)
    whole.focus, store.is_unchecked = focus, False


def check_writes(store: Store) -> None:
    """Before a later write covers them, and so hides one that was lost."""
    if store.is_unchecked:
        check_store(store)


def _check_by_download(whole: Alias) -> None:
    store = whole.store
    for box in whole.levels():
        out = transfers.new_buffer(transfers.byte_count(whole, box))
        transfers.download(whole, box, out)
        # What the fill left is as exact as a download can be.
        untouched = store.levels[box.level] is store.initial[box.level]
        compare(
            whole,
            box,
            out,
            as_transferred(whole),
            as_packed(whole, store.levels[box.level]) if untouched else None,
        )


def _check_in_shaders(whole: Alias) -> None:
    compare_fetched(whole)
    if whole.format.base == GL.DEPTH_STENCIL and whole.gl.has("stencil_sampling"):
        with whole.setting({GL.DEPTH_STENCIL_TEXTURE_MODE: GL.STENCIL_INDEX}):
            compare_fetched(whole)


shader_sight, transfer_sight = as_shader_reads, as_transferred  # their former names
