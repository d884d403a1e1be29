"""`diff` names the cases that an edit adds, removes and changes, under the edit that does it."""

import difflib

import pytest
from small_specs import glconform, suite_of, write_overlay, write_specs

MOVE = [("[R8, R8UI]", "[R8]"), ("[R8I]", "[R8I, R8UI]")]
CLAUSE = ("minlevel >= origtexture.levels", "minlevel > origtexture.levels")


@pytest.fixture
def diff(tmp_path):
    def run(*edits, options=("--all",)):
        result = glconform("diff", write_specs(tmp_path / "a"), write_specs(tmp_path / "b", *edits), *options)
        assert result.returncode == 0, result.stderr
        return result.stdout

    return run


def test_the_same_specs_do_not_differ(diff):
    assert diff(("  levels: 3", "  levels:   3  # a remark")) == "0 cases added, 0 removed, 0 changed\n"


def test_each_change_stands_under_its_own_edit(diff):
    assert diff(*MOVE, CLAUSE) == (
        "0 cases added, 0 removed, 5 changed\n"
        "\n"
        "clause view.level edited\n"
        "  1 changed\n"
        "    gl.view.levels.3: INVALID_VALUE (view.level) → success\n"
        "\n"
        "format R8UI: view_class VIEW_CLASS_A → VIEW_CLASS_B\n"
        "  4 changed\n"
        "    gl.view.formats.r8.r8ui: success → INVALID_OPERATION (view.format)\n"
        "    gl.view.formats.r8ui.r8: success → INVALID_OPERATION (view.format)\n"
        "    gl.view.formats.r8ui.r8i: INVALID_OPERATION (view.format) → success\n"
        "    gl.view.formats.r8i.r8ui: INVALID_OPERATION (view.format) → success\n"
    )


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (
            ("range(0, 5)", "range(0, 6)"),
            "sweep view.levels edited\n  1 added\n    gl.view.levels.5: INVALID",
        ),
        (("range(0, 5)", "range(0, 4)"), "sweep view.levels edited\n  1 removed\n    gl.view.levels.4: "),
        (("  view.levels:", "  view.first:"), "sweep view.levels removed\n  5 removed"),
        (("error: INVALID_VALUE", "error: INVALID_OPERATION"), "clause view.level edited\n  2 changed"),
        (("minlevel + origtexture.min_level", "minlevel * 2"), "effect view.state edited\n  2 changed"),
        (("  levels: 3", "  levels: 4"), "definition levels edited\n  21 changed"),
        (("range(0, 5)", "range(0, 5)\n    quick: minlevel < 4"), "gl.view.levels.4: leaves the quick tier"),
        (("  RG8: {base", "  # RG8: {base"), "format RG8 removed\n  7 removed"),
        (("The level must exist.", "It must exist."), "when it runs:\n  clause view.level edited\n"),
        (("gl: [CR]}\n  RG8", "gl: [CR if 4.2]}\n  RG8"), "format R8I: renderable always → version 4.2"),
    ],
)
def test_each_kind_of_edit_is_named(diff, edit, expected):
    assert expected in diff(edit)


def test_markdown_shows_a_few_cases_of_each_group(diff):
    text = diff(*MOVE, options=("--format", "markdown"))
    assert text.startswith("**0 cases added, 0 removed, 4 changed**\n\n### format R8UI: view_class")
    assert "| changed | `gl.view.formats.r8.r8ui` | success → INVALID_OPERATION (view.format) |\n" in text
    assert text.endswith("| changed | and 1 more | |\n")


def test_an_overlay_applies_to_the_new_side(diff, tmp_path):
    overlay = write_overlay(tmp_path / "overlay", "sweeps: {view.levels: {axes: {minlevel: 'range(0, 7)'}}}")
    assert diff(options=("--overlay", overlay)).startswith("2 cases added, 0 removed, 0 changed")


def test_one_folder_is_not_enough(tmp_path):
    result = glconform("diff", tmp_path)
    assert (result.returncode, "OLD and NEW" in result.stderr) == (2, True)


def test_cases_that_an_edit_does_not_touch_keep_their_lines(tmp_path):
    before, after = suite_of(write_specs(tmp_path / "a")), suite_of(write_specs(tmp_path / "b", *MOVE))
    assert before["gl/test_view__levels.py"] == after["gl/test_view__levels.py"]
    lines = difflib.ndiff(*(suite["gl/test_view__formats.py"].splitlines() for suite in (before, after)))
    assert sorted("".join(line.split()) for line in lines if line[0] in "+-") == [
        '+"r8i.r8ui":ok(),',
        '+"r8ui.r8i":ok(),',
        '-"r8.r8ui":ok(),',
        '-"r8ui.r8":ok(),',
    ]
