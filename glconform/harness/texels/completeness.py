"""The older texts let the filters of a multisample texture, which cannot be set, make it incomplete.

Only what an incomplete texture would show is excused, so any other fault in such a case still fails.
"""

from __future__ import annotations

from contextlib import AbstractContextManager

from glconform.harness.texels.stores import Alias
from glconform.runners.protocol import Buffer

RULE = "texel.multisample_filters"
_ZERO_AND_ONE = (0, 1, 0x3F800000)  # as integers and as floats


def rests_on_filters(texture: Alias) -> bool:
    gl, layout = texture.gl, texture.layout
    if not texture.target.multisample or gl.has("multisample_is_complete"):
        return False
    is_unfilterable = layout.has_depth or not gl.capabilities.meets(texture.format.filterable)
    return layout.is_integer or layout.has_stencil or (gl.is_es and is_unfilterable)


def excusing(texture: Alias, buffer: Buffer, applies: bool = True) -> AbstractContextManager[None]:
    """For a check of what a shader has read into the buffer."""
    return texture.gl.interpreting_if(applies and rests_on_filters(texture) and RULE, buffer, _ZERO_AND_ONE)
