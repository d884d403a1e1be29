"""Plays one sequence on the model or on a driver."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from glconform.explore import actions
from glconform.explore.attachments import FramebufferSteps
from glconform.explore.creation import CreationSteps
from glconform.explore.menu import Menu
from glconform.explore.oracle import Learner
from glconform.explore.parameters import ParameterSteps
from glconform.explore.sharing import SharingSteps
from glconform.explore.textures import TextureSteps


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
    creation, framebuffers = CreationSteps(textures), FramebufferSteps(textures)
    parameters, sharing = ParameterSteps(textures), SharingSteps(textures)
    steps: dict[type, Callable[[Any], None]] = {
        actions.NewTexture: creation.new_texture,
        actions.Storage: creation.storage,
        actions.View: textures.view,
        actions.Operate: textures.operate,
        actions.SetRange: parameters.set_range,
        actions.ChangeParameters: parameters.change,
        actions.InSecondContext: sharing.in_second_context,
        actions.ThroughEglImage: sharing.through_egl_image,
        actions.Inspect: textures.inspect,
        actions.Attach: framebuffers.attach,
        actions.Clear: framebuffers.clear,
        actions.Delete: framebuffers.delete,
    }
    for action in sequence:
        if textures.textures or isinstance(action, actions.NewTexture):
            steps[type(action)](action)
    for family in textures.families:
        family.check()
