"""A second context, and EGL images."""

import pytest
from model_driver import COLOR, OPERATION, VALUE, Painter, floats, uints

from glconform.runners.model.errors import Misuse
from glconform.tables.tokens import GL

T2D, RED_BYTES = GL.TEXTURE_2D, (GL.RED, GL.UNSIGNED_BYTE)
ES = "gles 3.2 OES_EGL_image EXT_EGL_image_storage OES_texture_view"


def write(gl, value):
    assert not gl.TexSubImage2D(T2D, 0, 0, 0, 1, 1, *RED_BYTES, bytes([value]))


def test_a_change_shows_after_finish_there_and_a_bind_here():
    gl = Painter()
    name, sharing = gl.image(GL.R8, [1]), gl.model.sharing
    gl.Finish()
    assert sharing.create()
    sharing.make_current(True)
    assert (
        gl.ask("GetIntegerv", GL.TEXTURE_BINDING_2D)
        == gl.ask("GetIntegerv", GL.DRAW_FRAMEBUFFER_BINDING)
        == 0
    )
    gl.BindTexture(T2D, name)
    write(gl, 2)
    sharing.make_current(False)
    gl.BindTexture(T2D, name)
    sharing.make_current(True)
    gl.Finish()
    sharing.make_current(False)
    with pytest.raises(Misuse, match="another context"):
        gl.bytes_of(name)
    sharing.destroy()
    gl.BindTexture(T2D, name)
    assert gl.bytes_of(name) == [2]


def test_deletion_unbinds_only_in_the_current_context():
    gl = Painter()
    name, sharing = gl.image(GL.R8, [255]), gl.model.sharing
    store = gl.model.context.textures[name].images[0].store
    sharing.create()
    sharing.make_current(True)
    gl.DeleteTextures(1, uints(name))
    sharing.make_current(False)
    assert gl.probe("fetch", T2D, "float", 0, 0, (1, 1, 1), "fragment")[0, 0] == 1
    gl.BindTextureUnit(0, 0)
    assert not store.references


def test_immutable_storage_from_a_slice_can_be_viewed_and_outlives_its_source():
    gl = Painter(ES)
    source = gl.texture(GL.TEXTURE_3D, GL.R8, 1, 1, 3)
    gl.TexSubImage3D(GL.TEXTURE_3D, 0, 0, 0, 0, 1, 1, 3, *RED_BYTES, bytes([1, 2, 3]))
    image, name = gl.model.egl_images.create(GL.TEXTURE_3D, source, 0, 2), gl.bind(T2D)
    assert not gl.EGLImageTargetTexStorageEXT(T2D, image, None)
    assert gl.EGLImageTargetTexStorageEXT(T2D, image, None) == OPERATION
    write(gl, 9)
    assert gl.bytes_of(source) == [1, 2, 9]
    gl.model.egl_images.destroy(image)
    gl.DeleteTextures(1, uints(source))
    assert not gl.view(name, GL.R8UI)
    assert gl.bytes_of(gl.last) == [9]


def test_a_renderbuffer_shares_and_a_respecified_texture_stops_sharing():
    gl = Painter(ES)
    source = gl.image(GL.R8, [1])
    image, name = gl.model.egl_images.create(T2D, source, 0, 0), gl.bind(T2D)
    assert gl.EGLImageTargetTexture2DOES(T2D, image + 1) == VALUE
    assert not gl.EGLImageTargetTexture2DOES(T2D, image)
    write(gl, 2)
    gl.TexImage2D(T2D, 1, GL.R8, 1, 1, 0, *RED_BYTES, None)
    renderbuffer = gl.name("Renderbuffers")
    gl.BindRenderbuffer(GL.RENDERBUFFER, renderbuffer)
    assert not gl.EGLImageTargetRenderbufferStorageOES(GL.RENDERBUFFER, image)
    gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, COLOR, GL.RENDERBUFFER, renderbuffer)
    assert not gl.ClearBufferfv(GL.COLOR, 0, floats(1, 1, 1, 1))
    assert (gl.bytes_of(source), gl.bytes_of(name)) == ([255], [2])


@pytest.mark.parametrize(
    ("choices", "outcome"),
    [
        ({}, GL.NO_ERROR),
        ({"egl_image_sources": "2d_textures"}, None),
        ({"egl_image_sources": "none"}, None),
        ({"egl_image_imports": "same_target"}, OPERATION),
        ({"egl_image_imports": "none"}, OPERATION),
    ],
)
def test_a_driver_may_decline_a_face(choices, outcome):
    gl = Painter(ES, **choices)
    image = gl.model.egl_images.create(GL.TEXTURE_CUBE_MAP_NEGATIVE_Y, gl.cube(), 0, 0)
    gl.bind(T2D)
    assert (image and gl.EGLImageTargetTexStorageEXT(T2D, image, None)) == outcome
