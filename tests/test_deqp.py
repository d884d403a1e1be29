"""glconform-deqp, against the description of what deqp-runner expects."""

import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

TOLERATED = [
    "--deqp-log-flush=disable",
    "--deqp-shadercache-filename=x",
    "--deqp-shadercache-truncate=disable",
]


@pytest.fixture
def deqp(sample_suite, saboteur, tmp_path):
    def run(*arguments):
        return subprocess.run(
            [sys.executable, "-m", "glconform.deqp", "--suite", sample_suite, *TOLERATED, *arguments],
            cwd=tmp_path,
            env={**os.environ, **saboteur, "GLCONFORM_RUNNER": "saboteur"},
            capture_output=True,
            text=True,
        )

    return run


def verdicts(output):
    return dict(re.findall(r"^Test case '(.+)'\.\.\n  (\w+) \(.+\)$", output, re.MULTILINE))


def test_each_listed_case_gets_a_verdict(deqp, tmp_path):
    expected = {
        "gles.view.format.rg8.r16f": "Fail",
        "gl.storage.levels.3": "NotSupported",
        "gl.view.format.rgba8.r32f": "Pass",
        "gl.view.format.gone": "Fail",
    }
    (tmp_path / "cases").write_text("\r\n".join(expected))
    result = deqp("--deqp-caselist-file=cases", "--runner-option=R16F=raise", "--runner-option=R32F=chatter")
    assert result.returncode == 1 and verdicts(result.stdout) == expected


def test_a_crash_ends_the_process_in_its_case(deqp):
    result = deqp("--deqp-case=gl.view.format.rgba8.*", "--runner-option=RG8=exit")
    assert result.returncode not in (0, 1)
    assert list(verdicts(result.stdout).values()) == ["Pass", "Pass"]
    assert result.stdout.endswith("Test case 'gl.view.format.rgba8.rg8'..\n")


def test_the_info_cases_describe_the_driver_in_the_log(deqp, tmp_path):
    names = [f"gles.info.{what}" for what in ("renderer", "version", "extensions")]
    result = deqp(
        f"--deqp-case={','.join(names)}", "--deqp-log-filename=log", "--runner-option=renderer=<R&D>"
    )
    assert result.returncode == 0 and verdicts(result.stdout) == dict.fromkeys(names, "Pass")
    log = (tmp_path / "log").read_text()
    blocks = dict(re.findall(r"#beginTestCaseResult (\S+)\n(.*?)#endTestCaseResult", log, re.DOTALL))
    renderer, version, extensions = (
        list(ElementTree.fromstring(blocks[name]).iter("Text")) for name in names
    )
    assert renderer[0].text == "<R&D>" and version[0].text.startswith("OpenGL ES")
    assert "GL_OES_texture_view" in [text.text for text in extensions]


def test_no_context_is_no_verdict(deqp):
    result = deqp("--deqp-case=gl.storage.levels.1", "--runner-option=gl=refuse")
    assert (result.returncode, result.stdout) == (2, "")
