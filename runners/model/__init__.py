"""The software reference model: OpenGL 4.6 core and OpenGL ES 3.2, as far as the suite uses them.

It is a second opinion, written from the specifications. It shares the tables of `specs/` with the
suite, and none of its clauses or texel code. Sections are those of GL 4.6 unless marked ES.
"""

from __future__ import annotations

from glconform.runners.model.attachments import AttachmentCommands
from glconform.runners.model.context import Context, ContextCommands
from glconform.runners.model.mipmaps import MipmapCommands
from glconform.runners.model.objects import ObjectCommands
from glconform.runners.model.probes import ModelProbes
from glconform.runners.model.queries import QueryCommands
from glconform.runners.model.rendering import RenderingCommands
from glconform.runners.model.storage import StorageCommands
from glconform.runners.model.transfers import TransferCommands
from glconform.runners.model.views import ViewCommands
from glconform.runners.profile import Profile
from glconform.runners.protocol import Driver, GLFunction, Probes, Request
from glconform.specs.tables import Tables

_COMMAND_GROUPS = (
    AttachmentCommands,
    ContextCommands,
    MipmapCommands,
    ObjectCommands,
    QueryCommands,
    RenderingCommands,
    StorageCommands,
    TransferCommands,
    ViewCommands,
)


class Model:
    is_model = True

    def __init__(self, tables: Tables, profile: Profile | None = None) -> None:
        newest = Profile(tables.api, True, "", "", "", tables.newest, frozenset(tables.extensions), {})
        self.context = Context(tables, profile or newest)
        self.probes: Probes = ModelProbes(self.context)
        groups = [group(self.context) for group in _COMMAND_GROUPS]
        self._functions: dict[str, GLFunction] = {
            entry_point: getattr(group, name)
            for name, function in tables.functions.items()
            for group in groups
            if hasattr(group, name)
            for entry_point, needs in function.entry_points.items()
            if needs
        }

    def function(self, name: str) -> GLFunction | None:
        return self._functions.get(name)

    def close(self) -> None:
        """The model holds nothing but Python objects."""


def open_model(request: Request) -> Driver:
    return Model(request.tables)
