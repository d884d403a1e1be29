"""The player gives the statuses of `run`, and a fault of the driver costs it one case."""

import json
import shutil
import signal
import subprocess
import time

import pytest
from playing import STRICT_C, VIEWS, WINDOWS
from result_files import statuses

from glconform.reports.folder import read_report
from glconform.runners.profile_files import read_profiles

BEFORE, STRUCK, AFTER = VIEWS
OF_VIEWS = ("--include", "gl.view.*", "--output", "out")


def test_its_profile_is_that_of_info(workshop, cli, tmp_path):
    assert cli("info", "--runner=egl", "--write-profile", "info.json").returncode == 0
    assert read_profiles(workshop.profile) == read_profiles(tmp_path / "info.json")


def test_cases_from_all_over_the_suite_have_the_statuses_of_run(workshop, play, cli, tmp_path):
    selection = ("--tier=quick", "--fraction=41")
    play("--output=out", pack=workshop.pack("spread.pack", *selection))
    cli("run", "--runner=egl", "--output=run", *selection)
    played = statuses(tmp_path / "out")
    assert list(played.items()) == list(statuses(tmp_path / "run").items())
    assert len(played) > 2000 and {"Pass", "Skip", "Warn", "Fail"} <= set(played.values())


@pytest.mark.parametrize("fault", ["drop_level", "drop_layer"])
def test_the_report_of_a_planted_bug_is_that_of_run(workshop, play, cli, tmp_path, fault):
    played = play(workshop.faulty, "--include", WINDOWS, "--output=out", FAULT=fault)
    cli("run", "--runner=egl", workshop.faulty, "--include", WINDOWS, "--output=run", env={"FAULT": fault})
    reported = cli("report", "out", "--output=report")
    assert played.returncode == reported.returncode == 1
    assert "rerun: glconform-player --pack " in reported.stdout
    own, usual = (read_report(tmp_path / name).results for name in ("report", "run"))
    assert [result[:2] for result in own] == [result[:2] for result in usual]
    pairs = [
        (one.detail, other.detail) for one, other in zip(own, usual, strict=True) if other.detail.pictures
    ]
    assert len(pairs) > 20
    for one, other in pairs:
        assert (one.rules, one.parameters, one.checks) == (other.rules, other.parameters, other.checks)
        assert next(line for line in other.lines if " should be " in line or "unlike" in line) in one.lines
        assert one.pictures.expected == other.pictures.expected


def test_a_failure_prints_the_call_the_rule_and_both_values(workshop, play):
    shown = play(workshop.faulty, "--include=*.blit_from", FAULT="drop_layer").stdout
    for part in ("glBlitFramebuffer(", "rule operation.blit_from (GL 4.", "  expected the", ", got the"):
        assert part in shown


@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [
        ("crash", "Crash", "killed by SIGKILL\n  the last call was glTextureView("),
        ("hang", "Timeout", "no result after 1 s\n  the last call was glTextureView("),
        ("lose", "Fail", "the context was lost"),
        ("deafen", "Fail", "a texture that is cleared no longer reads back"),
        ("exhaust", "Fail", "got GL_OUT_OF_MEMORY"),
        ("crash_once", "Flake", "Crash at first, Pass in a fresh process"),
    ],
)
def test_a_fault_costs_one_case(workshop, play, tmp_path, fault, status, words):
    timeout = 1 if fault == "hang" else 60
    played = play(workshop.faulty, *OF_VIEWS, f"--timeout={timeout}", FAULT=fault)
    assert statuses(tmp_path / "out") == dict.fromkeys(VIEWS, "Pass") | {STRUCK: status}
    assert words in played.stdout and played.returncode == (status != "Flake")


def test_a_shader_that_does_not_link_fails_with_its_log_as_text(workshop, play, tmp_path):
    played = play(workshop.faulty, "--deqp-case=*.inside.fetch", "--deqp-log-filename=log", FAULT="no_link")
    assert "  Fail (glGetProgramiv(" in played.stdout and "\033" not in played.stdout
    assert "&#60;b&#62;&#38;" in (tmp_path / "log").read_text("utf-8")


@pytest.mark.parametrize(("stop", "reason"), [(signal.SIGINT, "interrupted"), (signal.SIGKILL, "cut off")])
def test_a_run_that_is_stopped_keeps_its_results(workshop, cli, tmp_path, stop, reason):
    arguments = ("--pack", workshop.small_pack, workshop.faulty, "--output=out")
    with workshop.start(*arguments, cwd=tmp_path, FAULT="hang") as process:
        while not (tmp_path / "hanging").exists():
            assert process.poll() is None
            time.sleep(0.05)
        process.send_signal(stop)
        process.communicate()
    reported = cli("report", "out", "--output=report")
    found = statuses(tmp_path / "report")
    assert reported.returncode == 1 and f"not run ({reason})" in reported.stdout
    assert found[STRUCK] == "Missing" and list(found.values()).count("Pass") > 20


def test_another_driver_is_refused_with_what_differs(workshop, play, tmp_path):
    played = play(workshop.faulty, "--output=out", FAULT="halve_limit")
    size = read_profiles(workshop.profile)["gl"].limits["MAX_TEXTURE_SIZE"]
    assert played.returncode == 2 and not (tmp_path / "out" / "results.csv").exists()
    assert f"GL_MAX_TEXTURE_SIZE: {size // 2} on this device, {size} in the profile" in played.stderr


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda gl: gl.update(version="4.3"), "4.3 in the profile"),
        (lambda gl: gl["extensions"].remove("GL_KHR_texture_compression_astc_ldr"), "astc_ldr: present on"),
        (
            lambda gl: gl["sample_counts"]["TEXTURE_2D_MULTISAMPLE"].update(RGBA8=[64]),
            "GL_SAMPLES of GL_RGBA8",
        ),
    ],
)
def test_each_part_of_the_profile_that_was_read_is_guarded(workshop, play, cli, tmp_path, edit, words):
    profile = json.loads(workshop.profile.read_text())
    edit(profile["gl"])
    (tmp_path / "edited.json").write_text(json.dumps(profile))
    globs = ("gl.storage.format.2d.2d.*astc_4x4*", "gl.storage.format.2d_ms.2d_multisample.rgba8")
    cli("pack", "--profile=edited.json", "--output=p", *(f"--include={glob}" for glob in globs))
    played = play(pack="p")
    assert played.returncode == 2 and words in played.stderr


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode(),
        lambda text: ("name;status\n" + text.replace(",", ";")).replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace(",", "\t").lower().encode("utf-16"),
        lambda text: (
            f"sep=,\r# known\r{text}".replace(",Crash", ', "Crash"  # why').replace("\n", "\r").encode()
        ),
    ],
)
def test_a_baseline_as_people_save_it(workshop, play, tmp_path, saved):
    (tmp_path / "known.csv").write_bytes(saved(f"{STRUCK},Crash\n{AFTER},Fail\n"))
    played = play(workshop.faulty, *OF_VIEWS, "--baseline=known.csv", FAULT="crash")
    improved = "UnexpectedImprovement(Pass)"
    assert statuses(tmp_path / "out") == {BEFORE: "Pass", STRUCK: "ExpectedFail", AFTER: improved}
    assert (
        played.returncode == 1 and (tmp_path / "out" / "failures.csv").read_text() == f"{AFTER},{improved}\n"
    )


def test_the_failures_of_a_run_are_a_baseline_that_the_next_run_keeps(workshop, play, cli, tmp_path):
    play(workshop.faulty, *OF_VIEWS, FAULT="crash")
    again = play(workshop.faulty, *OF_VIEWS, "--baseline=out/failures.csv", FAULT="crash")
    assert again.returncode == cli("report", "out", "--output=out").returncode == 0
    assert (tmp_path / "out" / "failures.csv").read_text() == f"{STRUCK},Crash\n"
    assert play("--caselist=out/failures.csv", "--list").stdout.split() == [STRUCK]


@pytest.mark.parametrize(
    "selection",
    [
        ("--include=*.blit_?o*", "--include=*.r32[a-f]"),
        ("--exclude=*.[!b-d]*_to", "--exclude=gl.view.*", "--fraction=3", "--fraction-start=2"),
    ],
)
def test_it_selects_as_list_does(play, cli, selection):
    everything = play("--list").stdout.split()
    has_includes = "--include" in selection[0]
    usual = cli(
        "list",
        *selection,
        *([] if has_includes else [f"--include={name}" for name in everything]),
        "--api=gl",
    )
    chosen = play("--list", *selection).stdout.split()
    assert chosen and chosen == [name for name in usual.stdout.split() if name in set(everything)]


def test_shards_merge_into_one_report(play, cli, tmp_path):
    for start in "12":
        play("--include=gl.view.*", "--fraction=2", f"--fraction-start={start}", f"--output=shards/{start}")
    assert cli("report", "shards/1", "shards/2", "--output=all").returncode == 0
    assert statuses(tmp_path / "all") == dict.fromkeys(VIEWS, "Pass")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--baseline=bad.csv"], "bad.csv:2: unknown status 'Broken'"),
        (["--baseline=absent.csv"], "cannot read absent.csv"),
        (["--include=nothing"], "no case of"),
        (["--fraction=2", "--fraction-start=3"], "is more than --fraction"),
        (["--timeout=soon"], "give a whole number"),
        (["--output=bad.csv/out"], "cannot write bad.csv/out"),
        (["--runner-option=colour=red"], "egl has the keys"),
        (["--runner-option=library=./absent.so"], "cannot load EGL"),
        (["--runner-option=device=99"], "numbered from 0"),
        (["--jobs=2"], "no such option"),
    ],
)
def test_bad_input_gets_a_clear_error(play, tmp_path, arguments, words):
    (tmp_path / "bad.csv").write_text("# known\ngl.view.x,Broken\n")
    played = play(*arguments)
    assert played.returncode == 2 and words in played.stderr


def test_a_run_that_skips_everything_has_no_verdict(workshop, play, tmp_path):
    (tmp_path / "skips").write_text("view\n")
    played = play(pack=workshop.pack("skipped.pack", "--include", STRUCK, "--skips", tmp_path / "skips"))
    assert (
        played.returncode == 2 and "every case was skipped; the first: listed in the skips" in played.stderr
    )


def test_it_runs_on_angle(workshop, play, cli, angle, tmp_path):
    driver = (f"--runner-option=library={angle}", "--runner-option=angle=swiftshader")
    selection = ("--api=gles", "--tier=quick", "--fraction=41")
    assert workshop.play("--write-profile=angle.json", *driver, cwd=tmp_path).returncode == 0
    assert cli("pack", "--profile=angle.json", "--output=p", *selection).returncode == 0
    play(*driver, "--output=out", pack="p")
    cli("run", "--runner=egl", *driver, *selection, "--output=run")
    assert statuses(tmp_path / "out") == statuses(tmp_path / "run")


@pytest.mark.parametrize(
    ("system", "compiler", "start"),
    [("Windows", "x86_64-w64-mingw32-gcc", b"MZ"), ("Linux", "aarch64-linux-gnu-gcc", b"\x7fELF")],
)
def test_cmake_builds_it_with_a_cross_compiler(workshop, tmp_path, system, compiler, start):
    if not (shutil.which("cmake") and shutil.which(compiler)):
        pytest.skip(f"needs cmake and {compiler}")
    settings = {"SYSTEM_NAME": system, "C_COMPILER": compiler, "C_FLAGS": " ".join(STRICT_C)}
    defines = [f"-DCMAKE_{name}={value}" for name, value in settings.items()]
    subprocess.run(["cmake", "-S", workshop.sources, "-B", tmp_path, *defines], check=True)
    subprocess.run(["cmake", "--build", tmp_path], check=True)
    [program] = tmp_path.glob("glconform-player*")
    assert program.read_bytes().startswith(start)


def test_the_sources_replace_none_but_their_own(cli, tmp_path):
    assert cli("player", "--output=own").returncode == cli("player", "--output=own").returncode == 0
    (tmp_path / "main.c").write_text("mine")
    refused = cli("player", "--output=.")
    assert refused.returncode == 2 and "main.c of its own" in refused.stderr
    assert (tmp_path / "main.c").read_text() == "mine"
