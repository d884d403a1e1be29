"""Direct tests of the reference model. The generated suite covers the rest of it."""

from __future__ import annotations

import ctypes
import json
import math
import struct
from importlib.resources import files
from typing import Any

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glconform.runners.model import Model
from glconform.runners.model.codecs import decode, encode, linear_to_srgb, srgb_to_linear
from glconform.runners.model.errors import Misuse
from glconform.runners.profile import Profile
from glconform.tables import APIS, Format, Tables
from glconform.tables.tokens import GL

TABLES = {
    api: Tables.from_json(json.loads((files("glconform.generated_tests") / api / "tables.json").read_text()))
    for api in APIS
}
FORMATS = {format.name: format for format in TABLES["gl"].formats.values() if not format.family}


def decoded(format: Format, texel: bytes) -> list[float]:
    return list(decode(format, np.frombuffer(texel, np.uint8)))


def encoded(format: Format, values: list[float]) -> bytes:
    return encode(format, np.array(values, np.float64)).tobytes()


def word(value: int) -> bytes:
    return struct.pack("<I", value)


class Calls:
    """A desktop model whose functions are attributes, each checked for GL errors."""

    def __init__(self) -> None:
        self.model = Model(TABLES["gl"])

    def __getattr__(self, name: str) -> Any:
        function, get_error = self.model.function(f"gl{name}"), self.model.function("glGetError")

        def call(*arguments: object) -> None:
            assert function and get_error
            function(*arguments)
            assert get_error() == GL.NO_ERROR

        return call

    def new(self, command: str, *arguments: int) -> int:
        names = (ctypes.c_uint * 1)()
        getattr(self, command)(*arguments, 1, names)
        return int(names[0])

    def delete(self, command: str, name: int) -> None:
        getattr(self, command)(1, (ctypes.c_uint * 1)(name))

    def array_and_view(self) -> tuple[int, int]:
        """A 4×4 RGBA8 array of 3 levels and 4 layers, and an R32UI view of its level 1, layer 2."""
        parent, view = self.new("CreateTextures", GL.TEXTURE_2D_ARRAY), self.new("GenTextures")
        self.TextureStorage3D(parent, 3, GL.RGBA8, 4, 4, 4)
        self.TextureView(view, GL.TEXTURE_2D, parent, GL.R32UI, 1, 1, 2, 1)
        return parent, view


@pytest.mark.parametrize(
    ("name", "texel", "values"),
    [
        ("RG8", bytes([255, 51]), [1, 0.2, 0, 1]),
        ("RG8_SNORM", bytes([0x81, 0x7F]), [-1, 1, 0, 1]),
        ("RG16I", struct.pack("<2h", -32768, 7), [-32768, 7, 0, 1]),
        ("R32UI", word(0xFFFFFFFF), [0xFFFFFFFF, 0, 0, 1]),
        ("RG16F", struct.pack("<2H", 0xC000, 0x0001), [-2, 2**-24, 0, 1]),
        ("RGB565", struct.pack("<H", 0xF81F), [1, 0, 1, 1]),
        ("RGB10_A2UI", word(1 | 2 << 10 | 1023 << 20 | 2 << 30), [1, 2, 1023, 2]),
        ("R11F_G11F_B10F", word(15 << 6 | 0x7BF << 11 | (14 << 5 | 16) << 22), [1, 65024, 0.75, 1]),
        ("RGB9_E5", word(256 | 128 << 9 | 1 << 18 | 16 << 27), [1, 0.5, 2**-8, 1]),
        ("DEPTH24_STENCIL8", word(0xFFFFFF07), [1, 7, 0, 1]),
        ("DEPTH32F_STENCIL8", struct.pack("<fI", 0.25, 200), [0.25, 200, 0, 1]),
    ],
)
def test_texel_and_value_correspond(name: str, texel: bytes, values: list[float]) -> None:
    assert decoded(FORMATS[name], texel) == values
    assert encoded(FORMATS[name], values) == texel


@pytest.mark.parametrize(
    ("name", "given_values", "stored"),
    [
        ("RGB8", [-1, 2, math.nan], [0, 1, 0]),
        ("RGB8I", [-200, 200, 5], [-128, 127, 5]),
        ("R11F_G11F_B10F", [-1, 1e9, math.inf], [0, 65024, math.inf]),
        ("RGB9_E5", [-1, 1e9, math.nan], [0, 65408, 0]),
        ("RGB9_E5", [0.9999, 0, 0], [1, 0, 0]),
    ],
)
def test_values_are_brought_into_range(name: str, given_values: list[float], stored: list[float]) -> None:
    assert decoded(FORMATS[name], encoded(FORMATS[name], given_values))[:3] == stored


def test_srgb_curve() -> None:
    linear = srgb_to_linear(np.array([0.02, 0.5, 1, 0.5]))
    assert linear == pytest.approx([0.02 / 12.92, 0.214041, 1, 0.5], abs=1e-6)
    codes = np.arange(256.0).reshape(-1, 4)
    assert (np.rint(linear_to_srgb(srgb_to_linear(codes / 255)) * 255) == codes).all()


@settings(derandomize=True, max_examples=20, deadline=None, database=None)
@given(st.binary(min_size=16, max_size=16))
def test_every_value_survives_encoding(data: bytes) -> None:
    for format in FORMATS.values():
        values = decoded(format, data[: format.bytes])
        np.testing.assert_array_equal(decoded(format, encoded(format, values)), values, format.name)


@pytest.mark.parametrize("api", APIS)
def test_every_entry_point_but_those_for_shaders_exists(api: str) -> None:
    tables = TABLES[api]
    extensions = frozenset(tables.extensions + tables.relaxing_extensions)
    model = Model(tables, Profile(api, False, "", "", "", tables.newest, extensions, {}))
    names = list(tables.functions)
    for name in names[: names.index("glCreateShader")]:
        for entry_point in TABLES[api].functions[name].entry_points:
            assert model.function(entry_point), entry_point
    assert model.function("glCreateShader") is None


def test_a_write_through_a_view_lands_in_the_parent() -> None:
    gl = Calls()
    parent, view = gl.array_and_view()
    gl.ClearTexImage(parent, 1, GL.RGBA, GL.UNSIGNED_BYTE, None)
    gl.TextureSubImage2D(view, 0, 1, 0, 1, 1, GL.RED_INTEGER, GL.UNSIGNED_INT, word(0x04030201))
    out = (ctypes.c_ubyte * 64)()
    gl.GetTextureImage(parent, 1, GL.RGBA, GL.UNSIGNED_BYTE, 64, out)
    assert bytes(out) == bytes(36) + bytes([1, 2, 3, 4]) + bytes(24)


def test_a_store_lives_until_its_last_texture_and_attachment_are_gone() -> None:
    gl = Calls()
    parent, view = gl.array_and_view()
    store = gl.model.context.textures[parent].images[0].store
    assert not store.levels
    framebuffer = gl.new("CreateFramebuffers")
    gl.NamedFramebufferTexture(framebuffer, GL.COLOR_ATTACHMENT0, view, 0)
    gl.ClearTexImage(view, 0, GL.RED_INTEGER, GL.UNSIGNED_INT, word(9))
    gl.delete("DeleteTextures", parent)
    gl.delete("DeleteTextures", view)

    out = (ctypes.c_uint * 1)()
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, framebuffer)
    gl.ReadPixels(1, 1, 1, 1, GL.RED_INTEGER, GL.UNSIGNED_INT, out)
    assert out[0] == 9
    gl.delete("DeleteFramebuffers", framebuffer)
    assert (store.references, store.levels) == (0, {})


def test_a_supporting_command_that_is_misused_raises() -> None:
    gl = Calls()
    _, view = gl.array_and_view()
    with pytest.raises(Misuse, match="own format and type"):
        gl.TextureSubImage2D(view, 0, 0, 0, 1, 1, GL.RED, GL.FLOAT, bytes(4))
