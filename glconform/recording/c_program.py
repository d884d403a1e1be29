"""Writes recorded steps as a C program that needs nothing but libEGL."""

from __future__ import annotations

import ctypes
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from glconform.harness.outcomes import Allowed
from glconform.harness.session import Session
from glconform.harness.texels.expectations import Bits, Range
from glconform.recording.c_context import context_of
from glconform.recording.c_data import C_TYPES, Data, c_comment, c_string
from glconform.recording.steps import (
    Branch,
    Call,
    ExpectTexels,
    ExpectValue,
    Fact,
    Interpreting,
    Mark,
    NoError,
    PlatformCall,
    SkipIf,
    SkipUnless,
    Step,
    Stop,
    Variable,
)
from glconform.runners.egl_settings import Settings
from glconform.runners.egl_sharing import IMAGE_SOURCES, image_attributes
from glconform.tables import Function
from glconform.tables.tokens import GL

_CONDITIONS = {"refused": "error != GL_NO_ERROR", "accepted": "error == GL_NO_ERROR", "warned": "warning"}
_NEWEST_NEEDED = "4.5"
_INT_MIN = -(2**31)
_ALWAYS_SPELT = ("NO_ERROR", "INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION", "OUT_OF_MEMORY")


def c_program(
    gl: Session,
    steps: Sequence[Step],
    limits: Mapping[str, int],
    heading: Sequence[str],
    egl: Settings | None = None,
) -> str:
    """`heading` has the lines of the comment at its top. `egl` says how the program gets its context."""
    writer = _Writer(gl)
    body = list(writer.statements(steps))
    idle = _idle_uniforms(body)
    body = [line for line in body if line.split(" = ")[0].strip() not in idle]
    code = " ".join([*body, *(f"GL_{name}" for name in (*_ALWAYS_SPELT, *limits))])
    used = set(re.findall(r"\bGL_(\w+)", code))
    tokens = {name: value for name, value in gl.tables.tokens.items() if name in used}
    functions = dict.fromkeys(
        ["glGetError", "glGetString", *["glGetIntegerv"] * bool(limits), *writer.functions]
    )
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("program.c.j2").render(
        heading=[c_comment(line) for line in heading],
        tokens=tokens,
        functions={name: _prototype(name, gl.spelling.functions[name]) for name in functions},
        is_es=gl.is_es,
        version=min(gl.capabilities.version, _NEWEST_NEEDED).split("."),
        context=context_of(egl or Settings(), gl.capabilities),
        limits=limits,
        variables={name: c_type for name, c_type in writer.variables.items() if name not in idle},
        arrays=writer.data.arrays,
        body=body,
        warns=bool(re.search(r"\b(warning|interpretation) = ", code)),
        uses=lambda helper: bool(re.search(rf"\b{helper}\(", code)),
    )


def _idle_uniforms(body: Sequence[str]) -> set[str]:
    """Those that are looked up and never set, of which a compiler would warn."""
    mentions = Counter(re.findall(r"\b\w+_uniform\d+\b", " ".join(body)))
    return {name for name, count in mentions.items() if count == 1}


def _c_type(name: str) -> str:
    return re.sub(r"\b(?!const\b|void\b)\w+", r"GL\g<0>", name)


def _prototype(name: str, function: Function) -> str:
    parameters = ", ".join(_c_type(c_type) for c_type, _ in function.parameters) or "void"
    return f"{_c_type(function.result)} (EGLAPIENTRY *{name})({parameters})"


class _Writer:
    def __init__(self, gl: Session) -> None:
        self._spelling = gl.spelling
        self.data = Data()
        self.functions: dict[str, None] = {}
        self.variables: dict[str, str] = {}  # the type of each

    def statements(self, steps: Sequence[Step], readings: Sequence[str] = ("NULL",)) -> Iterator[str]:
        """`readings` has the value of `interpretation` outside each block that is open, and within."""
        rule = None
        for step in steps:
            if isinstance(step, ExpectValue | ExpectTexels) and step.rule != rule:
                yield from ("", f"/* {c_comment(step.rule)} */")
                rule = step.rule
            match step:
                case Call(is_under_test=True):
                    yield from ("", f"/* Under test: {c_comment(', '.join(step.rules))} */", self._call(step))
                    for code, rules in step.other_readings:
                        yield f"if (error == {self._spelling.error(code)})"
                        yield f"    warning = {c_string(', '.join(rules))};"
                    rule = None
                case Interpreting():
                    readings = [*readings, self._reading(step, readings[-1])]
                    yield f"interpretation = {readings[-1]};"
                case Mark():
                    readings = readings[:-1]
                    yield f"interpretation = {readings[-1]};"
                case Fact():
                    yield self._require(step)
                case Call():
                    yield self._call(step)
                case PlatformCall():
                    yield self._platform_call(step)
                case NoError():
                    yield "expect_no_error();"
                case ExpectValue():
                    yield self._expect_value(step)
                case ExpectTexels():
                    yield self._expect_texels(step)
                case SkipIf():
                    yield from (
                        f"if ({_CONDITIONS[step.when]})",
                        f'    stop(0, "SKIP", {c_string(step.why)});',
                    )
                case SkipUnless(answer=Variable(name=name)):
                    least = "INT_MIN" if step.least == _INT_MIN else step.least
                    yield f"if (!({least} <= {name} && {name} <= {step.most}))"
                    yield f'    stop(0, "SKIP", {c_string(step.why)});'
                case Stop():
                    exit_status = int(step.status == "Fail")
                    yield f'stop({exit_status}, "{step.status.upper()}", {c_string(step.why)});'
                # A warning of texels has ended the program by then.
                case Branch(when="refused"):
                    yield f"if ({_CONDITIONS[step.when]}) {{"
                    yield from (f"    {line}".rstrip() for line in self.statements(step.steps, readings))
                    yield from ("    return pass();", "}")

    def _reading(self, step: Interpreting, otherwise: str) -> str:
        rules = c_string(", ".join(step.rules))
        if step.buffer is None:
            return rules
        words = ", ".join(f"0x{word:X}u" for word in step.words)
        return (
            f"HAS_ONLY({self.data.result(step.buffer)}, {len(step.buffer)}, {words}) ? {rules} : {otherwise}"
        )

    def _require(self, fact: Fact) -> str:
        values = ", ".join(map(str, (*fact.values, 0)))
        return f"REQUIRE({c_string(fact.label)}, {self._invocation(fact.call, 'offered')}, {values});"

    def _call(self, call: Call) -> str:
        function, last = self._spelling.functions[call.function], []
        if call.result:
            is_signed = call.function.startswith("glGet")
            self.variables[call.result.name] = "GLint" if is_signed else "GLuint"
            last = [f"&{call.result.name}"] * (function.result == "void")
        text = self._invocation(call, *last)
        if call.result and not last:
            text = f"{call.result.name} = {text}"
        errors = (*call.errors, *(code for code, _ in call.other_readings))
        if call.success:
            results = (self._spelling.error(code, call.success) for code in (GL.NO_ERROR, *errors))
            return f"EXPECT_RESULT({text}, {', '.join(results)});"
        if errors == (GL.NO_ERROR,):
            return f"VALID({text});"
        if errors:
            return f"EXPECT_ERROR({text}, {', '.join(map(self._spelling.error, errors))});"
        return f"{text};"

    def _platform_call(self, call: PlatformCall) -> str:
        if not call.result:
            arguments = (
                value.name if isinstance(value, Variable) else str(value) for value in call.arguments
            )
            return f"{call.action}({', '.join(arguments)});"
        target, name, level, layer = call.arguments
        source, extension = IMAGE_SOURCES[target]
        attributes = "".join(f"0x{value:X}, " for value in image_attributes(target, level, layer))
        self.variables[call.result.name] = "GLeglImageOES"
        source_arguments = f'"{extension}", 0x{source:X}, {name.name}, (EGLint[]){{{attributes}EGL_NONE}}'
        return f"{call.result.name} = create_image({source_arguments}); /* level {level}, slice {layer} */"

    def _invocation(self, call: Call, *last: str) -> str:
        self.functions[call.function] = None
        parameters = self._spelling.functions[call.function].parameters
        arguments = [
            self._argument(*pair, value) for pair, value in zip(parameters, call.arguments, strict=False)
        ]
        return f"{call.function}({', '.join([*arguments, *last])})"

    def _argument(self, c_type: str, name: str, value: Any) -> str:
        if isinstance(value, Variable):
            return f"&{value.name}" if "*" in c_type and c_type != "void*" else value.name
        if isinstance(value, bytes):
            return c_string(value.decode()) if "char" in c_type else self.data.bytes("data", value)
        if isinstance(value, ctypes.Array):
            if not c_type.startswith("const") or "void" in c_type:
                return self.data.result(value) if "void" in c_type else f"(void *){self.data.result(value)}"
            if "char" in c_type:
                return f"(const GLchar *[]){{{self.data.source(value[0].decode())}}}"
            items = (self._spelling.token(item) if "enum" in c_type else f"{item:.10g}" for item in value)
            return f"({_c_type(c_type).rstrip('*')}[]){{{', '.join(items)}}}"
        if "*" in c_type and value is not None:
            return f"(void *){value}"
        if value == _INT_MIN:
            return "INT_MIN"
        return self._spelling.argument(c_type, name, value) + "u" * (c_type == "uint" and value >= -_INT_MIN)

    def _expect_value(self, step: ExpectValue) -> str:
        function = self._spelling.functions[step.call.function]
        if function.result == "void":
            c_type = function.parameters[-1][0].rstrip("*")
            query = f"({self._invocation(step.call, f'answer.{c_type}s')}, answer.{c_type}s[0])"
        else:
            query = self._invocation(step.call)
        for excuse in (excuse for excuse in step.excuses if step.expected != excuse):
            query = f"unless({query}, {self._value(step, excuse)})"
        if isinstance(step.expected, Allowed):
            pairs = ", ".join(self._value(step, end) for ends in step.expected.ranges for end in ends)
            return f"EXPECT_WITHIN({query}, {pairs});"
        return f"EXPECT({query}, {self._value(step, step.expected)});"

    def _value(self, step: ExpectValue, value: Any) -> str:
        return value.name if isinstance(value, Variable) else self._spelling.state(step.pname, value)

    def _expect_texels(self, step: ExpectTexels) -> str:
        data, expected = self.data, step.expected
        start = f"{c_string(step.what)}, {data.result(step.buffer)}"
        if isinstance(expected, Range):
            bounds = ", ".join(data.shared_bounds(expected.low, expected.high))
            sizes = f"{expected.low.size}, {expected.low.shape[-1]}"
            return f"EXPECT_RANGES({C_TYPES[expected.type]}, {start}, {bounds}, {sizes});"
        if isinstance(expected, Bits):
            bits = data.bytes("data", expected.bits.tobytes())
            unknown = data.bytes("unknown", expected.unknown.tobytes()) if expected.unknown.any() else "NULL"
            return (
                f"expect_bits({start}, {bits}, {unknown}, {expected.bits.size}, {expected.bits.shape[-1]});"
            )
        return f"expect_bits({start}, {data.result(expected.reference)}, NULL, {len(step.buffer)}, 16);"
