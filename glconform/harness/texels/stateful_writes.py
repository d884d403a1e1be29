"""The methods that write through a view under some state of the pipeline, or beside other attachments."""

from __future__ import annotations

from glconform.harness.texels.attachment_sets import behind_a_gap, beside_another, tested_draw, unequal_layers
from glconform.harness.texels.feedback import draw_from_itself
from glconform.harness.texels.fragments import (
    blended_draw,
    clear_one_buffer,
    discarded_write,
    dithered_write,
    inverting_draw,
    masked_write,
    negative_blend,
    plain_draw,
    write_each_sample,
)
from glconform.harness.texels.invalidation import invalidate
from glconform.harness.texels.mapped_copies import copy_within, mapped_blit_to, resolve_to
from glconform.harness.texels.mipmaps import mipmap_as_it_is
from glconform.harness.texels.pixel_storage import converted_upload, stored_upload

__all__ = [
    "behind_a_gap",
    "beside_another",
    "blended_draw",
    "clear_one_buffer",
    "converted_upload",
    "copy_within",
    "discarded_write",
    "dithered_write",
    "draw_from_itself",
    "invalidate",
    "inverting_draw",
    "mapped_blit_to",
    "masked_write",
    "mipmap_as_it_is",
    "negative_blend",
    "plain_draw",
    "resolve_to",
    "stored_upload",
    "tested_draw",
    "unequal_layers",
    "write_each_sample",
]
