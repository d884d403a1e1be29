"""Lookups and bare texts give the suite that the longer spelling gives."""

import json

import pytest
from small_specs import PROCEDURE, errors_of_check, problems_of, suite_of, write_overlay, write_specs

from glconform.generator.compiling.loader import load_spec


def modules(*folders):
    return {path: text for path, text in suite_of(*folders).items() if path.endswith(".py")}


def with_level(source):
    """An edit that gives the sweep over pairs of formats this `minlevel`."""
    return (
        "origtexture: original(orig_format)",
        f"origtexture: original(orig_format)\n      minlevel: {source}",
    )


def with_absent(source):
    return (
        "      absent: [\"'level'\", \"'layer'\"]\n    with:",
        f"      n: [1, 2]\n    with:\n      absent: {source}",
    )


def axis(source):
    return "[\"'level'\", \"'layer'\"]", source


CHAIN = "1 if orig_format in [R8, R8I] else 2 if orig_format == RG8 else 0"
ROWS = "\n        by orig_format:\n          R8, GL_R8I: 1\n          RG8: 2\n          otherwise: 0"
SAME = {
    "by a token": (with_level(ROWS), with_level(CHAIN)),
    "by an integer": (
        with_level("{by orig_format.bytes: {1: 0, 2: 1}}"),
        with_level("orig_format.bytes - 1"),
    ),
    "by a text": (
        with_level("\n        by orig_format.type:\n          int, uint: 1\n          unorm: 0"),
        with_level("1 if orig_format.integer else 0"),
    ),
    "the first condition that holds": (
        with_level("{when orig_format == R8I: 1, when orig_format.integer: 2, otherwise: 0}"),
        with_level("1 if orig_format == R8I else 2 if orig_format.integer else 0"),
    ),
    "only the chosen row is worked out": (
        with_level("{by orig_format.color: {true: 1, false: 1 // 0}}"),
        with_level("1"),
    ),
    "as an axis": (
        ("minlevel: range(0, 5)", "minlevel: {by api: {gl: [0, 1, 2, 3, 4], gles: []}}"),
        ("range(0, 5)", "[0, 1, 2, 3, 4]"),
    ),
    "as a definition": (
        ("  levels: 3", "  levels: {when api == 'gl': 2, otherwise: 4}"),
        ("  levels: 3", "  levels: 2"),
    ),
    "texts": (axis("{level, deleted }"), axis("[\"'level'\", \"'deleted'\"]")),
    "texts in a list": (axis("[{deleted}, \"'level'\"]"), axis("[\"'deleted'\", \"'level'\"]")),
    "words for a parameter": (
        with_absent("{by n: {1: level, 2: deleted}}"),
        with_absent("\"'level' if n == 1 else 'deleted'\""),
    ),
}


@pytest.mark.parametrize(("short", "long"), SAME.values(), ids=SAME)
def test_the_short_spelling_gives_the_same_suite(tmp_path, short, long):
    first, second = (write_specs(tmp_path / str(n), PROCEDURE, edit) for n, edit in enumerate((short, long)))
    assert modules(first) == modules(second)


@pytest.mark.parametrize(
    ("edit", "line", "message"),
    [
        (with_level(ROWS.replace("RG8", "RG88")), "RG88", "did you mean RG8?"),
        (with_level(ROWS.replace("RG8", "R8I")), "  R8I: 2", "R8I already has a row"),
        (with_level(ROWS.replace("RG8", "7")), "7: 2", "must be a fixed token"),
        (with_level(ROWS.replace("RG8", "internalformat")), "internalformat: 2", "must be a fixed token"),
        (with_level(ROWS.replace(": 2", ": R8")), "RG8: R8", "this row is token, but those above it are int"),
        (with_level(ROWS.replace("  otherwise", "otherwise")), "by orig_format", "`otherwise` included"),
        (with_level(ROWS.removesuffix("otherwise: 0")), "by orig_format", "has no row for R8UI"),
        (with_level("{by formats: {R8: 1}}"), "by formats", "is list[token]"),
        (with_level("{by MAX_SAMPLES: {1: 1, otherwise: 0}}"), "by MAX_SAMPLES", "is a limit"),
        (with_level("{when true: 1}"), "when true", "must be `otherwise:`"),
        (with_level("{when 1: 1, otherwise: 0}"), "when 1", "expected bool"),
        (with_level("{when true: 1, R8: 2, otherwise: 0}"), "when true", "as `when CONDITION:`"),
        (with_level("{R8: 1}"), "{R8: 1}", "only with `by ...:` or `when ...:`"),
        (("  levels: 3", "  levels: 3\n  spare(x): {by x: {1: levls}}"), "spare", "did you mean levels?"),
        (with_absent("layr"), "layr", "did you mean layer?"),
        (axis("{level,\n        layr}"), "  layr}", "did you mean layer?"),
        (axis("[deleted, layer]"), "[deleted", "write texts as {deleted, ...}"),
    ],
)
def test_a_mistake_is_reported_at_its_line(tmp_path, edit, line, message):
    ((_, found_line, found_message),) = problems_of(write_specs(tmp_path, PROCEDURE, edit))
    assert line in found_line
    assert message in found_message


def test_a_row_for_a_label_that_the_axis_lacks_stops_check(tmp_path):
    edit = "minlevel: range(0, 5)", "end: {inside: 0, past: 1}\n    with:\n      minlevel: ROWS"
    rows = "{by end_label: {inside: 2, past: 3, pasd: 4}}"
    ((_, _, message),) = errors_of_check(write_specs(tmp_path, edit, ("ROWS", rows)))
    assert message == "unknown value of end_label 'pasd'; did you mean past?"


def test_an_overlay_may_take_a_label_away_and_leave_its_row(tmp_path):
    edit = (
        "minlevel: range(0, 5)",
        "end: {a: 0, b: 1}\n    with:\n      minlevel: {by end_label: {a: 2, b: 3}}",
    )
    overlay = write_overlay(tmp_path / "overlay", "sweeps: {view.levels: {axes: {end: {b: null}}}}")
    assert load_spec(write_specs(tmp_path / "specs", edit), [overlay]).doubts == []


@pytest.mark.parametrize(
    ("overlay", "chain"),
    [
        ("{by orig_format: {R8I: 2}}", "1 if orig_format == R8 else 0 if orig_format == R8UI else 2"),
        ("{by orig_format: {RG8: null}}", "1 if orig_format in [R8, R8I] else 0"),
        ("{by orig_format.bytes: {1: 0, 2: 1}}", "orig_format.bytes - 1"),
        ("{when orig_format.integer: 1, otherwise: 0}", "1 if orig_format.integer else 0"),
        ("2", "2"),
    ],
)
def test_an_overlay_edits_the_rows_of_the_same_subject_and_replaces_any_other(tmp_path, overlay, chain):
    folder = write_overlay(
        tmp_path / "overlay", f"sweeps: {{view.formats: {{with: {{minlevel: {overlay}}}}}}}"
    )
    edited = modules(write_specs(tmp_path / "specs", with_level(ROWS)), folder)
    assert edited == modules(write_specs(tmp_path / "in_place", with_level(chain)))


@pytest.mark.parametrize(
    "edit", ["absent-: [\"'layer'\"], absent+: [\"'deleted'\"]", "absent-: {layer}, absent+: {deleted}"]
)
@pytest.mark.parametrize("texts", ["{level, layer}", "[{level, layer}]"])
def test_an_overlay_edits_texts_in_either_spelling(tmp_path, edit, texts):
    overlay = write_overlay(tmp_path / "overlay", f"sweeps: {{view.absent: {{axes: {{{edit}}}}}}}")
    edited = modules(write_specs(tmp_path / "specs", PROCEDURE, axis(texts)), overlay)
    assert edited == modules(write_specs(tmp_path / "in_place", PROCEDURE, axis("{level, deleted}")))


@pytest.mark.parametrize(("definition", "passed"), [("3", "level"), ("\"'layer'\"", "layer")])
def test_a_word_is_a_definition_only_if_that_is_a_text(tmp_path, definition, passed):
    specs = write_specs(
        tmp_path, PROCEDURE, with_absent("level"), ("  levels: 3", f"  levels: 3\n  level: {definition}")
    )
    assert f'absent="{passed}"' in suite_of(specs)["gl/test_view__absent.py"]


def test_a_failure_quotes_a_condition_that_is_a_lookup(tmp_path):
    edit = (
        "when: internalformat not in origtexture.format.view_formats",
        "when: {by internalformat: {RG8: true, otherwise: false}}",
    )
    rules = json.loads(suite_of(write_specs(tmp_path, edit))["suite.json"])["rules"]
    assert "{by internalformat: {RG8: true; otherwise: false}}" in [rule["when"] for rule in rules]
