"""What happens to a store before a view of it is used. Each gives that view, with the store filled."""

from __future__ import annotations

from collections.abc import Callable

from glconform.harness.fixtures import new_texture, specify_images
from glconform.harness.texels import framebuffers, observing, transfers
from glconform.harness.texels.scene import Scene
from glconform.harness.texels.stores import Alias
from glconform.tables.objects import Shape, Window
from glconform.tables.tokens import GL

# Each changes what sampling gives.
_DISTURBING_PARAMETERS = {
    GL.TEXTURE_BASE_LEVEL: 1,
    GL.TEXTURE_MAX_LEVEL: 1,
    GL.TEXTURE_SWIZZLE_R: GL.ONE,
    GL.TEXTURE_SWIZZLE_A: GL.RED,
}
_DECOY = Shape(GL.TEXTURE_2D_ARRAY, 3, 16, 16, 4)


def _filled(scene: Scene, shape: Shape, format: int, name: int = 0) -> Alias:
    return scene.fill(scene.allocate("store", shape, format, name))


def everything(whole: Alias) -> Window:
    return Window(whole.target.token, 0, whole.extent.levels, 0, whole.extent.layers)


def fresh(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    return scene.chain(_filled(scene, shape, store_format), shape.views, view_format)[-1]


def view_first(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """The view is made before the store has held any texel."""
    chain = scene.chain(scene.allocate("store", shape, store_format), shape.views, view_format)
    scene.fill(chain[0])
    return chain[-1]


def refilled(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """The view has been sampled, and since then every texel has changed through the original."""
    view = fresh(scene, shape, store_format, view_format)
    observing.probed(view, view.level(0), observing.fetching(view))
    scene.fill(view.store.whole)
    return view


def parent_deleted(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """Everything above the view is deleted. One more view, of all the store, is left to check it."""
    *above, view = scene.chain(_filled(scene, shape, store_format), shape.views, view_format)
    view.store.whole = scene.new_view(above[0], everything(above[0]), store_format)
    for texture in above:
        scene.delete(texture)
    # A driver that has freed the store may give its memory to the next one.
    scene.fill(scene.allocate("next texture", shape, store_format))
    return view


def sibling_deleted(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """Another view of the store has been sampled and deleted."""
    view = fresh(scene, shape, store_format, view_format)
    sibling = scene.new_view(view.store.whole, everything(view.store.whole), store_format)
    last = sibling.level(sibling.extent.levels - 1)
    observing.probed(sibling, last, observing.fetching(sibling))
    scene.delete(sibling)
    return view


def parent_parameters(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """The view is made from an original with another range of levels and a swizzle, which it keeps."""
    original = _filled(scene, shape, store_format)
    original.store.whole = scene.new_view(original, everything(original), store_format)
    for pname, value in _DISTURBING_PARAMETERS.items():
        if original.target.mipmaps or pname not in (GL.TEXTURE_BASE_LEVEL, GL.TEXTURE_MAX_LEVEL):
            original.set(pname, value)
    return scene.chain(original, shape.views, view_format)[-1]


def over_mutable(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """The original had a mutable image, just uploaded, when it got its storage."""
    name = new_texture(scene.gl)
    give_mutable_image(scene, name, shape, store_format)
    return scene.chain(_filled(scene, shape, store_format, name), shape.views, view_format)[-1]


def give_mutable_image(scene: Scene, name: int, shape: Shape, format: int) -> Alias:
    earlier = scene.describe("mutable image", name, shape._replace(levels=1), format)
    specify_images(scene.gl, name, shape._replace(levels=1), format, earlier.store.samples)
    scene.bindings.changes(shape.target, name)
    if not earlier.target.multisample:
        transfers.upload(earlier, earlier.level(0), earlier.new_texels(earlier.level(0)))
    return earlier


def rebound(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """The attachment points and the image unit still hold another level and layer of another texture."""
    gl, view = scene.gl, fresh(scene, shape, store_format, view_format)
    decoy = scene.fill(scene.allocate("earlier texture", _DECOY, view_format))
    level, layer = _DECOY.levels - 1, _DECOY.slices - 1
    if gl.capabilities.meets(view.format.must_render):
        for binding in (GL.READ_FRAMEBUFFER, GL.DRAW_FRAMEBUFFER):
            framebuffers.attach(decoy, binding, level, layer)
        framebuffers.fill_slice(decoy, decoy.level(level)._replace(z=layer, depth=1))
    if gl.has("images") and gl.capabilities.meets(view.format.image):
        gl.call("glBindImageTexture", 0, decoy.name, level, False, layer, GL.READ_ONLY, view_format)
    return view


def made_by_name(scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    """The original was created and given its storage without ever having been bound."""
    name = scene.gl.generate("glCreateTextures", "glDeleteTextures", shape.target)
    whole = scene.fill(scene.allocate("store", shape, store_format, name, by_name=True))
    return scene.chain(whole, shape.views, view_format)[-1]


HISTORIES: dict[str, Callable[[Scene, Shape, int, int], Alias]] = {
    history.__name__: history
    for history in (
        fresh,
        view_first,
        refilled,
        parent_deleted,
        sibling_deleted,
        parent_parameters,
        over_mutable,
        rebound,
        made_by_name,
    )
}
_OF_ANY_TEXTURE = ("refilled", "over_mutable", "rebound", "made_by_name")


def after(history: str, scene: Scene, shape: Shape, store_format: int, view_format: int) -> Alias:
    prepare = HISTORIES[history] if shape.views or history in _OF_ANY_TEXTURE else fresh
    return prepare(scene, shape, store_format, view_format)
