"""The model as the driver that a profile describes."""

from __future__ import annotations

import ctypes
import json
from pathlib import Path
from typing import Any

import pytest
from model_driver import COLOR, ENUM, OPERATION, TABLES, VALUE, Driver, profile_of

from glconform.harness.capabilities import query_capabilities
from glconform.runners.model import Model
from glconform.runners.model.completing import versions
from glconform.runners.model.dialect import has_sample_query
from glconform.runners.model.drawing import FREEDOMS, draw_profile
from glconform.runners.model.errors import Misuse
from glconform.runners.opening import open_driver
from glconform.runners.profile import Profile
from glconform.runners.profile_files import ProfileError, profiles_json, read_profiles
from glconform.runners.protocol import Request, RunnerError
from glconform.tables import APIS
from glconform.tables.tokens import GL

MULTISAMPLE = GL.TEXTURE_2D_MULTISAMPLE


def correct(name: str, api: str = "") -> Driver:
    profiles = read_profiles(Path(__file__).with_name("correct_drivers") / f"{name}.json")
    return Driver(profiles[api] if api else next(iter(profiles.values())))


def opened(path: Path, api: str = "gl") -> Any:
    return open_driver("model", Request(api, TABLES[api], {"profile": str(path)}))


def asked(driver: Any, api: str) -> Profile:
    return query_capabilities(driver, TABLES[api])


def test_gl_4_5_attaches_a_level_past_a_view() -> None:
    gl = correct("gl45_attaches_past_a_view")
    assert gl.attach_past_a_view() == GL.NO_ERROR
    assert gl.status() == GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
    assert gl.attach(gl.last, 3) == VALUE


def test_es_may_refuse_a_level_past_a_view() -> None:
    assert correct("es_refuses_past_a_view").attach_past_a_view() == VALUE
    assert Driver("gles 3.2 OES_texture_view").attach_past_a_view() == GL.NO_ERROR


def test_es_3_1_attaches_past_the_immutable_levels() -> None:
    old, new = correct("es31_attaches_past_immutable_levels"), Driver("gles 3.2")
    assert (old.attach(old.flat(levels=3), 3), new.attach(new.flat(levels=3), 3)) == (GL.NO_ERROR, VALUE)


def test_the_stencil_extension_adds_one_format() -> None:
    gl = correct("gl43_stencil8_alone")
    errors = [gl.store(GL.TEXTURE_2D, getattr(GL, f"STENCIL_INDEX{bits}"), 1, 1) for bits in (1, 4, 8, 16)]
    assert errors == [ENUM, ENUM, GL.NO_ERROR, ENUM]


def test_gl_4_2_has_multisample_rgb9_e5() -> None:
    assert correct("gl42_multisample_rgb9_e5").store(MULTISAMPLE, GL.RGB9_E5, 1, 1) == GL.NO_ERROR
    assert Driver("gl 4.3").store(MULTISAMPLE, GL.RGB9_E5, 1, 1) == ENUM


def test_only_gl_4_3_has_invalid_value_for_a_missing_texture() -> None:
    assert correct("gl43_missing_texture").attach(99) == VALUE
    for version in ("4.2", "4.4"):
        assert Driver(f"gl {version}", choices={"error_order": "INVALID_VALUE"}).attach(99) == OPERATION


@pytest.mark.parametrize("api", APIS)
def test_a_cube_map_layer_may_be_refused(api: str) -> None:
    gl = correct("no_cube_map_layer", api)
    assert gl.attach_layer(gl.cube(), 1) == OPERATION


def test_separate_depth_and_stencil() -> None:
    formats = {"depth": GL.DEPTH_COMPONENT24, "stencil": GL.STENCIL_INDEX8}
    assert correct("separate_depth_stencil").status(**formats) == GL.FRAMEBUFFER_COMPLETE
    assert Driver("gles 3.2").status(**formats) == GL.FRAMEBUFFER_UNSUPPORTED


def test_a_narrow_3d_texture_may_be_deep() -> None:
    gl = correct("deep_texture_3d")
    sizes = [(513, 1, 2049), (1, 1, 8193), (4, 4, 8192)]
    assert [gl.store(GL.TEXTURE_3D, GL.R8, *size) for size in sizes] == [VALUE, VALUE, GL.NO_ERROR]
    assert (gl.attach_layer(gl.last, 8192), gl.attach_layer(gl.last, 8191)) == (VALUE, GL.NO_ERROR)
    assert gl.attach_layer(gl.bind(GL.TEXTURE_3D), 0, 13) == GL.NO_ERROR


def test_norm16_formats_without_a_class_view_only_themselves() -> None:
    gl = correct("norm16_without_classes")
    assert [gl.view(gl.flat(GL.R16), format) for format in (GL.R16UI, GL.R16)] == [OPERATION, GL.NO_ERROR]


def test_es_float_formats_may_have_no_counts() -> None:
    gl = correct("es_floats_without_samples")
    assert gl.ask("GetInternalformativ", MULTISAMPLE, GL.RGBA32F, GL.NUM_SAMPLE_COUNTS, 1) == 0
    assert gl.store(MULTISAMPLE, GL.RGBA32F, 1, 1) == OPERATION
    assert gl.store(MULTISAMPLE, GL.RG16F, 1, 1, levels=4) == GL.NO_ERROR


@pytest.mark.parametrize("api", APIS)
def test_an_integer_view_keeps_the_samples_of_its_original(api: str) -> None:
    gl = correct("one_integer_sample", api)
    assert gl.store(MULTISAMPLE, GL.RGBA8UI, 1, 1, levels=2) == OPERATION
    original, view = gl.texture(MULTISAMPLE, GL.RGBA8, 1, 1, levels=3), gl.name()
    assert gl.TextureView(view, MULTISAMPLE, original, GL.RGBA8UI, 0, 1, 0, 1) == GL.NO_ERROR
    gl.BindTexture(MULTISAMPLE, view)
    assert gl.level(MULTISAMPLE, GL.TEXTURE_SAMPLES) == 4


def test_rendering_to_a_nonconformant_count_is_a_misuse() -> None:
    gl = correct("nonconformant_samples")
    query = "GetInternalformatSampleivNV"
    answers = [gl.ask(query, MULTISAMPLE, GL.RGBA8, count, GL.CONFORMANT_NV, 1) for count in (16, 8, 4)]
    assert answers == [GL.FALSE, f"error {OPERATION:#x}", GL.TRUE]
    gl.Disable(GL.DITHER)
    gl.attach(gl.texture(MULTISAMPLE, GL.RGBA8, 1, 1, levels=4), textarget=MULTISAMPLE)
    assert gl.Clear(GL.COLOR_BUFFER_BIT) == GL.NO_ERROR
    gl.attach(gl.texture(MULTISAMPLE, GL.RGBA8, 1, 1, levels=5), textarget=MULTISAMPLE)
    with pytest.raises(Misuse, match="not conformant"):
        gl.Clear(GL.COLOR_BUFFER_BIT)


def test_the_largest_cube_map_may_not_fit() -> None:
    assert correct("little_memory").store(GL.TEXTURE_CUBE_MAP, GL.RGBA8, 16384, 16384) == GL.OUT_OF_MEMORY


def test_the_two_readings_of_angle() -> None:
    gl = correct("textarget_invalid_enum")
    assert gl.attach(gl.flat(), textarget=GL.TEXTURE_3D) == ENUM
    assert gl.attach(gl.cube(), textarget=GL.TEXTURE_2D) == OPERATION
    answer = correct("empty_depth_stencil_query").attached("OBJECT_TYPE", GL.DEPTH_STENCIL_ATTACHMENT)
    assert answer == f"error {OPERATION:#x}"


@pytest.mark.parametrize(
    ("driver", "format", "error_without"),
    [
        ("gl 4.6 NV_texture_rectangle_compressed", GL.COMPRESSED_RED_RGTC1, OPERATION),
        ("gles 3.0 ANGLE_texture_rectangle", GL.RGBA8, ENUM),
    ],
)
def test_an_extension_allows_a_rectangle(driver: str, format: int, error_without: int) -> None:
    gl = Driver(driver)
    name = gl.bind(GL.TEXTURE_RECTANGLE)
    assert gl.TexStorage2D(GL.TEXTURE_RECTANGLE, 1, format, 4, 4) == GL.NO_ERROR
    assert gl.attach(name, textarget=GL.TEXTURE_RECTANGLE) == GL.NO_ERROR
    without = Driver(driver.rpartition(" ")[0])
    if GL.TEXTURE_RECTANGLE in without.model.context.targets:
        without.bind(GL.TEXTURE_RECTANGLE)
    assert without.TexStorage2D(GL.TEXTURE_RECTANGLE, 1, format, 4, 4) == error_without


@pytest.mark.parametrize(
    ("extension", "format"),
    [
        ("APPLE_color_buffer_packed_float", GL.RGB9_E5),
        ("CHROMIUM_color_buffer_float_rgb", GL.RGB32F),
        ("CHROMIUM_color_buffer_float_rgba", GL.RGBA32F),
        ("EXT_color_buffer_half_float", GL.RGB16F),
    ],
)
def test_an_extension_makes_a_format_renderable(extension: str, format: int) -> None:
    assert Driver(f"gles 3.0 {extension}").status(color=format) == GL.FRAMEBUFFER_COMPLETE
    assert Driver("gles 3.0").status(color=format) == GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT


def test_es_3_2_changed_the_error_for_an_unknown_format() -> None:
    choices = {"unknown_format_error": "of_teximage", "error_order": "INVALID_OPERATION"}
    for version, error in (("3.1", OPERATION), ("3.2", VALUE)):
        assert Driver(f"gles {version}", choices=choices).store(GL.TEXTURE_2D, GL.BACK, 1, 1) == error


def test_a_cube_view_has_the_limit_of_cube_maps() -> None:
    gl = Driver("gl 4.6", limits={"MAX_TEXTURE_SIZE": 32768, "MAX_CUBE_MAP_TEXTURE_SIZE": 16384})
    original = gl.texture(GL.TEXTURE_2D_ARRAY, GL.R8, 16385, 16385, 6)
    assert gl.TextureView(gl.name(), GL.TEXTURE_CUBE_MAP, original, GL.R8, 0, 1, 0, 6) == OPERATION


def test_what_a_version_lacks_cannot_be_used() -> None:
    gl = Driver("gles 3.0")
    assert not gl.raw("TextureView") and not gl.raw("GetTexLevelParameteriv")
    assert (
        gl.store(GL.TEXTURE_2D, GL.R16, 1, 1)
        == gl.TexStorage3D(GL.TEXTURE_CUBE_MAP_ARRAY, 1, GL.R8, 1, 1, 6)
        == ENUM
    )
    assert gl.status(color=GL.R16F) == GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
    assert gl.attached("LAYERED") == gl.ask("GetIntegerv", GL.MAX_INTEGER_SAMPLES) == f"error {ENUM:#x}"
    assert gl.ask("GetInternalformativ", GL.RENDERBUFFER, GL.R8UI, GL.NUM_SAMPLE_COUNTS, 1) == 0
    with pytest.raises(Misuse):
        gl.ask("GetTexParameteriv", GL.TEXTURE_2D, GL.TEXTURE_VIEW_NUM_LEVELS)
    with pytest.raises(Misuse):
        gl.Enable(GL.FRAMEBUFFER_SRGB)
    assert not Driver("gl 3.3 ARB_direct_state_access").raw("TextureStorage2D")


def test_gl_4_0_needs_a_colour_buffer_and_bounds_samples_by_the_limit() -> None:
    old = "gl 4.0 ARB_texture_storage ARB_texture_storage_multisample"
    assert Driver(old).status(depth=GL.DEPTH_COMPONENT16) == GL.FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER
    assert (
        Driver(f"{old} ARB_ES2_compatibility").status(depth=GL.DEPTH_COMPONENT16) == GL.FRAMEBUFFER_COMPLETE
    )
    for extension, error in (("", VALUE), ("ARB_internalformat_query", OPERATION)):
        gl = Driver(f"{old} {extension}", choices={"error_order": "INVALID_VALUE"})
        assert gl.store(MULTISAMPLE, GL.R8, 1, 1, levels=5) == error


def test_a_texture_may_be_too_large_for_a_framebuffer() -> None:
    gl = Driver("gles 3.1", limits={"MAX_FRAMEBUFFER_WIDTH": 2048})
    for width, status in ((2048, GL.FRAMEBUFFER_COMPLETE), (2049, GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT)):
        gl.attach(gl.texture(GL.TEXTURE_2D, GL.R8, width, 1), 0, COLOR)
        assert gl.status() == status


def test_a_chosen_view_class_decides_the_view() -> None:
    classless = dict.fromkeys(("COMPRESSED_R11_EAC", "COMPRESSED_SIGNED_R11_EAC"), "NONE")
    for classes, error in (({}, GL.NO_ERROR), (classless, OPERATION)):
        gl = Driver("gl 4.6", view_classes=classes)
        assert gl.view(gl.flat(GL.COMPRESSED_R11_EAC), GL.COMPRESSED_SIGNED_R11_EAC) == error


@pytest.mark.parametrize(
    ("members", "line", "cause"),
    [
        ({"version": "3.4"}, 4, "gl.version: must be one of 3.3, 4.0"),
        ({"choices": {"colour": "red"}}, 6, "gl.choices.colour: there is no such freedom"),
        ({"choices": {"names": "odd"}}, 6, "must be one of lowest, rising, scattered"),
        (
            {"limits": {"MAX_3D_TEXTURE_SIZE": 1024}},
            6,
            "is 1024, but the specification demands at least 2048",
        ),
        ({"renderer": "real", "limits": {"MAX_TEXTURE_SIZE": 64}}, 7, "demands at least 16384"),
        ({"limits": {"MAX_SIZE": 1}}, 6, "there is no such limit"),
        ({"sample_counts": {"TEXTURE_2D": {}}}, 6, "must be one of TEXTURE_2D_MULTISAMPLE"),
        ({"sample_counts": {"TEXTURE_2D_MULTISAMPLE": {"RGB9_E5": [4]}}}, 7, "no such renderable format"),
        ({"sample_counts": {"TEXTURE_2D_MULTISAMPLE": {"R8": []}}}, 7, "promise a count of at least 1"),
        ({"view_classes": {"RGBA8": "NONE"}}, 6, "must be VIEW_CLASS_32_BITS"),
    ],
)
def test_an_unlawful_profile_is_located(
    tmp_path: Path, members: dict[str, Any], line: int, cause: str
) -> None:
    path = tmp_path / "driver.json"
    path.write_text(json.dumps({"format": 1, "gl": {"version": "4.6", **members}}, indent=1))
    with pytest.raises(ProfileError) as raised:
        opened(path)
    assert str(raised.value).startswith(f"{path}:{line}: ")
    assert cause in str(raised.value)


def test_a_missing_api_is_no_fault_of_the_profile(tmp_path: Path) -> None:
    path = tmp_path / "driver.json"
    path.write_text(profiles_json([profile_of("gles 3.0")]))
    with pytest.raises(RunnerError, match=r"no profile for gl$") as raised:
        opened(path)
    assert not isinstance(raised.value, ProfileError)


def test_a_real_driver_keeps_its_faults_but_not_its_name(tmp_path: Path) -> None:
    profile = asked(Model(TABLES["gl"]), "gl")
    profile = profile._replace(
        renderer="softpipe",
        extensions=profile.extensions | {"MESA_unknown"},
        limits=profile.limits | {"MAX_SAMPLES": 1},
    )
    path = tmp_path / "driver.json"
    path.write_text(profiles_json([profile]))
    assert asked(opened(path), "gl") == profile._replace(renderer="reference model")


@pytest.mark.parametrize("api", APIS)
def test_drawn_profiles_are_lawful_varied_and_repeatable(tmp_path: Path, api: str) -> None:
    tables, path = TABLES[api], tmp_path / "driver.json"
    profiles = [draw_profile(tables, seed) for seed in range(60)]
    assert profiles[7] == draw_profile(tables, 7)
    assert {profile.version for profile in profiles} == set(versions(tables))
    for freedom in FREEDOMS:
        assert {profile.choices[freedom.name] for profile in profiles} == set(freedom.values)
    for profile in profiles[:15]:
        path.write_text(profiles_json([profile]))
        again = asked(opened(path, api), api)
        assert (again.version, again.extensions, again.limits) == (
            profile.version,
            profile.extensions,
            profile.limits,
        )
        for target, counts in again.sample_counts.items() if has_sample_query(profile) else ():
            for name in counts:
                assert tuple(counts[name]) == profile.sample_counts[target].get(name, ())
        assert again.view_classes.items() <= profile.view_classes.items()
    plain = draw_profile(tables, 7, readings=False).choices
    assert all(plain[freedom.name] == freedom.values[0] for freedom in FREEDOMS if freedom.is_reading)


def test_tables_may_lack_newer_limits_and_features() -> None:
    tables = TABLES["gl"]._replace(limits=("MAX_TEXTURE_SIZE",), features={}, relaxing_extensions=())
    out = (ctypes.c_int * 1)()
    for profile, size in ((None, 1024), (profile_of("gl 4.6"), 2048)):
        Model(tables, profile).function("glGetIntegerv")(GL.MAX_3D_TEXTURE_SIZE, out)
        assert out[0] == size
