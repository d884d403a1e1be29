"""A store that is reached from a second context, or through an EGL image."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from glconform.harness import fixtures
from glconform.harness.session import Session
from glconform.harness.texels import histories
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.renderbuffers import Renderbuffer
from glconform.harness.texels.scene import Scene
from glconform.harness.texels.stores import Alias
from glconform.harness.verdicts import Skip
from glconform.runners.protocol import EglImages, Sharing
from glconform.tables.objects import Extent, Shape
from glconform.tables.tokens import GL

_IMPORTS = {
    "texture": "glEGLImageTargetTexture2DOES",
    "renderbuffer": "glEGLImageTargetRenderbufferStorageOES",
    "storage": "glEGLImageTargetTexStorageEXT",
    "view_of_storage": "glEGLImageTargetTexStorageEXT",
}


@contextmanager
def in_second_context(scene: Scene, shared: list[Alias], is_kept: bool) -> Iterator[None]:
    """Each context finishes its work, and the next binds the `shared` textures anew (GL 4.6 §5.3)."""
    gl = scene.gl
    sharing: Sharing | None = getattr(gl.driver, "sharing", None)
    if not (sharing and sharing.create()):
        raise Skip("the runner gives no second context")

    def switch(second: bool) -> None:
        gl.glFinish()
        sharing.make_current(second)

    def bind_all() -> None:
        for texture in shared:
            texture.bind()

    first, scene.framebuffers = scene.framebuffers, {}
    switch(second=True)
    try:
        gl.prepare_context()
        bind_all()
        yield
        gl.expect_no_error(scene.rule)
    finally:
        scene.delete_framebuffers()
        switch(second=False)
        scene.framebuffers = first
        if is_kept:
            gl.at_end(sharing.destroy)
        else:
            sharing.destroy()
    bind_all()


def in_two_contexts(
    gl: Session,
    rule: str,
    write: Operation,
    read: Operation,
    shape: Shape,
    store_format: int,
    view_format: int,
    second_context: str,
) -> None:
    """`second_context` says what that does. The first does the rest, and checks the store."""
    write.require(gl)
    read.require(gl)
    scene = Scene(gl, shape, (view_format, store_format))
    with scene.citing(rule):
        shared = _made_elsewhere(scene, shape, store_format, view_format, second_context)
        view = shared[-1]
        if second_context not in ("makes_texture", "gives_storage", "makes_view"):
            if second_context not in ("writes", "writes_and_ends", "deletes_original"):
                write.perform(view)
            if second_context != "reads":
                read.perform(view)
            with in_second_context(scene, shared, is_kept=second_context != "writes_and_ends"):
                _take_turn(scene, shared, write, read, second_context)
        if second_context not in ("writes", "writes_original", "writes_and_ends", "reads", "sets_base_level"):
            write.perform(view)
        read.perform(view)
        view.change({GL.TEXTURE_BASE_LEVEL: 0})
        check_store(view.store)


def _made_elsewhere(
    scene: Scene, shape: Shape, store_format: int, view_format: int, part: str
) -> list[Alias]:
    """The original and its views."""
    shared: list[Alias] = []
    name = 0
    if part == "gives_storage":
        name = fixtures.new_texture(scene.gl)
        scene.gl.glBindTexture(shape.target, name)
    if part in ("makes_texture", "gives_storage"):
        with in_second_context(scene, shared, is_kept=part == "gives_storage"):
            shared.append(scene.fill(scene.allocate("store", shape, store_format, name)))
    else:
        shared.append(scene.fill(scene.allocate("store", shape, store_format)))
    if part != "makes_view":
        return scene.chain(shared[0], shape.views, view_format)
    with in_second_context(scene, shared, is_kept=False):
        shared[:] = scene.chain(shared[0], shape.views, view_format)
    return shared


def _take_turn(scene: Scene, shared: list[Alias], write: Operation, read: Operation, part: str) -> None:
    original, view = shared[0], shared[-1]
    if part == "reads":
        read.perform(view)
    elif part == "writes_original":
        scene.fill(original)
    elif part == "sets_base_level":
        view.set(GL.TEXTURE_BASE_LEVEL, 1)
    elif part == "deletes_original":
        shared[0] = view.store.whole = scene.new_view(
            original, histories.everything(original), original.format.token
        )
        scene.delete(original)
    else:
        write.perform(view)


def through_egl_image(
    gl: Session,
    rule: str,
    first: Operation,
    second: Operation,
    shape: Shape,
    format: int,
    image: Sequence[int],
    exported: str,
    imported: str,
    first_through: str,
    meanwhile: str,
) -> None:
    """One `image` of the source is imported. `first` goes through one of the two, and `second` the other."""
    images: EglImages | None = getattr(gl.driver, "egl_images", None)
    if not images:
        raise Skip("the runner gives no EGL images")
    first.require(gl)
    second.require(gl)
    gl.preferred_name(_IMPORTS[imported])
    if imported == "view_of_storage":
        gl.require_feature("views")
    scene = Scene(gl, shape, (format,))
    if exported == "renderbuffer":
        source = scene.fill(scene.new_renderbuffer("store", shape, format))
    else:
        source = histories.fresh(scene, shape, format, format)
    level, z = image
    target = fixtures.CUBE_FACES[z] if source.target.cube else source.copy_target
    gl.glFinish()
    if not (handle := images.create(target, source.name, level, z * (not source.target.cube))):
        raise Skip("EGL gives no image of this object, and need not")
    with scene.citing(rule):
        try:
            copy = import_image(source.focus_on(level, z), handle, imported)
        finally:
            if meanwhile == "image_destroyed":
                images.destroy(handle)
            else:
                gl.at_end(images.destroy, handle)
        ends = [source, copy] if first_through == "source" else [copy, source]
        first.perform(ends[0])
        gl.glFinish()
        if meanwhile == "first_deleted":
            scene.delete(ends[0])
        elif meanwhile == "import_respecified":
            _orphan(copy)
        second.perform(ends[1])
        gl.glFinish()
        if meanwhile != "first_deleted" or ends[0] is not source.store.whole:
            check_store(source.store)


def _orphan(copy: Alias) -> None:
    """The texture gets an image of its own, of the same size, which the source must not see."""
    format, box = copy.format, copy.level(0)
    pixels = (format.pixel_format, format.pixel_type, copy.new_texels(box).tobytes())
    copy.bind()
    copy.scene.call("glTexImage2D", GL.TEXTURE_2D, 0, format.token, box.width, box.height, 0, *pixels)


def import_image(source: Alias, handle: int, imported: str) -> Alias:
    """A texture with one image, or a renderbuffer, that has the source's texels."""
    scene, gl, box = source.scene, source.gl, source.focus
    assert box
    level, layer = source.extent.min_level + box.level, source.extent.min_layer + box.z
    extent = Extent(GL.TEXTURE_2D, level, 1, layer, 1, *box.size)
    if imported == "renderbuffer":
        name = gl.generate("glGenRenderbuffers", "glDeleteRenderbuffers")
        copy: Alias = Renderbuffer(scene, source.store, name, source.format.token, extent)
    else:
        copy = Alias(scene, source.store, fixtures.new_texture(gl), source.format.token, extent)
    copy.bind()
    attributes = [None] * imported.endswith("storage")
    why = "the driver does not import this image, and need not"
    gl.call_or_skip(why, GL.INVALID_OPERATION, _IMPORTS[imported], copy.copy_target, handle, *attributes)
    copy.set_filter(GL.NEAREST)
    if imported == "view_of_storage":
        return scene.new_view(copy, histories.everything(copy), copy.format.token)
    return copy
