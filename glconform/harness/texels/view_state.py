"""Procedures in which a view's own parameters decide which of its texels a shader gets."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, images, observing
from glconform.harness.texels.expectations import Range
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.parameters import SWIZZLES
from glconform.harness.texels.scenarios import one_operation
from glconform.harness.texels.stores import Alias, Box
from glconform.runners.protocol import Buffer, Kind
from glconform.tables.objects import Shape, Window
from glconform.tables.tokens import GL


def swizzle(
    gl: Session, rule: str, shape: Shape, store_format: int, view_format: int, sources: Sequence[int]
) -> None:
    def perform(view: Alias) -> None:
        with view.setting(dict(zip(SWIZZLES, sources, strict=True))):
            box = view.level(0)
            out = observing.probed(view, box, observing.fetching(view))
            observing.compare(view, box, out, observing.as_sampled(view))

    one_operation(gl, rule, Operation(rule, perform, ""), shape, store_format, view_format, "fresh")


def level_of_detail(gl: Session, rule: str, shape: Shape, filter: int, lookup: Sequence[int]) -> None:
    """`lookup` has TEXTURE_MIN_LOD, TEXTURE_MAX_LOD, the shader's lod in quarters, and the level it reads."""
    min_lod, max_lod, quarters, level = lookup

    def perform(view: Alias) -> None:
        def probe(kind: Kind, box: Box, out: Buffer) -> None:
            gl.probes.sample(view.target.token, kind, quarters / 4, 0, box.size, out)

        view.set_filter(filter)
        view.set(GL.TEXTURE_MIN_LOD, min_lod)
        view.set(GL.TEXTURE_MAX_LOD, max_lod)
        box = view.level(level)
        observing.compare(view, box, observing.probed(view, box, probe), observing.as_shader_reads(view))
        view.set_filter()
        view.set(GL.TEXTURE_MIN_LOD, -1000)
        view.set(GL.TEXTURE_MAX_LOD, 1000)

    one_operation(gl, rule, Operation(rule, perform, ""), shape, GL.RGBA8, GL.RGBA8, "fresh")


def absent_image(gl: Session, rule: str, shape: Shape, absent: str) -> None:
    """The image unit has the `level` or the `layer` after the view's last, or a view that was `deleted`."""

    def perform(view: Alias) -> None:
        images.require_images(view, "compute")
        name = view.name
        if absent == "deleted":
            name = view.scene.new_view(
                view, Window(view.target.token, 0, 1, 0, view.extent.layers), GL.R32UI
            ).name
        level, layer = view.extent.levels * (absent == "level"), view.level(0).depth * (absent == "layer")
        variable = GL.TEXTURE_1D if view.target.texel_dimensions == 1 else GL.TEXTURE_2D
        cell = Box(0, 0, 0, 0, 1, 1, 1)
        view.scene.call("glBindImageTexture", 0, name, level, False, layer, GL.READ_WRITE, GL.R32UI)
        if absent == "deleted":
            gl.delete_now(name, "glDeleteTextures")
        words = framebuffers.shader_words(view.layout, view.new_texels(cell))
        images.await_earlier_accesses(gl)
        gl.probes.image_store(variable, GL.R32UI, 0, cell.size, "compute", words)
        gl.call("glMemoryBarrier", GL.ALL_BARRIER_BITS)
        out = observing.cells_for(cell)
        gl.probes.image_load(variable, GL.R32UI, 0, cell.size, "compute", out)
        zero = np.array([[[[0, 0, 0, np.nan]]]])  # ES leaves alpha undefined
        bounds = Range(zero, zero, "u4")
        observing.compare(view, cell, out, observing.as_shader_reads(view), bounds, "zero")

    one_operation(gl, rule, Operation(rule, perform, "compute"), shape, GL.R32UI, GL.R32UI, "fresh")
