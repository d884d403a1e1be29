"""An overlay adds to the specs, or overrides them, as an edit in place would."""

import pytest
from small_specs import (
    PROCEDURE,
    errors_of_check,
    glconform,
    problems_of,
    suite_of,
    write_overlay,
    write_specs,
)

from glconform.generator.compiling.loader import load_spec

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
    "add what is there": (
        "tokens: {RG8: 0x822B}\nview_classes: {VIEW_CLASS_A: {formats+: [GL_R8UI]}}\n"
        "formats: {R8: {gl+: [TF]}}",
        [],
    ),
    "repeat an item that counts by its place": (
        "targets: {TEXTURE_2D: {size+: [texels]}}",
        [("[texels, texels]", "[texels, texels, texels]")],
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


@pytest.mark.parametrize(
    "definitions",
    [
        "less(a, b): a - b - 1",
        "less(x, y): x - y - 1",
        "less(b, a): b - a - 1",
        "less(a, b): null\n  less(x, y): x - y - 1",
        "less(x, y): x - y - 1\n  less(a, b): null",
        "less(p, q): null\n  less(x, y): x - y - 1",
    ],
)
def test_a_definition_is_replaced_whatever_its_parameters_are_called(tmp_path, definitions):
    named = ("  levels: 3", "  levels: less(b=1, a=4)\n  less(a, b): a - b")
    overlay = write_overlay(tmp_path / "overlay", f"definitions:\n  {definitions}")
    module = "gl/test_view__levels.py"
    expected = suite_of(write_specs(tmp_path / "edited", ("  levels: 3", "  levels: 2")))[module]
    assert suite_of(write_specs(tmp_path / "specs", named), overlay)[module] == expected


def test_a_target_without_a_binding_takes_that_of_its_like(tmp_path):
    specs = write_specs(tmp_path / "specs", ("glsl: 2D", "binding: RED, glsl: 2D"))
    overlay = "tokens: {X: 1}\ntargets: {X: {size: [texels, texels], mipmaps: true, glsl: X, gl: always}}"
    world = load_spec(specs, [write_overlay(tmp_path / "overlay", overlay)]).apis["gl"].world
    assert world.bindings == dict.fromkeys([world.tokens["TEXTURE_2D"], 1], world.tokens["RED"])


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
        ("formats: {RG8: {pixel_format: RED}}", "`pixel_format` must be RG here"),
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


# Mistakes that show in the specs under the overlay: the section, the entry, and a part of the message.
BREAKS_THE_SPECS = [
    ("commands", "view: {clauses: {view.level: {error: null}}}", "lacks `error`"),
    ("commands", "view: {clauses: {view.level: {when: minlevel > 99}}}", "never fires"),
    ("commands", "view: {arguments: {minlevel: null}}", "which `arguments` lacks"),
    ("commands", "view: {arguments: {minlevel: R8}}", "minlevel"),
    ("commands", "view: {clauses: {view.level: null}}", "unknown rule or table 'view.level'"),
    ("commands", "view: {effects: {view.state: {check: unchanged}}}", "unknown parameter of unchanged"),
    ("commands", "view: {source: {gl: null, gles: ES 3.2}}", "must cite a text"),
    ("commands", "view: null", "unknown command 'view'"),
    ("definitions", "levels: null", "unknown variable 'levels'"),
    ("definitions", "levels: R8", "shape() takes"),
    ("definitions", "levels: 1 // 0", "division by zero"),
    ("definitions", "levels: original(R8).levels", "refers to itself"),
    ("definitions", "original(format): format", "origtexture"),
    ("definitions", "original(format, size): format", "already defined"),
    ("tokens", "R8I: null", "unknown token 'R8I'"),
    ("tokens", "R8I: 0x8229", "same value"),
    ("formats", "R8UI: null", "unknown format 'R8UI'"),
    ("formats", "RG8: {base: RED}", "must fit"),
    ("formats", "R8UI: {bits: [16]}", "mixes sizes"),
    ("formats", "RG8: {gl: null}", "no case depends on RG8"),
    ("pixel_types", "UNSIGNED_BYTE: null", "unknown pixel type"),
    ("view_classes", "VIEW_CLASS_A: {formats+: [R8I]}", "in two classes"),
    ("features", "views: null", "'views'"),
    ("apis", "gl: {extensions-: [ARB_texture_view]}", "'ARB_texture_view'"),
    ("apis", "gl: {newest: 4.2}", "newest version"),
    ("limits", "MAX_TEXTURE_SIZE: null", "unknown limit"),
    ("functions", "glTextureView: {c: 'void(uint name)'}", "which `arguments` lacks"),
    ("sweeps", "view.levels: null", "never fires"),
    ("sweeps", "view.levels: {axes: {minlevel: [0]}}", "never fires"),
    ("sweeps", "view.levels: {quick: false}", "quick tier"),
    ("sweeps", "view.levels: {procedure: unchanged}", "either a `command` or a `procedure`"),
    ("sweeps", "view.formats: {axes: {orig_format: null}}", "unknown variable 'orig_format'"),
    ("sweeps", "view.formats: {axes: {orig_format: [TEXTURE_2D]}}", "no sized format"),
    ("sweeps", "view.formats: {with: {origtexture: original(R8)}}", "depends on axis 'orig_format'"),
    ("sweeps", "view.formats: {with: {origtexture: original(1)}}", "in the call of original(int)"),
    ("sweeps", "view.absent: {axes: {absent+: [\"'face'\"]}}", "unknown absent of absent_image 'face'"),
    ("sweeps", "view.absent: {procedure: specified_images}", "needs `format`"),
    ("sweeps", "view.absent: {with: {shape: null}}", "needs `shape`"),
    ("sweeps", "view.absent: {only: {absent: false}}", "has no case"),
    ("rules", "view.no_image: null", "unknown rule"),
    ("rules", "view.level: {summary: Again., source: {gl: GL 4.6}}", "clashes with view.level"),
]


@pytest.mark.parametrize(("section", "entry", "message"), BREAKS_THE_SPECS)
def test_what_an_edit_breaks_is_reported_at_that_edit_among_others(tmp_path, section, entry, message):
    specs = write_specs(tmp_path / "specs", PROCEDURE)
    harmless = "definitions: {spare: 1}\ntokens: {SPARE: 7}\ntargets: {TEXTURE_2D: {glsl: Flat}}"
    before, after = (write_overlay(tmp_path / name, harmless) for name in ("before", "after"))
    found = errors_of_check(specs, before, write_overlay(tmp_path / "mine", f"{section}:\n  {entry}"), after)
    assert {(file, line.strip()) for file, line, _ in found} == {("overlay.yaml", entry)}
    assert any(message in text for *_, text in found)


@pytest.mark.parametrize("command", ["generate", "diff"])
def test_the_other_commands_point_at_the_overlay_too(specs, tmp_path, command):
    overlay = write_overlay(tmp_path / "overlay", "definitions: {levels: 1 // 0}")
    folders = [specs, specs] if command == "diff" else ["--specs", specs, "--output", tmp_path / "out"]
    error = glconform(command, *folders, "--overlay", overlay).stderr
    assert error.startswith(f"error: {overlay / 'overlay.yaml'}:2: division by zero")
    assert f"(this edit breaks {specs / 'rules.yaml'}:" in error


@pytest.mark.parametrize("mistake", ["rang(0, 5)", "range(0, 2)", "range(0, 5)\n      spare: [1, 2]"])
def test_a_mistake_of_the_specs_is_not_laid_on_an_overlay(tmp_path, mistake):
    specs = write_specs(tmp_path / "specs", ("range(0, 5)", mistake))
    overlay = write_overlay(tmp_path / "overlay", "sweeps: {view.levels: {quick: true}}")
    assert errors_of_check(specs, overlay) == errors_of_check(specs)


def test_an_overlay_given_as_the_specs_is_explained(tmp_path):
    overlay = write_overlay(tmp_path / "overlay", "tokens: {R8: 1}")
    assert any("use --overlay" in message for *_, message in problems_of(overlay))
