"""The model's renderbuffers and framebuffer completeness, and each value of their freedoms."""

from __future__ import annotations

import ctypes
from collections.abc import Callable

import pytest
from model_driver import COLOR, DEPTH, ENUM, OPERATION, STENCIL, TABLES, VALUE, Driver, profile_of

from glconform.runners.model.completing import UnlawfulProfileError, completed
from glconform.runners.model.drawing import draw_profile
from glconform.runners.model.framebuffer_freedoms import FRAMEBUFFER_FREEDOMS
from glconform.runners.model.freedoms import Freedom
from glconform.tables import APIS, RENDERBUFFER
from glconform.tables.tokens import GL

COMPLETE, UNSUPPORTED = GL.FRAMEBUFFER_COMPLETE, GL.FRAMEBUFFER_UNSUPPORTED
INCOMPLETE, MISSING = GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
SAMPLES_DIFFER, NOT_COMPLETE = GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, GL.INVALID_FRAMEBUFFER_OPERATION
MULTISAMPLE, FACE = GL.TEXTURE_2D_MULTISAMPLE, GL.TEXTURE_CUBE_MAP_POSITIVE_X
RED, BLACK, UNDEFINED = [255, 0, 0, 255], [0, 0, 0, 255], [0xA5] * 4


def failed(error: int) -> str:
    return f"error {error:#x}"


def store(gl: Driver, format: int = GL.RGBA8, width: int = 4, height: int = 4, samples: int = 0) -> int:
    """The error of giving storage to a new renderbuffer, which stays bound."""
    gl.last = gl.name("Renderbuffers")
    assert not gl.BindRenderbuffer(RENDERBUFFER, gl.last)
    return gl.RenderbufferStorageMultisample(RENDERBUFFER, samples, format, width, height)


def attach(gl: Driver, point: int = COLOR, format: int = GL.RGBA8, **size: int) -> int:
    """The name of a new renderbuffer at this point."""
    assert not store(gl, format, **size)
    assert not gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, point, RENDERBUFFER, gl.last)
    return gl.last


def parameter(gl: Driver, name: str) -> int | str:
    return gl.ask("GetRenderbufferParameteriv", RENDERBUFFER, getattr(GL, f"RENDERBUFFER_{name}"))


def delete(gl: Driver, name: int) -> None:
    assert not gl.DeleteRenderbuffers(1, (ctypes.c_uint * 1)(name))


def clear(gl: Driver, red: float = 1) -> int:
    gl.Disable(GL.DITHER)
    return gl.ClearBufferfv(GL.COLOR, 0, (ctypes.c_float * 4)(red, 0, 0, 1))


def pixel(gl: Driver, x: int = 0) -> list[int] | str:
    out = (ctypes.c_ubyte * 4)()
    error = gl.ReadPixels(x, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, out)
    return failed(error) if error else list(out)


def blit(gl: Driver) -> int:
    return gl.BlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL.COLOR_BUFFER_BIT, GL.NEAREST)


def specify(gl: Driver, target: int, level: int, size: int) -> None:
    assert not gl.TexImage2D(target, level, GL.RGBA8, size, size, 0, GL.RGBA, GL.UNSIGNED_BYTE, None)


def width_after_failure(gl: Driver) -> int | str:
    assert not store(gl)
    assert gl.RenderbufferStorage(RENDERBUFFER, GL.RGBA8, 16384, 16384) == GL.OUT_OF_MEMORY
    return parameter(gl, "WIDTH")


def empty_components(gl: Driver) -> tuple[int | str, ...]:
    attach(gl, width=0)
    return parameter(gl, "RED_SIZE"), gl.attached("RED_SIZE"), gl.attached("COMPONENT_TYPE")


def wrong_buffers(gl: Driver) -> tuple[int, ...]:
    return gl.DrawBuffer(COLOR + 8), gl.ReadBuffer(COLOR + 8), gl.ReadBuffer(GL.BACK)


def without_an_object(gl: Driver) -> tuple[int, ...]:
    gl.BindFramebuffer(GL.FRAMEBUFFER, 0)
    return gl.status(), gl.ReadBuffer(GL.BACK), gl.Clear(GL.COLOR_BUFFER_BIT)


def mixed_status(gl: Driver, fixed: int = 1) -> int:
    attach(gl, samples=4)
    texture = gl.bind(MULTISAMPLE)
    assert not gl.TexStorage2DMultisample(MULTISAMPLE, 4, GL.DEPTH_COMPONENT16, 4, 4, fixed)
    assert not gl.attach(texture, 0, DEPTH, MULTISAMPLE)
    return gl.status()


def outside_a_smaller_attachment(gl: Driver) -> list[int] | str:
    attach(gl)
    attach(gl, DEPTH, GL.DEPTH_COMPONENT16, width=2)
    assert not clear(gl) and pixel(gl, 1) == RED
    assert not gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, DEPTH, RENDERBUFFER, 0)
    return pixel(gl, 2)


# By freedom: a driver, some calls, what they give for each value, and a driver that has no such freedom.
CASES: dict[str, tuple[str, Callable[[Driver], object], list[object], str | None]] = {
    "unsized_renderbuffers": (
        "gl 3.3",
        lambda gl: store(gl, GL.RGBA) or (parameter(gl, "INTERNAL_FORMAT"), parameter(gl, "RED_SIZE")),
        [(GL.RGBA, 8), (GL.RGBA, 4), (GL.RGBA, 16)],
        "gles 3.2",
    ),
    "unsized_sample_query": (
        "gles 3.1",
        lambda gl: gl.ask("GetInternalformativ", RENDERBUFFER, GL.RGBA, GL.SAMPLES, 1),
        [4, failed(ENUM)],
        "gles 3.2",
    ),
    "renderbuffer_samples_error": (
        "gl 4.1",
        lambda gl: store(gl, samples=5),
        [VALUE, OPERATION],
        "gl 4.1 ARB_internalformat_query",
    ),
    "one_float_sample": (
        "gles 3.2",
        lambda gl: store(gl, GL.R32F, samples=1),
        [OPERATION, 0],
        "gles 3.0 EXT_color_buffer_float",
    ),
    "renderbuffer_without_memory": ("gl 4.6", width_after_failure, [4, 0], None),
    "empty_image_components": (
        "gl 4.6",
        empty_components,
        [(8, 8, GL.UNSIGNED_NORMALIZED), (0, 0, GL.NONE)],
        None,
    ),
    "detaching_target": (
        "gl 4.6",
        lambda gl: gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, COLOR, GL.TEXTURE_2D, 0),
        [0, ENUM],
        None,
    ),
    "color_buffer_errors": ("gl 4.2", wrong_buffers, [(VALUE, ENUM, ENUM), (OPERATION,) * 3], "gl 4.4"),
    "excess_buffer_error": ("gl 4.6", wrong_buffers, [(OPERATION,) * 3, (ENUM, ENUM, OPERATION)], None),
    "default_framebuffer": (
        "gles 3.0",
        without_an_object,
        [(GL.FRAMEBUFFER_UNDEFINED, OPERATION, NOT_COMPLETE), (COMPLETE, 0, 0)],
        None,
    ),
    "misplaced_format_status": (
        "gl 4.6",
        lambda gl: gl.status(color=GL.DEPTH_COMPONENT16),
        [INCOMPLETE, UNSUPPORTED],
        None,
    ),
    "mixed_multisample_rule": ("gles 3.1", mixed_status, [SAMPLES_DIFFER, COMPLETE], "gles 3.2"),
    "outside_the_common_area": ("gl 4.6", outside_a_smaller_attachment, [RED, UNDEFINED, UNDEFINED], None),
}
# What a case needs beside the choice under test.
SETTINGS: dict[str, dict[str, dict[str, object]]] = {
    "one_float_sample": {"sample_counts": {"RENDERBUFFER": {"R32F": ()}}},
    "renderbuffer_without_memory": {"choices": {"memory": "128MiB"}},
}


def outcomes(freedom: Freedom, driver: str) -> list[object]:
    settings, calls = SETTINGS.get(freedom.name, {}), CASES[freedom.name][1]
    return [
        calls(Driver(driver, **settings | {"choices": {**settings.get("choices", {}), freedom.name: value}}))
        for value in freedom.values
    ]


@pytest.mark.parametrize("freedom", FRAMEBUFFER_FREEDOMS, ids=lambda freedom: freedom.name)
def test_each_value_has_its_effect(freedom: Freedom) -> None:
    driver, _, expected, unfree = CASES[freedom.name]
    assert outcomes(freedom, driver) == expected
    if unfree:
        assert len(set(map(repr, outcomes(freedom, unfree)))) == 1


def test_a_name_becomes_a_renderbuffer_when_it_is_bound_or_created() -> None:
    gl, names = Driver("gl 4.6"), (ctypes.c_uint * 1)()
    name = gl.name("Renderbuffers")
    assert not gl.raw("IsRenderbuffer")(name)
    assert gl.NamedRenderbufferStorage(name, GL.R8, 1, 1) == OPERATION
    assert gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, COLOR, RENDERBUFFER, name) == OPERATION
    assert not gl.BindRenderbuffer(RENDERBUFFER, name) and gl.raw("IsRenderbuffer")(name)
    assert not gl.CreateRenderbuffers(1, names) and not gl.NamedRenderbufferStorage(names[0], GL.R8, 3, 1)
    assert gl.ask("GetNamedRenderbufferParameteriv", names[0], GL.RENDERBUFFER_WIDTH) == 3
    assert gl.ask("GetIntegerv", GL.RENDERBUFFER_BINDING) == name
    delete(gl, name)
    assert gl.ask("GetIntegerv", GL.RENDERBUFFER_BINDING) == 0
    assert gl.BindRenderbuffer(RENDERBUFFER, name) == gl.RenderbufferStorage(RENDERBUFFER, GL.R8, 1, 1)
    assert parameter(gl, "WIDTH") == failed(OPERATION)
    assert gl.GenRenderbuffers(-1, names) == gl.DeleteRenderbuffers(-1, names) == VALUE


def test_es_binds_a_name_that_was_never_generated() -> None:
    gl = Driver("gles 3.0", choices={"names": "rising"})
    assert not gl.BindRenderbuffer(RENDERBUFFER, 1)
    assert parameter(gl, "INTERNAL_FORMAT") == GL.RGBA4
    assert gl.name("Renderbuffers") == 2


@pytest.mark.parametrize(
    ("driver", "arguments", "error"),
    [
        ("gl 4.6", {"width": 20000, "height": 20000}, 0),
        ("gl 4.6", {"height": 20001}, VALUE),
        ("gl 4.6", {"samples": -1}, VALUE),
        ("gl 4.6", {"samples": 2**31 - 1}, OPERATION),
        ("gl 4.6", {"format": GL.RGB9_E5}, ENUM),
        ("gl 3.3", {"format": GL.STENCIL_INDEX1, "samples": 4}, 0),
        ("gl 3.3", {"format": GL.STENCIL_INDEX}, 0),
        ("gles 3.0", {"format": GL.STENCIL_INDEX8, "samples": 4}, 0),
        ("gles 3.0", {"format": GL.RGBA}, ENUM),
        ("gles 3.0", {"format": GL.R8UI, "samples": 1}, OPERATION),
        ("gles 3.1", {"format": GL.R8UI, "samples": 1}, 0),
    ],
)
def test_storage_errors(driver: str, arguments: dict[str, int], error: int) -> None:
    gl = Driver(driver)
    assert store(gl, **arguments) == error
    assert parameter(gl, "HEIGHT") == (0 if error else arguments.get("height", 4))


def test_a_request_is_rounded_up_to_a_count_of_renderbuffers() -> None:
    gl = Driver("gl 4.6", sample_counts={"RENDERBUFFER": {"RGBA8": (8, 4)}}, limits={"MAX_SAMPLES": 4})
    attach(gl, samples=5)
    assert parameter(gl, "SAMPLES") == gl.ask("GetIntegerv", GL.SAMPLES) == 8
    assert gl.ask("GetIntegerv", GL.SAMPLE_BUFFERS) == 1
    assert gl.store(MULTISAMPLE, GL.RGBA8, 1, 1, levels=5) == OPERATION


@pytest.mark.parametrize(
    ("driver", "counts", "cause"),
    [
        ("gl 4.6", {"RGBA8": (2,)}, "at least 4"),
        ("gles 3.0", {"R8UI": (4,)}, "no samples in ES 3.0"),
        ("gles 3.0", {"R16F": (4,)}, "no such renderable format"),
    ],
)
def test_unlawful_counts_are_refused(driver: str, counts: dict[str, tuple[int, ...]], cause: str) -> None:
    with pytest.raises(UnlawfulProfileError, match=cause):
        Driver(profile_of(driver, sample_counts={"RENDERBUFFER": counts}))


@pytest.mark.parametrize("api", APIS)
def test_drawn_counts_cover_the_formats_of_renderbuffers(api: str) -> None:
    tables = TABLES[api]
    for seed in range(10):
        drawn = draw_profile(tables, seed)
        counts = drawn.sample_counts["RENDERBUFFER"]
        assert counts == completed(tables, drawn).sample_counts["RENDERBUFFER"]
        assert max(counts["STENCIL_INDEX8"]) > 0 and max(counts["RGBA8"]) >= drawn.limits["MAX_SAMPLES"]


def test_an_attached_renderbuffer_has_no_texture_parameters() -> None:
    gl = Driver("gl 4.6")
    name = attach(gl, GL.DEPTH_STENCIL_ATTACHMENT, GL.DEPTH24_STENCIL8)
    answers = [gl.attached(pname, STENCIL) for pname in ("OBJECT_TYPE", "OBJECT_NAME", "STENCIL_SIZE")]
    assert answers == [RENDERBUFFER, name, 8]
    assert gl.attached("TEXTURE_LEVEL", DEPTH) == gl.attached("LAYERED", DEPTH) == failed(ENUM)


def test_deleting_detaches_only_from_the_bound_framebuffers() -> None:
    gl = Driver("gl 4.6")
    first, name = gl.ask("GetIntegerv", GL.DRAW_FRAMEBUFFER_BINDING), attach(gl)
    assert not clear(gl)
    gl.BindFramebuffer(GL.FRAMEBUFFER, gl.name("Framebuffers"))
    assert not gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, COLOR, RENDERBUFFER, name)
    delete(gl, name)
    assert gl.status() == MISSING
    assert not store(gl, GL.R8) and gl.last == name
    gl.BindFramebuffer(GL.FRAMEBUFFER, first)
    assert pixel(gl) == RED


def test_a_blit_resolves_from_the_read_buffer_to_the_draw_buffer() -> None:
    gl = Driver("gl 4.6")
    attach(gl, COLOR + 1, samples=4)
    assert not gl.DrawBuffer(COLOR + 1) and not gl.ReadBuffer(COLOR + 1) and not clear(gl)
    assert pixel(gl) == failed(OPERATION)
    second = gl.name("Framebuffers")
    gl.BindFramebuffer(GL.DRAW_FRAMEBUFFER, second)
    attach(gl)
    assert not clear(gl, 0)
    attach(gl, COLOR + 2)
    assert not gl.DrawBuffer(COLOR + 2) and not blit(gl)
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, second)
    pixels = [gl.ReadBuffer(buffer) or pixel(gl) for buffer in (COLOR, COLOR + 2, GL.NONE)]
    assert pixels == [BLACK, RED, failed(OPERATION)]


def test_an_incomplete_framebuffer_can_be_neither_written_nor_read() -> None:
    gl = Driver("gles 3.0")
    attach(gl, height=0)
    assert gl.status() == INCOMPLETE
    assert {clear(gl), gl.Clear(0), blit(gl), gl.DrawArraysInstanced(GL.TRIANGLES, 0, 3, 1)} == {NOT_COMPLETE}
    assert pixel(gl) == failed(NOT_COMPLETE)
    assert not gl.RenderbufferStorage(RENDERBUFFER, GL.RGBA8, 1, 1)
    assert not clear(gl) and pixel(gl) == RED


def test_a_refused_check_gives_zero() -> None:
    gl = Driver("gl 4.6")
    check, error = gl.raw("CheckNamedFramebufferStatus"), gl.raw("GetError")
    assert (check(gl.name("Framebuffers"), GL.FRAMEBUFFER), error()) == (0, OPERATION)
    assert (gl.raw("CheckFramebufferStatus")(RENDERBUFFER), error()) == (0, ENUM)
    assert (check(0, GL.READ_FRAMEBUFFER), error()) == (GL.FRAMEBUFFER_UNDEFINED, 0)


def test_a_default_size_stands_in_for_attachments() -> None:
    gl = Driver("gles 3.1", limits={"MAX_FRAMEBUFFER_WIDTH": 2048})

    def set_default(name: str, value: int) -> int:
        return gl.FramebufferParameteri(GL.FRAMEBUFFER, getattr(GL, f"FRAMEBUFFER_DEFAULT_{name}"), value)

    assert set_default("WIDTH", 2049) == set_default("SAMPLES", -1) == VALUE
    assert set_default("LAYERS", 1) == ENUM
    assert not set_default("WIDTH", 2048) and gl.status() == MISSING
    assert not set_default("HEIGHT", 1) and gl.status() == COMPLETE
    assert not set_default("SAMPLES", 3) and gl.ask("GetIntegerv", GL.SAMPLES) == 4
    gl.BindFramebuffer(GL.FRAMEBUFFER, 0)
    assert set_default("WIDTH", 1) == OPERATION


def test_gl_4_0_needs_an_image_for_the_draw_buffer_and_the_read_buffer() -> None:
    gl = Driver("gl 4.0")
    attach(gl, DEPTH, GL.DEPTH_COMPONENT16)
    assert gl.status() == GL.FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER
    assert not gl.DrawBuffer(GL.NONE) and gl.status() == GL.FRAMEBUFFER_INCOMPLETE_READ_BUFFER
    assert not gl.ReadBuffer(GL.NONE) and gl.status() == COMPLETE


def test_renderbuffers_mix_only_with_fixed_locations_and_unlayered_textures() -> None:
    assert mixed_status(Driver("gl 4.6"), fixed=0) == SAMPLES_DIFFER
    gl = Driver("gl 4.6")
    attach(gl, DEPTH, GL.DEPTH_COMPONENT16)
    assert not gl.FramebufferTexture(GL.FRAMEBUFFER, COLOR, gl.cube(), 0)
    assert gl.status() == GL.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS


def test_a_mutable_texture_can_lose_its_size() -> None:
    gl = Driver("gl 3.3")
    assert not gl.attach(gl.bind(GL.TEXTURE_2D))
    for size, status in ((4, COMPLETE), (0, INCOMPLETE)):
        specify(gl, GL.TEXTURE_2D, 0, size)
        assert gl.status() == status


def test_a_face_outlasts_another_of_a_different_size() -> None:
    gl = Driver("gl 4.6")
    cube = gl.bind(GL.TEXTURE_CUBE_MAP)
    for face in range(6):
        specify(gl, FACE + face, 0, 8 if face == 5 else 4)
    assert not gl.attach(cube, 0, COLOR, FACE) and not clear(gl)
    assert [gl.level(FACE + face, GL.TEXTURE_WIDTH) for face in (0, 5)] == [4, 8]
    assert not gl.FramebufferTexture(GL.FRAMEBUFFER, COLOR, cube, 0) and gl.status() == INCOMPLETE
    specify(gl, FACE + 5, 0, 4)
    assert gl.status() == COMPLETE and pixel(gl) == RED
