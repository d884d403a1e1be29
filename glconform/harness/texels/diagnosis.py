"""Says where a wrong texel is, and where the value that was found belongs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glconform.former_names import former_parameters
from glconform.harness.texels.expectations import Bits, Expectation, Mask, Range, SameAs
from glconform.harness.texels.stores import Alias, Box
from glconform.harness.verdicts import Pictures
from glconform.runners.protocol import Buffer

Decoder = Callable[[Bits], Expectation]

_CONVINCING = 0.75  # the share of the wrong texels that a slice must explain
_LARGEST_PICTURE = 64
_WRITTEN = "what was written for "


@former_parameters(sight="decode")
def diagnose(
    texture: Alias, box: Box, buffer: Buffer, expected: Expectation, decode: Decoder, should: str
) -> tuple[list[str], Pictures]:
    """`should` describes the expected texels, unless they are those of the box itself."""
    actual = expected.found_in(buffer)
    wrong = expected.wrong(actual)
    z, y, x = (int(index[0]) for index in np.nonzero(wrong))
    # A compressed texture is compared by the block, unless it has been sampled.
    across, down, _ = (1, 1, 1) if isinstance(expected, SameAs) else texture.format.block
    level, layer = texture.extent.min_level + box.level, texture.extent.min_layer + box.z + z
    place = _place(texture, level, layer, f"({box.x + x * across}, {box.y + y * down})")
    if isinstance(expected, SameAs):
        line = f"{place} reads unlike a plain texture of the same format and bytes"
    else:
        corner = (box.y // down, box.x // across)
        should = should or _origin(texture, corner, texture.known(box).bits[z], wrong[z], lambda known: known)
        holds = _origin(texture, corner, actual[z], wrong[z], decode)
        own = _slice_name(level, layer)
        if texture is texture.scene.stores[0].whole:
            should, holds = {own: "unchanged"}.get(should, should), {own: "its old texels"}.get(holds, holds)
        if should in ("", _WRITTEN + own):
            should = "what was written"
        line = f"{place} should be {should}, but holds {holds or 'something else'}"
    values = f"expected {_expected_text(expected, (z, y, x))}, got {_text(actual[z, y, x], expected)}"
    counts = f"{int(wrong.sum())} of these {wrong.size} texels are wrong"
    return [line, f"{values}; {counts}"], _pictures(expected.typical()[z], actual[z], wrong[z], expected)


def _slice_name(level: int, layer: int) -> str:
    return f"store level {level}, layer {layer}"


def _place(texture: Alias, level: int, layer: int, point: str) -> str:
    store, view = texture.store, texture.scene.view
    if store is not texture.scene.stores[0]:
        return f"level {level}, layer {layer}, {point} of the {store.title}"
    if view is None or view is store.whole:
        return f"{_slice_name(level, layer)}, {point}"
    own_level, own_layer = level - view.extent.min_level, layer - view.extent.min_layer
    is_inside = 0 <= own_level < view.extent.levels and 0 <= own_layer < view.extent.size(own_level)[2]
    if is_inside or texture is view:
        return f"level {own_level}, layer {own_layer}, {point} of the view"
    return f"{_slice_name(level, layer)}, {point}, outside the view,"


def _origin(
    texture: Alias, corner: tuple[int, int], found: NDArray[Any], wrong: Mask, decode: Decoder
) -> str:
    """The slice whose texels, at the same positions, are most like those found."""
    store, (top, left) = texture.scene.stores[0], corner
    best, best_share = "", _CONVINCING
    candidates = [("{}", store.initial), (_WRITTEN + "{}", store.levels)]
    later = enumerate(store.later_samples, 1)
    candidates += [(f"sample {number} of {{}}", [sample]) for number, sample in later]
    if texture.store is not store:
        candidates.append(("its old texels", texture.store.initial))
    for words, levels in candidates:
        for number, level in enumerate(levels):
            if level.bits.shape[-1] != texture.format.bytes:  # another attachment has a format of its own
                continue
            known = level.part(np.s_[:, top : top + found.shape[0], left : left + found.shape[1]])
            overlap = np.s_[: known.bits.shape[1], : known.bits.shape[2]]
            if not wrong[overlap].any():
                continue
            is_known = (known.unknown != 0xFF).any(axis=-1)
            explained = ~decode(known).wrong(found[overlap]) & wrong[overlap] & is_known
            shares = explained.sum(axis=(1, 2)) / wrong[overlap].sum()
            if shares.max() > best_share:
                best, best_share = words.format(_slice_name(number, int(shares.argmax()))), shares.max()
    return best


def _text(texel: NDArray[Any], expected: Expectation) -> str:
    if isinstance(expected, Bits):
        return f"bytes {texel.tobytes().hex(' ')}"
    numbers = ("any" if np.isnan(value) and texel.dtype == np.float64 else f"{value:.10g}" for value in texel)
    if isinstance(expected, SameAs) or expected.type == "f4":
        numbers = (text if text == "any" else f"{float(text):.5g}" for text in numbers)
    return f"({', '.join(numbers)})"


def _expected_text(expected: Expectation, index: tuple[int, int, int]) -> str:
    is_exact = isinstance(expected, SameAs) or (
        (expected.low[index] == expected.high[index]).all()
        if isinstance(expected, Range)
        else not expected.unknown[index].any()
    )
    return ("" if is_exact else "about ") + _text(expected.typical()[index], expected)


def _pictures(typical: NDArray[Any], actual: NDArray[Any], wrong: Mask, expected: Expectation) -> Pictures:
    y, x = (max(0, int(index[0]) - _LARGEST_PICTURE // 2) for index in np.nonzero(wrong))
    crop = np.s_[y : y + _LARGEST_PICTURE, x : x + _LARGEST_PICTURE]
    scale = 255 if actual.dtype == np.float32 else 1

    def rgb(values: NDArray[Any]) -> bytes:
        with np.errstate(invalid="ignore"):
            numbers = np.nan_to_num(values[crop].astype(np.float64), posinf=0, neginf=0)
        channels = numbers[..., np.arange(3) % numbers.shape[-1]]
        return bytes((np.rint(np.abs(channels) * scale) % 256).astype(np.uint8).tobytes())

    difference = wrong[crop][..., None] * np.array([255, 0, 0], np.uint8)
    height, width = wrong[crop].shape
    return Pictures(width, height, rgb(typical), rgb(actual), difference.tobytes())
