"""The textures of a sequence, and the steps that act on one of them."""

from __future__ import annotations

from collections.abc import Callable

from glconform.explore import actions
from glconform.explore.menu import Menu, pick
from glconform.explore.oracle import Learner
from glconform.harness import fixtures
from glconform.harness.queries import Query
from glconform.harness.texels import histories, observing
from glconform.harness.texels.layouts import layout_of
from glconform.harness.texels.patterns import Pattern
from glconform.harness.texels.scene import Scene
from glconform.harness.texels.stores import Alias
from glconform.tables.objects import Shape, Window, token_label
from glconform.tables.tokens import GL

_SIDES = (4, 8, 1, 2, 3, 7, 13, 16, 21)
_FAR = (8, 1000)
_PARAMETERS = (
    GL.TEXTURE_IMMUTABLE_FORMAT,
    GL.TEXTURE_IMMUTABLE_LEVELS,
    GL.TEXTURE_VIEW_MIN_LEVEL,
    GL.TEXTURE_VIEW_NUM_LEVELS,
    GL.TEXTURE_VIEW_MIN_LAYER,
    GL.TEXTURE_VIEW_NUM_LAYERS,
)
_LEVEL_PARAMETERS = (GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH, GL.TEXTURE_INTERNAL_FORMAT)

# Is told what a step would do, and says whether to do it.
Announce = Callable[[str], bool]


class Family:
    """A store, planned or made, with the formats that its textures may have."""

    def __init__(self, scene: Scene, shape: Shape, palette: list[int]) -> None:
        self.scene = scene
        self.shape = shape
        self.palette = palette
        layouts = [layout_of(scene.gl.tables.formats[format]) for format in palette]
        self.patterns = {layout.format.token: Pattern((layout, *layouts)) for layout in layouts}


class Texture:
    def __init__(self, family: Family, alias: Alias, stage: str) -> None:
        self.family = family
        self.alias = alias
        self.stage = stage  # empty, mutable, plain or view
        self.is_deleted = False

    @property
    def has_store(self) -> bool:
        return self.stage in ("plain", "view")

    def in_use(self) -> Alias:
        """With test data that suits its format."""
        self.family.scene.pattern = self.family.patterns[self.alias.format.token]
        self.family.scene.view = self.alias
        return self.alias

    def describe(self, verb: str, *traits: str, detail: str = "") -> str:
        """The words before the colon are those that tell one bug from another."""
        alias, extent = self.alias, self.alias.extent
        store = alias.store.whole
        flags = {
            "level_offset": extent.min_level,
            "layer_offset": extent.min_layer,
            "reinterpreted": alias.format is not store.format,
            "compressed": alias.format.family,
            "depth_stencil": alias.layout.has_depth or alias.layout.has_stencil,
            "multisample": alias.target.multisample,
            "ranged": len(alias.sampled_levels) < extent.levels,
        }
        words = [verb, self.stage, *(flag for flag, holds in flags.items() if holds), *traits]
        size = "x".join(map(str, extent.size()))
        subject = f"{_label(alias)} {size}, {extent.levels} levels"
        if self.stage == "view":
            subject += f", from level {extent.min_level} and layer {extent.min_layer} of {_label(store)}"
        return f"{' '.join(words)}: {subject}{'; ' * bool(detail)}{detail}"


def _label(alias: Alias) -> str:
    return f"{token_label(alias.target.name)} {token_label(alias.format.name)}"


class TextureSteps:
    def __init__(self, oracle: Learner, menu: Menu, announce: Announce) -> None:
        self.gl = oracle.gl
        self.oracle = oracle
        self.menu = menu
        self.announce = announce
        self.textures: list[Texture] = []
        self.families: list[Family] = []

    def chosen(self, number: int) -> Texture:
        """Counts back from the newest."""
        return pick(self.textures[::-1], number)

    def new_texture(self, action: actions.NewTexture) -> None:
        gl, target = self.gl, pick(self.menu.targets, action.target)
        format = pick(self.menu.formats(target.token), action.format)
        width = pick(_SIDES, action.width)
        height = width if target.cube else pick(_SIDES, action.height) if target.texel_dimensions > 1 else 1
        slices = 1 + action.slices if target.array or target.dimensions == 3 else 1
        slices = (slices + 5) // 6 * 6 if target.cube else slices
        most = max(width, height, slices if target.texel_dimensions == 3 else 1).bit_length()
        shape = Shape(target.token, 1 + action.levels % most if target.mipmaps else 1, width, height, slices)
        palette = self.menu.palette(target.token, format, action.palette)
        family = Family(Scene(gl, shape, palette), shape, palette)
        stage = pick(("plain", "empty", "mutable"), action.stage)
        if stage == "mutable" and (format.family or (gl.is_es and target.multisample)):
            stage = "empty"
        name = fixtures.new_texture(gl)
        gl.glBindTexture(target.token, name)
        texture = Texture(family, family.scene.describe("store", name, shape, format.token), stage)
        if self.announce(texture.describe("new")):
            self.textures.append(texture)
            if stage == "mutable":
                histories.give_mutable_image(family.scene, name, shape, format.token)
            elif stage == "plain":
                self._give_storage(texture)

    def _give_storage(self, texture: Texture) -> None:
        family, planned = texture.family, texture.in_use()
        texture.alias = family.scene.allocate("store", family.shape, planned.format.token, planned.name)
        texture.stage = "plain"
        family.scene.fill(texture.in_use())
        self.families.append(family)

    def storage(self, action: actions.Storage) -> None:
        texture = self.chosen(action.texture)
        if not self.announce(texture.describe("storage")):
            return
        if not texture.has_store:
            self._give_storage(texture)
            return
        alias, target = texture.alias, texture.alias.target
        sizes = fixtures.size_arguments(target, *alias.extent.size())
        alias.bind()
        fixed = [True] * target.multisample
        self.oracle.command(
            fixtures.storage_function(target), target.token, 1, alias.format.token, *sizes, *fixed
        )

    def view(self, action: actions.View) -> None:
        gl, parent = self.gl, self.chosen(action.texture)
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
        alias = texture.in_use()
        operation = pick(self.menu.operations(alias.target.token, alias.format.token), action.operation)
        # An image outside the range of levels cannot be reached.
        is_ranged = len(alias.sampled_levels) < alias.extent.levels and operation.label.startswith("image")
        if texture.has_store and not is_ranged and self.announce(texture.describe(operation.label)):
            operation.require(self.gl)
            operation.perform(alias)

    def set_range(self, action: actions.SetRange) -> None:
        texture = self.chosen(action.texture)
        alias, last = texture.alias, texture.alias.extent.levels - 1
        base, top = (
            pick([*range(last + 2), *_FAR], number) for number in (action.base_level, action.max_level)
        )
        if not (texture.has_store and alias.target.mipmaps):
            return
        if self.announce(
            texture.describe("set_range", *["past_levels"] * (base > last), detail=f"{base} to {top}")
        ):
            alias.set(GL.TEXTURE_BASE_LEVEL, base)
            alias.set(GL.TEXTURE_MAX_LEVEL, top)
            alias.sampled_levels = range(min(base, last), min(max(base, top), last) + 1)

    def inspect(self, action: actions.Inspect) -> None:
        texture = self.chosen(action.texture)
        alias, target = texture.alias, texture.alias.target.token
        if not self.announce(texture.describe("inspect")):
            return
        alias.bind()
        self.gl.show_no_call()
        self.oracle.state([Query("glGetTexParameteriv", target, (pname,)) for pname in _PARAMETERS])
        if texture.has_store:
            image = fixtures.image_targets(target)[-1]
            keys = [(level, pname) for level in range(alias.extent.levels) for pname in _LEVEL_PARAMETERS]
            self.oracle.state([Query("glGetTexLevelParameteriv", image, key) for key in keys])
            observing.check_store(alias.store)

    def delete(self, texture: Texture) -> None:
        alias = texture.alias
        if texture.has_store and alias is alias.store.whole:  # the store must stay readable
            alias.store.whole = alias.scene.new_view(alias, histories.everything(alias), alias.format.token)
        self.gl.delete_now(alias.name, "glDeleteTextures")
        self.textures.remove(texture)
        texture.is_deleted = True
