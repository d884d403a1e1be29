"""The probes of every live runner, in shaders and plain GL calls."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import Any, Literal

from glconform.runners import shader_sources as glsl
from glconform.runners.protocol import Buffer, GLFunction, Grid, Kind, Sharing, Stage
from glconform.runners.shader_objects import Functions, ProbeObjects
from glconform.tables import Tables
from glconform.tables.tokens import GL

_CELL_BYTES = 16
_ONE_CELL = (1, 1, 1)


class ShaderProbes:
    def __init__(self, lookup: Callable[[str], GLFunction | None], tables: Tables) -> None:
        self._gl = Functions(lookup)
        self._targets = tables.targets
        self._formats = tables.formats
        self._is_es = tables.api == "gles"
        self.objects = ProbeObjects(self._gl, self._is_es)  # of the context that is current

    def fetch(
        self, target: int, kind: Kind, level: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        self._run(glsl.fetch(self._targets[target], kind), stage, grid, out, (level, sample))

    def sample(self, target: int, kind: Kind, lod: float, first_layer: int, grid: Grid, out: Buffer) -> None:
        self._run(glsl.sample(self._targets[target], kind), "fragment", grid, out, (first_layer, 0), lod)

    def texture_size(self, target: int, kind: Kind, level: int, out: Buffer) -> None:
        self._run(glsl.texture_size(self._targets[target], kind), "fragment", _ONE_CELL, out, (level, 0))

    def query_levels(self, target: int, kind: Kind, out: Buffer) -> None:
        self._run(glsl.query_levels(self._targets[target], kind), "fragment", _ONE_CELL, out)

    def image_load(
        self, target: int, format: int, sample: int, grid: Grid, stage: Stage, out: Buffer
    ) -> None:
        self._run(
            glsl.image_load(self._targets[target], self._formats[format]), stage, grid, out, (0, sample)
        )

    def image_size(self, target: int, format: int, out: Buffer) -> None:
        # ES promises images only to compute shaders.
        stage: Stage = "compute" if self._is_es else "fragment"
        self._run(glsl.image_size(self._targets[target], self._formats[format]), stage, _ONE_CELL, out)

    def image_store(
        self, target: int, format: int, samples: int, grid: Grid, stage: Stage, values: bytes
    ) -> None:
        self.objects.upload(grid, values)
        self._run(
            glsl.image_store(self._targets[target], self._formats[format]), stage, grid, None, (0, samples)
        )

    def draw(self, kind: Kind | Literal["depth"], grid: Grid, layered: bool, values: bytes) -> None:
        gl = self._gl
        self.objects.upload(grid, values)
        stages = [(GL.VERTEX_SHADER, glsl.VERTEX)]
        if layered:
            stages = [(GL.VERTEX_SHADER, glsl.LAYERED_VERTEX), (GL.GEOMETRY_SHADER, glsl.LAYERED_GEOMETRY)]
        self.objects.use(*stages, (GL.FRAGMENT_SHADER, glsl.draw(kind, layered)))
        gl.glViewport(0, 0, grid[0], grid[1])
        if kind == "depth":
            gl.glEnable(GL.DEPTH_TEST)
            gl.glDepthFunc(GL.ALWAYS)
        gl.glDrawArraysInstanced(GL.TRIANGLES, 0, 3, grid[2])
        if kind == "depth":
            gl.glDisable(GL.DEPTH_TEST)

    def sample_shifted(
        self, target: int, kind: Kind, lod: float, shift: Grid, grid: Grid, out: Buffer
    ) -> None:
        self._run(glsl.sample(self._targets[target], kind, True), "fragment", grid, out, (0, *shift), lod)

    def sample_gradient(self, target: int, kind: Kind, gradient: float, grid: Grid, out: Buffer) -> None:
        self._run(glsl.sample_gradient(self._targets[target], kind), "fragment", grid, out, lod=gradient)

    def gather(self, target: int, kind: Kind, component: int, grid: Grid, out: Buffer) -> None:
        self._run(glsl.gather(self._targets[target], kind, component), "fragment", grid, out)

    def compare(self, target: int, reference: float, grid: Grid, out: Buffer) -> None:
        self._run(glsl.compare(self._targets[target]), "fragment", grid, out, lod=reference)

    def draw_fragments(self, kind: Kind, grid: Grid, depth: float, values: bytes) -> None:
        self.objects.upload(grid, values)
        program = self.objects.use(
            (GL.VERTEX_SHADER, glsl.AT_DEPTH_VERTEX), (GL.FRAGMENT_SHADER, glsl.draw_fragments(kind, grid[2]))
        )
        self._gl.glUniform1f(program.lod, depth)
        self._cover(*grid[:2])

    def draw_fetched(self, target: int, kind: Kind, level: int, origin: Grid, grid: Grid) -> None:
        source = glsl.draw_fetched(self._targets[target], kind)
        program = self.objects.use((GL.VERTEX_SHADER, glsl.VERTEX), (GL.FRAGMENT_SHADER, source))
        self._gl.glUniform4i(program.select, level, *origin)
        self._cover(*grid[:2])

    def _cover(self, width: int, height: int) -> None:
        self._gl.glViewport(0, 0, width, height)
        self._gl.glDrawArraysInstanced(GL.TRIANGLES, 0, 3, 1)

    def _run(
        self, probe: str, stage: Stage, grid: Grid, out: Any, select: tuple[int, ...] = (), lod: float = 0.0
    ) -> None:
        """Slices that do not fit one above another are read in several passes."""
        gl, (width, height, slices) = self._gl, grid
        source = glsl.in_stage(probe, stage, self._is_es)
        with self.objects.result(width, height) as (texture, framebuffer, room):
            if stage == "compute":
                program = self.objects.use((GL.COMPUTE_SHADER, source))
                gl.glBindImageTexture(glsl.RESULT_UNIT, texture, 0, False, 0, GL.WRITE_ONLY, GL.RGBA32UI)
            else:
                program = self.objects.use((GL.VERTEX_SHADER, glsl.VERTEX), (GL.FRAGMENT_SHADER, source))
            gl.glUniform4i(program.select, *(*select, 0, 0, 0, 0)[:4])
            gl.glUniform1f(program.lod, lod)
            gl.glBindFramebuffer(GL.FRAMEBUFFER, framebuffer)
            per_pass = room // height
            for first in range(0, slices, per_pass):
                rows = height * min(per_pass, slices - first)
                gl.glUniform4i(program.grid, width, height, slices, first)
                if stage == "compute":
                    gl.glDispatchCompute(width, rows, 1)
                    gl.glMemoryBarrier(GL.FRAMEBUFFER_BARRIER_BIT)
                else:
                    self._cover(width, rows)
                if out is not None:
                    row_bytes = width * _CELL_BYTES
                    part = (ctypes.c_ubyte * (rows * row_bytes)).from_buffer(out, first * height * row_bytes)
                    gl.glReadPixels(0, 0, width, rows, GL.RGBA_INTEGER, GL.UNSIGNED_INT, part)
            gl.glBindFramebuffer(GL.FRAMEBUFFER, 0)

    def following(self, sharing: Sharing, new_objects: Callable[[], ProbeObjects] | None = None) -> Sharing:
        """The same second context, in which these probes work too."""
        return _SharingWithProbes(sharing, self, new_objects or (lambda: ProbeObjects(self._gl, self._is_es)))


class _SharingWithProbes:
    def __init__(
        self, sharing: Sharing, probes: ShaderProbes, new_objects: Callable[[], ProbeObjects]
    ) -> None:
        self._sharing, self._probes, self._new_objects = sharing, probes, new_objects
        self._first = self._second = probes.objects

    def create(self) -> bool:
        self._second = self._new_objects()
        return self._sharing.create()

    def make_current(self, second: bool) -> None:
        self._sharing.make_current(second)
        self._probes.objects = self._second if second else self._first

    def destroy(self) -> None:
        self._second.delete_shared()
        self._sharing.destroy()
