"""The older texts let the filters of a multisample texture, which cannot be set, make it incomplete.

Only what an incomplete texture would show is excused, so any other fault in such a case still fails.
"""

from __future__ import annotations

from glconform.harness.texels.stores import Alias
from glconform.runners.protocol import Buffer

RULE = "texel.multisample_filters"
_ZERO_AND_ONE = {0, 1, 0x3F800000}  # as integers and as floats


def rests_on_filters(texture: Alias) -> bool:
    gl, layout = texture.gl, texture.layout
    if not texture.target.multisample or gl.has("multisample_is_complete"):
        return False
    is_unfilterable = layout.has_depth or not gl.capabilities.meets(texture.format.filterable)
    return layout.is_integer or layout.has_stencil or (gl.is_es and is_unfilterable)


def reads_as_incomplete(texture: Alias, buffer: Buffer) -> bool:
    return rests_on_filters(texture) and set(memoryview(buffer).cast("B").cast("I")) <= _ZERO_AND_ONE
