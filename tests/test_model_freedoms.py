"""Each value of each freedom of validation does what it says, and only where the text allows it."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from pathlib import Path

import pytest
from model_driver import COLOR, DEPTH, ENUM, OPERATION, STENCIL, VALUE, Driver

from glconform.runners.model.drawing import FREEDOMS
from glconform.runners.model.freedoms import Freedom
from glconform.runners.model.validation_freedoms import VALIDATION_FREEDOMS
from glconform.tables.tokens import GL

COMPLETE, UNSUPPORTED = GL.FRAMEBUFFER_COMPLETE, GL.FRAMEBUFFER_UNSUPPORTED
INCOMPLETE = GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
MULTISAMPLE, CUBE_ARRAY = GL.TEXTURE_2D_MULTISAMPLE, GL.TEXTURE_CUBE_MAP_ARRAY
BOTH, FACE = GL.DEPTH_STENCIL_ATTACHMENT, GL.TEXTURE_CUBE_MAP_POSITIVE_X
REFUSED = f"error {OPERATION:#x}"
STORAGE = "ARB_texture_storage ARB_texture_storage_multisample"


def errors_of_wrong_calls(gl: Driver) -> tuple[int, ...]:
    return gl.attach(gl.flat(), -1, GL.BACK), gl.attach(99, -1), gl.TexStorage2D(GL.BACK, 0, GL.R8, 1, 1)


def flags(gl: Driver) -> list[int]:
    gl.raw("TexStorage2D")(GL.BACK, 1, GL.R8, 1, 1)
    gl.raw("TexStorage2D")(GL.TEXTURE_2D, 1, GL.R8, 1, 1)
    return [gl.raw("GetError")() for _ in range(3)]


def next_name(gl: Driver) -> int | str:
    gl.DeleteTextures(1, (ctypes.c_uint * 1)(gl.name()))
    return name if (name := gl.name()) < 1000 else "large"


def large_textures(gl: Driver) -> list[int]:
    return [gl.store(GL.TEXTURE_2D, format, 16384, 16384) for format in (GL.R8, GL.RGBA16F)]


def immutable_after_failure(gl: Driver) -> int | str:
    assert large_textures(gl)[-1] == GL.OUT_OF_MEMORY
    return gl.ask("GetTexParameteriv", GL.TEXTURE_2D, GL.TEXTURE_IMMUTABLE_FORMAT)


def red_sizes(*formats: int) -> Callable[[Driver], object]:
    return lambda gl: [gl.flat(format) and gl.level(GL.TEXTURE_2D, GL.TEXTURE_RED_SIZE) for format in formats]


def cleared_format(gl: Driver) -> int | str:
    assert not gl.store(GL.PROXY_TEXTURE_2D, GL.R8, 1 << 20, 1)
    return gl.level(GL.PROXY_TEXTURE_2D, GL.TEXTURE_INTERNAL_FORMAT)


def face_and_layer(gl: Driver) -> tuple[int | str, ...]:
    assert not gl.attach_layer(gl.cube(), 2)
    return gl.attached("TEXTURE_CUBE_MAP_FACE"), gl.attached("TEXTURE_LAYER")


def three_broken_rules(gl: Driver) -> int:
    gl.attach(gl.texture(MULTISAMPLE, GL.RGBA8, 4, 4), 0, DEPTH, MULTISAMPLE)
    gl.FramebufferTexture(GL.FRAMEBUFFER, COLOR, gl.cube(), 0)
    return gl.status()


def lone_image(gl: Driver, binding: int, target: int, level: int) -> int:
    name = gl.bind(binding)
    gl.TexImage2D(target, level, GL.RGBA8, 4, 4, 0, GL.RGBA, GL.UNSIGNED_BYTE, None)
    return name


def layered_status(gl: Driver, texture: int) -> int:
    assert not gl.FramebufferTexture(GL.FRAMEBUFFER, COLOR, texture, 0)
    return gl.status()


def packed_type(point: int) -> Callable[[Driver], object]:
    return lambda gl: gl.attach(gl.flat(GL.DEPTH24_STENCIL8), 0, BOTH) or gl.attached("COMPONENT_TYPE", point)


# By freedom: a driver, some calls, what they give for each value, and a driver that has no such freedom.
CASES: dict[str, tuple[str, Callable[[Driver], object], list[object], str | None]] = {
    "error_order": (
        "gl 4.6",
        errors_of_wrong_calls,
        [
            (VALUE, OPERATION, ENUM),
            (ENUM, VALUE, VALUE),
            (ENUM, OPERATION, ENUM),
            (VALUE,) * 3,
            (VALUE, OPERATION, ENUM),
        ],
        None,
    ),
    "error_flags": ("gl 4.6", flags, [[ENUM, 0, 0], [OPERATION, ENUM, 0]], None),
    "names": ("gles 3.0", next_name, [1, 2, "large"], None),
    "memory": ("gl 4.6", large_textures, [[0, 0], [0, GL.OUT_OF_MEMORY], [GL.OUT_OF_MEMORY] * 2], None),
    "after_out_of_memory": ("gl 4.6", immutable_after_failure, [0, 1], None),
    "deep_texture_width": (
        "gl 4.6 NV_deep_texture3D",
        lambda gl: gl.store(GL.TEXTURE_3D, GL.R8, 512, 1, 4096),
        [0, VALUE],
        "gl 4.6",
    ),
    "unknown_format_error": (
        "gl 4.6",
        lambda gl: gl.store(GL.TEXTURE_2D, GL.BACK, 1, 1),
        [ENUM, VALUE],
        None,
    ),
    "generic_compressed_formats": (
        "gl 4.6",
        lambda gl: gl.store(GL.TEXTURE_2D, GL.COMPRESSED_RGB, 4, 4),
        [ENUM, 0],
        "gles 3.2",
    ),
    "odd_stencil_formats": (
        "gl 4.3 ARB_texture_stencil8",
        lambda gl: gl.store(GL.TEXTURE_2D, GL.STENCIL_INDEX4, 1, 1),
        [ENUM, 0],
        "gl 4.3",
    ),
    "rgb565_in_4_1": (
        f"gl 4.1 {STORAGE}",
        lambda gl: gl.store(GL.TEXTURE_2D, GL.RGB565, 1, 1),
        [ENUM, 0],
        "gl 4.2",
    ),
    "shared_exponent_rendering": (
        "gl 4.2",
        lambda gl: gl.status(color=GL.RGB9_E5),
        [COMPLETE, INCOMPLETE],
        "gl 4.3",
    ),
    "compressed_targets": (
        "gl 4.6",
        lambda gl: gl.store(CUBE_ARRAY, GL.COMPRESSED_R11_EAC, 4, 4, 6),
        [OPERATION, 0],
        "gles 3.2",
    ),
    "compressed_target_error": (
        "gl 4.5",
        lambda gl: gl.store(GL.TEXTURE_RECTANGLE, GL.COMPRESSED_RED_RGTC1, 4, 4),
        [OPERATION, ENUM],
        "gl 4.6",
    ),
    "rectangle_levels_error": (
        f"gl 3.3 {STORAGE}",
        lambda gl: gl.store(GL.TEXTURE_RECTANGLE, GL.R8, 4, 4, levels=2),
        [VALUE, OPERATION],
        "gl 4.2",
    ),
    "named_1d_target_error": (
        "gl 4.5",
        lambda gl: gl.TextureStorage1D(gl.bind(GL.TEXTURE_2D), 1, GL.R8, 1),
        [ENUM, OPERATION],
        "gl 4.6",
    ),
    "multisample_format_error": (
        "gl 4.3",
        lambda gl: gl.store(MULTISAMPLE, GL.RGB9_E5, 1, 1),
        [ENUM, OPERATION],
        "gl 4.4",
    ),
    "zero_samples": (
        f"gl 4.1 {STORAGE}",
        lambda gl: gl.store(MULTISAMPLE, GL.R8, 1, 1, levels=0),
        [0, VALUE],
        "gl 4.3",
    ),
    "sample_rounding": (
        "gles 3.1",
        lambda gl: gl.store(MULTISAMPLE, GL.R8, 1, 1, levels=2) or gl.level(MULTISAMPLE, GL.TEXTURE_SAMPLES),
        [2, 4],
        None,
    ),
    "component_sizes": (
        "gl 4.3",
        red_sizes(GL.RGBA4, GL.RGB12, GL.RGB10_A2),
        [[4, 12, 10], [8, 16, 10], [8, 8, 10]],
        None,
    ),
    "compressed_sizes": ("gles 3.1", red_sizes(GL.COMPRESSED_RGB8_ETC2), [[8], [4], [16]], None),
    "proxy_shape": ("gl 4.6", lambda gl: gl.store(GL.PROXY_TEXTURE_CUBE_MAP, GL.R8, 4, 2), [0, VALUE], None),
    "proxy_samples": (
        "gl 4.3",
        lambda gl: gl.store(GL.PROXY_TEXTURE_2D_MULTISAMPLE, GL.R8, 1, 1, levels=64),
        [0, OPERATION],
        "gl 4.4",
    ),
    "cleared_proxy_format": ("gl 4.6", cleared_format, [GL.RGBA, 0, GL.R8], None),
    "empty_view": ("gl 4.4", lambda gl: gl.view(gl.flat(), levels=0), [OPERATION, 0], "gl 4.5"),
    "view_enum_error": ("gl 4.6", lambda gl: gl.view(gl.flat(), GL.BACK), [OPERATION, ENUM], None),
    "view_overlap_error": ("gl 4.5", lambda gl: gl.view(gl.flat(), first=1), [VALUE, OPERATION], "gl 4.4"),
    "norm16_views": (
        "gles 3.1 OES_texture_view EXT_texture_norm16",
        lambda gl: gl.view(gl.flat(GL.R16), GL.R16UI),
        [OPERATION, 0],
        "gl 4.3",
    ),
    "srgb_r8_views": (
        "gles 3.1 OES_texture_view EXT_texture_sRGB_R8",
        lambda gl: gl.view(gl.flat(GL.SR8_EXT), GL.R8UI),
        [0, OPERATION],
        "gl 4.3 EXT_texture_sRGB_R8",
    ),
    "srgb_r8_rendering": (
        "gl 4.2 EXT_texture_sRGB_R8",
        lambda gl: gl.status(color=GL.SR8_EXT),
        [INCOMPLETE, COMPLETE],
        "gl 4.3 EXT_texture_sRGB_R8",
    ),
    "s3tc_views": (
        "gl 4.3 EXT_texture_compression_s3tc EXT_texture_sRGB",
        lambda gl: gl.view(gl.flat(GL.COMPRESSED_RGB_S3TC_DXT1_EXT), GL.COMPRESSED_SRGB_S3TC_DXT1_EXT),
        [OPERATION, 0],
        "gl 4.3 EXT_texture_compression_s3tc EXT_texture_sRGB ARB_texture_view",
    ),
    "es2_color_formats": (
        "gles 3.1 NV_packed_float",
        lambda gl: gl.status(color=GL.R11F_G11F_B10F),
        [COMPLETE, INCOMPLETE],
        "gles 3.2 NV_packed_float",
    ),
    "attach_level_bound": (
        "gl 4.4",
        lambda gl: (gl.attach(gl.flat(), 1), gl.attach_past_a_view()),
        [(0, 0), (VALUE, 0), (VALUE, VALUE)],
        "gl 4.6",
    ),
    "layer_level_limit": (
        "gl 4.4",
        lambda gl: gl.attach_layer(gl.bind(GL.TEXTURE_2D_MULTISAMPLE_ARRAY), 0, 1),
        [VALUE, 0],
        "gl 4.5",
    ),
    "color_attachment_error": (
        "gl 4.4",
        lambda gl: gl.attach(0, 0, COLOR + 8),
        [ENUM, OPERATION],
        "gles 3.0",
    ),
    "textarget_error": (
        "gl 4.6",
        lambda gl: gl.attach(gl.flat(), textarget=GL.TEXTURE_3D),
        [OPERATION, ENUM],
        None,
    ),
    "cube_map_layer": ("gl 4.5", lambda gl: gl.attach_layer(gl.cube(), 1), [0, OPERATION], "gl 4.4"),
    "unlisted_layers": (
        "gl 4.6",
        lambda gl: gl.attach_layer(gl.cube(), 6) or gl.status(),
        [VALUE, INCOMPLETE],
        None,
    ),
    "array_layer_limit": (
        "gl 4.1",
        lambda gl: gl.attach_layer(gl.bind(GL.TEXTURE_2D_ARRAY), 2048),
        [VALUE, 0],
        "gl 4.2",
    ),
    "cube_array_layer_limit": (
        "gl 4.5",
        lambda gl: gl.attach_layer(gl.bind(CUBE_ARRAY), 2048),
        [0, VALUE],
        "gl 4.4",
    ),
    "empty_depth_stencil_query": (
        "gl 4.6",
        lambda gl: gl.attached("OBJECT_TYPE", BOTH),
        [GL.NONE, REFUSED],
        None,
    ),
    "depth_stencil_type_query": ("gl 4.3", packed_type(BOTH), [GL.UNSIGNED_NORMALIZED, REFUSED], "gl 4.4"),
    "stencil_component_type": (
        "gl 4.6",
        packed_type(STENCIL),
        [GL.UNSIGNED_INT, GL.UNSIGNED_NORMALIZED],
        None,
    ),
    "layered_cube_face": (
        f"gl 4.1 {STORAGE}",
        lambda gl: layered_status(gl, gl.cube()) and gl.attached("TEXTURE_CUBE_MAP_FACE"),
        [FACE, 0],
        "gl 4.2",
    ),
    "cube_layer_query": ("gl 4.6", face_and_layer, [(FACE + 2, 0), (0, 2), (FACE + 2, 2)], None),
    "unlisted_array_layer": (
        "gl 4.6",
        lambda gl: gl.attach_layer(gl.bind(CUBE_ARRAY), 7) or gl.attached("TEXTURE_LAYER"),
        [7, 0],
        None,
    ),
    "status_order": (
        "gl 4.6",
        three_broken_rules,
        [INCOMPLETE, GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, GL.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS],
        None,
    ),
    "optional_formats": (
        "gl 4.6",
        lambda gl: [gl.status(color=format) == COMPLETE for format in (GL.RGBA8, GL.RGB8, GL.RGB16)],
        [[True, True, True], [True, False, False], [True, False, True]],
        None,
    ),
    "separate_depth_stencil": (
        "gl 4.6",
        lambda gl: gl.status(depth=GL.DEPTH_COMPONENT16, stencil=GL.STENCIL_INDEX8),
        [COMPLETE, UNSUPPORTED],
        "gles 3.2 EXT_separate_depth_stencil",
    ),
    "deep_layered": (
        "gl 4.6 NV_deep_texture3D",
        lambda gl: layered_status(gl, gl.texture(GL.TEXTURE_3D, GL.R8, 1, 1, 4096)),
        [COMPLETE, UNSUPPORTED],
        None,
    ),
    "mutable_level_rule": (
        "gl 4.3",
        lambda gl: gl.attach(lone_image(gl, GL.TEXTURE_2D, GL.TEXTURE_2D, 1), 1) or gl.status(),
        [COMPLETE, INCOMPLETE],
        "gles 3.0",
    ),
    "layered_cube_rule": (
        "gl 4.5",
        lambda gl: layered_status(gl, lone_image(gl, GL.TEXTURE_CUBE_MAP, FACE, 0)),
        [COMPLETE, INCOMPLETE],
        "gl 4.6",
    ),
}
# What a case needs beside the choice under test.
SETTINGS: dict[str, dict[str, dict[str, object]]] = {
    "after_out_of_memory": {"choices": {"memory": "128MiB"}},
    "array_layer_limit": {"limits": {"MAX_ARRAY_TEXTURE_LAYERS": 4096}},
}


def outcomes(freedom: Freedom, driver: str) -> list[object]:
    settings, calls = SETTINGS.get(freedom.name, {}), CASES[freedom.name][1]
    return [
        calls(Driver(driver, **settings | {"choices": {**settings.get("choices", {}), freedom.name: value}}))
        for value in freedom.values
    ]


@pytest.mark.parametrize("freedom", VALIDATION_FREEDOMS, ids=lambda freedom: freedom.name)
def test_each_value_has_its_effect(freedom: Freedom) -> None:
    driver, _, expected, unfree = CASES[freedom.name]
    assert outcomes(freedom, driver) == expected
    assert expected[0] != expected[1]
    if unfree:
        assert len(set(map(repr, outcomes(freedom, unfree)))) == 1


def test_the_manual_has_a_row_for_each_freedom() -> None:
    manual = (Path(__file__).parents[1] / "docs" / "profiles.md").read_text(encoding="utf-8")
    assert len({freedom.name for freedom in FREEDOMS}) == len(FREEDOMS)
    for freedom in FREEDOMS:
        values = ", ".join(f"`{value}`" for value in freedom.values)
        assert f"| `{freedom.name}`{' †' * freedom.is_reading} | {values} |" in manual
