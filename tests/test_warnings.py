"""A case that breaks only interpretations is a Warn, and a failure cites the driver's own texts."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from result_files import statuses

from glconform.harness.citations import Citer, citations_in
from glconform.harness.suite import Suite
from glconform.runners.profile import Profile
from glconform.tables import API_TITLES, APIS

SUITE = Suite()
CASE = "gles.attach.textarget.2d.2d.3d"
DRIVER = f"profile={Path(__file__).with_name('correct_drivers') / 'textarget_invalid_enum.json'}"
REASON = SUITE.rules["attach.textarget_code"].interpretation


@pytest.fixture
def warned(cli):
    return lambda *more: cli("run", "--runner-option", DRIVER, "--include", CASE, "--output=out", *more)


def test_a_warning_shows_its_reason_and_passes_the_run(warned, tmp_path):
    result = warned()
    assert (result.returncode, statuses(tmp_path / "out")) == (0, {CASE: "Warn"})
    assert f"WARN {CASE}" in result.stdout and "Passed, with a warning in 1 case" in result.stdout
    for text in (
        result.stdout,
        *((tmp_path / "out" / name).read_text("utf-8") for name in ("junit.xml", "report.html")),
    ):
        assert REASON in text
    assert statuses(tmp_path / "out", "failures.csv") == {}


def test_strict_makes_it_a_failure(warned, tmp_path):
    result = warned("--strict")
    assert (result.returncode, statuses(tmp_path / "out", "failures.csv")) == (1, {CASE: "Fail"})
    assert REASON in result.stdout and "--strict --include" in result.stdout


@pytest.mark.parametrize(
    ("listed", "options", "status", "exit_status"),
    [
        ("Fail", [], "ExpectedFail", 0),
        ("Fail", ["--strict"], "ExpectedFail", 0),
        ("Warn", [], "Warn", 0),
        ("Crash", [], "UnexpectedImprovement(Warn)", 1),
    ],
)
def test_against_a_baseline(warned, tmp_path, listed, options, status, exit_status):
    (tmp_path / "known.csv").write_text(f"{CASE},{listed}\n")
    result = warned("--baseline=known.csv", *options)
    assert (result.returncode, statuses(tmp_path / "out")) == (exit_status, {CASE: status})


@pytest.mark.parametrize(
    ("options", "code", "exit_status"), [([], "QualityWarning", 0), (["--strict"], "Fail", 1)]
)
def test_in_the_deqp_protocol(options, code, exit_status):
    command = [
        Path(sys.executable).with_name("glconform-deqp"),
        "--runner=model",
        f"--runner-option={DRIVER}",
    ]
    result = subprocess.run([*command, f"--deqp-case={CASE}", *options], capture_output=True, text=True)
    assert result.returncode == exit_status and f"\n  {code} (" in result.stdout and REASON in result.stdout


@pytest.mark.parametrize(
    ("options", "summary"), [([], "1 passed, 1 warning"), (["--strict-cases"], "1 failed")]
)
def test_under_pytest(tmp_path, options, summary):
    module = SUITE.folder / SUITE.sweep_of(CASE).file
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", module, f"--runner-option={DRIVER}"]
    result = subprocess.run(
        [*command, f"--include={CASE}", *options], capture_output=True, text=True, cwd=tmp_path
    )
    assert summary in result.stdout and REASON in result.stdout


@pytest.mark.parametrize(
    ("case", "rule"),
    [
        (CASE, "attach.textarget_code"),
        ("gles.attach.point.2d.framebuffer.depth_stencil_attachment.zero", "attach.both_detached"),
        ("gles.attach.texture.layer.cube_map", "attach.layer_cube_before_dsa"),
    ],
)
def test_a_reproducer_warns_where_the_run_does(angle, reproduce, case, rule):
    result = reproduce(case, f"--runner-option=library={angle}", "--runner-option=angle=swiftshader")()
    assert (result.returncode, result.stdout.splitlines()[-1]) == (0, f"WARN {rule}")


def test_the_manual_has_the_question_behind_each_interpretation():
    manual = (Path(__file__).parents[1] / "docs" / "interpretations.md").read_text("utf-8")
    listed = {
        rule
        for line in re.findall(r"^Rules?: .*", manual, re.MULTILINE)
        for rule in re.findall("`(.*?)`", line)
    }
    assert listed == {rule.id for rule in SUITE.rules.values() if rule.interpretation}


@pytest.mark.parametrize(
    ("driver", "rule", "cited"),
    [
        ("gl 4.6", "storage.size", "GL 4.6 §8.19"),
        ("gl 4.5", "storage.size", "GL 4.5 §8.19"),
        ("gl 4.2", "storage.size", "GL 4.2 §3.9.16"),
        ("gl 3.3 ARB_texture_storage", "storage.size", "ARB_texture_storage"),
        ("gl 3.3 ARB_texture_view", "operation.draw", "GL 3.3 §4.4.2, ARB_texture_view"),
        ("gl 3.3", "operation.draw", "GL 3.3 §4.4.2"),
        ("gl 4.4", "view.target", "GL 4.4 §8.18 and table 8.20"),
        ("gl 4.3", "attach.texture_name_in_4_3", "GL 4.3 §9.2.8"),
        ("gl 4.4 ARB_direct_state_access", "storage.texture_name", "GL 4.4 §8.19, ARB_direct_state_access"),
        ("gles 3.0", "attach.state", "ES 3.0 §4.4.2.4 and §6.1.13"),
        ("gles 3.2", "operation.upload", "ES 3.2 §8.6"),
        ("gles 3.1 EXT_texture_view", "view.min_level", "EXT_texture_view §8.16view"),
    ],
)
def test_a_rule_cites_the_texts_that_bind_the_driver(driver, rule, cited):
    api, version, *extensions = driver.split()
    profile = Profile(api, False, "", "", "", version, frozenset(extensions), {})
    assert Citer(SUITE.tables(api), profile).cite(SUITE.rules[rule].source[api]) == cited


def test_a_failure_shows_that_citation(live, cli):
    case = "gl.texel.window.2d.2d.inside.blit_from"
    result = cli("explain", case, "--runner=egl", env={"MESA_GL_VERSION_OVERRIDE": "4.2"})
    assert "operation.blit_from (GL 4.2 §4.3.2, ARB_texture_view)" in result.stdout


@pytest.mark.parametrize("api", APIS)
def test_every_place_in_the_newest_text_has_its_older_ones(api):
    tables = SUITE.tables(api)
    sources = (rule.source[api] for rule in SUITE.rules.values() if api in rule.source)
    newest = f"{API_TITLES[api]} {tables.newest}"
    places = {place for source in sources for document, place in citations_in(source) if document == newest}
    change_log = {place for place in places if place.startswith("appendix")}
    assert places - change_log == {key for key in tables.citations if key not in tables.extensions}
