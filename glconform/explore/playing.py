"""Plays one sequence on the model or on a driver."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from glconform.explore import actions
from glconform.explore.attachments import FramebufferSteps
from glconform.explore.menu import Menu
from glconform.explore.oracle import Learner
from glconform.explore.textures import TextureSteps
from glconform.harness.texels.observing import check_store
from glconform.harness.verdicts import Skip


def play(
    oracle: Learner,
    menu: Menu,
    sequence: Sequence[actions.Action],
    avoids: Callable[[str], bool],
    log: list[str],
) -> None:
    """Raises Failure at a disagreement. `log` gets a line for each step that is taken."""

    def announce(line: str) -> bool:
        log.extend([] if avoids(line) else [line])
        return not avoids(line)

    textures = TextureSteps(oracle, menu, announce)
    framebuffers = FramebufferSteps(textures)
    steps: dict[type, Callable[[Any], None]] = {
        actions.NewTexture: textures.new_texture,
        actions.Storage: textures.storage,
        actions.View: textures.view,
        actions.Operate: textures.operate,
        actions.SetRange: textures.set_range,
        actions.Inspect: textures.inspect,
        actions.Attach: framebuffers.attach,
        actions.Clear: framebuffers.clear,
        actions.Delete: framebuffers.delete,
    }
    for action in sequence:
        if isinstance(action, actions.Operate) and textures.textures:
            with suppress(Skip):  # the driver lacks the operation; no answer of the model's is left over
                textures.operate(action)
        elif textures.textures or isinstance(action, actions.NewTexture):
            steps[type(action)](action)
    for family in textures.families:
        check_store(family.scene.stores[0])
