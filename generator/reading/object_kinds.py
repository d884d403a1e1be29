"""Turns the section `objects` into the kinds of object of one API."""

from __future__ import annotations

import keyword
import re
from collections.abc import Collection, Mapping
from typing import Any

from glconform.generator.reading.problems import Problems, collecting, refuse, unknown
from glconform.generator.reading.yaml_files import Map, Text
from glconform.tables import CallTemplate, Function, ObjectKind

_TAKEN_ATTRIBUTES = ("kind", "exists", "description", "source", "binding", "point")
_ANSWERS = ("int*", "uint*", "float*")
_INTEGER = re.compile(r"-?(0|[1-9][0-9]{0,9})|0x[0-9A-Fa-f]{1,8}")


def resolve_object_kinds(
    rows: Map, tokens: Collection[str], functions: Mapping[str, Function], problems: Problems
) -> dict[str, ObjectKind]:
    return {str(name): _Reader(name, row, tokens, functions, problems).kind() for name, row in rows.items()}


def passed_parameters(function: Function, source: Text, is_query: bool) -> tuple[tuple[str, str], ...]:
    """Those that a call in the specs gives a value. A query leaves out the place of its answer."""
    if not is_query or function.result != "void":
        return function.parameters
    if len(function.parameters) < 2 or function.parameters[-1][0] not in _ANSWERS:
        raise refuse(
            source.at,
            f"{function.name} is no query: it neither returns a value nor ends in {', '.join(_ANSWERS)}",
        )
    return function.parameters[:-1]


def check_count(function: Function, source: Text, wanted: tuple[tuple[str, str], ...], count: int) -> None:
    if count != len(wanted):
        names = ", ".join(name for _, name in wanted)
        raise refuse(source.at, f"{function.name} takes ({names}) here, not {count} argument(s)")


class _Reader:
    def __init__(
        self,
        name: Text,
        row: Map,
        tokens: Collection[str],
        functions: Mapping[str, Function],
        problems: Problems,
    ) -> None:
        self.name, self.row = name, row
        self.tokens, self.functions, self.problems = tokens, functions, problems
        self.attributes = {
            str(key): self.initial(key, value) for key, value in row.get("attributes", {}).items()
        }

    def kind(self) -> ObjectKind:
        row = self.row
        for key in row.get("granted", {}):
            if key not in self.attributes:
                self.problems.add(key.at, unknown("attribute", key, self.attributes))
        if "binding" in row and "bind" not in row:
            self.problems.add(row["binding"].at, "`binding` needs the call that binds, under `bind`")
        return ObjectKind(
            name=str(self.name),
            generate=self.function("generate", "void", "sizei", "uint*"),
            create=self.function("create", "void", "sizei", "uint*"),
            delete=self.function("delete", "void", "sizei", "const uint*"),
            test=self.function("test", "boolean", "uint"),
            exists_once_generated=row.get("exists_once_generated", False),
            attributes=self.attributes,
            bind=self.call(row.get("bind")),
            binding=self.call(row.get("binding"), is_query=True),
            set_up=tuple(map(self.set_up, row.get("set_up", ()))),
            granted={
                str(key): self.call(query, is_query=True) for key, query in row.get("granted", {}).items()
            },
            queries=tuple(self.call(query, is_query=True) for query in row.get("queries", ())),
            attach=self.call(row.get("attach"), "binding", "point"),
        )

    def initial(self, key: Text, value: Any) -> int | str:
        if key in (*_TAKEN_ATTRIBUTES, self.name) or keyword.iskeyword(key):
            self.problems.add(key.at, f"{key!r} cannot name an attribute; choose another name")
        if isinstance(value, int):
            return value
        if (token := value.removeprefix("GL_")) not in self.tokens:
            self.problems.add(key.at, unknown("token", token, self.tokens))
            return 0
        return str(token)

    def function(self, field: str, result: str, *types: str) -> str:
        if (name := self.row.get(field)) is None:
            return ""
        if (function := self.functions.get(name)) is None:
            self.problems.add(name.at, unknown("function", name, self.functions))
        elif (function.result, *(c_type for c_type, _ in function.parameters)) != (result, *types):
            self.problems.add(name.at, f"`{field}` needs a function of the form {result}({', '.join(types)})")
        return str(name)

    def set_up(self, source: Text) -> CallTemplate:
        call = self.call(source)
        if call and self.attributes.keys().isdisjoint(call[1:]):
            self.problems.add(source.at, "this call reads no attribute, so it would never be made")
        return call

    def call(self, source: Text | None, *more_names: str, is_query: bool = False) -> CallTemplate:
        if source is None:
            return ()
        with collecting(self.problems):
            if not (whole := re.fullmatch(r"(\w+) ?\((.*)\)", " ".join(source.split()))):
                raise refuse(
                    source.at, "write a call such as `glBindSampler(0, sampler)`; in [...], quote it"
                )
            if (function := self.functions.get(whole[1])) is None:
                raise refuse(source.at, unknown("function", whole[1], self.functions))
            if is_query and function.result != "void":
                raise refuse(source.at, f"{function.name} must write its answer to its last parameter")
            words = [word.strip().removeprefix("GL_") for word in whole[2].split(",") if whole[2].strip()]
            wanted = passed_parameters(function, source, is_query)
            check_count(function, source, wanted, len(words))
            if any("*" in c_type for c_type, _ in wanted):
                raise refuse(
                    source.at, f"{function.name} takes a pointer, which an object's calls cannot give"
                )
            names = [self.name, *self.attributes, *more_names]
            return (function.name, *(self.argument(word, source, names) for word in words))
        return ()

    def argument(self, word: str, source: Text, names: list[str]) -> int | str:
        if _INTEGER.fullmatch(word):
            return int(word, 0)
        if word in ("true", "false"):
            return word == "true"
        if word not in names and word not in self.tokens:
            what, known = ("token", self.tokens) if word.isupper() else ("attribute", names)
            raise refuse(source.at, unknown(what, word, known))
        return word
