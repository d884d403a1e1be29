"""The framebuffers of a sequence, which keep their attachments from step to step."""

from __future__ import annotations

from typing import NamedTuple

from glconform.explore import actions
from glconform.explore.families import Texture
from glconform.explore.menu import pick
from glconform.explore.textures import TextureSteps
from glconform.harness import fixtures
from glconform.harness.queries import Query
from glconform.harness.texels import framebuffers
from glconform.tables.objects import WHOLE_LEVEL
from glconform.tables.tokens import GL

_FRAMEBUFFERS = 2
_POINTS = (GL.COLOR_ATTACHMENT0, GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT, GL.DEPTH_STENCIL_ATTACHMENT)


class _Attachment(NamedTuple):
    texture: Texture
    level: int
    layer: int


class FramebufferSteps:
    def __init__(self, textures: TextureSteps) -> None:
        self._textures = textures
        self._gl, self._oracle, self._announce = textures.gl, textures.oracle, textures.announce
        self._names: dict[int, int] = {}
        self._attached: list[dict[int, _Attachment]] = [{} for _ in range(_FRAMEBUFFERS)]

    def _bind(self, number: int) -> dict[int, _Attachment]:
        number %= _FRAMEBUFFERS
        if number not in self._names:
            self._names[number] = fixtures.new_framebuffer(self._gl, GL.FRAMEBUFFER)
        self._gl.bind_framebuffer(GL.FRAMEBUFFER, self._names[number])
        return self._attached[number]

    def attach(self, action: actions.Attach) -> None:
        texture, menu = self._textures.chosen(action.texture), self._textures.menu
        alias, target = texture.alias, texture.alias.target
        if alias.is_renderbuffer:
            self._attach_renderbuffer(texture, action)
            return
        has_slices = target.array or target.cube or target.dimensions == 3
        forms = ["Layer"] * (
            has_slices and (target.array or not target.cube or menu.has("cube_map_layer_attachment"))
        )
        forms += [f"{target.dimensions}D"] * (
            not target.array and (target.dimensions < 3 or not self._gl.is_es)
        )
        form = pick(forms + [""] * menu.has("layered_attachment"), action.form)
        point, level, layer = pick(_POINTS, action.point), action.level, action.layer
        if action.is_tamed:
            point, level = framebuffers.attachment_point(alias.layout), level % alias.extent.levels
            layer %= alias.extent.size(level)[2]
        layer = (
            WHOLE_LEVEL
            if not form
            else layer % 6
            if target.token == GL.TEXTURE_CUBE_MAP
            else layer * has_slices
        )
        is_past = level >= alias.extent.levels
        is_open = is_past and (not menu.has("attach_errors_of_4_5") or (self._gl.is_es and not form))
        traits = [f"form_{form.lower() or 'whole'}", *["past_levels"] * is_past]
        where = f"framebuffer {action.framebuffer % _FRAMEBUFFERS}, {self._gl.spelling.token(point)}"
        detail = f"{where}, level {level}, layer {layer}"
        if is_open or not self._announce(texture.describe("attach", *traits, detail=detail)):
            return
        attached = self._bind(action.framebuffer)
        image = [fixtures.image_targets(target.token)[layer * target.cube]] if form.endswith("D") else []
        last = [layer] * (form in ("Layer", "3D"))
        if self._oracle.command(
            f"glFramebufferTexture{form}", GL.FRAMEBUFFER, point, *image, alias.name, level, *last
        ):
            attached |= dict.fromkeys(fixtures.points_of(point), _Attachment(texture, level, layer))
        self._compare_state(attached)

    def _attach_renderbuffer(self, texture: Texture, action: actions.Attach) -> None:
        alias = texture.alias
        point = (
            framebuffers.attachment_point(alias.layout) if action.is_tamed else pick(_POINTS, action.point)
        )
        where = f"framebuffer {action.framebuffer % _FRAMEBUFFERS}, {self._gl.spelling.token(point)}"
        # See renderbuffer.not_depth_stencil.
        is_open = point == GL.DEPTH_STENCIL_ATTACHMENT and alias.format.base != GL.DEPTH_STENCIL
        if is_open or not self._announce(texture.describe("attach", detail=where)):
            return
        attached = self._bind(action.framebuffer)
        if self._oracle.command(
            "glFramebufferRenderbuffer", GL.FRAMEBUFFER, point, GL.RENDERBUFFER, alias.name
        ):
            attached |= dict.fromkeys(fixtures.points_of(point), _Attachment(texture, 0, 0))
        self._compare_state(attached)

    def _compare_state(self, attached: dict[int, _Attachment]) -> None:
        keys = [(point, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) for point in _POINTS[:3]]
        for point, (texture, _, _) in attached.items():
            if texture.alias.is_renderbuffer:
                continue
            keys.append((point, GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL))
            if not (texture.alias.target.cube or texture.alias.target.multisample):  # see attach.state
                keys.append((point, GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER))
                keys += [(point, GL.FRAMEBUFFER_ATTACHMENT_LAYERED)] * self._textures.menu.has(
                    "layered_attachment"
                )
        self._oracle.state(
            [Query("glGetFramebufferAttachmentParameteriv", GL.FRAMEBUFFER, key) for key in keys]
        )

    def clear(self, action: actions.Clear) -> None:
        """Only where the text fixes the status: one image of a required format."""
        attached = self._attached[action.framebuffer % _FRAMEBUFFERS]
        if len(set(attached.values())) != 1:
            return
        texture, level, layer = next(iter(attached.values()))
        alias = texture.in_use()
        if texture.family.has_any_bits and not alias.layout.is_integer:
            return
        is_certain = (
            self._textures.menu.driver.meets(alias.format.must_render) and level < alias.extent.levels
        )
        is_past = layer >= alias.extent.size(level)[2]
        points = fixtures.points_of(framebuffers.attachment_point(alias.layout))
        if not (texture.has_store and is_certain and set(points) == set(attached)) or (
            is_past and alias.target.multisample
        ):
            return
        traits = ["deleted"] * texture.is_deleted + ["past_layers"] * is_past
        if not self._announce(
            texture.describe("clear_attached", *traits, detail=f"level {level}, layer {layer}")
        ):
            return
        self._bind(action.framebuffer)
        if self._oracle.is_complete():
            color, box = framebuffers.telling_colors(alias, 1), alias.level(level)
            framebuffers.clear(alias, color.bits[0], self._gl.is_es)
            alias.wrote(box if layer == WHOLE_LEVEL else box._replace(z=layer, depth=1), color)

    def delete(self, action: actions.Delete) -> None:
        """§5.1.2: only the bound framebuffer lets go of the texture."""
        texture = self._textures.chosen(action.texture)
        if not self._announce(
            texture.describe("delete", detail=f"framebuffer {action.while_bound % _FRAMEBUFFERS} is bound")
        ):
            return
        attached = self._bind(action.while_bound)
        self._textures.delete(texture)
        for point in [point for point, attachment in attached.items() if attachment.texture is texture]:
            del attached[point]
        self._gl.show_no_call()
        self._compare_state(attached)
