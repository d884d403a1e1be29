"""What a case holds at its plainest value, unless a sweep crosses it with the operations."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from glconform.harness.session import Session


class Conditions(NamedTuple):
    """docs/spec-format.md has the values of each."""

    partner: str = "texture"  # the other end of a copy
    partner_format: int = 0  # in which it is filled and checked, if not that of the view
    extent: str = "part"  # of an image, for an operation that takes a box
    bits: str = "tame"
    samples: int = 0  # the greatest count to take, with a value for each sample; 0 for samples that are alike
    ignored: str = "nothing"  # state that is in force during the calls under test
    rebinding: str = "always"


class Bindings:
    """What is bound or attached. A driver that is told again may refresh what it has wrongly cached."""

    def __init__(self, are_kept: bool) -> None:
        self.are_kept = are_kept
        self._held: dict[Hashable, Hashable] = {}
        self._sampler = 0

    def use_sampler(self, gl: Session, name: int) -> None:
        if name != self._sampler or (name and not self.are_kept):
            gl.call("glBindSampler", 0, name)
        self._sampler = name

    def holds(self, place: Hashable, value: Hashable) -> bool:
        return self.are_kept and self._held.get(place) == value

    def changes(self, place: Hashable, value: Hashable) -> bool:
        """Whether the call that puts the value there is to be made."""
        is_there = self.holds(place, value)
        self._held[place] = value
        return not is_there

    def forget(self, *places: Hashable) -> None:
        """These, or else all."""
        for place in places or list(self._held):
            self._held.pop(place, None)
