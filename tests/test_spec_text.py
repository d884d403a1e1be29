"""Whatever text a spec holds, it stays data: in the loader, the templates and the generated Python."""

import ast
import json

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from small_specs import problems_of, suite_of, write_overlay, write_specs

from glconform.generator.enumerating.source import literal
from glconform.generator.rendering.templating import markdown

seeded = settings(derandomize=True, database=None, deadline=None)
_PIECES = [
    '"',
    "'",
    '"""',
    "\\",
    "\n",
    "\r",
    "\f",
    "\0",
    "\u2028",
    "#",
    "|",
    "{{ 6 * 7 }}",
    "{% x %}",
    "gl.",
    "<b>",
]
texts = st.lists(st.sampled_from(_PIECES) | st.text(max_size=3), max_size=6).map("".join)


@pytest.fixture(scope="module")
def suite_with(tmp_path_factory):
    """The suite with a text in every place where a spec has free text."""
    folder = tmp_path_factory.mktemp("text")
    specs = write_specs(folder / "specs")

    def build(text):
        prose = {"summary": text, "source": {"gl": text}}
        assume = {"that": "MAX_SAMPLES", "is_below": "MAX_TEXTURE_SIZE", "otherwise": text}
        sections = {
            "commands": {"view": {**prose, "clauses": {"view.level": prose}}},
            "sweeps": {"view.levels": {"summary": text, "assume": assume, "axes": {"x": {"a": repr(text)}}}},
            "errata": {"wrong_error": {"says": text}},
        }
        lines = "".join(f"{name}: {json.dumps(rows)}\n" for name, rows in sections.items())
        return suite_of(specs, write_overlay(folder / "overlay", lines))

    return build


def structure(module):
    tree = ast.parse(module.encode())  # as bytes, so that a coding comment would take effect
    return [(type(node), getattr(node, "id", None)) for node in ast.walk(tree)]


@settings(seeded, max_examples=40)
@given(texts.filter(lambda text: all(character <= "\uffff" for character in text)))
@example("coding: raw_unicode_escape \\u000aimport os")
def test_text_never_changes_the_code_of_a_module_or_the_rows_of_the_page(suite_with, text):
    plain, odd = suite_with("plain"), suite_with(f"a{text}z")
    assert structure(odd["gl/test_view__levels.py"]) == structure(plain["gl/test_view__levels.py"])
    assert len(odd["TRACEABILITY.md"].splitlines()) == len(plain["TRACEABILITY.md"].splitlines())
    assert len(json.loads(odd["suite.json"])["rules"]) == len(json.loads(plain["suite.json"])["rules"])


def test_template_syntax_is_not_evaluated(suite_with):
    assert "# gl.view.levels: {{ 6 * 7 }}\n" in suite_with("{{ 6 * 7 }}")["gl/test_view__levels.py"]


@seeded
@given(texts)
def test_a_literal_reads_back_as_its_text(text):
    assert ast.literal_eval(literal(text)) == text


@seeded
@given(texts)
def test_markdown_has_no_markup_of_its_own(text):
    unescaped = markdown(text).replace("\\\\", "")
    assert all(unescaped.count(mark) == unescaped.count(f"\\{mark}") for mark in "|<[`")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("  levels: 3", "  levels: !!python/object/apply:os.getpid []", "tags such as"),
        ("  view.levels:", "  view./../../levels:", "is not two names joined by a dot"),
        ("range(0, 5)", "{'a\": x, \"b': 1}", "may have only letters"),
        ("minlevel: range(0, 5)", "'a=print()': [1]", "cannot name a variable"),
        ("_view: {function", "'f(): pass #': {function", "is not a label"),
        ("  RG8: 0x822B", "  RG8: 0x822B\n  'A; b': 1", "is not a token"),
        ("  RG8: 0x822B", "  RG8: 0x822B\n  None: 1", "cannot name a token"),
        ("[ARB_texture_view]", "[ARB_texture_view, 'A\") or (\"']", "is not an extension name"),
        ("uint minlevel)", "uint minlevel); exit(1)", "write a prototype"),
    ],
)
def test_what_becomes_a_name_in_code_must_be_a_name(tmp_path, old, new, message):
    assert any(message in found for *_, found in problems_of(write_specs(tmp_path, (old, new))))
