"""`check`, `diff` and `generate` redo only what an edit can affect, and give what a fresh run gives."""

import ast
import json
import random
import shutil
from importlib.util import find_spec

import pytest
from small_specs import RULES, TABLES, glconform, write_overlay

from glconform.generator.compiling.loader import load_spec
from glconform.generator.enumerating.expansion import Group
from glconform.generator.rendering import own_source
from glconform.generator.rendering.reuse import Reuse
from glconform.harness.suite import packaged_suite

# With these, the small specs use every section. The twin of `drop.level` lies in another sweep, and it
# takes both texel sweeps to meet the obligation.
MORE = """\
version: 1
tokens: {ALIAS_OF_R8: 0x8229}
limits: {MAX_3D_TEXTURE_SIZE: [256, 512, 1024, 2048, 4096]}
tolerances:
  filter: {value: 0.5, summary: Half a step., source: {gl: "GL 4.6 §8.14"}}
citations:
  gl: {"GL 4.6 §8.18": [ARB_texture_view if ARB_texture_view]}
families:
  rgtc: {gl: {needs: always, targets: [TEXTURE_2D]}}
compressed_formats:
  COMPRESSED_RED_RGTC1: {base: RED, type: unorm, family: rgtc, block: [4, 4], bytes: 8}
functions:
  glInvalidateTexImage: {c: "void(uint texture, int level)", gl: "4.3"}
rules:
  texel.one: {summary: Texels arrive., source: {gl: "GL 4.6 §8.5"}}
  texel.guess: {summary: So we think., source: {gl: "GL 4.6 §8.7"}, interpretation: No text says so.}
definitions:
  side: 4
  square: shape(TEXTURE_2D, 1, side, side, 1)
  last_level: 2
  first_level: 0
  is_plain(format): not format.compressed
  tested: "[R8, RG8]"
  itself(token): token
  same(token): itself(token)
operations:
  upload: {method: upload, when: is_plain(format), summary: It writes., source: {gl: "GL 4.6 §8.6"}}
  download: {method: download, summary: It reads., source: {gl: "GL 4.6 §8.11"}}
commands:
  drop:
    summary: Invalidating succeeds.
    source: {gl: "GL 4.6 §8.20"}
    forms:
      _image: {function: glInvalidateTexImage}
    arguments: {texture: original(RG8), level: first_level}
    clauses:
      drop.level:
        error: [INVALID_VALUE]
        when: level > last_level and has('views') or level > 7 or level > 6 and before('GL 4.1')
        summary: The level is too high.
        source: {gl: "GL 4.6 §8.20.1"}
sweeps:
  drop.good: {summary: Low levels., command: drop, axes: {level: [0, 1]}}
  drop.bad: {summary: High levels., command: drop, axes: {level: [7, 8, 9]}}
  drop.far: {summary: Other levels., command: drop, axes: {level: {max: MAX_3D_TEXTURE_SIZE}}}
  drop.nothing: {summary: No level., command: drop, apis: [gles], axes: {level: [0]}}
  texel.red:
    summary: One component.
    procedure: inner_region
    rule: texel.one
    axes:
      format: ["same(R8)"]
      operation: "[o for o in operations if applies(o, TEXTURE_2D, format)]"
    with: {shape: square}
    rests_on: {texel.guess: format == R8}
  texel.green:
    summary: Two components.
    procedure: inner_region
    rule: texel.one
    axes: {format: [RG8], operation: operations}
    with: {shape: square}
    quick: operation.writes
coverage:
  operation × format: {tier: full, axes: {format: tested, operation: operations}}
"""
FILES = {
    "tables.yaml": TABLES.replace(
        "  RG8: 0x822B\n", "  RG8: 0x822B\n  COMPRESSED_RED_RGTC1: 0x8DBB\n  MAX_3D_TEXTURE_SIZE: 0x8073\n"
    ),
    "rules.yaml": RULES,
    "with_more.yaml": MORE,
}
VIEW, DROP = {"view.formats", "view.levels"}, {"drop.good", "drop.bad", "drop.far"}
TEXEL = {"texel.red", "texel.green"}

# By section: a text that stands once in the specs, and what may take its place. Some are mistakes.
EDITS = {
    "apis": [("oldest: 3.3", "oldest: 4.1"), ("[ARB_texture_view]}", "[ARB_texture_view, ARB_other]}")],
    "features": [("4.3 or ARB_texture_view}", "4.4}"), ("4.3 or ARB_texture_view}", "always}")],
    "limits": [("[1024, 2048,", "[4, 2048,"), ("[256, 512,", "[1, 512,")],
    "tokens": [("R8I: 0x8231", "R8I: 0x8233"), ("{ALIAS_OF_R8: 0x8229}", "{ALIAS_OF_R8: 0x8229, MORE: 7}")],
    "sources": [("table 8.12", "table 8.13")],
    "citations": [("ARB_texture_view if ARB_texture_view", "ARB_texture_view if 4.1")],
    "tolerances": [("value: 0.5", "value: 1.5")],
    "targets": [("mipmaps: true", "mipmaps: false"), ("gl: always}\nview", "gl: 4.1}\nview")],
    "view_targets": [("TEXTURE_2D: [TEXTURE_2D]", "TEXTURE_2D: []")],
    "pixel_types": [("{bytes: 1}", "{bytes: 2}")],
    "formats": [
        ("  R8I: {base: RED, type: int,", "  R8I: {base: RED, type: snorm,"),
        ("[CR]}\n  RG8", "[TX if 4.2]}\n  RG8"),
    ],
    "families": [("needs: always", "needs: views")],
    "compressed_formats": [("block: [4, 4]", "block: [8, 8]"), ("  COMPRESSED_RED_RGTC1: {", "  # {")],
    "view_classes": [("[R8, R8UI]", "[R8]"), ("[R8, R8UI]", "[R8UI, R8]")],
    "functions": [
        ('gl: "4.3"}', "gl: always}"),
        ('gl: "4.3"}', "gl: {core: 4.3, EXT: views}}"),
        ("(uint texture, int level)", "(int level, uint texture)"),
    ],
    "rules": [("§8.5", "§8.4"), ("§8.7", "§8.8"), ("arrive.,", "arrive., interpretation: We say.,")],
    "definitions": [
        ("  levels: 3", "  levels: 4"),
        ("side: 4", "side: 8"),
        ("last_level: 2", "last_level: 0"),
        ("first_level: 0", "first_level: 1"),
        ("not format.compressed", "format.compressed"),
        ('"[R8, RG8]"', '"[R8, RG8, R8UI]"'),
        ('"[R8, RG8]"', '"[RG8]"'),
        ("side: 4", "side: 4 // 0"),
    ],
    "operations": [
        ("It writes.", "It writes GL_RED."),
        ("method: download,", "method: download, options: {part: true},"),
        ("method: download,", "method: download, when: format != R8,"),
    ],
    "commands": [
        ("minlevel >= origtexture.levels", "minlevel > origtexture.levels"),
        ("minlevel >= origtexture.levels", "minlevel > 99"),
        ("error: [INVALID_VALUE]", "error: [INVALID_VALUE, INVALID_OPERATION]"),
        ("is too high.", "is  too high."),
        ("§8.20.1", "§8.20.2"),
        ("minlevel + origtexture.min_level", "minlevel * 2"),
        ("texture: original(RG8)", "texture: original(R8I)"),
    ],
    "sweeps": [
        ("range(0, 5)", "range(0, 6)"),
        ("range(0, 5)", "range(0, 5)\n    quick: minlevel != 1"),
        ("range(0, 5)", "range(0, 5)\n    quick: 1 // minlevel > 0"),
        ("  view.levels:", "  view.first:"),
        ("[0, 1]}}", "[0, 1]}, with: {texture: original(R8)}}"),
        ("[7, 8, 9]", "[8, 9, 1]"),
        ("[7, 8, 9]", "'range(0, 0)'"),
        ("apis: [gles], ", ""),
        ("format: [RG8], operation", "format: [R8UI], operation"),
        ("format: [RG8], operation", "format: ['same(ALIAS_OF_R8)', RG8], operation"),
        ("format == R8}", "format != R8}"),
        ("Two components.", "Two GL_RG components."),
    ],
    "coverage": [
        ("tier: full", "tier: quick"),
        ("{format: tested, operation: operations}", "{operation: operations, format: formats}"),
        ("{format: tested, operation: operations}", "{format: tested}"),
    ],
    "errata": [("holds: INVALID_VALUE", "holds: No error")],
}


def write(folder, *edits):
    """An edit whose text an earlier one has removed does nothing."""
    folder.mkdir(exist_ok=True)
    for name, text in FILES.items():
        for old, new in edits:
            text = text.replace(old, new)
        (folder / name).write_bytes(text.encode())
    return folder


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """Specs with their suite beside them, as in the package."""
    specs = write(tmp_path_factory.mktemp("package") / "specs")
    result = glconform("generate", "--specs", specs, "--output", specs.with_name("generated_tests"))
    assert result.returncode == 0, result.stderr
    return specs


@pytest.fixture
def packaged(original, tmp_path, monkeypatch):
    """Stands in for the packaged suite."""
    monkeypatch.setattr("glconform.cli.spec_options.PACKAGED", tmp_path / "packaged_specs")
    return shutil.copytree(original.with_name("generated_tests"), tmp_path / "generated_tests")


@pytest.fixture
def redone(packaged, original, tmp_path, monkeypatch):
    """Runs a command on edited specs, and gives the sweeps that it worked out."""
    sweeps, expand = set(), Group.expand
    monkeypatch.setattr(Group, "expand", lambda group: (sweeps.add(group.sweep.id), expand(group)))

    def run(command, *edits, options=(), status=0):
        specs = write(tmp_path / "specs", *edits)
        arguments = [original, specs] if command == "diff" else ["--specs", specs]
        arguments += ["--output", tmp_path / "out"] * (command == "generate")
        sweeps.clear()
        result = glconform(command, *arguments, *options)
        assert result.returncode == status, result.stderr
        return set(sweeps)

    return run


def assert_same_as_fresh(original, specs, folder):
    out = folder / "out"
    for arguments in (["check", "--specs", specs], ["diff", original, specs, "--all"]):
        assert glconform(*arguments) == glconform(*arguments, "--fresh")
    out.mkdir(exist_ok=True)
    before = shutil.copytree(out, folder / "before")
    arguments = ["generate", "--specs", specs, "--output", out]
    fresh = glconform(*arguments, "--fresh"), contents(out)
    shutil.rmtree(out)
    before.rename(out)
    assert (glconform(*arguments), contents(out)) == fresh


@pytest.mark.parametrize("section", EDITS)
def test_each_edit_gives_what_a_fresh_run_gives(section, original, packaged, tmp_path):
    for old, new in EDITS[section]:
        assert sum(text.count(old) for text in FILES.values()) == 1, old
        specs = write(tmp_path / "specs", (old, new))
        load_spec(specs)  # a mistake that is found this early would test nothing
        assert_same_as_fresh(original, specs, tmp_path)


@pytest.mark.parametrize("seed", range(3))
def test_a_run_of_random_edits_gives_what_fresh_runs_give(seed, original, packaged, tmp_path):
    chance, edits = random.Random(seed), []
    # A table edit redoes everything, so the edits that follow it are what tries the output folder's suite.
    narrow = ["definitions", "operations", "commands", "sweeps", "rules", "coverage", "functions"]
    for sections in (list(EDITS), narrow, narrow, list(EDITS), narrow, narrow):
        edits.append(chance.choice(EDITS[chance.choice(sections)]))
        specs = write(tmp_path / "specs", *edits)
        assert_same_as_fresh(original, specs, tmp_path)
        if glconform("check", "--specs", specs).returncode:
            edits.pop()


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (("version: 1\n", "version: 1\n# A remark, which moves every line.\n"), set()),
        (("holds: INVALID_VALUE", "holds: No error"), set()),
        (("range(0, 5)", "range(0, 6)"), {"view.levels"}),
        (("minlevel >= origtexture.levels", "minlevel > origtexture.levels"), VIEW),
        (("side: 4", "side: 8"), TEXEL),
        (("Two components.", "Two levels."), {"texel.green"}),
        (("[R8, R8UI]", "[R8UI, R8]"), VIEW | TEXEL),
    ],
)
@pytest.mark.parametrize("command", ["check", "diff", "generate"])
def test_only_what_an_edit_reaches_is_worked_out(redone, command, edit, expected):
    assert redone(command, edit) - DROP == expected  # the search for a twin looks at those


def test_a_twin_within_a_sweep_needs_no_other_sweep(redone):
    assert redone("check", ("[7, 8, 9]", "[8, 9, 0]")) == {"drop.bad"}


def test_an_overlay_redoes_only_its_sweep(redone, tmp_path):
    overlay = write_overlay(tmp_path / "overlay", "sweeps: {view.levels: {axes: {minlevel: 'range(0, 7)'}}}")
    assert redone("generate", options=["--overlay", overlay]) - DROP == {"view.levels"}


def test_the_output_folder_serves_as_well_as_the_packaged_suite(redone, packaged):
    shutil.rmtree(packaged)
    assert redone("generate") == VIEW | DROP | TEXEL
    assert redone("generate") - DROP == set()


def test_what_only_the_harness_reads_redoes_only_the_modules_of_procedures(redone):
    assert redone("check", *EDITS["tolerances"]) - DROP == set()
    assert redone("generate", *EDITS["tolerances"]) - DROP == TEXEL


@pytest.mark.parametrize("command", ["check", "diff", "generate"])
def test_fresh_reuses_nothing(redone, command):
    assert redone(command, ("side: 4", "side: 8"), options=["--fresh"]) == VIEW | DROP | TEXEL


def test_generate_check_reuses_nothing(redone):
    redone("generate")
    assert redone("generate", options=["--check"]) == VIEW | DROP | TEXEL


def test_what_other_code_wrote_is_not_reused(redone, monkeypatch):
    monkeypatch.setattr("glconform.generator.rendering.reuse.source_digest", lambda: "another")
    assert redone("generate") == VIEW | DROP | TEXEL


DAMAGE = {
    "edited": lambda data: data.replace(b"view.level", b"view.bevel"),
    "cut off": lambda data: data[:-40],
    "not text": lambda data: data + b"\xff",
    "a list": lambda data: b"[" + data + b"]",
}


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("name", ["gl/test_view__levels.py", "gl/fingerprints.json"])
def test_a_damaged_file_is_made_again(redone, packaged, tmp_path, name, damage):
    whole = contents(packaged)
    for folder in (shutil.copytree(packaged, tmp_path / "out"), packaged):
        (folder / name).write_bytes(DAMAGE[damage]((folder / name).read_bytes()))
    assert "view.levels" in redone("generate")
    assert contents(tmp_path / "out") == whole


def test_a_missing_module_is_made_again(redone, packaged):
    (packaged / "gl/test_view__levels.py").unlink()
    assert redone("generate") - DROP == {"view.levels"}


def test_line_endings_that_git_has_changed_are_no_damage(redone, packaged, tmp_path):
    whole = contents(packaged)
    for name, data in whole.items():
        (packaged / name).write_bytes(data.replace(b"\n", b"\r\n"))
    assert redone("generate") - DROP == set()
    assert contents(tmp_path / "out") == whole


def test_a_name_that_an_unchanged_sweep_has_is_refused(original, packaged, tmp_path):
    longer = ("  view.levels:", "  view.of_levels:")
    shorter = (
        "  view.of: {summary: S., command: view, axes: {a: [\"'levels'\"], minlevel: [0]}, joined: [a]}\n"
    )
    arguments = ["generate", "--specs", tmp_path / "specs", "--output", tmp_path / "out"]
    write(tmp_path / "specs", longer)
    assert glconform(*arguments).returncode == 0
    write(tmp_path / "specs", longer, ("  drop.good:", f"{shorter}  drop.good:"))
    assert "two cases are both named gl.view.of_levels.0" in glconform(*arguments).stderr


def test_unchanged_sweeps_count_toward_the_most_cases(original, packaged, monkeypatch):
    monkeypatch.setattr("glconform.generator.enumerating.expansion.MAX_CASES", 33)
    result = glconform("check", "--specs", original)
    assert "takes the suite past 33 cases" in result.stderr
    assert result == glconform("check", "--specs", original, "--fresh")


def test_a_sweep_does_not_depend_on_those_before_it(original, tmp_path):
    alias = ("format: [RG8], operation", "format: ['same(ALIAS_OF_R8)', RG8], operation")
    glconform(
        "generate", "--specs", write(tmp_path / "specs", alias), "--output", tmp_path / "out", "--fresh"
    )
    assert "GL.ALIAS_OF_R8" in (tmp_path / "out/gl/test_texel__green.py").read_text("utf-8")


def test_a_definition_with_the_name_of_a_function_is_not_taken_for_an_overlay_s(original, packaged, tmp_path):
    use, definition = ("or level > 7", "or below(7, level)"), "  below(a, b): a <= b - 2\n"
    in_specs = write(tmp_path / "specs", use, ("  side: 4\n", f"{definition}  side: 4\n"))
    assert glconform("generate", "--specs", in_specs, "--output", packaged).returncode == 0
    overlay = write_overlay(tmp_path / "overlay", f"definitions:\n{definition}")
    arguments = ["--specs", write(tmp_path / "specs", use), "--overlay", overlay, "--output", packaged]
    assert glconform("generate", *arguments).returncode == 0
    assert glconform("generate", *arguments, "--check").returncode == 0


def test_a_row_that_wins_by_its_overlay_is_not_taken_for_one_that_loses(packaged, tmp_path):
    """Both runs have the same merged text."""
    specs = write(tmp_path / "specs", ("  side: 4\n", "  side: {by first_level: {1: 2}}\n"))
    rows = {"both": "'0, 2': 4", "one": "0: 8", "both_again": "'0, 2': 4"}
    overlays = [
        f"--overlay={write_overlay(tmp_path / name, f'definitions: {{side: {{by first_level: {{{row}}}}}}}')}"
        for name, row in rows.items()
    ]
    modules = []
    for count in (2, 3):
        result = glconform("generate", "--specs", specs, *overlays[:count], "--output", packaged)
        assert result.returncode == 0, result.stderr
        modules.append((packaged / "gl/test_texel__red.py").read_text("utf-8"))
    assert "1, 8, 8, 1)" in modules[0] and "1, 4, 4, 1)" in modules[1]


def test_a_call_by_former_parameter_names_is_not_taken_for_one_by_the_new(packaged, tmp_path):
    """Both runs have the same merged text."""
    overlay = write_overlay(tmp_path / "overlay", "definitions:\n  half(b, a): a // b + 1\n")
    modules = set()
    for parameters in ("a, b", "b, a"):
        edit = ("  side: 4\n", f"  side: half(a=8, b=2)\n  half({parameters}): a\n")
        arguments = ["--specs", write(tmp_path / "specs", edit), "--overlay", overlay, "--output", packaged]
        assert glconform("generate", *arguments).returncode == 0
        modules.add((packaged / "gl/test_texel__red.py").read_text("utf-8"))
    assert len(modules) == 2


def test_every_packaged_sweep_can_be_taken_from_the_packaged_suite():
    """If this fails, run `glconform generate`."""
    findings, modules = Reuse(load_spec(), [packaged_suite()]).findings_and_modules()
    index = json.loads((packaged_suite() / "suite.json").read_bytes())
    assert {row["prefix"] for row in index["sweeps"]} == modules.keys() <= findings.keys()


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("glconform"):
            yield node.module
            if find_spec(node.module).submodule_search_locations:
                names = (f"{node.module}.{alias.name}" for alias in node.names)
                yield from filter(find_spec, names)


def test_the_digest_of_the_code_covers_all_that_the_code_imports():
    files = own_source.source_files()
    modules = {
        name.removesuffix(".py").removesuffix("/__init__").replace("/", "."): path
        for name, path in files.items()
        if name.endswith(".py")
    }
    # The printers of C import a runner's settings. They count once anything else here imports them.
    reached = [name for name in modules if not name.startswith("glconform.recording.c_")]
    for name in reached:
        assert name in modules
        reached += {own for own in imports_of(modules[name]) if own.startswith("glconform.")} - set(reached)
    assert "glconform/generator/rendering/templates/module.py.j2" in files


CODE = '''"""About it."""

def f(a):
    """Does it."""
    b = [
        "# one",  # the first
        """two

        three"""
    ]
    if a:
        b += 'it\\'s'
    return b
'''


@pytest.mark.parametrize(
    ("old", "new", "counts"),
    [
        ("About it.", "About\n\nthat.", False),
        ('    """Does it."""\n', "", False),
        ("  # the first", "\n        # it's (the first\n", False),
        ("    return b", "\n    # So.\n    return b  # here", False),
        ("# one", "# uno", True),
        ("two\n\n", "two\n", True),
        ("    return b", "        return b", True),
        ("'s'", "'s #'", True),
    ],
)
def test_only_remarks_are_left_out_of_the_digest(old, new, counts, tmp_path, monkeypatch):
    monkeypatch.setattr(own_source, "source_files", lambda: {"a.py": tmp_path / "a.py"})
    digests = set()
    for text in (CODE, CODE.replace(old, new)):
        (tmp_path / "a.py").write_text(text)
        digests.add(own_source.source_digest.__wrapped__())
    assert old in CODE and len(digests) == 1 + counts


def test_what_is_left_of_the_real_code_is_the_same_program():
    def without_docstrings(source):
        nodes = ast.walk(ast.parse(source))
        return sorted(
            ast.dump(node) for node in nodes if isinstance(node, ast.Call | ast.Assign | ast.Return)
        )

    for name in ("glconform/generator/rendering/own_source.py", "glconform/runners/shader_sources.py"):
        source = own_source.source_files()[name].read_text("utf-8")
        assert without_docstrings("\n".join(own_source.statements(source))) == without_docstrings(source)
