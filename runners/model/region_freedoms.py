"""The freedoms of a driver in the commands on a region of a texture."""

from __future__ import annotations

from glconform.runners.model.freedoms import Freedom

REGION_FREEDOMS = tuple(value for value in list(globals().values()) if isinstance(value, Freedom))
