"""Mip sizes and component bits come from the specs."""

import json

import pytest
from small_specs import write_overlay

from glconform.generator.compiling.loader import load_spec
from glconform.generator.reading.problems import SpecError
from glconform.harness.capabilities import query_capabilities
from glconform.harness.image_state import image_state
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners.model import Model
from glconform.runners.model.drawing import draw_profile
from glconform.tables import Tables
from glconform.tables.tokens import GL


def session(tables, seed=None):
    model = Model(tables, None if seed is None else draw_profile(tables, seed))
    return Session(model, tables, query_capabilities(model, tables))


def edited(folder, text):
    tables = load_spec(overlays=[write_overlay(folder, text)]).apis["gl"].tables
    return Tables.from_json(json.loads(json.dumps(tables.to_json())))


def test_sides_halve_and_layers_stay():
    gl, size = session(Suite().tables("gl")), {"level": 2, "width": 13, "height": 3, "depth": 9}
    assert list(image_state(gl, "level_size", GL.TEXTURE_3D, **size).values()) == [3, 1, 2]
    assert list(image_state(gl, "level_size", GL.TEXTURE_2D_ARRAY, **size).values()) == [3, 1, 9]
    assert list(image_state(gl, "level_size", GL.TEXTURE_1D_ARRAY, **size).values()) == [3, 3, 9]


@pytest.mark.parametrize("api", ["gl", "gles"])
@pytest.mark.parametrize("seed", range(3))
def test_a_suite_without_the_section_expects_the_same(api, seed):
    tables = Suite().tables(api)
    sessions = session(tables, seed), session(tables._replace(image_state=None), seed)
    subjects = [("level_size", token) for token, row in tables.targets.items() if row.dimensions]
    for of in ("level_bytes", "texture_format", "attachment_format"):
        subjects += [(of, token) for token in tables.formats]
    for subject in subjects:
        new, old = (image_state(gl, *subject, level=2, width=37, height=5, depth=9) for gl in sessions)
        assert new == old, subject


@pytest.mark.parametrize(
    ("edit", "line"),
    [
        ("definitions: {'halved(side, times)': side}", "expected 8, got 4"),
        ("image_state: {level.components: {gives: {TEXTURE_RED_SIZE: 'one_of(3, 5)'}}}", "3 or 5, got 8"),
    ],
)
def test_an_edit_changes_the_verdict(tmp_path, edit, line):
    group, case = Suite().find("gl.storage.levels.2d.2d.width_8.2")
    assert group.run(session(Suite().tables("gl")), case).status == "Pass"
    verdict = group.run(session(edited(tmp_path, edit)), case)
    assert verdict.status == "Fail" and line in " ".join(verdict.lines)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("min(width, MAX_TEXTURE_SIZE)", "on nothing else of it"),
        ("1 if below(MAX_SAMPLES, MAX_TEXTURE_SIZE) else 2", "on nothing else of it"),
        ("1 if width > 8 else 2", "is true on some"),
        ("format.bits", "unknown variable 'format'"),
        ("targets", "a query gives an int"),
    ],
)
def test_a_mistake_has_its_line(tmp_path, answer, message):
    with pytest.raises(SpecError) as caught:
        edited(tmp_path, f"image_state:\n  level.size:\n    gives:\n      TEXTURE_WIDTH: {answer}")
    [problem] = set(caught.value.problems)
    assert message in problem.message and (problem.at.file, problem.at.line) == (
        str(tmp_path / "overlay.yaml"),
        5,
    )
