"""The commands that an immutable texture refuses must do their work on a mutable one."""

from __future__ import annotations

from collections.abc import Mapping

from glconform.harness import bgra, checks, families, fixtures
from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, precision, transfers
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.scene import Scene
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL


def specified_images(gl: Session, rule: str, shape: Shape, format: int, source: str) -> None:
    """Every level is specified twice, from `memory` or from the `framebuffer`."""
    scene = Scene(gl, shape, (format,))
    gl.require(gl.tables.storage_needs(shape.target, format))
    texture = scene.describe("texture", fixtures.new_texture(gl), shape, format)
    scene.rule, scene.view = rule, texture
    texture.store.levels = [Bits.exactly(texture.new_texels(box)) for box in texture.levels()]
    texture.store.initial = list(texture.store.levels)
    for box in [*texture.levels()] * 2:
        for _, part in transfers.subjects(texture, box, by_name=False):
            (_upload if source == "memory" else _copy)(texture, part)
    size = (*fixtures.size_arguments(texture.target, *texture.level(0).size), 1, 1)[:3]
    checks.texture_levels(gl, rule, texture.name, shape.target, format, shape.levels, size, 0, True)
    texture.set_filter()
    check_store(texture.store)


def _specify(
    texture: Alias, box: Box, family: Mapping[int, str], before: tuple[int, ...], *after: object
) -> None:
    ((subject, _),) = transfers.subjects(texture, box, by_name=False)
    sizes = fixtures.size_arguments(texture.target, *box.size)
    format = bgra.image_format(texture.gl, texture.format)
    texture.call(family[len(sizes)], subject, box.level, format, *before, *sizes, 0, *after)


def _upload(texture: Alias, box: Box) -> None:
    format, texels = texture.format, texture.new_texels(box)
    if format.family:
        _specify(texture, box, families.COMPRESSED_TEX_IMAGE, (), texels.size, texels.tobytes())
    else:
        _specify(
            texture, box, families.TEX_IMAGE, (), format.pixel_format, format.pixel_type, texels.tobytes()
        )
    texture.wrote(box, texture.scene.as_uploaded(texture, Bits.exactly(texels)))


def _copy(texture: Alias, box: Box) -> None:
    """The rows of the source may become the layers of a 1D array."""
    scene, area = texture.scene, Box(0, 1, 2, 0, box.width, box.height * box.depth, 1)
    shape = Shape(GL.TEXTURE_2D, 1, area.width + 3, area.height + 3, 1)
    source = scene.fill(scene.allocate("source", shape, texture.format.token))
    framebuffers.attach(source, GL.READ_FRAMEBUFFER, 0, 0)
    _specify(texture, box, families.COPY_TEX_IMAGE, (area.x, area.y))
    copied = precision.converted(source.layout, source.known(area), scene.tolerances)
    texture.wrote(box, Bits(*(array.reshape(*texture.blocks(box), -1) for array in copied)))
