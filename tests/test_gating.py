"""Baselines, flakes, skips and the early stop."""

import codecs

import pytest
from result_files import named, statuses

from glconform.execution.errors import InputError
from glconform.execution.gate import Gate
from glconform.execution.gate_files import Patterns, read_baseline

ONE_ROW = ("--include", "gl.view.format.rgba8.*")
CASE = "gl.view.format.rgba8.rg8"


@pytest.mark.parametrize(
    ("listed", "actual", "status"),
    [
        ("Fail", "Fail", "ExpectedFail"),
        ("Crash", "Crash", "ExpectedFail"),
        ("Timeout", "Timeout", "ExpectedFail"),
        ("Fail", "Pass", "UnexpectedImprovement(Pass)"),
        ("Fail", "Skip", "UnexpectedImprovement(Skip)"),
        ("Crash", "Fail", "UnexpectedImprovement(Fail)"),
        ("Fail", "Crash", "Crash"),
        ("Crash", "Timeout", "Timeout"),
        ("Missing", "Pass", "Pass"),
        ("Missing", "Fail", "Fail"),
        ("UnexpectedImprovement(Pass)", "Pass", "Pass"),
        ("UnexpectedImprovement(Fail)", "Fail", "ExpectedFail"),
    ],
)
def test_status_against_a_baseline(tmp_path, listed, actual, status):
    (tmp_path / "baseline").write_text(f"{CASE},{listed}\n")
    gate = Gate(read_baseline(tmp_path / "baseline"), Patterns(), Patterns(), None)
    assert gate.status(CASE, actual) == status


def test_failures_are_grouped_and_read_as_promised(sabotaged, tmp_path):
    result = sabotaged(RG8="error")
    assert (result.returncode, result.stderr) == (1, "")
    first, call, error, rule, rerun, shared = result.stdout.splitlines()[:6]
    assert first == f"FAIL {CASE}"
    assert call.startswith("  glTextureView(")
    assert error == "  expected GL_INVALID_OPERATION, got GL_INVALID_ENUM"
    assert rule == "  rule view.format_class (GL 4.6 §8.18): The formats must be of one class."
    assert rerun.startswith("  rerun: glconform run --runner saboteur") and rerun.endswith(
        f"--include {CASE}"
    )
    assert shared.startswith("  2 cases like this") and "internalformat=rg8" in shared
    assert "Failed: 2 problems in 4 cases" in result.stdout
    failures = (tmp_path / "out/failures.csv").read_text().splitlines()
    assert failures == sorted(f"{name},Fail" for name in named(tmp_path / "out", "Fail"))


def test_an_improvement_fails_the_run_and_only_unknown_names_are_stale(sabotaged, tmp_path):
    (tmp_path / "baseline").write_text(
        f"{CASE},Fail\ngles.view.format.rg8.rg8,Fail\ngl.view.format.gone,Fail\n"
    )
    result = sabotaged(*ONE_ROW, "--baseline", "baseline")
    assert result.returncode == 1 and "remove its line" in result.stdout
    assert result.stderr == "warning: the baseline lists gl.view.format.gone, which is not in the suite\n"
    assert statuses(tmp_path / "out", "failures.csv") == {CASE: "UnexpectedImprovement(Pass)"}


@pytest.mark.parametrize("fault", ["error,once", "exit,once"])
def test_a_failure_that_does_not_repeat_is_a_flake(sabotaged, tmp_path, fault):
    result = sabotaged(*ONE_ROW, "--max-failures", 1, RG8=fault)
    assert result.returncode == 0 and "Pass in a fresh process" in result.stdout
    assert list(statuses(tmp_path / "out").values()) == ["Pass", "Pass", "Flake", "Pass"]


def test_known_flakes_and_skips(sabotaged, tmp_path):
    (tmp_path / "flakes").write_text("# comes and goes\nrg8$\n")
    (tmp_path / "skips").write_text(r"rgba8\.r16f  # hangs the machine")
    assert sabotaged(*ONE_ROW, "--flakes=flakes", "--skips=skips", RG8="error", R16F="hang").returncode == 0
    assert list(statuses(tmp_path / "out").values()) == ["Pass", "Pass", "KnownFlake", "Skip"]


def test_max_failures_counts_only_surprises_and_marks_the_rest_missing(sabotaged, tmp_path):
    (tmp_path / "baseline").write_text(f"{CASE},Fail\ngl.view.format.r16f.r16f,Missing\n")
    result = sabotaged("--max-failures", 2, "--jobs", 1, "--baseline", "baseline", RG8="error")
    assert result.returncode == 1 and "stopped by --max-failures 2" in result.stdout
    assert named(tmp_path / "out", "Fail") == {"gl.view.format.r32f.rg8", "gl.view.format.rg8.rg8"}
    assert statuses(tmp_path / "out", "failures.csv")["gl.view.format.r16f.r16f"] == "Missing"


def test_the_output_folders_own_failures_can_be_the_baseline(sabotaged, tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    (out / "notes.txt").write_text("mine")
    assert sabotaged(RG8="error").returncode == 1
    baseline = (out / "failures.csv").read_text()
    assert sabotaged("--baseline", "out/failures.csv", RG8="error").returncode == 0
    assert (out / "failures.csv").read_text() == baseline
    assert (out / "failures.new.csv").read_text() == ""
    assert (out / "notes.txt").read_text() == "mine"
    refused = sabotaged("--baseline", "out/results.csv")
    assert refused.returncode == 2 and "would overwrite" in refused.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--baseline", "file"], "file:2: unknown status 'Flail('"),
        (["--skips", "file"], "file:2: bad regular expression"),
        (["--flakes", "absent"], "'absent' does not exist"),
        (["--output", "file/out"], "cannot write results to file"),
    ],
)
def test_bad_input_is_refused_before_a_driver_opens(sabotaged, tmp_path, arguments, message):
    (tmp_path / "file").write_text(f"# known\n{CASE},Flail(\n")
    result = sabotaged(*arguments)
    assert result.returncode == 2 and message in result.stderr
    assert not list(tmp_path.glob("worker-*"))


CLEAN = "# a bug\ngl.a.b.c,Fail\n\ngl.a.b.d,Crash\n"


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode(),
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        b" gl.a.b.c , FAIL  # why\r\r gl.a.b.d,\tcrash",
        b'sep=;\nName;Status\n"# a bug, of ours";\n"gl.a.b.c";"Fail";\n;;\ngl.a.b.d;Crash;0,25\n',
        b"gl.a.b.c\tFail\ngl.a.b.d\tCrash\ngl.a.b.c\tFail\n",
    ],
)
def test_a_baseline_reads_the_same_however_it_was_saved(tmp_path, data):
    (tmp_path / "baseline").write_bytes(data)
    assert read_baseline(tmp_path / "baseline") == {"gl.a.b.c": "Fail", "gl.a.b.d": "Crash"}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\ngl.a.b.c\n", ":2: expected a line such as"),
        (b"gl.a.*,Fail\n", ":1: expected a line such as"),
        (b"gl.a.b.c,Fail,Crash\n", ":1: expected a line such as"),
        (b"gl.a.b.c,Fail\ngl.a.b.c,Crash\n", ":2: gl.a.b.c has another status on line 1"),
        (b"\n\ngl.a.b.\xe9,Fail\n", ":3: byte 0xE9"),
    ],
)
def test_a_bad_baseline_line_is_named(tmp_path, data, message):
    (tmp_path / "baseline").write_bytes(data)
    with pytest.raises(InputError, match=message):
        read_baseline(tmp_path / "baseline")


def test_patterns_read_the_same_however_they_were_saved(tmp_path):
    (tmp_path / "skips").write_bytes("  # slow\r\n\r\n rg8$ \r\n^gles\\.\r\n".encode("utf-16"))
    names = ["gl.a.rg8", "gl.a.rg8i", "gles.a.b"]
    assert list(filter(Patterns(tmp_path / "skips").found_in, names)) == ["gl.a.rg8", "gles.a.b"]
