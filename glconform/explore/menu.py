"""What a sequence can choose from: whatever both the suite and the driver have."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TypeVar

from glconform.explore.precedents import Precedents
from glconform.harness.capabilities import Capabilities
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.tables import Format, Tables
from glconform.tables.tokens import GL

T = TypeVar("T")


def pick(items: Sequence[T], number: int) -> T:
    return items[number % len(items)]


def runner_parts_of(gl: Session) -> list[str]:
    """The optional ones. The model has them all, and must not take a step that the runner cannot."""
    parts = [part for part in ("sharing", "egl_images") if getattr(gl.driver, part, None)]
    return parts + ["pipeline_probes"] * gl.has_pipeline_probes


class Menu:
    def __init__(
        self, suite: Suite, tables: Tables, driver: Capabilities, runner_parts: Collection[str] = ()
    ) -> None:
        self.runner_parts = runner_parts
        self.tables = tables
        self.driver = driver
        self.targets = [row for row in tables.targets.values() if row.dimensions and driver.meets(row.needs)]
        self.targets.sort(key=lambda row: row.name != "TEXTURE_2D_ARRAY")  # a sequence shrinks to the first
        self.precedents = Precedents(suite, tables.api)

    def has(self, feature: str) -> bool:
        return self.driver.meets(self.tables.features[feature])

    def holds(self, target: int, format: Format) -> bool:
        """Only a required format is sure to have multisample textures."""
        if self.tables.targets[target].multisample and (
            not self.driver.meets(format.must_render) or self.driver.meets(format.may_lack_samples)
        ):
            return False
        return self.driver.meets(self.tables.storage_needs(target, format.token))

    def has_renderbuffers(self, format: Format) -> bool:
        needs = (format.must_render, self.tables.storage_needs(GL.RENDERBUFFER, format.token))
        return bool(self.precedents.on_renderbuffers) and all(map(self.driver.meets, needs))

    def formats(self, target: int, much_used: bool = False) -> list[Format]:
        """Few of them are compressed, as few operations take those."""
        held = [row for row in self.tables.formats.values() if self.holds(target, row) and row.block[0] <= 4]
        # The revisions of BGRA differ, so the model's answers about it are not the only right ones.
        held = [row for row in held if row.pixel_format != GL.BGRA_EXT]
        rows = [self.tables.formats[token] for token in self.precedents.much_used_formats * much_used]
        return sorted([row for row in rows if row in held] or held, key=lambda row: row.name != "RGBA8")

    def _class_of(self, target: int, format: Format) -> list[int]:
        """Empty if it has none that the driver is sure to have."""
        view_class = self.tables.view_classes.get(format.view_class)
        if not view_class or view_class.driver_choice or not self.driver.meets(view_class.needs):
            return []
        rows = (self.tables.formats[token] for token in view_class.formats)
        members = [row.token for row in rows if self.holds(target, row) and self.driver.meets(row.in_class)]
        return members if format.token in members else []

    def palette(self, target: int, format: Format, number: int) -> list[int]:
        """The format, and up to two more of its class."""
        members = self._class_of(target, format) or [format.token]
        return list(dict.fromkeys([format.token, pick(members, number), pick(members, number // 5)]))

    def wild_stores(self, target: int) -> list[tuple[int, int]]:
        """Formats for any bits, each with the integers that fill and check it."""
        return [
            (format, integers)
            for format, integers in self.precedents.wild_stores.given(target=target)
            if integers in self._class_of(target, self.tables.formats[format])
        ]
