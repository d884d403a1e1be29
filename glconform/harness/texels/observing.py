"""Looks at the texels of a texture, and holds them to what its store must contain."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from glconform.former_names import former_parameters
from glconform.harness.texels import completeness, precision, transfers
from glconform.harness.texels.diagnosis import Decoder, diagnose
from glconform.harness.texels.expectations import Bits, Expectation, SameAs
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
) -> None:
    """`decode` says how the bits of texels show in the buffer."""
    expectation = expected or decode(texture.known(box))
    explain = partial(diagnose, texture, box, buffer, expectation, decode, should)
    title = texture.store.title if texture is texture.store.whole else "view"
    what = f"level {box.level} of the {title}, size {box.size} from {box[1:4]},"
    gl = texture.gl
    is_excused = not gl.has("multisample_ignores_filters") and completeness.reads_as_incomplete(
        texture, buffer
    )
    with gl.interpreting(is_excused and completeness.RULE):
        gl.verify(texture.scene.rule, buffer, expectation, what, explain)


def cells_for(box: Box) -> Buffer:
    return transfers.new_buffer(_CELL_BYTES * box.width * box.height * box.depth)


def as_shader_reads(texture: Alias, decode_srgb: bool = True, stencil: bool = False) -> Any:
    tolerances = texture.scene.tolerances
    return partial(
        precision.reading, texture.layout, tolerances=tolerances, decode_srgb=decode_srgb, stencil=stencil
    )


def probed(texture: Alias, box: Box, probe: Probe, stencil: bool = False) -> Buffer:
    out = cells_for(box)
    texture.bind()
    probe(precision.kind_of(texture.layout, stencil), box, out)
    texture.gl.expect_no_error(texture.scene.rule)
    return out


def fetching(texture: Alias, sample: int = 0, stage: Stage = "fragment") -> Probe:
    """texelFetch, or for a cube the sampling that gives the same."""
    probes, target, base = texture.gl.probes, texture.target, texture.sampled_levels.start
    if target.cube:
        return lambda kind, box, out: probes.sample(target.token, kind, box.level - base, 0, box.size, out)
    return lambda kind, box, out: probes.fetch(
        target.token, kind, box.level - base, sample, box.size, stage, out
    )


def twin_of(texture: Alias) -> Alias:
    """A plain texture that has the bytes which a compressed one must hold, and its range of levels."""
    extent = texture.extent
    shape = Shape(extent.target, extent.levels, *extent.size())
    twin = texture.scene.allocate("twin", shape, texture.format.token)
    for box in twin.levels():
        transfers.upload(twin, box, texture.known(box).bits)
    twin.sampled_levels = levels = texture.sampled_levels
    if len(levels) < extent.levels:
        twin.set(GL.TEXTURE_BASE_LEVEL, levels[0])
        twin.set(GL.TEXTURE_MAX_LEVEL, levels[-1])
    return twin


def compare_with_twin(texture: Alias, twin: Alias, box: Box, probe: Probe) -> None:
    """The suite has no decoder for compressed blocks, so the driver's own is the reference."""
    expected = SameAs(probed(twin, box, probe), (box.depth, box.height, box.width, 4))
    compare(texture, box, probed(texture, box, probe), lambda _: expected, expected)


def _each_as_base(texture: Alias) -> Iterator[int]:
    """Makes each level in turn the only one, for a texture that is complete only without a mipmap filter."""
    levels = texture.sampled_levels
    texture.set_filter(GL.NEAREST)
    for level in levels:
        texture.set(GL.TEXTURE_BASE_LEVEL, level)
        texture.sampled_levels = range(level, level + 1)
        yield level
    texture.set(GL.TEXTURE_BASE_LEVEL, levels.start)
    texture.sampled_levels = levels
    texture.set_filter()


def compare_fetched(texture: Alias, stage: Stage = "fragment", stencil: bool = False) -> None:
    """Every level that can be sampled, and the first and last sample."""
    twin = twin_of(texture) if texture.format.family else None
    is_by_level = stencil and texture.target.mipmaps and not texture.gl.has("stencil_mipmap_filter")
    for level in _each_as_base(texture) if is_by_level else texture.sampled_levels:
        box = texture.level(level)
        box = box._replace(width=min(box.width, MAX_PROBE_WIDTH))
        for sample in dict.fromkeys((0, max(texture.store.samples - 1, 0))):
            probe = fetching(texture, sample, stage)
            if twin:
                compare_with_twin(texture, twin, box, probe)
            else:
                compare(
                    texture,
                    box,
                    probed(texture, box, probe, stencil),
                    as_shader_reads(texture, True, stencil),
                )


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
    whole = store.whole
    if whole.gl.is_es or whole.target.multisample:
        _check_in_shaders(whole)
        return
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
        whole.set(GL.DEPTH_STENCIL_TEXTURE_MODE, GL.STENCIL_INDEX)
        compare_fetched(whole, stencil=True)
        whole.set(GL.DEPTH_STENCIL_TEXTURE_MODE, GL.DEPTH_COMPONENT)


shader_sight, transfer_sight = as_shader_reads, as_transferred  # their former names
