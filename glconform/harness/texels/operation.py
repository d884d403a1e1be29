"""One way to write or read texels, as a generated test names it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from glconform.harness.session import Session
from glconform.harness.texels import partners
from glconform.harness.texels.stores import Alias


class Operation:
    def __init__(self, rule: str, method: Callable[..., None], needs: str, **options: Any) -> None:
        self.rule = rule
        self.label = rule.partition(".")[2]
        self._method = method
        self._needs = needs
        self._options = options

    def require(self, gl: Session) -> None:
        if self._needs:
            gl.require_feature(self._needs)

    def prepare(self, view: Alias) -> None:
        """Makes ahead what one `perform` on the view, with its present focus, needs beside it."""
        partners.prepare(self._method, view)

    def perform(self, view: Alias) -> None:
        """From here on, a failure cites this operation."""
        view.scene.rule, view.scene.view = self.rule, view
        view.gl.show_no_call()
        self._method(view, **self._options)
