"""The probes of the runner protocol, answered from the stores instead of by shaders."""

from __future__ import annotations

from typing import Literal

import numpy as np

from glconform.runners.model import conversions, fragments, sampling
from glconform.runners.model.codecs import Blocks, Values, decode_array, encode_array
from glconform.runners.model.context import Commands, deliver
from glconform.runners.model.conversions import GARBAGE
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import require
from glconform.runners.model.feedback import require_no_loop
from glconform.runners.model.formats import kind_of
from glconform.runners.model.fragments import Fragments
from glconform.runners.model.pixels import require_complete
from glconform.runners.model.stores import ORIGIN, Image, alike_samples, swap_1d_layers
from glconform.runners.model.texel_freedoms import ES_INVALID_LOAD_ALPHA, INVALID_LOAD_MISSING_ALPHA
from glconform.runners.model.textures import Texture
from glconform.runners.protocol import Buffer, Grid, Kind, Stage
from glconform.tables import NEVER, Format, Target
from glconform.tables.tokens import GL

_WORD = 4  # bytes
_ALPHAS = {"zero": 0.0, "one": 1.0, "garbage": GARBAGE}
_INCOMPLETE = (0.0, 0.0, 0.0, 1.0)
_UNDEFINED_SIZE = (int(GARBAGE),) * 3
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


def _deliver_incomplete(color: tuple[float, ...], grid: Grid, out: Buffer) -> None:
    """§11.1.3.5: these are floats, whatever the kind of the sampler."""
    deliver(encode_array(np.full((*reversed(grid), 4), color), "float", _WORD), out)


def _deliver_size(target: Target, size: Grid, out: Buffer) -> None:
    """A cube map array counts cubes, not layer-faces."""
    width, height, depth = swap_1d_layers(target, size)
    _deliver_integers((width, height, depth // 6 if target.cube else depth)[: target.dimensions], out)


class ModelProbes(Commands):
    def fetch(
        self, target: int, kind: Kind, level: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        if stage == "compute":
            self._require("compute")
        values = self._fetched(self._texture(target), kind, level, sample, ORIGIN, grid)
        deliver(encode_array(values, kind, _WORD), out)

    def sample(self, target: int, kind: Kind, lod: float, first_layer: int, grid: Grid, out: Buffer) -> None:
        self._sample(self._texture(target), kind, lod, first_layer, ORIGIN, grid, out)

    def sample_shifted(
        self, target: int, kind: Kind, lod: float, shift: Grid, grid: Grid, out: Buffer
    ) -> None:
        self._sample(self._plain_texture(target), kind, lod, 0, shift, grid, out)

    def sample_gradient(self, target: int, kind: Kind, gradient: float, grid: Grid, out: Buffer) -> None:
        texture = self._plain_texture(target)
        self._sample(texture, kind, sampling.gradient_lod(texture, gradient), 0, ORIGIN, grid, out)

    def gather(self, target: int, kind: Kind, component: int, grid: Grid, out: Buffer) -> None:
        require(offers(self.context.profile, gl="4.0", es="3.1"), "this context lacks the feature gather")
        texture = self._texture(target)
        if sampling.lacks_base_level(self.context, texture):
            _deliver_incomplete((_INCOMPLETE[component],) * 4, grid, out)
        else:
            deliver(
                encode_array(sampling.gather(self.context, texture, kind, component, grid), kind, _WORD), out
            )

    def compare(self, target: int, reference: float, grid: Grid, out: Buffer) -> None:
        texture = self._texture(target)
        if sampling.lacks_base_level(self.context, texture):
            _deliver_incomplete((0.0,) * 4, grid, out)
        else:
            deliver(
                encode_array(sampling.compare(self.context, texture, reference, grid), "float", _WORD), out
            )

    def texture_size(self, target: int, kind: Kind, level: int, out: Buffer) -> None:
        texture = self._texture(target)
        if sampling.lacks_base_level(self.context, texture):
            _deliver_size(texture.target, _UNDEFINED_SIZE, out)  # §11.1.3.4
        else:
            _deliver_size(texture.target, sampling.accessible_image(texture, level).size, out)

    def query_levels(self, target: int, kind: Kind, out: Buffer) -> None:
        self._require("query_levels")
        _deliver_integers((sampling.level_count(self.context, self._texture(target)),), out)

    def image_load(
        self, target: int, format: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        context, unit_format = self.context, self._image_format(format, stage)
        width, height, slices = grid
        values = np.zeros((slices, height, width, 4))
        values[..., 3] = self._invalid_alpha(unit_format)
        if bound := self._image(target, format, GL.WRITE_ONLY):
            image, layers = bound
            require(0 <= sample < max(image.samples, 1), "there is no such sample")
            blocks = image.blocks(sample)[layers][:slices, :height, :width]
            loaded = conversions.load(context, unit_format, blocks)
            values[_extent(blocks)] = conversions.as_floats(context, unit_format, loaded)
        deliver(encode_array(values, kind_of(unit_format), _WORD), out)

    def image_size(self, target: int, format: int, out: Buffer) -> None:
        self._require("image_size")
        self._image_format(format, "compute" if self.context.es else "fragment")
        bound = self._image(target, format, GL.NONE)
        _deliver_size(self.context.targets[target], bound[0].size if bound else _UNDEFINED_SIZE, out)

    def image_store(
        self, target: int, format: int, samples: int, grid: Grid, stage: Stage, values: bytes
    ) -> None:
        unit_format = self._image_format(format, stage)
        width, height, slices = grid
        if bound := self._image(target, format, GL.READ_ONLY):
            image, layers = bound
            require(samples <= len(image.all_samples), "there is no such sample")
            for group in alike_samples([image], range(max(samples, 1))):
                blocks = image.unfenced_blocks(group)[layers][:slices, :height, :width]
                stored = _values(values, kind_of(unit_format), grid)[_extent(blocks)]
                blocks[...] = conversions.store(self.context, unit_format, stored)
            image.store.unfenced.add(image.store_level)
            self.context.unfenced_stores.add(image.store)

    def draw(self, kind: Kind | Literal["depth"], grid: Grid, layered: bool, values: bytes) -> None:
        context = self.context
        require(layered or grid[2] == 1, "only a layered draw has several slices")
        if layered:
            self._require("layered_attachment")
        if kind == "depth":
            require(
                GL.DEPTH_ATTACHMENT in context.draw_framebuffer.attachments, "nothing is attached to write to"
            )
            depths = _values(values, "float", grid)[..., 0].clip(0, 1)  # §15.2.3
            fragments.draw(context, Fragments(grid, "float", [], depths, forces_depth=True))
        else:
            self._draw_color(kind, grid, _values(values, kind, grid))

    def draw_fragments(self, kind: Kind, grid: Grid, depth: float, values: bytes) -> None:
        width, height, outputs = grid
        require(outputs <= self.context.limits.draw_buffers, "there are more outputs than draw buffers")
        require(0 <= depth <= 1, "the depth is outside the view volume")
        colors = list(_values(values, kind, grid)[:, None])
        depths = np.broadcast_to(np.float64(np.float32(depth)), (1, height, width))
        fragments.draw(self.context, Fragments((width, height, 1), kind, colors, depths))

    def draw_fetched(self, target: int, kind: Kind, level: int, origin: Grid, grid: Grid) -> None:
        context, texture = self.context, self._sampled(target)
        require(grid[2] == 1 and not texture.target.multisample, "the probe draws one single-sample slice")
        require_complete(context, context.draw_framebuffer)
        require_no_loop(context, texture, sampling.accessible_image(texture, level), origin, grid)
        self._draw_color(kind, grid, self._fetched(texture, kind, level, 0, origin, grid))

    def _draw_color(self, kind: Kind, grid: Grid, values: Values) -> None:
        require(0 in self.context.draw_framebuffer.color_destinations(), "nothing is attached to write to")
        fragments.draw(self.context, Fragments(grid, kind, [values]))

    def _fetched(
        self, texture: Texture, kind: Kind, level: int, sample: int, origin: Grid, grid: Grid
    ) -> Values:
        if sampling.lacks_base_level(self.context, texture):
            return np.full((*reversed(grid), 4), GARBAGE)  # §11.1.3.2
        return sampling.fetch(self.context, texture, kind, level, sample, origin, grid)

    def _sample(
        self, texture: Texture, kind: Kind, lod: float, first_layer: int, shift: Grid, grid: Grid, out: Buffer
    ) -> None:
        if sampling.lacks_base_level(self.context, texture):
            _deliver_incomplete(_INCOMPLETE, grid, out)
        else:
            values = sampling.sample(self.context, texture, kind, lod, first_layer, shift, grid)
            deliver(encode_array(values, kind, _WORD), out)

    def _require(self, feature: str) -> None:
        needs = self.context.tables.features.get(feature, NEVER)
        require(self.context.profile.meets(needs), f"this context lacks the feature {feature}")

    def _image_format(self, token: int, stage: Stage) -> Format:
        """The format of an image variable, if a shader of this stage can declare one."""
        self._require("images")
        if stage == "compute":
            self._require("compute")
        else:
            require(self.context.profile.limits["MAX_FRAGMENT_IMAGE_UNIFORMS"], "no images in this stage")
        formats = self.context.formats
        require(token in formats and formats[token].image, "this context has no such image format")
        return formats[token]

    def _invalid_alpha(self, format: Format) -> float:
        context = self.context
        if context.es:
            return _ALPHAS[context.choice(ES_INVALID_LOAD_ALPHA)]
        return 0.0 if format.base == GL.RGBA else _ALPHAS[context.choice(INVALID_LOAD_MISSING_ALPHA)]

    def _begin(self) -> None:
        """Ask for and leave the state that the probes of a live runner do."""
        context = self.context
        require(not context.enabled[GL.SCISSOR_TEST], "the scissor test is on")
        require(not fragments.discards_primitives(context), "the probe's own draw would be discarded")
        context.pipeline.count_samples()
        context.draw_framebuffer = context.read_framebuffer = context.default_framebuffer

    def _texture(self, target: int) -> Texture:
        self._begin()
        return self._sampled(target)

    def _plain_texture(self, target: int) -> Texture:
        texture = self._texture(target)
        require(texture.target.mipmaps and not texture.target.cube, "the probe does not take this target")
        return texture

    def _sampled(self, target: int) -> Texture:
        require(target in self.context.targets, "this context has no shader type for the target")
        texture = self.context.bound_textures[target].with_sampler(self.context.bound_samplers.get(0))
        texture.require_complete(self.context.es)
        return texture

    def _image(self, target: int, format: int, wrong_access: int) -> tuple[Image, slice] | None:
        """The image on the unit and which of its layers are bound. None if no access is valid (§8.26)."""
        self._begin()
        require(target in self.context.targets, "this context has no shader type for the target")
        unit = self.context.image_bindings[0]
        texture, layer = unit.texture, unit.single_layer
        if not texture:
            return None
        require(not (self.context.es and texture.target.multisample), "ES has no multisample images")
        texture.require_complete(self.context.es)
        own_target = texture.target.token
        require(
            target == (own_target if layer is None else _LAYER_TARGETS.get(own_target, GL.TEXTURE_2D)),
            "the image variable has the wrong target",
        )
        require(format == unit.format, "the image variable has the wrong format")
        require(unit.access != wrong_access, "the image unit does not allow this access")
        if unit.level not in texture.mip_range() or sampling.lacks_base_level(self.context, texture):
            return None
        image = texture.image(unit.level)
        require(image.samples <= self.context.limits.image_samples, "more samples than MAX_IMAGE_SAMPLES")
        require(
            image.format.image and image.format.bytes == self.context.formats[format].bytes,
            "incompatible image format",
        )
        return image, slice(None) if layer is None else slice(layer, layer + 1)


def _extent(blocks: Blocks) -> tuple[slice, ...]:
    """The cells of a grid that these blocks cover."""
    return tuple(slice(length) for length in blocks.shape[:3])
