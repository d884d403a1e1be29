"""`check` finds each kind of mistake, and points at its line."""

import pytest
from small_specs import glconform, problems_of, write_specs

# The text to replace, the mistake, a part of the line that is reported, and a part of the message.
MISTAKES = {
    "token": ("target == TEXTURE_2D", "target == TEXTURE_2d_", "when: >-", "did you mean TEXTURE_2D?"),
    "error token": ("error: INVALID_VALUE", "error: INVALID_VALU", "INVALID_VALU", "mean INVALID_VALUE?"),
    "no error code": ("error: INVALID_VALUE", "error: R8", "error: R8", "not an error code"),
    "format": ("[R8, R8UI]", "[R8, R8UIX]", "R8UIX", "unknown format 'R8UIX'; did you mean R8UI?"),
    "extension": ("or ARB_texture_view", "or ARB_textur_view", "textur_view", "mean ARB_texture_view?"),
    "variable": ("when: internalformat", "when: internalfmt", "internalfmt", "mean internalformat?"),
    "attribute": (".view_formats", ".viewformats", "viewformats", "mean view_formats?"),
    "function": ("range(0, 5)", "rang(0, 5)", "rang(", "mean range?"),
    "gl function": ("function: glTextureView", "function: glTextureVeiw", "Veiw", "mean glTextureView?"),
    "procedure": ("check: texture_parameters", "check: texture_params", "params", "mean texture_parameters?"),
    "erratum": ("[view.level, formats]", "[view.levl]", "view.levl", "mean view.level?"),
    "section": ("\nerrata:", "\nerata:", "erata:", "mean errata?"),
    "key": ("mipmaps: true", "mipmap: true", "mipmap:", "mean mipmaps?"),
    "missing key": ("        error: INVALID_VALUE\n", "", "view.level:", "lacks `error`"),
    "empty value": ("summary: The level must exist.", "summary:", "summary:", "is empty"),
    "comparison": ("minlevel >= origtexture.levels", "minlevel >= R8", "when: >-", "compare int with token"),
    "condition": ("when: internalformat not in", "when: 1 #", "when: 1", "expected bool, but this is int"),
    "argument": ("minlevel: range(0, 5)", "minlevel: formats", "minlevel: formats", "takes int"),
    "syntax": ("range(0, 5)", "range(0, 5", "range(0, 5", "cannot read the expression"),
    "unused definition": ("  levels: 3", "  levels: 3\n  spare(x): x + levls", "spare", "mean levels?"),
    "recursion": ("  levels: 3", "  levels: levels + 1", "levels + 1", "refers to itself"),
    "reserved word": ("minlevel: range(0, 5)", "expected: [1]", "expected", "reserved word"),
    "duplicate key": ("  R8I: 0x8231", "  R8I: 0x8231\n  GL_R8I: 1", "GL_R8I", "duplicate key 'R8I'"),
    "duplicate in another file": ("\nerrata:", "\ntokens: {RG8: 1}\nerrata:", "RG8: 0x822B", "rules.yaml:"),
    "two classes": ("[R8I]", "[R8I, R8]", "[R8I, R8]", "R8 is in two classes"),
    "mixed sizes": ("[R8, R8UI]", "[R8, R8UI, RG8]", "RG8]", "8-bit texels, but RG8 has 16-bit texels"),
    "never fires": ("range(0, 5)", "range(0, 3)", "view.level:", "never fires;"),
    "never alone": (
        "minlevel: range(0, 5)",
        "internalformat: [RG8]\n      minlevel: range(0, 5)",
        "view.level:",
        "never fires alone",
    ),
    "not in the quick tier": ("range(0, 5)", "range(0, 5)\n    quick: false", "view.level:", "quick tier"),
    "entry that no sweep reaches": (
        "orig_format: formats\n      internalformat: formats",
        "orig_format: [R8, R8UI, R8I]\n      internalformat: [R8, R8UI, R8I]",
        "RG8: {base",
        "no case depends on RG8",
    ),
    "entry of no API": (
        "[8, 8], pixel: UNSIGNED_BYTE, gl: [CR, TF]}",
        "[8, 8], pixel: UNSIGNED_BYTE}",
        "RG8: {base",
        "no case depends on RG8",
    ),
    "value of one case": (
        "range(0, 5)",
        "range(0, 5)\n    quick: 1 // minlevel > 0",
        "quick:",
        "division by zero (in case gl.view.levels.0)",
    ),
    "outcome that depends on a limit": (
        "minlevel >= origtexture.levels",
        "minlevel * 1000 >= MAX_TEXTURE_SIZE",
        "when: >-",
        "true on some drivers and false on others",
    ),
}


@pytest.mark.parametrize(("old", "new", "line", "message"), MISTAKES.values(), ids=MISTAKES)
def test_a_mistake_is_reported_once_at_its_line(tmp_path, old, new, line, message):
    ((_, found_line, found_message),) = problems_of(write_specs(tmp_path, (old, new)))
    assert line in found_line
    assert message in found_message


def test_mistakes_of_every_kind_are_reported_together(tmp_path):
    kinds = ["extension", "variable", "missing key", "duplicate key", "two classes", "unused definition"]
    bad_row = ("type: uint", "type: unit")
    write_specs(tmp_path, bad_row, *(MISTAKES[kind][:2] for kind in kinds))
    result = glconform("check", "--specs", tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    lines = result.stderr.splitlines()
    assert len(lines) == len(kinds) + 1
    for message in ["did you mean uint?", *(MISTAKES[kind][3] for kind in kinds)]:
        assert sum(message in line for line in lines) == 1, message
    assert all(line.startswith(f"error: {tmp_path}") for line in lines)


def test_a_mistake_is_reported_before_any_case_is_enumerated(tmp_path, monkeypatch):
    monkeypatch.setattr("glconform.cli.check.prove_apis", lambda *_: pytest.fail("cases were enumerated"))
    result = glconform("check", "--specs", write_specs(tmp_path, MISTAKES["format"][:2]))
    assert result.returncode == 2


def test_a_clause_may_say_why_it_never_fires_alone(tmp_path):
    excuse = ("error: INVALID_VALUE", "error: INVALID_VALUE\n        never_alone: For a reason.")
    result = glconform("check", "--specs", write_specs(tmp_path, MISTAKES["never alone"][:2], excuse))
    assert result.returncode == 0
    assert "1 say why not" in result.stdout


def test_a_clause_needs_a_twin_that_succeeds(tmp_path):
    lone = "[3]\n    with: {origtexture: 'immutable(shape(TEXTURE_2D, 2, 2, 2, 1), R8)'}"
    ((_, line, message),) = problems_of(write_specs(tmp_path, ("range(0, 5)", lone)))
    assert ("view.level:" in line, "has no twin" in message) == (True, True)
    assert "in sweep view.levels, give the argument at fault a valid value too" in message


def test_a_coverage_obligation_names_a_combination_that_is_missed(tmp_path):
    obligation = "\ncoverage:\n  every format: {tier: full, axes: {format: formats}}\nerrata:"
    ((_, line, message),) = problems_of(write_specs(tmp_path, ("\nerrata:", obligation)))
    assert "every format" in line
    assert "misses 4 of the 4 combinations of every format, such as r8" in message


def test_good_specs_get_a_summary(tmp_path):
    result = glconform("check", "--specs", write_specs(tmp_path))
    assert result.returncode == 0
    assert result.stdout.startswith("gl: 21 cases, 21 of them in the quick tier\n  2 clauses fire alone")


@pytest.mark.parametrize(
    ("options", "words"), [("{by_nam: true}", "did you mean by_name?"), ("{by_name: maybe}", "false, true")]
)
def test_a_wrong_option_of_an_operation(cli, tmp_path, options, words):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/a.yaml").write_text(f"version: 1\noperations:\n  upload:\n    options: {options}\n")
    result = cli("check", "--overlay=mine")
    assert result.returncode == 2 and "a.yaml:4: " in result.stderr and words in result.stderr
