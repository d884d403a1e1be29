"""The other end of a copy or a blit. Drivers choose their path by its kind as much as by the view's."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeVar

from glconform.harness.texels.observing import check_store
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.objects import Shape, Window
from glconform.tables.tokens import GL

Method = TypeVar("Method", bound=Callable[..., None])

_MARGIN = 5  # of a larger image, in blocks


class Partner:
    """Has a place, filled already, for each texel of the view that an operation visits."""

    def __init__(self, view: Alias, title: str, multisample: bool) -> None:
        kind, scene = view.scene.conditions.partner, view.scene
        self._texture: Alias | None = None
        self._images: dict[tuple[int, int], Alias] = {}
        is_resolved = multisample and not view.target.multisample  # such a partner has no levels
        if kind in ("image", "larger_image", "renderbuffer") or is_resolved:
            more = [_MARGIN * block * (kind == "larger_image") for block in view.format.block]
            for box in view.slices():
                size = (box.width + more[0], box.height + more[1], 1)
                self._images[box.level, box.z] = new_image(view, title, size, multisample)
        elif kind == "view":
            self._texture = _view_like(view, title, multisample)
        elif kind == "same_target" and multisample == view.target.multisample:
            shape = Shape(view.extent.target, view.extent.levels, *view.extent.size())
            self._texture = scene.fill(scene.allocate(title, shape, _format_for(view)))
        else:
            self._texture = scene.plain_like(view, title, multisample)

    def pieces(self, box: Box) -> Iterator[tuple[Box, Alias, Box]]:
        """Parts of a box of the view, each with its place here."""
        if self._texture:
            yield box, self._texture, box
            return
        for (level, z), image in self._images.items():
            if level == box.level and box.z <= z < box.z + box.depth:
                yield box._replace(z=z, depth=1), image, box._replace(level=0, z=0, depth=1)

    def check(self) -> None:
        for texture in [self._texture] if self._texture else self._images.values():
            check_store(texture.store)


def _format_for(view: Alias) -> int:
    return view.scene.conditions.partner_format or view.format.token


def new_image(
    view: Alias, title: str, size: tuple[int, int, int], multisample: bool = False, format: int = 0
) -> Alias:
    """A filled texture or renderbuffer that has nothing but one image."""
    scene, format = view.scene, format or _format_for(view)
    shape = Shape(GL.TEXTURE_2D_MULTISAMPLE if multisample else GL.TEXTURE_2D, 1, *size[:2], 1)
    if scene.conditions.partner == "renderbuffer":
        return scene.fill(scene.new_renderbuffer(title, shape, format))
    return scene.fill(scene.allocate(title, shape, format))


def _view_like(view: Alias, title: str, multisample: bool) -> Alias:
    """In the view's format, of an array that has the store's format and one more layer in front."""
    scene, extent, target = view.scene, view.extent, view.target
    width, height, slices = extent.size()
    array = GL.TEXTURE_2D_MULTISAMPLE_ARRAY if multisample else GL.TEXTURE_2D_ARRAY
    shape, window = (
        Shape(array, extent.levels, width, height, slices + 1),
        Window(array, 0, extent.levels, 1, slices),
    )
    if target.texel_dimensions == 3:
        shape, window = (
            Shape(target.token, extent.levels, *extent.size()),
            Window(target.token, 0, extent.levels, 0, 1),
        )
    whole = scene.fill(scene.allocate(title, shape, view.store.whole.format.token))
    return scene.new_view(whole, window, view.format.token)


_WANTS: dict[Callable[..., None], tuple[str, bool | None]] = {}


def with_partner(title: str, multisample: bool | None = False) -> Callable[[Method], Method]:
    """Declares the partner of a method. With None, it is multisampled if the view is."""

    def declare(method: Method) -> Method:
        _WANTS[method] = title, multisample
        return method

    return declare


def _new_partner(method: Callable[..., None], view: Alias) -> Partner:
    title, multisample = _WANTS[method]
    return Partner(view, title, view.target.multisample if multisample is None else multisample)


def prepare(method: Callable[..., None], view: Alias) -> None:
    """Makes the partner ahead, so that the method can follow another with nothing between them."""
    if method in _WANTS:
        view.scene.prepared.setdefault((method, view, view.focus), []).append(_new_partner(method, view))


def partner_of(method: Callable[..., None], view: Alias) -> Partner:
    ready: list[Partner] = view.scene.prepared.get((method, view, view.focus), [])
    return ready.pop() if ready else _new_partner(method, view)
