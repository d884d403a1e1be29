"""The model fails no correct edit: it claims what it implements, and declines the rest with a reason."""

import subprocess
import sys

import pytest
from result_files import statuses

from glconform.harness.suite import Suite
from glconform.runners.model.competence import IMPLEMENTED_EXTENSIONS, foreign_tokens
from glconform.tables import APIS

OVERLAY = """\
version: 1
apis:
  gl: {extensions+: [VND_layers]}
features:
  vendor_layers: {gl: VND_layers}
tokens:
  TEXTURE_TILING_VND: 0x9ABC
commands:
  view:
    clauses:
      view.single_layer:
        when: >-
          target in [TEXTURE_1D, TEXTURE_2D, TEXTURE_3D, TEXTURE_RECTANGLE, TEXTURE_2D_MULTISAMPLE]
          and numlayers != 1 and not (numlayers > 1 and has('vendor_layers'))
  respecify:
    clauses:
      respecify.immutable: {error: INVALID_VALUE}
    effects:
      respecify.stays_mutable:
        with: {TEXTURE_TILING_VND: 0}
"""


@pytest.fixture(scope="module")
def suite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vendor")
    (folder / "overlay").mkdir()
    (folder / "overlay" / "vendor.yaml").write_text(OVERLAY)
    command = [sys.executable, "-m", "glconform", "generate", "--overlay=overlay", "--output=suite"]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "suite"


@pytest.mark.parametrize("api", APIS)
def test_the_model_implements_all_of_the_packaged_specs(api):
    tables = Suite().tables(api)
    assert set(tables.extensions + tables.relaxing_extensions) <= IMPLEMENTED_EXTENSIONS
    assert foreign_tokens(tables) == {}


@pytest.mark.parametrize("asked_for", [False, True])
def test_a_clause_that_a_vendor_relaxes_is_judged_as_without_the_extension(suite, cli, tmp_path, asked_for):
    (tmp_path / "p.json").write_text(
        '{"format": 1, "gl": {"version": "4.6", "extensions": ["GL_VND_layers"]}}'
    )
    options = ["--runner-option=profile=p.json"] * asked_for
    result = cli("run", "--suite", suite, *options, "--include=gl.view.range.2d_array.2d.*", "--output=out")
    assert result.returncode == 0, result.stdout
    assert statuses(tmp_path / "out")["gl.view.range.2d_array.2d.numlayers_2"] == "Pass"


def test_a_query_that_the_model_does_not_know_is_skipped_with_the_reason(suite, cli, tmp_path):
    result = cli("run", "--suite", suite, "--include=gl.storage.respecify.image_2d.*", "--output=out")
    assert set(statuses(tmp_path / "out").values()) == {"Skip", "Fail"}
    assert (
        "the model does not implement GL_TEXTURE_TILING_VND"
        in (tmp_path / "out" / "details.json").read_text()
    )
    # The changed error is no vendor's, and the model's dissent is the second opinion that it is there for.
    assert "The model knows the published specifications, and not your edits" in result.stdout
