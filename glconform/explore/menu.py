"""What a sequence can choose from: whatever both the suite and the driver have."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from glconform.harness.capabilities import Capabilities
from glconform.harness.suite import Suite
from glconform.harness.texels.operation import Operation
from glconform.tables import Format, Tables
from glconform.tables.tokens import GL

T = TypeVar("T")


def pick(items: Sequence[T], number: int) -> T:
    return items[number % len(items)]


class Menu:
    def __init__(self, suite: Suite, tables: Tables, driver: Capabilities) -> None:
        self.tables = tables
        self.driver = driver
        self.targets = [row for row in tables.targets.values() if row.dimensions and driver.meets(row.needs)]
        self.targets.sort(key=lambda row: row.name != "TEXTURE_2D_ARRAY")  # a sequence shrinks to the first
        self._by_target = _operations_by(suite, f"{tables.api}.texel.window", "target")
        self._by_format = _operations_by(suite, f"{tables.api}.texel.format", "view_format")

    def has(self, feature: str) -> bool:
        return self.driver.meets(self.tables.features[feature])

    def holds(self, target: int, format: Format) -> bool:
        """Only a required format is sure to have multisample textures."""
        if self.tables.targets[target].multisample and (
            not self.driver.meets(format.must_render) or self.driver.meets(format.may_lack_samples)
        ):
            return False
        return self.driver.meets(self.tables.storage_needs(target, format.token))

    def formats(self, target: int) -> list[Format]:
        """Few of them are compressed, as few operations take those."""
        held = [row for row in self.tables.formats.values() if self.holds(target, row) and row.block[0] <= 4]
        # The revisions of BGRA differ, so the model's answers about it are not the only right ones.
        held = [row for row in held if row.pixel_format != GL.BGRA_EXT]
        return sorted(held, key=lambda row: row.name != "RGBA8")

    def palette(self, target: int, format: Format, number: int) -> list[int]:
        """The format, and up to two more of its class."""
        view_class = self.tables.view_classes.get(format.view_class)
        if not view_class or view_class.driver_choice or not self.driver.meets(view_class.needs):
            return [format.token]
        rows = (self.tables.formats[token] for token in view_class.formats)
        members = [row.token for row in rows if self.holds(target, row) and self.driver.meets(row.in_class)]
        if format.token not in members:
            return [format.token]
        return list(dict.fromkeys([format.token, pick(members, number), pick(members, number // 5)]))

    def operations(self, target: int, format: int) -> list[Operation]:
        by_format = self._by_format.get(format, {})
        return [operation for label, operation in self._by_target[target].items() if label in by_format]


def _operations_by(suite: Suite, sweep: str, axis: str) -> dict[int, dict[str, Operation]]:
    """The suite already says where each operation applies."""
    found: dict[int, dict[str, Operation]] = {}
    for group in suite.groups(sweep) if sweep in suite.sweeps else ():
        names = [one.name for one in group.axes]
        key, operation = names.index(axis), names.index("operation")
        for case in group.cases():
            found.setdefault(case.values[key], {})[case.labels[operation]] = case.values[operation]
    return found
