"""A driver that only keeps its calls, and hands out stand-ins for the names that it would make."""

from __future__ import annotations

import ctypes
import re
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from typing import Any, TypeVar

from glconform.harness.verdicts import SETUP_RULE
from glconform.recording.steps import Call, ExpectValue, Once, PlatformCall, Step, Variable
from glconform.runners.profile import Profile
from glconform.runners.protocol import MAX_PROBE_HEIGHT, MAX_PROBE_WIDTH, GLFunction, Probes
from glconform.runners.shader_objects import Functions, ProbeObjects, Program
from glconform.runners.shader_probes import ShaderProbes
from glconform.tables import Tables
from glconform.tables.tokens import GL

T = TypeVar("T")

# Names are handed out from here, far from any value that a case passes for its own sake.
_FIRST_STAND_IN = 0x5EED0000
_MAKES_A_NAME = re.compile(r"gl(?:Gen|Create)([A-Z]\w*?)(s?)[A-Z]*")


@cache
def _made_by(function: str) -> tuple[str, bool] | None:
    """The noun for what it makes, and whether it writes the name to an array."""
    made = _MAKES_A_NAME.fullmatch(function)
    return (re.sub("ie$", "y", made[1].lower()), bool(made[2])) if made else None


def _is_mere_memory(pointer: Any) -> bool:
    """What a call under test gets for any number of names. The harness asks for one, in an unsigned array."""
    return getattr(pointer, "_type_", None) is not ctypes.c_uint


class RecordingDriver:
    is_model = False

    def __init__(self, tables: Tables, profile: Profile) -> None:
        self.tables, self.profile = tables, profile
        self.egl_images = _RecordedImages(self)
        self._probe_functions = Functions(self.function)
        self.begin_case()

    def begin_case(self) -> None:
        self.steps: list[Step] = []
        self.variables: dict[int, Variable] = {}
        self._counts: Counter[str] = Counter()
        self._kept: dict[str, tuple[Any, Once]] = {}
        self._shaders: list[Variable] = []
        probes = ShaderProbes(self.function, self.tables)
        probes.objects = _KeptObjects(self._probe_functions, self)
        self.probes: Probes = probes
        in_second = partial(_RecordedObjects, self._probe_functions, self)
        self.sharing = probes.following(_RecordedSharing(self), in_second)

    def function(self, name: str) -> GLFunction:
        return partial(self._call, name)

    def close(self) -> None:
        """There is no context."""

    def new_variable(self, noun: str) -> int:
        self._counts[noun] += 1
        stand_in = _FIRST_STAND_IN + len(self.variables)
        self.variables[stand_in] = Variable(f"{noun}{self._counts[noun]}", len(self.variables))
        return stand_in

    def resolved(self, value: Any) -> Any:
        """An array of just one name stands for that too."""
        if isinstance(value, int):
            return self.variables.get(value, value)
        return value if _is_mere_memory(value) or len(value) != 1 else self.variables.get(value[0], value)

    def steps_since(self, count: int) -> list[Step]:
        """Takes them out, for a step that holds them."""
        taken, self.steps[count:] = self.steps[count:], []
        return taken

    def kept(self, key: str, make: Callable[[], T]) -> T:
        if key not in self._kept:
            steps, variables = len(self.steps), len(self.variables)
            made = make()
            self._kept[key] = made, Once(key, self.steps_since(steps), range(variables, len(self.variables)))
        value: T = self._kept[key][0]
        self.steps.append(self._kept[key][1])
        return value

    def _call(self, name: str, *arguments: Any) -> Any:
        if name == "glGetError":
            return GL.NO_ERROR
        if name == "glGetProgramiv" and arguments[1] == GL.LINK_STATUS:
            self._expect_linked(self.resolved(arguments[0]))
            arguments[-1][0] = GL.TRUE
            return None
        stand_in = 0
        if (made := _made_by(name)) and not (made[1] and _is_mere_memory(arguments[-1])):
            stand_in = self.new_variable(made[0])
            if made[1]:
                arguments[-1][0], arguments = stand_in, arguments[:-1]
            self._shaders += [self.variables[stand_in]] * (made[0] == "shader")
        elif name == "glGetUniformLocation":
            stand_in = self.new_variable(f"{arguments[1].decode()}_uniform")
        self.steps.append(Call(name, tuple(map(self.resolved, arguments)), self.variables.get(stand_in)))
        return stand_in

    def _expect_linked(self, program: Variable) -> None:
        shaders, self._shaders = self._shaders, []
        logs = (
            *(Call("glGetShaderInfoLog", (shader,)) for shader in shaders),
            Call("glGetProgramInfoLog", (program,)),
        )
        query = Call("glGetProgramiv", (program, GL.LINK_STATUS))
        self.steps.append(ExpectValue(SETUP_RULE, query, GL.TRUE, GL.LINK_STATUS, logs=logs))


class _RecordedObjects(ProbeObjects):
    def __init__(self, gl: Functions, driver: RecordingDriver) -> None:
        super().__init__(gl, driver.tables.api == "gles")
        self._driver = driver

    def _offered_language(self) -> tuple[int, frozenset[str]]:
        major, minor = map(int, self._driver.profile.version.split("."))
        return 100 * major + 10 * minor, self._driver.profile.extensions


class _KeptObjects(_RecordedObjects):
    """Those of the first context, which outlast the case."""

    @property
    def _small_result(self) -> tuple[int, int]:
        return self._driver.kept("result", partial(self._new_result, MAX_PROBE_WIDTH, MAX_PROBE_HEIGHT))

    @property
    def _values(self) -> int:
        return self._driver.kept("values", partial(self._scratch_texture, GL.TEXTURE_2D_ARRAY))

    def _bind_vertex_array(self) -> None:
        self._driver.kept("vertex array", super()._bind_vertex_array)

    def _program(self, stages: tuple[tuple[int, str], ...]) -> Program:
        self._bind_vertex_array()  # now, or only a program that is linked anew would see to it
        return self._driver.kept(repr(stages), partial(self._link, stages))


class _RecordedSharing:
    def __init__(self, driver: RecordingDriver) -> None:
        self._driver = driver

    def create(self) -> bool:
        self._driver.steps.append(PlatformCall("create_second_context"))
        return True

    def make_current(self, second: bool) -> None:
        self._driver.steps.append(PlatformCall("use_context", (1 + second,)))

    def destroy(self) -> None:
        self._driver.steps.append(PlatformCall("destroy_second_context"))


class _RecordedImages:
    def __init__(self, driver: RecordingDriver) -> None:
        self._driver = driver

    def create(self, target: int, name: int, level: int, layer: int) -> int:
        driver, image = self._driver, self._driver.new_variable("image")
        arguments = (target, driver.resolved(name), level, layer)
        driver.steps.append(PlatformCall("create_image", arguments, driver.variables[image]))
        return image

    def destroy(self, image: int) -> None:
        self._driver.steps.append(PlatformCall("destroy_image", (self._driver.variables[image],)))
