"""The software reference model: any correct OpenGL core or OpenGL ES driver, as far as the suite uses it.

It is a second opinion, written from the specifications. It shares the tables of `specs/` with the
suite, and none of its clauses or texel code. Sections are those of GL 4.6 unless marked ES.
A profile says which driver it is; see docs/profiles.md.
"""

from __future__ import annotations

from pathlib import Path

from glconform.runners.model.attachment_queries import AttachmentQueryCommands
from glconform.runners.model.attachments import AttachmentCommands
from glconform.runners.model.blits import BlitCommands
from glconform.runners.model.clears import ClearCommands
from glconform.runners.model.competence import declining, foreign_tokens
from glconform.runners.model.completing import UnlawfulProfileError, completed, default_profile
from glconform.runners.model.context import Context
from glconform.runners.model.copies import CopyCommands
from glconform.runners.model.egl_images import EglImageCommands
from glconform.runners.model.format_queries import FormatQueryCommands
from glconform.runners.model.framebuffer_commands import FramebufferCommands
from glconform.runners.model.image_units import ImageUnitCommands
from glconform.runners.model.invalidation import InvalidationCommands
from glconform.runners.model.mipmaps import MipmapCommands
from glconform.runners.model.objects import ObjectCommands
from glconform.runners.model.occlusion import OcclusionCommands
from glconform.runners.model.parameters import ParameterCommands
from glconform.runners.model.probes import ModelProbes
from glconform.runners.model.queries import QueryCommands
from glconform.runners.model.reading import ReadingCommands
from glconform.runners.model.renderbuffer_commands import RenderbufferCommands
from glconform.runners.model.rendering import RenderingCommands
from glconform.runners.model.sampler_commands import SamplerCommands
from glconform.runners.model.sharing import ModelSharing
from glconform.runners.model.state_commands import StateCommands
from glconform.runners.model.storage import StorageCommands
from glconform.runners.model.transfers import TransferCommands
from glconform.runners.model.views import ViewCommands
from glconform.runners.profile import Profile
from glconform.runners.profile_files import ProfileError, locate, read_profiles
from glconform.runners.protocol import Driver, EglImages, GLFunction, Probes, Request, RunnerError, Sharing
from glconform.tables import Tables

_COMMAND_GROUPS = (
    AttachmentCommands,
    AttachmentQueryCommands,
    BlitCommands,
    ClearCommands,
    CopyCommands,
    FormatQueryCommands,
    FramebufferCommands,
    ImageUnitCommands,
    InvalidationCommands,
    MipmapCommands,
    ObjectCommands,
    OcclusionCommands,
    ParameterCommands,
    QueryCommands,
    ReadingCommands,
    RenderbufferCommands,
    RenderingCommands,
    SamplerCommands,
    StateCommands,
    StorageCommands,
    TransferCommands,
    ViewCommands,
)


class Model:
    is_model = True

    def __init__(self, tables: Tables, profile: Profile | None = None) -> None:
        profile = completed(tables, profile or default_profile(tables))
        self.context = Context(tables, profile)
        probes, egl_images = ModelProbes(self.context), EglImageCommands(self.context)
        groups = [egl_images, *(group(self.context) for group in _COMMAND_GROUPS)]
        self.probes: Probes = probes
        self.egl_images: EglImages = egl_images
        self.sharing: Sharing = ModelSharing(self.context, [probes, *groups])
        foreign = foreign_tokens(tables)
        self._functions: dict[str, GLFunction] = {
            entry_point: declining(getattr(group, name), function, foreign)
            for name, function in tables.functions.items()
            for group in groups
            if hasattr(group, name)
            for entry_point, needs in function.entry_points.items()
            if profile.meets(needs)
        }
        # ARB_direct_state_access adds a storage command only where the driver has the one that it mirrors.
        for name in list(self._functions):
            if name.startswith("glTextureStorage") and name.replace("Texture", "Tex") not in self._functions:
                del self._functions[name]

    def function(self, name: str) -> GLFunction | None:
        return self._functions.get(name)

    def close(self) -> None:
        """The model holds nothing but Python objects."""


def open_model(request: Request) -> Driver:
    if "profile" not in request.options:
        return Model(request.tables)
    path = Path(request.options["profile"])
    profiles = read_profiles(path)
    if request.api not in profiles:
        raise RunnerError(f"{path} has no profile for {request.api}")
    try:
        return Model(request.tables, profiles[request.api])
    except UnlawfulProfileError as error:
        raise ProfileError(f"{locate(path, *error.keys)}: {error}") from None
