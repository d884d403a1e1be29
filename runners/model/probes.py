"""The probes of the runner protocol, answered from the stores instead of by shaders."""

from __future__ import annotations

from typing import Literal

import numpy as np

from glconform.runners.model import sampling
from glconform.runners.model.codecs import Blocks, Values, decode, decode_array, encode, encode_array
from glconform.runners.model.context import Context, deliver
from glconform.runners.model.errors import require
from glconform.runners.model.formats import kind_of
from glconform.runners.model.pixels import require_complete
from glconform.runners.model.rendering import write_fragments
from glconform.runners.model.stores import Image, swap_1d_layers
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer, Grid, Kind, Stage
from glconform.specs.tables import Target
from glconform.specs.tokens import GL

_WORD = 4  # bytes
# §8.26: the target that a single bound layer is seen as; for any other it is TEXTURE_2D.
_LAYER_TARGETS = {
    GL.TEXTURE_1D_ARRAY: GL.TEXTURE_1D,
    GL.TEXTURE_2D_MULTISAMPLE_ARRAY: GL.TEXTURE_2D_MULTISAMPLE,
}


def _values(data: bytes, kind: str, grid: Grid) -> Values:
    width, height, slices = grid
    return decode_array(np.frombuffer(data, np.uint8).reshape(slices, height, width, 4 * _WORD), kind, _WORD)


def _deliver_integers(integers: tuple[int, ...], out: Buffer) -> None:
    deliver(np.array((*integers, 0, 0, 0)[:4], "<i4").view(np.uint8), out)


def _deliver_size(target: Target, size: Grid, out: Buffer) -> None:
    """A cube map array counts cubes, not layer-faces."""
    width, height, depth = swap_1d_layers(target, size)
    _deliver_integers((width, height, depth // 6 if target.cube else depth)[: target.dimensions], out)


class ModelProbes:
    def __init__(self, context: Context) -> None:
        self._context = context

    def fetch(
        self, target: int, kind: Kind, level: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        values = sampling.fetch(self._texture(target), kind, level, sample, grid)
        deliver(encode_array(values, kind, _WORD), out)

    def sample(self, target: int, kind: Kind, lod: float, first_layer: int, grid: Grid, out: Buffer) -> None:
        values = sampling.sample(self._texture(target), kind, lod, first_layer, grid)
        deliver(encode_array(values, kind, _WORD), out)

    def texture_size(self, target: int, kind: Kind, level: int, out: Buffer) -> None:
        image = sampling.accessible_image(self._texture(target), level)
        _deliver_size(image.target, image.size, out)

    def query_levels(self, target: int, kind: Kind, out: Buffer) -> None:
        _deliver_integers((len(self._texture(target).mip_range()),), out)

    def image_load(
        self, target: int, format: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        unit_format = self._context.formats[format]
        width, height, slices = grid
        values = np.zeros((slices, height, width, 4))
        if bound := self._image(target, format, GL.WRITE_ONLY):
            image, layers = bound
            require(0 <= sample < max(image.samples, 1), "there is no such sample")
            blocks = image.blocks()[layers][:slices, :height, :width]
            values[_extent(blocks)] = decode(unit_format, blocks)
        deliver(encode_array(values, kind_of(unit_format), _WORD), out)

    def image_size(self, target: int, format: int, out: Buffer) -> None:
        bound = self._image(target, format, GL.NONE)
        _deliver_size(self._context.targets[target], bound[0].size if bound else (0, 0, 0), out)

    def image_store(
        self, target: int, format: int, samples: int, grid: Grid, stage: Stage, values: bytes
    ) -> None:
        unit_format = self._context.formats[format]
        width, height, slices = grid
        if bound := self._image(target, format, GL.READ_ONLY):
            image, layers = bound
            require(max(samples, 1) == max(image.samples, 1), "the model stores to all samples at once")
            blocks = image.unfenced_blocks()[layers][:slices, :height, :width]
            blocks[...] = encode(unit_format, _values(values, kind_of(unit_format), grid)[_extent(blocks)])
            image.store.unfenced.add(image.store_level)
            self._context.unfenced_stores.add(image.store)

    def draw(self, kind: Kind | Literal["depth"], grid: Grid, layered: bool, values: bytes) -> None:
        framebuffer = self._context.draw_framebuffer
        require_complete(self._context, framebuffer)
        require(layered or grid[2] == 1, "only a layered draw has several slices")
        point, type = (GL.DEPTH_ATTACHMENT, "float") if kind == "depth" else (GL.COLOR_ATTACHMENT0, kind)
        write_fragments(self._context, framebuffer, point, type, 0, 0, _values(values, type, grid))

    def _begin(self) -> None:
        """Ask for and leave the state that the probes of a live runner do."""
        context = self._context
        require(not context.enabled[GL.SCISSOR_TEST], "the scissor test is on")
        context.draw_framebuffer = context.read_framebuffer = context.default_framebuffer

    def _texture(self, target: int) -> Texture:
        self._begin()
        texture = self._context.bound_textures[target]
        texture.require_complete(self._context.es)
        return texture

    def _image(self, target: int, format: int, wrong_access: int) -> tuple[Image, slice] | None:
        """The image on the unit and which of its layers are bound. None if no access is valid (§8.26)."""
        self._begin()
        unit = self._context.image_unit
        if not unit:
            return None
        texture = unit.texture
        texture.require_complete(self._context.es)
        own_target = texture.target.token
        require(
            target == (own_target if unit.layer is None else _LAYER_TARGETS.get(own_target, GL.TEXTURE_2D)),
            "the image variable has the wrong target",
        )
        require(format == unit.format.token, "the image variable has the wrong format")
        require(unit.access != wrong_access, "the image unit does not allow this access")
        if unit.level not in texture.mip_range():
            return None
        image = texture.image(unit.level)
        require(image.format.image and image.format.bytes == unit.format.bytes, "incompatible image format")
        return image, slice(None) if unit.layer is None else slice(unit.layer, unit.layer + 1)


def _extent(blocks: Blocks) -> tuple[slice, ...]:
    """The cells of a grid that these blocks cover."""
    return tuple(slice(length) for length in blocks.shape[:3])
