"""A second context that shares objects with the first (§5, ES §5)."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from glconform.runners.model.context import Commands, Context
from glconform.runners.model.errors import require


class ModelSharing:
    """`users` are all that act on the current context."""

    def __init__(self, first: Context, users: Sequence[Commands]) -> None:
        self._first, self._users = first, users
        self._second: Context | None = None
        self._numbers = itertools.count(1)
        self._second_number = 0

    def create(self) -> bool:
        require(not self._second, "there is a second context already")
        self._second, self._second_number = self._first.sibling(), next(self._numbers)
        return True

    def make_current(self, second: bool) -> None:
        context = self._second if second else self._first
        require(context, "there is no second context")
        assert context
        context.share_group.current = self._second_number if second else 0
        for user in self._users:
            user.context = context

    def destroy(self) -> None:
        require(self._second and not self._first.share_group.current, "no second context is idle")
        assert self._second
        self._second.release_objects()
        self._second = None
