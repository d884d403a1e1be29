"""How often each step and each choice is drawn."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from glconform.explore import actions

Sequence = tuple[actions.Action, ...]

_SHORTEST, _LONGEST = 20, 60


class Dice(Random):
    def one_in(self, odds: int, count: int = 1) -> int:
        """From 1 to `count` at these odds, and else zero."""
        return 0 if self.randrange(odds) else self.randint(1, count)

    def below(self, *counts: int) -> list[int]:
        return [self.randrange(count) for count in counts]

    def texture(self) -> int:
        return self.choice([0, 0, 0, 1, 1, 2, 3])


def _new_texture(dice: Dice) -> actions.Action:
    target, format, palette, levels, width, height, slices = dice.below(11, 90, 85, 5, 9, 9, 14)
    stage = dice.choice([0, 0, 0, 0, 0, 0, 1, 2, 2, 3])
    return actions.NewTexture(
        stage, target, format, palette, levels, width, height, slices,
        is_much_used=not dice.one_in(3), large=dice.choice([0] * 24 + [1, 1, 2, 2, 3, 3, 4, 5, 6, 7]),
        filling=dice.one_in(2, 7), samples=dice.one_in(2, 6), bits=dice.one_in(5, 4),
        earlier=dice.randrange(10),
    )  # fmt: skip


def _operate(dice: Dice) -> actions.Action:
    return actions.Operate(
        dice.texture(), dice.randrange(1000), image=dice.one_in(3, 24), is_whole=bool(dice.one_in(3)),
        partner=dice.one_in(2, 5), ignored=dice.one_in(2, 14), keeps_bindings=bool(dice.one_in(2)),
    )  # fmt: skip


def _view(dice: Dice) -> actions.Action:
    target, format, minlevel, numlevels, minlayer, numlayers = dice.below(11, 3, 5, 5, 14, 14)
    return actions.View(
        dice.texture(), target, format, minlevel, numlevels, minlayer, numlayers, not dice.one_in(6)
    )


def _attach(dice: Dice) -> actions.Action:
    framebuffer, form, point, level, layer = dice.below(2, 3, 4, 5, 14)
    return actions.Attach(framebuffer, dice.texture(), form, point, level, layer, not dice.one_in(6))


_WEIGHTS: dict[Callable[[Dice], actions.Action], int] = {
    _operate: 12,
    _view: 4,
    _attach: 2,
    _new_texture: 2,
    lambda dice: actions.ChangeParameters(dice.texture(), *dice.below(9, 3)): 2,
    lambda dice: actions.Storage(dice.texture()): 1,
    lambda dice: actions.SetRange(dice.texture(), *dice.below(10, 10)): 1,
    lambda dice: actions.Clear(dice.randrange(2)): 1,
    lambda dice: actions.Inspect(dice.texture()): 1,
    lambda dice: actions.Delete(dice.texture(), dice.randrange(2)): 1,
    lambda dice: actions.InSecondContext(dice.texture(), dice.randrange(20)): 1,
    lambda dice: actions.ThroughEglImage(dice.texture(), *dice.below(9, 24, 4)): 1,
}


def random_sequence(dice: Dice) -> Sequence:
    kinds = dice.choices(list(_WEIGHTS), list(_WEIGHTS.values()), k=dice.randint(_SHORTEST, _LONGEST))
    return tuple(kind(dice) for kind in (_new_texture, *kinds))
