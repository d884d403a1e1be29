"""What a runner is. A plugin implements `Runner` and `Context`; see docs/runners.md."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeAlias, runtime_checkable

from glconform.tables import Tables

ENTRY_POINT_GROUP = "glconform.runners"

# A GL function with its C signature. Integers and floats are Python's. A pointer is None, a ctypes
# array (always so for results), bytes, or an integer offset into the bound buffer object.
# glGetString and glGetStringi return bytes.
GLFunction = Callable[..., Any]

if TYPE_CHECKING:
    Buffer: TypeAlias = ctypes.Array[Any]
else:
    Buffer = ctypes.Array


class RunnerError(Exception):
    """No context can be had. The message says why, and what to install or set."""


class NotImplementedByRunner(Exception):
    """From a function of a model or a simulator that cannot say what this call does. The case is skipped."""


class Request(NamedTuple):
    """The context that a worker wants: core profile, of version `tables.oldest` or later."""

    api: str  # "gl" or "gles"
    tables: Tables
    options: Mapping[str, str]  # from --runner-option KEY=VALUE

    def versions(self) -> list[tuple[int, int]]:
        """The versions to ask for, newest first: some drivers give exactly the one requested."""
        oldest, newest = (int(text.replace(".", "")) for text in (self.tables.oldest, self.tables.newest))
        return [divmod(number, 10) for number in range(newest, oldest - 1, -1) if not 33 < number < 40]


class Context(Protocol):
    """A context that is current on the calling thread until it is closed.

    It may also have the attributes `probes`, `sharing` and `egl_images`, of the types below.
    """

    def lookup(self, name: str) -> int | GLFunction | None:
        """The address of a GL function, or a Python callable that stands for it, or None."""

    def close(self) -> None: ...


class Sharing(Protocol):
    """A second context, of the same version and on the same thread, that shares objects with the first.

    The functions of `lookup` act on whichever is current. There is at most one second context at a time.
    """

    def create(self) -> bool:
        """False if the platform gives none. The first context stays current."""

    def make_current(self, second: bool) -> None: ...

    def destroy(self) -> None:
        """Called while the first context is current."""


class EglImages(Protocol):
    def create(self, target: int, name: int, level: int, layer: int) -> int | None:
        """An image of an object of the current context, with its texels preserved, or None if EGL gives none.

        `target` is GL's token for a 2D texture, a 3D texture, a face of a cube map or a renderbuffer.
        """

    def destroy(self, image: int) -> None: ...


class Runner(Protocol):
    def __call__(self, request: Request, /) -> Context:
        """Make a context and make it current, or raise RunnerError."""


# What a shader sees: sampler2D, isampler2D or usampler2D, and vec4, ivec4 or uvec4.
Kind = Literal["float", "int", "uint"]
Stage = Literal["fragment", "compute"]
# Width, height and the number of slices: layers, faces, layer-faces or 3D slices. The height of a
# 1D or 1D array texture is 1.
Grid = tuple[int, int, int]
MAX_PROBE_WIDTH, MAX_PROBE_HEIGHT = 64, 256  # of a grid that is read, unless by PipelineProbes


class ProbeError(Exception):
    """The driver refused a probe's shader. The message holds its log."""


class Probes(Protocol):
    """What the suite needs shaders for. Live runners share one implementation; the model has its own.

    A probe acts on the texture bound to `target` on texture unit 0, on image unit 0, or on the bound
    draw framebuffer. `out` and `values` hold four 32-bit words of `kind` for each cell of the grid:
    x runs fastest, then y, then the slice. Every probe but `draw` needs the scissor test off, and
    leaves framebuffer 0 bound. None issues a barrier for the caller.
    """

    def fetch(
        self, target: int, kind: Kind, level: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        """texelFetch each cell. `level` counts from the base level. Not for cube targets."""

    def sample(self, target: int, kind: Kind, lod: float, first_layer: int, grid: Grid, out: Buffer) -> None:
        """textureLod at the centre of each cell of a grid laid over the whole texture.

        Slice n of an array reads layer `first_layer + n`, which may lie outside it and is then clamped.
        Slice n of a cube target reads face `n % 6`, through the direction that §8.13 maps to the cell,
        of cube `first_layer + n // 6`. A rectangle texture is read at (x + 0.5, y + 0.5).
        """

    def texture_size(self, target: int, kind: Kind, level: int, out: Buffer) -> None:
        """textureSize, as integers padded with zeros to four."""

    def query_levels(self, target: int, kind: Kind, out: Buffer) -> None:
        """textureQueryLevels, padded likewise."""

    def image_load(
        self, target: int, format: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        """imageLoad each cell. `target` is that of the image variable: 2D for one layer of an array."""

    def image_size(self, target: int, format: int, out: Buffer) -> None:
        """imageSize, padded with zeros to four."""

    def image_store(
        self, target: int, format: int, samples: int, grid: Grid, stage: Stage, values: bytes
    ) -> None:
        """imageStore each cell, to samples 0 to `samples - 1`. A cell outside the image has no effect."""

    def draw(self, kind: Kind | Literal["depth"], grid: Grid, layered: bool, values: bytes) -> None:
        """Cover the grid's pixels from (0, 0), all samples, writing colour 0 or (from word 0) the depth.

        If `layered`, a geometry shader sends slice n to gl_Layer n; otherwise there is one slice.
        The scissor test and FRAMEBUFFER_SRGB apply, and in PipelineProbes the sample mask.
        """


@runtime_checkable
class PipelineProbes(Probes, Protocol):
    """Probes that also have these take a grid of any size that can be rendered to.

    They heed a sampler object on unit 0. Where a context's own probes lack them, the cases that need
    them are skipped.
    """

    def sample_shifted(
        self, target: int, kind: Kind, lod: float, shift: Grid, grid: Grid, out: Buffer
    ) -> None:
        """As `sample` from layer 0, with `shift` added to those of s, t and r that are no layer.

        Only for targets that have mipmaps and are no cubes.
        """

    def sample_gradient(self, target: int, kind: Kind, gradient: float, grid: Grid, out: Buffer) -> None:
        """As `sample_shifted` without a shift, by textureGrad. `gradient` is ds/dx; the others are zero."""

    def gather(self, target: int, kind: Kind, component: int, grid: Grid, out: Buffer) -> None:
        """textureGather at the far corner of each cell: (x + 1, y + 1), where `sample` has its centre."""

    def compare(self, target: int, reference: float, grid: Grid, out: Buffer) -> None:
        """texture() of a shadow sampler at the centre of each cell. The result is a float in word 0.

        The level of detail is any, so the filters must be equal and use no mipmaps.
        """

    def draw_fragments(self, kind: Kind, grid: Grid, depth: float, values: bytes) -> None:
        """Cover the grid's pixels from (0, 0) at this window depth. Slice n has colour output n.

        All of the context's state applies: tests, masks, blending and draw buffers.
        """

    def draw_fetched(self, target: int, kind: Kind, level: int, origin: Grid, grid: Grid) -> None:
        """As `draw` of one slice, in which each pixel gets the texelFetch of its own place plus `origin`.

        Not for cube or multisample targets.
        """


class Driver(Protocol):
    """What the harness talks to: a context with its functions bound and its probes.

    Like a context, it may have `sharing` and `egl_images`.
    """

    is_model: bool
    probes: Probes

    def function(self, name: str) -> GLFunction | None:
        """The entry point of exactly this name, suffix included."""

    def close(self) -> None: ...
