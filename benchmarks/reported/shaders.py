"""What the current program reads and writes through its samplers and images."""

from __future__ import annotations

import ctypes
import re
from typing import NamedTuple

from . import enums as e
from .objects import Attachment, Texture
from .real import Real
from .shadow import Shadow

_QUERIES = frozenset(("textureSize", "textureQueryLevels", "textureSamples"))


class Uniform(NamedTuple):
    location: int
    target: int  # 0 for an image
    lookups: frozenset[str]  # the GLSL functions that are given it


class Program(NamedTuple):
    samplers: list[Uniform]
    images: list[Uniform]
    selects_layer: bool


class Sampled(NamedTuple):
    unit: int
    texture: Texture
    lookups: frozenset[str]

    @property
    def reads_texels(self) -> bool:
        return not self.lookups <= _QUERIES


class BoundImage(NamedTuple):
    attachment: Attachment
    lookups: frozenset[str]


def program(shadow: Shadow, name: int) -> Program:
    if name not in shadow.programs:
        shadow.programs[name] = _inspect(shadow.gl, name)
    return shadow.programs[name]


def sampled(shadow: Shadow, name: int) -> list[Sampled]:
    gl, found = shadow.gl, []
    samplers = program(shadow, name).samplers
    active = gl.integer(e.ACTIVE_TEXTURE) if samplers else 0
    for location, target, lookups in samplers:
        unit = gl.ask("glGetUniformiv", name, location)
        gl.glActiveTexture(e.TEXTURE0 + unit)
        texture = shadow.bound_texture(target)
        gl.glActiveTexture(active)
        if texture:
            found.append(Sampled(unit, texture, lookups))
    return found


def bound_images(shadow: Shadow, name: int) -> list[BoundImage]:
    gl, found = shadow.gl, []
    for location, _, lookups in program(shadow, name).images:
        unit = gl.ask("glGetUniformiv", name, location)
        bound, level, is_layered, layer = (
            gl.ask("glGetIntegeri_v", pname, unit)
            for pname in (
                e.IMAGE_BINDING_NAME,
                e.IMAGE_BINDING_LEVEL,
                e.IMAGE_BINDING_LAYERED,
                e.IMAGE_BINDING_LAYER,
            )
        )
        if texture := shadow.textures.get(bound):
            is_whole = is_layered or texture.target not in e.LAYERED_TARGETS
            found.append(
                BoundImage(texture.level(level) if is_whole else Attachment(texture, level, layer), lookups)
            )
    return found


def sampler_object(shadow: Shadow, unit: int) -> int:
    with shadow.on_unit(unit):
        return shadow.gl.integer(e.SAMPLER_BINDING)


def texture_parameter(shadow: Shadow, sampled: Sampled, pname: int) -> int:
    with shadow.on_unit(sampled.unit):
        return shadow.gl.ask("glGetTexParameteriv", sampled.texture.target, pname)


def sampler_parameter(shadow: Shadow, sampled: Sampled, pname: int) -> int:
    """That of the unit's sampler object, or else of the texture."""
    if sampler := sampler_object(shadow, sampled.unit):
        return shadow.gl.ask("glGetSamplerParameteriv", sampler, pname)
    return texture_parameter(shadow, sampled, pname)


def _source(gl: Real, program: int) -> str:
    """A shader that is attached keeps its text, even once it is deleted."""
    shaders, count, texts = (ctypes.c_uint * 8)(), (ctypes.c_int * 1)(), []
    gl.glGetAttachedShaders(program, len(shaders), count, shaders)
    for shader in shaders[: count[0]]:
        text = ctypes.create_string_buffer(gl.ask("glGetShaderiv", shader, e.SHADER_SOURCE_LENGTH) + 1)
        gl.glGetShaderSource(shader, len(text), None, text)
        texts.append(text.value.decode(errors="replace"))
    return "\n".join(texts)


def _inspect(gl: Real, program: int) -> Program:
    source = _source(gl, program)
    found = Program([], [], "gl_Layer" in source)
    name, size, kind = ctypes.create_string_buffer(256), (ctypes.c_int * 1)(), (ctypes.c_uint * 1)()
    for index in range(gl.ask("glGetProgramiv", program, e.ACTIVE_UNIFORMS)):
        gl.glGetActiveUniform(program, index, len(name), None, size, kind, name)
        target = e.SAMPLER_TARGETS.get(kind[0], 0)
        if target or kind[0] in e.IMAGE_TYPES:
            stem = re.escape(name.value.decode().partition("[")[0])
            lookups = frozenset(re.findall(rf"(\w+)\s*\(\s*{stem}\b", source))
            first = gl.glGetUniformLocation(program, name.value)
            uniforms = found.samplers if target else found.images
            uniforms.extend(Uniform(first + element, target, lookups) for element in range(size[0]))
    return found
