"""BGRA8_EXT: the order of its components, and the revisions of its extension."""

import numpy as np
import pytest
from model_driver import TABLES
from test_correct_drivers import Faulty, run, session

from glconform.harness.texels.layouts import layout_of
from glconform.runners.model import codecs
from glconform.runners.model.completing import default_profile
from glconform.tables.tokens import GL

BGRA = TABLES["gles"].formats[GL.BGRA8_EXT]
ES = default_profile(TABLES["gles"])
ORANGE_BYTES, ORANGE = [0, 102, 255, 51], [1.0, 0.4, 0.0, 0.2]


def test_the_harness_has_blue_first_in_memory():
    layout = layout_of(BGRA)
    fields = layout.fields(np.array([ORANGE_BYTES], np.uint8))
    assert layout.values(fields).tolist() == [ORANGE]
    assert layout.texels(fields).tolist() == [ORANGE_BYTES]


def test_the_model_has_blue_first_in_memory():
    assert codecs.decode(BGRA, np.array([ORANGE_BYTES], np.uint8)).tolist() == [ORANGE]
    assert codecs.encode(BGRA, np.array([ORANGE])).tolist() == [ORANGE_BYTES]


@pytest.mark.parametrize("operation", ["upload", "clear_image", "sample", "read_pixels"])
def test_a_driver_that_has_red_first_fails(operation, monkeypatch):
    case = f"gles.texel.plain.bgra8.{operation}"
    assert run(session(ES), case).status == "Pass"
    monkeypatch.setattr(codecs, "transfer_components", codecs.components)
    assert run(session(ES), case).status == "Fail"


def first_revision(model):
    """Only the two-dimensional commands take BGRA_EXT, and it is the internal format of the images."""

    def refusing(name, token):
        def call(*arguments):
            if token in arguments:
                model.function("glTexStorage2D")(GL.BACK, 1, GL.R8, 1, 1)  # for its INVALID_ENUM
            else:
                model.function(name)(*arguments)

        return call

    def level_parameter(target, level, pname, out):
        model.function("glGetTexLevelParameteriv")(target, level, pname, out)
        if pname == GL.TEXTURE_INTERNAL_FORMAT and out[0] == GL.BGRA8_EXT:
            out[0] = GL.BGRA_EXT

    unnamed = ("glTexImage3D", "glTexSubImage3D", "glClearTexImageEXT", "glClearTexSubImageEXT")
    return Faulty(
        model,
        glTexImage2D=refusing("glTexImage2D", GL.BGRA8_EXT),
        glGetTexLevelParameteriv=level_parameter,
        **{name: refusing(name, GL.BGRA_EXT) for name in unnamed},
    )


@pytest.mark.parametrize(
    ("case", "status"),
    [
        ("storage.format.2d.2d.bgra8", "Pass"),
        ("storage.format.2d_ms.2d_multisample.bgra8", "Pass"),
        ("texel.mutable.cube_map.bgra8.memory", "Pass"),
        ("texel.mutable.3d.bgra8.memory", "Skip"),
        ("texel.plain_target.2d.bgra8.sample", "Pass"),
        ("texel.plain_target.2d.bgra8.clear_image", "Skip"),
        ("texel.plain_target.2d.bgra8.draw", "Skip"),
        ("texel.plain_target.2d_array.bgra8.upload", "Skip"),
    ],
)
def test_a_driver_of_the_first_revision_is_not_failed(case, status):
    profile = ES._replace(choices={"es2_color_formats": "unrenderable"})
    verdict = run(session(profile, first_revision), f"gles.{case}")
    assert verdict.status == status, verdict.lines


@pytest.mark.parametrize("lacking", ["EXT_texture_format_BGRA8888", "EXT_texture_storage"])
def test_storage_needs_both_extensions(lacking):
    gl = session(ES._replace(extensions=ES.extensions - {lacking}))
    assert run(gl, "gles.storage.format.2d.2d.bgra8").status == "Skip"
