"""The quick tier catches each kind of view bug in each operation.

The bug is planted between the suite and the driver, in every view. A case reaches its view through one
operation only, so for that case it is a bug in that operation.
"""

import re
from collections import defaultdict
from types import SimpleNamespace

import pytest

from glconform.harness.capabilities import query_capabilities
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners.model.errors import Misuse
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Request
from glconform.tables.tokens import GL

# Part of the quick tier: each further target and class costs a live driver its own shaders.
SELECTED = re.compile(
    r"window\.(2d|2d_array)\.\1\.inside\.|past_the_end\.2d_array\.2d_array\."
    r"|format\.(r32f|rgba8|srgb8_alpha8|compressed_signed_red_rgtc1|compressed_\w+_dxt5)\.|format\.rg32f.*clear_one"
)
# These use ETC2, which Mesa emulates. With a wrong view it writes outside its own memory.
UNSAFE_ON_MESA = re.compile(r"gles\.texel\.(window|past_the_end).*upload_blocks")
ALL_THE_REST = 0xFFFF

SIZES = {"texture_size", "image_size", "query_levels"}
# Where the specification gives no way to see the bug.
INVISIBLE = {
    "level_offset": {"query_levels"},
    "layer_offset": SIZES,
    "parent_format": SIZES
    | {"clear_two_attachments", "fetch_stencil"}  # a class of one
    | {"copy_image_to", "copy_image_from", "download_blocks", "download_blocks_named", "download_blocks_part"}
    | {
        "clear_zero",
        "clear_image_null",
        "mipmap_plain",
        "sample_undecoded",
    },  # the same bits in either format
    "extent": {"fetch", "fetch_compute", "fetch_stencil", "draw_layered"},  # undefined outside the view
}
# Mesa 22.3.6 has these already, so planting them changes nothing.
IN_MESA = {
    "level_offset": {"blit_from", "blit_from_named", "blit_from_srgb"},
    "layer_offset": {"blit_from", "blit_from_named", "blit_from_srgb", "blit_to_named"}
    | {"mipmap", "mipmap_named", "mipmap_plain"},
    "parent_format": {"copy_to", "copy_to_named", "blit_to_named"},
    "extent": set(),
}


class Planter:
    def __init__(self, driver):
        self.is_model, self.probes, self._driver = driver.is_model, driver.probes, driver
        self.bug = self._stored_format = None

    def function(self, name):
        real = self._driver.function(name)
        if name.startswith("glTextureView"):
            return lambda *arguments: real(*self._bugged(*arguments))
        if name in ("glTexStorage2D", "glTexStorage3D"):
            return lambda *arguments: (setattr(self, "_stored_format", arguments[2]), real(*arguments))
        return real

    def _bugged(self, name, target, original, format, minlevel, numlevels, minlayer, numlayers):
        match self.bug:
            case "level_offset":
                minlevel = 0
            case "layer_offset":
                minlayer = 0
            case "parent_format":
                format = self._stored_format  # a case makes its view right after the store
            case "extent":
                numlevels = ALL_THE_REST
                numlayers = ALL_THE_REST if target == GL.TEXTURE_2D_ARRAY else numlayers
        return name, target, original, format, minlevel, numlevels, minlayer, numlayers


@pytest.fixture(scope="module", params=["model-gl", "model-gles", "egl-gl", "egl-gles"])
def bench(request):
    runner, api = request.param.split("-")
    if runner == "egl":
        request.getfixturevalue("live")
    suite = Suite()
    tables = suite.tables(api)
    driver = open_driver(runner, Request(api, tables, {}))
    planter = Planter(driver)
    gl = Session(planter, tables, query_capabilities(driver, tables))
    passing, operations = defaultdict(list), set()
    for sweep in ("window", "past_the_end", "format"):
        for group in suite.groups(f"{api}.texel.{sweep}"):
            for case in group.cases("quick"):
                operation = group.parameters(case)["operation"].label
                operations.add(operation)
                is_safe = runner == "model" or not UNSAFE_ON_MESA.match(case.name)
                if is_safe and SELECTED.search(case.name) and group.run(gl, case).status == "Pass":
                    passing[operation].append((group, case))
    yield SimpleNamespace(gl=gl, planter=planter, passing=passing, operations=operations)
    driver.close()


def fails(gl, group, case):
    try:
        return group.run(gl, case).status == "Fail"
    except Misuse:  # the model's way to refuse a call that the bug has made invalid
        return True


@pytest.mark.parametrize("bug", INVISIBLE)
def test_the_quick_tier_catches(bench, bug):
    bench.planter.bug = bug
    caught = {name for name, cases in bench.passing.items() if any(fails(bench.gl, *case) for case in cases)}
    excused = INVISIBLE[bug] | (set() if bench.planter.is_model else IN_MESA[bug])
    if bug == "extent" and bench.gl.is_es and not bench.planter.is_model:
        excused |= {"upload_blocks", "upload_blocks_buffer"}  # only the unsafe cases show it
    assert sorted(bench.operations - caught - excused) == []
