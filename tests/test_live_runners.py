"""The runners on a real driver."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from result_files import named, statuses

EXAMPLE = Path(__file__).parents[1] / "examples" / "example_runner"
EGL = ("--runner", "egl")
SELECTION = ("--tier=quick", "--include=gl.view.range.*", "--include=gl.attach.*")


def assert_passes_live(result, folder):
    assert (result.returncode, result.stderr) == (0, ""), result.stdout
    assert len(named(folder, "Pass")) == 36
    drivers = json.loads((folder / "run.json").read_text())["drivers"]
    assert [driver["is_model"] for driver in drivers.values()] == [False, False]


@pytest.mark.parametrize("options", [[], ["device=0"], ["library=libEGL.so.1"]], ids=str)
def test_egl(live, cli, sample_suite, tmp_path, options):
    flags = [f"--runner-option={option}" for option in options]
    assert_passes_live(cli("run", *EGL, *flags, "--suite", sample_suite, "--output=out"), tmp_path / "out")


def test_glfw(live, display, cli, sample_suite, tmp_path):
    environment = {"DISPLAY": display, "WAYLAND_DISPLAY": None, "XDG_SESSION_TYPE": None}
    result = cli("run", "--runner=glfw", "--suite", sample_suite, "--output=out", env=environment)
    assert_passes_live(result, tmp_path / "out")


def test_the_example_plugin_installs_and_runs(live, cli, sample_suite, tmp_path):
    source = shutil.copytree(EXAMPLE, tmp_path / "source")  # a build leaves files in its source
    install = ["install", "--no-deps", "--no-build-isolation", "--no-index", "--target", tmp_path / "site"]
    subprocess.run([sys.executable, "-m", "pip", *install, source], check=True, capture_output=True)
    environment = {"PYTHONPATH": tmp_path / "site"}
    result = cli("run", "--runner=example", "--suite", sample_suite, "--output=out", env=environment)
    assert_passes_live(result, tmp_path / "out")


@pytest.mark.skipif(sys.platform != "linux", reason="hides the drivers in the way of Linux")
@pytest.mark.parametrize(
    ("runner", "environment"),
    [
        ("egl", {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent.json"}),
        ("glfw", {"DISPLAY": None, "WAYLAND_DISPLAY": "nonexistent"}),
    ],
)
def test_without_a_driver_it_says_what_to_install(cli, sample_suite, tmp_path, runner, environment):
    result = cli("run", "--runner", runner, "--suite", sample_suite, env=environment)
    assert (result.returncode, result.stdout) == (2, "")
    assert "apt-get install" in result.stderr and "Traceback" not in result.stderr


def test_info_says_what_would_be_skipped(live, cli):
    environment = {"MESA_GL_VERSION_OVERRIDE": "4.2", "MESA_EXTENSION_OVERRIDE": "-GL_ARB_texture_view"}
    result = cli("info", *EGL, "--api", "gl", env=environment)
    assert result.returncode == 0 and "GL_MAX_TEXTURE_SIZE" in result.stdout
    assert "glTextureView" in result.stdout and "needs version 4.3 or GL_ARB_texture_view" in result.stdout


def test_a_team_gates_its_ci_on_a_driver(live, cli, tmp_path):
    def run(output, *arguments):
        return cli("run", *EGL, "--api", "gl", *SELECTION, "--output", output, *arguments)

    assert run("first").returncode == 1
    lines = (tmp_path / "first/failures.csv").read_text().splitlines(keepends=True)
    assert run("gated", "--baseline", "first/failures.csv").returncode == 0

    (tmp_path / "shorter.csv").write_text("".join(lines[1:]))
    regressed = run("regressed", "--baseline", "shorter.csv")
    assert regressed.returncode == 1 and lines[0].split(",")[0] in regressed.stdout
    assert (tmp_path / "regressed/failures.csv").read_text() == lines[0]

    for start in (1, 2, 3):
        run(f"shard{start}", "--fraction", 3, "--fraction-start", start)
    assert cli("report", "shard1", "shard2", "shard3", "--output", "merged").returncode == 1
    assert list(statuses(tmp_path / "merged").items()) == list(statuses(tmp_path / "first").items())
