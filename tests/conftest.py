"""Fixtures that all tests share. With GLCONFORM_NO_SKIPS=1, a test that would skip fails instead."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from compiling import compile_c
from playing import Workshop
from sample_suite import write_sample_suite

_GLCONFORM = [sys.executable, "-m", "glconform"]


def _forbid_skip(report):
    if report.skipped and not hasattr(report, "wasxfail") and os.environ.get("GLCONFORM_NO_SKIPS") == "1":
        report.outcome = "failed"
        report.longrepr = f"GLCONFORM_NO_SKIPS=1 forbids this: {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))


@pytest.fixture
def cli(tmp_path):
    """Runs `python -m glconform ARGS` in tmp_path. `env` adds to the environment; None removes a variable."""

    def run(*arguments, env=None):
        merged = {**os.environ, "PYTHONIOENCODING": "utf-8", **(env or {})}
        return subprocess.run(
            [*_GLCONFORM, *map(str, arguments)],
            cwd=tmp_path,
            env={name: str(value) for name, value in merged.items() if value is not None},
            capture_output=True,
            encoding="utf-8",
        )

    return run


@pytest.fixture(scope="session")
def sample_suite(tmp_path_factory):
    return write_sample_suite(tmp_path_factory.mktemp("sample") / "suite")


@pytest.fixture(scope="session")
def live(sample_suite):
    """Skips unless EGL gives a GL context."""
    arguments = ["info", "--runner", "egl", "--api", "gl", "--suite", sample_suite]
    info = subprocess.run([*_GLCONFORM, *arguments], capture_output=True, text=True)
    if info.returncode == 2:
        pytest.skip(f"no EGL driver: {info.stderr.strip()}")
    assert info.returncode == 0, info.stderr


@pytest.fixture(scope="session")
def display():
    """The name of a virtual X display, to pass on as DISPLAY."""
    if not shutil.which("Xvfb"):
        pytest.skip("Xvfb is not installed (apt-get install xvfb)")
    # Without -noreset the server restarts whenever its last client leaves, and the next one fails.
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "320x240x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip()
            assert number, "Xvfb did not start"
            yield f":{number}"
        finally:
            server.terminate()


@pytest.fixture(scope="session")
def saboteur():
    """The environment in which `--runner saboteur` exists."""
    folders = [Path(__file__).parent / "saboteur", os.environ.get("PYTHONPATH")]
    return {"PYTHONPATH": os.pathsep.join(str(folder) for folder in folders if folder)}


@pytest.fixture
def sabotaged(cli, sample_suite, saboteur):
    """Runs the sample suite's GL cases into `out`. Keywords are the saboteur's options."""

    def run(*arguments, api=("--api", "gl"), **faults):
        options = [f"--runner-option={key}={fault}" for key, fault in faults.items()]
        common = ["--suite", sample_suite, "--runner", "saboteur", "--output", "out", *api]
        return cli("run", *common, *options, *arguments, env=saboteur)

    return run


@pytest.fixture(scope="session")
def angle():
    """ANGLE's libEGL, with SwiftShader beside it. baselines/drivers.py fetches it once."""
    script = Path(__file__).parents[1] / "baselines" / "drivers.py"
    fetch = subprocess.run([sys.executable, script, "angle"], capture_output=True, text=True)
    if fetch.returncode:
        pytest.skip(f"no ANGLE: {fetch.stderr.strip()}")
    [library] = (word.partition("library=")[2] for word in shlex.split(fetch.stdout) if "library=" in word)
    return Path(library)


@pytest.fixture(scope="session")
def workshop(live, tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("player"))


@pytest.fixture
def play(workshop, tmp_path):
    """Runs the player in tmp_path, by default on a small pack. Other keywords add to the environment."""

    def run(*arguments, pack=None, **environment):
        return workshop.play("--pack", pack or workshop.small_pack, *arguments, cwd=tmp_path, **environment)

    return run


@pytest.fixture
def reproduce(cli, tmp_path):
    """Writes a case's reproducer and builds it. Gives a function that runs it with some arguments."""

    def build(name, *arguments, flags=(), env=None):
        written = cli("repro", name, "--output=f.c", *arguments, env=env)
        assert written.returncode == 0, written.stderr
        program = compile_c(tmp_path / "f.c", tmp_path / "f", *flags, "-lEGL")
        environment = {**os.environ, **{name: str(value) for name, value in (env or {}).items()}}
        return lambda *given: subprocess.run(
            [program, *given], capture_output=True, text=True, env=environment
        )

    return build
