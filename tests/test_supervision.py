"""A driver that crashes or hangs costs one case, and no worker outlives its run."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from result_files import named, statuses

posix_only = pytest.mark.skipif(sys.platform != "linux", reason="needs POSIX signals and /proc")
ONE_ROW = ("--include", "gl.view.format.rgba8.*")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def living_workers(folder):
    def lives(pid):
        try:
            return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
        except OSError:
            return False

    return [file.name for file in folder.glob("worker-*") if lives(file.name.removeprefix("worker-"))]


@posix_only
@pytest.mark.parametrize(
    ("fault", "status", "cause"),
    [
        ("segfault", "Crash", "killed by SIGSEGV"),
        ("abort", "Crash", "killed by SIGABRT"),
        ("exit", "Crash", "exited with status 0"),
        ("hang", "Timeout", "no answer in 1 s"),
    ],
)
def test_a_fault_costs_one_case(sabotaged, tmp_path, fault, status, cause):
    result = sabotaged(*ONE_ROW, "--timeout", 1, RG8=fault)
    assert (result.returncode, result.stderr) == (1, "")
    assert list(statuses(tmp_path / "out").values()) == ["Pass", "Pass", status, "Pass"]
    assert cause in result.stdout and "rule view.format_class (GL 4.6 §8.18)" in result.stdout
    assert not living_workers(tmp_path) and not list(tmp_path.glob("core*"))


def test_an_exception_is_a_failure_with_its_text_made_harmless(sabotaged, tmp_path):
    result = sabotaged(*ONE_ROW, RG8="raise")
    assert named(tmp_path / "out", "Fail") == {"gl.view.format.rgba8.rg8"}
    assert "ValueError: </script>" in result.stdout and r"\x1b[31m\x00" in result.stdout


def test_what_the_driver_prints_goes_to_its_log(sabotaged, tmp_path):
    result = sabotaged(*ONE_ROW, RG8="chatter")
    assert (result.returncode, result.stderr) == (0, "")
    assert "a word" not in result.stdout and "driver.log" in result.stdout
    assert (tmp_path / "out/driver.log").read_text() == "a word from the driver\n"
    assert len(list(tmp_path.glob("closed-*"))) == len(list(tmp_path.glob("worker-*")))


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("abort", "the driver said: Assertion failed"),
        ("raise", "failed to open a gles context: ValueError"),
        ("hang", "gave no answer in 10 s while opening a gles context"),
    ],
)
def test_a_fault_while_opening_is_an_error_even_if_the_other_api_works(sabotaged, fault, message):
    result = sabotaged("--timeout", 1, api=(), gles=fault)
    assert result.returncode == 2
    assert message in result.stderr and "Traceback" not in result.stderr


def test_an_api_that_the_driver_lacks_is_skipped_only_if_not_asked_for(sabotaged, tmp_path):
    result = sabotaged(api=(), gles="refuse")
    assert result.returncode == 0 and "every gles case is skipped" in result.stderr
    assert {status for name, status in statuses(tmp_path / "out").items() if name[2] == "e"} == {"Skip"}
    assert sabotaged(api=("--api", "gles"), gles="refuse").returncode == 2
    assert sabotaged(api=(), gl="refuse", gles="refuse").returncode == 2


def test_losing_the_driver_midway_keeps_the_results(sabotaged, tmp_path):
    result = sabotaged(*ONE_ROW, "--jobs", 1, RG8="exit", gl="refuse,later")
    assert result.returncode == 2 and "no such API" in result.stderr
    assert list(statuses(tmp_path / "out").values()) == ["Pass", "Pass", "Crash", "Missing"]


@pytest.fixture
def hanging_run(sample_suite, saboteur, tmp_path):
    command = [sys.executable, "-m", "glconform", "run", "--suite", sample_suite, *ONE_ROW, "--output=out"]
    with subprocess.Popen(
        [*command, "--runner=saboteur", "--runner-option=RG8=hang", "--jobs=1"],
        cwd=tmp_path,
        env={**os.environ, **saboteur},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            wait_until(lambda: (tmp_path / "hanging").exists() or process.poll() is not None)
            yield process
        finally:
            process.kill()


@posix_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_keeps_the_results_so_far(hanging_run, tmp_path, number):
    os.killpg(hanging_run.pid, number)  # as a terminal and a CI server do
    output, errors = hanging_run.communicate()
    assert (hanging_run.returncode, errors) == (1, "")
    assert "2 cases not run (interrupted)" in output
    assert list(statuses(tmp_path / "out").values()) == ["Pass", "Pass", "Missing", "Missing"]
    assert not living_workers(tmp_path)


@posix_only
def test_a_hung_worker_ends_when_its_supervisor_is_killed(hanging_run, tmp_path):
    assert living_workers(tmp_path)
    hanging_run.kill()
    wait_until(lambda: not living_workers(tmp_path))


@posix_only
def test_progress_shows_on_a_terminal(sample_suite, tmp_path):
    import pty
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    command = [sys.executable, "-m", "glconform", "run", "--suite", sample_suite]
    subprocess.run(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=theirs, check=True)
    os.close(theirs)
    with open(ours, "rb", buffering=0) as terminal:
        assert b"/38" in terminal.read(4096)


def test_a_worker_imports_nothing_heavy():
    code = "import sys, glconform.__main__, glconform.deqp, glconform.execution.worker; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"click", "jinja2", "numpy", "pytest", "tqdm"}.intersection(modules.split())


def test_a_worker_that_grows_is_replaced_and_loses_no_case(cli, saboteur, tmp_path):
    options = ["--runner=saboteur", "--runner-option=R32F=leak", "--include=gl.view.format.r32*i.r32f*"]
    result = cli("run", *options, "--jobs=1", "--output=out", env=saboteur)
    assert result.returncode == 0, result.stdout
    assert list(statuses(tmp_path / "out").values()) == ["Pass"] * 4
    assert len(list(tmp_path.glob("worker-*"))) >= 2
