"""The probes of every live runner, in shaders and plain GL calls."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, NamedTuple

from glconform.runners import shader_sources as glsl
from glconform.runners.protocol import MAX_PROBE_WIDTH, Buffer, GLFunction, Grid, Kind, ProbeError, Stage
from glconform.tables import Tables
from glconform.tables.tokens import GL

# Every driver can render to this size. A taller grid is read in several passes.
_RESULT_WIDTH, _RESULT_HEIGHT = MAX_PROBE_WIDTH, 256
_CELL_BYTES = 16
_ONE_CELL = (1, 1, 1)


class _Functions:
    def __init__(self, lookup: Callable[[str], GLFunction | None]) -> None:
        self._lookup = lookup

    def __getattr__(self, name: str) -> GLFunction:
        function = self._lookup(name)
        if function is None:
            raise ProbeError(f"the driver has no {name}")
        setattr(self, name, function)
        return function

    def generate(self, generator: str) -> int:
        name = (ctypes.c_uint * 1)()
        getattr(self, generator)(1, name)
        return int(name[0])

    def integer(self, token: int) -> int:
        value = (ctypes.c_int * 1)()
        self.glGetIntegerv(token, value)
        return int(value[0])


class _Program(NamedTuple):
    name: int
    grid: int
    select: int
    lod: int


class ShaderProbes:
    """Its programs and scratch objects are made at first use, and last as long as the context."""

    def __init__(self, lookup: Callable[[str], GLFunction | None], tables: Tables) -> None:
        self._gl = _Functions(lookup)
        self._targets = tables.targets
        self._formats = tables.formats
        self._is_es = tables.api == "gles"
        self._programs: dict[tuple[tuple[int, str], ...], _Program] = {}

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
        self._upload(grid, values)
        self._run(
            glsl.image_store(self._targets[target], self._formats[format]), stage, grid, None, (0, samples)
        )

    def draw(self, kind: Kind | Literal["depth"], grid: Grid, layered: bool, values: bytes) -> None:
        gl = self._gl
        self._upload(grid, values)
        stages = [(GL.VERTEX_SHADER, glsl.VERTEX)]
        if layered:
            stages = [(GL.VERTEX_SHADER, glsl.LAYERED_VERTEX), (GL.GEOMETRY_SHADER, glsl.LAYERED_GEOMETRY)]
        self._use(*stages, (GL.FRAGMENT_SHADER, glsl.draw(kind, layered)))
        gl.glViewport(0, 0, grid[0], grid[1])
        if kind == "depth":
            gl.glEnable(GL.DEPTH_TEST)
            gl.glDepthFunc(GL.ALWAYS)
        gl.glDrawArraysInstanced(GL.TRIANGLES, 0, 3, grid[2])
        if kind == "depth":
            gl.glDisable(GL.DEPTH_TEST)

    def _run(
        self,
        probe: str,
        stage: Stage,
        grid: Grid,
        out: Any,
        select: tuple[int, int] = (0, 0),
        lod: float = 0.0,
    ) -> None:
        gl, (width, height, slices) = self._gl, grid
        if width > _RESULT_WIDTH or height > _RESULT_HEIGHT:
            raise ValueError(f"a probe reads images of at most {_RESULT_WIDTH}×{_RESULT_HEIGHT} texels")
        texture, framebuffer = self._result
        source = glsl.in_stage(probe, stage, self._is_es)
        if stage == "compute":
            program = self._use((GL.COMPUTE_SHADER, source))
            gl.glBindImageTexture(glsl.RESULT_UNIT, texture, 0, False, 0, GL.WRITE_ONLY, GL.RGBA32UI)
        else:
            program = self._use((GL.VERTEX_SHADER, glsl.VERTEX), (GL.FRAGMENT_SHADER, source))
        gl.glUniform4i(program.select, *select, 0, 0)
        gl.glUniform1f(program.lod, lod)
        gl.glBindFramebuffer(GL.FRAMEBUFFER, framebuffer)
        per_pass = _RESULT_HEIGHT // height
        for first in range(0, slices, per_pass):
            rows = height * min(per_pass, slices - first)
            gl.glUniform4i(program.grid, width, height, slices, first)
            if stage == "compute":
                gl.glDispatchCompute(width, rows, 1)
                gl.glMemoryBarrier(GL.FRAMEBUFFER_BARRIER_BIT)
            else:
                gl.glViewport(0, 0, width, rows)
                gl.glDrawArraysInstanced(GL.TRIANGLES, 0, 3, 1)
            if out is not None:
                row_bytes = width * _CELL_BYTES
                part = (ctypes.c_ubyte * (rows * row_bytes)).from_buffer(out, first * height * row_bytes)
                gl.glReadPixels(0, 0, width, rows, GL.RGBA_INTEGER, GL.UNSIGNED_INT, part)
        gl.glBindFramebuffer(GL.FRAMEBUFFER, 0)

    def _scratch_texture(self, target: int) -> int:
        """Leaves the probes' own texture unit active."""
        gl, texture = self._gl, self._gl.generate("glGenTextures")
        gl.glActiveTexture(GL.TEXTURE0 + glsl.VALUES_UNIT)
        gl.glBindTexture(target, texture)
        gl.glTexParameteri(target, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
        gl.glTexParameteri(target, GL.TEXTURE_MAG_FILTER, GL.NEAREST)
        return texture

    @cached_property
    def _result(self) -> tuple[int, int]:
        gl, texture = self._gl, self._scratch_texture(GL.TEXTURE_2D)
        gl.glTexStorage2D(GL.TEXTURE_2D, 1, GL.RGBA32UI, _RESULT_WIDTH, _RESULT_HEIGHT)
        gl.glBindTexture(GL.TEXTURE_2D, 0)
        gl.glActiveTexture(GL.TEXTURE0)
        framebuffer = gl.generate("glGenFramebuffers")
        gl.glBindFramebuffer(GL.FRAMEBUFFER, framebuffer)
        gl.glFramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, texture, 0)
        return texture, framebuffer

    @cached_property
    def _values(self) -> int:
        return self._scratch_texture(GL.TEXTURE_2D_ARRAY)

    def _upload(self, grid: Grid, values: bytes) -> None:
        gl, texture = self._gl, self._values
        gl.glActiveTexture(GL.TEXTURE0 + glsl.VALUES_UNIT)
        gl.glBindTexture(GL.TEXTURE_2D_ARRAY, texture)
        gl.glTexImage3D(
            GL.TEXTURE_2D_ARRAY, 0, GL.RGBA32UI, *grid, 0, GL.RGBA_INTEGER, GL.UNSIGNED_INT, values
        )
        gl.glActiveTexture(GL.TEXTURE0)

    @cached_property
    def _language(self) -> tuple[int, bool, frozenset[str]]:
        gl = self._gl
        gl.glBindVertexArray(gl.generate("glGenVertexArrays"))  # a core profile draws nothing without one
        version = 100 * gl.integer(GL.MAJOR_VERSION) + 10 * gl.integer(GL.MINOR_VERSION)
        names = (gl.glGetStringi(GL.EXTENSIONS, index) for index in range(gl.integer(GL.NUM_EXTENSIONS)))
        return version, self._is_es, frozenset(name.decode(errors="replace")[3:] for name in names)

    def _use(self, *stages: tuple[int, str]) -> _Program:
        if stages not in self._programs:
            self._programs[stages] = self._link(stages)
        program = self._programs[stages]
        self._gl.glUseProgram(program.name)
        return program

    def _link(self, stages: tuple[tuple[int, str], ...]) -> _Program:
        gl, shaders = self._gl, []
        language = self._language
        program = gl.glCreateProgram()
        for stage, body in stages:
            shaders.append(gl.glCreateShader(stage))
            source = glsl.program_text(body, *language).encode()
            gl.glShaderSource(shaders[-1], 1, (ctypes.c_char_p * 1)(source), None)
            gl.glCompileShader(shaders[-1])
            gl.glAttachShader(program, shaders[-1])
        gl.glLinkProgram(program)
        linked = (ctypes.c_int * 1)()
        gl.glGetProgramiv(program, GL.LINK_STATUS, linked)
        if not linked[0]:
            logs = [self._log("glGetShaderInfoLog", shader) for shader in shaders]
            log = "\n".join(filter(None, logs)) or self._log("glGetProgramInfoLog", program)
            raise ProbeError(f"the driver refuses a valid shader:\n{log}")
        for shader in shaders:
            gl.glDeleteShader(shader)
        gl.glUseProgram(program)
        gl.glUniform1i(gl.glGetUniformLocation(program, b"values"), glsl.VALUES_UNIT)
        if stages[0][0] == GL.COMPUTE_SHADER and not self._is_es:
            gl.glUniform1i(gl.glGetUniformLocation(program, b"result"), glsl.RESULT_UNIT)
        return _Program(
            program, *(gl.glGetUniformLocation(program, name) for name in (b"grid", b"select", b"lod"))
        )

    def _log(self, function: str, name: int) -> str:
        log = ctypes.create_string_buffer(2000)
        getattr(self._gl, function)(name, len(log), None, log)
        return log.value.decode(errors="replace").strip()
