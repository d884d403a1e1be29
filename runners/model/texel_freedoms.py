"""The freedoms of a driver in storing, converting, filtering and writing texels."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

TEXEL_FREEDOMS: tuple[Freedom, ...] = ()
