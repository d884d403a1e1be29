"""The quick tier catches each kind of view bug, in each operation, on a live driver.

A case reaches its view through one operation only. So a bug in every view is, for that case, a bug in
that operation.
"""

import os
from pathlib import Path

import pytest
from result_files import named

from glconform.harness.suite import Suite

SELECTION = ["window.2d_array.2d_array.inside.*", "window.2d.2d.inside.*", "past_the_end.2d_array.2d_array.*", "format.*"]
# A few classes are enough here, and each one costs the driver its own shaders.
UNSELECTED = [
    "*_astc_*",
    "*_eac*",
    "*_bptc_*",
    "*_dxt*",
    "*.rgb8*",
    "*.rgb16*",
    "*.rgb32*",
    "*.rgba16*",
    "*.rgba32*",
]

SIZES = {"texture_size", "image_size", "query_levels"}
DEPTH_STENCIL = {"clear_two_attachments", "fetch_stencil"}
# Where the specification gives no way to see the bug.
INVISIBLE = {
    "level_offset": {"query_levels"},
    "layer_offset": SIZES,
    "parent_format": SIZES | DEPTH_STENCIL,  # a class of one
    "extent": {"fetch", "fetch_compute", "fetch_stencil"},  # a fetch outside the view is undefined
}


def operation_of(name):
    return name.removesuffix(".entire").rpartition(".")[2]


@pytest.fixture(scope="module")
def passing():
    return {}


@pytest.mark.parametrize("bug", INVISIBLE)
@pytest.mark.parametrize("api", ["gl", "gles"])
def test_the_quick_tier_catches(live, cli, tmp_path, passing, api, bug):
    def run(bug):
        selection = [f"--include={api}.texel.{glob}" for glob in SELECTION]
        selection += [f"--exclude={glob}" for glob in UNSELECTED]
        path = os.pathsep.join(
            [str(Path(__file__).parent / "planter"), *filter(None, [os.getenv("PYTHONPATH")])]
        )
        arguments = ["--runner=planter", f"--runner-option=bug={bug}", "--tier=quick", f"--output={bug}"]
        result = cli("run", *arguments, *selection, env={"PYTHONPATH": path})
        assert result.returncode in (0, 1), result.stderr
        return tmp_path / bug

    if api not in passing:
        passing[api] = named(run("none"), "Pass")
    results = run(bug)
    caught = {
        operation_of(name) for name in passing[api] & (named(results, "Fail") | named(results, "Crash"))
    }
    works_without_the_bug = set(map(operation_of, passing[api]))
    assert works_without_the_bug - caught - INVISIBLE[bug] == set()
    all_operations = {
        rule for rule in Suite().sweeps[f"{api}.texel.window"].rules if rule.startswith("operation.")
    }
    print("UNTESTED", sorted({r[10:] for r in all_operations} - works_without_the_bug))
