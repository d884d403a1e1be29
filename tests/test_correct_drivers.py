"""The suite fails no correct driver, and still fails one that does the same under a text that forbids it."""

import ctypes
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from result_files import statuses

from glconform.harness.capabilities import query_capabilities
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners import shader_sources
from glconform.runners.model import Model
from glconform.runners.model.completing import default_profile
from glconform.runners.profile_files import read_profiles
from glconform.tables import APIS
from glconform.tables.tokens import GL

PROFILES = Path(__file__).with_name("correct_drivers")
SUITE = Suite()
tables_of = cache(SUITE.tables)

# A profile, a case, its status there, and what the driver would have to claim for that to be a Fail:
# a version, an extension, or with a minus the lack of one.
EXAMPLES = [
    ("gl45_attaches_past_a_view", "gl.attach.level.2d.2d.one_level_view.1", "Pass", "4.6"),
    ("es_refuses_past_a_view", "gles.attach.level.2d.2d.one_level_view.1", "Pass", None),
    ("es_refuses_past_a_view", "gles.attach.no_image.2d.view.first_layer", "Pass", None),
    ("es31_attaches_past_immutable_levels", "gles.attach.level.2d.2d.immutable.3", "Pass", "3.2"),
    ("gl43_stencil8_alone", "gl.storage.format.2d.2d.stencil_index1", "Skip", "4.4"),
    ("gl42_multisample_rgb9_e5", "gl.storage.format.2d_ms.2d_multisample.rgb9_e5", "Pass", None),
    ("gl43_missing_texture", "gl.attach.name.2d.unused", "Pass", "4.4"),
    ("srgb_blit_gl42", "gl.texel.format.rgba8.srgb8_alpha8.blit_from_srgb", "Pass", "4.4"),
    ("srgb_blit_gl43", "gl.texel.format.rgba8.srgb8_alpha8.blit_from", "Pass", "4.4"),
    ("no_cube_map_layer", "gles.attach.texture.layer.cube_map", "Pass", None),
    ("no_cube_map_layer", "gl.attach.texture.named_layer.cube_map", "Pass", None),
    ("no_cube_map_layer", "gl.texel.window.cube_map.cube_map.inside.clear_named", "Pass", None),
    ("separate_depth_stencil", "gles.attach.combination.plain.separate_stencil", "Pass",
     "-EXT_separate_depth_stencil"),
    ("deep_texture_3d", "gl.storage.limit.3d.3d.depth.above", "Pass", "-NV_deep_texture3D"),
    ("deep_texture_3d", "gl.attach.layer.3d.above_max", "Pass", "-NV_deep_texture3D"),
    ("norm16_without_classes", "gles.view.format.r16.r16ui", "Pass", "EXT_texture_view"),
    ("srgb_r8_older_texts", "gl.storage.format.2d_ms.2d_multisample.sr8", "Pass", "4.3"),
    ("srgb_r8_older_texts", "gles.view.format.sr8.r8", "Pass", None),
    ("srgb_r8_older_texts", "gles.texel.format.r8ui.sr8.sample", "Skip", None),
    ("es_floats_without_samples", "gles.storage.format.2d_ms.2d_multisample.rgba32f", "Pass", None),
    ("one_integer_sample", "gl.view.format_on_target.2d_multisample.2d_multisample.rgba8.r32ui", "Pass",
     None),
    ("one_integer_sample", "gl.texel.target_format.2d_multisample.2d_multisample.r8ui.fetch", "Pass", None),
    ("nonconformant_samples", "gl.texel.window.2d_multisample.2d_multisample.plain.draw", "Pass", None),
    ("samples_rounded_up", "gles.texel.window.2d_multisample.2d_multisample.plain.blit_from", "Pass", None),
    ("samples_rounded_up", "gles.texel.past_the_end.2d_multisample_array.2d_multisample.copy_image_to.plain",
     "Skip", None),
    ("two_mask_words", "gles.texel.samples.2d_multisample.plain.rgba8.4.draw_red.texture.all", "Pass", None),
    ("filters_decide_copies", "gl.texel.bits.rgba8.plain.2d_multisample.extreme.copy_image_to", "Warn", None),
    ("little_memory", "gles.storage.limit.2d.cube_map.width.at", "Skip", None),
    ("textarget_invalid_enum", "gles.attach.textarget.2d.2d.3d", "Warn", None),
    ("empty_depth_stencil_query", "gles.attach.point.2d.framebuffer.depth_stencil_attachment.zero", "Warn",
     None),
    ("view_base_level_clamp", "gl.texel.level_range.1d.view.after_storage.base_3.max_0.fetch", "Warn", None),
]  # fmt: skip


def session(profile, driver=None):
    tables = tables_of(profile.api)
    model = Model(tables, profile)
    return Session(driver(model) if driver else model, tables, query_capabilities(model, tables))


def example(name, case):
    return session(read_profiles(PROFILES / f"{name}.json")[case.partition(".")[0]])


def run(gl, name):
    group, case = SUITE.find(name)
    return group.run(gl, case)


def test_each_profile_is_an_example():
    assert {path.stem for path in PROFILES.iterdir()} == {row[0] for row in EXAMPLES}


@pytest.mark.parametrize(("profile", "case", "status"), [row[:3] for row in EXAMPLES])
def test_a_correct_driver_is_not_failed(profile, case, status):
    verdict = run(example(profile, case), case)
    assert verdict.status == status, verdict.lines


@pytest.mark.parametrize(("profile", "case", "claim"), [(*row[:2], row[3]) for row in EXAMPLES if row[3]])
def test_the_same_fails_under_another_text(profile, case, claim):
    honest = example(profile, case)
    claimed = honest.capabilities
    if "." in claim:
        claimed = claimed._replace(version=claim)
    else:
        claimed = claimed._replace(extensions=claimed.extensions ^ {claim.removeprefix("-")})
    assert run(Session(honest.driver, honest.tables, claimed), case).status == "Fail"


class Faulty:
    """The model, with some functions replaced."""

    is_model = True

    def __init__(self, model, **replaced):
        self.probes, self._model, self._replaced = model.probes, model, replaced

    def function(self, name):
        return self._replaced.get(name) or self._model.function(name)


@pytest.mark.parametrize("version", ["3.0", "3.1", "3.2"])
def test_doing_nothing_for_a_cube_map_stays_wrong(version):
    profile = default_profile(tables_of("gles"))._replace(version=version, extensions=frozenset(), limits={})
    gl = session(profile, lambda model: Faulty(model, glFramebufferTextureLayer=lambda *_: None))
    assert run(gl, "gles.attach.texture.layer.cube_map").rules == ("attach.state",)


@pytest.mark.parametrize(("version", "status"), [("3.1", "Warn"), ("3.2", "Fail")])
def test_framebuffer_texture_must_refuse_a_level_past_the_last(version, status):
    old = default_profile(tables_of("gles"))._replace(version="3.1", limits={})
    honest = session(old)
    gl = Session(honest.driver, honest.tables, honest.capabilities._replace(version=version))
    assert run(gl, "gles.attach.level.texture.2d.immutable.3.oes").status == status


def test_a_refusal_may_set_two_flags():
    def doubling(model):
        get_error, pending = model.function("glGetError"), []

        def twice():
            if pending:
                return pending.pop()
            pending.extend(filter(None, [get_error()]))
            return pending[0] if pending else 0

        return Faulty(model, glGetError=twice)

    for profile, case, status, _ in EXAMPLES:
        gl = session(read_profiles(PROFILES / f"{profile}.json")[case.partition(".")[0]], doubling)
        assert run(gl, case).status == status, case


def test_a_name_may_be_too_large_for_a_query():
    gl = session(default_profile(tables_of("gl")))
    names = gl.driver.context.textures

    def generate(_count, out):
        out[0] = max(names.used, default=2**31) + 1
        names.used.add(out[0])

    gl.glGenTextures = generate
    assert run(gl, "gl.attach.texture.2d.2d").status == "Pass"


def test_with_32_color_attachments_only_the_points_past_them_are_skipped():
    gl = session(default_profile(tables_of("gl"))._replace(limits={"MAX_COLOR_ATTACHMENTS": 32}))
    points = {"max_color": "Pass", "back": "Pass", "above_max_color": "Skip", "color_attachment31": "Skip"}
    assert {
        point: run(gl, f"gl.attach.point.2d.framebuffer.{point}.color").status for point in points
    } == points


def test_drivers_that_are_drawn_at_random_are_not_failed():
    script = Path(__file__).parents[1] / "benchmarks" / "correct_drivers.py"
    options = ["--drivers=8", "--cases-per-test=16", "--jobs=1"]
    result = subprocess.run([sys.executable, script, *options], capture_output=True, text=True)
    assert result.stdout.endswith("0 of 8 correct drivers failed\n"), result.stdout + result.stderr
    assert result.returncode == 0


@pytest.mark.parametrize("api", APIS)
def test_without_views_a_view_case_is_skipped_before_any_set_up(api):
    """Here every allocation is broken, so a case that gets so far cannot be a Skip."""

    def broken(*_):
        raise AssertionError("set-up was reached")

    tables = tables_of(api)
    with_views = session(default_profile(tables))
    extensions = frozenset(name for name in tables.extensions if not name.endswith("_texture_view"))
    profile = default_profile(tables)._replace(
        version=min("4.2", tables.newest), extensions=extensions, limits={}
    )
    without = session(profile, lambda model: Faulty(model, glGenTextures=broken))
    made, view = [], with_views.glTextureView
    with_views.glTextureView = lambda *arguments: (made.append(arguments), view(*arguments))
    tried = 0
    for sweep in (sweep for sweep in SUITE.sweeps.values() if sweep.api == api):
        for group in SUITE.groups(sweep.prefix):
            cases = group.cases()
            for case in cases[:: len(cases) // 20 + 1]:
                made.clear()
                group.run(with_views, case)
                if made or (".view." in sweep.prefix and "class_query" not in sweep.prefix):
                    tried += 1
                    assert group.run(without, case).status == "Skip", case.name
    assert tried > 500


def test_on_es_3_0_every_sweep_of_storage_and_attachment_runs(cli, tmp_path):
    (tmp_path / "es30.json").write_text('{"format": 1, "gles": {"version": "3.0"}}')
    result = cli("run", "--runner-option=profile=es30.json", "--api=gles", "--tier=quick", "--output=out")
    assert result.returncode == 0, result.stdout
    passed = {
        name.rsplit(".", name.count(".") - 2)[0]
        for name, got in statuses(tmp_path / "out").items()
        if got == "Pass"
    }
    wanted = {prefix for prefix in SUITE.sweeps if prefix.startswith(("gles.storage.", "gles.attach."))}
    assert wanted - passed == {"gles.storage.samples"}  # ES 3.0 has no multisample textures
    assert {"gles.texel.plain", "gles.texel.plain_target", "gles.texel.mutable"} <= passed


def test_a_profile_of_the_driver_makes_the_model_skip_what_the_driver_skips(live, cli, tmp_path):
    assert cli("info", "--runner=egl", "--write-profile=mesa.json").returncode == 0
    selection = ["--tier=quick", "--include=*.storage.format.*", "--include=*.view.format.*"]
    cli("run", "--runner=egl", *selection, "--output=live")
    assert cli("run", "--runner-option=profile=mesa.json", *selection, "--output=model").returncode == 0
    live, model = (
        {name for name, status in statuses(tmp_path / folder).items() if status == "Skip"}
        for folder in ("live", "model")
    )
    assert live == model and live


def test_a_wrong_profile_of_one_api_ends_the_run(cli, tmp_path):
    (tmp_path / "p.json").write_text('{"format": 1, "gles": {"version": "3.2"},\n"gl": {"version": "5.0"}}')
    result = cli("run", "--runner-option=profile=p.json", "--tier=quick", "--output=out")
    assert result.returncode == 2 and "p.json:2: gl.version: must be one of" in result.stderr


@pytest.mark.parametrize(("version", "is_es"), [(330, False), (430, False), (300, True)])
def test_only_es_shaders_give_samplers_a_precision(version, is_es):
    target = next(iter(tables_of("gl").targets.values()))
    body = shader_sources.in_stage(shader_sources.fetch(target, "float"), "compute", is_es)
    assert ("highp" in shader_sources.program_text(body, version, is_es, ())) == is_es


def test_a_large_texture_needs_the_option(live, cli, tmp_path):
    case = "gl.storage.limit.2d.cube_map.width.at"
    selection = ["--runner=egl", f"--include={case}", "--include=gl.storage.limit.2d.cube_map.width.above"]
    cli("run", *selection, "--output=small")
    cli("run", *selection, "--output=large", "--max-texture-mb=100000")
    assert list(statuses(tmp_path / "small").values()) == ["Skip", "Pass"]
    assert "--max-texture-mb allows 128" in (tmp_path / "small" / "details.json").read_text()
    assert "--max-texture-mb" not in (tmp_path / "large" / "details.json").read_text()


def of_version(api, version):
    return default_profile(tables_of(api))._replace(version=version, limits={})


def refusing(model, function, is_refused=lambda *_: True):
    """Gives INVALID_OPERATION for some calls of one function."""
    real, get_error, pending = model.function(function), model.function("glGetError"), []
    replaced = {
        function: lambda *call: pending.append(GL.INVALID_OPERATION) if is_refused(*call) else real(*call),
        "glGetError": lambda: pending.pop() if pending else get_error(),
    }
    return Faulty(model, **replaced)


@pytest.mark.parametrize(
    ("api", "version", "format", "status"),
    [("gl", "4.5", "r8ui", "Warn"), ("gl", "4.6", "r8ui", "Fail"),
     ("gl", "4.5", "depth_component32f", "Fail"),
     ("gles", "3.1", "depth_component32f", "Warn"), ("gles", "3.1", "rgba8", "Fail"),
     ("gles", "3.2", "r8ui", "Fail")],
)  # fmt: skip
def test_filters_may_keep_a_multisample_texture_from_being_copied(api, version, format, status):
    case = f"{api}.texel.plain_target.2d_multisample.{format}.copy_image_to"
    function = "glCopyImageSubData" + "OES" * (version == "3.1")
    gl = session(of_version(api, version), lambda model: refusing(model, function))
    assert run(gl, case).status == status
    silent = session(of_version(api, version), lambda model: Faulty(model, **{function: lambda *_: None}))
    assert run(silent, case).status == "Fail"


@pytest.mark.parametrize("operation", ["image_load", "image_store"])
@pytest.mark.parametrize(("version", "status"), [("4.5", "Warn"), ("4.6", "Fail")])
def test_filters_may_make_a_multisample_image_invalid(version, status, operation):
    gl = session(of_version("gl", version))
    gl.probes.image_load = gl.probes.image_store = lambda *_: None
    assert run(gl, f"gl.texel.plain_target.2d_multisample.r8ui.{operation}").status == status


def test_a_multisample_image_that_can_be_loaded_must_be_stored_to():
    gl = session(of_version("gl", "4.5"))
    gl.probes.image_store = lambda *_: None
    assert run(gl, "gl.texel.plain_target.2d_multisample.r8ui.image_store").status == "Fail"


def test_depth_is_read_only_while_the_read_buffer_has_an_image():
    def lacks_color(*_):
        kind = (ctypes.c_int * 1)()
        question = (GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        gl.glGetFramebufferAttachmentParameteriv(*question, kind)
        return kind[0] == GL.NONE

    gl = session(of_version("gl", "4.6"), lambda model: refusing(model, "glReadPixels", lacks_color))
    assert run(gl, "gl.texel.plain.depth_component32f.read_pixels").status == "Pass"


def test_a_layer_past_the_end_may_count_as_no_attachment():
    gl = session(of_version("gl", "4.6"))
    check, other = gl.glCheckFramebufferStatus, GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
    gl.glCheckFramebufferStatus = lambda binding: (
        other if (status := check(binding)) == GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT else status
    )
    assert run(gl, "gl.texel.past_the_end.2d_array.2d_array.clear").status == "Pass"


@pytest.mark.parametrize(("bits", "status"), [(11, "Pass"), (16, "Skip")])
def test_without_views_packed_floats_may_have_a_wider_range(bits, status):
    gl = session(of_version("gl", "4.1")._replace(extensions=frozenset(["ARB_texture_storage"])))
    gl.glGetFramebufferAttachmentParameteriv = lambda *call: call[-1].__setitem__(0, bits)
    assert run(gl, "gl.texel.saturation.r32f.r11f_g11f_b10f.plain").status == status
