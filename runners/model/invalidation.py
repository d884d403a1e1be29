"""InvalidateTexSubImage (§8.20)."""

from __future__ import annotations

from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.conversions import GARBAGE
from glconform.runners.model.region_errors import RegionChecks
from glconform.runners.model.region_freedoms import INVALIDATED_TEXELS
from glconform.runners.model.regions import Box


class InvalidationCommands(Commands):
    @records_errors
    def glInvalidateTexSubImage(
        self, name: int, level: int, x: int, y: int, z: int, width: int, height: int, depth: int
    ) -> None:
        region = RegionChecks(self.context).invalidation(name, level, Box((x, y, z), (width, height, depth)))
        image = region.image
        # A level that was never touched is undefined already, and need not take memory.
        if not image or image.store_level not in image.store.levels:
            return
        # The other texels of a block must survive.
        region = region.in_whole_blocks(outwards=False)
        if not region.box.is_empty and self.context.choice(INVALIDATED_TEXELS) == "garbage":
            region.blocks()[...] = GARBAGE
