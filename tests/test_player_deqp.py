"""The player behaves as deqp-runner expects of a dEQP executable."""

import re
from xml.etree import ElementTree

import pytest
from playing import VIEWS


def outcomes(output):
    return dict(re.findall(r"^Test case '(.*)'\.\.\n  (\w+) \(.*\)$", output, re.M))


def logged(path):
    first, _, rest = path.read_text("utf-8").partition("\n")
    assert first == "#beginSession"
    cases = re.findall(r"^#beginTestCaseResult (\S+)\n(.*?)^#endTestCaseResult$", rest, re.M | re.S)
    return {name: ElementTree.fromstring(xml) for name, xml in cases}


def test_each_case_is_announced_judged_and_logged(workshop, play, tmp_path):
    (tmp_path / "list").write_text("\n".join([*VIEWS, "gl.view.<unknown>"]))
    flags = ("--deqp-caselist-file=list", "--deqp-log-filename=log", "--deqp-log-flush=disable")
    played = play(workshop.faulty, *flags, FAULT="lose")
    expected = dict.fromkeys(VIEWS, "Pass") | {VIEWS[1]: "Fail", "gl.view.<unknown>": "Fail"}
    assert played.returncode == 1 and outcomes(played.stdout) == expected
    assert {name: log.find("Result").text for name, log in logged(tmp_path / "log").items()} == expected


def test_the_info_cases(play, tmp_path):
    played = play(
        "--deqp-case=gl.info.renderer,gl.info.version,gl.info.extensions", "--deqp-log-filename=log"
    )
    texts = {name: [text.text for text in log.iter("Text")] for name, log in logged(tmp_path / "log").items()}
    assert played.returncode == 0 and list(outcomes(played.stdout).values()) == ["Pass"] * 3
    assert "GL_ARB_texture_view" in texts["gl.info.extensions"] and texts["gl.info.version"][0][0] == "4"


@pytest.mark.parametrize(("fault", "status", "outcome"), [("crash", 3, None), ("hang", 1, "Timeout")])
def test_a_crash_ends_it_and_a_hang_is_a_timeout(workshop, play, fault, status, outcome):
    played = play(workshop.faulty, f"--deqp-case={VIEWS[1]}", "--timeout=1", FAULT=fault)
    assert played.returncode == status and f"Test case '{VIEWS[1]}'.." in played.stdout
    assert outcomes(played.stdout).get(VIEWS[1]) == outcome


def test_a_relative_path_is_that_of_the_shell(workshop, play):
    played = play(f"--deqp-case={VIEWS[0]}", pack=workshop.small_pack.name, PWD=str(workshop.folder))
    assert played.returncode == 0 and outcomes(played.stdout) == {VIEWS[0]: "Pass"}
