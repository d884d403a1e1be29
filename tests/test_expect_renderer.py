"""Nothing passes quietly on another driver than the one that was meant."""

import os
import subprocess
import sys

import pytest
from result_files import statuses

CASE = "gl.view.format.rgba8.r32f"
COMMANDS = {
    "run": ["glconform", "run", "--include", CASE],
    "info": ["glconform", "info"],
    "explain": ["glconform", "explain", CASE],
    "repro": ["glconform", "repro", CASE],
    "explore": ["glconform", "explore", "--rounds=1"],
    "deqp": ["glconform.deqp", f"--deqp-case={CASE}"],
    "pytest": ["pytest", "-p", "no:cacheprovider", f"--include={CASE}"],
}


@pytest.fixture
def command(saboteur, sample_suite, tmp_path):
    def run(name, pattern):
        driver = [
            "--runner=saboteur",
            "--runner-option=renderer=Acme 9000 \x1b[31m",
            f"--expect-renderer={pattern}",
        ]
        return subprocess.run(
            [sys.executable, "-m", *COMMANDS[name], *driver, *[sample_suite] * (name == "pytest")],
            cwd=tmp_path,
            env=os.environ | saboteur,
            capture_output=True,
            encoding="utf-8",
        )

    return run


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_that_opens_a_driver(command, name):
    right, wrong, bad = (command(name, pattern) for pattern in (r"me \d+", "llvmpipe", "Acme ("))
    assert right.returncode == 0, right.stdout + right.stderr
    assert name == "deqp" or "Acme 9000" in right.stdout
    said = wrong.stdout + wrong.stderr
    assert wrong.returncode == 2 and "renderer is 'Acme 9000" in said and "llvmpipe" in said
    assert bad.returncode == (4 if name == "pytest" else 2) and "is no regular expression" in bad.stderr
    assert not any(text in right.stdout + said + bad.stderr for text in ("Traceback", "\x1b"))


def test_an_empty_expression_is_refused(command):
    result = command("run", "")
    assert result.returncode == 2 and "matches every renderer" in result.stderr


def test_the_model_is_no_driver(cli):
    assert cli("run", "--include", CASE, "--expect-renderer=llvmpipe").returncode == 2
    no_egl = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent.json"}
    assert cli("repro", CASE, "--expect-renderer=.", env=no_egl).returncode == 2


def test_one_api_on_another_driver_is_not_skipped(cli, saboteur, sample_suite):
    options = ["--runner=breaker", "--runner-option=later=Other", "--expect-renderer=^(?!Other)"]
    result = cli("run", *options, "--suite", sample_suite, env=saboteur)
    assert (
        result.returncode == 2 and "renderer is 'Other'" in result.stderr and "skipped" not in result.stderr
    )


@pytest.mark.parametrize("name", ["run", "explore"])
def test_a_later_worker_is_held_to_it_too(cli, saboteur, sample_suite, tmp_path, name):
    options = [
        "--runner=breaker",
        "--runner-option=fault=lost",
        "--runner-option=later=Other",
        "--output=out",
    ]
    selection = ["--suite", sample_suite, "--jobs=1", "--include=gl.view.format.rgba8.*"] * (name == "run")
    result = cli(name, *options, *selection, "--expect-renderer=^(?!Other)", env=saboteur)
    assert result.returncode == 2 and "renderer is 'Other'" in result.stderr
    assert name != "run" or list(statuses(tmp_path / "out").values()) == ["Pass", "Pass", "Fail", "Missing"]


def test_on_mesa(live, cli):
    for driver, status in (("softpipe", 0), ("llvmpipe", 2)):
        environment = {"GALLIUM_DRIVER": driver, "LIBGL_ALWAYS_SOFTWARE": 1}
        assert cli("info", "--runner=egl", "--expect-renderer=softpipe", env=environment).returncode == status


def test_the_name_of_a_renderer_stays_text_in_a_reproducer(live, reproduce, saboteur):
    renderer = '*/ "); exit(7); %s%n ??/ {{ 6 * 7 }} \x1b[31m\n#error \\'
    ran = reproduce(CASE, "--runner=saboteur", f"--runner-option=renderer={renderer}", env=saboteur)()
    assert ran.returncode == 0 and ran.stdout.startswith("renderer: ")
    assert ran.stderr.endswith(renderer.replace("\x1b", r"\x1b").replace("\n", r"\x0a") + "\n")
