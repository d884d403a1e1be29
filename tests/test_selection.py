"""Which cases `list` and `run` take."""

import json
import subprocess
import sys

import pytest
from result_files import statuses

from glconform.harness.suite import Suite


@pytest.fixture
def listed(cli, sample_suite):
    def names(*arguments):
        result = cli("list", "--suite", sample_suite, *arguments)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout.split()

    return names


def test_api_tier_and_globs_narrow_the_list(listed):
    assert len(listed()) == 38
    assert listed("--api", "gles", "--tier", "quick", "--include", "*.view.*", "--exclude", "*.r??f") == [
        "gles.view.format.rgba8.rgba8",
        "gles.view.format.rgba8.rg8",
    ]
    assert listed("--include", "gl.view.format.rg8.rg8", "--include", "gl.storage.levels.[12]") == [
        "gl.storage.levels.1",
        "gl.storage.levels.2",
        "gl.view.format.rg8.rg8",
    ]


def test_shards_take_every_nth_case(listed):
    whole = listed("--exclude", "*.rg8")
    for start in (1, 2, 3):
        assert (
            listed("--exclude", "*.rg8", "--fraction", 3, "--fraction-start", start) == whole[start - 1 :: 3]
        )


def test_list_leaves_out_skips(listed, tmp_path):
    (tmp_path / "skips").write_text("view\n^gles\n")
    assert listed("--skips", "skips") == [f"gl.storage.levels.{count}" for count in (1, 2, 3)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--include", "gl.view"], "try 'gl.view*'"),
        (["--include", "gl.view.format.rg8.rg8", "--tier", "quick"], "--tier full"),
        (["--include", "gles.*", "--api", "gl"], "outside --api gl"),
        (["--exclude", "*"], "--exclude leaves none"),
        (["--fraction", "2", "--fraction-start", "3"], "beyond --fraction 2"),
        (["--include", "gl.storage.levels.3"], "every case was skipped"),
        (["--include", "gl.storage.levels.1", "--fraction", "2", "--fraction-start", "2"], "has no case"),
        (["--runner", "nonesuch"], "no runner 'nonesuch'"),
        (["--runner-option", "device"], "KEY=VALUE"),
        (["--timeout", "nan"], "--timeout"),
        (["--suite", "."], "suite.json"),
    ],
)
def test_a_run_of_nothing_is_an_error(cli, sample_suite, arguments, message):
    result = cli("run", "--suite", sample_suite, *arguments)
    assert result.returncode == 2
    assert message in result.stderr and "Traceback" not in result.stderr


def test_a_glob_that_matches_nothing_is_pointed_out(cli, sample_suite):
    result = cli("list", "--suite", sample_suite, "--include", "gl.view.*", "--include", "gl.veiw.*")
    assert result.returncode == 0
    assert result.stderr == "warning: --include gl.veiw.* matches no selected case\n"


def test_order_and_jobs_do_not_change_the_results(cli, sample_suite, listed, tmp_path):
    plain = cli("run", "--suite", sample_suite, "--jobs", 1)
    assert (plain.returncode, plain.stderr) == (0, "")
    assert "not that any driver conforms" in plain.stdout
    assert cli("run", "--suite", sample_suite, "--jobs", 3, "--shuffle", 7, "--output", "b").returncode == 0
    assert list(statuses(tmp_path / "glconform-results")) == listed()
    assert list(statuses(tmp_path / "b").items()) == list(statuses(tmp_path / "glconform-results").items())
    assert json.loads((tmp_path / "b/run.json").read_text())["shuffle"] == 7


def test_the_packaged_suite_lists_what_its_index_counts(cli):
    names = cli("list", "--tier", "quick").stdout.split()
    assert len(set(names)) == len(names) == sum(sweep.cases["quick"] for sweep in Suite().sweeps.values())


def test_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "glconform", "list", "--include", "gl.view.format.*"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"gl.view.format.")
        process.stdout.close()
        assert process.stderr.read() == b""
