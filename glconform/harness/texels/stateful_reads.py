"""The methods that read through a view under some state of the sampler, the framebuffer or pixel storage."""

from __future__ import annotations

from glconform.harness.texels.attachment_sets import read_second_attachment
from glconform.harness.texels.lookups import (
    border,
    compare_depth,
    gather,
    mirror,
    sample_by_gradient,
    sample_with_sampler,
    wrap,
)
from glconform.harness.texels.mapped_copies import mapped_blit_from
from glconform.harness.texels.pixel_storage import converted_read, one_aspect_read, stored_read

__all__ = [
    "border",
    "compare_depth",
    "converted_read",
    "gather",
    "mapped_blit_from",
    "mirror",
    "one_aspect_read",
    "read_second_attachment",
    "sample_by_gradient",
    "sample_with_sampler",
    "stored_read",
    "wrap",
]
