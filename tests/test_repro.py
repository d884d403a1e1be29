"""`explain` and `repro`, with a real C compiler and a real driver."""

import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from result_files import statuses

from glconform.execution.connect import open_session
from glconform.harness.suite import Suite
from glconform.harness.verdicts import Skip
from glconform.recording.c_data import c_comment, c_string
from glconform.recording.c_program import c_program
from glconform.recording.recorder import record

ZERO_LEVELS = "gl.view.range.2d_array.2d_array.numlevels_0"
LARGE = "gles.texel.large.256x256.2d.plain.rgba8.upload.copy_to"
NO_EGL = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent.json"}


@pytest.fixture(scope="module")
def cc():
    probe = ["cc", "-fsyntax-only", "-xc", "-"]
    if not shutil.which("cc") or subprocess.run(probe, input=b"#include <EGL/egl.h>\n").returncode:
        pytest.skip("needs a C compiler and the EGL headers (apt-get install gcc libc6-dev libegl-dev)")

    def build_and_run(source):
        program = source.with_suffix("")
        subprocess.run(["cc", "-Wall", "-Werror", source, "-o", program, "-lEGL"], check=True)
        return subprocess.run([program], capture_output=True, cwd=source.parent)

    return build_and_run


def verdict_of(process):
    if process.returncode < 0:
        return "Crash"
    return {(0, b"PASS"): "Pass", (0, b"SKIP"): "Skip", (0, b"WARN"): "Warn", (1, b"FAIL"): "Fail"}[
        process.returncode, process.stdout.splitlines()[-1][:4]
    ]


def sample_of(suite, api):
    """Spread over each sweep, and for the texels one case of each operation."""
    for sweep in suite.sweeps.values():
        if sweep.api == api:
            cases = [(group, case) for group in suite.groups(sweep.prefix) for case in group.cases()]
            if sweep.prefix.endswith("texel.window"):
                yield from {case.labels[-1]: (group, case) for group, case in cases[::37]}.values()
            else:
                yield from cases[len(cases) // 5 :: len(cases) // 2 + 1]


@pytest.mark.parametrize("api", ["gl", "gles"])
def test_reproducers_give_the_verdicts_of_the_suite(live, cc, cli, tmp_path, api):
    suite = Suite()
    gl = open_session("egl", suite.tables(api), {})
    sources = {}
    for group, case in sample_of(suite, api):
        try:
            steps, limits = record(
                gl, lambda gl, group=group, case=case: group.call(gl, **group.parameters(case))
            )
        except Skip:
            continue
        sources[case.name] = tmp_path / f"{case.name}.c"
        sources[case.name].write_text(c_program(gl, steps, limits, [case.name]), encoding="utf-8")
    gl.driver.close()
    cli("run", "--runner=egl", "--output=out", *(f"--include={name}" for name in sources))
    with ThreadPoolExecutor(2) as pool:
        verdicts = dict(zip(sources, map(verdict_of, pool.map(cc, sources.values())), strict=True))
    assert verdicts == statuses(tmp_path / "out")
    assert len(verdicts) > 100 and "Pass" in verdicts.values()


def test_the_reproducer_of_a_crash_crashes(live, cc, cli, tmp_path):
    cli("run", "--runner=egl", "--output=out", "--include", ZERO_LEVELS)
    assert cli("repro", ZERO_LEVELS, "--output", "f.c").returncode == 0
    assert "GL_TEXTURE_2D_ARRAY, texture2, GL_RGBA8, 0, 0, 0, 1)" in (tmp_path / "f.c").read_text("utf-8")
    assert verdict_of(cc(tmp_path / "f.c")) == statuses(tmp_path / "out")[ZERO_LEVELS]


def test_a_reproducer_shows_expected_against_actual(live, cc, cli, tmp_path):
    source = cli("repro", "gl.view.format.rgba8.r32f").stdout
    assert source.count("texture2, GL_R32F, 0, 1") == 1
    (tmp_path / "f.c").write_text(
        source.replace("texture2, GL_R32F, 0, 1", "texture2, GL_R32F, 9, 1"), "utf-8"
    )
    result = cc(tmp_path / "f.c")
    assert result.returncode == 1 and b"expected GL_NO_ERROR, got GL_INVALID_" in result.stdout


def test_a_reproducer_finds_the_wrong_texel_of_a_large_image(live, cc, cli, tmp_path):
    source = cli("repro", LARGE).stdout
    (tmp_path / "f.c").write_text(source, "utf-8")
    assert "which1" in source and verdict_of(cc(tmp_path / "f.c")) == "Pass"
    last_check = source.rindex("    EXPECT_RANGES(")
    result = re.search(r"result\d+", source[last_check:])[0]
    spoiled = f"{source[:last_check]}memset({result} + 16 * 5000 + 4, 0x7F, 4);\n{source[last_check:]}"
    (tmp_path / "f.c").write_text(spoiled, "utf-8")
    assert b"texel 5000, component 1: expected" in cc(tmp_path / "f.c").stdout


def test_a_reproducer_refuses_a_driver_with_other_limits(live, cc, cli, tmp_path):
    cli("repro", "gl.attach.layer.3d.above_max", "--runner=model", "--output=f.c")
    result = cc(tmp_path / "f.c")
    assert result.returncode == 2 and b"GL_MAX_3D_TEXTURE_SIZE is not 1024" in result.stdout


def test_without_a_driver_repro_takes_the_limits_of_the_model(cli):
    result = cli("repro", ZERO_LEVELS, env=NO_EGL)
    assert result.returncode == 0 and "int main(" in result.stdout


def test_text_stays_text_in_c(cc, tmp_path):
    texts = ["*/ #error\n", "??/", "\\", "*\\\n/", "*/*", "/*/"]

    @settings(max_examples=200, derandomize=True, database=None)
    @given(st.text(st.characters(exclude_categories=["Cs"], min_codepoint=1) | st.sampled_from('*/\\?"\n%')))
    def collect(text):
        texts.append(text)

    collect()
    lines = (f"/* {c_comment(text)}\n */ fputs({c_string(text)}, stdout);\n" for text in texts)
    (tmp_path / "f.c").write_text(f"#include <stdio.h>\nint main(void) {{\n{''.join(lines)}}}\n", "utf-8")
    assert cc(tmp_path / "f.c").stdout.decode() == "".join(texts)


def test_explain_gives_the_calls_the_expectation_and_the_clause(cli):
    text = cli("explain", ZERO_LEVELS).stdout
    assert "glTextureView(texture1, GL_TEXTURE_2D_ARRAY, texture2, GL_RGBA8, 0, 0, 0, 1)" in text
    assert "must give GL_INVALID_OPERATION  [view.empty]" in text
    assert "view.empty (GL 4.6 §8.18): A view needs" in text and "when is_empty and" in text


@pytest.mark.parametrize("command", ["explain", "repro"])
@pytest.mark.parametrize(
    "typo", ["gl.view.fromat.rgba8.r32f", "GL.view.format.RGBA8.r32", "view.format.rgba8.r32f"]
)
def test_a_near_miss_gets_suggestions(cli, command, typo):
    result = cli(command, typo, "--runner=model")
    assert result.returncode == 2 and " gl.view.format.rgba8.r32f\n" in result.stderr
