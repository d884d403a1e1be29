"""Procedures on a part of a view, chosen so that no offset, extent or aspect can stand in for another."""

from __future__ import annotations

from glconform.harness.session import Session
from glconform.harness.texels import copies, framebuffers, precision
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.scenarios import one_operation, operate_beside
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.objects import Shape
from glconform.tables.tokens import GL


def _middle(texture: Alias, starts: tuple[int, int, int]) -> Box:
    """Three by two blocks of one slice of level 0. It starts at these blocks on every axis that has room."""
    offset, size = [], []
    for start, count, block, side in zip(
        starts, (3, 2, 1), texture.format.block, texture.level(0).size, strict=True
    ):
        has_room = (start + count) * block <= side
        offset.append(start * block * has_room)
        size.append(count * block if has_room else side)
    return Box(0, *offset, *size)


class _Inner(Alias):
    def parts(self) -> list[Box]:
        return [_middle(self, (2, 3, 1))]


def inner_region(gl: Session, rule: str, operation: Operation, shape: Shape, format: int) -> None:
    def perform(view: Alias) -> None:
        operation.perform(_Inner(view.scene, view.store, view.name, format, view.extent))

    operation.require(gl)
    one_operation(gl, rule, Operation(operation.rule, perform, ""), shape, format, format, "fresh")


def moved_copy(
    gl: Session, rule: str, command: str, direction: str, shape: Shape, format: int, other_format: int
) -> None:
    """Copies `to` or `from` the view. In the other texture, the box has another level, place and slice."""

    def perform(view: Alias) -> None:
        scene, box = view.scene, _middle(view, (2, 3, 1))
        block_width, block_height, _ = gl.tables.formats[other_format].block
        other_shape = Shape(GL.TEXTURE_2D_ARRAY, 2, 16 * block_width, 12 * block_height, 4)
        other = scene.fill(scene.allocate("other texture", other_shape, other_format))
        _, rows, columns = view.blocks(box)
        size = (columns * block_width, rows * block_height, 1)
        ends = [(view, box), (other, Box(1, 4 * block_width, block_height, 2, *size))]
        source, destination = ends if direction == "from" else ends[::-1]
        if command == "copy_image":
            copies.copy_image_box(*source, *destination, view)
        elif command == "copy_pixels":
            copies.copy_pixels(*source, *destination, view, by_name=False)
        else:
            texture, place = destination
            texture.wrote(place, _blit(*source, *destination, framebuffers.buffer_mask(view.layout)))
        check_store(other.store)

    needs = "copy_image" if command == "copy_image" else ""
    operate_beside(
        gl, rule, Operation(rule, perform, needs), shape, (format, format), "fresh", [other_format]
    )


def one_aspect(gl: Session, rule: str, command: str, shape: Shape, format: int, mask: int) -> None:
    """A `clear` or a `blit` of only the depth, or only the stencil, of the view's first image."""

    def perform(view: Alias) -> None:
        layout, box = view.layout, view.slices()[0]
        if command == "blit":
            source = view.scene.plain_like(view, "source")
            written = _blit(source, box, view, box, mask)
        else:
            framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
            view.call("glClear", mask)
            written = Bits.exactly(layout.texels(layout.one * layout.typed))  # depth 1 and stencil 0
        aspect = layout.typed if mask == GL.DEPTH_BUFFER_BIT else ~layout.typed
        view.wrote(box, written, layout.texels(layout.all_ones * aspect))

    one_operation(gl, rule, Operation(rule, perform, ""), shape, format, format, "fresh")


def _blit(source: Alias, source_box: Box, destination: Alias, box: Box, mask: int) -> Bits:
    """Gives the texels that it copies."""
    framebuffers.attach(source, GL.READ_FRAMEBUFFER, source_box.level, source_box.z)
    framebuffers.attach(destination, GL.DRAW_FRAMEBUFFER, box.level, box.z)
    source.scene.call("glBlitFramebuffer", *source_box.corners, *box.corners, mask, GL.NEAREST)
    return precision.converted(source.layout, source.known(source_box), source.scene.tolerances)
