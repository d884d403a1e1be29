"""A view that aims every operation at the slice after its last, and expects to be refused."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from glconform.harness.outcomes import Allowed, error, one_of
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.tokens import GL


class Refused(Exception):
    """The driver has refused as it must, so the operation ends here."""


class Overreach(Alias):
    def __init__(self, view: Alias, rule: str, refusal: int | Allowed) -> None:
        extent = view.extent
        is_3d = view.target.texel_dimensions == 3
        longer = extent._replace(depth=extent.depth + is_3d, layers=extent.layers + (not is_3d))
        super().__init__(view.scene, view.store, view.name, view.format.token, longer)
        self._rule = rule
        self._errors = [code for low, high in one_of(refusal).ranges for code in range(low, high + 1)]

    def levels(self) -> Sequence[Box]:
        box = self.level(0)
        return [box._replace(z=box.depth - 1, depth=1)]

    def parts(self) -> list[Box]:
        return list(self.levels())

    def call(self, function: str, *arguments: Any) -> None:
        expected = error(self._rule, *self._errors)
        self.gl.check(self._rule, expected, self.gl.preferred_name(function), *arguments)
        raise Refused

    def expect_complete(self, binding: int) -> None:
        # Its only attachment has no image, which breaks two rules of §9.4.2.
        status = one_of(GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
        self.gl.expect_status(self._rule, binding, status, required=True)
        raise Refused
