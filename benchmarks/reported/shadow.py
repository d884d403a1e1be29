"""What the faults know of the context.

Images and the origin of views are recorded. Bindings and attachments are asked of the driver when a
fault needs them, so that the frequent calls that set them need no wrapper.
"""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from . import enums as e
from .real import Real


class Image(NamedTuple):
    """One level. Layers, faces and 3D slices all count as slices, also those of a 1D array."""

    format: int
    width: int
    height: int
    slices: int


@dataclass(eq=False)
class Texture:
    """Also stands for a renderbuffer, whose target is RENDERBUFFER."""

    name: int  # 0 once it is deleted
    target: int
    images: dict[int, Image] = field(default_factory=dict)
    is_immutable: bool = False
    is_multisampled: bool = False
    has_positive_x: bool = False
    store: Texture | None = None  # of a view: the texture that was given the storage
    min_level: int = 0
    min_layer: int = 0
    sampled_base_level: int | None = None


class Sampled(NamedTuple):
    unit: int
    texture: Texture


class Shadow:
    def __init__(self, gl: Real) -> None:
        self.gl = gl
        self.textures: dict[int, Texture] = {}
        self.renderbuffers: dict[int, Texture] = {}
        self.generated_renderbuffers: set[int] = set()
        # By framebuffer and point. Mesa 22.3 answers the query with 0 for most array targets.
        self.attached_layers: dict[tuple[int, int], int] = {}
        self.used_proxies: set[int] = set()
        self.samplers: dict[int, list[tuple[int, int]]] = {}  # of each program: location and target

    def bound_name(self, target: int) -> int:
        binding = e.BINDINGS.get(e.TEXTURE_CUBE_MAP if target in e.CUBE_FACES else target)
        return self.gl.integer(binding) if binding else 0

    def bound_texture(self, target: int) -> Texture | None:
        return self.textures.get(self.bound_name(target))

    @contextmanager
    def on_unit(self, unit: int) -> Iterator[None]:
        active = self.gl.integer(e.ACTIVE_TEXTURE)
        self.gl.glActiveTexture(e.TEXTURE0 + unit)
        try:
            yield
        finally:
            self.gl.glActiveTexture(active)

    def sampled(self, *targets: int) -> list[Sampled]:
        """The textures of these targets that the current program's samplers point at."""
        program = self.gl.integer(e.CURRENT_PROGRAM)
        if program not in self.samplers:
            self.samplers[program] = list(self._find_samplers(program))
        found = []
        for location, target in self.samplers[program]:
            if target in targets:
                unit = self.gl.ask("glGetUniformiv", program, location)
                with self.on_unit(unit):
                    texture = self.bound_texture(target)
                if texture:
                    found.append(Sampled(unit, texture))
        return found

    def _find_samplers(self, program: int) -> Iterator[tuple[int, int]]:
        name, size, kind = ctypes.create_string_buffer(256), (ctypes.c_int * 1)(), (ctypes.c_uint * 1)()
        for index in range(self.gl.ask("glGetProgramiv", program, e.ACTIVE_UNIFORMS)):
            self.gl.glGetActiveUniform(program, index, len(name), None, size, kind, name)
            if kind[0] in e.SAMPLER_TARGETS:
                first = self.gl.glGetUniformLocation(program, name.value)
                yield from ((first + element, e.SAMPLER_TARGETS[kind[0]]) for element in range(size[0]))
