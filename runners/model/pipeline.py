"""The state that decides what a draw or a clear does with its fragments (§14.1, §17.3, §17.4)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from glconform.runners.model.codecs import Values
from glconform.tables.tokens import GL

Passes = NDArray[np.bool_]
ALL_BITS = -1
ALL_CHANNELS = (True, True, True, True)
COMPARISONS = range(GL.NEVER, GL.ALWAYS + 1)


def compared(function: int, incoming: Values | float, stored: Values) -> Passes:
    """The three lowest bits of each function's token stand for less, equal and greater."""
    if function == GL.ALWAYS:
        return np.ones(stored.shape, np.bool_)
    less, equal, greater = (bool(function & bit) for bit in (1, 2, 4))
    passes: Passes = less & (incoming < stored) | equal & (incoming == stored) | greater & (incoming > stored)
    return passes


@dataclass
class Query:
    """An occlusion query (§17.3.5)."""

    has_passed: bool = False  # whether any sample has


class Pipeline:
    def __init__(self, draw_buffers: int) -> None:
        self.scissor = (0, 0, 0, 0)
        self.cull_face = GL.BACK
        self.sample_mask = ALL_BITS
        self.stencil_function = (GL.ALWAYS, 0, ALL_BITS)  # with its reference and mask
        self.stencil_operations = (GL.KEEP, GL.KEEP, GL.KEEP)  # if it fails, if the depth fails, if both pass
        self.stencil_mask = ALL_BITS
        self.depth_function = GL.LESS
        self.depth_mask = True
        self.blends = [False] * draw_buffers
        self.blend_factors = (GL.ONE, GL.ZERO)
        self.logic_op = GL.COPY
        self.color_masks: list[Sequence[bool]] = [ALL_CHANNELS] * draw_buffers
        self.clear_color: Sequence[float] = (0, 0, 0, 0)
        self.active_query: Query | None = None
        self.condition: bool | None = None  # None outside conditional rendering

    @property
    def fails_condition(self) -> bool:
        """§10.9."""
        return self.condition is False

    def count_samples(self) -> None:
        if self.active_query:
            self.active_query.has_passed = True
