"""pytest runs a generated suite under the same names."""

import os
import re
import subprocess
import sys

import pytest


@pytest.fixture
def run_pytest(saboteur, tmp_path):
    def run(*arguments):
        command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", *map(str, arguments)]
        environment = {**os.environ, **saboteur, "COLUMNS": "200"}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)

    return run


@pytest.mark.parametrize("workers", [[], ["-n", "2"]], ids=["serial", "xdist"])
def test_a_crash_fails_one_item(run_pytest, sample_suite, workers):
    faults = ["--runner", "saboteur", "--runner-option", "RG8=exit", "--runner-option", "R16F=error"]
    result = run_pytest(sample_suite, "--api", "gl", "--tier", "quick", *faults, *workers)
    assert result.returncode == 1 and "2 failed, 4 passed, 1 skipped" in result.stdout
    assert "CRASH gl.view.format.rgba8.rg8" in result.stdout
    assert "expected GL_INVALID_OPERATION, got GL_INVALID_ENUM" in result.stdout


def test_the_packaged_suite_has_the_names_that_list_prints(run_pytest, cli):
    selection = ["--tier", "quick", "--include", "gles.view.target.2d.*"]
    result = run_pytest("--pyargs", "glconform.generated_tests", "-v", *selection)
    assert result.returncode == 0 and "not that any driver conforms" in result.stdout
    assert re.findall(r"::(\S+) (?:PASSED|SKIPPED)", result.stdout) == cli("list", *selection).stdout.split()


def test_one_case_by_node_id(run_pytest, sample_suite):
    result = run_pytest(
        f"{sample_suite}/gl/test_view_format.py::gl.view.format.rg8.r16f", "--runner", "model"
    )
    assert result.returncode == 0 and "1 passed" in result.stdout


def test_a_suite_below_the_given_folder_runs_on_the_model(run_pytest, sample_suite):
    assert "36 passed, 2 skipped" in run_pytest(sample_suite.parent).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--runner", "nonesuch"], "no runner 'nonesuch'"), (["--include", "*.3"], "every case was skipped")],
)
def test_it_is_never_green_because_nothing_ran(run_pytest, sample_suite, arguments, message):
    result = run_pytest(sample_suite, *arguments)
    assert result.returncode == 2 and message in result.stdout


def test_other_projects_do_not_notice_the_plugin(run_pytest, tmp_path):
    (tmp_path / "conftest.py").write_text("def pytest_addoption(parser):\n    parser.addoption('--runner')\n")
    (tmp_path / "test_theirs.py").write_text(
        "import sys\n\ndef test_theirs():\n    assert 'glconform.harness' not in sys.modules\n"
    )
    assert run_pytest("--runner", "theirs").returncode == 0
