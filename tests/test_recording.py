"""A recording holds for a driver that chooses otherwise, and refuses one that offers other things."""

import json

import pytest

from glconform.harness.suite import Suite
from glconform.recording.recorder import Recorder
from glconform.recording.stand_in import newest_driver
from glconform.recording.steps import Branch, Call
from glconform.tables.tokens import GL

MULTISAMPLE = "gl.storage.format.2d_ms.2d_multisample.rgba8"


def two_choices(gl):
    first = gl.attempt(GL.INVALID_ENUM, "glEnable", GL.BLEND)
    second = gl.attempt(GL.INVALID_ENUM, "glDisable", GL.BLEND)
    gl.glViewport(0, 0, int(first), int(second))


def ending(steps, refusals):
    """The size of the viewport on a driver that refuses these functions."""
    last = None
    for step in steps:
        if isinstance(step, Branch) and last in refusals:
            return ending(step.steps, refusals)
        if isinstance(step, Call) and (last := step.function) == "glViewport":
            return step.arguments[2:]
    return None


@pytest.mark.parametrize("refusals", [(), ("glEnable",), ("glDisable",), ("glEnable", "glDisable")])
def test_each_of_two_choices_has_both_its_ways(refusals):
    source = newest_driver(Suite().tables("gl"))
    steps = Recorder(source.tables, source.capabilities).steps_of(two_choices)
    assert ending(steps, refusals) == ("glEnable" not in refusals, "glDisable" not in refusals)


def test_a_reproducer_refuses_a_driver_with_other_sample_counts(live, reproduce, tmp_path):
    gl = {"version": "4.3", "sample_counts": {"TEXTURE_2D_MULTISAMPLE": {"RGBA8": [16, 2]}}}
    (tmp_path / "p.json").write_text(json.dumps({"format": 1, "gl": gl}))
    ran = reproduce(MULTISAMPLE, "--runner=model", "--runner-option=profile=p.json")()
    assert ran.returncode == 2 and "another GL_SAMPLES of " in ran.stdout


def test_a_reproducer_fails_if_its_shader_does_not_link(workshop, reproduce):
    program = reproduce("gl.texel.window.2d.2d.inside.fetch", env={"FAULT": "no_link"})
    ran = program(workshop.faulty.partition("library=")[2])
    assert ran.returncode == 1 and "GL_LINK_STATUS" in ran.stdout
