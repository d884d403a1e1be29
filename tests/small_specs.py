"""A complete spec of a few dozen cases, so that tests of the generator take milliseconds."""

import contextlib
import io
import re
from pathlib import Path
from types import SimpleNamespace

import pytest

from glconform.cli.main import run_command_line
from glconform.generator.compiling.loader import load_spec
from glconform.generator.reading.problems import SpecError
from glconform.generator.rendering.suite_files import render_suite

EXAMPLES = Path(__file__).parents[1] / "examples"

TABLES = """\
version: 1
apis:
  gl: {oldest: 3.3, newest: 4.6, extensions: [ARB_texture_view]}
features:
  views: {gl: 4.3 or ARB_texture_view}
limits:
  MAX_TEXTURE_SIZE: [1024, 2048, 4096, 8192, 16384]
  MAX_SAMPLES: [1, 4, 8, 16, 32]
tokens:
  INVALID_VALUE: 0x0501
  INVALID_OPERATION: 0x0502
  MAX_TEXTURE_SIZE: 0x0D33
  MAX_SAMPLES: 0x8D57
  TEXTURE_2D: 0x0DE1
  TEXTURE_VIEW_MIN_LEVEL: 0x82DB
  UNSIGNED_BYTE: 0x1401
  RED: 0x1903
  RG: 0x8227
  DEPTH_COMPONENT: 0x1902
  DEPTH_STENCIL: 0x84F9
  STENCIL_INDEX: 0x1901
  R8: 0x8229
  R8UI: 0x8232
  R8I: 0x8231
  RG8: 0x822B
sources:
  formats: {gl: "GL 4.6 table 8.12"}
targets:
  TEXTURE_2D: {size: [texels, texels], mipmaps: true, limit: MAX_TEXTURE_SIZE, glsl: 2D, gl: always}
view_targets:
  TEXTURE_2D: [TEXTURE_2D]
pixel_types:
  UNSIGNED_BYTE: {bytes: 1}
formats:
  R8: {base: RED, type: unorm, bits: [8], pixel: UNSIGNED_BYTE, gl: [CR, TF]}
  R8UI: {base: RED, type: uint, bits: [8], pixel: UNSIGNED_BYTE, gl: [CR]}
  R8I: {base: RED, type: int, bits: [8], pixel: UNSIGNED_BYTE, gl: [CR]}
  RG8: {base: RG, type: unorm, bits: [8, 8], pixel: UNSIGNED_BYTE, gl: [CR, TF]}
view_classes:
  VIEW_CLASS_A:
    formats: [R8, R8UI]
  VIEW_CLASS_B:
    formats: [R8I]
functions:
  glTextureView:
    c: void(uint origtexture, enum target, enum internalformat, uint minlevel)
    gl: views
"""

RULES = """\
version: 1
definitions:
  levels: 3
  original(format): immutable(shape(TEXTURE_2D, levels, 8, 8, 1), format)
commands:
  view:
    summary: A valid view succeeds.
    source: &section {gl: "GL 4.6 §8.18"}
    forms:
      _view: {function: glTextureView}
    arguments:
      origtexture: original(R8)
      target: TEXTURE_2D
      internalformat: R8
      minlevel: 0
    clauses:
      view.format:
        error: INVALID_OPERATION
        when: internalformat not in origtexture.format.view_formats
        summary: The format must be in the class.
        source: *section
      view.level:
        error: INVALID_VALUE
        when: >-
          minlevel >= origtexture.levels
          and target == TEXTURE_2D
        summary: The level must exist.
        source: *section
    effects:
      view.state:
        check: texture_parameters
        with: {texture: origtexture, TEXTURE_VIEW_MIN_LEVEL: minlevel + origtexture.min_level}
        summary: The offsets add up.
        source: *section
sweeps:
  view.formats:
    summary: Every pair of formats.
    command: view
    axes:
      orig_format: formats
      internalformat: formats
    with:
      origtexture: original(orig_format)
  view.levels:
    summary: Levels around the end.
    command: view
    axes:
      minlevel: range(0, 5)
errata:
  wrong_error:
    page: A reference page
    says: INVALID_OPERATION
    holds: INVALID_VALUE
    source: GL 4.6 §8.18
    about: [view.level, formats]
"""


# An edit that adds a sweep of a procedure with a text parameter.
PROCEDURE = (
    "\nerrata:",
    """
  view.absent:
    summary: No image.
    procedure: absent_image
    rule: view.no_image
    axes:
      absent: ["'level'", "'layer'"]
    with:
      shape: shape(TEXTURE_2D, 1, 4, 4, 1)
rules:
  view.no_image: {summary: It loads zero., source: {gl: GL 4.6}}
errata:""",
)


def write_specs(folder, *edits):
    """Each edit is a text that stands once in the specs, and what to put in its place."""
    files = {"tables.yaml": TABLES, "rules.yaml": RULES}
    for old, new in edits:
        assert sum(text.count(old) for text in files.values()) == 1, old
        files = {name: text.replace(old, new) for name, text in files.items()}
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())
    return folder


def write_overlay(folder, text):
    folder.mkdir(exist_ok=True)
    (folder / "overlay.yaml").write_bytes(f"version: 1\n{text}".encode())
    return folder


def suite_of(specs, *overlays):
    return render_suite(load_spec(specs, overlays))


def problems_of(specs, *overlays):
    """Each as (file name, the text of its line, message)."""
    with pytest.raises(SpecError) as caught:
        suite_of(specs, *overlays)
    found = []
    for at, message in caught.value.problems:
        line = Path(at.file).read_text("utf-8", "replace").split("\n")[at.line - 1] if at.line else ""
        found.append((Path(at.file).name, line, message))
    return found


def errors_of_check(specs, *overlays):
    """As `problems_of`, but as the command reports them."""
    result = glconform("check", f"--specs={specs}", *(f"--overlay={overlay}" for overlay in overlays))
    assert result.returncode == 2, result.stdout
    found = re.findall(r"^error: (.*?):(\d+): (.*)", result.stderr, re.MULTILINE)
    assert len(found) == len(result.stderr.splitlines()), result.stderr
    return [
        (Path(file).name, Path(file).read_text("utf-8").split("\n")[int(line) - 1], message)
        for file, line, message in found
    ]


def glconform(*arguments):
    """The command line, without the cost of a process."""
    out, err = io.StringIO(), io.StringIO()
    with (
        pytest.MonkeyPatch.context() as patch,
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as stopped,
    ):
        patch.setattr("sys.argv", ["glconform", *map(str, arguments)])
        run_command_line()
    return SimpleNamespace(returncode=stopped.value.code, stdout=out.getvalue(), stderr=err.getvalue())
