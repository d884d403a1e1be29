"""An overlay adds to the specs, or overrides them, as an edit in place would."""

import pytest
from small_specs import problems_of, suite_of, write_overlay, write_specs

# An overlay, and the same as edits in place.
SAME = {
    "override a field": (
        "commands: {view: {clauses: {view.level: {error: INVALID_OPERATION}}}}",
        [("error: INVALID_VALUE", "error: INVALID_OPERATION")],
    ),
    "edit lists": (
        "view_classes: {VIEW_CLASS_A: {formats-: [GL_R8UI]}, VIEW_CLASS_B: {formats+: [R8UI]}}",
        [("[R8, R8UI]", "[R8]"), ("[R8I]", "[R8I, R8UI]")],
    ),
    "delete": ("formats: {RG8: null}", [("  RG8: {base", "  # RG8: {base")]),
    "add a target": (
        "tokens: {TEXTURE_X: 0x9999}\ntargets: {TEXTURE_X: {size: [texels], glsl: X, gl: always}}\n"
        "sweeps: {view.levels: {axes: {target: targets}}}",
        [
            ("  RG8: 0x822B\n", "  RG8: 0x822B\n  TEXTURE_X: 0x9999\n"),
            ("view_targets:", "  TEXTURE_X: {size: [texels], glsl: X, gl: always}\nview_targets:"),
            ("range(0, 5)", "range(0, 5)\n      target: targets"),
        ],
    ),
    "an empty section": ("sweeps:\n  # view.levels: null\n", []),
}


@pytest.fixture
def specs(tmp_path):
    return write_specs(tmp_path / "specs")


@pytest.mark.parametrize(("overlay", "edits"), SAME.values(), ids=SAME)
def test_an_overlay_gives_the_suite_of_the_edit_in_place(specs, tmp_path, overlay, edits):
    in_place = suite_of(write_specs(tmp_path / "edited", *edits))
    assert suite_of(specs, write_overlay(tmp_path / "overlay", overlay)) == in_place
    assert (in_place != suite_of(specs)) == bool(edits)


def test_a_later_overlay_wins(specs, tmp_path):
    first, second = (write_overlay(tmp_path / str(n), f"definitions: {{levels: {n}}}") for n in (2, 4))
    assert suite_of(specs, first, second) == suite_of(specs, second) != suite_of(specs, first)


def test_an_override_does_not_reach_what_shares_an_anchor(specs, tmp_path):
    overlay = write_overlay(tmp_path / "overlay", "commands: {view: {source: {gl: Elsewhere}}}")
    module = suite_of(specs, overlay)["gl/test_view__levels.py"]
    assert "view.valid (Elsewhere)" in module
    assert "view.level (GL 4.6 §8.18)" in module


@pytest.mark.parametrize(
    ("overlay", "message"),
    [
        ("tokens: {R8: -1}", "less than the minimum"),
        ("formats: {RG8: {bits: [8]}}", "must fit the 2 of RG"),
        ("formats: {R9: null}", "cannot delete it: unknown key 'R9'"),
        ("formats: {R8: }", "must be a mapping, but it is empty"),
        ("view_classes: {VIEW_CLASS_A: {format+: [R8I]}}", "did you mean formats?"),
        ("view_classes: {VIEW_CLASS_AA: {formats+: [R8I]}}", "has no list to edit"),
        ("view_classes: {VIEW_CLASS_A: {formats-: [R8U]}}", "unknown item 'R8U'; did you mean R8UI?"),
        ("view_classes: {VIEW_CLASS_A: {formats+: R8I}}", "must be lists"),
        ("view_classes: {VIEW_CLASS_B: {formats+: [R8]}}", "R8 is in two classes"),
        ("commands: {view: {clauses: {view.level: {when: 1}}}}", "expected bool"),
    ],
)
def test_a_mistake_points_at_the_overlay(specs, tmp_path, overlay, message):
    ((file, line, found),) = problems_of(specs, write_overlay(tmp_path / "overlay", overlay))
    assert (file, line) == ("overlay.yaml", overlay)
    assert message in found


def test_an_overlay_given_as_the_specs_is_explained(tmp_path):
    overlay = write_overlay(tmp_path / "overlay", "tokens: {R8: 1}")
    assert any("use --overlay" in message for *_, message in problems_of(overlay))
