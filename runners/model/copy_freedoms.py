"""The freedoms of a driver in CopyImageSubData, GenerateMipmap and BindImageTexture."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

COPY_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
