"""The suite catches the faults that once got through, each in the cases that were made for its kind."""

import sys
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from glconform.harness.suite import Suite

sys.path.append(str(Path(__file__).parents[1]))

from benchmarks.reported import FAULTS
from benchmarks.reported.faulty_driver import FaultyDriver

SUITE = Suite()
CASES = {
    "download-misses-clear-of-face-view": "gl.texel.at_once.face.to_original.rgba8.*.clear.download.*",
    "drawn-image-misread-in-other-layout": "gl.texel.rendered.rgba8.rg16ui.*.draw.fetch",
    "download-of-integer-view-flushes-denormals": "gl.texel.bits.r32f.integers.2d.*.draw",
    "unequal-layer-counts-are-incomplete": "gl.texel.surface.2d_array.*.draw_beside_more_layers",
    "clear-outside-level-range-is-lost": "gles.texel.parameter.2d.plain.rgba8.base_1_max_2.clear.*",
    "attachment-keeps-memory-of-smaller-array": "gles.texel.earlier.2d_array.*.fewer_layers.*.read_pixels",
    "renderbuffer-inherits-attached-level": "gl.texel.rebinding.levels.*.renderbuffer.*",
    "mipmaps-with-huge-base-level-crash": "gl.texel.parameter.2d.plain.rgba8.base_huge.mipmap_plain.*",
    "put-off-clear-overwrites-resolve": "gl.texel.at_once.lone.itself.rgba8.first.clear.resolve_to.all",
    "imported-level-samples-level-zero": "gles.texel.egl_image.levels.last.rgba8.*.import.sample.*",
    "shared-blend-state-reaches-first-buffer": "gl.texel.surface.2d.*.blend_both",
    "proxy-becomes-immutable": "gl.storage.proxy.*.as_many",
    "clear-of-one-aspect-lost-when-other-is-loaded": "gl.texel.surface.2d.*.clear_depth_test_stencil",
    "clear-with-gap-overtakes-draw": "gles.texel.surface.2d.*.draw_behind_gap",
    "stencil-sampling-misses-later-draw": "gl.texel.again.*.fetch_stencil.draw_stencil_tested",
    "indexed-colour-masks-outlive-common-one": "gl.texel.surface.2d.*.mask_second",
    "upload-below-base-of-mipmaps-crashes": "gles.texel.parameter.2d.plain.rgba8.base_1.mipmap_plain.*",
    "resolve-between-unequal-widths-has-wrong-stride": "gl.texel.partner.2d.*.resolve_to.larger_image.*",
    "fast-clear-ignores-render-condition": "gl.texel.surface.*.one_level.*.clear_if_failed",
    "last-draw-buffer-decides-srgb": "gl.texel.surface.*.srgb8_alpha8.*.draw_before_other_format",
}


def statuses_of(glob, armed):
    sweep = SUITE.sweep_of(glob)
    driver = FaultyDriver(SUITE.tables(sweep.api), armed)
    try:
        cases = ((group, case) for group in SUITE.groups(sweep.prefix) for case in group.cases())
        return [driver.status_of(group, case) for group, case in cases if fnmatchcase(case.name, glob)]
    finally:
        driver.close()


def test_every_example_has_its_cases():
    assert {fault.name for fault in FAULTS if fault.set_name == "examples"} <= CASES.keys()


@pytest.mark.parametrize("fault", CASES)
def test_a_case_that_passes_fails_with_the_fault(live, fault):
    changes = set(zip(statuses_of(CASES[fault], []), statuses_of(CASES[fault], [fault]), strict=True))
    assert changes & {("Pass", "Fail"), ("Pass", "Crash")}, changes
