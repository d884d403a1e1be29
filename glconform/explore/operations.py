"""The step that performs one of the suite's operations, under the conditions that the suite has for it."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import Any

from glconform.explore import actions
from glconform.explore.families import Texture
from glconform.explore.menu import Menu, pick
from glconform.harness.texels.framebuffers import attachment_point
from glconform.harness.texels.stores import Alias
from glconform.harness.verdicts import Skip

# Is told what a step would do, and says whether to do it.
Announce = Callable[[str], bool]

_WEIGHT = 4  # of an operation that has partners or ignores state, as it stands for many


def _values_for(label: str, pairs: Sequence[tuple[str, str]]) -> list[str]:
    return [value for operation, value in pairs if operation == label]


def subject_of(alias: Alias) -> dict[str, int]:
    return {"target": alias.target.token, "format": alias.format.token}


def image_of(alias: Alias, number: int) -> tuple[int, int]:
    """A level and a slice."""
    level = number % alias.extent.levels
    return level, number // alias.extent.levels % alias.level(level).depth


class OperationSteps:
    def __init__(self, menu: Menu, announce: Announce) -> None:
        self._known = menu.precedents
        self._announce = announce

    def possible(self, texture: Texture) -> list[str]:
        """Those that have a precedent for each thing that sets the texture apart."""
        known, subject = self._known, subject_of(texture.alias)
        limits: list[Container[str]] = []
        if texture.stage == "mutable":
            limits.append(known.on_mutable.given(**subject))
        if texture.alias.is_renderbuffer:
            limits.append(known.on_renderbuffers)
        if texture.is_ranged:
            limits.append(known.in_a_range)
        if texture.change:
            pairs = known.after_change.given(holder=texture.holder, **subject)
            limits.append(_values_for(texture.change, pairs))
        if texture.has_own_samples:
            limits.append(dict(known.with_own_samples.given(**subject)))
        if texture.family.has_any_bits:
            limits.append(dict(known.with_any_bits.given(**subject)))
        labels = known.operations.given(**subject)
        return [label for label in labels if all(label in limit for limit in limits)]

    def operate(self, texture: Texture, action: actions.Operate) -> None:
        known, subject = self._known, subject_of(texture.alias)
        varied = dict(known.partners.given(**subject) + known.ignored.given(**subject))
        if not (labels := self.possible(texture)):
            return
        label = pick(labels + [one for one in labels if one in varied] * (_WEIGHT - 1), action.operation)
        can_focus = label in known.on_one_image and texture.alias.format.block[2] == 1
        image = image_of(texture.alias, action.image - 1) if action.image and can_focus else None
        self.perform(
            texture,
            label,
            image=(0, 0) if texture.stage == "mutable" else image,
            keeps_bindings=action.keeps_bindings and label in known.with_kept_bindings,
            **self._conditions(texture, label, action),
        )

    def _conditions(self, texture: Texture, label: str, action: actions.Operate) -> dict[str, Any]:
        known, subject = self._known, subject_of(texture.alias)
        chosen: dict[str, Any] = {"extent": "all" if action.is_whole else "part"}
        if texture.stage in ("mutable", "renderbuffer") or texture.family.has_any_bits:
            return chosen
        partners = _values_for(label, known.partners.given(**subject))
        of_samples = _values_for(label, known.with_own_samples.given(**subject))
        if texture.has_own_samples or (of_samples and self._resolves_own_samples(texture)):
            partners, chosen["samples"] = of_samples, texture.family.conditions.samples
        if action.partner and partners:
            chosen["partner"] = pick(partners, action.partner - 1)
        states = _values_for(label, known.ignored.given(**subject))
        # Other partners are checked by commands that heed the state.
        if action.ignored and states and chosen.get("partner", "texture") == "texture":
            chosen["ignored"] = pick(states, action.ignored - 1)
        return chosen

    @staticmethod
    def _resolves_own_samples(texture: Texture) -> bool:
        """The result is then checked by a fetch, which takes the usual parameters."""
        return not (texture.alias.target.multisample or texture.is_ranged or texture.change)

    def perform(
        self,
        texture: Texture,
        label: str,
        *traits: str,
        image: tuple[int, int] | None = None,
        keeps_bindings: bool = False,
        around: Callable[[Texture], AbstractContextManager[Alias]] | None = None,
        **chosen: Any,
    ) -> bool:
        """False if the step is left out, or the driver lacks it.

        `around` opens a block for it, and gives the alias to use. `chosen` are fields of `Conditions`.
        """
        family, known = texture.family, self._known
        conditions = family.conditions._replace(samples=family.conditions.samples * texture.has_own_samples)
        if family.has_any_bits:
            partners = _values_for(label, known.with_any_bits.given(**subject_of(texture.alias)))
            conditions = conditions._replace(partner=partners[0])
        conditions = conditions._replace(**chosen)
        flags = {
            "one_image": image,
            "whole": conditions.extent == "all",
            "own_samples": conditions.samples or texture.has_own_samples,
            f"partner_{conditions.partner}": conditions.partner != "texture",
            f"under_{conditions.ignored}": conditions.ignored != "nothing",
            "kept_bindings": keeps_bindings,
        }
        words = [*traits, *(flag for flag, holds in flags.items() if holds)]
        detail = "level {}, layer {}".format(*image) if image else ""
        if not self._announce(texture.describe(label, *words, detail=detail)):
            return False
        operation, usual = known.by_label[label], family.conditions
        family.stores[:] = [texture.alias.store]  # earlier partners may have other sample counts
        if conditions.partner == "renderbuffer" and not keeps_bindings:
            family.delete_framebuffers()  # it is drawn to, perhaps at another point than the last attachment
        family.conditions, family.bindings.are_kept = conditions, keeps_bindings
        try:
            with suppress(Skip), _focused(texture.in_use(), image):  # no answer of the model's is left over
                operation.require(family.gl)
                with (around or _itself)(texture) as alias:
                    operation.perform(alias)
                return True
            return False
        finally:
            family.conditions, family.bindings.are_kept = usual, False
            self._tidy(texture, label)

    def _tidy(self, texture: Texture, label: str) -> None:
        """In a case, nothing follows most operations, so they leave things that the next would trip over."""
        family = texture.family
        family.bindings.use_sampler(family.gl, 0)
        if label not in self._known.with_kept_bindings:
            family.bindings.forget()
        if len({attachment_point(store.whole.layout) for store in family.stores}) > 1:
            family.delete_framebuffers()


@contextmanager
def _itself(texture: Texture) -> Iterator[Alias]:
    yield texture.alias


@contextmanager
def _focused(alias: Alias, image: tuple[int, int] | None) -> Iterator[None]:
    if image:
        alias.focus_on(*image)
    try:
        yield
    finally:
        alias.focus = None
