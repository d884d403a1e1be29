"""What each texel freedom, and each version, changes in the model. Everything goes through GL calls."""

from __future__ import annotations

import ctypes
import json
import math
import struct
from collections.abc import Callable, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from pytest import approx

from glconform.runners.model import Model
from glconform.runners.model.errors import Misuse
from glconform.runners.model.texel_freedoms import TEXEL_FREEDOMS
from glconform.runners.profile import Profile
from glconform.runners.profile_files import read_profiles
from glconform.tables import APIS, Tables
from glconform.tables.tokens import GL

TABLES = {
    api: Tables.from_json(json.loads((files("glconform.generated_tests") / api / "tables.json").read_text()))
    for api in APIS
}
FORMATS = {format.name: format for format in TABLES["gl"].formats.values()}
FREEDOMS = {freedom.name: freedom for freedom in TEXEL_FREEDOMS}
T2D, T2D_MS = GL.TEXTURE_2D, GL.TEXTURE_2D_MULTISAMPLE
ONE = (1, 1, 1)


def profile_of(driver: str, choices: dict[str, str] | None = None, **limits: int) -> Profile:
    """`driver` is the API, the version and any extensions, with spaces between."""
    api, version, *extensions = driver.split()
    return Profile(api, True, "", "", "", version, frozenset(extensions), limits, choices=choices or {})


class Driver:
    """A model whose functions are attributes. Its textures are one row high."""

    def __init__(self, profile: Profile | str) -> None:
        profile = profile_of(profile) if isinstance(profile, str) else profile
        self.model = Model(TABLES[profile.api], profile)
        self.probes: Any = self.model.probes
        self.PixelStorei(GL.PACK_ALIGNMENT, 1)
        self.PixelStorei(GL.UNPACK_ALIGNMENT, 1)
        self.Disable(GL.DITHER)

    def __getattr__(self, name: str) -> Any:
        function = self.model.function(f"gl{name}") or self.model.function(f"gl{name}OES")
        get_error = self.model.function("glGetError")

        def call(*arguments: object) -> None:
            assert function and get_error
            function(*arguments)
            assert get_error() == GL.NO_ERROR

        return call

    def new(self, command: str) -> int:
        names = (ctypes.c_uint * 1)()
        getattr(self, command)(1, names)
        return int(names[0])

    def texture(self, name: str, *levels: Sequence[int] | bytes) -> int:
        """Left bound, with filters that every format allows."""
        format, texture = FORMATS[name], self.new("GenTextures")
        width = len(levels[0]) // format.bytes
        self.BindTexture(T2D, texture)
        self.TexStorage2D(T2D, len(levels), format.token, width, 1)
        self.filters(GL.NEAREST_MIPMAP_NEAREST, GL.NEAREST)
        transfer = format.pixel_format, format.pixel_type
        for level, data in enumerate(levels):
            self.TexSubImage2D(T2D, level, 0, 0, width >> level, 1, *transfer, bytes(data))
        return texture

    def multisample(self, name: str) -> int:
        texture = self.new("GenTextures")
        self.BindTexture(T2D_MS, texture)
        self.TexStorage2DMultisample(T2D_MS, 4, FORMATS[name].token, 1, 1, True)
        return texture

    def filters(self, minify: int, magnify: int) -> None:
        self.TexParameteri(T2D, GL.TEXTURE_MIN_FILTER, minify)
        self.TexParameteri(T2D, GL.TEXTURE_MAG_FILTER, magnify)

    def attach(
        self, texture: int, to: int = GL.FRAMEBUFFER, point: int = GL.COLOR_ATTACHMENT0, target: int = T2D
    ) -> None:
        self.BindFramebuffer(to, self.new("GenFramebuffers"))
        self.FramebufferTexture2D(to, point, target, texture, 0)

    def render_to(self, name: str, point: int = GL.COLOR_ATTACHMENT0) -> None:
        self.attach(self.texture(name, bytes(FORMATS[name].bytes)), point=point)

    def clear(self, *values: float, buffer: int = GL.COLOR) -> None:
        self.ClearBufferfv(buffer, 0, (ctypes.c_float * 4)(*values))

    def blit(self, source: int, destination: int, source_target: int = T2D) -> None:
        self.attach(source, GL.READ_FRAMEBUFFER, target=source_target)
        self.attach(destination, GL.DRAW_FRAMEBUFFER)
        self.BlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL.COLOR_BUFFER_BIT, GL.NEAREST)

    def download(self, name: str, layout: str, level: int = 0) -> tuple[Any, ...]:
        out = (ctypes.c_ubyte * struct.calcsize(layout))()
        self.GetTexImage(T2D, level, FORMATS[name].pixel_format, FORMATS[name].pixel_type, out)
        return struct.unpack(layout, out)

    def read(self, layout: str, type: int, format: int = GL.RGBA) -> tuple[Any, ...]:
        out = (ctypes.c_ubyte * struct.calcsize(layout))()
        self.ReadPixels(0, 0, 1, 1, format, type, out)
        return struct.unpack(layout, out)

    def fetch(self, kind: str = "float") -> list[float]:
        out = (ctypes.c_float * 4)() if kind == "float" else (ctypes.c_uint * 4)()
        self.probes.fetch(T2D, kind, 0, 0, ONE, "fragment", out)
        return list(out)

    def sample(self, lod: float = 0, cells: int = 1) -> list[float]:
        """The red of each cell."""
        out = (ctypes.c_float * (4 * cells))()
        self.probes.sample(T2D, "float", lod, 0, (cells, 1, 1), out)
        return list(out[::4])

    def load(self, name: str, stage: str = "compute", target: int = T2D) -> list[float]:
        out = (ctypes.c_float * 4)()
        self.probes.image_load(target, FORMATS[name].token, 0, ONE, stage, out)
        return list(out)


def floats(*values: float) -> bytes:
    return struct.pack(f"<{len(values)}f", *values)


Scene = Callable[[Driver], object]
OUTCOMES: list[Any] = []


def shows(freedom: str, driver: str, *outcomes: object, **others: str) -> Callable[[Scene], Scene]:
    """On this driver, and with these other choices, a scene has one outcome for each of the values."""

    def register(scene: Scene) -> Scene:
        for value, outcome in zip(FREEDOMS[freedom].values, outcomes, strict=True):
            profile = profile_of(driver, {freedom: value, **others})
            OUTCOMES.append(
                pytest.param(
                    freedom, profile, scene, outcome, id=f"{freedom}-{value}-{scene.__name__}-{driver}"
                )
            )
        return scene

    return register


@shows("fixed_point_rounding", "gl 4.6", (0, 1, 0), (1, 1, 0), (0, 0, 0), (1, 1, 1))
def clear_between_codes(gl: Driver) -> object:
    gl.render_to("RGB5_A1")
    gl.clear(0.75 / 31, 0.25 / 31, 0, 0.5)
    (texel,) = gl.download("RGB5_A1", "H")
    return texel & 1, texel >> 11, texel >> 6 & 31


@shows("fixed_point_rounding", "gl 4.6", *[True] * 4)
def blit_keeps_every_code(gl: Driver) -> object:
    gl.attach(gl.texture("R8", range(256)), GL.READ_FRAMEBUFFER)
    gl.attach(gl.texture("R16", bytes(512)), GL.DRAW_FRAMEBUFFER)
    gl.BlitFramebuffer(0, 0, 256, 1, 0, 0, 256, 1, GL.COLOR_BUFFER_BIT, GL.NEAREST)
    return gl.download("R16", "256H") == tuple(range(0, 65536, 257))


@shows("half_float_rounding", "gl 4.6", (0x3C01, 0xBC01), (0x3C00, 0xBC00))
def clear_halves(gl: Driver) -> object:
    gl.render_to("RG16F")
    gl.clear(1.0009, -1.0009)
    return gl.download("RG16F", "2H")


@shows("packed_float_rounding", "gl 4.6", (15 << 6 | 1,), (15 << 6,))
def clear_packed_floats(gl: Driver) -> object:
    gl.render_to("R11F_G11F_B10F")
    gl.clear(1.0156)
    return gl.download("R11F_G11F_B10F", "I")


@shows("denormals", "gles 3.0", (2**-24, 2**-140), (2**-24, 0), (0, 0))
def fetch_denormals(gl: Driver) -> object:
    gl.texture("R16F", [1, 0])
    half = gl.fetch()[0]
    gl.texture("R32F", floats(2**-140))
    return half, gl.fetch()[0]


@shows("negative_zero", "gl 4.6", -1, 1)
def fetch_negative_zero(gl: Driver) -> object:
    gl.texture("R16F", [0, 0x80])
    return math.copysign(1, gl.fetch()[0])


@shows("nan", "gl 4.6", (0xFFC00123,), (0x7FC00000,), (0,))
def draw_nan(gl: Driver) -> object:
    gl.render_to("R32F")
    gl.probes.draw("float", ONE, False, struct.pack("4I", 0xFFC00123, 0, 0, 0))
    return gl.download("R32F", "I")


@shows("infinity", "gl 4.6", -math.inf, -65504)
def fetch_infinity(gl: Driver) -> object:
    gl.texture("R16F", [0, 0xFC])
    return gl.fetch()[0]


@shows("integer_overflow", "gl 4.6", (127, -128), (-56, 127))
def clear_to_wide_integers(gl: Driver) -> object:
    gl.render_to("RG8I")
    gl.ClearBufferiv(GL.COLOR, 0, (ctypes.c_int * 4)(200, -129))
    return gl.download("RG8I", "2b")


@shows("normalized_precision", "gl 4.6", approx(0, abs=1e-7), approx(-5e-6, abs=4.8e-6))
def relative_error_of_a_fetch(gl: Driver) -> object:
    gl.texture("R8", [200])
    return gl.fetch()[0] / (200 / 255) - 1


@shows("narrow_sampler_precision", "gles 3.0", approx(0.25 / 255), float(np.float16(0.25 / 255)), 0)
def sample_a_quarter_of_a_code(gl: Driver) -> object:
    gl.texture("R8", [0, 0], [1])
    gl.filters(GL.NEAREST_MIPMAP_LINEAR, GL.NEAREST)
    return gl.sample(0.25)[0]


@shows("surplus_bits", "gl 4.6", approx(100 / 255), approx(12 / 31))
@shows("surplus_bits", "gl 4.6", approx(100 / 255), approx(100 / 255), component_sizes="wider")
def fetch_rgb5(gl: Driver) -> object:
    gl.texture("RGB5", [100, 0, 0])
    return gl.fetch()[0]


@shows("uploads", "gl 4.6", (-128,), (-127,))
@shows("downloads", "gl 4.6", (-128,), (-127,))
def round_trip_of_minus_one(gl: Driver) -> object:
    gl.texture("R8_SNORM", [0x80])
    return gl.download("R8_SNORM", "b")


@shows("uploads", "gl 4.6", (1 | 24 << 27,), (256 | 16 << 27,))
def specify_a_shared_exponent(gl: Driver) -> object:
    texel = struct.pack("I", 1 | 24 << 27)
    gl.TexImage2D(T2D, 0, GL.RGB9_E5, 1, 1, 0, GL.RGB, FORMATS["RGB9_E5"].pixel_type, texel)
    return gl.download("RGB9_E5", "I")


@shows("framebuffer_copies", "gl 4.6", (-127,), (-128,))
def blit_minus_one(gl: Driver) -> object:
    gl.blit(gl.texture("R8_SNORM", [0x80]), gl.texture("R8_SNORM", [0]))
    return gl.download("R8_SNORM", "b")


@shows("framebuffer_copies", "gl 4.6", (-127,), (-128,))
def copy_minus_one(gl: Driver) -> object:
    gl.attach(gl.texture("R8_SNORM", [0x80]))
    gl.texture("R8_SNORM", [0])
    gl.CopyTexSubImage2D(T2D, 0, 0, 0, 0, 0, 1, 1)
    return gl.download("R8_SNORM", "b")


@shows("unused_bits", "gl 4.6", (0.5, 0x12345607), (0.5, 7), (0.5, 0xA5A5A507))
def download_depth_and_stencil(gl: Driver) -> object:
    gl.texture("DEPTH32F_STENCIL8", struct.pack("fI", 0.5, 0x12345607))
    return gl.download("DEPTH32F_STENCIL8", "fI")


@shows("old_snorm_packing", "gl 4.1 ARB_texture_storage", (-127, -100, 127), (-128, -101, 127))
@shows("old_snorm_packing", "gl 4.2", (-127, -100, 127), (-127, -100, 127))
def download_snorm(gl: Driver) -> object:
    gl.texture("RGB8_SNORM", struct.pack("3b", -127, -100, 127))
    return gl.download("RGB8_SNORM", "3b")


@shows("es_snorm_reads", "gles 3.1 EXT_render_snorm", (-5, 5, 0, 127), (0, 5, 0, 127))
@shows("es_snorm_reads", "gl 4.6", (0, 5, 0, 127), (0, 5, 0, 127))
def read_snorm(gl: Driver) -> object:
    gl.attach(gl.texture("RG8_SNORM", struct.pack("2b", -5, 5)))
    return gl.read("4b", GL.BYTE)


@shows("float_depth_clear", "gl 4.6", (2,), (1,))
def clear_depth_to_two(gl: Driver) -> object:
    gl.render_to("DEPTH_COMPONENT32F", GL.DEPTH_ATTACHMENT)
    gl.clear(2, buffer=GL.DEPTH)
    return gl.download("DEPTH_COMPONENT32F", "f")


@shows(
    "srgb_decode_precision", "gl 4.6", *(approx([x, 0, 1, 1]) for x in (2 / 3294.6, 2 / 4095, 2.45 / 3294.6))
)
def fetch_srgb(gl: Driver) -> object:
    gl.texture("SRGB8", [2, 0, 255])
    return gl.fetch()


@shows("srgb_filtering", "gl 4.6", [0.5], approx([0.214041], abs=1e-6))
def filter_srgb(gl: Driver) -> object:
    gl.texture("SRGB8", [0, 0, 0, 255, 0, 0])
    gl.filters(GL.LINEAR, GL.LINEAR)
    return gl.sample()


# 128 decodes to 55, and encodes to 188.
@shows("old_srgb_blit", "gl 4.1 ARB_texture_storage", [128, 128, 128, 128], [128, 128, 55, 188])
@shows("old_srgb_blit", "gl 4.2", [128, 128, 128, 188], [128, 128, 55, 188])
@shows("old_srgb_blit", "gl 4.3", [55, 128, 55, 188], [128, 128, 55, 188])
@shows("old_srgb_blit", "gl 4.4", [128, 128, 55, 188], [128, 128, 55, 188])
@shows("old_srgb_blit", "gles 3.0 EXT_sRGB_write_control", [128, 128, 55, 188], [128, 128, 55, 188])
def blit_from_and_to_srgb(gl: Driver) -> list[int]:
    results = []
    for switch in (gl.Disable, gl.Enable):
        switch(GL.FRAMEBUFFER_SRGB)
        for names in (("SRGB8_ALPHA8", "RGBA8"), ("RGBA8", "SRGB8_ALPHA8")):
            source, destination = gl.texture(names[0], [128] * 4), gl.texture(names[1], bytes(4))
            gl.blit(source, destination)
            gl.attach(destination)
            results.append(gl.read("4B", GL.UNSIGNED_BYTE)[0])
    return results


@shows("old_srgb_clear", "gl 4.1 ARB_texture_storage", 128, 188)
@shows("old_srgb_clear", "gl 4.2", 188, 188)
def clear_srgb(gl: Driver) -> object:
    gl.render_to("SRGB8_ALPHA8")
    gl.Enable(GL.FRAMEBUFFER_SRGB)
    gl.clear(128 / 255)
    return gl.read("4B", GL.UNSIGNED_BYTE)[0]


@shows("old_srgb_fetch", "gl 4.4 EXT_texture_sRGB_decode", 55, 128)
@shows("old_srgb_fetch", "gl 4.5 EXT_texture_sRGB_decode", 55, 55)
@shows("old_srgb_fetch", "gles 3.0 EXT_texture_sRGB_decode", 55, 55)
def fetch_with_decode_skipped(gl: Driver) -> object:
    gl.texture("SRGB8", [128, 0, 0])
    gl.TexParameteri(T2D, GL.TEXTURE_SRGB_DECODE_EXT, GL.SKIP_DECODE_EXT)
    return round(gl.fetch()[0] * 255)


@shows("srgb_mipmaps", "gl 4.6", 188, 128)
@shows("srgb_mipmaps", "gl 4.6 EXT_texture_sRGB_decode", 188, 188)
def generate_srgb(gl: Driver) -> object:
    gl.texture("SRGB8", [0, 0, 0, 255, 0, 0], bytes(3))
    gl.GenerateMipmap(T2D)
    return gl.download("SRGB8", "3B", 1)[0]


@shows("magnification_switch", "gl 4.4", [0.25], [0])
@shows("magnification_switch", "gl 4.5", [0.25], [0.25])
@shows("magnification_switch", "gles 3.0", [0.25], [0.25])
def sample_just_minified(gl: Driver) -> object:
    gl.texture("R8", [0, 0], [255])
    gl.filters(GL.NEAREST_MIPMAP_LINEAR, GL.LINEAR)
    return gl.sample(0.25)


@shows("nearest_level", "gl 4.3", [0], [0])
@shows("nearest_level", "gl 4.4", [0], [1])
@shows("nearest_level", "gles 3.0", [0], [1])
def sample_halfway(gl: Driver) -> object:
    gl.texture("R8", [0, 0], [255])
    return gl.sample(0.5)


@shows("lod_fraction", "gl 4.6", approx([0.3]), [76 / 256], [0.25])
def sample_between_levels(gl: Driver) -> object:
    gl.texture("R8", [0, 0], [255])
    gl.filters(GL.NEAREST_MIPMAP_LINEAR, GL.NEAREST)
    return gl.sample(0.3)


@shows("filter_weights", "gl 4.6", approx(1 / 6), 43 / 256, 42 / 256)
def filter_across_the_edge(gl: Driver) -> object:
    gl.texture("R8", [255, 0])
    gl.filters(GL.LINEAR, GL.LINEAR)
    return gl.sample(cells=3)[2]


@shows("coordinate_error", "gl 4.6", (1, 0), (0, 0), (1, 1))
def sample_on_boundaries_and_centres(gl: Driver) -> object:
    gl.texture("R8", [0, 255])
    on_the_boundary = gl.sample(cells=3)[1]
    gl.texture("R8", [0, 0, 255])
    gl.filters(GL.LINEAR, GL.LINEAR)
    return on_the_boundary, gl.sample(cells=3)[1] > 0


@shows("zero_weights", "gl 4.6", [False, False], [True, True])
def filter_beside_infinity(gl: Driver) -> object:
    gl.texture("R32F", floats(1, math.inf))
    gl.filters(GL.LINEAR, GL.LINEAR)
    in_a_level = gl.sample(cells=2)[0]
    gl.texture("R32F", bytes(16), bytes(8), floats(math.inf))
    gl.filters(GL.NEAREST_MIPMAP_LINEAR, GL.NEAREST)
    return [math.isnan(in_a_level), math.isnan(gl.sample(1)[0])]


@shows("stencil_components", "gles 3.2", [7, 0, 0, 1], [7, 7, 7, 7], [7, 165, 165, 165])
def fetch_stencil(gl: Driver) -> object:
    gl.texture("STENCIL_INDEX8", [7])
    return gl.fetch("uint")


def view_two_of_three_levels(gl: Driver, base_level: int) -> None:
    parent, view = gl.texture("R8", bytes(4), [255, 255], [0]), gl.new("GenTextures")
    gl.TextureView(view, T2D, parent, GL.R8, 0, 2, 0, 1)
    gl.BindTexture(T2D, view)
    gl.TexParameteri(T2D, GL.TEXTURE_BASE_LEVEL, base_level)


@shows("view_base_level", "gl 4.6", (1, 1), (0, 165))
def read_past_a_view(gl: Driver) -> object:
    view_two_of_three_levels(gl, 3)
    return gl.sample()[0], gl.fetch()[0]


@shows("view_query_levels", "gl 4.6", 1, 2)
def count_levels_of_a_view(gl: Driver) -> object:
    view_two_of_three_levels(gl, 1)
    out = (ctypes.c_int * 4)()
    gl.probes.query_levels(T2D, "float", out)
    return out[0]


@shows("mipmap_filter", "gl 4.6", *(approx(x) for x in (5.5, 24.4, 7.75, 399.25 / 5.5, 10)))
def generate_from_five(gl: Driver) -> object:
    gl.texture("R32F", floats(1, 10, 100, 1000, 0), bytes(8))
    gl.GenerateMipmap(T2D)
    return gl.download("R32F", "2f", 1)[0]


@shows("mipmap_source", "gl 4.6", (1,), (2,), fixed_point_rounding="nearest_up")
def generate_two_levels(gl: Driver) -> object:
    gl.texture("R8", [0, 1, 2, 2], bytes(2), bytes(1))
    gl.GenerateMipmap(T2D)
    return gl.download("R8", "B", 2)


@shows("es_invalid_load_alpha", "gles 3.1", (0, 0), (1, 1), (165, 165))
@shows("invalid_load_missing_alpha", "gl 4.6", (0, 0), (1, 0))
def load_from_an_empty_unit(gl: Driver) -> object:
    return gl.load("R32F")[3], gl.load("RGBA8")[3]


@pytest.mark.parametrize(("freedom", "profile", "scene", "outcome"), OUTCOMES)
def test_a_choice_shows(freedom: str, profile: Profile, scene: Scene, outcome: object) -> None:
    assert scene(Driver(profile)) == outcome


def test_every_freedom_has_a_scene() -> None:
    assert {case.values[0] for case in OUTCOMES} == set(FREEDOMS)


def resolve_to_another_format(gl: Driver) -> None:
    gl.blit(gl.multisample("RGBA8"), gl.texture("R8", [0]), T2D_MS)


def blit_to_float(gl: Driver) -> None:
    gl.blit(gl.texture("R8", [0]), gl.texture("R16F", [0, 0]))


def copy_from_framebuffer(source: str, destination: str) -> Scene:
    def scene(gl: Driver) -> None:
        gl.render_to(source)
        gl.texture(destination, bytes(FORMATS[destination].bytes))
        gl.CopyTexSubImage2D(T2D, 0, 0, 0, 0, 0, 1, 1)

    return scene


def filter_floats(gl: Driver) -> None:
    gl.texture("R32F", bytes(4))
    gl.filters(GL.LINEAR, GL.LINEAR)
    gl.sample()


def read_floats(gl: Driver) -> None:
    gl.render_to("RGBA8")
    gl.read("4f", GL.FLOAT)


def load_samples(gl: Driver) -> None:
    gl.BindImageTexture(0, gl.multisample("R32F"), 0, False, 0, GL.READ_ONLY, GL.R32F)
    gl.load("R32F", target=T2D_MS)


def draw_layered(gl: Driver) -> None:
    gl.render_to("R8")
    gl.probes.draw("float", ONE, True, bytes(16))


def count_levels(gl: Driver) -> None:
    gl.texture("R8", [0])
    gl.probes.query_levels(T2D, "float", (ctypes.c_int * 4)())


@pytest.mark.parametrize(
    ("scene", "allowing", "refusing", "cause"),
    [
        (resolve_to_another_format, "gl 4.4", "gl 4.3", "cannot convert"),
        (blit_to_float, "gles 3.2", "gles 3.1 EXT_color_buffer_half_float", "fixed and floating"),
        (copy_from_framebuffer("SRGB8_ALPHA8", "RGBA8"), "gl 4.2", "gl 4.3", "sRGB and linear"),
        (copy_from_framebuffer("RGBA8", "RGBA4"), "gl 4.6", "gles 3.0", "cannot copy"),
        (copy_from_framebuffer("RGBA8", "R8"), "gles 3.1", "gles 3.2", "promises no copy"),
        (filter_floats, "gles 3.2 OES_texture_float_linear", "gles 3.2", "cannot be filtered"),
        (read_floats, "gl 4.6", "gles 3.2", "cannot read"),
        (lambda gl: gl.load("R32F"), "gles 3.1", "gles 3.0", "feature images"),
        (lambda gl: gl.load("R32F"), "gl 4.3", "gl 4.2", "feature compute"),
        (lambda gl: gl.load("R8"), "gles 3.2 NV_image_formats", "gles 3.2", "no such image format"),
        (
            lambda gl: gl.load("R32F", "fragment"),
            "gles 3.2",
            profile_of("gles 3.1", MAX_FRAGMENT_IMAGE_UNIFORMS=0),
            "no images in this stage",
        ),
        (load_samples, "gl 4.6", profile_of("gl 4.6", MAX_IMAGE_SAMPLES=2), "MAX_IMAGE_SAMPLES"),
        (draw_layered, "gles 3.2", "gles 3.1", "feature layered_attachment"),
        (count_levels, "gl 4.3", "gles 3.2", "feature query_levels"),
    ],
)
def test_what_a_driver_does_not_promise_is_misuse(
    scene: Scene, allowing: str, refusing: Profile | str, cause: str
) -> None:
    scene(Driver(allowing))
    with pytest.raises(Misuse, match=cause):
        scene(Driver(refusing))


def test_a_blit_onto_its_own_texels_through_a_view_is_misuse() -> None:
    gl = Driver("gl 4.6")
    parent, view = gl.texture("R8", [0]), gl.new("GenTextures")
    gl.TextureView(view, T2D, parent, GL.R8, 0, 1, 0, 1)
    with pytest.raises(Misuse, match="overlap"):
        gl.blit(parent, view)


def test_depths_are_clamped_and_stencil_indices_masked() -> None:
    gl = Driver("gl 4.6")
    texture = gl.texture("DEPTH32F_STENCIL8", struct.pack("fI", 2, 7))
    assert gl.download("DEPTH32F_STENCIL8", "fI") == (1, 7)
    gl.attach(texture, point=GL.DEPTH_STENCIL_ATTACHMENT)
    gl.probes.draw("depth", ONE, False, floats(-1, 0, 0, 0))
    gl.ClearBufferiv(GL.STENCIL, 0, (ctypes.c_int * 4)(0x105))
    assert gl.download("DEPTH32F_STENCIL8", "fI") == (0, 5)
    gl.texture("STENCIL_INDEX4", [0x37])
    assert gl.fetch("uint")[0] == 7


@pytest.mark.parametrize(
    ("name", "scene", "outcome"),
    [
        ("srgb_blit_gl42", blit_from_and_to_srgb, [128, 128, 128, 188]),
        ("srgb_blit_gl43", blit_from_and_to_srgb, [55, 128, 55, 188]),
        ("view_base_level_clamp", read_past_a_view, (0, 165)),
    ],
)
def test_a_profile_file_describes_its_driver(name: str, scene: Scene, outcome: object) -> None:
    for profile in read_profiles(Path(__file__).with_name("correct_drivers") / f"{name}.json").values():
        assert scene(Driver(profile)) == outcome
