"""The freedoms of a driver in renderbuffers and in framebuffer completeness."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

FRAMEBUFFER_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
