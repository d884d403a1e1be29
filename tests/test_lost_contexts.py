"""A context that is lost, out of memory or silently broken costs the one case that broke it."""

import multiprocessing.connection
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import closing
from types import SimpleNamespace

import pytest
from result_files import named, statuses

from glconform.execution.connect import open_session
from glconform.execution.pool import Pool
from glconform.execution.selection import Plan, Selection
from glconform.execution.supervisor import wait_for_news
from glconform.execution.worker import Setup
from glconform.explore.actions import NewTexture, View
from glconform.explore.isolation import IsolatedDriver
from glconform.explore.menu import Menu
from glconform.explore.search import Explorer
from glconform.harness.suite import Suite

ROW, GUILTY = "gl.view.format.rgba8.*", "gl.view.format.rgba8.rg8"
FAULTS = {
    "lost": ("Fail", "glGetError gave GL_CONTEXT_LOST"),
    "lost_once": ("Fail", "glGetError gave GL_CONTEXT_LOST"),
    "guilty": ("Fail", "GL_GUILTY_CONTEXT_RESET"),
    "silent": ("Fail", "no longer answers a query"),
    "stuck": ("Fail", "the context has stopped working"),
    "blind": ("Fail", "no longer reads back"),
    "memory": ("Fail", "got GL_OUT_OF_MEMORY"),
    "violation": ("Crash", "access violation reading"),
    "overflow": ("Crash", "stack overflow"),
    "illegal": ("Crash", "0xc000001d"),
    "hangup": ("Fail", "BrokenPipeError"),
    "raise": ("Fail", "it raises ValueError"),
    "segfault": ("Crash", "SIGSEGV"),
    "hang": ("Timeout", "no answer in 1 s"),
}
KINDS = ["lost", "guilty", "silent", "blind", "memory", "violation"]


def breaker(**options):
    return ["--runner=breaker", *(f"--runner-option={key}={value}" for key, value in options.items())]


@pytest.fixture
def broken(cli, sample_suite, saboteur):
    def run(*arguments, include=ROW, **options):
        common = ["--suite", sample_suite, "--include", include, "--jobs=1", "--output=out"]
        return cli("run", *breaker(**options), *common, *arguments, env=saboteur)

    return run


@pytest.fixture
def in_process(saboteur, tmp_path, monkeypatch):
    """Workers that the test starts by itself find the plugin."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(saboteur["PYTHONPATH"].split(os.pathsep)[0])


def row(tmp_path):
    return list(statuses(tmp_path / "out").values())


def worker_count(tmp_path):
    return len(list(tmp_path.glob("worker-*")))


@pytest.mark.parametrize("fault", FAULTS)
def test_only_the_guilty_case_is_blamed(broken, tmp_path, fault):
    status, words = FAULTS[fault]
    result = broken(*["--timeout=1"] * (fault == "hang"), fault=fault)
    assert (result.returncode, result.stderr) == (1, "")
    assert row(tmp_path) == ["Pass", "Pass", status, "Pass"] and words in result.stdout
    assert not (tmp_path / "touched").exists()


@pytest.mark.parametrize("fault", KINDS)
def test_likewise_over_a_real_driver_and_in_any_order(live, broken, tmp_path, fault):
    broken("--shuffle=1", "--jobs=2", include="gles.view.*", over="egl", fault=fault)
    assert named(tmp_path / "out", FAULTS[fault][0]) == {
        f"gles.view.format.{original}.rg8" for original in ("rgba8", "r32f", "rg8", "r16f")
    }
    assert len(named(tmp_path / "out", "Pass")) == 12


@pytest.mark.parametrize("fault", KINDS)
def test_a_fault_in_the_clean_up(broken, tmp_path, fault):
    broken(fault=fault, at="glDeleteTextures")
    status = "Pass" if fault == "memory" else FAULTS[fault][0]  # any call may run out of memory
    assert row(tmp_path) == ["Pass", "Pass", status, "Pass"] and worker_count(tmp_path) > 1


@pytest.mark.parametrize("fault", KINDS)
def test_a_fault_in_the_set_up(broken, tmp_path, fault):
    result = broken(include="gl.view.format.rg8.rg8", fault=fault, at="always:glTexStorage2D")
    assert row(tmp_path) == [FAULTS[fault][0]] and FAULTS[fault][1] in result.stdout


def test_memory_that_a_case_may_lack_is_a_skip_and_a_new_worker(cli, sample_suite, saboteur, tmp_path):
    suite = shutil.copytree(sample_suite, tmp_path / "suite", ignore=shutil.ignore_patterns("__pycache__"))
    module = suite / "gl/test_view_format.py"
    module.write_text(module.read_text().replace("orig_format, 4, 4)", "orig_format, 4, 4, large=True)"))
    options = breaker(fault="memory", at="always:glTexStorage2D", once="yes")
    result = cli(
        "run", *options, "--suite", suite, "--include", ROW, "--jobs=1", "--output=out", env=saboteur
    )
    assert result.returncode == 0 and row(tmp_path) == ["Skip", "Pass", "Pass", "Pass"]
    assert worker_count(tmp_path) == 2


def test_a_loss_that_does_not_come_again_is_a_flake(broken, tmp_path):
    assert broken(fault="lost", once="yes").returncode == 0
    assert row(tmp_path) == ["Pass", "Pass", "Flake", "Pass"]


def test_a_reset_that_another_context_caused_blames_no_case(broken, tmp_path):
    assert broken(fault="innocent", once="yes").returncode == 0
    assert row(tmp_path) == ["Pass"] * 4
    assert "GL_INNOCENT_CONTEXT_RESET" in (tmp_path / "out/driver.log").read_text()


def test_a_case_that_is_reset_every_time_is_not_innocent(broken, tmp_path):
    broken(fault="innocent")
    assert row(tmp_path) == ["Pass", "Pass", "Fail", "Pass"]


def test_a_context_lost_while_it_waits_blames_no_case(sample_suite, in_process, tmp_path):
    plan = Plan(Suite(sample_suite), Selection(include=[GUILTY]))
    with Pool(Setup(sample_suite, "breaker", {"fault": "lost", "at": "idle"}), 60) as pool:
        for _ in range(2):
            detail = pool.run_one(plan.pieces[0].source, plan.positions[0])
            assert (detail.status, detail.lines) == ("Pass", ())
            (tmp_path / "break").touch()
    assert worker_count(tmp_path) == 2


@pytest.mark.parametrize("fault", ["lost", "violation"])
def test_a_context_lost_while_it_opens_is_no_missing_api(broken, fault):
    result = broken(fault=fault, at="open")
    assert result.returncode == 2 and re.search("open(ing)? a gl context", result.stderr)


@pytest.mark.parametrize("fault", ["blind", "segfault", "violation", "lost"])
def test_a_driver_that_never_reads_back_still_runs_the_other_cases(broken, tmp_path, fault):
    assert broken(fault=fault, at="always:glReadPixels").returncode == 0
    assert row(tmp_path) == ["Pass"] * 4 and worker_count(tmp_path) <= 2


def test_an_ordinary_failure_keeps_its_worker(sabotaged, tmp_path):
    sabotaged("--include=gl.view.*", "--jobs=1", R32F="error", RG8="raise")
    assert len(named(tmp_path / "out", "Fail")) == 8 and worker_count(tmp_path) == 2  # one for the rerun


@pytest.mark.parametrize("fault", KINDS)
def test_under_deqp(sample_suite, saboteur, tmp_path, fault):
    command = [sys.executable, "-m", "glconform.deqp", "--suite", sample_suite, f"--deqp-case={ROW}"]
    result = subprocess.run(
        [*command, *breaker(fault=fault)],
        cwd=tmp_path,
        env=os.environ | saboteur,
        capture_output=True,
        text=True,
    )
    codes = re.findall(r"^  (\w+) \(", result.stdout, re.MULTILINE)
    # After a crash it is for deqp-runner to go on with the next case.
    expected = (3, ["Pass", "Pass"]) if fault == "violation" else (1, ["Pass", "Pass", "Fail", "Pass"])
    assert (result.returncode, codes) == expected


@pytest.mark.parametrize("fault", KINDS)
def test_under_pytest(sample_suite, saboteur, tmp_path, fault):
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", sample_suite, f"--include={ROW}"]
    result = subprocess.run(
        [*command, *breaker(fault=fault)],
        cwd=tmp_path,
        env=os.environ | saboteur,
        capture_output=True,
        text=True,
    )
    assert "1 failed, 3 passed" in result.stdout and f"{FAULTS[fault][0].upper()} {GUILTY}" in result.stdout


@pytest.mark.parametrize("fault", KINDS)
def test_explore_plays_the_next_sequence_in_a_new_context(in_process, tmp_path, fault):
    suite = Suite()
    model = open_session("model", suite.tables("gl"), {})
    options = {"fault": fault, "format": "any", "once": "yes"}
    sequence = (NewTexture(0, 1, 0, 0, 1, 1, 1, 1), View(0, 0, 0, 0, 1, 0, 1, True))
    with closing(IsolatedDriver(Setup(suite.folder, "breaker", options), "gl", 60)) as driver:
        explorer = Explorer(model, driver, Menu(suite, model.tables, model.capabilities), lambda _: False)
        assert FAULTS[fault][1] in " ".join(explorer._compare(sequence).lines)
        assert explorer._compare(sequence) is None
    assert worker_count(tmp_path) == 2


@pytest.mark.parametrize("speaker", [0, 62, 63, 149, None])
def test_more_workers_than_windows_can_wait_for(monkeypatch, speaker):
    def wait_as_on_windows(handles, timeout):
        assert len(handles) + 1 <= 63
        return real_wait(handles, timeout)

    real_wait = multiprocessing.connection.wait
    monkeypatch.setattr(multiprocessing.connection, "wait", wait_as_on_windows)
    monkeypatch.setattr("glconform.execution.supervisor._POLL_SECONDS", 0.2 if speaker is None else 60)
    pipes = [multiprocessing.Pipe() for _ in range(150)]
    if speaker is not None:
        pipes[speaker][1].send("news")
    started = time.monotonic()
    wait_for_news([SimpleNamespace(_pipe=ours) for ours, _ in pipes])
    assert (0.2 if speaker is None else 0) <= time.monotonic() - started < 30
