"""The programs and scratch objects that the shader probes keep in one context."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from glconform.runners import shader_sources as glsl
from glconform.runners.protocol import MAX_PROBE_HEIGHT, MAX_PROBE_WIDTH, GLFunction, Grid, ProbeError
from glconform.tables.tokens import GL


class Functions:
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

    def delete(self, deleter: str, name: int) -> None:
        getattr(self, deleter)(1, (ctypes.c_uint * 1)(name))

    def integer(self, token: int) -> int:
        value = (ctypes.c_int * 1)()
        self.glGetIntegerv(token, value)
        return int(value[0])


class Program(NamedTuple):
    name: int
    grid: int
    select: int
    lod: int


class ProbeObjects:
    """Each is made at its first use."""

    def __init__(self, gl: Functions, is_es: bool) -> None:
        self._gl = gl
        self._is_es = is_es
        self._programs: dict[tuple[tuple[int, str], ...], Program] = {}

    def delete_shared(self) -> None:
        """Those that would outlast their context."""
        for program in self._programs.values():
            self._gl.glDeleteProgram(program.name)
        if "_values" in vars(self):
            self._gl.delete("glDeleteTextures", self._values)
        if "_small_result" in vars(self):
            self._gl.delete("glDeleteTextures", self._small_result[0])

    @contextmanager
    def result(self, width: int, height: int) -> Iterator[tuple[int, int, int]]:
        """A texture with room for one slice, its framebuffer, and its height. A large one is not kept."""
        if width <= MAX_PROBE_WIDTH and height <= MAX_PROBE_HEIGHT:
            yield *self._small_result, MAX_PROBE_HEIGHT
            return
        texture, framebuffer = self._new_result(width, height)
        try:
            yield texture, framebuffer, height
        finally:
            self._gl.delete("glDeleteFramebuffers", framebuffer)
            self._gl.delete("glDeleteTextures", texture)

    def _scratch_texture(self, target: int) -> int:
        """Leaves the probes' own texture unit active."""
        gl, texture = self._gl, self._gl.generate("glGenTextures")
        gl.glActiveTexture(GL.TEXTURE0 + glsl.VALUES_UNIT)
        gl.glBindTexture(target, texture)
        gl.glTexParameteri(target, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
        gl.glTexParameteri(target, GL.TEXTURE_MAG_FILTER, GL.NEAREST)
        return texture

    @cached_property
    def _small_result(self) -> tuple[int, int]:
        return self._new_result(MAX_PROBE_WIDTH, MAX_PROBE_HEIGHT)

    def _new_result(self, width: int, height: int) -> tuple[int, int]:
        gl, texture = self._gl, self._scratch_texture(GL.TEXTURE_2D)
        gl.glTexStorage2D(GL.TEXTURE_2D, 1, GL.RGBA32UI, width, height)
        gl.glBindTexture(GL.TEXTURE_2D, 0)
        gl.glActiveTexture(GL.TEXTURE0)
        framebuffer = gl.generate("glGenFramebuffers")
        gl.glBindFramebuffer(GL.FRAMEBUFFER, framebuffer)
        gl.glFramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, texture, 0)
        return texture, framebuffer

    @cached_property
    def _values(self) -> int:
        return self._scratch_texture(GL.TEXTURE_2D_ARRAY)

    def upload(self, grid: Grid, values: bytes) -> None:
        gl, texture = self._gl, self._values
        gl.glActiveTexture(GL.TEXTURE0 + glsl.VALUES_UNIT)
        gl.glBindTexture(GL.TEXTURE_2D_ARRAY, texture)
        gl.glTexImage3D(
            GL.TEXTURE_2D_ARRAY, 0, GL.RGBA32UI, *grid, 0, GL.RGBA_INTEGER, GL.UNSIGNED_INT, values
        )
        gl.glActiveTexture(GL.TEXTURE0)

    @cached_property
    def _language(self) -> tuple[int, bool, frozenset[str]]:
        self._bind_vertex_array()
        version, extensions = self._offered_language()
        return version, self._is_es, extensions

    def _bind_vertex_array(self) -> None:
        """A core profile draws nothing without one."""
        self._gl.glBindVertexArray(self._gl.generate("glGenVertexArrays"))

    def _offered_language(self) -> tuple[int, frozenset[str]]:
        gl = self._gl
        version = 100 * gl.integer(GL.MAJOR_VERSION) + 10 * gl.integer(GL.MINOR_VERSION)
        names = (gl.glGetStringi(GL.EXTENSIONS, index) for index in range(gl.integer(GL.NUM_EXTENSIONS)))
        return version, frozenset(name.decode(errors="replace")[3:] for name in names)

    def use(self, *stages: tuple[int, str]) -> Program:
        program = self._program(stages)
        self._gl.glUseProgram(program.name)
        return program

    def _program(self, stages: tuple[tuple[int, str], ...]) -> Program:
        if stages not in self._programs:
            self._programs[stages] = self._link(stages)
        return self._programs[stages]

    def _link(self, stages: tuple[tuple[int, str], ...]) -> Program:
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
        return Program(
            program, *(gl.glGetUniformLocation(program, name) for name in (b"grid", b"select", b"lod"))
        )

    def _log(self, function: str, name: int) -> str:
        log = ctypes.create_string_buffer(2000)
        getattr(self._gl, function)(name, len(log), None, log)
        return log.value.decode(errors="replace").strip()
