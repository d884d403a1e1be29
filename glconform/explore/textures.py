"""The textures of a sequence, and the steps that act on one of them."""

from __future__ import annotations

from glconform.explore import actions
from glconform.explore.families import Family, Texture
from glconform.explore.menu import Menu, pick
from glconform.explore.operations import Announce, OperationSteps
from glconform.explore.oracle import Learner
from glconform.harness import fixtures
from glconform.harness.queries import Query
from glconform.harness.texels import histories
from glconform.harness.texels.stores import Alias
from glconform.tables.objects import Window, token_label
from glconform.tables.tokens import GL

_PARAMETERS = (
    GL.TEXTURE_IMMUTABLE_FORMAT,
    GL.TEXTURE_IMMUTABLE_LEVELS,
    GL.TEXTURE_VIEW_MIN_LEVEL,
    GL.TEXTURE_VIEW_NUM_LEVELS,
    GL.TEXTURE_VIEW_MIN_LAYER,
    GL.TEXTURE_VIEW_NUM_LAYERS,
)
_LEVEL_PARAMETERS = (GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH, GL.TEXTURE_INTERNAL_FORMAT)


class TextureSteps:
    def __init__(self, oracle: Learner, menu: Menu, announce: Announce) -> None:
        self.gl = oracle.gl
        self.oracle = oracle
        self.menu = menu
        self.announce = announce
        self.operations = OperationSteps(menu, announce)
        self.textures: list[Texture] = []
        self.families: list[Family] = []

    def chosen(self, number: int) -> Texture:
        """Counts back from the newest."""
        return pick(self.textures[::-1], number)

    def view(self, action: actions.View) -> None:
        gl, parent = self.gl, self.chosen(action.texture)
        if parent.alias.is_renderbuffer:
            return
        original, extent = parent.alias, parent.alias.extent
        format = gl.tables.formats[pick(parent.family.palette, action.format)]
        targets = [row for row in self.menu.targets if self.menu.holds(row.token, format)]
        window = Window(0, action.minlevel, 1 + action.numlevels, action.minlayer, 1 + action.numlayers)
        if action.is_tamed:
            targets = [row for row in targets if row.token in original.target.view_targets]
            window = window._replace(
                minlevel=action.minlevel % extent.levels, minlayer=action.minlayer % extent.layers
            )
        target = pick(targets, action.target)
        if action.is_tamed and not (target.array and not target.cube):
            count = 1 if not target.cube else 6 * (1 + action.numlayers % 2 * target.array)
            window = window._replace(
                minlayer=min(window.minlayer, max(extent.layers - count, 0)), numlayers=count
            )
        is_open = target.cube and extent.width != extent.height and window.minlevel  # view.cube_square_above
        detail = f"{token_label(target.name)} {token_label(format.name)} {window[1:]}"
        past = ["past_layers"] * (window.minlayer >= extent.layers)
        if is_open or not self.announce(parent.describe("view", *past, detail=detail)):
            return
        name = fixtures.new_texture(gl)
        if self.oracle.command("glTextureView", name, target.token, original.name, format.token, *window[1:]):
            levels = min(window.numlevels, extent.levels - window.minlevel)
            layers = min(window.numlayers, extent.layers - window.minlayer)
            viewed = extent.viewed(window._replace(target=target.token, numlevels=levels, numlayers=layers))
            alias = Alias(original.scene, original.store, name, format.token, viewed)
            alias.set_filter()
            self.textures.append(Texture(parent.family, alias, "view"))

    def operate(self, action: actions.Operate) -> None:
        texture = self.chosen(action.texture)
        if texture.has_store or texture.earlier:
            self.operations.operate(texture.earlier or texture, action)

    def inspect(self, action: actions.Inspect) -> None:
        texture = self.chosen(action.texture)
        alias, target = texture.alias, texture.alias.target.token
        if not self.announce(texture.describe("inspect")):
            return
        if alias.is_renderbuffer:
            texture.family.check()
            return
        alias.bind()
        self.gl.show_no_call()
        self.oracle.state([Query("glGetTexParameteriv", target, (pname,)) for pname in _PARAMETERS])
        if texture.has_store:
            image = fixtures.image_targets(target)[-1]
            keys = [(level, pname) for level in range(alias.extent.levels) for pname in _LEVEL_PARAMETERS]
            self.oracle.state([Query("glGetTexLevelParameteriv", image, key) for key in keys])
            texture.family.check()

    def delete(self, texture: Texture) -> None:
        alias = texture.alias
        if alias.is_renderbuffer:
            self.families.remove(texture.family)
        elif texture.has_store and alias is alias.store.whole:  # the store must stay readable
            alias.store.whole = alias.scene.new_view(alias, histories.everything(alias), alias.format.token)
        texture.family.delete(alias)
        self.textures.remove(texture)
        texture.is_deleted = True
