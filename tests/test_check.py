"""`check` finds each kind of mistake, and points at its line."""

import pytest
from small_specs import PROCEDURE, errors_of_check, glconform, problems_of, write_specs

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
    "parameter": ("original(R8)", "original(formt=R8)", "formt", "did you mean format?"),
    "parameter in an unused definition": (
        "  levels: 3",
        "  levels: 3\n  spare(x): original(formt=x)",
        "spare",
        "mean format?",
    ),
    "binding": (
        "glsl: 2D",
        "binding: TEXTURE_BINDING, glsl: 2D",
        "binding:",
        "unknown token 'TEXTURE_BINDING'",
    ),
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


def test_an_unread_axis_stops_check_and_no_other_command(tmp_path):
    specs = write_specs(
        tmp_path / "specs", ("orig_format: formats", "orig_format: formats\n      minlevl: [0, 1]")
    )
    message = "nothing that a case does depends on axis 'minlevl'; did you mean minlevel?"
    assert errors_of_check(specs) == [("rules.yaml", "      minlevl: [0, 1]", message)]
    for arguments in (["generate", "--specs", specs, "--output", tmp_path / "out"], ["diff", specs, specs]):
        result = glconform(*arguments)
        assert result.returncode == 0
        assert result.stderr.startswith("warning: ") and result.stderr.endswith(f": {message}\n")
    assert 'Axis("minlevl", [0, 1])' in (tmp_path / "out/gl/test_view__formats.py").read_text("utf-8")


@pytest.mark.parametrize(
    ("rest", "is_read"),
    [
        ("    with: {internalformat: R8 if extra == 0 else R8UI}", True),
        ("    with: {internalformat: R8 if extra_label == 'a' else R8UI}", True),
        ("    let: {f: R8 if extra == 0 else R8UI}\n    with: {internalformat: f}", True),
        ("      internalformat: first(extra + 1, formats)", True),
        ("      internalformat: formats\n    only: {internalformat: extra == 0}", True),
        ("    let: {unused: extra + 1}", False),
        ("    only: {extra: extra < 2}", False),
        ("    quick: extra == 0", False),
    ],
)
def test_what_counts_as_reading_an_axis(tmp_path, rest, is_read):
    write_specs(tmp_path, ("range(0, 5)", f"range(0, 5)\n      extra: {{a: 0, b: 1}}\n{rest}"))
    result = glconform("check", "--specs", tmp_path)
    assert (result.returncode, "axis 'extra'" in result.stderr) == ((0, False) if is_read else (2, True))


def test_an_axis_that_with_overrides_is_unread(tmp_path):
    write_specs(tmp_path, PROCEDURE, ("      shape: shape", "      absent: \"'level'\"\n      shape: shape"))
    ((_, line, message),) = errors_of_check(tmp_path)
    assert ("'layer'" in line, "write `absent: absent` under `with`" in message) == (True, True)


WRONG_TEXTS = {
    "axis": [("'layer'", "'layr'")],
    "definition": [("\"'layer'\"", "other"), ("  levels: 3", "  levels: 3\n  other: \"'layr'\"")],
    "with": [
        ("      shape: shape", "      absent: absent if absent == 'level' else 'layr'\n      shape: shape")
    ],
}


@pytest.mark.parametrize("edits", WRONG_TEXTS.values(), ids=WRONG_TEXTS)
def test_a_wrong_text_parameter_is_reported_where_it_is_written(tmp_path, edits):
    ((_, line, message),) = problems_of(write_specs(tmp_path, PROCEDURE, *edits))
    assert "'layr'" in line
    assert "absent of absent_image 'layr'; did you mean layer? (one of: level, layer, deleted)" in message


def test_a_text_that_reaches_no_case_is_no_mistake(tmp_path):
    dropped = ("\"'layer'\"]", "\"'face'\"]\n    only: {absent: absent != 'face'}")
    assert glconform("check", "--specs", write_specs(tmp_path, PROCEDURE, dropped)).returncode == 0


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("{by_nam: true}", "did you mean by_name?"),
        ("{by_name: maybe}", "false, true"),
        ("{by_name: 'true'}", "without quotes"),
        ("{stage: fragmnt}\n    method: fetch", "did you mean fragment?"),
    ],
)
def test_a_wrong_option_of_an_operation(cli, tmp_path, options, words):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/a.yaml").write_text(f"version: 1\noperations:\n  upload:\n    options: {options}\n")
    result = cli("check", "--overlay=mine")
    assert result.returncode == 2 and "a.yaml:4: " in result.stderr and words in result.stderr
