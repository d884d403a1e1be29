"""Faults that turn on how the texels got there, or on their bits."""

from __future__ import annotations

from glconform.tables import Format

from .. import entry_points as calls
from .. import enums as e
from ..call import Call
from ..fault import BOTH, GL, mesa, mesa_notes
from ..formats import is_colour, is_integer
from ..image_copy import image_copy
from ..objects import Write
from ..shadow import Shadow
from ..texels import edit, misread, remember, spoil, stale, without_denormals
from . import second

_ASAHI_COMPRESSES_FROM = 16


def _is_fast_clear(write: Write) -> bool:
    """Of a whole colour image, with only 0 and 1 in the colour."""
    return write.is_whole and bool(write.colour) and set(write.colour) <= {0, 1}


def _encoding(format: Format) -> str:
    return {"unorm": "uint", "snorm": "int"}.get(format.type, format.type)


def _has_other_one(shadow: Shadow, write: Write, reader: Format) -> bool:
    """Whether the clear is stored as a code that holds a 1, which has other bits in the reader's format."""
    format = shadow.format_of(write.to)
    if not (format and _is_fast_clear(write) and len(set(write.colour[: min(len(format.bits), 3)])) == 1):
        return False
    has_one = not is_integer(format) and 1 in write.colour[: len(format.bits)]
    return has_one and format.bits == reader.bits and _encoding(format) != _encoding(reader)


@second(
    *calls.SHADER_RUNS,
    driver="Mesa radeonsi",
    report=mesa("758bc52959"),
    summary="A whole image of 64×64 or more that is cleared to black or white holds only a code. Sampled in "
    "a format with the same widths but another sign or type, a 1 has the wrong bits; here junk.",
    apis=GL,
)
def clear_code_misread_in_other_type(call: Call) -> None:
    shadow = call.shadow
    cleared = [
        write.to
        for _, texture, _ in call.work.fetched
        if not texture.is_multisampled and texture.root.level(0).is_at_least(64)
        for level in texture.levels()
        if level.is_at_least(64) and (reader := shadow.format_of(level))
        for write in level.writes()
        if _has_other_one(shadow, write, reader)
    ]
    if cleared and call.strikes():
        with misread(shadow, cleared):
            call.run()


def _is_fast_clear_of_intel(shadow: Shadow, write: Write) -> bool:
    """Its hardware of that time did so only for one level and one layer, of 32 bits a texel or more."""
    store, format = write.to.texture.root, shadow.format_of(write.to)
    is_simple = store.target == e.TEXTURE_2D and len(store.images) == 1
    return _is_fast_clear(write) and is_simple and bool(format and format.bytes >= 4)


@second(
    *calls.CLEARS,
    *calls.SHADER_RUNS,
    driver="Mesa i965",
    report=mesa("595c818071"),
    summary="If imageLoad is the first access after a fast clear to zeros and ones, it gets the old texels.",
    apis=GL,
)
def image_load_misses_fast_clear(call: Call) -> None:
    shadow = call.shadow
    if call.name in calls.CLEARS:
        for write in call.work.rendered if call.is_armed else ():
            if _is_fast_clear_of_intel(shadow, write):
                remember(shadow, write.to)
        return
    cleared = [
        write.to
        for image, lookups in call.work.images
        if "imageLoad" in lookups
        for write in image.writes()
        if _is_fast_clear_of_intel(shadow, write) and write.reads_before == image.texture.root.reads
    ]
    if cleared and call.strikes():
        with stale(shadow, cleared):
            call.run()


@second(
    *calls.SHADER_RUNS,
    driver="Mesa asahi",
    report=mesa_notes("23.2.1", "asahi, writable images; agx_state.c and layout.h for the conditions"),
    summary="imageStore corrupts an image of 16×16 or more that rendering left compressed; here it becomes "
    "junk, and only with up to 64 bits a texel.",
    apis=BOTH,
)
def image_store_corrupts_rendered_image(call: Call) -> None:
    compressed = [
        write.to
        for image, lookups in call.work.images
        if "imageStore" in lookups
        and image.is_at_least(_ASAHI_COMPRESSES_FROM)
        and not image.texture.is_multisampled
        # Wider texels are left out, or the scratch image of any compute probe would give the fault away.
        if (format := call.shadow.format_of(image)) and format.bytes <= 8
        for write in image.writes()
        if write.is_rendered
    ]
    if compressed and call.succeeds() and call.strikes():
        call.gl.glMemoryBarrier(e.ALL_BARRIER_BITS)
        for attachment in compressed:
            spoil(call.shadow, attachment)


@second(
    *calls.DRAWS,
    driver="Mesa asahi",
    report=mesa_notes("24.1.0", "asahi, texture barriers; agx_state.c and layout.h for the conditions"),
    summary="A draw that samples its own colour attachment, as texture barriers allow, corrupts it if it is "
    "16×16 or more and rendering left it compressed; here it becomes junk.",
    apis=GL,
)
def feedback_corrupts_rendered_image(call: Call) -> None:
    looped = [
        to
        for _, texture, _ in call.work.fetched
        for to in call.work.colours.values()
        if to.texture.root is texture.root and to.is_at_least(_ASAHI_COMPRESSES_FROM)
        if to.overlaps(texture.level(call.shadow.level_range(texture).start))
        if any(write.is_rendered for write in to.writes())
    ]
    if looped and call.work.rendered and call.succeeds() and call.strikes():
        for attachment in looped:
            spoil(call.shadow, attachment)


def _through_float_unit(data: bytes, bits: int) -> bytes:
    words = memoryview(bytearray(without_denormals(data, bits))).cast("H" if bits == 16 else "I")
    infinity, quiet_nan = (0x7C00, 0x7E00) if bits == 16 else (0x7F800000, 0x7FC00000)
    for index, word in enumerate(words):
        if word & ~(1 << (bits - 1)) > infinity:
            words[index] = quiet_nan
    return words.tobytes()


@second(
    "glCopyImageSubData",
    driver="Mesa asahi",
    report=mesa_notes("24.0.0", "asahi, NaNs and denormals in copies"),
    summary="A copy between images of one 16-bit or 32-bit float format makes all NaNs alike and denormals "
    "0.",
    apis=GL,
)
def float_copy_changes_nans_and_denormals(call: Call) -> None:
    copy = image_copy(call)
    if (
        not copy
        or copy.source.image.format != copy.destination.image.format
        or copy.source.texture.is_multisampled
    ):
        return
    format = call.shadow.formats.get(copy.source.image.format)
    if not (format and is_colour(format) and format.type == "float" and format.base != e.RGB):
        return
    if not format.family and call.succeeds() and call.strikes():
        bits = format.bits[0]
        edit(
            call.shadow,
            copy.destination.corner,
            copy.size,
            format.bytes,
            lambda data: _through_float_unit(data, bits),
        )
