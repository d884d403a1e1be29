"""The packaged specs agree with an outside registry, with their schema and with the harness."""

import ast
import ctypes
import importlib
import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator
from small_specs import EXAMPLES, glconform, write_overlay

from glconform.generator.compiling.loader import load_spec
from glconform.generator.compiling.procedures import METHODS, PROCEDURES
from glconform.generator.language.vocabulary import ATTRIBUTE_TYPES, FUNCTIONS
from glconform.generator.reading.document import PACKAGED, spec_files
from glconform.generator.reading.lookups import expressions_in
from glconform.generator.reading.validation import SCHEMA
from glconform.harness.texels.histories import HISTORIES

# PyOpenGL declares the sizes as unsigned, where the registry has them signed.
C_TYPES = {
    **dict.fromkeys(["enum", "uint", "bitfield"], (ctypes.c_uint.__name__,)),
    **dict.fromkeys(["intptr", "sizeiptr"], (ctypes.c_ssize_t.__name__, ctypes.c_size_t.__name__)),
    "int": (ctypes.c_int.__name__,),
    "sizei": (ctypes.c_int.__name__, ctypes.c_uint.__name__),
    "boolean": ("c_ubyte",),
    "float": ("c_float",),
    "void": ("void",),
}
ANNOTATIONS = {
    "token": {"int"},
    "int": {"int"},
    "bool": {"bool"},
    "text": {"str"},
    "shape": {"Shape"},
    "operation": {"Operation"},
    "texture": {"int", "LiveTexture", "Texture"},
    "framebuffer": {"int", "LiveFramebuffer", "Framebuffer"},
}


@pytest.fixture(scope="module")
def spec():
    return load_spec(overlays=[EXAMPLES / "srgb_rg8", EXAMPLES / "invalidate_tex_image"])


@pytest.fixture(scope="module")
def registry(spec):
    tables = [api.tables for api in spec.apis.values()]
    extensions = {name for own in tables for name in own.extensions + own.relaxing_extensions}
    script = Path(__file__).with_name("pyopengl_registry.py")
    return json.loads(subprocess.check_output([sys.executable, script, *extensions]))


def test_every_token_has_the_value_that_pyopengl_gives_it(spec, registry):
    tokens = spec.apis["gl"].tables.tokens
    assert {name: registry["tokens"].get(name) for name in tokens} == tokens


def test_every_entry_point_has_the_prototype_that_pyopengl_gives_it(spec, registry):
    for function in (function for api in spec.apis.values() for function in api.tables.functions.values()):
        types = [function.result, *(c_type for c_type, _ in function.parameters)]
        for name in function.entry_points:
            for ours, theirs in zip(types, registry["functions"][name], strict=True):
                assert theirs in (("pointer",) if "*" in ours else C_TYPES[ours]), name


@pytest.mark.parametrize("path", spec_files(PACKAGED), ids=lambda path: path.relative_to(PACKAGED).as_posix())
def test_the_schema_accepts_each_file_as_an_editor_reads_it(path):
    validator = Draft7Validator(json.loads(SCHEMA.read_bytes()))
    document = yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    assert [error.message for error in validator.iter_errors(document)] == []
    named = path.read_text("utf-8").split("\n")[0].removeprefix("# yaml-language-server: $schema=")
    assert (path.parent / named).resolve() == SCHEMA.resolve()


@pytest.mark.parametrize("name", PROCEDURES)
def test_each_procedure_has_the_signature_that_the_specs_assume(name):
    procedure = PROCEDURES[name]
    function = getattr(importlib.import_module(f"glconform.harness.{procedure.module}"), name)
    gl, rule, *rest = inspect.signature(function).parameters.values()
    assert (gl.name, rule.name) == ("gl", "rule")
    if rest[0].kind is inspect.Parameter.VAR_POSITIONAL:
        assert list(procedure.parameters.values()) == ["any"]
        return
    assert [parameter.name for parameter in rest] == [
        *procedure.parameters,
        *["state"] * procedure.takes_state,
    ]
    for parameter, kind in zip(rest, procedure.parameters.values(), strict=False):
        if kind.startswith("list"):
            assert parameter.annotation.startswith(("Sequence[int", "tuple[int")), parameter
        else:
            assert parameter.annotation in {*ANNOTATIONS[kind], "Any"}, parameter


def test_each_text_parameter_has_its_values_listed():
    manual = (EXAMPLES.parent / "docs" / "spec-format.md").read_text("utf-8")
    for procedure in PROCEDURES.values():
        assert [name for name, kind in procedure.parameters.items() if kind == "text"] == [*procedure.choices]
        assert all(f"`{value}`" in manual for values in procedure.choices.values() for value in values)
    assert PROCEDURES["one_operation"].choices["history"] == tuple(HISTORIES)


def test_the_packaged_specs_and_the_examples_raise_no_doubt(spec):
    assert spec.doubts == []


def test_the_packaged_specs_and_the_examples_read_without_a_manual(spec):
    """No chain of `if`, no number or boolean that only its position explains, no doubly quoted text."""
    sections = [spec.layers.merged[name] for name in ("definitions", "commands", "sweeps", "coverage")]
    found, self_evident = [], ("min", "max", "range", "one_of", "first", "within", "memory", "below")
    for source in expressions_in(sections):
        try:
            tree = ast.parse(" ".join(source.split()), mode="eval")
        except SyntaxError:
            continue  # prose
        for node in ast.walk(tree):
            if isinstance(node, ast.IfExp) and isinstance(node.orelse, ast.IfExp):
                found.append(source.at)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) not in self_evident:
                if ast.unparse(node.func).startswith("gl"):
                    continue  # a GL call reads as it does in C
                found += [
                    source.at for given in node.args if re.fullmatch(r"-?\d+|true|false", ast.unparse(given))
                ]
    assert found == []
    files = [*spec_files(PACKAGED), *spec_files(EXAMPLES)]
    assert [path.name for path in files if re.search(r"""["]\[?'\w+'""", path.read_text("utf-8"))] == []


def test_an_overlay_in_the_spellings_of_format_1_applies(tmp_path):
    overlay = """
definitions:
  small(target, square, layers, depth): shape(target, 1, 16 + depth, 16, layers)
sweeps:
  attach.framebuffer_name: {axes: {kind-: ["'zero'"]}}
"""
    spec = load_spec(overlays=[write_overlay(tmp_path, overlay)])
    sweeps = spec.apis["gl"].sweeps
    assert spec.doubts == []
    assert sweeps["attach.framebuffer_name"].grid.axes[0].parts[0].values.evaluate({}) == "unused"
    assert sweeps["attach.combination"].grid.derived["flat"].evaluate({"views": 1}).width == 17


def test_an_overlay_may_use_former_names(tmp_path):
    former = """
definitions:
  home(format): TEXTURE_3D
  mine(leader): "[f for f in class_leaders if f == leader_of(leader) and not f.depth]"
sweeps:
  view.format:
    summary: The depth of a home.
    axes: {orig_format: mine(RGBA8), depth: {deep: 2}}
    only: {depth: depth_label != 'home'}
    quick:
      when depth == 2: home == TEXTURE_2D
      otherwise: false
  storage.size: {with: {depth: 7}}
"""
    present = """
definitions:
  fitting_target(format): TEXTURE_3D
  mine(representative): >-
    [f for f in class_representatives if f == representative_of(representative) and not f.depth]
sweeps:
  view.format:
    summary: The depth of a home.
    axes: {orig_format: mine(RGBA8), views: {deep: 2}}
    only: {views: views_label != 'home'}
    quick:
      when views == 2: fitting_target == TEXTURE_2D
      otherwise: false
  storage.size: {with: {depth: 7}}
"""
    first, second = (load_spec(overlays=[write_overlay(tmp_path, text)]) for text in (former, present))
    assert first.entries == second.entries
    assert first.entries["definitions", "fitting_target(format)"] == '"TEXTURE_3D"'
    assert "depth of a home" in first.entries["sweeps", "view.format"]
    assert "'home'" in first.entries["sweeps", "view.format"]
    assert '"depth": 7' in first.entries["sweeps", "storage.size"]


def test_each_method_exists_and_takes_the_options_of_its_operations(spec):
    functions = {
        method: getattr(importlib.import_module(f"glconform.harness.texels.{module}"), method)
        for module, methods in METHODS.items()
        for method in methods
    }
    operations = [operation for api in spec.apis.values() for operation in api.operations.values()]
    assert {operation.method for operation in operations} == set(functions)
    for operation in operations:
        _, *options = inspect.signature(functions[operation.method]).parameters.values()
        types = {option.name: type(option.default) for option in options}
        for name, value in operation.options.items():
            assert isinstance(value, types[name]), (operation.name, name)


def test_the_manual_names_every_section_and_word():
    manual = (EXAMPLES.parent / "docs" / "spec-format.md").read_text("utf-8")
    words = [*json.loads(SCHEMA.read_bytes())["properties"], *FUNCTIONS, *PROCEDURES]
    words += [word for group in (*ATTRIBUTE_TYPES.values(), *METHODS.values()) for word in group]
    assert [word for word in words if f"`{word}`" not in manual and f"`{word}(" not in manual] == []


def test_exported_specs_are_the_packaged_ones_and_overwrite_nothing(tmp_path):
    assert glconform("export-specs", tmp_path).returncode == 0
    assert load_spec(tmp_path).entries == load_spec().entries
    assert (tmp_path / "schema.json").read_bytes() == SCHEMA.read_bytes()

    (tmp_path / "formats.yaml").unlink()
    (tmp_path / "tokens.yaml").write_text("mine")
    again = glconform("export-specs", tmp_path)
    assert (again.returncode, "already exists" in again.stderr) == (2, True)
    assert (tmp_path / "tokens.yaml").read_text() == "mine"
    assert not (tmp_path / "formats.yaml").exists()
