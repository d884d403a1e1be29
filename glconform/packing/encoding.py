"""Turns recorded steps into the words of a chunk. Each distinct step stands once, and has a number."""

from __future__ import annotations

import ctypes
import hashlib
import re
import struct
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from enum import IntEnum, IntFlag
from functools import cache
from typing import Any, get_args

from glconform.harness.outcomes import Allowed
from glconform.harness.queries import Query
from glconform.harness.session import PREPARING_RULES
from glconform.harness.spelling import Spelling
from glconform.harness.texels.expectations import Bits, Range
from glconform.packing.bounds import TYPES, key_ranges
from glconform.packing.container import varints
from glconform.packing.functions import Entry
from glconform.packing.pool import Pool
from glconform.recording import steps as recorded
from glconform.recording.buffers import whole_of
from glconform.recording.steps import Call, Condition, Step, Variable
from glconform.runners.egl_sharing import IMAGE_SOURCES, image_attributes
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL

# runners/player/steps.h has the same numbers, and docs/pack-format.md the words of each step.
Op = IntEnum(
    "Op",
    "LIST DATA CALL ERROR BUFFER QUERIES WANTED READ EXPECT TEXELS INTERPRET END OTHER_CALL USUAL ONCE "
    "BRANCH SKIP_IF SKIP_UNLESS STOP PLATFORM",
)
Operand = IntEnum("Operand", "VALUE VARIABLE ADDRESS BUFFER DATA SOURCE SUBJECT ANSWER TEXT")
CallFlag = IntFlag("CallFlag", "ALWAYS UNDER_TEST")
QueryFlag = IntFlag("QueryFlag", "FLOAT RETURNED TOKEN")
_BITS, _SAME = len(TYPES), len(TYPES) + 1  # the kinds of TEXELS that are no ranges
_CONDITIONS = get_args(Condition)
_ACTIONS = ("create_second_context", "use_context", "destroy_second_context", "create_image", "destroy_image")
_WORD, _INT_MAX = 0xFFFFFFFF, 2**31 - 1
_LOG_BYTES = 2000
# A case that has its verdict still makes these calls, as together they put the state back.
_SETS_STATE = re.compile(
    r"gl(Enable|Disable|PixelStore|BindBuffer|BindSampler|Delete|\w+Mask|BlendFunc|LogicOp|Stencil(Func|Op)"
    r"|DepthFunc|CullFace|EndConditionalRender)"
)

Words = tuple[int, ...]


@cache
def _sets_state(function: str) -> bool:
    return bool(_SETS_STATE.match(function))


@cache
def _ranges_of(value: Any, is_float: bool) -> Words:
    """Their number, and then each. A name that is too large for a GLint wraps, or is clamped."""
    ranges = list(value.ranges) if isinstance(value, Allowed) else [(value, value)]
    if not isinstance(value, Allowed) and value > _INT_MAX:
        ranges = [(one, one) for one in (*[value] * is_float, value - 2**32, _INT_MAX)]
    lows, highs = zip(*ranges, strict=True)
    keys = key_ranges(lows, highs, "f4" if is_float else "i4")
    return len(ranges), *keys.ravel().tolist()


class Chunk:
    def __init__(self, functions: Mapping[str, Entry], spelling: Spelling, pool: Pool) -> None:
        self._functions, self._spelling, self._pool = functions, spelling, pool
        self._numbers: dict[Words, int] = {}
        self._known: dict[Hashable, Any] = {}
        self._batches: list[Sequence[Query]] = []  # kept, as they are known by their ids
        self._cases: list[int] = []
        self.word_count = 0
        self._encoders: dict[type, Callable[[Any, list[int]], None]] = {
            recorded.Call: self._call_step,
            recorded.PlatformCall: self._platform_call,
            recorded.NoError: self._no_error,
            recorded.ExpectValue: self._expect_value,
            recorded.ReadState: self._read_state,
            recorded.ExpectState: self._expect_state,
            recorded.ExpectTexels: self._expect_texels,
            recorded.Interpreting: self._interpreting,
            recorded.Usual: self._usual,
            recorded.Once: self._once,
            recorded.Branch: self._branch,
            recorded.SkipIf: self._skip_if,
            recorded.SkipUnless: self._skip_unless,
            recorded.Stop: self._stop,
            recorded.Mark: self._mark,
        }

    def add_case(self, steps: Sequence[Step], variable_count: int, checks: Sequence[str]) -> None:
        self._buffers: dict[int, int] = {}  # the number of each, by its address
        self._is_cleaning_up = False
        self._cases += [self._list(steps), variable_count, self._rules(checks)[0]]

    def to_bytes(self) -> bytes:
        steps = (word for words in self._numbers for word in (len(words), *words))
        return varints([len(self._numbers), *steps, *self._cases])

    def _number(self, *words: int) -> int:
        number = self._numbers.setdefault(words, count := len(self._numbers))
        self.word_count += len(words) * (number == count)
        return number

    def _list(self, steps: Iterable[Step]) -> int:
        numbers: list[int] = []
        for step in steps:
            self._encoders[type(step)](step, numbers)
        return self._number(Op.LIST, *numbers)

    # What steps refer to

    def _data(self, data: bytes, record: int = 1) -> int:
        return self._number(Op.DATA, len(data), *self._pool.pieces_of(data, record))

    def _text(self, text: str) -> int:
        if text not in self._known:
            self._known[text] = self._data(text.encode(errors="replace"))
        number: int = self._known[text]
        return number

    def _rules(self, rules: Sequence[str]) -> Words:
        """Their ids, and whether no interpretation excuses them."""
        return self._text(" ".join(rules)), int(not PREPARING_RULES.isdisjoint(rules))

    def _buffer(self, buffer: Buffer, out: list[int]) -> Words:
        """Its number and the offset in that. The first use makes it."""
        whole, offset = whole_of(buffer)
        if (address := ctypes.addressof(whole)) not in self._buffers:
            self._buffers[address], before = len(self._buffers), bytes(whole)
            filling = self._data(before) + 1 if before.count(0) < len(before) else 0
            out.append(self._number(Op.BUFFER, self._buffers[address], len(before), filling))
        return self._buffers[address], offset

    def _operand(self, c_type: str, value: Any, out: list[int]) -> Words:
        if type(value) is Operand:
            return value, 0
        if type(value) is Variable:
            return Operand.ADDRESS if "*" in c_type and c_type != "void*" else Operand.VARIABLE, value.number
        if c_type == "float":
            return Operand.VALUE, *struct.unpack("<I", struct.pack("<f", value))
        if value is None or isinstance(value, int):
            return Operand.VALUE, (value or 0) & (0xFF if c_type == "boolean" else _WORD)
        if c_type == "const char**":
            return Operand.SOURCE, self._data(value[0])
        if isinstance(value, bytes) or (c_type.startswith("const") and "void" not in c_type):
            return Operand.DATA, self._data(bytes(value))
        return Operand.BUFFER, *self._buffer(value, out)

    def _call(self, call: Call, flags: int, out: list[int], *more: Any) -> int:
        entry, arguments, result = self._functions[call.function], (*call.arguments, *more), 0
        if call.result and entry.row.result == "void":
            arguments += (call.result,)
        elif call.result:
            result = call.result.number + 1
        pairs = zip(entry.row.parameters, arguments, strict=True)
        operands = [word for (c_type, _), value in pairs for word in self._operand(c_type, value, out)]
        return self._number(Op.CALL, flags, entry.number, result, *operands)

    def _query(self, call: Call, is_float: bool, pname: int) -> Words:
        is_returned = self._functions[call.function].row.result != "void"
        flags = QueryFlag.FLOAT * is_float | QueryFlag.RETURNED * is_returned
        flags |= QueryFlag.TOKEN * self._spelling.has_token_values(pname)
        return self._call(call, 0, [], *[Operand.ANSWER] * (not is_returned)), flags, pname

    def _queries(self, queries: Sequence[Query]) -> tuple[int, tuple[bool, ...]]:
        """Also says which of them give floats."""
        if id(queries) not in self._known:
            words: list[int] = []
            for query in queries:
                subject = Operand.SUBJECT if query.subject is None else query.subject
                words += self._query(
                    Call(query.function, (subject, *query.arguments)), query.is_float, query.pname
                )
            self._batches.append(queries)
            self._known[id(queries)] = self._number(Op.QUERIES, *words), tuple(q.is_float for q in queries)
        found: tuple[int, tuple[bool, ...]] = self._known[id(queries)]
        return found

    def _wanted(self, values: Sequence[Any], are_floats: Sequence[bool]) -> int:
        words: list[int] = []
        for value, is_float in zip(values, are_floats, strict=True):
            words += (0, value.number) if type(value) is Variable else _ranges_of(value, is_float)
        return self._number(Op.WANTED, *words)

    # Steps

    def _call_step(self, call: Call, out: list[int]) -> None:
        is_always = self._is_cleaning_up or (not call.is_under_test and _sets_state(call.function))
        is_plain = all(isinstance(value, int | Variable) for value in call.arguments)
        if is_plain and (numbers := self._known.get((call, is_always))):
            out += numbers
            return
        numbers = [
            self._call(call, CallFlag.ALWAYS * is_always | CallFlag.UNDER_TEST * call.is_under_test, out)
        ]
        if call.errors:
            rules = self._rules(call.rules[:1] if GL.NO_ERROR in call.errors else call.rules)
            errors = [code & _WORD for code in call.errors]
            others = [
                word for code, own in call.other_readings for word in (code & _WORD, self._rules(own)[0])
            ]
            numbers.append(self._number(Op.ERROR, 1, call.success, *rules, len(errors), *errors, *others))
        if is_plain:
            self._known[call, is_always] = numbers
        out += numbers

    def _no_error(self, step: recorded.NoError, out: list[int]) -> None:
        out.append(self._number(Op.ERROR, 0, 0, *self._rules([step.rule]), 1, GL.NO_ERROR))

    def _platform_call(self, step: recorded.PlatformCall, out: list[int]) -> None:
        words: Sequence[int] = [getattr(value, "number", value) for value in step.arguments]
        if step.result:
            target, name, level, layer = words
            source, extension = IMAGE_SOURCES[target]
            attributes = image_attributes(target, level, layer)
            words = step.result.number, name, source, self._text(extension), *attributes
        out.append(self._number(Op.PLATFORM, _ACTIONS.index(step.action), *words))

    def _expect_value(self, step: recorded.ExpectValue, out: list[int]) -> None:
        queries = self._number(Op.QUERIES, *self._query(step.call, False, step.pname))
        wanted, rules = self._wanted([step.expected], [False]), self._rules([step.rule])
        logs = [self._call(log, 0, out, _LOG_BYTES, None, Operand.TEXT) for log in step.logs]
        excuses = (len(step.excuses), *step.excuses)
        out.append(self._number(Op.EXPECT, queries, Operand.VALUE, 0, wanted, *rules, *excuses, *logs))

    def _read_state(self, step: recorded.ReadState, out: list[int]) -> None:
        if step.answers:
            subject = self._operand("uint", step.subject, out)
            out.append(
                self._number(Op.READ, self._queries(step.queries)[0], *subject, step.answers[0].number)
            )

    def _expect_state(self, step: recorded.ExpectState, out: list[int]) -> None:
        key = (step.rule, id(step.queries), step.subject, step.expected)
        if key not in self._known:
            queries, are_floats = self._queries(step.queries)
            subject, wanted = (
                self._operand("uint", step.subject, out),
                self._wanted(step.expected, are_floats),
            )
            self._known[key] = self._number(
                Op.EXPECT, queries, *subject, wanted, *self._rules([step.rule]), 0
            )
        out.append(self._known[key])

    def _expect_texels(self, step: recorded.ExpectTexels, out: list[int]) -> None:
        expected = step.expected
        if isinstance(expected, Range):
            width = expected.low.shape[-1]
            bounds = self._data(key_ranges(*expected).tobytes(), 8 * width)
            words = TYPES.index(expected.type), expected.low.size, width, bounds, 0
        elif isinstance(expected, Bits):
            unknown = self._data(expected.unknown.tobytes()) + 1 if expected.unknown.any() else 0
            words = (
                _BITS,
                expected.bits.size,
                expected.bits.shape[-1],
                self._data(expected.bits.tobytes()),
                unknown,
            )
        else:
            number, offset = self._buffer(expected.reference, out)
            words = _SAME, len(step.buffer), 16, number, offset
        about = (*self._rules([step.rule]), self._text(step.what))
        out.append(self._number(Op.TEXELS, *about, *self._buffer(step.buffer, out), *words))

    def _interpreting(self, step: recorded.Interpreting, out: list[int]) -> None:
        only_if = (
            () if step.buffer is None else (*self._buffer(step.buffer, out), len(step.buffer), *step.words)
        )
        out.append(self._number(Op.INTERPRET, self._rules(step.rules)[0], *only_if))

    def _usual(self, step: recorded.Usual, out: list[int]) -> None:
        out.append(
            self._number(Op.USUAL, self._text(step.rule), self._list(step.steps), self._list(step.control))
        )

    def _once(self, step: recorded.Once, out: list[int]) -> None:
        if (key := (step.key, step.variables.start)) not in self._known:
            name = struct.unpack("<2I", hashlib.blake2b(step.key.encode(), digest_size=8).digest())
            variables = step.variables.start, len(step.variables)
            self._known[key] = self._number(Op.ONCE, *name, *variables, self._list(step.steps))
        out.append(self._known[key])

    def _branch(self, step: recorded.Branch, out: list[int]) -> None:
        buffers = dict(self._buffers)
        steps, self._is_cleaning_up, self._buffers = self._list(step.steps), False, buffers
        out.append(
            self._number(Op.BRANCH, _CONDITIONS.index(step.when), self._text(",".join(step.path)), steps)
        )

    def _skip_if(self, step: recorded.SkipIf, out: list[int]) -> None:
        out.append(self._number(Op.SKIP_IF, _CONDITIONS.index(step.when), self._text(step.why)))

    def _skip_unless(self, step: recorded.SkipUnless, out: list[int]) -> None:
        keys = _ranges_of(Allowed((step.least, step.most)), False)[1:]
        out.append(self._number(Op.SKIP_UNLESS, step.answer.number, *keys, self._text(step.why)))

    def _stop(self, step: recorded.Stop, out: list[int]) -> None:
        out.append(self._number(Op.STOP, int(step.status == "Fail"), self._text(step.why)))

    def _mark(self, step: recorded.Mark, out: list[int]) -> None:
        if step.kind == "clean_up":
            self._is_cleaning_up = True
        else:
            out.append(self._number(Op.END if step.kind == "end" else Op.OTHER_CALL))
